import { expect, test } from "./support/index.js";

const DEEPEST = 256;

/** A net in which each of `depth` steps can be the last, so that its tree is twice as deep. */
function nestedNet(depth: number): string {
  const step = (id: string, from: string, to: string) =>
    `<transition id="${id}"><name><text>${id}</text></name></transition>` +
    `<arc source="${from}" target="${id}"/><arc source="${id}" target="${to}"/>`;
  const levels = Array.from(
    { length: depth },
    (_, n) => `<place id="p${n}"/>${step(`on${n}`, `p${n}`, `p${n + 1}`)}${step(`off${n}`, `p${n}`, "end")}`,
  );
  const last = `<place id="p${depth}"/><place id="end"/>${step("last", `p${depth}`, "end")}`;
  return `<pnml><net>${levels.join("")}${last}</net></pnml>`;
}

test("the deepest tree is read and aligned, and a deeper one is refused", async ({ app, page }) => {
  const nested = (depth: number) => `${"->( ".repeat(depth)}a${" )".repeat(depth)}`;
  await app.type(nested(DEEPEST), "a, z");
  await app.expectResult(1, 1);
  await app.model.fill(nested(20_000));
  await expect(page.getByText("deeper than the limit of 256").first()).toBeVisible();
});

test("the deepest net is reduced, and a deeper one is refused", async ({ app, page }) => {
  await app.type("'a'", "on0, off1");
  await app.dropFiles({ name: "deep.pnml", content: nestedNet(DEEPEST / 2) });
  await app.expectResult(0, 1);
  await app.dropFiles({ name: "deeper.pnml", content: nestedNet(400) });
  await expect(page.getByText("deeper than the limit of 256").first()).toBeVisible();
  await app.expectResult(0, 1);
});
