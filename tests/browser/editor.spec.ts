import type { Locator, Page } from "@playwright/test";

import { centreOf, touchScreen } from "./support/gestures.js";
import { expect, test } from "./support/index.js";

// 0 →, 1 a, 2 ×, 3 b, 4 d.
const START = "->( 'a', X( 'b', 'd' ) )";

const item = (page: Page, name: string) =>
  page.getByRole("group", { name: "Palette" }).getByRole("button", { name, exact: true });
const target = (page: Page, name: string) => page.locator(`[data-target="${name}"]`);
const status = (page: Page) => page.getByTestId("edit-status");

/** Takes hold of something with the mouse, and holds it over a goal that may show only then. */
async function dragOver(from: Locator, goal: Locator): Promise<void> {
  const { mouse } = from.page();
  const start = await centreOf(from);
  await mouse.move(start.x, start.y);
  await mouse.down();
  await mouse.move(start.x + 12, start.y + 12);
  const end = await centreOf(goal);
  await mouse.move(end.x, end.y, { steps: 2 });
}

async function expectSelected(page: Page, node: number): Promise<void> {
  await expect(page.getByRole("tree")).toHaveAttribute("aria-activedescendant", `diagram-node-${String(node)}`);
}

async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

test.beforeEach(async ({ app }) => {
  await app.type(START, "a, c, b");
  await app.expectResult(1, 1);
  await app.button("Edit").click();
});

test("drags insert, move and wrap, and undo restores each tree", async ({ app, page }) => {
  await dragOver(item(page, "c"), target(page, "before 2"));
  await expect(status(page)).toHaveText("Put “c” before the choice");
  await expect(app.model).toHaveValue(START);
  await page.mouse.up();
  const inserted = "->( 'a', 'c', X( 'b', 'd' ) )";
  await expect(app.model).toHaveValue(inserted);
  await app.expectResult(0, 1);
  await expect(page.getByTestId("edit-change")).toHaveText(
    "Cost 1 → 0 (−1) · fitness 0.800 → 1.000 · precision 0.333 → 0.750, from 100% of the events",
  );

  await dragOver(app.node(3), target(page, "before 1"));
  await page.mouse.up();
  const moved = "->( X( 'b', 'd' ), 'a', 'c' )";
  await expect(app.model).toHaveValue(moved);
  await expect(page.getByTestId("edit-change")).toContainText("Cost 0 → 2 (+2)");

  await dragOver(item(page, "loop"), app.node(4));
  await page.mouse.up();
  await expect(app.model).toHaveValue("->( X( 'b', 'd' ), *( 'a', tau ), 'c' )");

  for (const earlier of [moved, inserted, START]) {
    await press(page, "ControlOrMeta+z");
    await expect(app.model).toHaveValue(earlier);
  }
  await expect(page.locator("[data-node]")).toHaveCount(5);
  await press(page, "ControlOrMeta+Shift+z");
  await expect(app.model).toHaveValue(inserted);
});

test("an impossible drop says why, and Escape ends a drag", async ({ app, page }) => {
  await dragOver(app.node(2), app.node(3));
  await expect(status(page)).toContainText("a block cannot be moved into itself");
  await page.mouse.up();
  await expect(status(page)).toContainText("a block cannot be moved into itself");

  await dragOver(item(page, "c"), app.node(1));
  await expect(status(page)).toContainText("an activity has no children");
  await page.mouse.up();

  await dragOver(item(page, "c"), target(page, "before 1"));
  await press(page, "Escape");
  await page.mouse.up();
  await expect(page.locator("[data-target]")).toHaveCount(0);
  await expect(app.model).toHaveValue(START);
});

