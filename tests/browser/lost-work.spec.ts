// Whatever takes the place of typed work, that work stays in Earlier work.

import type { BrowserContext } from "@playwright/test";

import { App, expect, test } from "./support/index.js";
import { choose, earlier, linkTo, reload, stored } from "./support/kept.js";

const MINE = "->( 'mine', 'too' )";

async function openLesson(app: App) {
  await choose(app, "Examples", /^2\. /);
  await expect(app.page.getByTestId("lesson")).toBeVisible();
}

async function expectKept(app: App, models: Iterable<string>) {
  await app.button("Earlier work").click();
  for (const model of models) await expect(earlier(app.page, model).first(), model).toBeVisible();
  await app.page.keyboard.press("Escape");
}

async function newTab(context: BrowserContext, address = "./") {
  const app = new App(await context.newPage());
  await app.page.goto(address);
  await expect(app.model).toBeVisible();
  return app;
}

test("editing a lesson's example in Explore ends the lesson, and starts a record of its own", async ({ app, page }) => {
  await app.type(MINE, "mine");
  await openLesson(app);
  await app.button("Explore").click();
  await app.model.fill("'second'");
  await app.button("Learn").click();
  await expect(page.getByTestId("learn")).toBeVisible();
  await expect(page.getByTestId("lesson")).toBeHidden();
  await openLesson(app);
  await reload(app);
  await expectKept(app, [MINE, "'second'"]);

  await expect(page.getByTestId("lesson"), "a reload keeps the lesson").toBeVisible();
  await app.button("Leave lessons").click();
  await expect(app.model).toHaveValue("'second'");
});

test("an example, a file and a mined model keep what they replace", async ({ app, page }) => {
  const replacements = {
    "'before the example'": () => choose(app, "Examples", "Online shop"),
    "'before the file'": () => app.dropFiles({ name: "model.pt", content: "->( 'from', 'a file' )" }),
    "'before mining'": () => page.getByRole("button", { name: "Discover a model" }).click(),
  };
  for (const [model, replace] of Object.entries(replacements)) {
    await app.model.fill(model);
    await replace();
    await expect(app.model).not.toHaveValue(model);
  }
  await reload(app);
  await expectKept(app, Object.keys(replacements));
});

test("a link that is edited in a second tab leaves both works to the next visit", async ({ app, context }) => {
  await app.type(MINE, "mine");
  const second = await newTab(context, `./${linkTo("'shared'", "shared")}`);
  await second.model.fill("'shared and edited'");
  for (const tab of [app, second]) await tab.page.close();
  await expectKept(await newTab(context), [MINE, "'shared and edited'"]);
});

test("named work stays as it is, and opens on its view", async ({ app, page }) => {
  await app.type(MINE, "too, mine");
  await app.button("Net").click();
  await choose(app, "Export", "Keep under a name");
  await page.getByRole("textbox", { name: "Name for the open work" }).fill("<b>Demo</b>");
  await page.keyboard.press("Enter");
  await earlier(page, "<b>Demo</b>").getByRole("button", { name: "Rename" }).click();
  await app.expectAccessible();
  await page.keyboard.type("Week 1");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Escape");

  await app.button("Tree").click();
  await app.model.fill("'changed in class'");
  await reload(app);
  await app.button("Earlier work").click();
  await expect(earlier(page, "")).toHaveText([/^Week 1/, /changed in class/]);
  await earlier(page, "Week 1").getByRole("button", { name: "Open" }).click();
  await expect(app.model).toHaveValue(MINE);
  await expect(app.button("Net")).toHaveAttribute("aria-pressed", "true");
});

/** Whole numbers below a bound, the same for the same seed (Park and Miller's generator). */
function randomFrom(seed: number) {
  let state = seed * 7919;
  return (bound: number) => (state = (state * 48271) % 2147483647) % bound;
}

/** More walks for those who change the rule: SKIPALIGN_WALKS=20 scripts/test browser lost-work */
const WALKS = Number(process.env.SKIPALIGN_WALKS ?? 1);

for (let seed = 1; seed <= WALKS; seed++) {
  test(`random walk ${String(seed)} finds every model that was typed and then replaced`, async ({ app, context }) => {
    const random = randomFrom(seed);
    let [here, there] = [app, undefined as App | undefined];
    let serial = 0;
    const fresh = (kind: string) => `'${kind} ${String(++serial)}'`;
    /** Typing over a model changes it, so only the tab that typed it can answer for it. */
    const typedIn = new Map<string, App>();
    const replaced = new Set<string>();

    async function replacing(action: () => Promise<unknown>, comes?: string | RegExp) {
      const model = await here.model.inputValue();
      if (typedIn.get(model) === here) replaced.add(model);
      await action();
      if (comes) await expect(here.model).toHaveValue(comes);
    }
    async function pressIfEnabled(name: string) {
      if (await here.button(name).isEnabled()) await here.button(name).click();
    }
    const steps: Record<string, () => Promise<unknown>> = {
      "the paper's example": () => replacing(() => choose(here, "Examples", "The paper"), /'f', 'g', 'h'/),
      "an example with a log": () => replacing(() => choose(here, "Examples", "Online shop"), /Place order/),
      lesson: () => replacing(() => openLesson(here)),
      "leaving the lessons": async () => {
        if (await here.button("Leave lessons").isVisible()) await replacing(() => here.button("Leave lessons").click());
      },
      explore: () => here.button("Explore").click(),
      link: (model = fresh("link")) => replacing(() => here.page.goto(`./${linkTo(model, "a")}`), model),
      file: (content = `X( tau, ${fresh("file")} )`) =>
        replacing(() => here.dropFiles({ name: "model.pt", content }), content),
      undo: () => pressIfEnabled("Undo"),
      "undo twice": () => pressIfEnabled("Undo").then(() => pressIfEnabled("Undo")),
      redo: () => pressIfEnabled("Redo"),
      "the other tab": async () => ([here, there] = [there ?? (await newTab(context)), here]),
      reload: async () => {
        const model = await here.model.inputValue();
        await reload(here);
        await expect(here.model).toHaveValue(model);
      },
    };

    const deck = [...Object.entries(steps), ...Object.entries(steps), ...Object.entries(steps)];
    while (deck.length > 0) {
      if (random(3) > 0) {
        const model = fresh("typed");
        typedIn.set(model, here);
        await test.step(`typing ${model}`, () => here.model.fill(model));
      }
      for (const [name, step] of deck.splice(random(deck.length), 1)) await test.step(name, () => step());
      await stored(here);
    }

    for (here of there ? [here, there] : [here]) await replacing(() => here.page.close());
    expect(replaced.size).toBeGreaterThan(4);
    await expectKept(await newTab(context), replaced);
  });
}
