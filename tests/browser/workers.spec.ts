// Long work: Cancel, the budget, late answers and further workers.

import { App, expect, test } from "./support/index.js";
import { holdJobs, options } from "./support/results.js";

/** A number as a word over a, b and c. */
function word(number: number, length: number): string[] {
  return Array.from({ length }, (_, place) => "abc".charAt(Math.floor(number / 3 ** place) % 3));
}

// Many parallel branches with the same labels: no budget is enough.
const branches = Array.from({ length: 30 }, (_, index) => word(index * 7 + 5, 5));
const HARD_MODEL = `+( ${branches.map((branch) => `->( ${branch.join(", ")} )`).join(", ")} )`;
const HARD_TRACE = [..."c".repeat(50), ..."b".repeat(50), ..."a".repeat(50)].join(", ");

/** So many traces of one event that the example lacks. Each costs 6. */
function strangers(traces: number): string {
  return `[${Array.from({ length: traces }, (_, index) => `<'z${String(index)}'>`).join(", ")}]`;
}

test("a hard trace runs out of budget while the others carry on", async ({ app, page }) => {
  await app.type(HARD_MODEL, `${HARD_TRACE}\n<>`);
  const rows = options(page, "variant-list");
  await expect(rows.last()).toHaveAccessibleName(/cost 150, 1 skip alignment/);
  const message = page.getByTestId("out-of-budget");
  await expect(message).toContainText("no exact answer within the budget", { timeout: 150_000 });
  await expect(app.summary).toContainText("1 variant ran out of budget", { timeout: 150_000 });
  await expect(app.summary).not.toHaveAttribute("data-cost");
  await expect(app.result).not.toHaveAttribute("data-cost");

  await message.getByRole("button", { name: "4 times the budget" }).click();
  await expect(app.summary).toContainText("1 of 2 variants");
  // Both workers are now deep in a search, and must give way.
  await app.traces.fill("z");
  await app.expectResult(151, 1);
  await app.expectLog({ cost: 151 });
});

test("Cancel stops the log, and Continue finishes it", async ({ app, page }) => {
  const jobs = await holdJobs(page, "align variants", 1);
  await app.traces.fill(strangers(260));
  await expect(app.summary).toContainText("256 of 260 variants");
  await app.summary.getByRole("button", { name: "Cancel" }).click();
  await expect(app.summary).toContainText("Cancelled. 256 of 260 variants aligned.");
  await jobs.release();
  await expect(app.summary).not.toHaveAttribute("data-cost");
  await app.button("Continue").click();
  await app.expectLog({ cost: 260 * 6 });
});

test("Cancel stops one trace, and an old answer never replaces a newer one", async ({ app, page }) => {
  const jobs = await holdJobs(page, "inspect trace");
  await app.traces.fill("a");
  await page.getByRole("region", { name: "Result" }).getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText("Aligning this trace was cancelled.")).toBeVisible();
  await app.button("Try again").click();

  const costs = await app.result.evaluateHandle((result: HTMLElement) => {
    const seen = new Set<string>();
    new MutationObserver(() => seen.add(result.dataset.cost ?? "none")).observe(result, { attributes: true });
    return seen;
  });
  await app.traces.fill("a, b");
  await app.traces.fill("a, b, d");
  await jobs.release();
  await app.expectResult(3, 1);
  expect(await costs.evaluate((seen) => [...seen])).toEqual(["3"]);
});

test("more workers join long work, and the totals stay exact", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 8 }));
  const app = await App.open(page);
  await app.expectLog({ cost: 5 });
  const jobs = await holdJobs(page, "align variants");
  await app.traces.fill(strangers(900));
  // A worker takes one job at a time.
  await expect.poll(jobs.count).toBe(3);
  await jobs.release();
  await app.expectLog({ variants: 900, cost: 900 * 6 });
});

test("a worker's panic is reported with its cause, and the page recovers", async ({ app, page }) => {
  await app.expectLog({ cost: 5 });
  // No input is known to cause a panic, so one job is given a model that the page never sends.
  await page.evaluate(() => {
    const post = Reflect.get(Worker.prototype, "postMessage") as (message: unknown, transfer: unknown) => void;
    Worker.prototype.postMessage = function (message: unknown, transfer: unknown) {
      const [kind, job] = Array.isArray(message) ? (message as [string, { model: { text: string } }]) : [];
      if (kind === "inspect trace" && job) {
        job.model.text = "->(";
        Worker.prototype.postMessage = post;
      }
      post.call(this, message, transfer);
    };
  });
  await app.traces.fill("a, b, d");
  const message = page.getByText("a fault of its own");
  await expect(message).toContainText(/printed trees can be read.*worker\/mod\.rs, line \d+/);
  await app.button("Try again").click();
  await app.expectResult(3, 1);
  await expect(message).toBeHidden();
});
