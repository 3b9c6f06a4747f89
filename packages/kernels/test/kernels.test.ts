import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Layout, Workspace } from '../src/index.js';
import { createMachine, plainMachine } from '../src/machine.js';

const SIZE = 4096;

function result(machine, record) {
  const layout = new Layout();
  layout.reserve(SIZE);
  const scratch = layout.reserveScratch(64);
  const workspace = new Workspace(layout, 4, { machine });
  workspace.memory.forEach((_, i, memory) => (memory[i] = Math.sin(i * i)));
  workspace.compile((program) => record(program, scratch))();
  return workspace.memory;
}

test('a product of small matrices is right', () => {
  const layout = new Layout();
  const [a, b, c] = [0, 1, 2].map(() => ({ at: layout.reserve(4), stride: 2 }));
  const workspace = new Workspace(layout, 1);
  workspace.memory.set([1, 2, 3, 4], a.at);
  workspace.memory.set([5, 6, 7, 8], b.at);
  workspace.compile((program) => program.multiply(c, a, b, 2, 2, 2))();
  expect([...workspace.memory.subarray(c.at, c.at + 4)]).toEqual([26, 30, 38, 44]);
  expect(() => workspace.compile((program) => program.copy(a.at, b.at, 2))).toThrow(/no room/);
});

test.each([
  ['WebAssembly', createMachine],
  ['the plain twin', plainMachine],
])('%s sums series of Chebyshev polynomials, and transposes that', (_, create) => {
  const size = fc.integer({ min: 0, max: 11 });
  fc.assert(
    fc.property(size, size, fc.boolean(), fc.boolean(), (count, half, transposed, twice) => {
      const [length, stride, terms, first, t] = [2 * half, 30, 400, 500, 600];
      const values = twice ? [0, 0] : [0, 100];
      const coefficients = twice ? [200, 200] : [200, 300];
      const layout = new Layout();
      layout.reserve(SIZE);
      const workspace = new Workspace(layout, 1, { machine: create(2 * SIZE) });
      const { memory } = workspace;
      memory.forEach((_, i) => (memory[i] = Math.sin(i * i)));
      for (let k = 0; k < count; k++) memory.set(k ? [2, 0, 1] : [1, 0, 0], terms + 1 + 3 * k);
      const expected = memory.slice(0, t);
      for (const j of [0, 1, 2, 3]) {
        const [row, own] = [values[j >> 1] + (j % 2) * stride, coefficients[j >> 1] + (j % 2)];
        if (transposed) for (let k = 0; k < count; k++) expected[own + 2 * k] = 0;
        else expected.fill(0, row, row + length);
        for (let k = 0; k < count; k++) {
          for (let p = 0; p < length; p++) {
            const chebyshev = memory[first + p] * Math.cos(k * Math.acos(memory[t + p]));
            if (transposed) expected[own + 2 * k] += chebyshev * memory[row + p];
            else expected[row + p] += chebyshev * memory[own + 2 * k];
          }
        }
      }
      const series = { values, stride, coefficients, count, terms, first, t, length };
      workspace.compile((program) => program.series(series, transposed))();
      expect(expected.every((x, i) => Math.abs(x - memory[i]) < 1e-12)).toBe(true);
    }),
    { seed: 2, numRuns: 100 },
  );
});

test('WebAssembly and its plain twin leave the same memory, for every operation and shape', () => {
  const machines = [createMachine(2 * SIZE), createMachine(2 * SIZE, true), plainMachine(2 * SIZE)];
  expect(machines[1].shared).toBeDefined();
  const [a, b, c] = [0, 1024, 2048].map((at) => ({ at, stride: 30 }));
  const size = fc.integer({ min: 0, max: 11 });
  fc.assert(
    fc.property(size, size, size, fc.boolean(), (rows, half, depth, flag) => {
      const length = 2 * half;
      for (const record of [
        (program) => program.multiply(c, a, b, rows, length, depth, flag),
        (program) => program.dots(c, a, b, rows, depth, length),
        (program) => program.butterfly(a.at, flag ? 2 : 4, length),
        (program) => program.mirror(a.at, 2 * rows + 2, length),
        (program) => program.product(c.at, a.at, b.at, length, flag),
        (program) => program.tensor(c, a, flag ? 2 : 3, length),
        (program) => program.recurrence(c, rows + 1, a.at, b.at, 3000, length),
        (program) => program.horner({ at: c.at, stride: 60 }, 30, rows, a.at, b.at, length),
        (program, scratch) => [program.copy(scratch, a.at, length), program.copy(c.at, scratch, length)],
      ]) {
        const [own, shared, plain] = machines.map((machine) => result(machine, record));
        expect(own.every((x, i) => x === shared[i] && Math.abs(x - plain[i]) < 1e-12)).toBe(true);
      }
    }),
    { seed: 1, numRuns: 150 },
  );
});
