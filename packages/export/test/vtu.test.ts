import { spawnSync } from 'node:child_process';
import { solve } from '@ellipsa/standard';
import { describe, expect, test } from 'vitest';
import { toVtu } from '../src/index.js';

const harmonic = (domain) =>
  solve({ domain, equation: {}, boundary: { dirichlet: 'x*y + 2*x' }, tolerance: 1e-7 });

function read(vtu, name, Type = Float64Array) {
  const bytes = Uint8Array.from(
    Buffer.from(new RegExp(`Name="${name}"[^>]*>([^<]*)`).exec(vtu)[1], 'base64'),
  );
  expect(new DataView(bytes.buffer).getUint32(0, true)).toBe(bytes.length - 4);
  return new Type(bytes.slice(4).buffer);
}

function cellsOf(vtu, dimension) {
  const [points, corners] = [read(vtu, 'Points'), read(vtu, 'connectivity', Int32Array)];
  return Array.from(read(vtu, 'offsets', Int32Array), (end) => {
    const nodes = Array.from(corners.subarray(end - dimension - 1, end));
    const [a, b, c = [0, 0, 3]] = nodes
      .slice(1)
      .map((node) => [0, 1, 2].map((i) => points[3 * node + i] - points[3 * nodes[0] + i]));
    const triple = [0, 1, 2].reduce(
      (sum, i) => sum + c[i] * (a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]),
      0,
    );
    return { nodes, volume: triple / 6 };
  });
}

describe.each([
  ['a bent disk', { map: ['x - y + 0.95*x^2', 'x + y'] }],
  ['a mirrored disk', { map: ['y', '3*x'] }],
  ['a horseshoe', { map: ['(1 + 0.3*x) * cos(2.6*y)', '(1 + 0.3*x) * sin(2.6*y)'] }],
  ['a mirrored, bent ball', { map: ['x - y + 0.5*x^2', 'x + y', '-2*z + 0.5*z^2'] }],
])('the VTU of %s', async (_, domain) => {
  const u = await harmonic(domain);
  const { dimension, measure } = u.domain;
  const vtu = toVtu(u);

  test('has positive cells that fill it', () => {
    const volumes = cellsOf(vtu, dimension).map(({ volume }) => volume);
    expect(volumes.every((volume) => volume > 0)).toBe(true);
    expect(Math.abs(volumes.reduce((a, b) => a + b) / measure - 1)).toBeLessThan(
      dimension === 2 ? 5e-4 : 5e-3,
    );
  });

  test('has cells that meet face to face', () => {
    const faces = new Map();
    for (const { nodes } of cellsOf(toVtu(u, { resolution: 3 }), dimension)) {
      for (const opposite of nodes) {
        const face = nodes
          .filter((node) => node !== opposite)
          .sort()
          .join();
        faces.set(face, (faces.get(face) ?? 0) + 1);
      }
    }
    expect(Math.max(...faces.values())).toBe(2);
    expect([...faces.values()].filter((count) => count === 1)).toHaveLength(
      dimension === 2 ? 4 * 6 : 6 * 36 * 2,
    );
  });

  test('has u and its gradient', () => {
    const [points, values, gradient] = ['Points', 'u', 'grad_u'].map((name) => read(vtu, name));
    const misses = values.map((value, p) => {
      const [x, y] = points.subarray(3 * p);
      return Math.hypot(
        value - x * y - 2 * x,
        gradient[3 * p] - y - 2,
        gradient[3 * p + 1] - x,
        gradient[3 * p + 2],
      );
    });
    expect(Math.max(...misses)).toBeLessThan(1e-4);
  });
});

test('several functions share a file, and their names stay text', async () => {
  const u = await harmonic({ disk: 1 });
  const vtu = toVtu({ first: u, '"/><b>&': u }, { resolution: 2 });
  expect(vtu).not.toContain('<b>');
  expect(read(vtu, '&#34;/&#62;&#60;b&#62;&#38;')).toEqual(read(vtu, 'first'));
});

test('bad arguments are refused', async () => {
  const [u, other] = [await harmonic({ disk: 1 }), await harmonic({ disk: 2 })];
  expect(() => toVtu({ u, other })).toThrow(/different domains/);
  expect(() => toVtu(u, { resolution: 1e5 })).toThrow(/from 1 to 1000/);
  expect(() => toVtu(Promise.resolve(u))).toThrow(/awaited/);
});

const python = ['python3', '/usr/bin/python3'].find(
  (name) => spawnSync(name, ['-c', 'import meshio']).status === 0,
);
const READ = `
import meshio, sys, tempfile, json
with tempfile.NamedTemporaryFile(suffix='.vtu') as file:
    file.write(sys.stdin.buffer.read())
    file.flush()
    mesh = meshio.read(file.name)
x, y, _ = mesh.points.T
miss = abs(mesh.point_data['u'] - x*y - 2*x).max() + abs(mesh.point_data['grad_u'][:, 1] - x).max()
print(json.dumps([[(block.type, len(block.data)) for block in mesh.cells], miss]))`;

test.skipIf(!python).each([
  [{ ellipse: [2, 1] }, ['triangle', 2 * 8 ** 2]],
  [{ ellipsoid: [2, 1, 1] }, ['tetra', 6 * 8 ** 3]],
])('meshio reads %j', async (domain, cells) => {
  const { stdout, stderr } = spawnSync(python, ['-c', READ], {
    input: toVtu(await harmonic(domain), { resolution: 4 }),
  });
  expect(String(stderr)).toBe('');
  expect(JSON.parse(String(stdout))).toEqual([[cells], expect.closeTo(0, 8)]);
});
