// Links, reloads and the list of earlier work.

import { deflateSync } from "node:zlib";

import { expect, type Locator, type Page } from "@playwright/test";

import type { App } from "./app.js";

export const notice = (page: Page, text: string): Locator => page.getByTestId("notice").filter({ hasText: text });

/** The rows of the open list of earlier work that hold this text. */
export const earlier = (page: Page, text: string): Locator =>
  page.getByRole("dialog").getByRole("listitem").filter({ hasText: text });

export async function stored(app: App): Promise<void> {
  await expect(app.page.getByTestId("storage")).toHaveAttribute("data-storing", "false");
}

export async function reload(app: App): Promise<void> {
  await stored(app);
  await app.page.reload();
}

export async function choose(app: App, menu: string, item: string | RegExp): Promise<void> {
  await app.button(menu).click();
  await app.page.getByRole("menuitem", { name: item }).click();
}

/** Opens Share, and gives its link. */
export async function share(app: App): Promise<string> {
  await app.button("Share").click();
  return app.page.getByRole("textbox", { name: "Link" }).inputValue();
}

/** A link's fragment, made as docs/saved-work.md describes. */
export function linkTo(model: string, traces: string, more: object = {}): string {
  const json = JSON.stringify({ format: "skipalign-work", format_version: 2, model, traces, ...more });
  return `#work=${deflateSync(json).toString("base64url")}`;
}

/** Adds to the browser's storage, and says which logs it then holds. */
export function store(page: Page, content: Stored = { localStorage: {}, logs: {} }): Promise<IDBValidKey[]> {
  return page.evaluate(async (stored) => {
    for (const [key, value] of Object.entries(stored.localStorage)) localStorage.setItem(key, value);
    const request = indexedDB.open("skipalign", 1);
    request.onupgradeneeded = () => request.result.createObjectStore("logs");
    await new Promise((resolve) => (request.onsuccess = resolve));
    const logs = request.result.transaction("logs", "readwrite").objectStore("logs");
    for (const [key, value] of Object.entries(stored.logs)) logs.put(new TextEncoder().encode(value), key);
    const keys = logs.getAllKeys();
    await new Promise((resolve) => (logs.transaction.oncomplete = resolve));
    return keys.result;
  }, content);
}

export interface Stored {
  localStorage: Record<string, string>;
  logs: Record<string, string>;
}
