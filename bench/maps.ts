import { createPipeline } from '@ellipsa/core';
import type { DomainSpec } from '@ellipsa/core';
import { expressions } from '@ellipsa/expressions';
import { mappings } from '@ellipsa/mappings';
import type { MappingPlugin } from '@ellipsa/mappings';

interface Shape {
  readonly domain: DomainSpec<MappingPlugin>;
  readonly tolerance: number;
  /** The time that the map should stay under, in milliseconds. */
  readonly budget?: number;
}

/** Points along a kite, rounded to four decimals. */
function kitePoints(count: number): number[][] {
  return Array.from({ length: count }, (_, i) => {
    const t = (2 * Math.PI * i) / count;
    return [Math.cos(t) + 0.65 * Math.cos(2 * t), 1.5 * Math.sin(t)].map((x) => Number(x.toFixed(4)));
  });
}

const plane = (domain: Shape['domain'], tolerance: number): Shape => ({ domain, tolerance, budget: 100 });
const solid = (domain: Shape['domain'], tolerance: number): Shape => ({ domain, tolerance, budget: 3000 });

function shapes(): Record<string, Shape> {
  return {
    limacon: plane({ polar: '3 + cos(theta) + 2*sin(theta)' }, 1e-9),
    'Cassini oval': plane({ polar: 'sqrt(cos(2*theta) + sqrt(1.5 - sin(2*theta)^2))' }, 1e-10),
    kite: plane({ curve: ['cos(t) + 0.65*cos(2*t) - 0.65', '1.5*sin(t)'] }, 1e-10),
    starfish: plane({ polar: '1 + 0.3*cos(5*theta)' }, 1e-8),
    amoeba: plane({ polar: 'exp(cos(theta))*cos(2*theta)^2 + exp(sin(theta))*sin(2*theta)^2' }, 1e-6),
    horseshoe: plane(
      { curve: ['(1 + 0.35*cos(t))*cos(2*sin(t))', '(1 + 0.35*cos(t))*sin(2*sin(t))'] },
      1e-10,
    ),
    '200 points': plane({ points: kitePoints(200) }, 1e-6),
    '10,000 points': { domain: { points: kitePoints(10_000) }, tolerance: 1e-6 },
    '100,000 points': { domain: { points: kitePoints(100_000) }, tolerance: 1e-6 },
    'lobed solid': solid({ spherical: '2 + 0.4*cos(2*phi)*sin(theta)^2*(7*cos(theta)^2 - 1)' }, 1e-4),
    "the paper's solid": solid({ surface: ['x - y + 0.5*x^2', 'x + y', '2*z + 0.5*z^2'] }, 1e-7),
  };
}

/** Prints the warm time to build each domain, with its one-to-one checks: the median of `runs`, after as many. */
export async function benchMaps(runs = 7): Promise<void> {
  const pipeline = createPipeline([mappings(), expressions()]);
  console.log('| outline | ms | share of budget | degree | boundary error | distortion |');
  console.log('| --- | --- | --- | --- | --- | --- |');
  for (const [name, { domain, tolerance, budget }] of Object.entries(shapes())) {
    const built = await pipeline.domain(domain, { tolerance });
    const times: number[] = [];
    for (let run = 0; run < 2 * runs; run++) {
      const start = performance.now();
      await pipeline.domain(domain, { tolerance });
      times.push(performance.now() - start);
    }
    const time = times.slice(runs).sort((a, b) => a - b)[runs >> 1];
    const cells = [
      name,
      time.toFixed(1),
      budget ? (time / budget).toFixed(2) : '',
      built.toPolynomials()[0].degree,
      built.boundaryError.toExponential(0),
      built.quality.distortion.toFixed(1),
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}
