//! Reads a prover's answer from its output.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read};

use serde::Deserialize;

use super::Dialect;

/// Longer lines are read in pieces, so that endless output takes no memory.
const LONGEST_LINE: u64 = 16 << 20;
const LONGEST_QUOTE: usize = 200;

/// The fields of `prove --json` that a result keeps.
#[derive(Default, Deserialize)]
pub(super) struct Answer {
    pub(super) status: String,
    pub(super) reason: Option<String>,
    pub(super) rules: BTreeMap<String, u64>,
}

impl Answer {
    pub(super) fn read(line: &str, dialect: Dialect) -> Option<Self> {
        let status = match dialect {
            Dialect::Json => return serde_json::from_str(line).ok(),
            Dialect::Version => quote(line)?,
            Dialect::Szs => {
                let line = line.trim_start_matches(|c: char| !c.is_alphanumeric());
                let rest = line.strip_prefix("SZS status")?.trim_start_matches([' ', '\t', ':']);
                quote(rest.split(|c: char| !c.is_ascii_alphabetic()).next()?)?
            }
        };
        Some(Self { status, ..Self::default() })
    }
}

/// The beginning of a line that is not blank.
pub(super) fn quote(line: &str) -> Option<String> {
    let visible = line.trim().chars().filter(|c| !c.is_control());
    Some(visible.take(LONGEST_QUOTE).collect::<String>()).filter(|text| !text.is_empty())
}

pub(super) fn each_line(stream: impl Read, mut visit: impl FnMut(&str)) {
    let (mut stream, mut line) = (BufReader::new(stream), Vec::new());
    while stream.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line).is_ok_and(|n| n > 0) {
        visit(&String::from_utf8_lossy(&line));
        line.clear();
    }
}

#[test]
fn reads_status_lines_and_not_talk_of_them() {
    let status = |line| Answer::read(line, Dialect::Szs).map(|answer| answer.status);
    for line in ["% SZS status Theorem for a\n", "# SZS status Theorem\r\n", "SZS status: Theorem"]
    {
        assert_eq!(status(line).as_deref(), Some("Theorem"));
    }
    for line in ["% no SZS status Theorem", "% SZS status", "% SZS output start"] {
        assert_eq!(status(line), None);
    }
}
