import { ridge } from '@ellipsa/bases-ridge';
import { zernike } from '@ellipsa/bases-zernike';
import { mappings } from '@ellipsa/mappings';
import { newton } from '@ellipsa/solvers-newton';
import { Container } from 'typedi';
import { describe, expect, it, vi } from 'vitest';
import { createPipeline, definePlugin, EllipsaError, replace, wrap } from '../src/index.js';

const base = () => [zernike(), mappings(), newton()];
const bratu = { domain: { disk: 1 }, equation: { f: ({ u }) => Math.exp(u) } };
/** The closed form's value at the centre. */
const CENTRE = Math.log(8 * (3 - Math.sqrt(8)));

/** Wraps the default solver, and calls `before` ahead of each use. */
const hooked = (before) =>
  wrap('solver', 'newton-krylov', (inner) => ({ solve: (...rest) => (before(), inner.solve(...rest)) }));

/** A mapping that takes any value, and gives a disk of this radius. */
const diskOf = (radius, name = 'disk') =>
  definePlugin('mapping', name, () => ({
    build: () => ({ dimension: 2, evaluate: (points) => points.map((axis) => axis.map((x) => radius * x)) }),
  }));

describe('registering', () => {
  it("lists nested plugins in order, after core's own, and makes each service once, when first used", async () => {
    const create = vi.fn(ridge().create);
    const pipeline = createPipeline([
      [zernike(), [definePlugin('basis', 'lazy', create)]],
      mappings(),
      newton(),
    ]);
    expect(pipeline.plugins[0]).toEqual({ kind: 'quadrature', name: 'polar-gauss' });
    expect(pipeline.services.names('basis')).toEqual(['zernike', 'lazy']);
    expect((await pipeline.solve(bratu)).basis).toBe('zernike');
    expect(create).not.toHaveBeenCalled();
    for (let i = 0; i < 2; i++) await pipeline.solve({ ...bratu, method: { basis: 'lazy' } });
    expect(create).toHaveBeenCalledOnce();
  });

  it('gives a factory its collaborators, wherever they stand in the list', async () => {
    const alias = definePlugin('mapping', 'circle', (services) => services.get('mapping', 'disk'));
    expect((await createPipeline([alias, base()]).domain({ circle: 2 })).measure).toBeCloseTo(
      4 * Math.PI,
      12,
    );
  });

  it('takes a plugin in `method` for that problem alone', async () => {
    const pipeline = createPipeline(base());
    expect((await pipeline.solve({ ...bratu, method: { basis: ridge() } })).basis).toBe('ridge');
    expect(pipeline.services.names('basis')).toEqual(['zernike']);
  });

  it.each([
    ['a duplicate', [base(), zernike()], /Two plugins provide the basis "zernike".*replace/],
    ['a factory that was not called', [ridge], /Call it: ridge\(\)/],
    ['something else', [undefined], /Expected a plugin/],
    ['an unknown kind', [definePlugin('mesh', 'x', () => ({}))], /the kind "mesh". The kinds are basis/],
    ['a replacement for nothing', [replace(ridge())], /no basis called "ridge"/],
    ['a wrapper around nothing', [base(), wrap('solver', 'newton-krylv', (s) => s)], /"newton-krylov"\?/],
  ])('refuses %s', (_, plugins, message) => {
    expect(() => createPipeline(plugins)).toThrow(EllipsaError);
    expect(() => createPipeline(plugins)).toThrow(message);
  });

  it('names a cycle, each time that it is met', async () => {
    const needs = (name, other) => definePlugin('solver', name, (services) => services.get('solver', other));
    const pipeline = createPipeline([base(), needs('a', 'b'), needs('b', 'a')]);
    for (let i = 0; i < 2; i++) {
      await expect(pipeline.solve({ ...bratu, method: { solver: 'a' } })).rejects.toThrow(
        'solver "a" needs solver "b" needs solver "a"',
      );
    }
    expect((await pipeline.solve(bratu)).status).toBe('converged');
  });

  it.each([
    [[zernike(), newton()], {}, /Install @ellipsa\/mappings, and add mappings\(\)/],
    [[zernike(), mappings()], {}, /Install @ellipsa\/solvers-newton/],
    [[ridge(), mappings(), newton()], { domain: { ball: 1 } }, /@ellipsa\/bases-ball3d/],
    [base(), { method: { basis: 'ridge' } }, /Install @ellipsa\/bases-ridge.*Registered: zernike/],
    [base(), { boundary: { robin: { alpha: 1 } } }, /Install @ellipsa\/bc-neumann/],
    [base(), { equation: { f: 'exp(u)' } }, /Install @ellipsa\/expressions/],
    [base(), { domain: { elipse: [2, 1] } }, /Did you mean "ellipse"\?/],
    [[base(), definePlugin('mapping', 'empty', () => ({}))], { domain: { empty: 1 } }, /without "build"/],
  ])('says what is missing (%#)', async (plugins, change, message) => {
    await expect(createPipeline(plugins).solve({ ...bratu, ...change })).rejects.toThrow(message);
  });
});

