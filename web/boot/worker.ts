// A worker's first message is the compiled module. All later ones go to the handler that Rust sets.

import { initSync, start_worker } from "skipalign-web";

self.onmessage = (event: MessageEvent<WebAssembly.Module>) => {
  self.onmessage = null;
  initSync({ module: event.data });
  start_worker();
};
