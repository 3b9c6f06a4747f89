import { defineConfig } from 'vitest/config';

// Tests import the packages' sources, through the export condition that each package.json lists first.
const conditions = ['ellipsa-source', 'node'];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: [
      '{packages,apps}/*/test/**/*.test.ts',
      'test/*.test.ts',
      'test/solver/*.test.ts',
      '{examples,tools}/**/*.test.ts',
    ],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
