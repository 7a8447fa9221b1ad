import { defineConfig } from 'vitest/config';
import { alias } from '../../vitest.config.js';

export default defineConfig({
  resolve: { alias },
  test: { include: ['test/{core,rx,storage,toolkit}/*.test.ts'], isolate: false, testTimeout: 20_000 },
});
