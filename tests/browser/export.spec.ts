// The Export menu, with labels that could be taken for markup or formulas.

import { skipalign } from "./support/command.js";
import { type App, expect, test } from "./support/index.js";
import { options } from "./support/results.js";

const LABELS = ["<img onerror=x>", "=1+1", "a & b_%", "שלום עולם"];

/** Case 7 fits; case =8 leaves out the last two activities, and repeats the second. */
async function openAwkwardLog(app: App): Promise<void> {
  await app.model.fill(`->( ${LABELS.map((label) => `'${label}'`).join(", ")} )`);
  const rows = [...LABELS.map((label) => `7,${label}`), "=8,<img onerror=x>", "=8,=1+1", "=8,=1+1"];
  await app.openFiles({ name: "log.csv", content: ["case,activity", ...rows].join("\n") });
  await app.expectLog({ cases: 2, cost: 3 });
  await options(app.page, "variant-list").last().click();
  await app.expectResult(3, 2);
}

async function choose(app: App, item: string): Promise<void> {
  await app.button("Export").click();
  await app.page.getByRole("menuitem", { name: item }).click();
}

async function exported(app: App, item: string): Promise<string> {
  return (await app.download(() => choose(app, item))).content.toString();
}

test("awkward labels stay text in every view", async ({ app, page }) => {
  await openAwkwardLog(app);
  await app.button("Costs").click();
  for (const label of LABELS) {
    await expect(page.getByTestId("strip")).toContainText(label);
    await expect(page.locator("#costs")).toContainText(label);
  }
  await app.button("All").click();
  await expect(page.getByTestId("events")).toContainText("<img onerror=x>");
  await expect(page.locator("img")).toHaveCount(0);
  await app.button("Whole log").click();
  await expect(page.getByTestId("ranked-findings")).toContainText("שלום עולם");
  await expect(page.getByTestId("ranked-findings")).toContainText("=1+1");
  await expect(page.locator("img")).toHaveCount(0);
});

test("writes JSON and CSV", async ({ app }) => {
  await openAwkwardLog(app);
  expect(JSON.parse(await exported(app, "JSON"))).toMatchObject({
    format_version: 1,
    log: { cases: 2, events: 7, variants: 2, cost: 3 },
    variants: [
      { trace: LABELS, cost: 0, count: "1" },
      { cost: 3, count: "2", missing_in: { 3: "2", 4: "2" }, log_move_in: ["0", "1", "1"] },
    ],
  });
  for (const [table, rows, cell] of [
    ["findings", 3, `"'=1+1"`],
    ["each case’s findings", 3, `"'=8"`],
    ["cases", 2, `"'=8"`],
    ["variants", 2, "שלום עולם"],
    ["moves", 4 + 2 * 5, `"'=1+1"`],
    ["blocks", 5, `"a & b_%"`],
    ["activities", 4, `"<img onerror=x>"`],
  ] as const) {
    const csv = await exported(app, `CSV of ${table}`);
    expect(csv.charAt(0), "the byte-order mark").toBe("\ufeff");
    expect(csv.trim().split("\r\n"), table).toHaveLength(1 + rows);
    expect(csv, table).toContain(cell);
    expect(csv, table).not.toMatch(/(^|,)"?=/m);
  }
});

test("draws the marked tree as SVG and PNG", async ({ app, page }) => {
  await openAwkwardLog(app);
  const svg = await page.evaluate(
    (text) => {
      const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
      const marks = [...root.querySelectorAll("[data-node]")].map((node) => node.getAttribute("data-mark"));
      const strangers = root.querySelectorAll("parsererror, img, script").length;
      return { marks, strangers, text: root.textContent, width: Number(root.getAttribute("width")) };
    },
    await exported(app, "SVG"),
  );
  expect(svg).toMatchObject({ marks: ["", "sync", "sync", "skip", "skip"], strangers: 0 });
  for (const label of LABELS) expect(svg.text.replace(/\s/g, "")).toContain(label.replace(/\s/g, ""));

  const { content } = await app.download(() => choose(app, "PNG"));
  const png = await page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context?.drawImage(image, 0, 0);
    const pixels = new Uint32Array(context?.getImageData(0, 0, image.width, image.height).data.buffer ?? []);
    return { width: image.width, hasSyncBlue: pixels.includes(0xffbf5f1f) };
  }, content.toString("base64"));
  expect(png).toEqual({ width: 3 * svg.width, hasSyncBlue: true });

  await app.button("Whole log").click();
  expect(await exported(app, "SVG")).toContain("50%");
});

