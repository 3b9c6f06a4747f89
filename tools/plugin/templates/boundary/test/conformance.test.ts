import { boundarySuite } from '@ellipsa/conformance';
import { it } from 'vitest';
import myPlugin from '../src/index.js';

const checks = boundarySuite(myPlugin(), {
  specFor: ({ value, flux }) => ({ transfer: 2, ambient: (at) => value(at) + flux(at) / 2 }),
});

for (const { name, run } of checks) it(name, run);
