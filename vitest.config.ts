import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

const DESKTOP = 'test/main/**/*.test.ts'

export default defineConfig({
  test: {
    // Many tests mostly wait for a process or a browser, so even two cores have room for two.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'node', include: ['test/**/*.test.ts'], exclude: [DESKTOP] } },
      // A project of its own, so that only these tests wait for Electron to be fetched.
      { extends: true, test: { name: 'desktop', include: [DESKTOP], globalSetup: 'test/main/support/set-up.ts' } },
    ],
  },
})
