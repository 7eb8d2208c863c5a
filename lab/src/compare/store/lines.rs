//! The text of `results.jsonl`: lines of settings, and lines of results.

use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::compare::{Error, Identity, Limits, Run};

/// It goes up when a field is removed or changes its meaning.
const VERSION: u64 = 1;

/// The first line, and another whenever provers join.
#[derive(Serialize, Deserialize)]
pub(super) struct Settings {
    version: u64,
    pub(super) limits: Limits,
    pub(super) provers: Vec<Identity>,
}

impl Settings {
    pub(super) fn new(limits: Limits, provers: Vec<Identity>) -> Self {
        Self { version: VERSION, limits, provers }
    }
}

pub(super) enum Line {
    Settings(Settings),
    Run(Run),
}

pub(super) struct Parsed {
    /// Each with its number.
    pub(super) lines: Vec<(Line, usize)>,
    /// The text of those lines, if the file has to be put right before more is appended.
    pub(super) repaired: Option<String>,
}

pub(super) fn parse(file: &Path, bytes: &[u8]) -> Result<Parsed, Error> {
    // Decoding would change non-breaking spaces in names, so what we wrote is taken as it is.
    let finished = &bytes[..bytes.iter().rposition(|&byte| byte == b'\n').unwrap_or(0)];
    let as_written =
        bytes.starts_with(b"{\"") && !bytes.contains(&b'\r') && str::from_utf8(finished).is_ok();
    let text =
        if as_written { String::from_utf8_lossy(bytes) } else { delsup_tptp::decode(bytes).into() };
    let (mut lines, mut end) = (Vec::new(), 0);
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        let fault = |reason| Error::Input(format!("{}:{number}: {reason}", file.display()));
        if !line.trim().is_empty() {
            match serde_json::from_str(line.trim()) {
                Ok(value) => lines.push((interpret(value).map_err(fault)?, number)),
                Err(error)
                    if is_torn(line, &error) && text[end + line.len()..].trim().is_empty() =>
                {
                    break;
                }
                Err(error) => {
                    let column = error.column();
                    return Err(fault(format!(
                        "not JSON at column {column}; mend or delete the line"
                    )));
                }
            }
        }
        end += line.len();
    }
    let whole = &text[..end];
    let ending = if whole.is_empty() || whole.ends_with('\n') { "" } else { "\n" };
    let is_sound = ending.is_empty() && whole.as_bytes() == bytes;
    Ok(Parsed { lines, repaired: (!is_sound).then(|| format!("{whole}{ending}")) })
}

/// A kill can cut a line short, and a power cut can leave zeros. Any other fault is an edit.
fn is_torn(line: &str, error: &serde_json::Error) -> bool {
    line.starts_with(['{', '\0']) && (error.is_eof() || !line.ends_with('\n'))
}

fn interpret(value: Value) -> Result<Line, String> {
    let Some(version) = value.get("version") else {
        return serde_json::from_value(value)
            .map(Line::Run)
            .map_err(|it| format!("not a result: {it}"));
    };
    if *version != VERSION {
        return Err(format!("the format is version {version}, and this program reads {VERSION}"));
    }
    let mut settings: Settings = serde_json::from_value(value).map_err(|it| it.to_string())?;
    let Limits { seconds, memory_mib } = settings.limits;
    settings.limits = Limits::new(seconds, memory_mib).map_err(|error| error.to_string())?;
    Ok(Line::Settings(settings))
}
