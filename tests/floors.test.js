// The check of the page's floors fails where it should, and only there.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";

const SOUND = {
  "lib.rs": "mod features; mod work; use features::learn::Learn;",
  "work/state/mod.rs": '// crate::features::learn\nconst TEXT: &str = "not crate::features::learn";',
  "features/keep/mod.rs": "mod form; use crate::work::state::State; mod tests { use super::*; }",
  "features/keep/form.rs": "use super::State;",
  "features/learn/mod.rs": "use crate::{features::keep::Link, work::{self, state::State as Own}};",
};

/** Runs the check on a sound page with these files changed. @param {Record<string, string>} changes */
function check(changes) {
  const root = mkdtempSync(join(tmpdir(), "floors-"));
  for (const [name, source] of Object.entries({ ...SOUND, ...changes })) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), source);
  }
  const { status, stderr } = spawnSync(process.execPath, ["scripts/floors.js", root], { encoding: "utf8" });
  rmSync(root, { recursive: true });
  return { status, stderr };
}

void test("imports from the same floor and below pass", () => {
  assert.deepEqual(check({}), { status: 0, stderr: "" });
});

for (const source of [
  "use crate::{platform::browser, features::{learn::Learn}};",
  'fn quote() -> char { \'"\' } fn open() { crate::features::learn::open("") }',
  "use super::super::features::learn::*;",
  '#[serde(with = "crate::features::learn::form")] struct State;',
]) {
  void test(`an import that climbs a floor fails: ${source}`, () => {
    const stderr = "work/state/mod.rs climbs a floor: it imports from features/learn\n";
    assert.deepEqual(check({ "work/state/mod.rs": source }), { status: 1, stderr });
  });
}

void test("a cycle between folders fails", () => {
  const { status, stderr } = check({ "features/keep/form.rs": "use crate::features::learn::Learn;" });
  assert.equal(status, 1);
  assert.match(stderr, /form\.rs lies on an import cycle: features\/keep → features\/learn → features\/keep/);
});

void test("a module outside the floors fails", () => {
  const { status, stderr } = check({ "helpers.rs": "" });
  assert.equal(status, 1);
  assert.match(stderr, /helpers\.rs stands on none of the floors/);
});
