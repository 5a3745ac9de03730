// For a class: the stage, and the token game.

import type { Page } from "@playwright/test";

import { expect, test } from "./support/index.js";
import { press } from "./support/press.js";
import { marks } from "./support/results.js";

const enabled = (page: Page) =>
  page.locator("[data-enabled]").evaluateAll((rings) => rings.map((ring) => ring.getAttribute("data-enabled")).sort());

for (const [width, height] of [
  [1024, 768],
  [1920, 1080],
] as const) {
  test(`the stage reveals an alignment with a clicker's keys, at ${width}×${height}`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    await press(page, "Present");
    const stage = page.getByTestId("stage");
    await expect(stage).toHaveAttribute("data-step", "0");
    await expect(app.model).toBeHidden();
    await expect(app.button("Share")).toBeHidden();
    expect(await marks(page)).toEqual({});

    await page.keyboard.press("PageDown");
    await expect.poll(() => marks(page)).toEqual({ 3: "sync" });
    await page.keyboard.press("PageDown");
    await page.keyboard.press("PageUp");
    await expect(stage).toHaveAttribute("data-step", "1");
    await page.keyboard.press("End");
    await expect(stage.getByRole("status").last()).toContainText("Cost: 5.");
    await expect(stage.getByRole("option").last()).toBeInViewport({ ratio: 0.99 });
    await app.expectAccessible();

    await page.keyboard.press("Escape");
    await expect(app.model).toBeVisible();
    await expect(app.button("Present")).toBeFocused();
  });
}

test("in the net a click fires an enabled transition, and the tokens move", async ({ app, page }) => {
  // Nodes: a 1, b 3, c 4.
  await app.type("->( 'a', +( 'b', 'c' ) )", "a, c");
  await app.expectResult(1, 1);
  await press(page, "Net");
  await press(page, "Learn");
  const tokens = page.locator("[data-token]");
  await expect.poll(() => enabled(page)).toEqual(["1"]);
  await expect(tokens).toHaveCount(1);

  await app.node(1).click();
  await expect.poll(() => enabled(page)).toEqual(["3", "4"]);
  await expect(tokens).toHaveCount(2);
  await app.expectAccessible();
  await app.node(4).click();
  await press(page, "List");
  await press(page, "Build");
  await expect.poll(() => enabled(page)).toEqual(["3"]);
  await app.node(3).click();
  await expect(page.getByTestId("draft-status")).toContainText("It is optimal");
  await expect(tokens).toHaveCount(1);

  await press(page, "Explore");
  await expect(tokens).toHaveCount(0);
  await press(page, "Play");
  await expect(tokens).toHaveCount(2);
});
