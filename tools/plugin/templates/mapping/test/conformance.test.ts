import { mappingSuite } from '@ellipsa/conformance';
import { it } from 'vitest';
import myPlugin from '../src/index.js';

const checks = mappingSuite(myPlugin(), {
  examples: [{ spec: { bend: 0.5 }, measure: Math.PI }],
  invalid: [{}],
});

for (const { name, run } of checks) it(name, run);
