import { basename } from 'node:path';
import type { PageTable } from '@ellipsa/plots';
import type { OutputRequest } from './output.js';

export const PICTURE_EXTENSIONS = ['.png', '.svg', '.html'];

/** A picture in the format that the file's name asks for. Only a page shows the tables and warnings. */
export async function pictureFile(
  svg: string,
  { extension, job }: OutputRequest,
  tables: readonly PageTable[] = [],
  warnings: readonly string[] = [],
): Promise<string | Uint8Array> {
  if (extension === '.png') return (await import('@ellipsa/plots/node')).toPng(svg);
  if (extension === '.svg') return svg;
  return (await import('@ellipsa/plots')).htmlPage({
    title: basename(job.name),
    pictures: [svg],
    tables,
    warnings,
  });
}
