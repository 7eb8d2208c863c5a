//! Help with a mistyped name.

use std::fmt;

use delsup_laws::LawsError;

/// A name that is not among the known ones. It displays with the nearest, and with all of them. For a
/// file of laws it displays why that cannot be loaded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName {
    kind: &'static str,
    name: String,
    known: Vec<String>,
    /// Why a name that is a file gives no theory.
    refusal: Option<Box<LawsError>>,
}

impl UnknownName {
    /// `kind` says what was looked for, such as `theory`.
    pub fn new<'a>(
        kind: &'static str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let mut known: Vec<_> = known.into_iter().map(str::to_owned).collect();
        known.sort();
        known.dedup();
        Self { kind, name: name.to_owned(), known, refusal: None }
    }

    pub(crate) fn of_file(name: &str, refusal: LawsError) -> Self {
        Self { refusal: Some(Box::new(refusal)), ..Self::new("theory", name, []) }
    }

    /// The known name that was most likely meant, if any is near.
    pub fn nearest(&self) -> Option<&str> {
        let name = self.name.to_lowercase();
        let likeness = |known: &str| {
            let floor = if name.len() > 2 && known.contains(&name) { 0.6 } else { 0.0 };
            strsim::normalized_damerau_levenshtein(&name, known).max(floor)
        };
        let scored = self.known.iter().map(|known| (likeness(known), known.as_str()));
        let (score, best) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;
        (score >= 0.6).then_some(best)
    }
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(refusal) = &self.refusal {
            return refusal.fmt(f);
        }
        write!(f, "there is no {} `{}`", self.kind, self.name)?;
        match self.nearest() {
            Some(nearest) => write!(f, "; did you mean `{nearest}`?")?,
            None => f.write_str(".")?,
        }
        match &self.known[..] {
            [] => f.write_str(" There are none to choose from."),
            known => write!(f, " The choices are {}.", known.join(", ")),
        }
    }
}

impl std::error::Error for UnknownName {}

#[test]
fn suggests_only_a_near_name() {
    let unknown = |name| UnknownName::new("theory", name, ["fo-eager", "fo-delayed", "fo-bind"]);
    assert_eq!(unknown("fo_delayd").nearest(), Some("fo-delayed"));
    assert_eq!(unknown("FO-BIND").nearest(), Some("fo-bind"));
    assert_eq!(unknown("bind").nearest(), Some("fo-bind"));
    assert_eq!(
        unknown("tableau").to_string(),
        "there is no theory `tableau`. The choices are fo-bind, fo-delayed, fo-eager."
    );
}
