//! Reads a prover's answer from its output.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::Dialect;
use crate::compare::szs;

const LONGEST_QUOTE: usize = 200;
/// How Vampire says that it stops, where it prints no status.
const HINTS: [(&str, &str); 3] = [
    ("Memory limit exceeded", "MemoryOut"),
    ("Time limit reached", "Timeout"),
    ("Refutation not found", "GaveUp"),
];

/// The fields of `prove --json` that a result keeps.
#[derive(Default, Deserialize)]
pub(super) struct Answer {
    pub(super) status: String,
    pub(super) reason: Option<String>,
    pub(super) rules: BTreeMap<String, u64>,
    /// Whether it is only read from a remark, which a status line overrides.
    #[serde(skip)]
    pub(super) is_hint: bool,
}

impl Answer {
    pub(super) fn read(line: &str, dialect: Dialect) -> Option<Self> {
        match dialect {
            Dialect::Json => serde_json::from_str(line).ok(),
            Dialect::Version => Some(Self { status: quote(line)?, ..Self::default() }),
            Dialect::Szs => Self::of_another_prover(line),
        }
    }

    fn of_another_prover(line: &str) -> Option<Self> {
        // A comment sign comes first, and in a portfolio the number of the process.
        let line = line.trim_start_matches(|c: char| !c.is_alphanumeric());
        let line =
            line.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(')').unwrap_or(line);
        let line = line.trim_start_matches(|c: char| !c.is_alphanumeric());
        let after = |start| {
            let rest = line.strip_prefix(start)?.trim_start_matches([' ', '\t', ':']);
            rest.split(|c: char| !c.is_ascii_alphabetic()).next()
        };
        let status = match (after("SZS status"), after("RESULT:")) {
            (Some(word), _) => quote(szs::spelling(word).unwrap_or(word))?,
            // Twee's. Other programs may mean something else by it.
            (_, Some(word)) => szs::spelling(word)?.to_owned(),
            _ => {
                let &(_, status) = HINTS.iter().find(|(start, _)| line.starts_with(start))?;
                let (status, reason) = (status.to_owned(), quote(line));
                return Some(Self { status, reason, is_hint: true, ..Self::default() });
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

#[test]
fn reads_status_lines_and_not_talk_of_them() {
    let status = |line| Answer::read(line, Dialect::Szs).map(|answer| answer.status);
    for line in [
        "% SZS status Theorem for a\n",
        "# SZS status Theorem\r\n",
        "SZS status: THM",
        "% (12) SZS status Theorem",
    ] {
        assert_eq!(status(line).as_deref(), Some("Theorem"));
    }
    for line in [
        "% no SZS status Theorem",
        "% SZS status",
        "% SZS output start",
        "12 SZS status Theorem",
        "RESULT: fine",
    ] {
        assert_eq!(status(line), None);
    }
}
