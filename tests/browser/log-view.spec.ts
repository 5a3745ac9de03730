// The whole log: its figures, the heat map, the ranked tables and the variant list.

import { readFileSync } from "node:fs";

import { data, expect, test } from "./support/index.js";
import { holdJobs, labels, options, ranking } from "./support/results.js";

// Nodes: the optional x 1, a 4, b 5.
const MODEL = "->( X( tau, 'x' ), 'a', 'b' )";
const TRACES = "<a, b>^5\n<a>^3\n<b, a>^2\n<a, z, z, z, b>";

test("counts the cases in which each deviation is certain and possible", async ({ app, page }) => {
  await app.type(MODEL, TRACES);
  await app.expectLog({ cases: 11, variants: 4, cost: 10 });
  await expect(app.summary.getByRole("definition")).toHaveText(["0.773", "0.607", "5 (45%)", "10"]);
  await app.button("Whole log").click();
  await expect(page.getByTestId("log-headline")).toHaveText("Most often: b was skipped, certainly in 3 cases.");
  expect(await ranking(page, "findings")).toEqual([
    ["b was skipped", "3", "3"],
    ["z is not in the model", "1", "1"],
    ["a came at the wrong time", "0", "2"],
    ["b came at the wrong time", "0", "2"],
  ]);
  await app.button("Log moves").click();
  await expect
    .poll(() => ranking(page, "activities"))
    .toEqual([
      ["z", "1", "1"],
      ["a", "0", "2"],
      ["b", "0", "2"],
    ]);
  await app.button("Missing blocks").click();
  await expect
    .poll(() => ranking(page, "blocks"))
    .toEqual([
      ["b", "3", "5"],
      ["a", "0", "2"],
    ]);
  await expect(page.locator("[data-note='5']")).toHaveText("27–45%");
  await expect(page.getByTestId("only-in-log")).toHaveText("Only in the log: z");
  await expect(page.getByTestId("only-in-model")).toHaveText("Only in the model: x");

  await app.button("Silent skips").click();
  await expect.poll(() => ranking(page, "blocks")).toEqual([["The optional x", "11", "11"]]);
  await expect(page.locator("[data-note='1']")).toHaveText("100%");
  await expect(page.locator("[data-note='5']")).toHaveCount(0);
});

test("a block or a row filters the variants", async ({ app, page }) => {
  await app.type(MODEL, TRACES);
  await app.expectLog({ cost: 10 });
  await app.button("Whole log").click();
  await app.button("Missing blocks").click();
  await app.node(5).click();
  await expect(page.getByTestId("matches")).toHaveText("5 cases in 2 variants listed");
  await app.button("Log moves").click();
  await page.getByTestId("ranked-activities").getByRole("button", { name: "z" }).click();
  await expect(page.getByTestId("filter")).toHaveText("Where z has a log move, certain cases first");
  await app.expectAccessible();

  await options(page, "variant-list").click();
  await app.expectResult(3, 1);
  await expect(app.button("All")).toHaveAttribute("aria-pressed", "true");
  await app.button("Remove the filter").click();
  await expect(options(page, "variant-list")).toHaveCount(4);
});

test("sorts the variants, and steps through them by keyboard", async ({ app, page }) => {
  await app.type(MODEL, TRACES);
  await app.expectLog({ cost: 10 });
  const cases = options(page, "variant-list").locator(".number:first-child");
  await expect(cases).toHaveText(["5", "3", "2", "1"]);
  for (const [heading, order] of [
    ["Cases", "1235"],
    ["Trace", "1523"],
    ["Alignments", "2531"],
    ["Cost", "1235"],
    ["Cost", "5321"],
  ] as const) {
    await app.button(new RegExp(`^${heading}[↑↓]?$`)).click();
    await expect(cases, heading).toHaveText(order.split(""));
  }
  await page.getByTestId("variant-list").press("End");
  await app.expectResult(3, 1);
  await page.keyboard.press("ArrowUp");
  await app.expectResult(2, 2);
});

test("aligns a dropped Sepsis log, and finds variants by activity and case id", async ({ app, page }) => {
  await app.dropFiles(data("logs/sepsis.xes.gz"), data("models/sepsis.prom-imf.ptml"));
  await app.expectLog({ cases: 1050, variants: 846, cost: 3525 });
  await expect(app.button("Whole log")).toHaveAttribute("aria-pressed", "true");
  const rows = options(page, "variant-list");
  expect(await rows.count()).toBeLessThan(40);

  const search = page.getByRole("searchbox");
  await search.fill("release e");
  await expect(page.getByTestId("matches")).toHaveText("6 cases in 6 variants listed");
  await search.fill("NA");
  await expect(rows.first()).toHaveAccessibleName(/^1 case \(NA\)/);
  await search.fill("no such thing");
  await expect(page.getByTestId("matches")).toHaveText("0 cases in 0 variants listed");
});

test("4,366 variants can be scrolled, sorted and clicked while they align", async ({ app, page }) => {
  const [head = [], ...table] = readFileSync(data("expected/bpi2012.inductive.tsv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  const expected = table.map((row) => {
    const cell = (name: string) => row[head.indexOf(name)] ?? "";
    return { cases: Number(cell("cases")), cost: Number(cell("cost")), count: BigInt(cell("count")) };
  });
  const [rows, list] = [options(page, "variant-list"), page.getByTestId("variant-list")];
  await app.openFiles(data("models/bpi2012.inductive.pt"));
  await expect(app.model).toHaveValue(/A_SUBMITTED/);
  await expect(app.summary).toHaveAttribute("data-cost");
  const jobs = await holdJobs(page, "align variants", 2);
  await app.openFiles(data("logs/bpi2012.xes.gz"));
  await app.expectLog({ variants: 4366 });

  await expect(app.summary).toContainText("512 of 4,366 variants");
  await expect(page.getByTestId("log-headline")).toContainText("so far");
  expect((await labels(rows)).join()).not.toContain("no result yet");
  await list.evaluate((element) => (element.scrollTop = element.scrollHeight));
  await expect(rows.last()).toHaveAttribute("aria-posinset", "4366");
  await expect(rows.last()).toHaveAccessibleName(/no result yet/);
  await rows.last().click();
  const last = expected.reduce((_, variant) => variant);
  await app.expectResult(last.cost, String(last.count));
  await jobs.release();

  await app.button("Alignments").click();
  await app.expectLog({ cost: expected.reduce((sum, { cases, cost }) => sum + cases * cost, 0) });
  const most = expected.reduce((a, b) => (b.count > a.count ? b : a));
  await rows.first().click();
  await app.button("All").click();
  await app.expectResult(most.cost, String(most.count));
  await expect(app.result).toContainText("×10⁷⁷");
  await expect(app.node(0)).toHaveAttribute("data-missing", "never");
});
