//! Reads TPTP files and prints them in a uniform layout, with their includes put in place.
//!
//! `cargo run -p delsup-tptp --example reprint -- FILE...`

use std::io::{BufWriter, Write};
use std::path::PathBuf;

use delsup_tptp::Tree;

fn main() -> std::io::Result<std::process::ExitCode> {
    let root = std::env::var_os("TPTP").map(PathBuf::from);
    let mut out = BufWriter::new(std::io::stdout().lock());
    let mut refused = false;
    for path in std::env::args_os().skip(1) {
        match Tree::read(path, root.as_deref()) {
            Ok(tree) => write!(out, "{tree}")?,
            Err(error) => {
                eprintln!("{}: {error}", error.status());
                refused = true;
            }
        }
    }
    out.flush()?;
    Ok(u8::from(refused).into())
}
