// The files of the hosted site and the single file, made from the app's parts.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";

import { gzip } from "libdeflate";

import { serviceWorkerScript } from "./bundle.js";

/**
 * @typedef {object} App
 * @property {string} template index.html, with its slots.
 * @property {string} script
 * @property {string} styles
 * @property {Buffer} module
 * @typedef {Record<string, string | Buffer>} Files
 */

/** @param {string | Buffer} content */
const digest = (content) => `sha256-${createHash("sha256").update(content).digest("base64")}`;

/** @param {string | Buffer} content */
const shortHash = (content) => createHash("sha256").update(content).digest("hex").slice(0, 16);

/**
 * @param {App} app
 * @param {string} own The policy's source for the site's own files: the single file has none.
 */
function securityPolicy(app, own) {
  const directives = [
    "default-src 'none'",
    `script-src '${digest(app.script)}' 'wasm-unsafe-eval'`,
    // Components place things with style attributes.
    "style-src 'unsafe-inline'",
    `img-src blob: data: ${own}`,
    `worker-src blob: ${own}`,
    `connect-src ${own || "'none'"}`,
    `manifest-src ${own || "'none'"}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const content = directives.map((directive) => directive.trim()).join("; ");
  return `<meta http-equiv="Content-Security-Policy" content="${content}" />`;
}

/**
 * @param {App} app
 * @param {{ policy: string, links: string[], module: string }} parts
 */
function page(app, { policy, links, module }) {
  if (app.script.includes("<!--")) throw new Error("an inline script must not hold <!--");
  const icon = `data:image/svg+xml;base64,${readFileSync("static/icons/icon.svg", "base64")}`;
  const slots = {
    policy,
    head: [...links, `<link rel="icon" href="${icon}" />`, `<style>${app.styles}</style>`].join("\n"),
    scripts: `${module}\n<script>${app.script}</script>`,
  };
  return Object.entries(slots).reduce((html, [name, content]) => {
    const slot = `<!-- ${name} -->`;
    if (!html.includes(slot)) throw new Error(`index.html lacks ${slot}`);
    return html.replace(slot, () => content);
  }, app.template);
}

/** @param {string} attributes @param {string} content */
const moduleElement = (attributes, content = "") =>
  `<script id="module" type="application/octet-stream"${attributes}>${content}</script>`;

/**
 * @param {App} app
 * @param {string} licences
 * @param {number} level How hard libdeflate tries, from 1 to 12. At 12 it saves a twentieth of what zlib gives.
 */
export function singleFile(app, licences, level) {
  const module = moduleElement("", Buffer.from(gzip(app.module, level)).toString("base64"));
  const html = page(app, { policy: securityPolicy(app, ""), links: [], module });
  return `${html}<!--\n${licences.replaceAll(/--(?=!?>)/g, "- -")}\n-->\n`;
}

/**
 * @param {App} app
 * @returns {Promise<Files>}
 */
export async function hostedSite(app) {
  const address = `skipalign-${shortHash(app.module)}.wasm`;
  const html = page(app, {
    policy: securityPolicy(app, "'self'"),
    links: [
      '<link rel="manifest" href="manifest.json" />',
      '<link rel="apple-touch-icon" href="icons/icon-192.png" />',
    ],
    module: moduleElement(` data-address="${address}" data-service-worker="service-worker.js"`),
  });
  /** @type {Files} */
  const files = { [address]: app.module, "manifest.json": readFileSync("static/manifest.json") };
  for (const icon of readdirSync("static/icons").sort()) files[`icons/${icon}`] = readFileSync(`static/icons/${icon}`);

  const offline = Object.entries({ "./": html, ...files });
  const digests = Object.fromEntries(offline.map(([name, content]) => [name, digest(content)]));
  const serviceWorker = await serviceWorkerScript(shortHash(JSON.stringify(digests)), digests);
  return { ...files, "index.html": html, "service-worker.js": serviceWorker };
}

/**
 * The site without its policy, which would stop the script that Trunk adds to reload the page.
 * @param {App} app
 * @returns {Files}
 */
export function liveSite(app) {
  const module = moduleElement(' data-address="skipalign.wasm"');
  return { "index.html": page(app, { policy: "", links: [], module }), "skipalign.wasm": app.module };
}
