// npm run bench -- [--smoke] [SECTION...]
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { benchAnalysis } from './analysis.js';
import { benchBases, benchEvaluation } from './bases.js';
import { drawCurves } from './curves.js';
import { benchLarge } from './large.js';
import { benchMaps } from './maps.js';
import { printTable, SMOKE } from './measure.js';
import { measureMemory } from './memory.js';
import { benchOperator } from './operator.js';
import { benchVersus } from './versus.js';

const PLOT = SMOKE
  ? join(tmpdir(), 'ellipsa-error-against-time.svg')
  : fileURLToPath(new URL('../docs/figures/error-against-time.svg', import.meta.url));

const SECTIONS: Record<string, () => Promise<void>> = {
  versus: benchVersus,
  bases: benchBases,
  operator: benchOperator,
  evaluation: benchEvaluation,
  large: benchLarge,
  async maps() {
    console.log('\n## Maps from an outline\n');
    await benchMaps(SMOKE ? 1 : 7);
  },
  async analysis() {
    console.log('\n## Analysis\n');
    await (SMOKE ? benchAnalysis(1, 8) : benchAnalysis());
  },
  async memory() {
    const { samples } = await measureMemory(SMOKE ? 100 : 10_000);
    const rows = samples.map(({ solves, heap, external, resident }) => [
      String(solves),
      heap,
      external,
      resident,
    ]);
    printTable(
      'Memory over many solves, MB',
      ['solves', 'heap', 'buffers and WebAssembly', 'resident'],
      rows,
    );
  },
  plot: () => drawCurves(PLOT),
};

const asked = process.argv.slice(2).filter((word) => word !== '--smoke');
const unknown = asked.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`There is no section "${unknown}". The sections are ${Object.keys(SECTIONS).join(', ')}.`);
  process.exit(2);
}
console.log(
  `Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}${SMOKE ? '. A smoke run: the times mean nothing.' : ''}`,
);
// The plot rewrites a committed file, so it runs only when asked for.
for (const name of asked.length
  ? asked
  : Object.keys(SECTIONS).filter((section) => SMOKE || section !== 'plot')) {
  await SECTIONS[name]();
}
