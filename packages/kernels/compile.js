// Compiles assembly/ and embeds the result in a source file, so that it loads synchronously on any host.
import { Buffer } from 'node:buffer';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

async function compile(...flags) {
  let binary;
  const { error, stderr } = await asc.main(
    [
      ...[here('assembly/index.ts'), '--outFile', 'kernels.wasm', '-O3', '--noAssert', '--runtime', 'stub'],
      ...['--importMemory', '--noExportMemory', '--enable', 'simd', ...flags],
    ],
    { writeFile: (_, contents) => void (binary = contents) },
  );
  if (error) throw new Error(stderr.toString() || error.message);
  return Buffer.from(binary).toString('base64');
}

const own = await compile();
const shared = await compile('--enable', 'threads', '--sharedMemory', '--maximumMemory', '65536');
writeFileSync(
  here('src/binary.generated.ts'),
  `export const forOwnMemory: string = '${own}';\nexport const forSharedMemory: string = '${shared}';\n`,
);
