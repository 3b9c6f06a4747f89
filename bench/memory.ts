// Shows that a long loop of solves holds memory flat. Alone: npx tsx --conditions=ellipsa-source bench/memory.ts
import { setImmediate } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createPipeline, EllipsaError, standardPlugins, type StandardProblem } from 'ellipsa';

/** Megabytes in use after a number of solves and a full collection. */
export interface MemorySample {
  readonly solves: number;
  readonly heap: number;
  /** Typed arrays and WebAssembly memories. */
  readonly external: number;
  readonly resident: number;
}

export interface MemoryReport {
  /** After each fifth of the loop. */
  readonly samples: readonly MemorySample[];
  /** Heap and external memory at the last sample, over that at the first. */
  readonly growth: number;
}

/** No two are equal, so nothing that is kept for one problem can serve another. One in ten is refused. */
function problemAt(i: number): StandardProblem {
  const a = 1 + ((i * 0.6180339887) % 1) / 4;
  const problems: StandardProblem[] = [
    { domain: { ellipse: [a, 1] }, equation: { f: `exp(u) / ${a}` } },
    { domain: { disk: a }, equation: { f: 'x - u^3' }, boundary: { robin: { alpha: a, g: 'nx' } } },
    { domain: { map: ({ x, y }) => [x, y + (a * x * x) / 8] }, equation: { f: ({ u }) => Math.cos(u) } },
    { domain: { ellipse: [1, a] }, equation: { f: '1 + x' }, method: { basis: 'ridge' } },
    { domain: { ellipsoid: [a, 1, 1] }, equation: { f: 'exp(u)' } },
  ];
  const refused = { domain: { disk: a }, equation: { f: 'log(x)' } };
  return { ...(i % 10 === 8 ? refused : problems[i % problems.length]), tolerance: 1e-5 };
}

/** Solves in 2D and 3D on one pipeline, but each tenth time on a new one. Some solves are aborted. */
export async function measureMemory(solves = 10_000): Promise<MemoryReport> {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  const kept = createPipeline(standardPlugins());
  const samples: MemorySample[] = [];
  for (let i = 1; i <= solves; i++) {
    const pipeline = i % 10 === 1 ? createPipeline(standardPlugins()) : kept;
    const controller = new AbortController();
    const onProgress = i % 50 ? undefined : (): void => controller.abort();
    try {
      const u = await pipeline.solve(problemAt(i), { signal: controller.signal, onProgress });
      if (u.status !== 'converged') throw new Error(`Solve ${i} is ${u.status}.`);
      u.at(u.domain.dimension === 2 ? [0.1, 0.2] : [0.1, 0.2, 0.3]);
    } catch (error) {
      const refused = i % 10 === 8 && error instanceof EllipsaError;
      if (!refused && error !== controller.signal.reason) throw error;
    }
    if (i % Math.ceil(solves / 5) && i < solves) continue;
    // Buffers are freed a turn after the collection that finds them dead.
    for (let round = 0; round < 3; round++) await setImmediate(collect());
    const { heapUsed, external, rss } = process.memoryUsage();
    samples.push({ solves: i, heap: heapUsed / 1e6, external: external / 1e6, resident: rss / 1e6 });
  }
  const [first, last] = [samples[0], samples[samples.length - 1]].map(
    ({ heap, external }) => heap + external,
  );
  return { samples, growth: last / first };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { samples, growth } = await measureMemory(Number(process.argv[2] ?? 10_000));
  console.table(samples);
  console.log(`Heap and external memory grew by a factor of ${growth.toFixed(3)}.`);
}
