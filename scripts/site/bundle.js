// Bundles the boot scripts and the style sheets into text.

import { readdirSync } from "node:fs";
import { resolve } from "node:path";

import { build } from "esbuild";

/** @param {import("esbuild").BuildOptions} options */
async function bundle(options) {
  const { outputFiles } = await build({ ...options, bundle: true, write: false, charset: "utf8" });
  return outputFiles.map((file) => file.text).join("");
}

/**
 * @param {string} name A file in web/boot.
 * @param {Record<string, unknown>} constants Values for the constants that it declares.
 * @param {import("esbuild").BuildOptions} options
 */
function bundleScript(name, constants, options) {
  const define = Object.fromEntries(Object.entries(constants).map(([key, value]) => [key, JSON.stringify(value)]));
  return bundle({ ...options, entryPoints: [`web/boot/${name}`], format: "iife", target: "es2022", define });
}

/**
 * The page's script, with the worker's inside it.
 * @param {string} bindings The path of wasm-bindgen's JavaScript.
 * @param {boolean} minify
 */
export async function pageScript(bindings, minify) {
  const options = { minify, alias: { "skipalign-web": resolve(bindings) } };
  // The bindings would look for the module beside themselves, but they are handed it.
  const constants = { "import.meta.url": "" };
  const worker = await bundleScript("worker.ts", constants, options);
  return bundleScript("page.ts", { ...constants, WORKER_SOURCE: worker }, options);
}

/**
 * @param {string} version
 * @param {Record<string, string>} digests By address.
 */
export function serviceWorkerScript(version, digests) {
  return bundleScript("service-worker.ts", { VERSION: version, FILES: digests }, {});
}

/**
 * Every style sheet: base.css first, then the rest by name.
 * @param {boolean} minify
 */
export function styles(minify) {
  const resolveDir = "static/styles";
  const sheets = readdirSync(resolveDir).filter((name) => name.endsWith(".css") && name !== "base.css");
  const contents = ["base.css", ...sheets.sort()].map((name) => `@import "./${name}";`).join("\n");
  return bundle({ stdin: { contents, resolveDir, loader: "css" }, minify });
}
