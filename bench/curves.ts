import { writeFileSync } from 'node:fs';
import { plotChart, type Series } from 'ellipsa/plots';
import { SMOKE } from './measure.js';
import { dolfinx, freeFem, hasDolfinx, hasFreeFem, type Timed } from './peers.js';
import { BENCHMARKS } from './problems.js';
import { ellipsa } from './solver.js';

const [PLANAR] = BENCHMARKS;

/** Error against time on P1, for all three solvers, as an SVG file. */
export async function drawCurves(path: string): Promise<void> {
  const some = <Item>(items: Item[]): Item[] => (SMOKE ? items.slice(0, 1) : items);
  const ours: Timed[] = [];
  for (const tolerance of some([1e-2, 1e-4, 1e-6, 1e-7, 1e-8, 1e-10]))
    ours.push(await ellipsa(PLANAR, { tolerance }));
  const runs: [string, Timed[]][] = [['Ellipsa, automatic degree', ours]];
  if (hasDolfinx) {
    const meshes = some([
      '4 2 --tol 1e-5',
      '6 2 --tol 1e-7',
      '8 2 --tol 1e-9',
      '10 2 --tol 1e-11',
      '10 4 --tol 1e-12',
    ]);
    runs.push(['DOLFINx, orders 4 to 10', meshes.map((mesh) => dolfinx(PLANAR, `${mesh} --simplex`))]);
  }
  if (hasFreeFem)
    runs.push([
      'FreeFEM, quadratic',
      some([50, 100, 200, 400, 800]).map((segments) => freeFem(PLANAR, segments)),
    ]);
  const series = runs.map(([label, results]): Series => ({
    label,
    markers: true,
    points: results.map(({ milliseconds, error }) => [milliseconds, error]),
  }));
  writeFileSync(
    path,
    plotChart({
      title: "The paper's planar example",
      x: { label: 'warm time, ms', log: true },
      y: { label: 'error', log: true },
      series,
    }),
  );
}
