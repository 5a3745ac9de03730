// Exercises: solving each kind, setting them for others, and their worksheets.

import type { Locator, Page } from "@playwright/test";

import { App, expect, test } from "./support/index.js";
import { linkTo, reload } from "./support/kept.js";
import { press } from "./support/press.js";

// Nodes: a 1, the choice 2, b 3, c 4, d 5.
const MODEL = "->( 'a', X( 'b', 'c' ), 'd' )";
const sync = (event: number, node: number) => ({ move: "sync", event, node });
const GIVEN = [sync(0, 1), { move: "skip", node: 3 }, { move: "log", event: 1 }, sync(2, 5)];
const EXERCISES = [
  { kind: "alignment", model: MODEL, trace: ["a", "z", "d"] },
  { kind: "skip_alignment", model: MODEL, trace: ["a", "z", "d"] },
  { kind: "normal_form", model: MODEL, trace: ["a", "z", "d"], given: GIVEN },
  { kind: "count", model: MODEL, trace: ["a", "a", "d", "b"] },
  { kind: "certain", model: MODEL, trace: ["a", "a", "d", "b"] },
];
const SET = linkTo(MODEL, "a", {
  exercises: { exercises: EXERCISES },
  shown: { tab: "learn", study: { tool: "practise", task: { set: 0 } } },
});

type Hand = (control: Locator) => Promise<void>;
const HANDS: Record<string, Hand> = {
  mouse: (control) => control.click(),
  keyboard: async (control) => {
    const { keyboard } = control.page();
    const side = () =>
      control.evaluate((target) => document.activeElement?.compareDocumentPosition(target) ?? 0, undefined);
    for (let presses = 0, position = await side(); position !== 0; position = await side()) {
      expect(++presses, `presses of Tab to reach ${control.toString()}`).toBeLessThan(100);
      const FOLLOWING = 4;
      await keyboard.press(position & FOLLOWING ? "Tab" : "Shift+Tab");
    }
    await keyboard.press("Space");
  },
};

const verdict = (page: Page, kind: string) => page.getByTestId("feedback").locator(`[data-verdict=${kind}]`);

for (const [name, use] of Object.entries(HANDS)) {
  test(`each kind is solved wrongly and then rightly, by ${name}`, async ({ page }) => {
    await page.goto(`./${SET}`);
    const app = new App(page);
    const offers = (kind: string) => page.getByRole("group", { name: kind, exact: true }).getByRole("button");
    const [match, log] = [offers("Synchronous move"), offers("Log move")];
    const [leaf, block] = [offers("Model move"), offers("Skip move")];
    const enter = async (...moves: Locator[]) => {
      if (await app.button("Start over").isEnabled()) await use(app.button("Start over"));
      for (const move of moves) await use(move);
    };
    const solve = (title: string, wrongly: () => Promise<void>, why: RegExp, rightly: () => Promise<void>) =>
      test.step(title, async () => {
        await expect(page.getByRole("heading", { name: title })).toBeVisible();
        await wrongly();
        await use(app.button("Check"));
        await expect(verdict(page, "wrong")).toContainText(why);
        if (name === "mouse") await app.expectAccessible();
        await rightly();
        await use(app.button("Check"));
        await expect(verdict(page, "right")).toBeVisible();
        if (await app.button("Next").isEnabled()) await use(app.button("Next"));
      });
    const answer = page.getByRole("textbox", { name: "Your answer" });
    const type = async (text: string) => {
      await use(answer);
      await page.keyboard.press("ControlOrMeta+A");
      await page.keyboard.type(text);
    };
    const tick = (text: string) => use(page.getByRole("checkbox", { name: text }));

    await solve(
      "Find an optimal alignment",
      () => enter(log, leaf.nth(0), log, leaf.nth(1), match),
      /cost/,
      () => enter(match, leaf.nth(2), log, match),
    );
    await solve(
      "Write a skip alignment",
      () => enter(match, log, block.nth(3), match),
      /skip/i,
      () => enter(match, block.nth(2), log, match),
    );
    await solve(
      "Bring it to normal form",
      () => enter(match, block.nth(2), log, match),
      /log move/,
      () => enter(match, log, block.nth(2), match),
    );
    await solve(
      "Say how many there are",
      () => type("2"),
      /more/,
      () => type("4"),
    );
    await solve(
      "Say which deviations are certain",
      () => tick("d came at the wrong time"),
      /wrong time/,
      async () => {
        await tick("d came at the wrong time");
        await tick("a occurred too often");
      },
    );
  });
}

