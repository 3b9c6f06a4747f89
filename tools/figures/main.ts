// `npm run figures [FOLDER]` redraws the pictures of the manual, and prints the errors in docs/paper.md.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gallery } from './gallery.js';
import { fisher, neumann, planar, solid } from './paper.js';

const [folder = 'docs/figures'] = process.argv.slice(2);
mkdirSync(folder, { recursive: true });

for (const draw of [planar, fisher, solid, neumann, gallery]) {
  const { pictures, studies } = await draw();
  for (const [name, { rows, reference }] of Object.entries(studies)) {
    const { degree, error } = rows[rows.length - 1];
    console.log(
      `${name}: the maximum error at n = ${degree} is ${error.toExponential(1)} (reference: ${reference})`,
    );
  }
  for (const [name, svg] of Object.entries(pictures)) {
    const path = join(folder, `${name}.svg`);
    writeFileSync(path, svg);
    console.log(`  wrote ${path}`);
  }
}
