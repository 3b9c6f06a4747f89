import type { Solution } from '@ellipsa/core';
import { saveSolution, toCsv, toVtu } from '@ellipsa/export';
import { htmlReport } from '@ellipsa/plots';
import type { ExportKind, View } from './messages.js';
import { figure } from './pictures.js';

const FORMATS: Record<ExportKind, { type: string; write(solution: Solution, view: View): string }> = {
  csv: { type: 'text/csv', write: (solution) => toCsv(solution) },
  vtu: { type: 'application/octet-stream', write: (solution) => toVtu(solution) },
  json: { type: 'application/json', write: (solution) => saveSolution(solution) },
  svg: { type: 'image/svg+xml', write: figure },
  html: { type: 'text/html', write: (solution) => htmlReport(solution) },
};

export function exportFile(solution: Solution, kind: ExportKind, view: View): { name: string; file: Blob } {
  const { type, write } = FORMATS[kind];
  return { name: `solution.${kind}`, file: new Blob([write(solution, view)], { type }) };
}
