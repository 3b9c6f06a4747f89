import { element, escape } from '../svg/markup.js';

export interface Page {
  readonly title: string;
  /** Shown first, and set apart. */
  readonly warnings?: readonly string[];
  /** SVG from this package. Unlike all else here it is markup, and goes into the page as it is. */
  readonly pictures?: readonly string[];
  readonly tables?: readonly PageTable[];
}

export interface PageTable {
  readonly heading: string;
  /** Of the columns. */
  readonly names?: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
}

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 84rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.5rem; overflow-wrap: anywhere }
h2 { font-size: 1.05rem; margin: 0 0 .4rem }
.row { display: flex; flex-wrap: wrap; gap: 1.5rem 3rem; align-items: flex-start; margin: 1.5rem 0 }
section, figure { margin: 0; max-width: 100%; overflow-x: auto; break-inside: avoid }
figure > svg { max-width: 100%; height: auto }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { text-align: left; padding: .15rem 1.2rem .15rem 0; border-bottom: 1px solid #e2e2e2 }
.warning { border-left: 4px solid #d55e00; background: #fdf3ec; padding: .5rem .8rem }
`;

/** One HTML file that needs no other, runs no script and makes no request. */
export function htmlPage({ title, warnings = [], pictures = [], tables = [] }: Page): string {
  const policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    element('title', {}, escape(title)),
    element('style', {}, STYLE),
    element('h1', {}, escape(title)),
    ...warnings.map((warning) => element('p', { class: 'warning' }, escape(warning))),
    element('div', { class: 'row' }, tables.map(section).join('\n')),
    element('div', { class: 'row' }, pictures.map((svg) => element('figure', {}, svg)).join('\n')),
    '</html>\n',
  ].join('\n');
}

function section({ heading, names, rows }: PageTable): string {
  const row = (tag: string, cells: readonly (string | number)[]): string =>
    element('tr', {}, cells.map((cell) => element(tag, {}, escape(String(cell)))).join(''));
  const lines = [names ? row('th', names) : '', ...rows.map((cells) => row('td', cells))];
  return element('section', {}, element('h2', {}, escape(heading)), element('table', {}, lines.join('\n')));
}
