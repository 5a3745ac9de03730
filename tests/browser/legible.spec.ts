// The first view of each real model can be read on a small laptop, and shows its top finding.

import { readFile } from "node:fs/promises";

import type { Page } from "@playwright/test";

import { data, expect, test } from "./support/index.js";

const SMALLEST_TEXT = 11;

/** By log, which is read once for all its models. */
const MODELS = {
  a42: ["generating.ptml"],
  bpi2012: ["inductive.pt", "noise0.ptml"],
  permit: ["prom-imf.ptml"],
  receipt: ["prom-imf.ptml"],
  "request-for-payment": ["inductive.pt", "indulpet.pt", "random.pt"],
  "road-fines": ["inductive.pt", "indulpet.pt", "prom-imf.ptml", "random.pt"],
  sepsis: ["inductive.pt", "indulpet.pt", "prom-imf.ptml", "random.pt"],
};

test.use({ viewport: { width: 1366, height: 768 } });

/** The log's total cost, which tells its result from that of the model before. */
async function totalCost(pair: string): Promise<number> {
  const rows = (await readFile(data(`expected/${pair}.tsv`), "utf8")).trim().split("\n").slice(1);
  const cells = rows.map((row) => row.split("\t").map(Number));
  return cells.reduce((sum, [cases = 0, , cost = 0]) => sum + cases * cost, 0);
}

/** The size on the screen of the smallest text, and whether the top finding, if any, is in view. */
const firstView = (page: Page) =>
  page.getByTestId("diagram").evaluate((diagram) => {
    const sizes = [...diagram.querySelectorAll("text")].map(
      (text) => parseFloat(getComputedStyle(text).fontSize) * (text.getScreenCTM()?.a ?? 0),
    );
    const finding = document.querySelector("[data-finding]")?.getAttribute("data-finding") ?? "";
    const [, kind = "", subject = ""] = /^(\w+):(.*)$/.exec(finding) ?? [];
    const isAboutIt = (badge: Element) => {
      if (kind === "unknown") return badge.querySelector("title")?.textContent.startsWith(`“${subject}”`);
      const node = document.getElementById(`diagram-node-${badge.getAttribute("data-note") ?? ""}`);
      if (kind !== "skipped") return node?.getAttribute("aria-label")?.startsWith(`${subject}. `);
      return diagram.querySelector(`[data-outline="${subject}"]`) && node?.id === idOf(subject);
    };
    const idOf = (node: string) => diagram.querySelector(`[data-node="${node}"]`)?.closest("[role=treeitem]")?.id;
    const window = diagram.getBoundingClientRect();
    const isInView = (element: Element | null) => {
      const box = element?.getBoundingClientRect();
      return (
        box &&
        window.left <= box.left &&
        box.right <= window.right &&
        window.top <= box.top &&
        box.bottom <= window.bottom
      );
    };
    const badges = [...diagram.querySelectorAll(`[data-kind="${kind}"]`)].filter(isAboutIt);
    const showsIt = (badge: Element) => {
      const node = badge.getAttribute("data-note");
      return isInView(badge) && (node === null || isInView(document.getElementById(`diagram-node-${node}`)));
    };
    return { smallest: sizes.length > 0 ? Math.min(...sizes) : 0, finding, showsFinding: badges.some(showsIt) };
  });

async function expectLegible(page: Page, name: string, deviates: boolean) {
  await expect(async () => {
    const { smallest, finding, showsFinding } = await firstView(page);
    expect(smallest, `the smallest text of ${name}`).toBeGreaterThanOrEqual(SMALLEST_TEXT);
    expect(showsFinding, `${name} shows “${finding}”`).toBe(deviates);
  }).toPass({ timeout: 30_000 });
}

for (const [log, models] of Object.entries(MODELS)) {
  test(`the models of ${log} open legibly`, async ({ app, page }) => {
    for (const [position, model] of models.entries()) {
      const pair = `${log}.${model.replace(/\.\w+$/, "")}`;
      await app.openFiles(data(`models/${log}.${model}`), ...(position === 0 ? [data(`logs/${log}.xes.gz`)] : []));
      const cost = await totalCost(pair);
      await app.expectLog({ cost });
      await expectLegible(page, pair, cost > 0);
    }
  });
}

test("the tree that is mined from BPI 2011 opens legibly", async ({ app, page }) => {
  await app.openFiles(data("logs/bpi2011.xes.gz"));
  await app.expectLog({ cases: 1143 });
  await expect(app.model).toHaveValue(/hematocriet/);
  await expect(app.summary).toHaveAttribute("data-cost", /\d/, { timeout: 150_000 });
  await expectLegible(page, "BPI 2011", true);
});
