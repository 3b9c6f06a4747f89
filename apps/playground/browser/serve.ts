import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';

/** Builds the page as users get it, and serves it on a free port of this machine. */
export default async function serve({ provide }) {
  const config = { root: fileURLToPath(new URL('..', import.meta.url)), logLevel: 'warn' as const };
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  provide('address', server.resolvedUrls!.local[0]);
  return () => server.close();
}
