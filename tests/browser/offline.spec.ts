import { cp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

import type { Page } from "@playwright/test";

import { hostedSite } from "../../scripts/site/site.js";
import { App, data, dist, expect, test } from "./support/index.js";
import { serve } from "./support/server.js";

test.use({ serviceWorkers: "allow" });

async function expectAligning(app: App) {
  await app.type("->( 'a', 'b' )", "b, a");
  await app.expectResult(2, 2);
}

async function untilStored(page: Page) {
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");
}

/** The policy must stop a request that would succeed without it: the tests' own server answers. */
async function expectPolicyToRefuse(page: Page, otherOrigin: string, problems: string[]) {
  const refused = await page.evaluate(async (address) => {
    const violation = new Promise<string>((resolve) => {
      document.addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
    });
    return fetch(address, { mode: "no-cors" }).then(
      () => "nothing",
      () => violation,
    );
  }, otherOrigin);
  expect(refused).toBe("connect-src");
  await page.close();
  problems.splice(0, Infinity, ...problems.filter((problem) => !problem.includes("Content Security Policy")));
}

test.describe("the single file", () => {
  test("is under 2 MB gzipped", async () => {
    expect(gzipSync(await readFile(join(dist, "skipalign.html"))).length).toBeLessThan(2_000_000);
  });

  async function openAlone(page: Page) {
    const copy = test.info().outputPath("skipalign.html");
    await cp(join(dist, "skipalign.html"), copy);
    return App.open(page, pathToFileURL(copy).href);
  }

  test("aligns Sepsis from file:// with the network off, and keeps it", async ({ page, context }) => {
    await context.setOffline(true);
    const requests = new Set<string>();
    context.on("request", (request) => requests.add(request.url()));
    const app = await openAlone(page);
    await app.dropFiles(data("logs/sepsis.xes.gz"), data("models/sepsis.prom-imf.ptml"));
    await app.expectLog({ cases: 1050, variants: 846, cost: 3525 });
    await expect(page.getByTestId("storage")).toHaveAttribute("data-storing", "false");
    await page.reload();
    await app.expectLog({ cases: 1050, variants: 846, cost: 3525 });
    expect([...requests].filter((url) => !/^(blob|data):/.test(url))).toEqual([page.url()]);
  });

  test("may ask no server for anything", async ({ page, site, problems }) => {
    await expectAligning(await openAlone(page));
    await expectPolicyToRefuse(page, site, problems);
  });
});

test.describe("the hosted site", () => {
  test("loads with the network off after one visit", async ({ page, context }) => {
    const server = await serve(dist);
    await App.open(page, server.url);
    await untilStored(page);
    await (await context.newCDPSession(page)).send("Network.clearBrowserCache");
    await page.close();
    server.close();
    await context.setOffline(true);
    for (const address of ["", "index.html?from=a-bookmark#top"]) {
      await expectAligning(await App.open(await context.newPage(), server.url + address));
    }
  });

  test("can be installed", async ({ app, page, context }) => {
    await untilStored(app.page);
    const devtools = await context.newCDPSession(page);
    const { errors, manifest } = await devtools.send("Page.getAppManifest");
    expect(errors).toEqual([]);
    expect(manifest).toMatchObject({ name: "Skipalign", scope: page.url(), startUrl: page.url() });
    const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
    // Every test runs in a private window.
    expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
  });

  test("may ask no other origin for anything", async ({ app, problems }) => {
    const other = await serve(dist);
    await expectPolicyToRefuse(app.page, other.url, problems);
    other.close();
  });

  test("runs from a server that does not know the module's type", async ({ page }) => {
    const server = await serve(dist, { ".html": "text/html", ".js": "text/javascript" });
    await expectAligning(await App.open(page, server.url));
    server.close();
  });
});

test.describe("an update", () => {
  /** Replaces the site with a release whose page and module both bear a name. */
  async function publish(folder: string, name: string) {
    const html = await readFile(join(dist, "index.html"), "utf8");
    const built = (await readdir(dist)).find((file) => file.endsWith(".wasm")) ?? "";
    // A custom section is a module's place for a remark.
    const remark = Buffer.from([0, name.length + 1, name.length, ...Buffer.from(name)]);
    const files = await hostedSite({
      template: (await readFile("index.html", "utf8")).replace("<title>Skipalign", `<title>${name}`),
      script: /<script>(.*)<\/script>/s.exec(html)?.[1] ?? "",
      styles: /<style>(.*?)<\/style>/s.exec(html)?.[1] ?? "",
      module: Buffer.concat([await readFile(join(dist, built)), remark]),
    });
    await rm(folder, { recursive: true, force: true });
    await cp(join(dist, "icons"), join(folder, "icons"), { recursive: true });
    for (const [file, content] of Object.entries(files)) await writeFile(join(folder, file), content);
    return Object.keys(files).find((file) => file.endsWith(".wasm")) ?? "";
  }

  /** Looks for an update, and says how its installation ended. */
  function update(page: Page) {
    return page.evaluate(async () => {
      const registration = await navigator.serviceWorker.ready;
      await registration.update();
      const worker = registration.installing ?? registration.waiting ?? registration.active;
      while (worker && worker.state !== "activated" && worker.state !== "redundant") {
        await new Promise((resolve) => worker.addEventListener("statechange", resolve));
      }
      return worker?.state;
    });
  }

  async function expectRelease(page: Page, address: string, name: string, module: string) {
    const request = page.waitForRequest(/\.wasm$/);
    await expectAligning(await App.open(page, address));
    expect([await page.title(), (await request).url()]).toEqual([name, address + module]);
  }

  test("replaces the whole site, and leaves an open page working", async ({ page, context }) => {
    const folder = test.info().outputPath("site");
    await publish(folder, "first");
    const server = await serve(folder);
    const open = await App.open(page, server.url);
    await untilStored(page);

    await publish(folder, "second");
    expect(await update(page)).toBe("activated");
    const module = await publish(folder, "third");
    expect(await update(page)).toBe("activated");
    expect(await page.evaluate(() => caches.keys())).toHaveLength(2);
    server.close();

    // Reading a file starts a new worker, long after the first release has left the server.
    await open.openFiles({ name: "model.txt", content: "->( 'a', 'c', 'g' )" });
    await open.expectResult(0, 1);
    await expectRelease(await context.newPage(), server.url, "third", module);
  });

  test("that is half uploaded is not stored", async ({ page, context, problems }) => {
    const folder = test.info().outputPath("site");
    const module = await publish(folder, "first");
    const oldPage = await readFile(join(folder, "index.html"));
    const server = await serve(folder);
    await App.open(page, server.url);
    await untilStored(page);

    await publish(folder, "second");
    await writeFile(join(folder, "index.html"), oldPage);
    expect(await update(page)).toBe("redundant");
    server.close();
    await expectRelease(await context.newPage(), server.url, "first", module);
    problems.splice(0, Infinity, ...problems.filter((problem) => !problem.includes("service-worker.js")));
  });
});