test("buttons rename, wrap, change, make optional and delete", async ({ app, page }) => {
  await app.node(1).click();
  await app.expectAccessible();
  await app.button("Rename").click();
  await page.getByLabel("Label").fill("Pay <b>");
  await press(page, "Enter");
  await expect(app.model).toHaveValue("->( 'Pay <b>', X( 'b', 'd' ) )");
  await expect(app.node(1)).toHaveText("Pay <b>");

  await app.button("Make optional").click();
  await expect(app.model).toHaveValue("->( X( tau, 'Pay <b>' ), X( 'b', 'd' ) )");
  await app.node(4).click();
  await app.button("Change to").click();
  await page.getByRole("menuitem", { name: "parallel" }).click();
  await expect(app.node(4)).toHaveText("∧");
  await app.button("Wrap in").click();
  await page.getByRole("menuitem", { name: "loop" }).click();
  await expect(app.model).toHaveValue("->( X( tau, 'Pay <b>' ), *( +( 'b', 'd' ), tau ) )");
  await app.button("Unwrap").click();
  await expect(app.node(4)).toHaveText("∧");
  await app.node(1).click();
  await expectSelected(page, 1);
  await app.button("Delete").click();
  await expect(app.model).toHaveValue("->( +( 'b', 'd' ) )");
});

test("the keyboard alone inserts, moves, renames and deletes", async ({ app, page }) => {
  await page.getByLabel("Find or name an activity").fill("new");
  await expect(item(page, "new")).toBeVisible();
  await press(page, "Enter");
  await expect(status(page)).toContainText("Put “new” into the sequence");
  await press(page, "ArrowRight");
  await expect(status(page)).toContainText("Put “new” before “a”");
  await press(page, "Enter");
  await expect(app.model).toHaveValue("->( 'new', 'a', X( 'b', 'd' ) )");

  await expectSelected(page, 1);
  await press(page, "m");
  await expect(status(page)).toContainText("Move “new” before the choice");
  await press(page, "ArrowRight");
  await expect(status(page)).toContainText("Move “new” into the choice");
  await press(page, "Enter");
  await expect(app.model).toHaveValue("->( 'a', X( 'b', 'd', 'new' ) )");

  await expectSelected(page, 5);
  await press(page, "F2");
  await expect(page.getByLabel("Label")).toBeFocused();
  await press(page, "c", "Enter");
  await expect(app.node(5)).toHaveText("c");
  await press(page, "ArrowUp");
  await expectSelected(page, 4);
  await press(page, "Delete");
  await expect(app.model).toHaveValue("->( 'a', X( 'b', 'c' ) )");
});

test("undo takes back an edit made after typing, and the drawing follows the text", async ({ app, page }) => {
  await app.node(4).click();
  await app.model.fill("'z'");
  await expect(page.locator("[data-node]")).toHaveText(["z"]);
  await dragOver(item(page, "a"), target(page, "after 0"));
  await page.mouse.up();
  await expect(app.model).toHaveValue("->( 'z', 'a' )");
  await app.button("Undo").click();
  await expect(app.model).toHaveValue("'z'");
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 800 } });

  test("a finger drags, and two taps do the same", async ({ app, page }) => {
    await page.locator(".editor").scrollIntoViewIfNeeded();
    const finger = await touchScreen(page);
    const drag = async (from: Locator, goal: Locator) => {
      const start = await centreOf(from);
      await finger.press(start);
      await finger.move({ x: start.x, y: start.y + 30 });
      await finger.move(await centreOf(goal));
      await finger.lift();
    };
    await drag(item(page, "c"), target(page, "before 2"));
    await expect(app.model).toHaveValue("->( 'a', 'c', X( 'b', 'd' ) )");
    await drag(app.node(1), target(page, "on 3"));
    await expect(app.model).toHaveValue("->( 'c', X( 'b', 'd', 'a' ) )");

    await item(page, "silent step").tap();
    const { x, y } = await centreOf(target(page, "before 3"));
    await page.touchscreen.tap(x, y);
    await expect(app.model).toHaveValue("->( 'c', X( tau, 'b', 'd', 'a' ) )");
  });
});
