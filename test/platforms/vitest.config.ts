import { defineConfig } from 'vitest/config';

// No aliases here: these tests run the built package.
export default defineConfig({
  test: { include: ['test/platforms/*.test.ts'], testTimeout: 60_000, hookTimeout: 120_000 },
});
