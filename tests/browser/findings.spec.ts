// What happened, in words: a trace's diagnoses, a log's findings, and the edits that accept one.

import { readFileSync } from "node:fs";

import { data, expect, test } from "./support/index.js";
import { press } from "./support/press.js";
import { options } from "./support/results.js";

test("a trace leads with what is certain, and an alternative narrows its alignments", async ({ app, page }) => {
  await app.type("->( 'x', 'a', 'b' )", "x, x, x, b, a, z");
  await app.expectResult(5, 6);
  await expect(app.result).toHaveAttribute("data-diagnoses", "2");
  await expect(page.getByTestId("sentences")).toHaveText(
    "x occurred twice too often. z is not in the model. Either a or b came at the wrong time.",
  );
  await page
    .getByRole("group", { name: "Explanations" })
    .getByRole("button", { name: /^b came/ })
    .click();
  await app.expectResult(5, 3);
  await expect(app.node(3)).toHaveAttribute("data-mark", "skip");
  await app.expectAccessible();
  await press(page, "All");
  await expect(app.node(3)).toHaveAttribute("data-missing", "always");
  await press(page, "Show all");
  await expect(app.node(3)).toHaveAttribute("data-missing", "sometimes");
});

test("diagnoses that are too many say so, and leave the count", async ({ app, page }) => {
  const pairs = Array.from({ length: 40 }, (_, n) => [`a${n}`, `b${n}`]);
  await app.type(
    `+( ${pairs.map((pair) => `->( ${pair.join(", ")} )`).join(", ")} )`,
    pairs.flatMap((pair) => pair.toReversed()).join(", "),
  );
  await app.expectResult(80, 2 ** 40);
  await expect(page.getByTestId("sentences")).toContainText("too many");
  await expect(app.result).not.toHaveAttribute("data-diagnoses");
});

test("a finding lists its variants, certain ones first, and gives its case ids", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const cases = { 1: "b a c", 2: "b a c", "=3": "b c a", 4: "a b c" };
  const rows = Object.entries(cases).flatMap(([id, trace]) => trace.split(" ").map((label) => `${id},${label}`));
  await app.model.fill("->( 'a', 'b', 'c' )");
  await app.openFiles({ name: "log.csv", content: ["case,activity", ...rows].join("\n") });
  await app.expectLog({ cases: 4, cost: 6 });
  await press(page, "Whole log");

  const row = page.locator('[data-finding="out_of_order:a"]');
  await expect(row).toHaveAttribute("data-certain", "1");
  await expect(row).toHaveAttribute("data-possible", "3");
  await row.click();
  await expect(options(page, "variant-list").locator(".number:first-child")).toHaveText(["1", "2"]);
  await page.locator('[data-finding="out_of_order:b"]').click();
  await expect(page.getByTestId("variant-list").locator("[aria-selected=true]")).toHaveCount(1);
  await row.click();
  await press(page, "Copy certain");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe("=3");
  const { content } = await app.download(() => press(page, "Download"));
  expect(content.toString()).toContain(`"'=3",3,1,"certain"`);
  await expect(page.getByTestId("offer").first()).toBeVisible();
  await app.expectAccessible();
});

test("the receipt log shows its expected findings and precision", async ({ app, page }) => {
  const expected = JSON.parse(readFileSync(data("findings/receipt.prom-imf.json"), "utf8")) as {
    findings: Record<string, number[]>;
    precision: number;
  };
  await app.dropFiles(data("logs/receipt.xes.gz"), data("models/receipt.prom-imf.ptml"));
  await expect(page.getByTestId("precision")).toContainText(expected.precision.toFixed(3));
  const shown = await page
    .locator("[data-finding]")
    .evaluateAll((rows) =>
      rows.map(({ dataset }) => [dataset.finding, [dataset.certain, dataset.possible].map(Number)]),
    );
  expect(shown.length).toBeGreaterThan(10);
  expect(expected.findings).toMatchObject(Object.fromEntries(shown) as Record<string, unknown>);
});

test("five accepted findings make Road Fines fit, each as it promised and as one step of undo", async ({
  app,
  page,
}) => {
  await app.openFiles(data("logs/road-fines.xes.gz"), data("models/road-fines.prom-imf.ptml"));
  await app.expectLog({ cases: 150_370 });
  const fitness = app.summary.getByRole("definition").first();
  await expect(fitness).toHaveText(/^0\.72/);
  let before = "";
  for (let accepted = 0; accepted < 5; accepted++) {
    before = await app.model.inputValue();
    await page.locator("[data-finding]").first().click();
    const offer = page.getByTestId("offer").first();
    const cost = Number(await offer.getAttribute("data-cost"));
    const [, promisedFitness = "", precision = ""] = /→\s([\d.]+), .*→\s([\d.]+)/.exec(await offer.innerText()) ?? [];
    await offer.click();
    await app.expectLog({ cost });
    await expect(fitness).toHaveText(promisedFitness);
    await expect(page.getByTestId("precision")).toContainText(precision);
  }
  expect(Number(await fitness.innerText())).toBeGreaterThan(0.95);
  await press(page, "Undo");
  await expect(app.model).toHaveValue(before);
});

test("a likely typo gets a hint and a fix", async ({ app, page }) => {
  await app.type("a -> b", "a;b");
  await app.expectResult(2, 1);
  await app.expectAccessible();
  await press(page.getByTestId("model-hint"), "Fix it");
  await press(page.getByTestId("traces-hint"), "Fix it");
  await expect(app.model).toHaveValue("->( a, b )");
  await expect(app.traces).toHaveValue("a, b");
  await app.expectResult(0, 1);
});
