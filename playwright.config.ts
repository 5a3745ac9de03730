import { availableParallelism } from "node:os";

import { defineConfig } from "@playwright/test";

import { launchOptions } from "./tests/browser/support/chromium.js";

export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  workers: process.env.CI ? Math.min(availableParallelism(), 4) : undefined,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  // These only end a test that hangs. Speed is the benchmarks' business.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    launchOptions: launchOptions(),
    viewport: { width: 1280, height: 800 },
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
    serviceWorkers: "block",
  },
});
