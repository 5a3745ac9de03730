// Reading and steering what the Explore tab shows.

import type { Locator, Page } from "@playwright/test";

/** The marks on the tree, by node. Nodes without any are left out. */
export function marks(page: Page, attribute = "data-mark"): Promise<Record<string, string>> {
  return page.locator("[data-node]").evaluateAll((nodes, name) => {
    const pairs = nodes.map((node) => [node.getAttribute("data-node") ?? "", node.getAttribute(name) ?? ""] as const);
    return Object.fromEntries(pairs.filter(([, mark]) => mark !== ""));
  }, attribute);
}

/** The columns of the strip or of the trace, or the rows of the variant list. */
export function options(page: Page, list: "strip" | "events" | "variant-list"): Locator {
  return page.getByTestId(list).getByRole("option");
}

/** What a screen reader hears of each element. */
export function labels(elements: Locator): Promise<(string | null)[]> {
  return elements.evaluateAll((all) => all.map((element) => element.getAttribute("aria-label")));
}

/** The name, the certain cases and the possible cases in each row of a ranked table. */
export function ranking(page: Page, table: "findings" | "blocks" | "activities"): Promise<string[][]> {
  const rows = page.getByTestId(`ranked-${table}`).locator("tbody tr");
  return rows.evaluateAll((all) =>
    all.map((row) => [...row.querySelectorAll("th, .number")].map((cell) => cell.textContent)),
  );
}

/** Lets some jobs of one kind reach their workers, and holds the rest back until they are released. */
export async function holdJobs(page: Page, kind: string, passing = 0) {
  const gate = await page.evaluateHandle(
    ([name, free]) => {
      const post = Reflect.get(Worker.prototype, "postMessage") as (message: unknown, transfer: unknown) => void;
      const state = { free, held: [] as (() => void)[] };
      Worker.prototype.postMessage = function (message: unknown, transfer: unknown) {
        const send = post.bind(this, message, transfer);
        if (Array.isArray(message) && message[0] === name && state.free-- <= 0) state.held.push(send);
        else send();
      };
      return state;
    },
    [kind, passing] as const,
  );
  return {
    count: () => gate.evaluate(({ held }) => held.length),
    release: () =>
      gate.evaluate((state) => {
        state.free = Infinity;
        for (const send of state.held) send();
      }),
  };
}
