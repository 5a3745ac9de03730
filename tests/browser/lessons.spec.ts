import type { Locator, Page } from "@playwright/test";

import { expect, test } from "./support/index.js";
import { reload } from "./support/kept.js";
import { press } from "./support/press.js";

/** Compares each number of a text with the live figure that it names, and allows no other number. */
async function checkNumbers(page: Page, text: Locator) {
  const { claims, rest } = await text.evaluate((element) => {
    const copy = element.cloneNode(true) as HTMLElement;
    const marked = [...copy.querySelectorAll<HTMLElement>("[data-claim]")];
    const claims = marked.map((claim) => ({ figure: claim.dataset.claim ?? "", value: claim.textContent }));
    for (const claim of marked) claim.remove();
    return { claims, rest: copy.textContent };
  });
  expect(claims.length).toBeGreaterThan(0);
  // Build keeps the least cost to itself until it is asked.
  if (await page.getByRole("button", { name: "Show the least cost" }).count()) await press(page, "Show the least cost");
  for (const { figure, value } of claims) {
    await expect(page.getByTestId("learn").locator(`[data-figure="${figure}"]`)).toHaveText(value);
  }
  expect(rest.replace(/Lemma \d+/g, "")).not.toMatch(/\d/);
}

const lessons: Record<string, (page: Page) => Promise<void>> = {
  "What an alignment is": async (page) => {
    for (const [kind, label] of [
      ["Synchronous move", "order"],
      ["Log move", "call"],
      ["Synchronous move", "card"],
      ["Model move", "pack"],
      ["Synchronous move", "ship"],
    ] as const) {
      await press(page.getByRole("group", { name: kind, exact: true }), label);
    }
    await expect(page.getByTestId("draft-status")).toContainText("an alignment, of cost 2. It is optimal.");
  },
  "Why one is not enough": async (page) => {
    const rows = page.getByTestId("classics").getByRole("listitem");
    await expect(rows).toHaveCount(8);
    await expect(rows.filter({ hasText: "log move order" })).toHaveCount(6);
    await expect(rows.filter({ hasText: "log move pay" })).toHaveCount(2);
  },
  "Skip moves": async (page) => {
    await expect(page.locator("[data-mark~=skip]")).toHaveCount(2);
    await press(page, "More");
    await expect(page.getByTestId("classics").getByRole("listitem")).toHaveCount(4);
  },
  "Loops without end": async (page) => {
    const silent = page.getByTestId("classics").getByRole("listitem").first().locator(".silent");
    await expect(page.getByTestId("learn").getByRole("status").last()).toContainText("can go round silently");
    await expect(silent).toHaveCount(0);
    await press(page, "More");
    await expect(silent).toHaveCount(6);
  },
  "The normal form": async (page) => {
    const status = page.getByTestId("rewrite-status");
    for (let step = 1; !(await status.innerText()).includes("It is optimal"); step++) {
      await page.getByTestId("rules").getByRole("button").last().click();
      await expect(status).toContainText(`After ${String(step)} step`);
    }
    await expect(async () => {
      await press(page, "Random order");
      await expect(page.getByTestId("orders").getByRole("listitem").nth(1)).toBeVisible({ timeout: 200 });
    }).toPass();
    await expect(page.getByTestId("orders")).toContainText("reached 1 normal form.");
    await expect(status).toContainText("Cost 2");
  },
  "The search": async (page) => {
    const story = page.getByTestId("search-status");
    while (!(await story.innerText()).includes("the search stops")) {
      const before = await story.textContent();
      await press(page, "Step");
      await expect(story).not.toHaveText(before ?? "");
    }
    await expect(page.locator(".search-edge.optimal")).toHaveCount(6);
    await expect(page.locator(".search-state:not(.expanded, .optimal)")).toHaveCount(1);
  },
  Diagnoses: async (page) => {
    const explanations = page.getByRole("group", { name: "Explanations" }).locator("[data-diagnosis]");
    await expect(explanations).toHaveText([/^pay came/, /^pack came/]);
    await explanations.last().click();
    await expect(page.locator('[data-node="3"]')).toHaveAttribute("data-mark", "skip");
  },
};

test("every lesson can be followed, and its numbers are the page's own", async ({ app, page }) => {
  await app.type("->( 'my', 'own' )", "my");
  await press(page, "Learn");
  await press(page, "What an alignment is");
  const lesson = page.getByTestId("lesson");
  const steps = Object.entries(lessons);

  for (const [index, [title, exercise]] of steps.entries()) {
    await test.step(title, async () => {
      await expect(lesson.getByRole("heading", { name: title })).toBeFocused();
      await expect(lesson).toContainText(`${String(index + 1)} of ${String(steps.length)}`);
      await expect(page.getByTestId("learn")).toHaveAttribute("data-settled", "true");
      await checkNumbers(page, lesson.locator(".lesson-text"));
      await exercise(page);
      await app.expectAccessible();

      await press(lesson, "Do it for me");
      await expect(page.getByTestId("lesson-answer")).toBeVisible();
      await expect(page.getByTestId("learn")).toHaveAttribute("data-settled", "true");
      await checkNumbers(page, page.getByTestId("lesson-answer"));
      await press(lesson, index + 1 < steps.length ? "Next lesson" : "Leave lessons");
    });
  }
  await expect(app.model).toHaveValue("->( 'my', 'own' )");
  await expect(lesson).toBeHidden();
});

test("a lesson follows what is typed, and can be reset", async ({ app, page }) => {
  await press(page, "Examples");
  await page.getByRole("menuitem", { name: "Why one is not enough" }).click();
  await app.model.fill((await app.model.inputValue()).replace("'bill'", "'bill', 'label'"));
  await expect(page.getByTestId("lesson-answer")).toBeVisible();

  await app.traces.fill("order");
  await expect(page.getByTestId("lesson-answer")).toBeHidden();
  await expect(page.locator("[data-figure=classic]")).toHaveText("6");
  await press(page, "Reset the example");
  await expect(page.locator("[data-figure=classic]")).toHaveText("8");
  await expect(page.getByTestId("lesson-edited")).toBeHidden();
});

test("a lesson outlasts a reload, and leaves the stored work alone", async ({ app, page }) => {
  await app.type("->( 'my', 'own' )", "my");
  await press(page, "Learn");
  await press(page, "Skip moves");
  await app.traces.fill("ship");
  await expect(page.getByTestId("lesson-edited")).toBeVisible();
  await reload(app);
  await expect(page.getByRole("heading", { name: "Skip moves" })).toBeVisible();
  await expect(app.traces).toHaveValue("ship");
  await press(page, "Leave lessons");
  await expect(app.model).toHaveValue("->( 'my', 'own' )");
});

test("a lesson ends in an exercise", async ({ app, page }) => {
  await press(page, "Examples");
  await page.getByRole("menuitem", { name: "The search" }).click();
  await press(page, "Exercise");
  await page.getByRole("textbox", { name: "Your answer" }).fill("4");
  await press(page, "Check");
  await expect(page.getByTestId("feedback")).toContainText("That is right");
  await app.expectAccessible();
  await press(page, "Next lesson");
  await expect(page.getByRole("heading", { name: "Diagnoses" })).toBeVisible();
});
