import type { Page } from "@playwright/test";

import { boxOf, centreOf, touchScreen } from "./support/gestures.js";
import { data, expect, test } from "./support/index.js";
import { options } from "./support/results.js";

// The example: 0 →, 1 ×, 2 τ, 3 a, 4 b, 5 ×, 6 d, 7 e, 8 ∧, 9 f, 10 g, 11 h.
const EXAMPLE_MARKS = ["", "", "", "sync", "skip", "skip", "", "", "", "skip", "sync", "skip"];

const marks = (page: Page) =>
  page.locator("[data-node]").evaluateAll((nodes) => nodes.map((node) => node.getAttribute("data-mark")));

/** The text that, in the browser's real font, sticks out of its node or out of the window. */
const overflowing = (page: Page) =>
  page.getByTestId("diagram").evaluate((diagram) => {
    const holds = (outer: Element | null, inner: Element) => {
      const [a, b] = [outer?.getBoundingClientRect(), inner.getBoundingClientRect()];
      return a && a.left <= b.left && b.right <= a.right && a.top <= b.top + 1 && b.bottom <= a.bottom + 1;
    };
    const texts = [...diagram.querySelectorAll("[data-node] text")];
    const fits = (text: Element) =>
      holds(diagram, text) && holds(text.parentElement?.querySelector("rect") ?? null, text);
    return texts.filter((text) => !fits(text)).map((text) => text.textContent);
  });

test("tree and net carry the same marks", async ({ app, page }) => {
  await expect.poll(() => marks(page)).toEqual(EXAMPLE_MARKS);
  const outline = await boxOf(page.locator('[data-outline="5"]'));
  expect(outline.x).toBeLessThan((await boxOf(app.node(6))).x);
  expect(outline.x + outline.width).toBeGreaterThan((await centreOf(app.node(7))).x);

  await app.button("Net").click();
  await expect(page.getByRole("tree", { name: "Workflow net" })).toBeVisible();
  expect(await marks(page)).toEqual(EXAMPLE_MARKS);
  await expect(page.locator("[data-jump]")).toHaveCount(4);
  await app.expectAccessible();

  await app.type("*( O( 'a', 'b' ), <>( 'c', 'd' ) )", "a, c, b");
  await expect(app.node(1)).toHaveText("∨ inclusive choice");
  await expect(app.node(6)).toHaveAttribute("data-mark", "skip");
});

test("hovering names an operator, its marks and a log move", async ({ app, page }) => {
  await app.node(5).hover();
  await expect(page.getByRole("tooltip")).toContainText(/Choice.*Skipped at step 4, for cost 1/);
  await expect(page.locator('[data-lit="5"]')).toBeVisible();
  await page.getByTestId("diagram").locator("[data-move]").hover();
  await expect(page.getByRole("tooltip")).toContainText("“c” at step 2");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("tooltip")).toHaveCount(0);
});

test("wheel, drag and buttons zoom, pan and fit", async ({ app, page }) => {
  const fitted = await boxOf(app.node(4));
  const width = async () => (await boxOf(app.node(4))).width;
  const held = await centreOf(app.node(4));
  await page.mouse.move(held.x, held.y);
  await page.mouse.wheel(0, -200);
  await expect.poll(width).toBeGreaterThan(fitted.width * 1.2);
  expect(Math.abs((await centreOf(app.node(4))).x - held.x)).toBeLessThan(2);

  await page.mouse.down();
  await page.mouse.move(held.x + 120, held.y, { steps: 3 });
  await page.mouse.up();
  await expect.poll(async () => Math.abs((await centreOf(app.node(4))).x - held.x - 120)).toBeLessThan(3);

  await app.button("Fit").click();
  await expect.poll(() => boxOf(app.node(4))).toEqual(fitted);
  await app.button("Zoom out").click();
  await expect.poll(width).toBeLessThan(fitted.width);

  await app.button("Full screen").click();
  await expect.poll(async () => (await boxOf(page.getByTestId("diagram"))).x).toBe(0);
});

test("the tree turns, and blocks collapse", async ({ app, page }) => {
  await page.getByLabel("Direction").selectOption("Left to right");
  await expect.poll(async () => (await centreOf(app.node(9))).x - (await centreOf(app.node(11))).x).toBeCloseTo(0);

  await app.node(8).hover();
  await page.locator('[data-toggle="8"]').click();
  await expect(app.node(8)).toHaveText(/^f, g, h\s*∧ 3 activities$/);
  await expect(app.node(9)).toHaveCount(0);
  await app.button("Expand all").click();
  await expect(app.node(9)).toBeVisible();
});

