// The figure alone, in a frame of a course page.

import { mkdirSync, writeFileSync } from "node:fs";

import { App, expect, test } from "./support/index.js";
import { share, stored } from "./support/kept.js";
import { serve } from "./support/server.js";

test("a figure runs on a page of another origin, and leaves stored work alone", async ({
  app,
  page,
  context,
}, info) => {
  await app.type("->( 'a', 'b' )", "b, a");
  await app.expectResult(2, 2);
  await share(app);
  await page.getByText("Embed in a course page").click();
  await app.expectAccessible();
  const html = await page.getByRole("textbox", { name: "HTML to embed" }).inputValue();
  await page.keyboard.press("Escape");
  await app.type("'mine'", "mine");
  await stored(app);

  // Another port is another origin. The frame shares the app's storage, as one on the same site would.
  mkdirSync(info.outputPath("course"));
  writeFileSync(info.outputPath("course/index.html"), `<!doctype html><link rel="icon" href="data:," />${html}`);
  const server = await serve(info.outputPath("course"));
  const course = await context.newPage();
  await course.addInitScript(() => {
    for (const name of ["localStorage", "sessionStorage", "indexedDB"]) {
      Object.defineProperty(window, name, { get: () => console.error(`the figure touched ${name}`) });
    }
  });
  await course.goto(server.url);
  server.close();
  expect(new URL(course.url()).origin).not.toBe(new URL(page.url()).origin);

  const figure = course.frameLocator("iframe");
  await expect(figure.getByTestId("result")).toHaveAttribute("data-count", "2");
  await expect(figure.getByTestId("strip")).toBeInViewport({ ratio: 1 });
  await expect(figure.getByTestId("model-input")).toHaveCount(0);
  const mark = figure.locator('[data-node="1"]');
  const next = (await mark.getAttribute("data-mark")) === "sync" ? "skip" : "sync";
  await figure.getByRole("button", { name: "Next alignment" }).click();
  await expect(mark).toHaveAttribute("data-mark", next);

  const [opened] = await Promise.all([
    context.waitForEvent("page"),
    figure.getByRole("link", { name: "Open in Skipalign" }).click(),
  ]);
  const full = new App(opened);
  await expect(full.traces).toHaveValue("b, a");
  await expect(full.node(1)).toHaveAttribute("data-mark", next);

  const alone = await App.open(opened, /src="(.*?)"/.exec(html)?.[1]);
  await expect(alone.model).toHaveCount(0);
  await alone.expectAccessible();
  await expect((await App.open(await context.newPage())).model).toHaveValue("'mine'");
});

test("a figure whose address was cut short says so", async ({ page }) => {
  await page.goto("./#embed=eNpVj90KwjAM");
  await expect(page.getByRole("alert")).toContainText("cut short");
});
