//! The text of `results.jsonl`: lines of settings, and lines of results.

use std::io;
use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::compare::{Error, Identity, Limits, ProblemFile, Run, Setup};

/// It goes up when a field is removed or changes its meaning. In version 1, a prover has one result
/// for a problem. Its lines read as those of version 2 with the later fields left out.
const VERSION: u64 = 2;

/// The first line, and another whenever there is news.
#[derive(Serialize, Deserialize)]
pub(super) struct Settings {
    version: u64,
    pub(super) limits: Limits,
    pub(super) provers: Vec<Identity>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) problems: Vec<ProblemFile>,
    #[serde(default, rename = "repeats", skip_serializing_if = "Vec::is_empty")]
    pub(super) passes: Vec<u32>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) setups: Vec<Setup>,
}

impl Settings {
    pub(super) fn new(limits: Limits) -> Self {
        let (provers, problems, passes, setups) = Default::default();
        Self { version: VERSION, limits, provers, problems, passes, setups }
    }
}

pub(super) enum Line {
    Settings(Settings),
    Run(Box<Run>),
}

pub(super) fn text_of(line: &impl Serialize) -> io::Result<String> {
    Ok(serde_json::to_string(line)? + "\n")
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
    if !version.as_u64().is_some_and(|it| (1..=VERSION).contains(&it)) {
        return Err(format!(
            "the format is version {version}, and this program reads 1 to {VERSION}"
        ));
    }
    let mut settings: Settings = serde_json::from_value(value).map_err(|it| it.to_string())?;
    let Limits { seconds, memory_mib, cpu_seconds } = settings.limits;
    let limits = Limits::new(seconds, memory_mib).and_then(|it| it.cpu(cpu_seconds));
    settings.limits = limits.map_err(|error| error.to_string())?;
    Ok(Line::Settings(settings))
}
