// Dragging the events of a typed trace.

import type { Locator, Page } from "@playwright/test";

import { expect, test } from "./support/index.js";

/** A point just inside the left edge. */
async function edge(element: Locator): Promise<{ x: number; y: number }> {
  const box = await element.boundingBox();
  if (!box) throw new Error("the element is not visible");
  return { x: box.x + 4, y: box.y + box.height / 2 };
}

async function carry(page: Page, from: Locator, to: Locator): Promise<void> {
  const [start, end] = [await edge(from), await edge(to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 4 });
}

const events = (page: Page) => page.getByTestId("arrange").getByRole("option");

test.beforeEach(async ({ app }) => {
  await app.type("->( 'a', 'b', 'c' )", "c, z, a\nb  b");
  await app.button("Arrange").click();
});

test("the mouse moves, removes and adds events, each as one step to undo", async ({ app, page }) => {
  await carry(page, events(page).nth(2), events(page).first());
  await expect(events(page).first()).toHaveClass(/gap-before/);
  await page.mouse.up();
  await expect(app.traces).toHaveValue("a, c, z\nb  b");
  await app.expectResult(2, 1);

  await carry(page, events(page).nth(2), app.result);
  await expect(page.locator(".arrange-ghost")).toHaveText("Remove z");
  await page.mouse.up();
  await carry(page, app.button("Add b"), events(page).nth(1));
  await page.mouse.up();
  await expect(app.traces).toHaveValue("a, b, c\nb  b");
  await app.expectResult(0, 1);
  await app.button("Undo").click();
  await expect(app.traces).toHaveValue("a, c\nb  b");
});

test("a finger drags an event", async ({ app, page, context }) => {
  const device = await context.newCDPSession(page);
  const [start, end] = [await edge(events(page).nth(2)), await edge(events(page).first())];
  await device.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [start] });
  await device.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [end] });
  await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expect(app.traces).toHaveValue("a, c, z\nb  b");
});

test("keys and single clicks do the same", async ({ app, page }) => {
  await page.getByTestId("arrange").getByRole("listbox").focus();
  for (const key of ["ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight", "Home", "Delete"]) {
    await page.keyboard.press(key);
  }
  await app.button("Add b").press("Enter");
  await expect(app.traces).toHaveValue("a, b, c\nb  b");
  await events(page).last().click();
  await app.button("Move the event left").click();
  await app.button("Add a").click();
  await expect(app.traces).toHaveValue("a, c, a, b\nb  b");
  await app.expectAccessible();
});
