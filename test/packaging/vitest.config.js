import { defineConfig } from 'vitest/config';

// These install packed tarballs into folders outside the repository, so they need the npm registry and a build.
export default defineConfig({
  test: {
    include: ['test/packaging/*.test.ts'],
    globalSetup: ['test/packaging/pack.ts'],
    fileParallelism: false,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
