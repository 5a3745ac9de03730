// A tour of every view, with a log of realistic size. Each feature's own spec checks its special states.

import { type App, expect, test } from "./support/index.js";

async function check(app: App, view: string) {
  await test.step(view, async () => {
    await app.expectAccessible();
    const overflow = await app.page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    expect(overflow, "pixels to scroll sideways").toBeLessThanOrEqual(0);
  });
}

async function visitEach(app: App, group: string) {
  const buttons = app.page.getByRole("group", { name: group }).getByRole("button");
  await expect(buttons.nth(1)).toBeVisible();
  for (const button of await buttons.all()) {
    await button.click();
    await expect(app.page.locator("[data-settled=false]")).toHaveCount(0);
    await check(app, await button.innerText());
  }
}

for (const width of [390, 1280]) {
  test.describe(`at ${width} px`, () => {
    test.use({ viewport: { width, height: 800 } });

    test("Explore is accessible", async ({ app, page }) => {
      await check(app, "the first screen");
      await app.button("Examples").click();
      await check(app, "the Examples menu");
      await page
        .getByRole("menuitem", { name: /\d cases/ })
        .first()
        .click();
      await expect(app.summary).not.toHaveAttribute("data-cases", "1");
      await expect(app.summary).toHaveAttribute("data-cost");
      await visitEach(app, "Alignments to show");
      await app.button("Share").click();
      await check(app, "the Share dialog");
    });

    test("Learn is accessible", async ({ app }) => {
      await app.button("Learn").click();
      await visitEach(app, "Tool");
      if (width < 1280) return;
      await app.button("Present").click();
      await check(app, "presenting");
    });
  });
}
