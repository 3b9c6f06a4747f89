import { defaultClientConditions, defineConfig } from 'vite';

// The browser enforces that the page loads only its own files and opens no connection. The worker is inlined, so
// it inherits this policy, and a new one can start with the server gone.
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  'worker-src blob:',
  'img-src blob: data:',
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

export default defineConfig({
  base: './',
  resolve: { conditions: ['ellipsa-source', ...defaultClientConditions] },
  build: { modulePreload: false, chunkSizeWarningLimit: 1000 },
  plugins: [
    {
      name: 'content-security-policy',
      // The development server needs a socket and inline styles.
      apply: 'build',
      transformIndexHtml: () => [
        { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY } },
      ],
    },
  ],
});
