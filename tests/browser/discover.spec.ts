import type { Page } from "@playwright/test";
import { data, expect, test } from "./support/index.js";
import { reload } from "./support/kept.js";

/** Twenty cases that pay, and one that does not. */
const ORDERS = {
  name: "orders.csv",
  content: [
    "case,activity",
    ...Array.from({ length: 20 }, (_, id) => `${id},order\n${id},pay\n${id},ship`),
    "20,order\n20,ship",
  ].join("\n"),
};
const FILTERED = "->( 'order', 'pay', 'ship' )";
const EXACT = "->( 'order', X( tau, 'pay' ), 'ship' )";

const slider = (page: Page) => page.getByRole("slider", { name: "Noise" });

test("a log on the untouched example gets a mined model, and a plot picks another", async ({ app, page }) => {
  await app.dropFiles(ORDERS);
  await expect(app.model).toHaveValue(FILTERED);
  await expect(page.getByTestId("notice")).toContainText(/mined/i);
  await expect(page.getByTestId("precision")).toContainText("1.000");
  await reload(app);

  await slider(page).focus();
  const plot = page.getByTestId("noise-plot");
  await expect(plot.locator("[data-noise]")).toHaveCount(11);
  await expect(plot.locator('[data-noise="0"]')).toContainText("fitness 1.000");
  await app.expectAccessible();
  await plot.locator('[data-noise="0"]').click();
  await expect(app.model).toHaveValue(EXACT);
});

test("the user's own model stays beside the offer, and the slider redraws the deviations", async ({ app, page }) => {
  const offer = page.getByTestId("discover-offer");
  await app.model.fill("'mine'");
  await expect(app.button("Discover a model")).toHaveCount(0);
  await app.dropFiles(ORDERS);
  await expect(offer).toContainText("none of the log's activities");
  await app.expectAccessible();

  await offer.getByRole("button").click();
  await expect(app.model).toHaveValue(FILTERED);
  await app.expectLog({ cases: 21, variants: 2, cost: 1 });
  await expect(offer).toHaveCount(0);
  await expect(slider(page)).toBeFocused();
  await expect(slider(page)).toHaveAttribute("aria-valuetext", "0.20");
  await app.expectAccessible();

  await page.keyboard.press("Home");
  await expect(app.model).toHaveValue(EXACT);
  await expect(app.node(5)).toBeVisible();
  await app.expectLog({ cases: 21, variants: 2, cost: 0 });
});

test("a drag redraws before it ends, and is one step to undo", async ({ app, page }) => {
  await app.model.fill("'mine'");
  await app.dropFiles(ORDERS);
  const example = await app.model.inputValue();
  await app.button("Discover a model from the log").click();
  const box = await slider(page).boundingBox();
  if (!box) throw new Error("the slider is not shown");
  const moveTo = (share: number) => page.mouse.move(box.x + box.width * share, box.y + box.height / 2, { steps: 4 });

  await moveTo(0.2);
  await page.mouse.down();
  for (const [share, tree] of [
    [0, EXACT],
    [0.5, FILTERED],
    [0, EXACT],
  ] as const) {
    await moveTo(share);
    await expect(app.model).toHaveValue(tree);
  }
  await page.mouse.up();

  await app.button("Undo").click();
  await expect(app.model).toHaveValue(FILTERED);
  await expect(slider(page)).toHaveValue("20");
  await app.button("Undo").click();
  await expect(app.model).toHaveValue(example);
  await expect(slider(page)).toHaveCount(0);
});

test("typed traces can be mined, and editing the tree ends the slider", async ({ app, page }) => {
  await app.type("'a'", "a, b\nb, a");
  await app.button("Discover a model from the traces").click();
  await expect(app.model).toHaveValue("+( 'a', 'b' )");
  await app.model.fill("->( 'a', 'b' )");
  await expect(slider(page)).toHaveCount(0);
});

test("a log with its model gets no loud offer", async ({ app, page }) => {
  await app.dropFiles(ORDERS, { name: "orders.pt", content: EXACT });
  await app.expectLog({ cases: 21, variants: 2, cost: 0 });
  await expect(page.getByTestId("discover-offer")).toHaveCount(0);
  await expect(app.button("Discover a model from the log")).toBeVisible();
});

test("a log past the limit is refused, and the model stays", async ({ app, page }) => {
  const rows = Array.from({ length: 2001 }, (_, step) => `${step % 2},step ${step}`);
  await app.model.fill("'mine'");
  await app.dropFiles({ name: "wide.csv", content: ["case,activity", ...rows].join("\n") });
  const model = await app.model.inputValue();
  await app.button("Discover a model from the log").click();
  await expect(page.getByText("more than the limit of 2000")).toBeVisible();
  await expect(app.model).toHaveValue(model);
});

test("every Sepsis case fits the tree mined at noise 0", async ({ app, page }) => {
  await app.dropFiles(data("logs/sepsis.xes.gz"));
  await expect(app.model).toHaveValue(/ER Registration/);
  await slider(page).fill("0");
  await app.expectLog({ cases: 1050, variants: 846, cost: 0 });
});
