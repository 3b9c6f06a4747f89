import type { EigenResult } from '@ellipsa/analysis';
import type { OptionValues } from 'commander';
import { exportOutput } from './export.js';
import type { Output } from './output.js';
import { pictureFile } from './picture.js';
import { plotOutput } from './plot.js';

/** A picture of more would be too large to read. */
export const MOST_PANELS = 36;

/** The files that `eigen` can write. They hold every eigenfunction, or those that `--mode` picks. */
export const modeOutputs: readonly Output<EigenResult>[] = [
  {
    ...plotOutput,
    description: 'draw the eigenfunctions side by side',
    async render({ eigenvalues, eigenfunctions, errors, warnings }, request) {
      const { options } = request;
      const pictures: string[] = [];
      for (const k of chosen(options, eigenvalues.length)) {
        const title = `mode ${k + 1}, eigenvalue ${Number(eigenvalues[k].toPrecision(7))}`;
        const panel = { ...request, extension: '.svg', options: { ...options, title } };
        pictures.push((await plotOutput.render(eigenfunctions[k], panel)) as string);
      }
      const { arrange } = await import('@ellipsa/plots');
      const columns = eigenfunctions[0].domain.dimension === 3 ? 2 : Math.ceil(Math.sqrt(pictures.length));
      const rows = eigenvalues.map((value, k) => [k + 1, String(value), errors[k].toExponential(1)]);
      return pictureFile(
        arrange(pictures, columns, { title: options.title }),
        request,
        [{ heading: 'Eigenvalues', names: ['mode', 'eigenvalue', 'error'], rows }],
        warnings.map(({ message }) => message),
      );
    },
  },
  {
    ...exportOutput,
    async render({ eigenfunctions }, { extension, options }) {
      const { toCsv, toVtu } = await import('@ellipsa/export');
      const named = chosen(options, eigenfunctions.length).map((k) => [`mode${k + 1}`, eigenfunctions[k]]);
      return (extension === '.vtu' ? toVtu : toCsv)(Object.fromEntries(named));
    },
  },
];

function chosen({ mode }: OptionValues, count: number): number[] {
  return mode ? (mode as number[]).map((k) => k - 1) : Array.from({ length: count }, (_, k) => k);
}
