// Resizing the panes.

import { expect, test } from "./support/index.js";

test("each pane is resized by a drag, by keys and by a click", async ({ app, page }) => {
  for (const [name, selector, side, [right, down], key] of [
    ["Width of the sidebar", ".sidebar", "width", [100, 0], "ArrowLeft"],
    ["Height of the result", ".outcome", "height", [0, -100], "ArrowDown"],
    ["Height of the model's text", ".model-panel .text-editor", "height", [0, 100], "ArrowUp"],
  ] as const) {
    const handle = page.getByRole("separator", { name });
    const size = async () => (await page.locator(selector).boundingBox())?.[side] ?? NaN;
    const usual = await size();
    const { x, y, width, height } = (await handle.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 2 });
    await page.mouse.up();
    expect(await size(), name).toBeCloseTo(usual + 100, -1);
    await handle.press(key);
    expect(await size(), name).toBeLessThan(usual + 90);
    await handle.click();
    expect(await size(), name).toBeCloseTo(usual, 0);
  }
  await app.expectResult(5, 1);
});
