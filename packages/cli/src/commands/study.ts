import type { Study } from '@ellipsa/analysis';
import { InvalidArgumentError, type Command } from 'commander';
import { formatError, formatProgress, formatTable } from '../format.js';
import { initialOption, problemCommand, withJob, type ProblemOptions } from '../job.js';
import { positiveInteger } from '../options.js';
import { addOutputs, planOutputs, type Output } from '../outputs/output.js';
import { PICTURE_EXTENSIONS, pictureFile } from '../outputs/picture.js';
import { EXIT, type Terminal } from '../terminal.js';

interface StudyFlags extends ProblemOptions {
  readonly degrees: number[];
  readonly reference?: number;
  readonly exact?: string;
  readonly upward?: boolean;
}

const EXAMPLE = `
Examples:
  ellipsa study problem.yaml --degrees 5..20 --reference 25 --plot errors.png
  ellipsa study problem.yaml --degrees 4..40:4 --exact "sin(x) * exp(y)"`;

const HEADINGS = ['degree', 'unknowns', 'max error', 'relative', 'estimate'];
const FIELDS = ['degree', 'unknowns', 'status', 'error', 'relativeError', 'errorEstimate'] as const;

const OUTPUTS: readonly Output<Study>[] = [
  {
    flag: 'plot',
    description: 'draw the error against the degree',
    extensions: PICTURE_EXTENSIONS,
    async render(result, request) {
      const { plotErrors } = await import('@ellipsa/plots');
      const table = { heading: caption(result), names: HEADINGS, rows: cells(result) };
      return pictureFile(
        plotErrors(result),
        request,
        [table],
        result.warnings.map(({ message }) => message),
      );
    },
  },
  {
    flag: 'export',
    description: 'write the table',
    extensions: ['.csv'],
    render: async ({ rows }) =>
      (await import('@ellipsa/export')).csvTable(
        FIELDS,
        rows.map((row) => FIELDS.map((field) => row[field])),
      ),
  },
];

export function studyCommand(terminal: Terminal): Command {
  const command = problemCommand('study')
    .description('tabulate and plot the maximum error against the degree')
    .requiredOption('--degrees <list>', 'such as 5..20, or 4..40:4 in steps of 4, or 8,16,32', readDegrees)
    .option('--reference <degree>', 'compare with the solution of this higher degree', positiveInteger)
    .option('--exact <expression>', 'compare with this exact solution instead')
    .option('--upward', 'start each degree from the one below, not from the one above')
    .addOption(initialOption())
    .addHelpText('after', EXAMPLE);
  return addOutputs(command, OUTPUTS).action((path: string, options: StudyFlags) =>
    withJob(path, options, async (job) => {
      const writeOutputs = planOutputs(OUTPUTS, options, job, terminal);
      const { study } = await import('@ellipsa/analysis');
      const { degrees, reference, exact, upward } = options;
      const result = await study(job.pipeline, job.problem, {
        degrees,
        reference,
        exact,
        upward,
        onProgress: (progress) => terminal.progress(formatProgress(progress)),
      });
      const { rows, solution, warnings } = result;
      if (options.json) terminal.printJson({ reference: result.reference, rows, warnings });
      else terminal.print(`${caption(result)}\n\n${formatTable([HEADINGS, ...cells(result)])}`);
      for (const { message } of warnings) terminal.warn(message);
      if ([solution, ...rows].some(({ status }) => status === 'diverged'))
        terminal.status = EXIT.notConverged;
      await writeOutputs(result);
    }),
  );
}

function caption({ reference }: Study): string {
  return `Errors against ${reference === 'exact' ? 'the exact solution' : `the solution of degree ${reference}`}`;
}

function cells({ rows }: Study): string[][] {
  return rows.map(({ degree, unknowns, status, error, relativeError, errorEstimate }) => [
    String(degree),
    String(unknowns),
    ...(status === 'diverged' ? [status] : [error, relativeError, errorEstimate].map(formatError)),
  ]);
}

function readDegrees(text: string): number[] {
  return text.split(',').flatMap((part) => {
    const match = /^\s*(\d{1,4})\s*(?:(?:\.{2,3}|[-–…])\s*(\d{1,4})\s*(?::\s*(\d{1,4})\s*)?)?$/.exec(part);
    const [first, last = first, step = 1] = (match ?? []).slice(1).filter(Boolean).map(Number);
    if (!(first <= last && step > 0)) {
      throw new InvalidArgumentError(
        'Give a rising range such as 5..20, with a step as in 4..40:4, or a list such as 8,16,32.',
      );
    }
    return Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, k) => first + k * step);
  });
}