test("the keyboard walks, collapses and zooms", async ({ app, page }) => {
  const tree = page.getByRole("tree");
  await app.button("Tree").focus();
  await page.keyboard.press("Shift+Tab");
  await expect(tree).toHaveAttribute("aria-activedescendant", "diagram-node-0");
  for (const key of ["End", "ArrowUp", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(tree).toHaveAttribute("aria-activedescendant", "diagram-node-8");
  await expect(page.getByRole("tooltip")).toContainText("Parallel");
  await page.keyboard.press("Space");
  await expect(app.node(8)).toHaveAttribute("aria-expanded", "false");
  await page.keyboard.press("ArrowRight");
  const fitted = await boxOf(app.node(9));
  await page.keyboard.press("+");
  await expect.poll(async () => (await boxOf(app.node(9))).width).toBeGreaterThan(fitted.width);
});

test("long labels stay in their boxes in every direction", async ({ app, page }) => {
  await app.openFiles(data("models/permit.prom-imf.ptml"));
  await expect(page.getByLabel("Direction").locator(":checked")).toHaveText("Wrapped");
  expect(await overflowing(page)).toEqual([]);
  await app.button("Expand all").click();
  await expect(page.locator("[data-node]")).toHaveCount(134);
  for (const direction of ["Top-down", "Left to right", "Wrapped"]) {
    const before = await boxOf(app.node(133));
    await page.getByLabel("Direction").selectOption(direction);
    await app.button("Fit").click();
    await expect.poll(() => boxOf(app.node(133))).not.toEqual(before);
    expect(await overflowing(page)).toEqual([]);
  }
});

test("labels in any script stay text", async ({ app, page }) => {
  const labels = ["<img onerror=x>", "a & b_%", "בקשה לתשלום", "WWWMMM@@@"];
  await app.type(`X( ${labels.map((label) => `'${label}'`).join(", ")} )`, "z");
  for (const label of labels) await expect(page.getByRole("treeitem", { name: label })).toBeVisible();
  await expect(page.getByTestId("diagram").locator("img")).toHaveCount(0);
  expect(await overflowing(page)).toEqual([]);
});

test("a tree of 10,000 nodes and depth 200 is drawn", async ({ app, page }) => {
  const level = `->( ${"'a', ".repeat(49)}`;
  await app.type(`${level.repeat(200)}'b'${" )".repeat(200)}`, "b");
  await app.expectResult(9800, 1);
  await app.button("Expand all").click();
  await expect(page.locator("[data-node]")).toHaveCount(10_001);
  await expect(app.node(10_000)).toHaveAttribute("data-mark", "sync");
});

test("a folded model opens by a click, a search, a move and the caret", async ({ app, page }) => {
  const steps = Array.from({ length: 300 }, (_, step) => `Step ${step + 1}`);
  await app.type(`->( ${steps.join(", ")} )`, steps.join(", "));
  await app.expectResult(0, 1);
  const shown = () => page.locator("[data-node]").count();
  await expect(app.node(300)).toHaveCount(0);

  await options(page, "strip").first().click();
  await page.keyboard.press("End");
  await expect(app.node(300)).toBeInViewport();
  await page.keyboard.press("Escape");

  await page.getByLabel("Find an activity in the model").fill("step 20");
  await expect(page.getByText("1 of 11", { exact: true })).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(page.locator('[data-lit="200"]')).toBeInViewport();
  await page.keyboard.press("Escape");

  await app.model.evaluate((area: HTMLTextAreaElement) => {
    const caret = area.value.indexOf("Step 250");
    area.focus();
    area.setSelectionRange(caret, caret);
  });
  await expect(page.locator('[data-lit="250"]')).toBeInViewport();
  await expect(page.locator(".bracket")).toHaveText(["(", ")"]);

  const boxes = page.locator("[data-run]");
  const [folded, box] = [await shown(), await boxes.first().textContent()];
  await boxes.first().click();
  await expect(boxes.filter({ hasText: box ?? "" })).toHaveCount(0);
  await app.button("Expand all").click();
  await expect.poll(shown).toBe(301);
  await app.button("Fold to fit").click();
  await expect.poll(shown).toBeLessThan(2 * folded);

  await app.button("Export").click();
  const svg = await app.download(() => page.getByRole("menuitem", { name: "SVG", exact: true }).click());
  expect(svg.content.toString().match(/data-node=/g)).toHaveLength(await shown());
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true });

  test("two fingers zoom", async ({ app, page }) => {
    const fitted = await boxOf(app.node(4));
    const { x, y } = await centreOf(page.getByTestId("diagram"));
    const apart = (by: number) => [-by, by].map((side) => ({ x: x + side, y }));
    const fingers = await touchScreen(page);
    await fingers.press(...apart(50));
    for (const by of [70, 85, 100]) await fingers.move(...apart(by));
    await fingers.lift();
    await expect.poll(async () => (await boxOf(app.node(4))).width / fitted.width).toBeCloseTo(2, 1);
  });
});
