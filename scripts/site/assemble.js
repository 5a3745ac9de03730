// Trunk's last step: replaces what it has staged with the hosted site and the single file.

import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

import { pageScript, styles } from "./bundle.js";
import { compact } from "./compact.js";
import { licences } from "./licences.js";
import { hostedSite, liveSite, singleFile } from "./site.js";

const stage = process.env.TRUNK_STAGING_DIR;
if (!stage) throw new Error("Trunk runs this step: use scripts/build");
const release = process.env.TRUNK_PROFILE === "release";

const module = readFileSync(join(stage, "skipalign-web_bg.wasm"));
const app = {
  template: readFileSync(join(stage, "index.html"), "utf8"),
  script: await pageScript(join(stage, "skipalign-web.js"), release),
  styles: await styles(release),
  module: release ? await compact(module) : module,
};
const notices = release ? licences() : "This is a development build, and not for passing on.";
const files = process.env.SKIPALIGN_LIVE
  ? liveSite(app)
  : {
      ...(await hostedSite(app)),
      "licences.txt": notices,
      "skipalign.html": singleFile(app, notices, release ? 12 : 1),
    };

for (const staged of readdirSync(stage)) rmSync(join(stage, staged), { recursive: true });
for (const [name, content] of Object.entries(files)) {
  mkdirSync(dirname(join(stage, name)), { recursive: true });
  writeFileSync(join(stage, name), content);
}
