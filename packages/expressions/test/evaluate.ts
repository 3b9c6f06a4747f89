import { createScope } from '../src/scope.js';

export const VARIABLES = ['x', 'y', 'u'];

export function compile(text, { parameters = {}, let: definitions = {}, variables = VARIABLES } = {}) {
  return createScope(parameters, definitions).compile(text, variables, ['equation', 'f']);
}

export const columns = (point) =>
  Object.fromEntries(Object.entries(point).map(([name, value]) => [name, Float64Array.of(value)]));

export const valueAt = (text, point = {}, options = {}) =>
  compile(text, options).bind(1, columns(point)).value()[0];

export const slopeAt = (text, variable, point, options = {}) =>
  compile(text, options).bind(1, {}).derivative(variable, columns(point))[0];

export function errorOf(text, options = {}) {
  try {
    compile(text, options);
  } catch (error) {
    return error;
  }
  throw new Error(`${text} was accepted`);
}
