import type { Polynomial, PreparedProblem } from '@ellipsa/core';
import { polynomialSize } from '@ellipsa/polar';
import { lowestDegree, nextDegree, ROUNDING, roundUp } from '../degrees.js';
import { bump } from '../polynomials.js';
import { addScaled, dot } from '../vectors.js';
import { guardsFor, pencilOf, spectrumOf, type Spectrum, type State } from './spectrum.js';

export interface SpectrumTask {
  readonly prepared: PreparedProblem;
  readonly count: number;
  /** The relative error to reach. */
  readonly goal: number;
  /** The state at a degree, or nothing if there is no solution there. A `reference` one only checks another. */
  stateAt(degree: number, reference: boolean): Promise<State | undefined>;
  /** No lower degree gives the result, as the state itself needs this one. */
  readonly least?: number;
  /** The degree to begin at, and the modes of a similar problem. */
  readonly start?: { readonly degree: number; readonly modes: readonly Polynomial[] };
  onRung?(degree: number, error: number): void;
}

/** A spectrum whose `errors` include those of its degree. */
export interface Estimate extends Spectrum {
  /** The largest relative error. */
  readonly error: number;
  /** The degree that it was compared with. */
  readonly below: number;
}

/** Below these degrees, a slow decay may still be the fault of a coarse grid. */
const PATIENCE = { 2: 120, 3: 40 };

/** Raises the degree until two spectra agree to the goal and a much finer grid finds nothing new. */
export async function climbSpectrum(task: SpectrumTask): Promise<Estimate | undefined> {
  const { prepared, count, goal } = task;
  const least = prepared.degree ?? task.least ?? 0;
  const top = prepared.degree ?? prepared.maxDegree;
  const capped = (degree: number): number => (degree + 2 > top ? top : degree);
  let degree = capped(Math.max(task.start?.degree ?? 0, firstDegree(prepared, count)));
  let before: Spectrum | undefined;
  const changes: { degree: number; change: number }[] = [];
  for (;;) {
    const state = await task.stateAt(degree, false);
    if (!state) {
      if (degree >= least || degree === top) return undefined;
      degree = capped(nextDegree(prepared, degree));
      continue;
    }
    // Iterating far below a rung's own error would be wasted.
    const foreseen = before ? Math.min(1e-6, 1e-5 * (changes.at(-1)?.change ?? 1) ** 2) : 1e-4;
    const aim = degree === top ? goal / 10 : Math.max(goal / 30, foreseen);
    const now = await spectrumOf(state, prepared, count, aim, (before ?? task.start)?.modes);
    if (degree === top) return measure(task, state, now);

    let next = nextDegree(prepared, degree);
    if (before) {
      const differences = differencesOf(before, now);
      const change = relative(differences, now);
      const last = changes.at(-1)?.change ?? Infinity;
      changes.push({ degree, change });
      // A slow decay leaves more error than the last change, and is erratic too.
      const slow = change > 0.1 * last || last === Infinity;
      const floor = slow && last < Infinity ? 0.5 * last : 0;
      let estimate = withErrors(now, before.degree, differences, slow ? 4 : 1, floor);
      const hopeless = prepared.degree === undefined && isHopeless(changes, task);
      if ((estimate.error <= goal && degree >= least) || hopeless) {
        const { errors, scout } = await audit(task, state, now);
        estimate = withErrors(estimate, before.degree, errors);
        if (scout) next = Math.max(next, scout);
        else if (hopeless || estimate.error <= goal) return estimate;
      }
      task.onRung?.(degree, estimate.error);
    }
    if (next < least / 1.5) next = roundUp(prepared, 1.5 * degree);
    [before, degree] = [now, capped(next)];
  }
}

/** A space several times larger than the block. */
function firstDegree(prepared: PreparedProblem, count: number): number {
  let degree = lowestDegree(prepared);
  while (polynomialSize(prepared.domain.dimension, degree) < 5 * (count + guardsFor(count))) degree += 4;
  return degree;
}

