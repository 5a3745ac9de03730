// Takes a screenshot of the app that scripts/build has built.

import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";

import { chromium } from "@playwright/test";

import { launchOptions } from "../tests/browser/support/chromium.js";

const USAGE = `Usage: node scripts/screenshot.js OUT.png [--size 1280x800]... [--scale 2] [--dark]
         [--model TEXT] [--traces TEXT] [--open FILE]... [--click SELECTOR]... [--wait MS]
With several sizes, each file's name gains its width.`;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    size: { type: "string", multiple: true, default: ["1280x800"] },
    scale: { type: "string", default: "1" },
    dark: { type: "boolean" },
    model: { type: "string" },
    traces: { type: "string" },
    open: { type: "string", multiple: true },
    click: { type: "string", multiple: true, default: [] },
    wait: { type: "string", default: "1000" },
  },
});
const [out] = positionals;
if (!out) {
  console.error(USAGE);
  process.exit(2);
}

const browser = await chromium.launch(launchOptions());
try {
  const colorScheme = options.dark ? "dark" : "light";
  for (const size of options.size) {
    const [width = 1280, height = 800] = size.split("x").map(Number);
    const deviceScaleFactor = Number(options.scale);
    const page = await browser.newPage({ viewport: { width, height }, colorScheme, deviceScaleFactor });
    page.on("pageerror", console.error).on("console", (message) => {
      console.error(message.text());
    });
    await page.goto(pathToFileURL("dist/skipalign.html").href);
    await page.getByTestId("model-input").waitFor();
    if (options.model) await page.getByTestId("model-input").fill(options.model);
    if (options.traces) await page.getByTestId("traces-input").fill(options.traces);
    if (options.open) await page.getByTestId("file-input").setInputFiles(options.open);
    for (const selector of options.click) await page.locator(selector).first().click();
    await page.waitForTimeout(Number(options.wait));
    await page.screenshot({ path: options.size.length > 1 ? out.replace(/\.png$/, `-${String(width)}.png`) : out });
    await page.close();
  }
} finally {
  await browser.close();
}
