import { ball3d } from '@ellipsa/bases-ball3d';
import { ridge } from '@ellipsa/bases-ridge';
import { zernike } from '@ellipsa/bases-zernike';
import { neumann } from '@ellipsa/bc-neumann';
import { definePlugin } from '@ellipsa/core';
import { expressions } from '@ellipsa/expressions';
import { mappings } from '@ellipsa/mappings';
import { newton } from '@ellipsa/solvers-newton';
import { describe, it } from 'vitest';
import { basisSuite, boundarySuite, mappingSuite, quadratureSuite, solverSuite } from '../src/index.js';

const { PI, cos, sin } = Math;
const ofCore = (kind, name) => definePlugin(kind, name, (services) => services.get(kind, name));
const [flux, robin] = neumann();
const angles = Array.from({ length: 60 }, (_, i) => (2 * PI * i) / 60);

const DOMAINS = {
  disk: [{ spec: 2e-9, measure: 4e-18 * PI }],
  ellipse: [{ spec: [2, 1], measure: 2 * PI }],
  ball: [{ spec: 3, measure: 36 * PI }],
  ellipsoid: [{ spec: [3, 2, 1], measure: 8 * PI }],
  map: [
    { spec: ['x - y + 0.95*x^2', 'x + y'], measure: 2 * PI },
    { spec: ({ x, y }) => [1000 + y, x + sin(y) / 2], measure: PI },
  ],
  polar: [{ spec: '3 + cos(theta) + 2*sin(theta)', measure: 11.5 * PI }],
  curve: [{ spec: ['cos(t) + 0.3*cos(2*t)', '1.5*sin(t)'], measure: 1.5 * PI }],
  points: [{ spec: angles.map((t) => [2 * cos(t), sin(t)]), measure: 2 * PI }],
  spherical: [{ spec: '2 + cos(theta)/5', measure: (4 * PI * (8 + 2 / 25)) / 3 }],
  surface: [{ spec: ['2*x', 'y + x^2/4', 'z'], measure: (8 * PI) / 3 }],
  improved: [{ spec: { domain: { map: ['x - y + 0.95*x^2', 'x + y'] }, degree: 2 }, measure: 2 * PI }],
};

const SUITES = {
  bases: [zernike(), ridge(), ball3d()].flatMap((plugin) => basisSuite(plugin)),
  rules: ['polar-gauss', 'gauss-trapezoid'].flatMap((name) => quadratureSuite(ofCore('quadrature', name))),
  mappings: mappings().flatMap((plugin) =>
    mappingSuite(plugin, { examples: DOMAINS[plugin.name], invalid: [-1, [1]], plugins: expressions() }),
  ),
  solvers: newton().flatMap((plugin) => solverSuite(plugin)),
  'boundary conditions': [
    boundarySuite(ofCore('boundary', 'dirichlet'), { specFor: ({ value }) => value, invalid: [[1]] }),
    boundarySuite(flux, {
      specFor: (known) => (at) => known.flux(at) + known.value(at) ** 2 - at.u ** 2,
      examples: [
        {
          spec: 0,
          problem: { domain: { disk: 1 }, equation: { gamma: 1, f: ({ x, y }) => insulated(x * x + y * y) } },
          solution: ({ x, y }) => (1 - x * x - y * y) ** 2,
        },
      ],
    }),
    boundarySuite(robin, {
      specFor: (known) => ({ alpha: 2, g: (at) => known.flux(at) + 2 * known.value(at) }),
      invalid: [{ g: 1 }],
    }),
  ].flat(),
  'the auxiliary problem': boundarySuite(flux, {
    specFor: (known) => ({ g: known.flux, approach: 'auxiliary' }),
  }),
};

/** v - Lap v, for v = (1 - r^2)^2. */
function insulated(square) {
  return (1 - square) ** 2 + 8 - 16 * square;
}

describe.each(Object.keys(SUITES))('%s', (title) => {
  for (const { name, run } of SUITES[title]) it(name, run);
});
