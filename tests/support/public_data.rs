//! Where the tests of every crate find the public logs and models.

use std::{
    env,
    io::{self, Write},
    path::{Path, PathBuf},
};

/// The folder that `SKIPALIGN_DATA` names, or else `../shared/data`, from the project's root.
pub fn public_data(test: &str) -> Option<PathBuf> {
    let named = env::var_os("SKIPALIGN_DATA").unwrap_or_else(|| "../shared/data".into());
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(&named);
    if !folder.is_dir() {
        // Straight to the stream, since the harness hides what a passing test prints.
        let place = named.display();
        let _ = writeln!(io::stderr(), "SKIPPED {test}: the public data is not in {place}");
    }
    folder.is_dir().then_some(folder)
}
