import type { Page } from "@playwright/test";

import { expect, test } from "./support/index.js";
import { press } from "./support/press.js";

async function openTool(page: Page, tool: string) {
  await press(page, "Learn");
  await press(page.getByRole("group", { name: "Tool" }), tool);
}

test("the result line says what the skip alignments stand for", async ({ app, page }) => {
  await expect(app.result).toContainText("1 skip alignment stands for 48 optimal alignments");
  await app.type("->( 'a', 'b' )", "b, a");
  await expect(app.result).toContainText("2 skip alignments stand for 2 optimal alignments");
  await app.type("*( X( tau, 'a' ), tau )", "a");
  await expect(app.result).toContainText("stands for infinitely many optimal alignments");
  await expect(app.result).toContainText("can go round silently");

  await press(page, "infinitely many optimal alignments");
  await expect(page.getByTestId("classics").getByRole("listitem")).toHaveCount(8);
});

test("a count beyond the budget says so, and leaves the result", async ({ app, page }) => {
  const leaves = Array.from({ length: 40 }, (_, index) => `'a${String(index)}'`);
  await app.type(`+( ${leaves.join(", ")} )`, "a1");
  await app.expectResult(39, 1);
  await expect(page.getByTestId("stands-for")).toContainText("budget");
});

test("each skip alignment has its own expansion, whose rows can be rewritten", async ({ app, page }) => {
  await app.type("->( 'a', +( 'b', 'c' ) )", "a, a");
  await app.expectResult(3, 2);
  await openTool(page, "Expand");
  await app.expectAccessible();
  const each = page.locator("[data-figure=each]");
  const first = await each.innerText();
  await press(page, "Next skip alignment");
  await expect(each).toHaveText({ "2": "6", "6": "2" }[first] ?? "");

  await page.getByTestId("classics").getByRole("button").first().click();
  await expect(app.node(3)).toHaveAttribute("data-mark", "skip");
  await press(page, "Rewrite this one");
  await expect(page.getByTestId("rules")).toContainText("L3");
  await press(page, "Step");
  await expect(app.node(2)).toHaveAttribute("data-mark", "skip");
  await press(page, "Back");
  await expect(app.node(3)).toHaveAttribute("data-mark", "skip");
});

test("a wrong move is explained, and an alignment that is not optimal can be rewritten", async ({ app, page }) => {
  await app.type("*( 'a', 'b' )", "a");
  await app.expectResult(0, 1);
  await openTool(page, "Build");
  const modelMoves = page.getByRole("group", { name: "Model move", exact: true });
  await press(modelMoves, "b");
  await expect(page.getByTestId("learn").getByRole("alert")).toContainText("b must wait until a has finished");

  await app.node(1).click();
  await press(modelMoves, "b");
  await expect(page.getByTestId("draft-status")).toContainText("it still needs a");
  await press(modelMoves, "a");
  await expect(page.getByTestId("draft-status")).toContainText("of cost 2. There is a cheaper one.");

  await press(page, "Rewrite it");
  await page.getByTestId("rules").getByRole("button", { name: "C2" }).click();
  await expect(page.getByTestId("rewrite-status")).toContainText(/Cost 0 .* the normal form/);
});

test("the search shows its successors, and says when it is too large to draw", async ({ app, page }) => {
  await openTool(page, "Search");
  await press(page, "Step");
  await expect(page.getByTestId("search-status").getByRole("listitem")).toHaveText([
    "match synchronous move on a (+0)",
    "log log move on a (+1)",
  ]);
  await press(page, "To the end");
  await expect(page.locator(".search-edge.optimal")).toHaveText(["match", "log", "match", "finish"]);

  await app.traces.fill(Array(200).fill("a").join(", "));
  await expect(page.getByTestId("search-status")).toContainText("too large to draw");
});

test("the example processes come with their logs", async ({ app, page }) => {
  for (const [name, cases] of [
    ["Online shop", "500"],
    ["Insurance claim", "800"],
  ] as const) {
    await press(page, "Examples");
    await page.getByRole("menuitem", { name }).click();
    await expect(app.summary).toHaveAttribute("data-cases", cases);
    await expect(app.summary).toHaveAttribute("data-cost", /^[1-9]/);
  }
  await press(page, "Examples");
  await page.getByRole("menuitem", { name: "paper" }).click();
  await app.expectResult(5, 1);
});
