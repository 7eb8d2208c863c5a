//! What TPTP's header says of a problem. It serves reports and selection, and never a prover.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Header {
    /// Three letters, as in `GRP`, or else the header's own words.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) domain: Option<String>,
    /// The latest, from 0 to 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) rating: Option<f64>,
    /// The specialist problem class, as in `FOF_THM_RFO_SEQ`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) spc: Option<String>,
}

// A rating is never NaN.
impl Eq for Header {}

impl Header {
    pub(super) fn read(stem: &str, text: &str) -> Self {
        let named = [Some(stem), field(text, "File")].into_iter().flatten().find_map(domain);
        let rating = word(text, "Rating").and_then(|it| it.parse().ok());
        Self {
            domain: named.or_else(|| field(text, "Domain")).map(str::to_owned),
            rating: rating.filter(|it| (0.0..=1.0).contains(it)),
            spc: word(text, "SPC").map(str::to_owned),
        }
    }
}

/// The letters of a name that starts as TPTP's do.
pub(super) fn domain(name: &str) -> Option<&str> {
    let (letters, digits) = name.as_bytes().get(..6)?.split_at(3);
    let fits = letters.iter().all(u8::is_ascii_uppercase) && digits.iter().all(u8::is_ascii_digit);
    fits.then(|| &name[..3])
}

/// The first word of a field.
pub(super) fn word<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    field(text, name)?.split_whitespace().next()
}

fn field<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    text.lines().find_map(|line| {
        let rest = line.trim_start().strip_prefix('%')?.trim_start().strip_prefix(name)?;
        Some(rest.trim_start().strip_prefix(':')?.trim()).filter(|it| !it.is_empty())
    })
}
