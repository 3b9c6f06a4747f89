import { quadratureSuite } from '@ellipsa/conformance';
import { it } from 'vitest';
import myPlugin from '../src/index.js';

for (const { name, run } of quadratureSuite(myPlugin())) it(name, run);
