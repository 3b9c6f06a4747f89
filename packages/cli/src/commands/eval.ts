import { EllipsaError, formatPoint, type Point, type Solution } from '@ellipsa/core';
import { readPoints } from '@ellipsa/problem-files/node';
import { Command, Option } from 'commander';
import { finiteNumber, jsonOption } from '../options.js';
import { exportOutput } from '../outputs/export.js';
import { addOutputs, planOutputs } from '../outputs/output.js';
import { checkPlotOptions, plotOutput } from '../outputs/plot.js';
import { readSolution } from '../read-solution.js';
import { reportStatus, summaryData, summaryText } from '../summary.js';
import type { Terminal } from '../terminal.js';

interface EvalFlags {
  readonly at?: readonly Point[];
  readonly json?: boolean;
}

const OUTPUTS = [plotOutput, exportOutput];

const EXAMPLE = `
Example:
  ellipsa solve problem.yaml --save u.json
  ellipsa eval u.json points.csv > values.csv

It prints CSV: each point, u and its gradient, which are empty outside the domain.
Without points, it prints the solution's summary.`;

export function evalCommand(terminal: Terminal): Command {
  const at = new Option('--at <x,y>', 'evaluate at this point too').argParser(
    (text, earlier: Point[] = []) => [
      ...earlier,
      text
        .replace(/[()[\]]/g, '')
        .split(',')
        .map(finiteNumber),
    ],
  );
  const command = new Command('eval')
    .description('evaluate, draw or export a saved solution')
    .argument('<solution>', 'a file that --save wrote')
    .argument('[points]', 'a CSV with a point on each row, or - for standard input')
    .addOption(at)
    .addOption(jsonOption())
    .addHelpText('after', EXAMPLE);
  return addOutputs(command, OUTPUTS).action(
    async (path: string, table: string | undefined, options: EvalFlags) => {
      const inputs = [path, table ?? '-'].filter((input) => input !== '-');
      const writeOutputs = planOutputs(OUTPUTS, options, { name: path, inputs }, terminal);
      const solution = await readSolution(path);
      const { dimension } = solution.domain;
      const misfit = options.at?.find(({ length }) => length !== dimension);
      if (misfit)
        throw new EllipsaError(
          'dimension',
          `--at ${misfit}: a point of this domain has ${dimension} coordinates.`,
        );
      await checkPlotOptions(options, solution.domain);
      const points = [...(table ? readPoints(table, dimension) : []), ...(options.at ?? [])];
      if (points.length) await printValues(solution, points, options, terminal);
      else if (options.json) terminal.printJson(summaryData(solution));
      else terminal.print(summaryText(solution));
      reportStatus(solution, terminal);
      await writeOutputs(solution);
    },
  );
}

async function printValues(
  solution: Solution,
  points: readonly Point[],
  { json }: EvalFlags,
  terminal: Terminal,
): Promise<void> {
  const { status, errorEstimate, domain } = solution;
  const axes = ['x', 'y', 'z'].slice(0, domain.dimension);
  const { values, gradient } = solution.sample(
    axes.map((_, i) => Float64Array.from(points, (point) => point[i])),
  );
  const slopeAt = (p: number): number[] => gradient.map((axis) => axis[p]);
  if (json) {
    const probes = points.map((point, p) => ({
      point,
      value: values[p],
      gradient: Number.isNaN(values[p]) ? null : slopeAt(p),
    }));
    terminal.printJson({ status, errorEstimate, probes });
  } else {
    const { csvTable } = await import('@ellipsa/export');
    const rows = points.map((point, p) => [...point, values[p], ...slopeAt(p)]);
    terminal.print(csvTable([...axes, 'u', ...axes.map((axis) => `u${axis}`)], rows).slice(0, -1));
  }
  const outside = points.filter((_, p) => Number.isNaN(values[p]));
  if (outside.length) {
    const first = formatPoint(outside[0], domain.diameter);
    terminal.warn(
      outside.length > 1
        ? `${outside.length} points are outside the domain, the first at ${first}.`
        : `The point ${first} is outside the domain.`,
    );
  }
}
