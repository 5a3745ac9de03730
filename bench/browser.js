// Times the built app in Chromium. Reads a request from standard input and answers on standard output.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

import { chromium } from "@playwright/test";

import { launchOptions } from "../tests/browser/support/chromium.js";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {{ tree: string, log: unknown }} Pair */
/** @typedef {{ seconds: number, cost: number }} Timing */

const APP = "dist/skipalign.html";
const RELEASED_APP = process.env.RELEASED_APP ?? "";
const RUNS = 5;
const request = /** @type {{ data: string, pairs: Pair[] }} */ (await json(process.stdin));

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
/** @param {number} time */
const milliseconds = (time) => `${time.toFixed(0)} ms`;

/**
 * Runs some work on the app in a browser of its own.
 * @template T
 * @param {(page: Page, startUp: number) => Promise<T>} work
 * @param {string} app
 */
async function withApp(work, app = APP) {
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    page.setDefaultTimeout(120_000);
    await page.goto(pathToFileURL(app).href, { waitUntil: "commit" });
    const drawn = await page.waitForFunction(() => document.querySelector("[data-mark~=sync]") && performance.now());
    return await work(page, Number(await drawn.jsonValue()));
  } finally {
    await browser.close();
  }
}

/**
 * @template T
 * @param {() => Promise<T>} run
 */
async function repeated(run) {
  /** @type {T[]} */
  const results = [];
  while (results.length < RUNS) results.push(await run());
  return results;
}

/** @param {Page} page */
async function timePairs(page) {
  const worker = await page.evaluateHandle(() => {
    return /** @type {{ spawnWorker: () => Worker }} */ (/** @type {unknown} */ (globalThis)).spawnWorker();
  });
  const timings = [];
  for (const { tree, log } of request.pairs) {
    const job = { model: { text: tree, costs: {}, groups: [] }, log };
    const runs = await repeated(() =>
      worker.evaluate((target, body) => {
        target.postMessage(["time variants", body]);
        return /** @type {Promise<Timing>} */ (
          new Promise((resolve, reject) => {
            /** @type {unknown} */
            let timing;
            target.onmessage = (/** @type {MessageEvent<[string, unknown]>} */ { data: [kind, said] }) => {
              if (kind === "update") timing = said;
              else if (kind === "done") resolve(/** @type {Timing} */ (timing));
              else reject(new Error(String(said)));
            };
          })
        );
      }, job),
    );
    timings.push({ seconds: median(runs.map((run) => run.seconds)), cost: runs[0]?.cost });
  }
  return timings;
}

/**
 * From an edit of the traces to the end of the frame that shows the new cost.
 * @param {Page} page
 * @param {string} trace
 */
async function timeKeystrokes(page, trace) {
  const times = [];
  for (let extra = 0; extra < 16; extra++) {
    const time = await page.getByTestId("traces-input").evaluate(
      async (/** @type {HTMLTextAreaElement} */ input, text) => {
        const cost = () => document.querySelector("[data-testid=result]")?.getAttribute("data-cost");
        const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        const [before, started] = [cost(), performance.now()];
        input.value = text;
        input.dispatchEvent(new InputEvent("input", { bubbles: true }));
        await new Promise((resolve) => {
          const observer = new MutationObserver(() => {
            if (!cost() || cost() === before) return;
            observer.disconnect();
            resolve(undefined);
          });
          observer.observe(document.body, { subtree: true, attributes: true, childList: true });
        });
        await frame();
        return performance.now() - started;
      },
      `${trace}${", z".repeat(extra + 1)}`,
    );
    times.push(time);
    await page.waitForTimeout(100);
  }
  return `${milliseconds(median(times))}, at worst ${milliseconds(Math.max(...times))}`;
}

/**
 * The page's own processes' memory in megabytes, by a field of Linux's /proc.
 * @param {Page} page
 * @param {"VmRSS" | "VmHWM"} field
 */
