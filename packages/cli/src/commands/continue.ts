import { writeFileAtomic } from '@ellipsa/problem-files/node';
import type { Command } from 'commander';
import { branchText, tabulator, type Row } from '../branch-table.js';
import { initialOption, problemCommand, withJob, type ProblemOptions } from '../job.js';
import { finiteNumber, positiveInteger } from '../options.js';
import { branchCsv, branchOutputs } from '../outputs/branch.js';
import { addOutputs, planOutputs } from '../outputs/output.js';
import { reportStatus } from '../summary.js';
import type { Terminal } from '../terminal.js';

interface ContinueFlags extends ProblemOptions {
  readonly parameter: string;
  readonly to: number;
  readonly folds?: number;
  readonly maxPoints?: number;
  readonly export?: string[];
}

const EXAMPLE = `
Example: find the largest k for which -Lap u = k exp(u) has a solution. Save this as bratu.yaml:

  parameters: { k: 0 }
  domain: { disk: 1 }
  equation:
    f: k * exp(u)

and run: ellipsa continue bratu.yaml --parameter k --to 10 --folds 1 --plot branch.svg

A run that fails or is interrupted still prints and writes the points that it found.`;

export function continueCommand(terminal: Terminal): Command {
  const command = problemCommand('continue')
    .description('follow a branch of solutions in a parameter, with its folds and stability')
    .requiredOption('--parameter <name>', 'the parameter to vary, from its value in the file')
    .requiredOption('--to <value>', 'the value to go towards', finiteNumber)
    .option('--folds <K>', 'stop at the K-th fold', positiveInteger)
    .option('--max-points <count>', 'stop after this many points (default: 500)', positiveInteger)
    .addOption(initialOption())
    .addHelpText('after', EXAMPLE);
  return addOutputs(command, branchOutputs).action((path: string, options: ContinueFlags) =>
    withJob(path, options, async (job) => {
      const writeOutputs = planOutputs(branchOutputs, options, job, terminal);
      const { parameter, to, folds, maxPoints } = options;
      const { continuation } = await import('@ellipsa/analysis');
      const { csvTable } = await import('@ellipsa/export');
      const tabulate = tabulator(parameter);
      const branch = await continuation(job.pipeline, job.problem, {
        parameter,
        to,
        folds,
        maxPoints,
        signal: terminal.catchInterrupt(),
        onProgress(found) {
          const [last] = found.points.slice(-1);
          terminal.progress(
            `point ${found.points.length}, ${parameter} = ${last.parameter.toPrecision(6)}, degree ${last.degree}`,
          );
          // A kill that cannot be caught must not lose the points either.
          for (const file of options.export ?? [])
            writeFileAtomic(file, csvTable(...branchCsv(tabulate(found))));
        },
      });

      const table = tabulate(branch);
      const { status, end, tolerance, warnings } = branch;
      const only = (kind: Row['kind']): Row[] => table.rows.filter((row) => row.kind === kind);
      const lists = { points: only('point'), folds: only('fold'), changes: only('change') };
      if (options.json) terminal.printJson({ status, end, tolerance, ...lists, warnings });
      else terminal.print(branchText(table, branch));
      reportStatus(branch, terminal);
      if (table.rows.length) await writeOutputs(table);
    }),
  );
}
