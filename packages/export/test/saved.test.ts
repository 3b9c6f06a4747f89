import { readFileSync } from 'node:fs';
import { resize } from '@ellipsa/polar';
import { solve } from '@ellipsa/standard';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { loadSolution, saveSolution } from '../src/index.js';

const fixture = (name) => readFileSync(new URL(`fixtures/version-1-${name}.json`, import.meta.url), 'utf8');
const plane = fixture('plane');

function edited(change) {
  const data = JSON.parse(plane);
  change(data);
  return JSON.stringify(data);
}

describe('files of version 1', () => {
  test('hold u = x^2 + x y + 3 y on a bent disk', () => {
    const u = loadSolution(plane);
    expect(u.at([-0.5, 0.3])).toBeCloseTo(0.25 - 0.15 + 0.9, 11);
    expect(u.domain.measure).toBeCloseTo(2 * Math.PI, 12);
    expect(u).toMatchObject({ status: 'converged', degree: 4, unknowns: 15, basis: 'zernike' });
    expect(u.probes.map(({ value }) => value)).toEqual([expect.closeTo(1.6875, 11), null]);
    expect(u.warnings.map(({ code }) => code)).toEqual(['outside']);
  });

  test('hold u = x^2 + x y z + 3 y - z on a sheared ball', () => {
    const u = loadSolution(fixture('solid'));
    expect(u.at([1.5, 0.2, -0.4])).toBeCloseTo(2.25 - 0.12 + 0.6 + 0.4, 11);
    expect(u.gradient([1.5, 0.2, -0.4])).toEqual([2.92, 2.4, -0.7].map((x) => expect.closeTo(x, 10)));
  });

  test.each([
    ['a byte-order mark and CRLF', `\uFEFF${plane.replaceAll('\n', '\r\n')}`],
    ['another layout', JSON.stringify(JSON.parse(plane), null, '\t')],
    ['a key of their own', edited((data) => (data.note = 'run 7'))],
    ['no checksum', edited((data) => delete data.checksum)],
  ])('load with %s', (_, text) => {
    expect(loadSolution(text).at([0.1, 0.2])).toBe(loadSolution(plane).at([0.1, 0.2]));
  });
});

describe('a saved solution evaluates to the same digits', () => {
  test.each([
    ['a plain function', { map: ({ x, y }) => [Math.exp(x) * Math.cos(y), Math.exp(x) * Math.sin(y)] }, 2],
    ['text', { map: ['x + 0.3*sin(2*y)', '-y'] }, 2],
    ['an outline', { polar: '1 + 0.2*cos(3*theta)' }, 2],
    ['a tiny ellipse', { ellipse: [2e-9, 1e-9] }, 2],
    ['a plain function in 3D', { map: ({ x, y, z }) => [x + 0.2 * Math.sin(y), y, 2 * z] }, 3],
  ])('with a domain from %s', async (_, domain, dimension) => {
    const u = await solve({ domain, equation: { f: 'cos(x + u)' }, tolerance: 1e-6 });
    const loaded = loadSolution(saveSolution(u));
    const ball = [
      [0, 0.3, 1, -0.6],
      [0, -0.5, 0, 0.8],
      [0, 0.4, 0, 0],
    ]
      .slice(0, dimension)
      .map((axis) => Float64Array.from(axis));
    const { points, values, gradient } = u.sampleBall(ball);
    const again = loaded.sample(points);
    values.forEach((value, p) => {
      expect(Math.abs(again.values[p] - value) / u.max()).toBeLessThan(1e-13);
      expect((Math.abs(again.gradient[0][p] - gradient[0][p]) * u.domain.diameter) / u.max()).toBeLessThan(
        1e-10,
      );
    });
    expect(loaded.integral() / u.integral()).toBeCloseTo(1, 12);
    for (const key of ['status', 'degree', 'errorEstimate', 'coefficients', 'history', 'warnings']) {
      expect(loaded[key], key).toEqual(u[key]);
    }
    expect(saveSolution(loaded)).toBe(saveSolution(u));
  });

  test('far from the origin', async () => {
    const u = await solve({ domain: { map: ['1e6 + x + 0.2*sin(y)', 'y - 1e6'] }, equation: { f: 1 } });
    const loaded = loadSolution(saveSolution(u));
    expect(loaded.status).toBe('converged');
    for (const x of [0.25, 1]) expect(loaded.at([1e6 + x, -1e6])).toBeCloseTo(u.at([1e6 + x, -1e6]), 8);
  });

  test('or says that its map could not be fitted well enough for that', async () => {
    const u = await solve({ domain: { map: ['x + 0.2*sin(2*y)', 'y'] }, equation: { f: 1 } });
    // A rough map has the same effect, but takes seconds to fit.
    const crude = u.domain.toPolynomials().map((component) => resize(component, 5));
    vi.spyOn(u.domain, 'toPolynomials').mockReturnValue(crude);
    const loaded = loadSolution(saveSolution(u));
    expect(loaded.warnings.map(({ code }) => code)).toContain('saved-map');
    expect([u.status, loaded.status]).toEqual(['converged', 'unresolved']);
    const miss = Math.abs(loaded.at([0.5, 0.3]) - u.at([0.5, 0.3])) / u.max();
    expect(miss).toBeLessThan(loaded.errorEstimate);
    expect(loaded.at([1, 0])).toBeCloseTo(0, 6);
  });
});

