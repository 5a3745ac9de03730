import type { Locator, Page } from "@playwright/test";

/** Clicks the button with exactly this name, in the page or in a part of it. */
export function press(scope: Page | Locator, name: string): Promise<void> {
  return scope.getByRole("button", { name, exact: true }).click();
}
