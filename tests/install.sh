#!/usr/bin/env bash
# Installs the command line as users do, outside the checkout, and aligns a trace with it.

source "$(dirname "$0")/../scripts/lib/common.sh"
need_rust

root=$PWD
# Always the same place, since cargo keeps a copy of each git URL that it has seen.
work=$CACHE/install-test
rm -rf "$work"
mkdir "$work"
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target}

# Usage: install_and_align NAME OPTION...
install_and_align() {
  local prefix=$work/installed-from-$1 answer
  shift
  # A debug build shares its dependencies with the other tests, and one trace needs no optimising.
  (cd "$work" && cargo install --quiet --debug --root "$prefix" "$@" \
    --config=profile.dev.package.skipalign-{core,discovery,formats}.opt-level=0)
  answer=$("$prefix/bin/skipalign" align --tree "->( 'a', 'b' )" --trace "b, a" --format json | tr -d ' \n')
  [[ $answer == *'"cost":2,'* && $answer == *'"count":"2"'* ]] || fail "the installed program said: $answer"
}

say "Installing from a git URL"
# A repository of its own holds the files as they are now, committed or not.
git init --quiet --bare "$work/skipalign.git"
snapshot() { git --git-dir "$work/skipalign.git" --work-tree "$root" "$@"; }
snapshot add --all
snapshot -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false \
  commit --quiet --no-verify --message snapshot
install_and_align git --locked --git "file://$work/skipalign.git" skipalign

say "Installing from the packaged crates"
cargo package --quiet --locked --allow-dirty --no-verify --workspace --exclude skipalign-web \
  --target-dir "$work/packaged"
patches=()
for archive in "$work"/packaged/package/*.crate; do
  name=$(basename "${archive%-*}")
  mkdir "$work/$name"
  # Files keep no date in an archive, and cargo would take an earlier build for a current one.
  tar -xmzf "$archive" -C "$work/$name" --strip-components 1
  for file in LICENSE-APACHE LICENSE-MIT; do
    cmp -s "$file" "$work/$name/$file" || fail "the package $name lacks $file"
  done
  # The unpacked libraries stand in for the registry's.
  [[ $name == skipalign ]] || patches+=(--config "patch.crates-io.$name.path='$work/$name'")
done
install_and_align packages --path "$work/skipalign" "${patches[@]}"
