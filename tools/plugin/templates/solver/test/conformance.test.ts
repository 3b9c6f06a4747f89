import { solverSuite } from '@ellipsa/conformance';
import { it } from 'vitest';
import myPlugin from '../src/index.js';

for (const { name, run } of solverSuite(myPlugin())) it(name, run);
