# shellcheck shell=bash
# What every script starts with: the project's root, the cache, and installing system packages.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

# shellcheck disable=SC2034 # It is for the scripts that compare with the latest release.
RELEASED_COMMIT=aaa014a

CACHE=${SKIPALIGN_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/skipalign}
mkdir -p "$CACHE"

say() { printf '==> %s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }

fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# Prints the comment at the top of the calling script.
usage() { sed -n '2,/^$/s/^# \{0,1\}//p' "scripts/$(basename "$0")"; }

# For steps that download, where a second try often works.
retry() {
  local pause
  for pause in 3 15; do
    "$@" && return
    say "Trying again in $pause seconds"
    sleep "$pause"
  done
  "$@"
}

# Usage: need_system_packages PURPOSE PACKAGE...
need_system_packages() {
  local purpose=$1 package missing=() as_root=()
  shift
  has apt-get || fail "$purpose needs what Debian calls: $*. Install that, then run this again."
  for package; do
    [[ $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) == *"ok installed" ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  say "$purpose needs these system packages, which apt-get will now install: ${missing[*]}"
  if [[ -t 0 && -z ${CI:-} ]]; then
    read -rp "Go on? [Y/n] "
    [[ $REPLY != [nN]* ]] || fail "nothing was installed"
  fi
  ((EUID == 0)) || as_root=(sudo)
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  retry "${apt[@]}" update || say "Going on with the package lists that are there"
  retry "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null
}

need_rust() {
  has cargo || fail "Rust is missing. Install it from https://rustup.rs, then run this again."
}

# Usage: need_cargo_tool PROGRAM CRATE VERSION OPT_LEVEL [OPTION...]
need_cargo_tool() {
  local program=$1 crate=$2 version=$3 opt_level=$4
  shift 4
  PATH=$CACHE/tools/bin:$PATH
  [[ $("$program" --version 2>/dev/null) == "$program $version"* ]] && return
  say "Compiling $program $version into $CACHE/tools, once (some minutes)"
  CARGO_PROFILE_RELEASE_OPT_LEVEL=$opt_level CARGO_PROFILE_RELEASE_LTO=off \
    CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    retry cargo install --quiet --force --root "$CACHE/tools" "$crate@$version" --bin "$program" "$@"
}

need_node_packages() {
  has npm || fail "Node.js 20 or later is missing. Install it from https://nodejs.org, then run this again."
  if ! cmp -s package-lock.json node_modules/.installed; then
    say "Installing the npm packages into node_modules"
    retry npm ci --no-audit --no-fund --loglevel=error
    cp package-lock.json node_modules/.installed
  fi
  PATH=$PWD/node_modules/.bin:$PATH
}

need_chromium() {
  [[ -n ${CHROMIUM:-} ]] || has chromium || has chromium-browser || has google-chrome ||
    need_system_packages "Running the page in a browser" chromium
}
