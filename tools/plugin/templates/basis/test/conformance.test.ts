import { basisSuite } from '@ellipsa/conformance';
import { it } from 'vitest';
import myPlugin from '../src/index.js';

for (const { name, run } of basisSuite(myPlugin())) it(name, run);