describe('replace and wrap', () => {
  it('replaces one service without making the original, wherever it stands in the list', async () => {
    const create = vi.fn();
    const pipeline = createPipeline([replace(diskOf(3, 'blob')), definePlugin('mapping', 'blob', create)]);
    expect((await pipeline.domain({ blob: 1 })).measure).toBeCloseTo(9 * Math.PI, 11);
    expect(create).not.toHaveBeenCalled();
  });

  it('applies wrappers in order, the last outermost', async () => {
    const calls = [];
    const pipeline = createPipeline([
      base(),
      hooked(() => calls.push('inner')),
      hooked(() => calls.push('outer')),
    ]);
    expect((await pipeline.solve(bratu)).at([0, 0])).toBeCloseTo(CENTRE, 8);
    expect(calls.slice(0, 2)).toEqual(['outer', 'inner']);
  });

  it.each([
    ['basis', 'ridge', 'rotation'],
    ['quadrature', 'polar-gauss', 'rule'],
    ['mapping', 'disk', 'build'],
    ['solver', 'newton-krylov', 'solve'],
    ['boundary', 'dirichlet', 'build'],
  ])('wraps the %s', async (kind, name, method) => {
    let spy;
    const wrapper = wrap(kind, name, (inner) => ({ ...inner, [method]: (spy = vi.fn(inner[method])) }));
    const u = await createPipeline([ridge(), mappings(), newton(), wrapper]).solve(bratu);
    expect(u.at([0, 0])).toBeCloseTo(CENTRE, 8);
    expect(spy).toHaveBeenCalled();
  });
});

describe('two pipelines', () => {
  it('keep their own services under one name, and leave the global container empty', async () => {
    const shared = base();
    const [plain, other] = [createPipeline(shared), createPipeline([shared, replace(diskOf(2)), ridge()])];
    expect((await other.domain({ disk: 1 })).measure).toBeCloseTo(4 * Math.PI, 11);
    expect((await plain.domain({ disk: 1 })).measure).toBeCloseTo(Math.PI, 11);
    expect(plain.services.names('basis')).toEqual(['zernike']);
    expect(Container.of().services).toEqual([]);
  });

  it('give the same digits interleaved as alone', async () => {
    const turns = [];
    const yielding = (label) =>
      wrap('solver', 'newton-krylov', (inner) => ({
        solve: (system, start, options) =>
          inner.solve(system, start, { ...options, pause: async () => void turns.push(label) }),
      }));
    const solves = [
      () => createPipeline([base(), yielding('a')]).solve(bratu),
      () =>
        createPipeline([ridge(), base(), yielding('b')]).solve({ ...bratu, domain: { ellipse: [1, 0.8] } }),
    ];
    const together = await Promise.all(solves.map((solve) => solve()));
    expect(turns.join('')).toMatch(/ab+a|ba+b/);
    for (const [i, solve] of solves.entries())
      expect(together[i].coefficients).toEqual((await solve()).coefficients);
  });
});

describe('a pipeline gives the same digits after', () => {
  const fault = new Error('a fault');
  const failingAt = (count) => () => {
    if (--count === 0) throw fault;
    return 1;
  };

  it.each([
    ['a function throws', (pipeline) => pipeline.solve({ ...bratu, equation: { f: failingAt(20) } })],
    ['a progress callback throws', (pipeline) => pipeline.solve(bratu, { onProgress: failingAt(3) })],
    ['an abort before the start', (pipeline) => pipeline.solve(bratu, { signal: AbortSignal.abort(fault) })],
    [
      'an abort midway',
      (pipeline) => {
        const controller = new AbortController();
        return pipeline.solve(bratu, {
          signal: controller.signal,
          onProgress: () => controller.abort(fault),
        });
      },
    ],
  ])('%s', async (_, attempt) => {
    const pipeline = createPipeline(base());
    const before = await pipeline.solve(bratu);
    const kept = before.at([0.3, 0.2]);
    await expect(attempt(pipeline)).rejects.toBe(fault);
    expect((await pipeline.solve(bratu)).coefficients).toEqual(before.coefficients);
    expect(before.at([0.3, 0.2])).toBe(kept);
  });

  it.each([
    ['a service throws', () => hooked(failingAt(2))],
    ['a factory throws', (once = failingAt(1)) => wrap('mapping', 'disk', (inner) => (once(), inner))],
  ])('%s', async (_, plugin) => {
    const pipeline = createPipeline([base(), plugin()]);
    await expect(pipeline.solve(bratu)).rejects.toBe(fault);
    const clean = await createPipeline(base()).solve(bratu);
    expect((await pipeline.solve(bratu)).coefficients).toEqual(clean.coefficients);
  });
});
