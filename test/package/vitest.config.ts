import { defineConfig } from 'vitest/config';

// No aliases here: these tests see only what an install gives a user.
export default defineConfig({
  test: { include: ['test/package/*.test.ts'], testTimeout: 300_000, hookTimeout: 300_000 },
});
