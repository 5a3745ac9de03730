// Starts the app, hosted or as one file. Once it runs it fetches nothing more, so an update of the
// site cannot reach a page that is open.

import init, { start_page } from "skipalign-web";

/** The bundled text of worker.ts. */
declare const WORKER_SOURCE: string;

/** The first result needs two: one for the selected trace, and one for the log. */
const EARLY_WORKERS = 2;

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const { fromBase64 } = Uint8Array as { fromBase64?: typeof decode };
  if (fromBase64) return fromBase64(base64);
  const packed = atob(base64);
  const bytes = new Uint8Array(packed.length);
  for (let i = 0; i < packed.length; i++) bytes[i] = packed.charCodeAt(i);
  return bytes;
}

function compileEmbedded(base64: string): Promise<WebAssembly.Module> {
  const unpacked = new Blob([decode(base64)]).stream().pipeThrough(new DecompressionStream("gzip"));
  const headers = { "Content-Type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(unpacked, { headers }));
}

async function compileHosted(address: string): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} gave status ${String(response.status)}`);
  // Compiling while it downloads is quicker, but needs a server that knows the type.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** Starts the first workers while the module compiles, since a worker is slow to start. */
async function offerWorkers(compiled: Promise<WebAssembly.Module>): Promise<void> {
  // A worker from a blob starts from file:// too, and inherits the page's security policy.
  const address = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  const early = Array.from({ length: EARLY_WORKERS }, () => new Worker(address));
  const module = await compiled;
  const prepare = (worker: Worker) => {
    worker.postMessage(module);
    return worker;
  };
  const ready = early.map(prepare);
  Object.assign(globalThis, { spawnWorker: () => ready.shift() ?? prepare(new Worker(address)) });
}

async function keepForOffline(serviceWorker: string): Promise<void> {
  try {
    await navigator.serviceWorker.register(serviceWorker);
  } catch (error) {
    console.info("Skipalign cannot be kept for use offline here.", error);
  }
}

async function start(source: HTMLElement | null): Promise<void> {
  const { address, serviceWorker } = source?.dataset ?? {};
  const compiled = address ? compileHosted(address) : compileEmbedded(source?.textContent ?? "");
  await offerWorkers(compiled);
  source?.remove();
  await init({ module_or_path: await compiled });
  start_page();
  // An embedded figure leaves nothing behind in its visitor's browser.
  if (serviceWorker && !location.hash.startsWith("#embed=")) await keepForOffline(serviceWorker);
}

start(document.getElementById("module")).catch((error: unknown) => {
  console.error(error);
  const advice =
    location.protocol === "file:" && document.querySelector("#module[data-address]")
      ? "This page needs a web server. Open skipalign.html instead, which needs none."
      : "Reload the page, in a current browser with WebAssembly switched on.";
  const starting = document.getElementById("starting");
  if (starting) starting.textContent = `Skipalign could not start (${String(error)}). ${advice}`;
});
