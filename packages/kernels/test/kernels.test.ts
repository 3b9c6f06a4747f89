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
        (program) => program.product(c.at, a.at, b.at, length, flag),
        (program) => program.tensor(c, a, flag ? 2 : 3, length),
        (program) => program.recurrence(c, rows + 1, a.at, b.at, 3000, length),
        (program, scratch) => [program.copy(scratch, a.at, length), program.copy(c.at, scratch, length)],
      ]) {
        const [own, shared, plain] = machines.map((machine) => result(machine, record));
        expect(own.every((x, i) => x === shared[i] && Math.abs(x - plain[i]) < 1e-12)).toBe(true);
      }
    }),
    { seed: 1, numRuns: 150 },
  );
});
