import { checkOutputPath } from '@ellipsa/problem-files/node';
import { InvalidArgumentError, type Command } from 'commander';
import { formatTable } from '../format.js';
import { readGrid } from '../grid.js';
import { problemCommand, withJob, type ProblemOptions } from '../job.js';
import { resolveModule } from '../load-plugins.js';
import { positiveInteger, repeatable } from '../options.js';
import { EXIT, type Terminal } from '../terminal.js';

interface SweepFlags extends ProblemOptions {
  readonly grid?: string[];
  readonly cases?: string;
  readonly out?: string;
  readonly workers?: number;
  readonly shard?: [number, number];
}

const EXAMPLE = `
Example: solve for 21 values of k from 0 to 2, with each of three values of a.

  ellipsa sweep problem.yaml --grid k=0..2:21 --grid a=1,1.5,2 --out results.jsonl

Run it again after a kill, and it solves only the cases that results.jsonl lacks.
The exit status is 3 if any case did not converge.`;

export function sweepCommand(terminal: Terminal): Command {
  return problemCommand('sweep')
    .description('solve for many values of the parameters, on all cores')
    .addOption(repeatable('--grid <name=values>', 'values as 1,2,5 or FROM..TO:COUNT or FROM..TO:COUNT:log'))
    .option('--cases <file>', 'a CSV file with a column for each parameter and a row for each case')
    .option(
      '--out <file>',
      'append a JSON line for each case here, and resume from it (default: print the lines)',
    )
    .option('--workers <count>', 'how many threads (default: one for each core)', positiveInteger)
    .option('--shard <K/N>', 'solve only the K-th of N shares of the cases', readShard)
    .addHelpText('after', EXAMPLE)
    .action((path: string, options: SweepFlags) =>
      withJob(path, options, async ({ problem, inputs }) => {
        const { cases, out: output, workers, shard } = options;
        if (output !== undefined) checkOutputPath(output, inputs);
        const { sweep } = await import('@ellipsa/sweep');
        const { results, total, resumed } = await sweep(problem, {
          grid: readGrid(options.grid ?? []),
          cases,
          output,
          workers,
          shard,
          plugins: options.plugin?.map(resolveModule),
          signal: terminal.catchInterrupt(),
          onResult(result, progress) {
            if (output === undefined) terminal.print(JSON.stringify(result));
            terminal.progress(`${progress.done} of ${progress.total} cases`);
          },
        });

        const counts = { converged: 0, unresolved: 0, diverged: 0, failed: 0 };
        for (const { status } of results) counts[status]++;
        const summary = { cases: total, resumed, ...counts, remaining: total - results.length };
        if (output !== undefined) {
          if (options.json) terminal.printJson(summary);
          else
            terminal.print(formatTable(Object.entries(summary).map(([key, count]) => [key, String(count)])));
        }
        const first = results.find(({ status }) => status !== 'converged');
        if (first) {
          const cause = first.status === 'failed' ? first.error : first.warnings.at(-1);
          const values = Object.entries(first.parameters).map(([name, value]) => `${name} = ${value}`);
          terminal.warn(
            `${results.length - counts.converged} of ${total} cases did not converge. ` +
              `The first is case ${first.case}, with ${values.join(', ')}. ${cause?.message ?? ''}`,
          );
          terminal.status = EXIT.notConverged;
        }
        if (summary.remaining)
          terminal.note(`Interrupted.${output ? ' Run the same command to resume.' : ''}`);
      }),
    );
}

function readShard(text: string): [number, number] {
  const [, index, count] = /^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text) ?? [];
  if (!index) throw new InvalidArgumentError('Give K/N, such as 2/8 for the second of eight shares.');
  return [Number(index), Number(count)];
}
