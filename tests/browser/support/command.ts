import { execFileSync } from "node:child_process";
import { resolve } from "node:path";

const target = resolve(import.meta.dirname, "../../..", process.env.CARGO_TARGET_DIR ?? "target");

/** What the command line prints. `scripts/test browser` builds it. */
export function skipalign(options: string[], input: string): string {
  return execFileSync(resolve(target, "debug/skipalign"), options, { input, encoding: "utf8" });
}