test('a loaded solution picks the branch as a start', async () => {
  const bratu = { domain: { disk: 1 }, equation: { f: 'exp(u)' } };
  const upper = await solve({ ...bratu, initial: '4 * (1 - x^2 - y^2)' });
  const again = await solve({ ...bratu, initial: loadSolution(saveSolution(upper)) });
  expect(again.at([0, 0])).toBeCloseTo(Math.log(8 * (3 + Math.sqrt(8))), 6);
});

test('a solve that diverged is saved as one', async () => {
  const u = await solve({ domain: { disk: 1 }, equation: { f: '3 * exp(u)' }, method: { degree: 4 } });
  expect(loadSolution(saveSolution(u))).toMatchObject({ status: 'diverged', errorEstimate: Infinity });
});

describe('a file that cannot be loaded is explained', () => {
  test('wherever it is cut off', () => {
    for (let length = 1; length < plane.trimEnd().length; length++) {
      expect(() => loadSolution(plane.slice(0, length), 'u.json')).toThrow(/^u\.json is cut off/);
    }
  });

  test.each([
    ['', /is empty/],
    ['domain: { disk: 1 }', /is not a saved solution/],
    ['{"domain": {"disk": 1}}', /is not a saved solution/],
    ['null', /is not a saved solution/],
    [plane.replace('"u":', '"u"'), /is damaged\. It is not valid JSON/],
    ['{"format": "ellipsa-solution", "version": 2}', /newer Ellipsa, in version 2/],
    [edited((data) => delete data.u), /damaged at u\. It is missing/],
    [edited((data) => (data.u.coefficients[3] = null)), /damaged at u\.coefficients\[3\]/],
    [edited((data) => data.u.coefficients.pop()), /Degree 6 has 28 coefficients, but found 27/],
    [edited((data) => (data.u.degree = 1e9)), /past the limit/],
    [edited((data) => data.domain.map.pop()), /damaged at domain\.map/],
    [edited((data) => (data.u.coefficients[1] *= 1 + 1e-12)), /do not match its checksum/],
    [edited((data) => (data.probes = [[1]])), /is damaged.*list of 2 numbers/],
    [
      edited((data) => Object.assign(data, { checksum: undefined }).domain.map[0].coefficients.fill(0)),
      /is damaged/,
    ],
  ])('case %#', (text, message) => {
    expect(() => loadSolution(text)).toThrow(message);
  });

  test('and no changed character changes u unnoticed', () => {
    const value = loadSolution(plane).at([0.1, 0.2]);
    const character = fc.constantFrom(...'0179-e.,:"[]{} x');
    const property = fc.property(fc.nat(plane.length - 1), character, (at, replacement) => {
      let u;
      try {
        u = loadSolution(plane.slice(0, at) + replacement + plane.slice(at + 1));
      } catch (error) {
        return error.name === 'EllipsaError' && error.code === 'file';
      }
      return u.at([0.1, 0.2]) === value;
    });
    fc.assert(property, { seed: 7, numRuns: 300 });
  });
});
