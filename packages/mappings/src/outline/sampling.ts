import type { Formula, Reader, Variables } from '@ellipsa/core';

/** A formula's values, refusing any that are not finite. */
export function finiteValues(formula: Formula, variables: Variables, reader: Reader): Float64Array {
  const values = formula.bind(Object.values(variables)[0].length, variables).value();
  for (let p = 0; p < values.length; p++) {
    if (Number.isFinite(values[p])) continue;
    throw reader.error('not-finite', `The outline is ${values[p]} at ${describeAt(variables, p)}.`);
  }
  return values;
}

/** A radius's values, refusing any that are not positive. */
export function positiveRadii(formula: Formula, variables: Variables, reader: Reader): Float64Array {
  const radii = finiteValues(formula, variables, reader);
  let least = 0;
  for (let p = 0; p < radii.length; p++) if (radii[p] < radii[least]) least = p;
  if (radii[least] > 0) return radii;
  const found = `${Number(radii[least].toPrecision(4))} at ${describeAt(variables, least)}`;
  throw reader.error('invalid-value', `The radius must be positive, but it is ${found}.`);
}

/** `theta = 1.571, phi = 0` */
export function describeAt(variables: Variables, p: number): string {
  return Object.entries(variables)
    .map(([name, values]) => `${name} = ${Number(values[p].toFixed(4))}`)
    .join(', ');
}

/** One expression per coordinate. `wanted` says so to the user. */
export function readComponents(
  spec: unknown,
  variables: readonly string[],
  count: number,
  wanted: string,
  reader: Reader,
): Formula[] {
  if (!Array.isArray(spec) && typeof spec !== 'function') throw reader.error('invalid-value', `${wanted}.`);
  const found = (Array.isArray(spec) ? spec : reader.formulas(spec, variables)).length;
  if (found !== count) throw reader.error('dimension', `${wanted}, but this one has ${found}.`);
  return reader.formulas(spec, variables);
}
