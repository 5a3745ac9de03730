import { readFileSync } from "node:fs";

import type { Locator } from "@playwright/test";

import { App, data, expect, fixture, test } from "./support/index.js";
import { choose, earlier, notice, reload, share, store, stored, type Stored } from "./support/kept.js";

const MINE = "->( 'mine', 'too' )";
const ORDERS = "->( 'order', 'pay', 'ship' )";
const SAVED_FILE = fixture("kept/v1.skipalign.json");
const LINK = readFileSync(fixture("kept/v1.link.txt"), "utf8").trim();
const STORAGE = JSON.parse(readFileSync(fixture("kept/v1.storage.json"), "utf8")) as Stored;
/** Two cases that swap a pair and lack the dear last step, and one that only lacks it. */
const ORDERS_LOG = { cases: 3, variants: 2, cost: 2 * 7 + 5 };

/** The work of the fixtures of version 2: a pool of a diagram, a log and an exercise. */
async function expectTheShop(app: App) {
  await expect(app.page.getByTestId("model-file")).toContainText("Pool: Shop");
  await expect(app.page.locator("[data-element=order]")).toBeVisible();
  const { content } = await app.download(() => choose(app, "Export", "Save work"));
  expect(JSON.parse(content.toString())).toMatchObject({
    log: { events: { variants: [{ cases: 2 }, { cases: 1 }] } },
    exercises: { exercises: [{ text: "What did the shop forget?" }] },
  });
}

/** The view that the link and the named record of version 2 keep: Build, after one move. */
async function expectOneMoveBuilt(app: App) {
  await expect(app.button("Build")).toHaveAttribute("aria-pressed", "true");
  await expect(app.page.locator("[data-element=pack]")).toHaveAttribute("data-mark", "sync");
}

test.describe("version 2", () => {
  const kept = (name: string) => readFileSync(fixture(`kept/v2.${name}`), "utf8").trim();

  test("a saved file opens, and is saved as it was", async ({ app }) => {
    await app.dropFiles(fixture("kept/v2.skipalign.json"));
    await expectTheShop(app);
    const saved = await app.download(() => choose(app, "Export", "Save work"));
    expect(JSON.parse(saved.content.toString())).toEqual(JSON.parse(kept("skipalign.json")));
  });

  test("a link opens on its view", async ({ app, page }) => {
    await page.goto(`./${kept("link.txt")}`);
    await expectTheShop(app);
    await expectOneMoveBuilt(app);
  });

  test("a named record opens on its view", async ({ app, page }) => {
    await app.type(MINE, "mine");
    await store(page, JSON.parse(kept("storage.json")) as Stored);
    await reload(app);
    await app.button("Earlier work").click();
    await earlier(page, "Week 3").getByRole("button", { name: "Open" }).click();
    await expectTheShop(app);
    await expectOneMoveBuilt(app);
  });
});

