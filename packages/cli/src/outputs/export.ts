import type { Output } from './output.js';

export const exportOutput: Output = {
  flag: 'export',
  description: 'write values and gradients over the domain, for ParaView or a spreadsheet',
  extensions: ['.vtu', '.csv'],
  async render(u, { extension }) {
    const { toCsv, toVtu } = await import('@ellipsa/export');
    return extension === '.vtu' ? toVtu(u) : toCsv(u);
  },
};
