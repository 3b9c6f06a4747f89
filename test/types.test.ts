import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { typeErrors } from './type-errors.js';

it('catches a wrong plugin or option at compile time, and accepts the right ones', () => {
  expect(typeErrors([fileURLToPath(new URL('types/pipelines.ts', import.meta.url))])).toEqual([]);
});
