import { definePlugin, type Language, type Plugin } from '@ellipsa/core';
import { createScope } from './scope.js';

/** Lets problems hold formulas as text, such as `cos(pi*x*y) / (1 + u^2)`. Text is never run as JavaScript. */
export function expressions(): Plugin<'language', 'expressions', Language> {
  return definePlugin('language', 'expressions', (): Language => ({ scope: createScope }));
}
