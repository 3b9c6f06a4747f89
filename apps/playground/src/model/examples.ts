import { BLANK, type Fields, type Parameter, type Sheet } from './sheet.js';

export interface Example {
  readonly title: string;
  /** What it models, and something to try. */
  readonly note: string;
  readonly sheet: Sheet;
}

export const FIRST_OUTLINE = [
  '1.5, 0.1',
  '1.25, 0.75',
  '0.55, 0.9',
  '-0.1, 0.7',
  '-0.8, 0.95',
  '-1.4, 0.5',
  '-1.35, -0.3',
  '-0.7, -0.85',
  '0.15, -0.95',
  '1, -0.6',
].join('\n');

const PAPER = 'Atkinson, Chien and Hansen, “A Spectral Method for Nonlinear Elliptic Equations”';

function slider(name: string, value: number, min: number, max: number): Parameter {
  return { name, value: String(value), min: String(min), max: String(max) };
}

function example(
  name: string,
  title: string,
  note: string,
  fields: Partial<Fields>,
  ...parameters: Parameter[]
): [string, Example] {
  return [name, { title, note, sheet: { fields: { ...BLANK, ...fields, example: name }, parameters } }];
}

export const EXAMPLES: ReadonlyMap<string, Example> = new Map([
  example(
    'membrane',
    'A membrane under pressure',
    'u is the height of a membrane, held at its rim and pushed from below. Drag the rim’s points, or tilt the load until part of the membrane sags.',
    { domain: 'points', points: FIRST_OUTLINE, f: '1 + tilt*x' },
    slider('tilt', 0, -6, 6),
  ),
  example(
    'bratu',
    'Ignition (Bratu’s equation)',
    'A reaction releases heat faster as it warms. On the unit disk a steady temperature exists only up to lambda = 2: slide past it. Below it there is a second, hotter one: under “More settings”, set the initial u to 4*(1 - x^2 - y^2).',
    { f: 'lambda*exp(u)', tolerance: '1e-10' },
    slider('lambda', 1, 0, 2.2),
  ),
  example(
    'resonance',
    'A driven drum (Helmholtz)',
    'A drum is shaken near one spot with wave number k. Near a resonance the response grows, and takes the shape of that mode.',
    {
      domain: 'curve',
      shape1: '1.3*cos(t) + 0.25*cos(2*t)',
      shape2: 'sin(t)',
      gamma: '-k^2',
      f: '50*exp(-12*((x - 0.4)^2 + (y - 0.3)^2))',
    },
    slider('k', 7.4, 0, 12),
  ),
  example(
    'soap',
    'A soap film',
    'The surface of least area that spans a bent wire. A depends on the slope of u, so the equation is quasilinear.',
    { A: '1/sqrt(1 + ux^2 + uy^2)', f: '0', g: 'bend*(x^3 - 3*x*y^2)', tolerance: '1e-6', view: 'surface' },
    slider('bend', 0.25, 0, 0.4),
  ),
  example(
    'cooling',
    'A hot spot in a cooled plate',
    'Heat enters near one point and leaves through the edge at the rate h u. A large h holds the edge near 0, and a small one all but insulates it.',
    {
      domain: 'polar',
      shape1: '1 + 0.2*cos(3*theta)',
      f: '20*exp(-10*((x - spot)^2 + y^2))',
      boundary: 'robin',
      alpha: 'h',
    },
    slider('spot', 0.5, -0.7, 1),
    slider('h', 2, 0.1, 10),
  ),
  example(
    'planar',
    'The paper’s planar example',
    `From ${PAPER}. As a nears 1 the map almost folds, which the Map view shows.`,
    {
      domain: 'map',
      shape1: 'x - y + a*x^2',
      shape2: 'x + y',
      f: 'cos(pi*x*y) / (1 + u^2)',
      tolerance: '1e-10',
    },
    slider('a', 0.95, 0, 0.99),
  ),
  example(
    'fisher',
    'The paper’s population (Fisher)',
    `From ${PAPER}. A population grows at the rate k and dies at the shore. Lower k until the island can no longer hold it.`,
    { domain: 'polar', shape1: '3 + cos(theta) + 2*sin(theta)', f: 'k*u*(1 - u)', initial: '1' },
    slider('k', 100, 0, 100),
  ),
  example(
    'neumann',
    'The paper’s Neumann example',
    `From ${PAPER}. Nothing flows through the boundary, and f is made so that u equals v, which is defined under “More settings”.`,
    {
      domain: 'ellipse',
      shape1: '2',
      shape2: '1',
      gamma: '1',
      f: '-exp(u) + exp(v) + v - lap_v',
      boundary: 'neumann',
      tolerance: '1e-10',
      let: [
        'w = 1 - x^2/4 - y^2',
        'p = 2*x + y^2',
        'v = w^2*cos(p)',
        'lap_v = (x^2/2 + 8*y^2 - 5*w)*cos(p) + 4*w*(x + 4*y^2)*sin(p) - w^2*((4 + 4*y^2)*cos(p) + 2*sin(p))',
      ].join('\n'),
    },
  ),
  example(
    'solid',
    'The paper’s 3D example',
    `From ${PAPER}. Move the slice through the solid.`,
    {
      domain: 'solid-map',
      shape1: 'x - y + a*x^2',
      shape2: 'x + y',
      shape3: '2*z + b*z^2',
      f: 'cos(6*x + y + z) / (1 + u^2)',
      tolerance: '1e-6',
    },
    slider('a', 0.5, 0, 0.9),
    slider('b', 0.5, 0, 0.9),
  ),
  example(
    'charges',
    'Two charges in a shell (3D)',
    'The potential of two opposite clouds of charge, inside an earthed shell. Pull them apart, and move the slice.',
    {
      domain: 'ellipsoid',
      shape1: '1.4',
      shape2: '1',
      shape3: '1',
      f: '30*(plus - minus)',
      let: 'plus = exp(-6*((x - d)^2 + y^2 + (z - d/3)^2))\nminus = exp(-6*((x + d)^2 + y^2 + (z + d/3)^2))',
      tolerance: '1e-6',
      axis: 'y',
    },
    slider('d', 0.6, 0.1, 1),
  ),
]);

export const [FIRST_EXAMPLE] = EXAMPLES.values();
