import { gzipSync } from "node:zlib";

import type { Locator, Page } from "@playwright/test";

import { data, expect, test } from "./support/index.js";

const MODEL = { name: "model.txt", content: "->( 'a', 'b' )" };
const CSV = {
  name: "log.csv",
  content: "Case ID;Activity;Time;Who\n1;b;2020-01-02;x\n1;a;2020-01-01;y\n2;a;2020-01-01;x\n",
};

/** An XES log with one case for each trace, whose events are "activity" or "activity/lifecycle". */
function xes(...traces: string[][]): string {
  const event = (text: string) => {
    const [name = "", step = "complete"] = text.split("/");
    return `<event><string key="concept:name" value="${name}"/><string key="lifecycle:transition" value="${step}"/></event>`;
  };
  return `<log>${traces.map((trace) => `<trace>${trace.map(event).join("")}</trace>`).join("\n")}</log>`;
}

/** Pastes or drops text, and says whether the page took it for itself. */
function transfer(target: Locator, kind: "paste" | "drop", text: string): Promise<boolean> {
  return target.evaluate(
    (element, given) => {
      const data = new DataTransfer();
      data.setData("text/plain", given.text);
      const init = { bubbles: true, cancelable: true, clipboardData: data, dataTransfer: data };
      return !element.dispatchEvent(
        given.kind === "paste" ? new ClipboardEvent("paste", init) : new DragEvent("drop", init),
      );
    },
    { kind, text },
  );
}

const dialog = (page: Page) => page.getByRole("dialog");
const setting = (page: Page, label: string) => dialog(page).getByLabel(label, { exact: true });

test("Sepsis and its model, dropped together", async ({ app }) => {
  await app.dropFiles(data("logs/sepsis.xes.gz"), data("models/sepsis.prom-imf.ptml"));
  await app.expectLog({ cases: 1050, variants: 846, cost: 3525 });
});

test("the Sepsis table needs no click", async ({ app }) => {
  await app.openFiles(data("models/sepsis.prom-imf.ptml"), data("logs/sepsis.csv"));
  await app.expectLog({ cases: 1050, variants: 846, cost: 3525 });
});

test("a model and a log find their places in either order, as one step to undo", async ({ app, page }) => {
  const before = await app.model.inputValue();
  const misnamed = { name: "model.ptml", content: gzipSync(xes(["a", "b"], ["a"], ["a"])) };
  for (const files of [
    [MODEL, misnamed],
    [misnamed, MODEL],
  ]) {
    await app.dropFiles(...files);
    await app.expectLog({ cases: 3, variants: 2, cost: 2 });
    await page.keyboard.press("Control+z");
    await expect(app.model).toHaveValue(before);
    await expect(page.getByTestId("loaded-log")).toHaveCount(0);
  }
});

test("a wrong or broken file is named, and the work stays", async ({ app, page }) => {
  await app.type("X( 'p', 'q' )", "p, q");
  for (const [content, message] of [
    ["<!DOCTYPE html><p>Sign in", "Cannot open x.xes. This is an HTML page, not a log"],
    ["<log>\n<trace>\n</log>", "Line 3: the XML is broken"],
    [gzipSync(xes(["a"])).subarray(0, 40), "the file was cut short"],
    ["->( 'a', ", "Line 1, column"],
    [xes(["a"]), "are both logs"],
  ] as const) {
    await app.openFiles(CSV, { name: "x.xes", content });
    await expect(page.getByTestId("notice")).toContainText(message);
    await expect(app.model).toHaveValue("X( 'p', 'q' )");
    await app.expectResult(1, 2);
  }
  await app.openFiles(MODEL, CSV);
  await app.expectLog({ cases: 2, cost: 1 });
  await expect(page.getByTestId("notice")).toHaveCount(0);
});

test("the guesses about a table are shown and can be changed", async ({ app, page }) => {
  await app.openFiles(MODEL, CSV);
  await app.expectLog({ cases: 2, cost: 1 });
  await expect(page.getByTestId("log-reading")).toContainText("Columns: Case ID, Activity, Time.");
  await app.button("Reading options…").click();
  await expect(setting(page, "Separator")).toHaveValue(";");
  await expect(dialog(page).getByRole("row")).toHaveCount(4);
  await app.expectAccessible();

  await setting(page, "Separator").selectOption("Comma");
  await expect(app.button("Open")).toBeDisabled();
  await expect(dialog(page).getByRole("alert")).toBeVisible();
  await setting(page, "Separator").selectOption("Semicolon");
  await setting(page, "Time").selectOption("None: order of the file");
  await app.button("Open").click();
  await app.expectLog({ cases: 2, cost: 3 });

  await app.button("Reading options…").click();
  await setting(page, "Case").selectOption("Activity");
  await page.keyboard.press("Escape");
  await expect(dialog(page)).toHaveCount(0);
  await app.expectLog({ cases: 2, cost: 3 });
});

