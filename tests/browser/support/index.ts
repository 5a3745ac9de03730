// What every spec imports. A test fails if a page logs an error or asks another origin for anything.

import { existsSync } from "node:fs";
import { resolve } from "node:path";

import { test as base, expect } from "@playwright/test";

import { App } from "./app.js";
import { serve } from "./server.js";

export { App, expect };

const root = resolve(import.meta.dirname, "../../..");
export const dist = resolve(root, "dist");

/** The path of a file in tests/fixtures. */
export function fixture(name: string): string {
  return resolve(root, "tests/fixtures", name);
}

/** The path of a public data file. Call it inside a test, which is skipped if the data is absent. */
export function data(name: string): string {
  const folder = resolve(root, process.env.SKIPALIGN_DATA ?? "../shared/data");
  test.skip(!existsSync(folder), `the public data is not in ${folder}`);
  return resolve(folder, name);
}

interface Fixtures {
  /** The app, opened on its example. */
  app: App;
  /** What went wrong in any page so far. A test that expects an error takes it out. */
  problems: string[];
}

export const test = base.extend<Fixtures, { site: string }>({
  site: [
    async ({}, use) => {
      const server = await serve(dist);
      await use(server.url);
      server.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site),
  problems: [
    async ({ context }, use) => {
      const problems: string[] = [];
      context.on("weberror", (error) => problems.push(String(error.error())));
      context.on("console", (message) => {
        if (message.type() === "error") problems.push(`${message.text()} (${message.location().url})`);
      });
      context.on("request", (request) => {
        const { protocol, hostname } = new URL(request.url());
        if (protocol.startsWith("http") && hostname !== "127.0.0.1") problems.push(`asked for ${request.url()}`);
      });
      await use(problems);
      expect(problems, "errors in the console").toEqual([]);
    },
    { auto: true },
  ],
  app: async ({ page }, use) => {
    await use(await App.open(page));
  },
});
