import type { Warning } from '../errors.js';
import { readsState } from '../problem/read-equation.js';
import type { Model } from '../problem/read-problem.js';
import type { HistoryEntry, Status } from '../solution/solution.js';
import { outrunsAudit } from './audit.js';
import type { Outcome } from './outcome.js';

interface Verdict extends Outcome {
  readonly status: Status;
  readonly errorEstimate: number;
  /** The part of the estimate that comes from the domain's boundary. */
  readonly fromBoundary: number;
  readonly history: readonly HistoryEntry[];
}

const short = (value: number): string => value.toExponential(1);

/** What a user should know about a result, and what to try. */
export function warningsFor(model: Model, verdict: Verdict): Warning[] {
  const { status, rung } = verdict;
  if (status === 'diverged') return [diverged(verdict)];
  const warnings = status === 'unresolved' ? [unresolved(model, verdict)] : [];
  if (outrunsAudit(model)) {
    const message =
      'A formula may have features narrower than the finest grid. The result and its estimate leave out any that fall between the nodes.';
    warnings.push({ code: 'narrow', message });
  }
  if (rung.floating) {
    const message = 'The problem fixes u only up to a constant. This is the solution with zero mean.';
    warnings.push({ code: 'zero-mean', message });
  } else if (
    rung.magnitude === 0 &&
    [model.equation.f, ...(model.boundary.data ?? [])].some((term) => term && readsState(term))
  ) {
    const message = model.initial
      ? 'The result is u = 0, which solves the equation. If you expect another solution, try a larger or different "initial".'
      : 'The result is u = 0, because the default start, 0, already solves the equation. There may be other solutions: give "initial" to look for one.';
    warnings.push({ code: 'trivial', message });
  }
  return warnings;
}

function diverged({ history }: Verdict): Warning {
  const failed = [...new Set(history.filter(({ converged }) => !converged).map(({ degree }) => degree))];
  const { residuals } = history[history.length - 1];
  const shown =
    residuals.length > 8
      ? [...residuals.slice(0, 5).map(short), '...', ...residuals.slice(-2).map(short)]
      : residuals.map(short);
  const trail = shown.length ? ` At the last, the relative residual went ${shown.join(', ')}.` : '';
  return {
    code: 'diverged',
    message:
      `The nonlinear solver did not converge at degree ${failed.join(', ')}.${trail} The result is the attempt with the least residual. The problem may have no solution, ` +
      'as happens past a fold or at resonance. Try another "initial", or solve with a weaker nonlinearity and follow ' +
      'that solution up by continuation.',
  };
}

function unresolved({ tolerance, method }: Model, verdict: Verdict): Warning {
  const { rung, errorEstimate, fromBoundary, limit } = verdict;
  const missed = `The error estimate, ${short(errorEstimate)}, is above the tolerance, ${short(tolerance)}.`;
  const warning = (code: string, cause: string): Warning => ({ code, message: `${missed} ${cause}` });
  if (rung.excursion > 3 * verdict.error && rung.excursion === errorEstimate) {
    return warning(
      'undefined',
      'u goes below 0 where f is undefined, and the value of f at u = 0 was used there. The problem may have no solution, or need another "initial".',
    );
  }
  if (3 * fromBoundary >= errorEstimate) {
    return warning('boundary', "The domain's boundary is not known or resolved more exactly than that.");
  }
  if (limit === 'rounding') {
    return warning('rounding', 'Rounding errors allow no better for this problem. Use a looser tolerance.');
  }
  if (limit === 'algebraic') {
    return warning(
      'algebraic',
      `Up to degree ${rung.degree}, convergence is only algebraic: the data or the solution are not smooth, or have ` +
        'very narrow features. Smooth them, or use a looser tolerance.',
    );
  }
  const key = method.degree === undefined ? 'maxDegree' : 'degree';
  return warning(
    'degree',
    `Degree ${rung.degree} is too low. Raise method.${key} if the limits allow, or use a looser tolerance.`,
  );
}
