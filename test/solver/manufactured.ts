import fc from 'fast-check';

const real = (min, max) => fc.integer({ min: 0, max: 1000 }).map((k) => min + ((max - min) * k) / 1000);
const vector = (length, bound) => fc.array(real(-bound, bound), { minLength: length, maxLength: length });
const dot = (a, b) => a.reduce((total, x, i) => total + x * b[i], 0);

const BOUNDARIES = ['dirichlet', 'neumann', 'auxiliary', 'robin', 'radiation'];
const SINKS = { none: '0', cubic: 'v^3', sinh: 'sinh(v)', exp: 'exp(v)' };

/** Random maps, coefficients, boundary kinds and physical scales. */
export const recipes = (d) =>
  fc.record({
    axes: fc.array(real(0.5, 2), { minLength: d, maxLength: d }),
    bend: vector(d, 0.3),
    mirrored: fc.boolean(),
    length: fc.constantFrom(1, 1e-9, 1e-3, 3e4),
    offset: fc.constantFrom(0, 2, -1000),
    height: fc.constantFrom(1, 1e-20, 300, 1e12),
    conductivity: fc.constantFrom(1, 1e-11, 2e9),
    wave: vector(d, d === 2 ? 5 : 2),
    phase: real(0, 3),
    centre: vector(d, 0.4),
    sharpness: real(0, d === 2 ? 15 : 2),
    ripple: vector(d, 2),
    skew: fc.constantFrom(0, 0.1, -0.4),
    gamma: real(0.1, 5),
    sink: fc.constantFrom(...Object.keys(SINKS)),
    boundary: fc.constantFrom(...BOUNDARIES),
    basis: fc.constantFrom('zernike', d === 2 ? 'ridge' : 'ball3d'),
    tolerance: fc.constantFrom(...(d === 2 ? [1e-3, 1e-5, 1e-8, 1e-10] : [1e-2, 1e-4, 1e-6])),
  });

/** A problem whose solution is a plane wave plus a bump, and that solution. */
export function manufacture(recipe) {
  const {
    axes,
    bend,
    length,
    offset,
    height,
    conductivity,
    wave,
    phase,
    centre,
    sharpness,
    ripple,
    skew,
    gamma,
  } = recipe;
  const d = axes.length;
  const names = ['x', 'y', 'z'].slice(0, d);
  const total = (term) => `(${names.map(term).join(' + ')})`;
  const each = (name, term) => Object.fromEntries(names.map((axis, i) => [name + i, term(axis, i)]));
  const shape = (i, j) => (i === j ? 1 : skew);
  const form = (v) => total((_, i) => total((_, j) => `${shape(i, j)} * ${v(i)} * ${v(j)}`));
  const sink = (v) => SINKS[recipe.sink].replace('v', `(${v})`);
  const flux = `unit * s * ${total((axis, i) => `n${axis} * flow${i}`)}`;
  const boundaries = {
    dirichlet: { dirichlet: 'height * v' },
    neumann: { neumann: flux },
    auxiliary: { neumann: { g: flux, approach: 'auxiliary' } },
    robin: { robin: { alpha: (2 * conductivity) / length, g: `${flux} + 2 * unit * v` } },
    radiation: { neumann: `${flux} + unit * (v^3 - (u / height)^3)` },
  };
  const problem = {
    parameters: { height, sharpness, unit: (conductivity * height) / length },
    // In local units, where A = s shape.
    let: {
      ...each('p', (axis) => `${axis} / ${length} - ${offset}`),
      ...each('r', (_, i) => `p${i} - ${centre[i]}`),
      angle: `${total((_, i) => `${wave[i]} * p${i}`)} + ${phase}`,
      bump: `exp(-sharpness * ${total((_, i) => `r${i}^2`)})`,
      v: 'sin(angle) + bump',
      ...each('slope', (_, i) => `${wave[i]} * cos(angle) - 2 * sharpness * r${i} * bump`),
      ...each('flow', (_, i) => total((_, j) => `${shape(i, j)} * slope${j}`)),
      ripple: total((_, i) => `${ripple[i]} * p${i}`),
      s: '1 + 0.4 * sin(ripple)',
      curvature: `(4 * sharpness^2 * ${form((i) => `r${i}`)} - ${2 * d} * sharpness) * bump - ${form((i) => wave[i])} * sin(angle)`,
      divergence: `s * curvature + 0.4 * cos(ripple) * ${total((_, i) => `${ripple[i]} * flow${i}`)}`,
    },
    domain: {
      map: names.map((axis, i) => {
        const sign = recipe.mirrored && i === 0 ? -1 : 1;
        return `${length} * (${offset} + ${sign * axes[i]} * (${axis} + ${bend[i]} * ${names[(i + 1) % d]}^2))`;
      }),
    },
    equation: {
      A: skew
        ? names.map((_, i) => names.map((_, j) => `${conductivity * shape(i, j)} * s`))
        : `${conductivity} * s`,
      gamma: (gamma * conductivity) / length ** 2,
      f: `unit / ${length} * (${gamma} * v - divergence + ${sink('v')} - ${sink('u / height')})`,
    },
    boundary: boundaries[recipe.boundary],
    tolerance: recipe.tolerance,
    method: { basis: recipe.basis },
  };
  const exact = (point) => {
    const p = point.map((x) => x / length - offset);
    const r = p.map((x, i) => x - centre[i]);
    return height * (Math.sin(dot(wave, p) + phase) + Math.exp(-sharpness * dot(r, r)));
  };
  return { problem, exact };
}

/** max |u - exact| / max |exact| over a spiral that includes the centre and the boundary. */
export function trueError(solution, exact, count = 600) {
  const { dimension } = solution.domain;
  const ball = Array.from({ length: dimension }, () => new Float64Array(count));
  for (let k = 0; k < count; k++) {
    const r = Math.min(1, (1.3 * k) / count) ** (1 / dimension);
    const z = dimension === 3 ? 2 * ((k * Math.SQRT2) % 1) - 1 : 0;
    const ring = r * Math.sqrt(1 - z * z);
    [ring * Math.cos(2.4 * k), ring * Math.sin(2.4 * k), r * z]
      .slice(0, dimension)
      .forEach((x, i) => (ball[i][k] = x));
  }
  const { points, values } = solution.sampleBall(ball);
  const wanted = Array.from(values, (_, k) => exact(points.map((axis) => axis[k])));
  return (
    Math.max(...wanted.map((value, k) => Math.abs(value - values[k]))) / Math.max(...wanted.map(Math.abs))
  );
}
