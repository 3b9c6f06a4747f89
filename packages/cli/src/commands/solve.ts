import type { Command } from 'commander';
import { formatProgress } from '../format.js';
import { initialOption, problemCommand, withJob, type ProblemOptions } from '../job.js';
import { solutionOutputs } from '../outputs/index.js';
import { addOutputs, planOutputs } from '../outputs/output.js';
import { checkPlotOptions } from '../outputs/plot.js';
import { reportStatus, summaryData, summaryText } from '../summary.js';
import type { Terminal } from '../terminal.js';

interface SolveFlags extends ProblemOptions {
  readonly coefficients?: boolean;
}

const EXAMPLE = `
Example: -Lap u = k exp(u) on the unit disk, with u = 0 on its edge. Save this as bratu.yaml:

  parameters: { k: 1 }
  domain: { disk: 1 }
  equation:
    f: k * exp(u)
  probes: [[0, 0]]

and run: ellipsa solve bratu.yaml --set k=1.5

The exit status is 0 on success, 2 for bad input, and 3 if the result is unresolved or diverged.`;

export function solveCommand(terminal: Terminal): Command {
  const command = problemCommand('solve')
    .description('solve a problem, and print the result with its error estimate')
    .option('--coefficients', 'also print the coefficients in the chosen basis')
    .addOption(initialOption())
    .addHelpText('after', EXAMPLE);
  return addOutputs(command, solutionOutputs).action((path: string, options: SolveFlags) =>
    withJob(path, options, async (job) => {
      const writeOutputs = planOutputs(solutionOutputs, options, job, terminal);
      const prepared = await job.pipeline.prepare(job.problem, {
        onProgress: (progress) => terminal.progress(formatProgress(progress)),
      });
      await checkPlotOptions(options, prepared.domain);
      const solution = await prepared.solve();
      const coefficients = options.coefficients ? solution.coefficients : undefined;
      if (options.json) terminal.printJson({ ...summaryData(solution), coefficients });
      else
        terminal.print(
          summaryText(solution) + (coefficients ? `\n\ncoefficients\n${coefficients.join('\n')}` : ''),
        );
      reportStatus(solution, terminal);
      await writeOutputs(solution);
    }),
  );
}