/** Whether rounding has stopped the decay, or it is so slow that the highest degree would not do. */
function isHopeless(changes: readonly { degree: number; change: number }[], task: SpectrumTask): boolean {
  if (changes.length < 4) return false;
  const { prepared, goal } = task;
  const [a, b, c, d] = changes.slice(-4);
  const [earlier, later] = [Math.max(a.change, b.change), Math.max(c.change, d.change)];
  if (earlier < 1e-12 && later >= 0.2 * earlier) return true;
  if (d.degree < PATIENCE[prepared.domain.dimension] * (later < 1e-3 ? 1 : 1.5)) return false;
  const order = Math.max(0, Math.log(earlier / later) / Math.log(d.degree / b.degree));
  return later * (d.degree / prepared.maxDegree) ** (1.5 * order + 1) > goal;
}

/** The error of a spectrum that may have no rung above it, from finer ones that only check it. */
async function measure(task: SpectrumTask, state: State, spectrum: Spectrum): Promise<Estimate> {
  const { prepared, count, goal } = task;
  const { errors, scout } = await audit(task, state, spectrum);
  const finer = await task.stateAt(scout ?? nextDegree(prepared, spectrum.degree + 4), true);
  const check = finer && (await spectrumOf(finer, prepared, count, goal / 10, spectrum.modes));
  const differences = check ? differencesOf(spectrum, check) : errors.map(() => Infinity);
  return withErrors(withErrors(spectrum, spectrum.degree, differences, 3), spectrum.degree, errors);
}

/**
 * Two grids can agree because both miss a narrow feature, or a high harmonic, so take each pair's residual on a
 * much finer one. A narrow well may also hold a mode of its own, where all those found are nil. The energy of a
 * function that is nowhere nil shows such a well, and then `scout` is the degree that must be solved in full.
 */
async function audit(
  { prepared, stateAt, goal }: SpectrumTask,
  coarse: State,
  { degree, values, modes, spacing }: Spectrum,
): Promise<{ errors: number[]; scout?: number }> {
  const scout = roundUp(prepared, Math.max(prepared.scoutDegree, degree + 8));
  const fine = await stateAt(scout, true);
  if (!fine) return { errors: values.map(() => Infinity) };
  const pencil = pencilOf(fine, prepared);
  const [operator, shifted] = [0, spacing - values[0]].map(pencil.shifted);
  const errors: number[] = [];
  for (const [k, value] of values.entries()) {
    const x = fine.system.variationFromPolynomial(modes[k]);
    const residual = addScaled(operator.apply(x), -value, pencil.mass(x));
    errors.push(Math.abs(dot(x, residual)) + 2 * dot(residual, shifted.precondition(residual)));
    await prepared.pause();
  }
  if (prepared.scoutDegree <= degree) return { errors };
  const unseen = Math.abs(energyOfBump(fine, prepared) - energyOfBump(coarse, prepared));
  const isBlind = unseen > Math.max(1e-5, goal) * spacing + 1e-12 * Math.abs(values[0]);
  return { errors, scout: isBlind ? scout : undefined };
}

/** Its Rayleigh quotient. */
function energyOfBump({ system, coefficients }: State, { domain: { dimension } }: PreparedProblem): number {
  const x = system.variationFromPolynomial(bump(dimension));
  return dot(x, system.linearisePlain(coefficients).apply(x)) / dot(x, system.mass(x));
}

function differencesOf(a: Spectrum, b: Spectrum): number[] {
  return a.values.map((value, k) => Math.abs(value - b.values[k]));
}

/** What an error in this eigenvalue is relative to. */
export function sizeOf(value: number, { spacing }: Spectrum): number {
  return Math.max(Math.abs(value), spacing);
}

function relative(errors: readonly number[], spectrum: Spectrum): number {
  return Math.max(...errors.map((error, k) => error / sizeOf(spectrum.values[k], spectrum)));
}

/** Raises a spectrum's errors to `factor` times these, and its relative error to at least `floor`. */
function withErrors(
  spectrum: Spectrum | Estimate,
  below: number,
  more: readonly number[],
  factor = 1,
  floor = 'error' in spectrum ? spectrum.error : 0,
): Estimate {
  // An eigenvalue near zero above a negative one is a difference of terms of that one's size.
  const sizes = spectrum.values.map((value) => Math.max(Math.abs(value), -spectrum.values[0]));
  const errors = spectrum.errors.map((error, k) => Math.max(error, factor * more[k], ROUNDING * sizes[k]));
  return { ...spectrum, errors, below, error: Math.max(floor, ROUNDING, relative(errors, spectrum)) };
}