async function rendererMemory(page, field) {
  const session = await page.context().browser()?.newBrowserCDPSession();
  const renderers = (await session?.send("SystemInfo.getProcessInfo"))?.processInfo ?? [];
  const sizes = renderers
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${String(id)}/status`, "utf8")));
  return (Math.max(...sizes.map((size) => Number(size?.[1]))) * 1024) / 1e6;
}

/**
 * Opens a log with a model, and waits until every variant is aligned.
 * @param {Page} page
 * @param {string} model
 */
async function timeImport(page, model) {
  const files = [`logs/${model.split(".")[0] ?? ""}.xes.gz`, `models/${model}`].map((file) => join(request.data, file));
  const memory = await rendererMemory(page, "VmRSS");
  const tasks = await page.evaluateHandle(() => {
    /** @type {number[]} */
    const durations = [];
    new PerformanceObserver((list) => durations.push(...list.getEntries().map((task) => task.duration))).observe({
      type: "longtask",
    });
    return durations;
  });
  const started = performance.now();
  await page.getByTestId("file-input").setInputFiles(files);
  await page.waitForFunction(() =>
    document.querySelector("[data-testid=log-summary][data-cost]:not([data-cases='1'])"),
  );
  const time = performance.now() - started;
  await page.waitForTimeout(300);
  const task = Math.max(0, ...(await tasks.jsonValue()));
  return { time, task, memory: (await rendererMemory(page, "VmHWM")) - memory };
}

/** @param {Awaited<ReturnType<typeof timeImport>>[]} runs */
function describeImports(runs) {
  const task = Math.max(...runs.map((run) => run.task));
  const [time, memory] = [median(runs.map((run) => run.time)), median(runs.map((run) => run.memory))];
  const longest = task > 0 ? milliseconds(task) : "under 50 ms";
  return `${(time / 1000).toFixed(2)} s, ${memory.toFixed(0)} MB more memory, longest main-thread task ${longest}`;
}

/**
 * Rows for this page and the released one, which take turns, so that the machine's drift touches both.
 * @template T
 * @param {string} name
 * @param {(page: Page, startUp: number) => Promise<T>} work
 * @param {(runs: T[]) => string} describe
 */
async function besideTheRelease(name, work, describe) {
  const runs = await repeated(async () => ({ now: await withApp(work), released: await withApp(work, RELEASED_APP) }));
  return [
    [name, describe(runs.map((run) => run.now))],
    ["the same in the release", describe(runs.map((run) => run.released))],
  ];
}

/** @param {string} pair */
const importRows = (pair) =>
  besideTheRelease(`opening and aligning ${pair}`, (page) => timeImport(page, `${pair}.pt`), describeImports);

/** @param {Page} page */
async function timeSepsisKeystrokes(page) {
  await page.getByTestId("file-input").setInputFiles(join(request.data, "models/sepsis.prom-imf.ptml"));
  await page.getByTestId("diagram").getByText("CRP").first().waitFor();
  const start = "ER Registration, ER Triage, ER Sepsis Triage, CRP, LacticAcid, Leucocytes, IV Liquid, IV Antibiotics";
  await page.getByTestId("traces-input").fill(start);
  await page.waitForTimeout(300);
  return timeKeystrokes(page, `${start}, Admission NC, CRP, Leucocytes, Release A, ER Triage, ER Triage`);
}

/** @param {Page} page */
async function timeMining(page) {
  const started = performance.now();
  await page.getByTestId("file-input").setInputFiles(join(request.data, "logs/sepsis.xes.gz"));
  await page.waitForFunction(() => document.querySelector("[data-testid=diagram]")?.textContent.includes("CRP"));
  return performance.now() - started;
}

const answer = {
  pairs: await withApp(timePairs),
  page: [
    ["the single file, gzipped", `${(gzipSync(readFileSync(APP)).length / 1000).toFixed(0)} kB`],
    ...(await besideTheRelease(
      "start to the example drawn",
      (_, at) => Promise.resolve(at),
      (times) => milliseconds(median(times)),
    )),
    ["keystroke to redrawn result, the example", await withApp((page) => timeKeystrokes(page, "a, c, g"))],
    ["keystroke to redrawn result, sepsis.prom-imf", await withApp(timeSepsisKeystrokes)],
    [
      "opening and mining Sepsis, until its tree is drawn",
      milliseconds(median(await repeated(() => withApp(timeMining)))),
    ],
    ...(await importRows("road-fines.inductive")),
    ...(await importRows("bpi2012.inductive")),
  ],
};
console.log(JSON.stringify(answer));
