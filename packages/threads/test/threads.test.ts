import { createPipeline } from '@ellipsa/core';
import { ballRule, polynomialSize, transformOf } from '@ellipsa/polar';
import { describe, expect, it } from 'vitest';
import { threads } from '../src/node.js';
import { Crew } from '../src/node/crew.js';

const services = { get: () => expect.unreachable(), names: () => [] };

describe('threads', () => {
  it('gives the same bits as one thread, while workers start and when they change machines', async () => {
    const crew = new Crew(3);
    let byCaller = 0;
    let all = 0;
    const counting = {
      size: crew.size,
      run(machine, stage) {
        const { run } = machine;
        all += stage.bounds.length - 1;
        machine.run = (...task) => (byCaller++, run(...task));
        crew.run(machine, stage);
        machine.run = run;
      },
    };
    for (let round = 0; round < 4 || byCaller === all; round++) {
      const degree = 22 + 4 * (round % 2);
      const rule = ballRule(3, degree + 2);
      const c = Float64Array.from({ length: polynomialSize(3, degree) }, (_, i) => Math.sin(i + round));
      const { weights, points } = transformOf(degree, rule).grid;
      const tensor = [...points, ...points];
      const shared = transformOf(degree, rule, counting).apply(c, tensor, weights);
      const alone = transformOf(degree, rule).apply(c, tensor, weights);
      expect(shared.every((value, i) => value === alone[i])).toBe(true);
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    expect(byCaller).toBeLessThan(all);
  });

  it('lends no team to small grids, or where one thread is asked for', () => {
    expect(threads({ count: 2 }).create(services).team(50_000)).toBeUndefined();
    expect(threads({ count: 1 }).create(services).team(5e6)).toBeUndefined();
    expect(threads({ count: 2 }).create(services).team(5e6)?.size).toBe(2);
  });

  it('registers in a pipeline, and refuses a count that makes no sense', () => {
    expect(createPipeline([threads()]).plugins).toContainEqual({ kind: 'threads', name: 'workers' });
    expect(() => threads({ count: 0 }).create(services)).toThrow(/whole number from 1 to 64/);
  });
});
