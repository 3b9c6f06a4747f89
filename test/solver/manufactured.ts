import fc from 'fast-check';

const real = (min, max) => fc.integer({ min: 0, max: 1000 }).map((k) => min + ((max - min) * k) / 1000);
const vector = (length, bound) => fc.array(real(-bound, bound), { minLength: length, maxLength: length });
const dot = (a, b) => a.reduce((total, x, i) => total + x * b[i], 0);

export const BOUNDARIES = ['dirichlet', 'neumann', 'auxiliary', 'robin', 'radiation'];
const SINKS = { none: () => 0, cubic: (v) => v ** 3, sinh: Math.sinh, exp: Math.exp };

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
    tolerance: fc.constantFrom(...(d === 2 ? [1e-3, 1e-5, 1e-8, 1e-10] : [1e-2, 1e-4, 1e-6])),
  });

/** A problem whose solution is a plane wave plus a bump, and that solution. */
export function manufacture(recipe) {
  const { axes, bend, length, offset, height, conductivity, wave, phase, centre, sharpness, ripple, skew, gamma } = recipe;
  const d = axes.length;
  const pick = (...values) => values.slice(0, d);
  const local = (point) => point.map((x) => x / length - offset);
  const shape = axes.map((_, i) => axes.map((_, j) => (i === j ? 1 : skew)));
  const sink = SINKS[recipe.sink];

  // Everything here is in local units, with A = s shape.
  const jet = (point) => {
    const p = local(point);
    const r = p.map((x, i) => x - centre[i]);
    const [angle, bump] = [dot(wave, p) + phase, Math.exp(-sharpness * dot(r, r))];
    const slope = r.map((x, i) => wave[i] * Math.cos(angle) - 2 * sharpness * x * bump);
    const form = (v) => dot(v, shape.map((row) => dot(row, v)));
    const curvature = -form(wave) * Math.sin(angle) + (4 * sharpness ** 2 * form(r) - 2 * sharpness * d) * bump;
    const s = 1 + 0.4 * Math.sin(dot(ripple, p));
    const flow = shape.map((row) => dot(row, slope));
    const divergence = s * curvature + 0.4 * Math.cos(dot(ripple, p)) * dot(ripple, flow);
    return { v: Math.sin(angle) + bump, s, flow, divergence };
  };
  const exact = (point) => height * jet(point).v;
  const unit = (conductivity * height) / length;
  const flux = (point, normal, loss) => {
    const { v, s, flow } = jet(point);
    return unit * (s * dot(flow, normal) + loss(v));
  };
  const atPoint = (g) =>
    d === 2 ? ({ x, y }) => g([x, y]) : ({ x, y, z }) => g([x, y, z]);
  const withU = (g) =>
    d === 2 ? ({ x, y, u }) => g([x, y], u / height) : ({ x, y, z, u }) => g([x, y, z], u / height);
  const onRim = (g) =>
    d === 2 ? ({ x, y, nx, ny }) => g([x, y], [nx, ny]) : ({ x, y, z, nx, ny, nz }) => g([x, y, z], [nx, ny, nz]);
  const radiating = (point, normal, u) => flux(point, normal, (v) => v ** 3 - (u / height) ** 3);
  const plainFlux = onRim((point, normal) => flux(point, normal, () => 0));
  const boundaries = {
    dirichlet: { dirichlet: atPoint(exact) },
    neumann: { neumann: plainFlux },
    auxiliary: { neumann: { g: plainFlux, approach: 'auxiliary' } },
    robin: { robin: { alpha: (2 * conductivity) / length, g: onRim((point, normal) => flux(point, normal, (v) => 2 * v)) } },
    radiation: {
      neumann:
        d === 2
          ? ({ x, y, nx, ny, u }) => radiating([x, y], [nx, ny], u)
          : ({ x, y, z, nx, ny, nz, u }) => radiating([x, y, z], [nx, ny, nz], u),
    },
  };
  const names = pick('x', 'y', 'z');
  const map = names.map((name, i) => {
    const sign = recipe.mirrored && i === 0 ? -1 : 1;
    return `${length} * (${offset} + ${sign * axes[i]} * (${name} + ${bend[i]} * ${names[(i + 1) % d]}^2))`;
  });
  const scalar = (point) => conductivity * (1 + 0.4 * Math.sin(dot(ripple, local(point))));
  const problem = {
    domain: { map },
    equation: {
      A: skew === 0
        ? atPoint(scalar)
        : shape.map((row) => row.map((entry) => atPoint((point) => entry * scalar(point)))),
      gamma: (gamma * conductivity) / length ** 2,
      f: withU((point, w) => {
        const { v, divergence } = jet(point);
        return (unit / length) * (gamma * v - divergence + sink(v) - sink(w));
      }),
    },
    boundary: boundaries[recipe.boundary],
    tolerance: recipe.tolerance,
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
    [ring * Math.cos(2.4 * k), ring * Math.sin(2.4 * k), r * z].slice(0, dimension).forEach((x, i) => (ball[i][k] = x));
  }
  const { points, values } = solution.sampleBall(ball);
  const wanted = Array.from(values, (_, k) => exact(points.map((axis) => axis[k])));
  return Math.max(...wanted.map((value, k) => Math.abs(value - values[k]))) / Math.max(...wanted.map(Math.abs));
}