test.describe("storage", () => {
  test("the last keystroke survives a reload", async ({ app, page }) => {
    await app.type(MINE, "too, mine");
    await page.reload();
    await expect(app.model).toHaveValue(MINE);
    await app.expectResult(2, 2);
    await expect(app.button("Undo")).toBeDisabled();

    await app.traces.fill("mine");
    await page.reload();
    await app.expectResult(1, 1);
    await expect(app.button("Earlier work")).toBeHidden();
  });

  test("costs and log survive a reload, and a log that is no longer used is deleted", async ({ app, page }) => {
    await app.openFiles(SAVED_FILE);
    await app.expectLog(ORDERS_LOG);
    await reload(app);
    await app.expectLog(ORDERS_LOG);
    const [first] = await store(page);

    await app.openFiles({ name: "other.csv", content: "case,activity\n1,order\n1,pay\n1,ship\n" });
    await app.expectLog({ cases: 1, cost: 0 });
    await expect.poll(() => store(page)).toEqual([expect.not.stringMatching(first as string)]);
    await app.button("Undo").click();
    await app.expectLog(ORDERS_LOG);
    await reload(app);
    await app.expectLog(ORDERS_LOG);
  });

  test("version 1 opens", async ({ app, page }) => {
    await store(page, STORAGE);
    await page.reload();
    await app.expectLog(ORDERS_LOG);
  });

  test("a second tab takes up the work and never overwrites it", async ({ app, page, context }) => {
    await app.type(MINE, "mine");
    // This is how a tab is duplicated: the new one gets a copy of the session's storage.
    await page.reload();
    await app.expectResult(1, 1);
    const [copy] = await Promise.all([context.waitForEvent("page"), page.evaluate(() => void open(location.href))]);
    const second = new App(copy);
    await expect(second.model).toHaveValue(MINE);
    await second.type("'second'", "second");
    await expect(app.button("Earlier work")).toBeVisible();
    await page.reload();
    await expect(app.model).toHaveValue(MINE);
    await copy.reload();
    await expect(second.model).toHaveValue("'second'");

    await page.close();
    await second.button("Earlier work").click();
    await second.expectAccessible();
    await earlier(copy, MINE).getByRole("button", { name: "Open" }).click();
    await expect(second.model).toHaveValue(MINE);
    await reload(second);
    await expect(second.model).toHaveValue(MINE);

    await second.button("Earlier work").click();
    await second.button("Delete").click();
    await expect(earlier(copy, "second")).toBeVisible();
    await second.button("Delete for good").click();
    await expect(earlier(copy, "second")).toBeHidden();
  });

  test("blocked storage gives a message, and the app runs", async ({ page }) => {
    await page.addInitScript(() => {
      const get = () => {
        throw new DOMException("Access is denied", "SecurityError");
      };
      for (const name of ["localStorage", "sessionStorage", "indexedDB"]) Object.defineProperty(window, name, { get });
    });
    const app = await App.open(page);
    await expect(notice(page, "storage is blocked")).toBeVisible();
    await app.openFiles(SAVED_FILE);
    await app.expectLog(ORDERS_LOG);
  });

  test("full storage gives a message, offers a file, and is tried again", async ({ app, page }) => {
    await page.evaluate(() => {
      for (let size = 1 << 23, key = 0; size > 0; key++) {
        try {
          localStorage.setItem(String(key), "x".repeat(size));
        } catch {
          size >>= 1;
        }
      }
    });
    await app.type(MINE, "too, mine");
    await app.expectResult(2, 2);
    const file = await app.download(() => notice(page, "storage is full").getByText("Save as a file").click());
    expect(JSON.parse(file.content.toString())).toMatchObject({ model: MINE, traces: "too, mine" });

    await page.evaluate(() => localStorage.clear());
    await expect(notice(page, "stored again")).toBeVisible();
    await expect(notice(page, "storage is full")).toBeHidden();
    await expect((await App.open(await page.context().newPage())).model).toHaveValue(MINE);
  });

  test("a log that finds no room gives a message, and the rest is kept", async ({ app, page, context, site }) => {
    const devtools = await context.newCDPSession(page);
    await devtools.send("Storage.overrideQuotaForOrigin", { origin: new URL(site).origin, quotaSize: 1 });
    await app.openFiles(SAVED_FILE);
    await expect(notice(page, "The log will not survive a reload: the browser's storage is full")).toBeVisible();
    await app.expectLog(ORDERS_LOG);
    await reload(app);
    await expect(notice(page, "orders.csv could not be restored")).toBeVisible();
    await expect(app.model).toHaveValue(ORDERS);
    await devtools.send("Storage.overrideQuotaForOrigin", { origin: new URL(site).origin });
  });

  test("the old log stays until the new one is written, which is tried again", async ({ app, page, context }) => {
    await app.openFiles(SAVED_FILE);
    await app.expectLog(ORDERS_LOG);
    await stored(app);
    const allow = await page.evaluateHandle(() => {
      const put = Object.getOwnPropertyDescriptor(IDBObjectStore.prototype, "put") ?? {};
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("No room", "QuotaExceededError");
      };
      return () => void Object.defineProperty(IDBObjectStore.prototype, "put", put);
    });
    await app.openFiles({ name: "other.csv", content: "case,activity\n1,order\n1,pay\n1,ship\n" });
    await expect(notice(page, "The log will not survive a reload")).toBeVisible();
    await (await App.open(await context.newPage())).expectLog(ORDERS_LOG);

    await allow.evaluate((call) => call());
    await expect(notice(page, "stored again")).toBeVisible();
    await (await App.open(await context.newPage())).expectLog({ cases: 1, cost: 0 });
  });

  test("persistent storage is asked for once there is work to keep", async ({ app, page }) => {
    const asked = await page.evaluateHandle(() => {
      const calls = { count: 0 };
      navigator.storage.persist = () => Promise.resolve(++calls.count > 0);
      return calls;
    });
    await app.type(MINE, "mine");
    await stored(app);
    expect(await asked.jsonValue()).toEqual({ count: 1 });
  });

  test("damaged storage gives a message, and stays to be rescued", async ({ app, page }) => {
    const damaged = '{"format":"skipalign-work","format_version":1,"model":"->( \'prec';
    const logs = Object.fromEntries(Object.keys(STORAGE.logs).map((key) => [key, "[1, 2"]));
    await store(page, { localStorage: { ...STORAGE.localStorage, "skipalign:work:2": damaged }, logs });
    await page.reload();
    await expect(notice(page, "orders.csv could not be restored: it is damaged")).toBeVisible();
    await expect(app.model).toHaveValue(ORDERS);
    await app.type(MINE, "mine");
    await app.expectResult(1, 1);
    await notice(page, "stored work cannot be read").getByRole("button", { name: "Show" }).click();
    const rescued = await app.download(() => app.button("Download").click());
    expect(rescued.content.toString()).toBe(damaged);
  });
});

