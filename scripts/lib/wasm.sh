# shellcheck shell=bash
# The tools that build for WebAssembly. Source common.sh first.

WASM_TARGET=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14

has_wasm_library() {
  compgen -G "$(rustc --print target-libdir --target "$WASM_TARGET" "$@")/libstd-*.rlib" >/dev/null
}

# Makes `cargo` one that can build for WebAssembly. This may change PATH, so native work that
# follows belongs outside the subshell that calls it.
need_wasm_compiler() {
  need_rust
  # Two compilers that shared a folder would rebuild each other's work.
  export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}/wasm
  has_wasm_library && return
  if [[ ! -d $CACHE/debian-rust ]] && has rustup; then
    say "Adding Rust's WebAssembly target with rustup"
    rustup target add "$WASM_TARGET" && has_wasm_library && return
    say "rustup could not add it, so Debian's Rust will build it from source"
  fi
  use_debian_compiler
}

use_debian_compiler() {
  need_system_packages "Building for WebAssembly without rustup" \
    rustc-web cargo-web rust-web-src rust-web-clippy lld-22

  # Links, so that the rest of /usr/bin does not move to the front of PATH.
  local links=$CACHE/debian-rust/bin tool
  mkdir -p "$links"
  for tool in cargo cargo-clippy clippy-driver rustc rustdoc; do
    [[ -L $links/$tool ]] || ln -s "/usr/bin/$tool" "$links/$tool"
  done
  PATH=$links:$PATH

  WASM_SYSROOT=$CACHE/debian-rust/sysroot-$(dpkg-query -W -f '${Version}' rustc-web | tr -c '[:alnum:].' -)
  has_wasm_library --sysroot "$WASM_SYSROOT" || build_wasm_library "$WASM_SYSROOT"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
  # Either of these would replace the flag below.
  unset RUSTFLAGS CARGO_ENCODED_RUSTFLAGS
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=--sysroot=$WASM_SYSROOT
}

build_wasm_library() {
  local sysroot=$1 work library
  say "Building Rust's standard library for WebAssembly, once (about 2 minutes)"
  work=$(mktemp -d "$CACHE/work.XXXXXX")
  cargo init --quiet --lib --vcs none --name empty "$work"
  (
    cd "$work" || exit
    export RUSTC_BOOTSTRAP=1 CARGO_PROFILE_RELEASE_PANIC=abort
    export RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked"
    retry cargo build --quiet --release -Zbuild-std=std,panic_abort --target "$WASM_TARGET" \
      --target-dir target
  )
  library=$work/sysroot/lib/rustlib/$WASM_TARGET/lib
  mkdir -p "$library"
  find "$work/target/$WASM_TARGET" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty*' \
    -exec cp {} "$library" \;
  # Moved in whole, so that a build that was cut off is never taken for a finished one.
  rm -rf "$sysroot"
  mv "$work/sysroot" "$sysroot"
  rm -rf "$work"
}

need_web_tools() {
  need_rust
  need_node_packages
  # The program's version must equal the crate's.
  local bindgen_version
  bindgen_version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/[^0-9.]//gp;}' Cargo.lock)
  need_cargo_tool wasm-bindgen wasm-bindgen-cli "$bindgen_version" 0
  need_cargo_tool trunk trunk "$TRUNK_VERSION" 0 --locked
  need_wasm_compiler
}
