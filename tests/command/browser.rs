//! A page in headless Chromium.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use serde_json::Value;

use crate::chromium::chromium;
use crate::run::skip;

/// Opens a page with `script` added, and gives what that leaves in an `<output>`, as the bytes of
/// JSON. Without Chromium the test is skipped.
pub(crate) fn probe(page: &Path, script: &str, flags: &[&str]) -> Option<Value> {
    let folder = tempfile::tempdir().unwrap();
    let probed = folder.path().join("probed.html");
    let page = fs::read_to_string(page).unwrap();
    fs::write(&probed, format!("{page}<script type=module>{script}</script>")).unwrap();
    let output = match chromium(folder.path())
        .args(flags)
        .current_dir(folder.path())
        .arg("probed.html")
        .output()
    {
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
