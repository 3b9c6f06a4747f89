// The examples of Atkinson, Chien and Hansen, "A Spectral Method for Nonlinear Elliptic Equations", solved as the
// paper solves them: in its bases, with its quadrature rules, and each degree started from the one below.
import { fileURLToPath } from 'node:url';
import { createPipeline, DomainFunction, standardPlugins, type Plugins, type Problem } from 'ellipsa';
import { study, type Study } from 'ellipsa/analysis';
import { arrange, plotChart, plotErrors, plotMap, plotSolution, plotSurface } from 'ellipsa/plots';
import { readProblemFile } from 'ellipsa/problem-files/node';

/** SVG by file name, and the studies that they show. */
export interface Figures {
  readonly pictures: Readonly<Record<string, string>>;
  readonly studies: Readonly<Record<string, Study>>;
}

export const pipeline = createPipeline<Plugins[]>([standardPlugins()]);

export async function example(name: string): Promise<Problem> {
  return (await readProblemFile(fileURLToPath(new URL(`../../examples/${name}.yaml`, import.meta.url))))
    .problem;
}

async function asInThePaper(name: string, basis = 'ridge'): Promise<Problem> {
  return { ...(await example(name)), method: { basis, quadrature: 'gauss-trapezoid' } };
}

function upward(first: number, last: number): { degrees: number[]; upward: true } {
  return { degrees: Array.from({ length: last - first + 1 }, (_, k) => first + k), upward: true };
}

/** Figures 1 and 2. */
export async function planar(): Promise<Figures> {
  const problem = await asInThePaper('planar');
  const improved = { ...problem, domain: { improved: { domain: problem.domain, degree: 2 } } };
  const options = { ...upward(5, 20), reference: 25 };
  const [given, better] = [await study(pipeline, problem, options), await study(pipeline, improved, options)];
  const named = { Φ: given, 'Φ II': better };
  const pictures = {
    'planar-maps': arrange(
      Object.entries(named).map(([title, { solution }]) => plotMap(solution.domain, { title })),
    ),
    planar: arrange([plotSurface(given.solution), compare(named)]),
  };
  return { pictures, studies: { 'planar, Φ': given, 'planar, Φ II': better } };
}

/** Figure 3. It starts at n = 1, with every coefficient equal to 10. */
export async function fisher(): Promise<Figures> {
  const problem = await asInThePaper('fisher');
  const prepared = await pipeline.prepare(problem);
  const system = await prepared.discretise(1);
  const initial = new DomainFunction(
    prepared.domain,
    system.toPolynomial(new Float64Array(system.size).fill(10)),
  );
  const result = await study(pipeline, { ...problem, initial }, { ...upward(1, 40), reference: 45 });
  return { pictures: { fisher: surfaceAndErrors(result) }, studies: { Fisher: result } };
}

/** The paper writes f in the ball's x, y, z for a domain in s, t, v. This reads it to the letter. */
const IN_BALL_COORDINATES = {
  let: { p: '(sqrt(1 + a*(x + y)) - 1) / a', q: 'y - p', r: '(sqrt(1 + b*z) - 1) / b' },
  equation: { f: 'cos(6*p + q + r) / (1 + u^2)' },
};

/** Figures 4 and 5. The paper slices the unit ball, not the domain. */
export async function solid(): Promise<Figures> {
  const problem = await asInThePaper('solid', 'ball3d');
  const options = { ...upward(1, 20), reference: 25 };
  const physical = await study(pipeline, problem, options);
  const literal = await study(pipeline, { ...problem, ...IN_BALL_COORDINATES }, options);
  const onBall = new DomainFunction(await pipeline.domain({ ball: 1 }), literal.solution.polynomial);
  const pictures = {
    'solid-errors': compare({
      'f in physical coordinates': physical,
      "f in the ball's coordinates": literal,
    }),
    'solid-slices': plotSolution(onBall, { label: 'ũ' }),
  };
  return {
    pictures,
    studies: { '3D, physical coordinates': physical, "3D, the ball's coordinates": literal },
  };
}

/** Figure 6. */
export async function neumann(): Promise<Figures> {
  const result = await study(pipeline, await asInThePaper('neumann'), { ...upward(1, 18), exact: 'v' });
  return { pictures: { neumann: surfaceAndErrors(result) }, studies: { Neumann: result } };
}

function surfaceAndErrors(result: Study): string {
  return arrange([plotSurface(result.solution), plotErrors(result)]);
}

function compare(studies: Record<string, Study>): string {
  return plotChart({
    x: { label: 'degree n', integer: true },
    y: { label: 'maximum error', log: true },
    series: Object.entries(studies).map(([label, { rows }]) => ({
      label,
      markers: true,
      points: rows.map(({ degree, error }) => [degree, error]),
    })),
  });
}
