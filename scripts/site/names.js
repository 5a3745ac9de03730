// Rust's `strip` would also remove the list of features that wasm-bindgen reads, so it is done here.

const PREAMBLE_BYTES = 8;
const CUSTOM_SECTION = 0;
const NAME = "\x04name";

/**
 * A WebAssembly module without the names of its functions, which only stack traces use.
 * @param {Buffer} module
 */
export function withoutNames(module) {
  const kept = [module.subarray(0, PREAMBLE_BYTES)];
  for (let start = PREAMBLE_BYTES; start < module.length;) {
    // A section is its kind, its size in groups of seven bits, and its content.
    let content = start + 1;
    let size = 0;
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
      byte = module.readUInt8(content++);
      size |= (byte & 0x7f) << shift;
    }
    const isNames =
      module[start] === CUSTOM_SECTION && module.toString("latin1", content, content + NAME.length) === NAME;
    if (!isNames) kept.push(module.subarray(start, content + size));
    start = content + size;
  }
  return Buffer.concat(kept);
}
