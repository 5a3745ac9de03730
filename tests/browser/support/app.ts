import { readFile } from "node:fs/promises";
import { basename } from "node:path";

import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";

/** A path, or a file made up in a test. */
export type TestFile = string | { name: string; content: string | Buffer };

async function load(file: TestFile) {
  const { name, content } = typeof file === "string" ? { name: basename(file), content: await readFile(file) } : file;
  return { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
}

/** The page, through the hooks that it promises to outside scripts. */
export class App {
  readonly model: Locator;
  readonly traces: Locator;
  readonly result: Locator;
  readonly summary: Locator;

  constructor(readonly page: Page) {
    this.model = page.getByTestId("model-input");
    this.traces = page.getByTestId("traces-input");
    this.result = page.getByTestId("result");
    this.summary = page.getByTestId("log-summary");
  }

  /** Opens the app, and waits for its first result. */
  static async open(page: Page, address = "./"): Promise<App> {
    await page.goto(address);
    const app = new App(page);
    await expect(app.result).toHaveAttribute("data-cost");
    return app;
  }

  node(id: number): Locator {
    return this.page.locator(`[data-node="${String(id)}"]`);
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async type(model: string, traces: string): Promise<void> {
    await this.model.fill(model);
    await this.traces.fill(traces);
  }

  /** Chooses files behind Open. */
  async openFiles(...files: TestFile[]): Promise<void> {
    await this.page.getByTestId("file-input").setInputFiles(await Promise.all(files.map(load)));
  }

  /** Drops files on the middle of the page. */
  async dropFiles(...files: TestFile[]): Promise<void> {
    const loaded = await Promise.all(files.map(load));
    const encoded = loaded.map(({ name, buffer }) => ({ name, base64: buffer.toString("base64") }));
    await this.page.evaluate((dropped) => {
      const dataTransfer = new DataTransfer();
      for (const { name, base64 } of dropped) {
        const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
        dataTransfer.items.add(new File([bytes], name));
      }
      const target = document.elementFromPoint(innerWidth / 2, innerHeight / 2);
      for (const type of ["dragenter", "dragover", "drop"]) {
        target?.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
      }
    }, encoded);
  }

  /** The file that an action downloads. */
  async download(action: () => Promise<unknown>): Promise<{ name: string; content: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), content: await readFile(await download.path()) };
  }

  async expectResult(cost: number, count: number | string): Promise<void> {
    const hooks = () => this.result.evaluate(({ dataset }) => [dataset.cost, dataset.count]);
    await expect.poll(hooks, "cost and count").toEqual([String(cost), String(count)]);
  }

  /** Waits for the log's figures. The cost is there once every variant is done. */
  async expectLog(figures: { cases?: number; variants?: number; cost?: number }): Promise<void> {
    for (const [name, value] of Object.entries(figures)) {
      await expect(this.summary).toHaveAttribute(`data-${name}`, String(value), { timeout: 150_000 });
    }
  }

  /** Runs axe-core on what is shown now, light and dark. */
  async expectAccessible(): Promise<void> {
    const found: string[] = [];
    for (const colorScheme of ["dark", "light"] as const) {
      await this.page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
      // The other mode opens a second page, which only frames need.
      const { violations } = await new AxeBuilder({ page: this.page })
        .options({ rules: { "target-size": { enabled: true } }, resultTypes: ["violations"] })
        .setLegacyMode()
        .analyze();
      for (const { id, nodes } of violations) {
        found.push(...nodes.map((node) => `${colorScheme}, ${id}: ${node.html}\n${node.failureSummary ?? ""}`));
      }
    }
    expect(found, "violations that axe-core finds").toEqual([]);
  }
}
