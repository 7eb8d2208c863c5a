//! Reads one of a prover's two streams, and keeps it in a file if that is wanted.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::PathBuf;

use super::Dialect;

/// Of an outside prover, so that endless output fills neither the memory nor the disk.
const LONGEST_LINE: u64 = 16 << 20;
const MOST_KEPT: u64 = 64 << 20;
/// Our own answer is one line, with the proof in it.
const LONGEST_ANSWER: u64 = 1 << 30;

/// Longer lines come in pieces. The file is made when there is something to keep.
pub(super) fn each_line(
    stream: impl Read,
    dialect: Dialect,
    keep: Option<PathBuf>,
    mut visit: impl FnMut(&str),
) -> io::Result<()> {
    let is_ours = dialect == Dialect::Json;
    let (longest, most) =
        if is_ours { (LONGEST_ANSWER, LONGEST_ANSWER) } else { (LONGEST_LINE, MOST_KEPT) };
    let (mut stream, mut line, mut length) = (BufReader::new(stream), Vec::new(), 0);
    let mut file = None;
    let failed = |cause| {
        let path = keep.as_deref().map(|it| it.display().to_string()).unwrap_or_default();
        io::Error::other(format!("cannot write {path}: {cause}"))
    };
    while stream.by_ref().take(longest).read_until(b'\n', &mut line).is_ok_and(|n| n > 0) {
        visit(&String::from_utf8_lossy(&line));
        if let Some(path) = keep.as_ref().filter(|_| length <= most) {
            if file.is_none() {
                file = Some(BufWriter::new(File::create(path).map_err(failed)?));
            }
            length += line.len() as u64;
            if length > most {
                line =
                    format!("% The rest is not kept, since it passes {} MiB.\n", most >> 20).into();
            }
            file.iter_mut().try_for_each(|file| file.write_all(&line)).map_err(failed)?;
        }
        line.clear();
    }
    file.iter_mut().try_for_each(Write::flush).map_err(failed)
}
