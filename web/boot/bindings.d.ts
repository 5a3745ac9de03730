/** The JavaScript that wasm-bindgen writes for the `skipalign-web` crate. */
declare module "skipalign-web" {
  export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  export function initSync(options: { module: WebAssembly.Module }): unknown;
  export function start_page(): void;
  export function start_worker(): void;
}
