// Fails on an import in the page that climbs a floor, or that lies on a cycle between folders.
//
// Usage: node scripts/floors.js [FOLDER]

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** From the bottom up. */
const FLOORS = ["platform", "work", "views", "features", "shell"];

const COMMENT_OR_LITERAL = /\/\/.*|\/\*[^]*?\*\/|\bb?r(#*)"[^]*?"\1|"(?:\\[^]|[^"\\])*"|'(?:\\.|[^'\\])'/gu;
/** serde names a module in a string. */
const PATH_IN_STRING = /^"((?:crate|super)(?:::\w+)+)"$/;

/** @typedef {{ file: string, from: string, to: string }} Import The two ends are folders. */

/** @param {string} source */
function tokensOf(source) {
  const code = source.replace(COMMENT_OR_LITERAL, (text) => ` ${PATH_IN_STRING.exec(text)?.[1] ?? ""} `);
  return code.match(/\w+|::|\S/g) ?? [];
}

/**
 * Reads a path, or a tree of them such as `a::{b, c::d}`, off the front of the tokens.
 * @param {string[]} tokens
 * @param {string[]} module The module that the path starts from.
 * @returns {string[][]} Each from the crate's root.
 */
function readPaths(tokens, module) {
  const token = tokens.shift() ?? "";
  if (token === "{") {
    const paths = [];
    while (tokens.length > 0 && tokens[0] !== "}") {
      paths.push(...readPaths(tokens, module));
      if (tokens[0] === "as") tokens.splice(0, 2);
      if (tokens[0] === ",") tokens.shift();
    }
    tokens.shift();
    return paths;
  }
  const special = new Map(Object.entries({ crate: [], super: module.slice(0, -1), self: module }));
  const path = special.get(token) ?? [...module, token];
  if (tokens[0] !== "::") return [path];
  tokens.shift();
  return readPaths(tokens, path);
}

/**
 * Every path in a file that begins at `crate`, `super`, `self` or one of the file's own modules.
 * @param {string} source
 * @param {string[]} module
 */
function pathsIn(source, module) {
  const tokens = tokensOf(source);
  const starts = new Set(["crate", "super", "self", ...tokens.filter((_, index) => tokens[index - 1] === "mod")]);
  /** For each open brace, the name of the module that it opens, if it opens one. @type {string[][]} */
  const braces = [];
  const paths = [];
  while (tokens.length > 0) {
    const [first = "", second = "", third] = tokens;
    if (starts.has(first) && second === "::") {
      paths.push(...readPaths(tokens, [...module, ...braces.flat()]));
    } else if (first === "mod" && third === "{") {
      braces.push([second]);
      tokens.splice(0, 3);
    } else {
      if (first === "{") braces.push([]);
      if (first === "}") braces.pop();
      // What follows `::` is the middle of another crate's path.
      tokens.splice(0, first === "::" && /\w/.test(second) ? 2 : 1);
    }
  }
  return paths;
}

/**
 * @param {string} root
 * @returns {Import[]}
 */
function importsUnder(root) {
  const files = readdirSync(root, { recursive: true, encoding: "utf8" }).map((name) => name.replaceAll("\\", "/"));
  const sources = files.filter((file) => file.endsWith(".rs") && file !== "lib.rs").sort();
  /** The innermost folder on a module's path. @type {(path: string[]) => string} */
  const folderOf = (path) =>
    path.length < 2 || files.includes(path.join("/")) ? path.join("/") : folderOf(path.slice(0, -1));
  return sources.flatMap((file) => {
    const module = file.replace(/(\/mod)?\.rs$/, "").split("/");
    const from = folderOf(module);
    const folders = new Set([from, ...pathsIn(readFileSync(join(root, file), "utf8"), module).map(folderOf)]);
    return [...folders].map((to) => ({ file, from, to }));
  });
}

/** @param {string} folder */
const floorOf = (folder) => FLOORS.indexOf(folder.split("/")[0] ?? "");

/**
 * The folders on a shortest way of imports, with both ends.
 * @param {Import[]} imports
 * @param {string} start
 * @param {string} end
 */
function way(imports, start, end) {
  const ways = new Map([[start, [start]]]);
  for (const [folder, steps] of ways) {
    for (const { from, to } of imports) if (from === folder && !ways.has(to)) ways.set(to, [...steps, to]);
  }
  return ways.get(end);
}

/** @param {Import[]} imports */
function faultsOf(imports) {
  const sideways = imports.filter(({ from, to }) => from !== to && floorOf(from) === floorOf(to));
  return imports.flatMap(({ file, from, to }) => {
    if (floorOf(from) < 0) return from === to ? [`${file} stands on none of the floors ${FLOORS.join(", ")}`] : [];
    if (floorOf(to) > floorOf(from)) return [`${file} climbs a floor: it imports from ${to}`];
    const back = from === to ? undefined : way(sideways, to, from);
    return back ? [`${file} lies on an import cycle: ${[from, ...back].join(" → ")}`] : [];
  });
}

const faults = faultsOf(importsUnder(process.argv[2] ?? "web/src"));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
