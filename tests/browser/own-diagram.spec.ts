// The user's own diagram: its pools, the marks on it, and keeping it.

import type { Page } from "@playwright/test";

import { data, expect, fixture, test } from "./support/index.js";
import { choose, reload } from "./support/kept.js";
import { press } from "./support/press.js";

const POOLS = fixture("two-pools.bpmn");
const SHIP = "<img onerror=x>";
const element = (page: Page, id: string) => page.locator(`[data-element="${id}"]`);

test("a pool is asked for, and its diagram has the marks of each view, also after a reload", async ({ app, page }) => {
  await app.openFiles(POOLS);
  await expect(page.getByRole("dialog")).toContainText("has 2 pools");
  await app.expectAccessible();
  await page.locator("[data-pool=shop]").click();
  await app.traces.fill(`pack\n'${SHIP}', pack`);
  await app.expectResult(1, 1);
  await expect(element(page, "pack")).toHaveAttribute("data-mark", "sync");
  await expect(element(page, "ship")).toHaveAttribute("data-mark", "skip");
  await expect(element(page, "ship")).toContainText("onerror=x>");
  await expect(page.locator("img")).toHaveCount(0);
  await app.expectAccessible();

  await reload(app);
  await expect(element(page, "ship")).toHaveAttribute("data-mark", "skip");
  await press(page, "All");
  await expect(element(page, "ship")).toHaveAttribute("data-missing", "always");
  await press(page, "Whole log");
  await expect(page.getByTestId("diagram").locator("[data-kind=skipped]")).toContainText("50%");

  const svg = (await app.download(() => choose(app, "Export", "SVG"))).content.toString();
  expect(svg).toContain('data-element="order"');
  expect(svg).not.toContain("<img");
});

test("a log chooses the pool, which can be changed", async ({ app, page }) => {
  await app.dropFiles(POOLS, { name: "log.csv", content: "case,activity\n1,order\n1,order" });
  await expect(app.model).toHaveValue("'order'");
  await expect(page.getByTestId("model-file")).toContainText("Pool: Customer");
  await press(page, "Change pool…");
  await page.locator("[data-pool=shop]").click();
  await expect(app.model).toHaveValue(`->( 'pack', '${SHIP}' )`);
});

test("an edit ends the link to the diagram, and Undo brings it back", async ({ app, page }) => {
  await app.openFiles(POOLS);
  await page.locator("[data-pool=customer]").click();
  await expect(element(page, "order")).toBeVisible();
  await app.model.fill("->( 'order', 'pay' )");
  await expect(page.getByTestId("model-file")).toContainText("no longer shown on the drawing");
  await expect(page.locator("[data-element]")).toHaveCount(0);
  await press(page, "Undo");
  await expect(element(page, "order")).toBeVisible();
});

test("any tree is drawn and exported as BPMN, which opens again", async ({ app, page }) => {
  await press(page, "BPMN");
  await expect(app.node(3)).toHaveAttribute("data-mark", "sync");
  await app.expectAccessible();
  const exported = await app.download(() => choose(app, "Export", "BPMN"));
  await app.model.fill("'other'");
  await app.expectResult(4, 1);
  await app.openFiles(exported);
  await app.expectResult(5, 1);
  await expect(page.locator("[data-element][data-mark=sync]")).toHaveCount(2);
});

test("the normative Road Fines net has its known cost", async ({ app, page }) => {
  await app.openFiles(data("wild/copies/de9134a.pnml"), data("logs/road-fines.xes.gz"));
  await app.expectLog({ cost: 3896 });
  await expect(page.getByTestId("model-file")).toContainText("more than once");
});
