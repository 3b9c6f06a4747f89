import { ridge } from '@ellipsa/bases-ridge';
import { definePlugin } from '@ellipsa/core';
import { describe, expect, it } from 'vitest';
import { basisSuite, boundarySuite, mappingSuite, solverSuite } from '../src/index.js';
import { rejects, times } from './rejects.js';

describe('the solver suite', () => {
  const withOptions = (change) => ({
    solve: (inner, system, start, options) =>
      inner.solve(system, start, { ...options, ...change(system, start) }),
  });
  const withResult = (change) => ({
    solve: async (inner, system, start, options) => {
      const result = await inner.solve(system, start, options);
      return { ...result, ...change(result, start) };
    },
  });
  const absolute = (inner, system, start, options) =>
    Math.hypot(...system.residual(start)) < options.tolerance
      ? { coefficients: start, converged: true }
      : inner.solve(system, start, options);
  const endless = (_, system, start) => {
    for (;;) system.residual(start);
  };
  const timid = {
    solve: (inner, system, start, options) =>
      system.linearise(start).symmetric
        ? inner.solve(system, start, options)
        : { coefficients: start, converged: false },
  };
  const pluginOf = ({ solve = (inner, ...rest) => inner.solve(...rest) }) =>
    definePlugin('solver', 'mine', (services) => ({
      solve: (...rest) => solve(services.get('solver', 'newton-krylov'), ...rest),
    }));

  rejects(
    (change) => solverSuite(pluginOf(change)),
    [
      [
        'stopping early',
        withOptions(() => ({ tolerance: 1e-3 })),
        'a nonlinear',
        /reports convergence to 1e-9, but/,
      ],
      ['an absolute tolerance', { solve: absolute }, 'any scale', /relative error in u is 1\./],
      [
        'a write to the start',
        withResult((_, start) => start.fill(1)[0]),
        'a linear',
        /writes to its argument/,
      ],
      [
        'too few coefficients',
        withResult(() => ({ coefficients: new Float64Array(1) })),
        'a linear',
        /length 45/,
      ],
      ['claiming success', withResult(() => ({ converged: true })), 'no solution', /which has no solution/],
      ['never stopping', { solve: endless }, 'no solution', /has not stopped/],
      ['giving up', timid, 'unsymmetric', /gives up/],
      ['silence', withOptions(() => ({ onStep: () => undefined })), 'steps', /never calls `onStep`/],
      ['ignoring an abort', withOptions(() => ({ pause: () => undefined })), 'aborted', /await `pause\(\)`/],
    ],
  );

  it('lets a solver give up on a type of system that it does not claim', async () => {
    const checks = solverSuite(pluginOf(timid), { unsymmetric: false });
    await expect(checks.find(({ name }) => name.includes('unsymmetric')).run()).resolves.toBeUndefined();
  });
});

describe('the boundary suite', () => {
  const withFlux = (change) => ({ terms: (flux) => ({ flux: { ...flux, ...change(flux) } }) });
  rejects(
    ({ essential = false, terms = (flux) => ({ flux }), read = (spec) => spec }) =>
      boundarySuite(
        definePlugin('boundary', 'mine', () => ({
          build(spec, context) {
            const g = context.formula(read(spec), [...context.coordinates, ...context.normals, 'u']);
            return { essential, data: [g], discretise: (surface) => terms(surface.bind(g)) };
          },
        })),
        {
          dimensions: [2],
          specFor:
            ({ value, flux }) =>
            (at) =>
              flux(at) + value(at) ** 2 - at.u ** 2,
        },
      ),
    [
      ['a flux that is ignored', { essential: true }, 'terms', /flux has no effect/],
      ['a source without a lift', { terms: () => ({ liftSource: 1 }) }, 'terms', /no `lift`/],
      [
        'a wrong derivative',
        withFlux((flux) => ({ derivative: (u) => times(-1, flux.derivative(u)) })),
        'derivative',
        /has the slope -/,
      ],
      [
        'a flux that is off',
        withFlux((flux) => ({ value: (u) => flux.value(u).map((g) => g + 1e-3) })),
        'converges',
        /claims 1e-7, but/,
      ],
      ['unchecked input', { read: (spec) => (spec.misspelt ? 0 : spec) }, 'bad input', /accepts the value/],
    ],
  );
});

it('refuses to start on anything but a plugin of its kind, with something to try', () => {
  expect(() => basisSuite(ridge)).toThrow(/takes one basis plugin/);
  expect(() => solverSuite(ridge())).toThrow(/takes one solver plugin/);
  const basis = (service) => basisSuite(definePlugin('basis', 'mine', () => service));
  expect(() => basis({ dimensions: [2] })).toThrow(/without "evaluate"/);
  expect(() => basis({ dimensions: [], evaluate: () => [] })).toThrow(/\[2\], \[3\] or \[2, 3\]/);
  const empty = (kind) => definePlugin(kind, 'mine', () => ({ build: () => ({}) }));
  expect(() => mappingSuite(empty('mapping'), { examples: [] })).toThrow(/needs `examples`/);
  expect(() => boundarySuite(empty('boundary'), {})).toThrow(/needs `specFor` or `examples`/);
});
