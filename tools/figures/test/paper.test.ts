import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fisher, neumann, planar } from '../paper.js';

const page = readFileSync(new URL('../../../docs/paper.md', import.meta.url), 'utf8').split('\n');

// The 3D figures take too long for this; examples/paper.test.ts solves their problem.
test.each([planar, fisher, neumann])('docs/paper.md shows the errors and pictures of %o', async (draw) => {
  const { studies, pictures } = await draw();
  for (const [name, { rows }] of Object.entries(studies)) {
    const [, , degree, , ours] = page.find((line) => line.startsWith(`| ${name}  `)).split('|');
    expect(rows.at(-1).degree).toBe(Number(degree));
    expect(Math.abs(rows.at(-1).error / Number(ours) - 1)).toBeLessThan(0.1);
  }
  for (const name of Object.keys(pictures)) expect(page.join()).toContain(`(figures/${name}.svg)`);
});