test("an ambiguous table gets one question after another", async ({ app, page }) => {
  const content = "p,q,r,s\nx,1,a,02/01/2020\ny,1,b,01/02/2020\nz,1,c,\n";
  await app.dropFiles({ name: "log.csv", content }, MODEL);
  const question = dialog(page).getByRole("alert");
  await expect(question).toContainText("which column holds the case id");
  await app.expectAccessible();
  await setting(page, "Case").selectOption("q");
  await expect(question).toContainText("which column holds the activity");
  await setting(page, "Activity").selectOption("r");
  await expect(question).toContainText('row 4 has nothing in column "s"');
  await app.button("Leave out").click();
  await expect(question).toContainText("day-first or month-first");
  await setting(page, "Dates").selectOption("day-first");
  await expect(page.getByTestId("import-result")).toContainText("1 case, 2 events, 1 variant");
  await app.button("Open").click();
  await app.expectResult(0, 1);
  await expect(page.getByTestId("log-reading")).toContainText("Left out 1 row");
});

test("the classifier that matches a later model is offered", async ({ app, page }) => {
  await app.openFiles({ name: "log.xes", content: xes(["a/START", "a/COMPLETE"]) });
  await expect(page.getByTestId("loaded-log")).toBeVisible();
  await app.model.fill("->( 'a+START', 'a+COMPLETE' )");
  await app.expectResult(4, 1);
  await app.button("Use it").click();
  await app.expectResult(0, 1);
  await expect(page.getByTestId("label-offer")).toHaveCount(0);
});

test("the lifecycle filter leaves events out, and says so", async ({ app, page }) => {
  await app.openFiles(MODEL, { name: "log.xes", content: xes(["a/start", "a", "b"]) });
  await app.expectResult(1, 2);
  await app.button("Reading options…").click();
  await dialog(page).getByRole("checkbox", { name: "start" }).uncheck();
  await app.button("Open").click();
  await app.expectResult(0, 1);
  await expect(page.getByTestId("log-reading")).toContainText("left out 1 event");
});

test("near misses are pointed out and mended, typed or loaded", async ({ app, page }) => {
  await app.type("->( 'Send Fine', 'pay+complete' )", "send fine, pay");
  await expect(page.getByTestId("label-offer")).toContainText("“send fine” misses the model's “Send Fine”");
  await app.expectAccessible();
  await app.button("Use the model's spelling").click();
  await app.expectResult(0, 1);
  await app.openFiles({ name: "log.xes", content: xes(["SendFine", "Pay"], ["Send Fine", "pay"]) });
  await app.expectLog({ variants: 2, cost: 6 });
  await app.button("Use the model's spelling").click();
  await app.expectLog({ cases: 2, variants: 1, cost: 0 });
});

test("text can be pasted and dropped", async ({ app, page }) => {
  await transfer(page.locator("body"), "drop", "->( 'a', 'b' )");
  await expect(app.model).toHaveValue("->( 'a', 'b' )");
  await transfer(page.locator("body"), "paste", "b, a");
  await expect(app.traces).toHaveValue("b, a");
  expect(await transfer(app.traces, "paste", "a, b\nb, a")).toBe(false);
  expect(await transfer(app.model, "paste", "X( 'a', 'b' )")).toBe(false);
  expect(await transfer(app.traces, "paste", CSV.content.replaceAll(";", "\t"))).toBe(true);
  await app.expectLog({ cases: 2, cost: 1 });
});

test("stray text replaces no traces unasked", async ({ app, page }) => {
  const before = await app.traces.inputValue();
  await app.dropFiles({ name: "notes.txt", content: "Remember the milk" });
  await expect(dialog(page)).toContainText("can be read as typed traces");
  await app.button("Cancel").click();
  await expect(app.traces).toHaveValue(before);
});

test("a long import shows progress, and Cancel leaves the work as it was", async ({ app, page }) => {
  // Seven gigabytes once unpacked, and a gzip member that is cut short: this import can never succeed.
  const filler = gzipSync("<int/>".repeat(1 << 20));
  const content = Buffer.concat([gzipSync("<log>"), ...Array<Buffer>(1200).fill(filler), filler.subarray(0, 99)]);
  const before = await app.model.inputValue();
  await app.openFiles(MODEL, { name: "endless.xes.gz", content });
  const progress = page.getByTestId("import-progress");
  await expect(progress).toContainText("Reading endless.xes.gz");
  await expect(progress.getByRole("progressbar")).not.toHaveJSProperty("value", 0, { timeout: 60_000 });
  await progress.getByRole("button", { name: "Cancel" }).click();
  await expect(progress).toHaveCount(0);
  await expect(app.model).toHaveValue(before);
  await app.openFiles(MODEL, CSV);
  await app.expectLog({ cases: 2, cost: 1 });
});
