import { didYouMean } from '@ellipsa/core';
import { findFunction, FUNCTION_NAMES } from '../algebra/functions.js';
import { quote } from './source.js';

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ...['pi', 'Pi', 'PI', 'M_PI'].map((name) => [name, Math.PI] as const),
  ['e', Math.E],
]);

const GREEK = 'αβγδεϵζηθϑκλμµνξπρστφϕχψω';
const SPELT = (
  'alpha beta gamma delta epsilon epsilon zeta eta theta theta kappa lambda mu mu nu xi pi rho sigma tau ' +
  'phi phi chi psi omega'
).split(' ');

/** `theta` for `θ`. Other names stay as they are. */
export function spellOut(name: string): string {
  return (name.length === 1 && SPELT[GREEK.indexOf(name)]) || name;
}

/** The variables of equations and boundary data, and where each exists. A problem cannot redefine these. */
export const FIELD_VARIABLES: ReadonlyMap<string, string> = new Map([
  ['x', ''],
  ['y', ''],
  ['z', 'in three dimensions'],
  ['u', 'in A, f and flux data'],
  ['ux', 'in A and f'],
  ['uy', 'in A and f'],
  ['uz', 'in A and f, in three dimensions'],
  ['nx', 'in boundary data'],
  ['ny', 'in boundary data'],
  ['nz', 'in boundary data, in three dimensions'],
]);

/** Why `name` means nothing in a place that has these variables, and what the user may have meant. */
export function explainUnknown(
  name: string,
  variables: readonly string[],
  defined: readonly string[],
): string {
  const here = variables.length
    ? `The variables here are ${variables.join(', ')}.`
    : 'Only a constant fits here.';
  const home = FIELD_VARIABLES.get(name);
  if (home !== undefined) {
    return `${quote(name)} is not available here${home && variables.length ? `: it exists only ${home}` : ''}. ${here}`;
  }
  if (findFunction(name)) {
    return `${quote(name)} is a function: put its argument in parentheses, as in ${name}(x).`;
  }
  const known = [...variables, ...defined, 'pi', 'e'];
  const advice = missingOperator(name, new Set(known)) || didYouMean(name, [...known, ...FUNCTION_NAMES]);
  const general = ` ${here} ${polarAdvice(name, variables) ?? 'Define other names under "parameters" or "let".'}`;
  return `Unknown name ${quote(name)}.${advice || general}`;
}

/** For `xy`, `x2` and `sinx`. */
function missingOperator(name: string, known: ReadonlySet<string>): string {
  for (let cut = Math.min(name.length - 1, 40); cut > 0; cut--) {
    const [head, tail] = [name.slice(0, cut), name.slice(cut)];
    if (known.has(head) && known.has(spellOut(tail))) return ` Did you mean "${head}*${tail}"?`;
    if (known.has(head) && /^[2-9]$/.test(tail)) return ` Did you mean "${head}^${tail}"?`;
    if (findFunction(head) && known.has(spellOut(tail))) return ` Did you mean "${head}(${tail})"?`;
  }
  return '';
}

function polarAdvice(name: string, variables: readonly string[]): string | undefined {
  if (!variables.includes('y')) return undefined;
  if (name === 'r') return `Define it under "let": r: hypot(x, y${variables.includes('z') ? ', z' : ''})`;
  if (spellOut(name) === 'theta') return `Define it under "let": ${name}: atan2(y, x)`;
  return undefined;
}
