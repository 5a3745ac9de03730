// The licence notices of the crates inside the module, which must travel with it.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const TARGET = "wasm32-unknown-unknown";

/** @typedef {{ name: string, version: string, license: string | null, manifest_path: string }} Crate */

/** @param {string} command */
const cargo = (command) => execFileSync("cargo", command.split(" "), { encoding: "utf8", maxBuffer: Infinity });

function linkedCrates() {
  const tree = cargo(`tree --locked -p skipalign-web --target ${TARGET} -e normal,no-proc-macro --prefix none`);
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  /** @type {unknown} */
  const metadata = JSON.parse(cargo(`metadata --locked --format-version 1 --filter-platform ${TARGET}`));
  const { packages } = /** @type {{ packages: Crate[] }} */ (metadata);
  return packages.filter(({ name, version }) => linked.has(`${name} v${version}`));
}

/** @param {Crate} crate */
function noticeOf({ license, manifest_path }) {
  const folder = dirname(manifest_path);
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !entry.isDirectory() && /^(licen[cs]e|notice)/i.test(entry.name))
    .map(({ name }) => name);
  // Where there is a choice between the two, MIT is taken.
  const taken = files.some((name) => /mit/i.test(name)) ? files.filter((name) => !/apache/i.test(name)) : files;
  const texts = taken.sort().map((name) => readFileSync(join(folder, name), "utf8").trim());
  return texts.join("\n\n") || `Licence: ${license ?? "not stated"}`;
}

export function licences() {
  /** @type {Map<string, Set<string>>} */
  const names = new Map();
  for (const crate of linkedCrates()) {
    const notice = noticeOf(crate);
    names.set(notice, (names.get(notice) ?? new Set()).add(crate.name));
  }
  const sections = [...names].map(([notice, crates]) => `======== ${[...crates].join(", ")}\n\n${notice}\n`);
  const own = "Skipalign is licensed under MIT OR Apache-2.0, as is Rust's standard library. It holds these crates.\n";
  return [own, ...sections].join("\n");
}
