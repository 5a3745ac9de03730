// Typing a model and traces, and reading one alignment at a time.

import { expect, test } from "./support/index.js";
import { labels, marks, options } from "./support/results.js";

test("opens on the example, marked on the tree, in the strip and in sentences", async ({ app, page }) => {
  await app.expectResult(5, 1);
  await app.expectLog({ cases: 1, variants: 1, cost: 5 });
  expect(await marks(page)).toEqual({ 3: "sync", 4: "skip", 5: "skip", 9: "skip", 10: "sync", 11: "skip" });
  const columns = ["1aa", "2c≫", "3≫s(b)", "4≫s(X(d,e))", "5gg", "6≫s(f)", "7≫s(h)"];
  await expect(options(page, "strip")).toHaveText(columns);
  await expect(page.getByTestId("sentences")).toContainText(
    "c is not in the model. b, f and h were skipped. The choice of d or e was skipped.",
  );
  await app.expectAccessible();
});

test("follows the typed text, with two marks on a node in a loop", async ({ app, page }) => {
  await app.type("->( X( tau, 'x' ), *( 'a', 'b' ) )", "a, b");
  await app.expectResult(1, 2);
  await page.getByRole("textbox", { name: "Number of the alignment" }).waitFor();
  const seen = [await marks(page)];
  await app.button("Next alignment").click();
  await expect.poll(() => marks(page)).not.toEqual(seen[0]);
  seen.push(await marks(page));
  expect(seen).toContainEqual({ 1: "silent", 5: "sync" });
  expect(seen).toContainEqual({ 1: "silent", 5: "sync skip", 6: "sync" });

  const silent = options(page, "strip").filter({ hasText: "s(X(τ,x))" });
  await expect(silent).toHaveCount(1);
  await page.getByRole("checkbox", { name: "Silent skips" }).uncheck();
  await expect(silent).toHaveCount(0);
});

test("keeps the last good result while an error points at its place", async ({ app, page }) => {
  await app.type("->( 'a', 'b' )", "a");
  await app.expectResult(1, 1);
  await app.model.fill("->( 'a',\n  'b' ) )");
  const error = page.getByTestId("model-error");
  await expect(error).toContainText("Line 2, column 9");
  await expect(app.model).toHaveAttribute("aria-invalid", "true");
  await expect(page.locator(".explore")).toHaveClass(/stale/);
  expect(await marks(page)).toEqual({ 1: "sync", 2: "skip" });
  await error.getByRole("button").click();
  expect(await app.model.evaluate((area: HTMLTextAreaElement) => area.selectionStart)).toBe(17);
  await app.expectAccessible();

  await app.type("->( 'a', 'b' )", "<a, b");
  await expect(error).toBeEmpty();
  await expect(page.getByTestId("traces-error")).toContainText("Line 1");
  await app.traces.fill("");
  await expect(page.getByText("Type a trace")).toBeVisible();
  await expect(app.result).not.toHaveAttribute("data-cost");
});

test("pages through every alignment once, and jumps to the k-th", async ({ app, page }) => {
  await app.type("+( 'a', 'b' )", "a, a, b, b");
  await app.expectResult(2, 4);
  const place = page.getByRole("textbox", { name: "Number of the alignment" });
  const shown = async () => (await labels(options(page, "strip"))).join();
  const seen = [await shown()];
  await options(page, "strip").first().click();
  for (const number of ["2", "3", "4"]) {
    await page.keyboard.press("ArrowDown");
    await expect(place).toHaveValue(number);
    await expect.poll(async () => seen.includes(await shown())).toBe(false);
    seen.push(await shown());
  }
  await expect(app.button("Next alignment")).toBeDisabled();

  await place.fill("2");
  await place.press("Enter");
  await expect.poll(shown).toBe(seen[1]);
  await place.fill("5");
  await place.press("Enter");
  await expect(page.getByTestId("notice")).toContainText("from 1 to 4");
  await expect(place).toHaveValue("2");
});

