//! A page in headless Chromium.

use std::fs;
use std::io::ErrorKind;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::run::skip;

/// Opens a page with `script` added, and gives what that leaves in an `<output>`, as the bytes of
/// JSON. Without Chromium the test is skipped.
pub(crate) fn probe(page: &Path, script: &str, flags: &[&str]) -> Option<Value> {
    let folder = tempfile::tempdir().unwrap();
    let probed = folder.path().join("probed.html");
    let page = fs::read_to_string(page).unwrap();
    fs::write(&probed, format!("{page}<script type=module>{script}</script>")).unwrap();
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
    chromium
        .args(flags)
        .arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
    if probed.metadata().unwrap().uid() == 0 {
        chromium.arg("--no-sandbox");
    }
    let output = match chromium.current_dir(folder.path()).arg("probed.html").output() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            skip("DELSUP_REQUIRE_CHROMIUM", "the test of a page needs `chromium`");
            return None;
        }
        output => output.unwrap(),
    };
    let page = String::from_utf8_lossy(&output.stdout);
    let complaint = || panic!("{}", String::from_utf8_lossy(&output.stderr));
    let (_, rest) = page.rsplit_once("<output>").unwrap_or_else(complaint);
    let bytes: Vec<u8> = serde_json::from_str(rest.split('<').next().unwrap()).unwrap();
    Some(serde_json::from_slice(&bytes).unwrap())
}
