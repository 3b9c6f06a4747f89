import type { EigenResult } from '@ellipsa/analysis';
import { EllipsaError } from '@ellipsa/core';
import type { Command } from 'commander';
import { formatError, formatNumber, formatTable } from '../format.js';
import { initialOption, problemCommand, withJob, type ProblemOptions } from '../job.js';
import { positiveInteger } from '../options.js';
import { modeOutputs, MOST_PANELS } from '../outputs/modes.js';
import { addOutputs, planOutputs } from '../outputs/output.js';
import { checkPlotOptions } from '../outputs/plot.js';
import { reportStatus } from '../summary.js';
import type { Terminal } from '../terminal.js';

interface EigenFlags extends ProblemOptions {
  readonly count: number;
  readonly mode?: number[];
  readonly plot?: string[];
  readonly view?: string[];
}

const EXAMPLE = `
Example: the vibrations of an elliptical drum. Save this as drum.yaml:

  domain: { ellipse: [2, 1] }
  equation: { f: 0 }

and run: ellipsa eigen drum.yaml --count 6 --plot modes.png`;

export function eigenCommand(terminal: Terminal): Command {
  const command = problemCommand('eigen')
    .description('find the lowest eigenvalues of the operator, linearised about the solution')
    .option('--count <K>', 'how many eigenvalues, counted with multiplicity', positiveInteger, 6)
    .option(
      '--mode <k>',
      'plot and export only this eigenfunction, counted from 1; may be repeated',
      (text, earlier: number[] = []) => [...earlier, positiveInteger(text)],
    )
    .addOption(initialOption())
    .addHelpText('after', EXAMPLE);
  return addOutputs(command, modeOutputs).action((path: string, options: EigenFlags) =>
    withJob(path, options, async (job) => {
      checkModes(options);
      const writeOutputs = planOutputs(modeOutputs, options, job, terminal);
      const { domain, probes: points } = await job.pipeline.prepare(job.problem);
      await checkPlotOptions(options, domain);
      const { eigen } = await import('@ellipsa/analysis');
      const result = await eigen(
        job.pipeline,
        { ...job.problem, domain },
        {
          count: options.count,
          onProgress: ({ degree, errorEstimate }) =>
            terminal.progress(`degree ${degree}, error ${formatError(errorEstimate)}`),
        },
      );
      const { status, eigenvalues, eigenfunctions, errors, errorEstimate, tolerance, degree, warnings } =
        result;
      const probes = points.map((point) => ({
        point,
        values: domain.contains(point) ? eigenfunctions.map((mode) => mode.at(point)) : null,
      }));
      if (options.json)
        terminal.printJson({
          status,
          eigenvalues,
          errors,
          errorEstimate,
          tolerance,
          degree,
          probes,
          warnings,
        });
      else terminal.print(eigenText(result));
      reportStatus(result, terminal);
      if (eigenvalues.length) await writeOutputs(result);
    }),
  );
}

function checkModes({ count, mode, plot, view }: EigenFlags): void {
  const refusal = (reason: string): EllipsaError => new EllipsaError('invalid-value', reason);
  const beyond = mode?.find((k) => k > count);
  if (beyond) throw refusal(`--mode ${beyond} needs a --count of at least ${beyond}.`);
  if (plot && (mode?.length ?? count) > MOST_PANELS) {
    throw refusal(`A picture holds at most ${MOST_PANELS} eigenfunctions. Pick some with --mode.`);
  }
  if (view?.includes('error')) throw refusal('--view error is for a solution, not for eigenfunctions.');
}

function eigenText({ status, eigenvalues, errors, errorEstimate, degree }: EigenResult): string {
  const overview = formatTable([
    ['status', status],
    ['error estimate', `${formatError(errorEstimate)} (relative)`],
    ['degree', String(degree)],
  ]);
  // A poor estimate must not round a value away.
  const rows = eigenvalues.map((value, k) => [
    String(k + 1),
    formatNumber(value, Math.min(errors[k], Math.abs(value) / 100)),
    formatError(errors[k]),
  ]);
  return rows.length ? `${overview}\n\n${formatTable([['k', 'eigenvalue', 'error'], ...rows])}` : overview;
}