test("rounds a huge count, gives all its digits, and reaches its last alignment", async ({ app, page }) => {
  const count = 2n ** 80n;
  await app.type("*( X( 'a', 'a' ), tau )", Array(80).fill("a").join());
  await app.expectResult(0, String(count));
  await expect(page.getByTestId("sentences")).toContainText("differ only in their route");
  await app.result.getByRole("button", { name: "1.2×10²⁴" }).first().click();
  await expect(app.result).toContainText(count.toLocaleString("en"));

  const first = await marks(page);
  const place = page.getByRole("textbox", { name: "Number of the alignment" });
  await place.fill(String(count));
  await place.press("Enter");
  await expect(app.button("Next alignment")).toBeDisabled();
  await expect.poll(() => marks(page)).not.toEqual(first);
});

test("links moves and blocks by hover and by keyboard", async ({ app, page }) => {
  const lit = page.locator("[data-lit]");
  await options(page, "strip").nth(3).hover();
  await expect(lit).toHaveAttribute("data-lit", "5");
  await app.node(10).hover();
  await expect(page.locator(".band-column.lit")).toHaveText("5gg");

  await page.mouse.move(0, 0);
  for (const [key, block] of [
    ["ArrowRight", "3"],
    ["ArrowRight", "log"],
    ["ArrowRight", "4"],
    ["End", "11"],
    ["ArrowLeft", "9"],
  ] as const) {
    await page.keyboard.press(key);
    await expect(lit).toHaveAttribute("data-lit", block);
  }
  await page.keyboard.press("Escape");
  await expect(lit).toHaveCount(0);
});

test("plays the moves one by one", async ({ app, page }) => {
  const whole = await marks(page);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await app.button("Play").click();
  await expect.poll(() => marks(page)).toEqual({ 3: "sync" });
  await page.clock.runFor(1700);
  await expect.poll(() => marks(page)).toEqual({ 3: "sync", 4: "skip" });
  await app.button("Pause").click();
  await page.clock.runFor(5000);
  expect(await marks(page)).toEqual({ 3: "sync", 4: "skip" });
  await app.button("Play").click();
  await page.clock.runFor(5000);
  await expect(app.button("Play")).toBeVisible();
  expect(await marks(page)).toEqual(whole);
});

test("draws only what is in view of a long alignment", async ({ app, page }) => {
  await app.type("*( 'a', 'b' )", `${"a,b,".repeat(2500)}a,z`);
  await app.expectResult(1, 1);
  expect(await options(page, "strip").count()).toBeLessThan(40);
  await page.getByTestId("strip").getByRole("listbox").press("End");
  await expect(options(page, "strip").last()).toHaveText("5002z≫");
  await expect(options(page, "strip").last()).toBeInViewport();
});

test("undoes and redoes typing and imports", async ({ app, page }) => {
  await app.traces.fill("a, b");
  await app.expectResult(4, 1);
  await app.openFiles({ name: "log.csv", content: "case,activity\n1,a\n2,b\n3,b\n" });
  await app.expectLog({ cases: 3, variants: 2 });

  await app.button("Undo").click();
  await app.expectLog({ cases: 1, cost: 4 });
  await app.traces.press("ControlOrMeta+z");
  await expect(app.traces).toHaveValue("a, c, g");
  await expect(app.button("Undo")).toBeDisabled();
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await page.keyboard.press("ControlOrMeta+y");
  await app.expectLog({ cases: 3, variants: 2 });

  await app.button("Use typed traces").click();
  await app.expectLog({ cases: 1 });
  await app.button("Use this log").click();
  await app.expectLog({ cases: 3 });
});

test("explains itself behind the question mark", async ({ app, page }) => {
  await app.button("Help").click();
  await expect(page.getByRole("dialog")).toContainText("Bär, Wynn and Leemans");
  await app.expectAccessible();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(app.button("Help")).toBeFocused();
});

test("fits a phone in every view", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await app.traces.fill("a, c, g\nb, a, h, d");
  for (const view of ["All", "Whole log", "One"]) {
    await app.button(view).click();
    await expect(app.result).toHaveAttribute("data-cost");
    expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBe(390);
  }
});
