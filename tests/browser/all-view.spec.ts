// All alignments at once, pins and costs.

import { expect, test } from "./support/index.js";
import { labels, marks, options } from "./support/results.js";

// Nodes: a 1, b 2, c 3, d 4, e 5. Each swapped pair can be explained in two ways, and e is left out.
const MODEL = "->( 'a', 'b', 'c', 'd', 'e' )";
const TRACE = "b, a, z, d, c";

test("shows what holds always, sometimes and never", async ({ app, page }) => {
  await app.type("->( +( 'a', 'b' ), 'c' )", "c, a, z");
  await app.button("All").click();
  await app.expectResult(4, 2);
  await expect
    .poll(() => marks(page, "data-missing"))
    .toEqual({ 0: "never", 1: "sometimes", 2: "sometimes", 3: "always", 4: "sometimes" });
  expect(await labels(options(page, "events"))).toEqual([
    "Event 1, c: a log move in 50% of the alignments",
    "Event 2, a: a log move in 50% of the alignments",
    "Event 3, z: always a log move",
  ]);
  await expect(page.getByTestId("missing-blocks").getByRole("button")).toHaveText([
    "b always",
    "the parallel block of a and b 50%",
    "c 50%",
  ]);
  await expect(page.getByText("it is no probability")).toBeVisible();
});

test("pins combine, turn round and come off; count, shares and pager follow", async ({ app, page }) => {
  await app.type(MODEL, TRACE);
  await app.button("All").click();
  await app.expectResult(6, 4);
  await app.node(1).click();
  await app.expectResult(6, 2);
  await expect(app.result).toContainText("2 of 4 skip alignments");
  await expect(app.node(1)).toHaveAttribute("data-missing", "always");
  await expect(app.node(2)).toHaveAttribute("data-missing", "never");
  await app.node(1).click();
  await expect(app.node(2)).toHaveAttribute("data-missing", "always");

  await options(page, "events").nth(3).click();
  await app.expectResult(6, 1);
  await expect(page.getByTestId("pin")).toHaveText(["a is not missing", "event 4, d, is a log move"]);
  await app.expectAccessible();
  await app.button("One").click();
  await expect(page.getByTestId("pager")).toContainText("of 1");
  await expect.poll(() => marks(page)).toEqual({ 1: "sync", 2: "skip", 3: "sync", 4: "skip", 5: "skip" });

  await app.button("is a log move").click();
  await expect(app.node(4)).toHaveAttribute("data-mark", "sync");
  await app.button("Remove the pin on a").click();
  await app.expectResult(6, 2);
  await app.node(5).click();
  await app.button("is missing").click();
  await app.expectResult(6, 0);
  await expect(page.getByText("No optimal skip alignment meets all of these choices.")).toBeVisible();
  await app.button("Remove all").click();
  await app.expectResult(6, 4);
});

test("pins by keyboard, and drops the pins with the trace", async ({ app, page }) => {
  await app.type(MODEL, TRACE);
  await app.button("All").click();
  const events = page.getByTestId("events").getByRole("listbox");
  await events.press("ArrowRight");
  await events.press("Enter");
  await app.expectResult(6, 2);
  await page.getByTestId("missing-blocks").getByRole("button", { name: "c 50%" }).press("Enter");
  await app.expectResult(6, 1);
  await app.traces.fill("b, a, d, c");
  await app.expectResult(5, 4);
});

test("results follow the cost table at once", async ({ app, page }) => {
  await app.type("->( 'a', 'b' )", "c\nb, a");
  await app.expectLog({ cost: 5 });
  await app.button("Costs").click();
  const cost = (name: string) => page.getByRole("textbox", { name, exact: true });
  await cost("Default model cost").fill("5");
  await app.expectResult(11, 1);
  await cost("log cost of c").fill("3");
  await app.expectResult(13, 1);
  await cost("model cost of a").fill("2");
  await app.expectLog({ cost: 13 });
  await options(page, "variant-list").nth(1).click();
  await app.expectResult(3, 1);

  await cost("model cost of a").fill("0");
  await expect(page.getByText("A cost is a whole number from 1 to 1,000,000.")).toBeVisible();
  await app.expectResult(3, 1);
  await app.expectAccessible();
  await cost("model cost of a").fill("");
  await app.expectResult(6, 2);
  await app.button("Set all to 1").click();
  await app.expectLog({ cost: 5 });
  await app.button("Undo").click();
  await expect(cost("log cost of c")).toHaveValue("3");
});