test.describe("saved file", () => {
  test("version 1 opens, and is saved whole as version 2", async ({ app }) => {
    await app.dropFiles(SAVED_FILE);
    await app.expectLog(ORDERS_LOG);
    const saved = await app.download(() => choose(app, "Export", "Save work"));
    expect(saved.name).toBe("orders.skipalign.json");
    const work = JSON.parse(readFileSync(SAVED_FILE, "utf8")) as object;
    expect(JSON.parse(saved.content.toString())).toEqual({ ...work, format_version: 2 });
  });

  test("a newer version is refused, and the open work stays", async ({ app, page }) => {
    await app.type(MINE, "mine");
    await app.openFiles({ name: "new.json", content: '{"format": "skipalign-work", "format_version": 3}' });
    await expect(page.getByText("a newer Skipalign wrote it")).toBeVisible();
    await expect(app.model).toHaveValue(MINE);
  });
});

test.describe("link", () => {
  test("its round trip keeps model, traces, costs and the selected alignment", async ({ page, context, browser }) => {
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    const app = await App.open(page, `./${LINK}`);
    await app.expectResult(7, 2);
    await expect(app.node(1)).toHaveAttribute("data-mark", "skip");

    const reader = await browser.newPage();
    for (const skipped of [1, 2]) {
      await expect(app.node(skipped)).toHaveAttribute("data-mark", "skip");
      const link = await share(app);
      await app.button("Copy link").click();
      await expect(page.getByText("Copied.")).toBeVisible();
      expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);

      const received = await App.open(reader, link);
      await expect(received.model).toHaveValue(ORDERS);
      await expect(received.traces).toHaveValue("order, ship\npay, order");
      await received.expectResult(7, 2);
      await expect(received.node(skipped)).toHaveAttribute("data-mark", "skip");
      await expect(received.node(3 - skipped)).toHaveAttribute("data-mark", "sync");

      await page.keyboard.press("Escape");
      await page
        .getByRole("button", { name: /^(Next|Previous) alignment/, disabled: false })
        .first()
        .click();
    }
    await reader.close();
  });

  test("it keeps the view, as a reload does", async ({ app, page, context }) => {
    await app.button("Net").click();
    await app.button("Learn").click();
    await app.button("Build").click();
    const reader = await context.newPage();
    await reader.goto(await share(app));
    await page.reload();
    for (const each of [app, new App(reader)]) {
      for (const name of ["Learn", "Build", "Net"])
        await expect(each.button(name)).toHaveAttribute("aria-pressed", "true");
    }
  });

  test("it keeps the place in each tool of Learn, as a reload does", async ({ app, page, context }) => {
    await app.button("Learn").click();
    await app.button("List").click();
    await page.getByTestId("classics").getByRole("button").nth(6).click();
    for (const tool of ["Rewrite", "Search"]) {
      await app.button(tool).click();
      await app.button("Step").click();
    }
    const reader = await context.newPage();
    await reader.goto(await share(app));
    await page.reload();
    for (const each of [app, new App(reader)]) {
      await expect(each.page.getByTestId("learn")).toContainText("1 state expanded");
      await each.button("Rewrite").click();
      await expect(each.page.getByTestId("rewrite-status")).toContainText("After 1 step");
      await each.button("List").click();
      await expect(each.page.getByTestId("classics").getByRole("button").nth(6)).toHaveAttribute(
        "aria-pressed",
        "true",
      );
    }
  });

  test("on a phone it opens on the answer, and a lesson's figure comes before the next lesson", async ({ page }) => {
    await page.setViewportSize({ width: 390, height: 844 });
    const app = await App.open(page, `./${LINK}`);
    await expect(app.result).toBeInViewport({ ratio: 1 });
    await choose(app, "Examples", /^2\. /);
    const top = async (part: Locator) => (await part.boundingBox())?.y ?? NaN;
    expect(await top(app.node(0))).toBeLessThan(await top(app.button("Next lesson")));
  });

  for (const where of ["the same tab", "a new tab"]) {
    test(`opened in ${where} and edited, it leaves the stored work whole`, async ({ app, context }) => {
      await app.type(MINE, "mine");
      await app.expectResult(1, 1);
      const linked = await App.open(where === "a new tab" ? await context.newPage() : app.page, `./${LINK}`);
      await expect(linked.model).toHaveValue(ORDERS);
      await expect(notice(linked.page, "Your own is kept")).toBeVisible();
      await linked.traces.fill("ship");
      await reload(linked);
      await expect(linked.traces).toHaveValue("ship");

      await linked.button("Earlier work").click();
      await earlier(linked.page, MINE).getByRole("button", { name: "Open" }).click();
      await expect(linked.traces).toHaveValue("mine");
    });
  }

  test("one that was cut short says so, and the stored work opens", async ({ app, page, context }) => {
    await app.type(MINE, "mine");
    await expect(page.getByTestId("storage")).toHaveAttribute("data-storing", "false");
    const linked = await App.open(await context.newPage(), `./${LINK.slice(0, -40)}`);
    await expect(notice(linked.page, "cut short")).toBeVisible();
    await expect(linked.model).toHaveValue(MINE);
  });

  test("a real log is too large for one, and one trace is offered", async ({ app, page, context }) => {
    await app.openFiles(data("logs/permit.xes.gz"), data("models/permit.prom-imf.ptml"));
    await app.expectLog({ cases: 7065 });
    const link = await share(app);
    await expect(page.getByText("too large for a link")).toBeVisible();
    await app.expectAccessible();
    const linked = await App.open(await context.newPage(), link);
    await expect(linked.model).toHaveValue(await app.model.inputValue());
    await linked.expectLog({ cases: 1, variants: 1 });
  });
});
