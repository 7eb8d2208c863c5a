//! How headless Chromium is started, for the tests and for the benchmarks.

use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::Command;

/// It prints the page that it is given, once the scripts have run. `scratch` is a new, empty folder.
pub(crate) fn chromium(scratch: &Path) -> Command {
    let mut chromium = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--dump-dom",
    ]);
    chromium.args([
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]);
    chromium.arg(format!("--user-data-dir={}", scratch.join("profile").display()));
    // Its sandbox refuses root.
    if scratch.metadata().is_ok_and(|it| it.uid() == 0) {
        chromium.arg("--no-sandbox");
    }
    chromium
}
