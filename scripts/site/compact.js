// Makes the WebAssembly module compress better.

/**
 * The module without the names of its functions, which only stack traces use. The functions are first
 * sorted by name: the copies of a generic one then stand together, which saves gzip a twentieth.
 * @param {Buffer} module
 */
export async function compact(module) {
  // Loading it takes a second, which a development build is spared.
  const { default: binaryen } = await import("binaryen");
  const parsed = binaryen.readBinary(module);
  parsed.runPasses(["duplicate-function-elimination", "reorder-functions-by-name"]);
  return Buffer.from(parsed.emitBinary());
}