test("gives the alignment as LaTeX and Markdown", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await openAwkwardLog(app);
  await choose(app, "LaTeX");
  const latex = (await app.download(() => app.button("Download").click())).content.toString();
  expect(latex).toContain("\\begin{tabular}");
  expect(latex).toContain("a \\& b\\_\\%");
  await app.expectAccessible();
  await app.button("Close").click();

  await choose(app, "Markdown");
  await app.button("Copy").click();
  await expect(page.getByText("Copied.")).toBeVisible();
  const markdown = await page.evaluate(() => navigator.clipboard.readText());
  expect(markdown).toContain("שלום עולם");
  expect(markdown).toContain("img onerror");
  expect(markdown).not.toMatch(/[^\\]<img/);
});

test("in Learn it exports what is shown, and no solution", async ({ app, page }) => {
  await app.button("Examples").click();
  await page.getByRole("menuitem", { name: "Why one is not enough" }).click();
  const row = page.getByTestId("classics").getByRole("button").nth(6);
  await row.click();
  const moves = await row.locator(".chip").allTextContents();
  const cells = moves.map((move) => (move.startsWith("log move") ? "≫" : move.split(" ").at(-1)));
  await choose(app, "Markdown");
  expect(await page.getByRole("textbox", { name: "Markdown" }).inputValue()).toContain(
    `| model | ${cells.join(" | ")} |`,
  );
  await app.button("Close").click();

  await app.button("Build").click();
  expect(await exported(app, "SVG")).not.toMatch(/data-mark="(sync|skip)/);
  await app.button("Export").click();
  await expect(page.getByRole("menuitem", { name: "Markdown" })).toBeDisabled();
});

test("the menu works by keyboard", async ({ app, page }) => {
  await app.button("Export").press("ArrowDown");
  await expect(page.getByRole("menuitem").first()).toBeFocused();
  await app.expectAccessible();
  await page.keyboard.press("ArrowUp");
  const { name } = await app.download(() => page.keyboard.press("Enter"));
  expect(name).toBe("skipalign-activities.csv");
  await expect(app.button("Export")).toBeFocused();
  await expect(page.getByRole("menu")).toHaveCount(0);
});

test("the page and the command line give the same JSON", async ({ app }) => {
  const [model, traces] = [
    "->( 'a', *( +( 'b', 'c' ), tau ), X( tau, 'd' ) )",
    "<a, b, c>^3\nc, a, a, z\nd, b, b, a\n<>",
  ];
  await app.type(model, traces);
  await app.expectLog({ cases: 6, variants: 4 });
  const command = ["align", "--tree", model, "--log", "-", "--format", "json"];
  const untimed = (json: string) => ({ ...(JSON.parse(json) as object), align_seconds: 0 });
  expect(untimed(await exported(app, "JSON"))).toEqual(untimed(skipalign(command, traces)));
});

test("the report keeps labels as text, and holds no script", async ({ app, page }) => {
  await openAwkwardLog(app);
  await page.setContent(await exported(app, "Report"));
  await expect(page.locator("body")).toContainText("=1+1 occurred too often");
  await expect(page.locator("body")).toContainText("log.csv");
  await expect(page.locator("script, img")).toHaveCount(0);
});