test("a lecturer's link opens with the task as text, and no answer until it is asked for", async ({
  app,
  page,
  browser,
}) => {
  const task = "<img src=x onerror=alert(1)> \\input{x} & more";
  await app.type(MODEL, "a, z, d");
  await app.expectResult(2, 1);
  await press(page, "Share");
  await press(page, "Set an exercise…");
  await page.getByRole("textbox", { name: "Text of exercise 1" }).fill(task);
  const dialog = page.getByRole("dialog", { name: "Set exercises" });
  await dialog.getByRole("combobox", { name: "Kind of exercise" }).selectOption({ label: "Write a skip alignment" });
  await expect(dialog).toContainText("hidden, not secret");
  await app.expectAccessible();
  const link = await dialog.getByRole("textbox", { name: "Link" }).inputValue();

  const sheet = async (name: string) => (await app.download(() => press(page, name))).content.toString();
  const [questions, solutions] = [await sheet("Sheet to print"), await sheet("Solutions to print")];
  expect(questions).toContain("&lt;img src=x");
  expect(questions).not.toMatch(/data-mark="(sync|skip)/);
  expect(solutions).toMatch(/data-mark="skip/);
  expect(await sheet("Sheet as LaTeX")).toContain("\\textbackslash{}input\\{x\\} \\& more");

  const student = await browser.newPage();
  await student.goto(link);
  await expect(student.getByTestId("task-text")).toHaveText(task);
  await expect(student.getByTestId("task-trace")).toHaveText("Trace a z d");
  await expect(student.locator("img, [data-cost], [data-mark~=sync], [data-mark~=skip]")).toHaveCount(0);
  await press(student, "Hint");
  await expect(verdict(student, "hint").getByRole("listitem")).toHaveCount(1);
  await press(student, "Show the answer");
  await expect(student.locator('[data-node="2"]')).toHaveAttribute("data-mark", "skip");
  await student.close();
});

test("a reload keeps the exercise and the moves so far", async ({ app, page }) => {
  await press(page, "Learn");
  await press(page, "Practise");
  await page.getByRole("combobox", { name: "Example" }).selectOption({ index: 2 });
  const trace = page.getByTestId("task-trace");
  await expect(trace).not.toHaveText("Trace a c g");
  const first = await trace.innerText();
  await press(page, "Another");
  await expect(trace).not.toHaveText(first);
  const second = await trace.innerText();
  await page.getByRole("group", { name: "Log move", exact: true }).getByRole("button").click();
  await expect(page.getByTestId("strip").getByRole("option")).toHaveCount(1);

  await reload(app);
  await expect(trace).toHaveText(second);
  await expect(page.getByTestId("strip").getByRole("option")).toHaveCount(1);
});

test("a lesson's exercise keeps its answer during a look at another lesson", async ({ app, page }) => {
  await app.button("Learn").click();
  await press(page, "What an alignment is");
  await press(page, "Exercise");
  await page.getByRole("group", { name: "Log move", exact: true }).getByRole("button").click();
  for (const button of ["Next lesson", "Previous", "Exercise"]) await press(page, button);
  await expect(page.getByTestId("strip").getByRole("option")).toHaveCount(1);
});

test("each exercise that is set for others joins the set once", async ({ app, page }) => {
  await app.button("Learn").click();
  await press(page, "Practise");
  await page.getByRole("combobox", { name: "Example" }).selectOption({ index: 2 });
  const trace = page.getByTestId("task-trace");
  await expect(trace).not.toHaveText("Trace a c g");
  const expectSet = async (size: number) => {
    await press(page, "Set for others…");
    await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(size);
    await page.keyboard.press("Escape");
  };
  await expectSet(1);
  await expectSet(1);
  const first = await trace.innerText();
  await press(page, "Another");
  await expect(trace).not.toHaveText(first, { useInnerText: true });
  await expectSet(2);
});
