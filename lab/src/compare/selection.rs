//! A part of a comparison: some of its problems, or some of its provers.

use std::fmt;
use std::str::FromStr;

use super::header::Header;
use super::{Error, ProblemFile};

/// Which problems and provers are meant. The default is all of them.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Selection {
    /// Only these provers, in this order.
    pub provers: Vec<String>,
    /// Only the problems with these names.
    pub problems: Option<Vec<String>>,
    /// Only problems of these domains, such as `GRP`.
    pub domains: Vec<String>,
    /// Only problems with such a rating.
    pub ratings: Option<Ratings>,
    /// Only problems whose SPC has all the parts of one of these, such as `FOF_SEQ`.
    pub classes: Vec<String>,
    /// Only the first so many shuffles, or with 0 the problems as they are written.
    pub repeats: Option<u32>,
    /// Only problems on which each prover has all of its results.
    pub complete: bool,
    /// Whether our proofs are meant to be checked, so that a report names those that are not.
    pub checked: bool,
}

/// TPTP's ratings within bounds, written `0.2..0.8`, `0.5..`, `..0.5` or `1`. Both ends count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ratings {
    least: f64,
    most: f64,
}

impl Selection {
    /// Those of `problems` whose headers fit. It is an error if none does.
    pub fn of(&self, mut problems: Vec<ProblemFile>) -> Result<Vec<ProblemFile>, Error> {
        problems.retain(|problem| self.fits(&problem.header));
        if problems.is_empty() { Err(self.is_too_narrow()) } else { Ok(problems) }
    }

    pub(super) fn is_too_narrow(&self) -> Error {
        Error::Input(format!("no problem is left by the selection: {self}"))
    }

    pub(super) fn fits(&self, Header { domain, rating, spc }: &Header) -> bool {
        let is_domain =
            |it: &String| domain.as_ref().is_some_and(|own| own.eq_ignore_ascii_case(it));
        let parts = || spc.iter().flat_map(|spc| spc.split('_'));
        let has = |part| parts().any(|own| own.eq_ignore_ascii_case(part));
        let is_within = |it: Ratings| rating.is_some_and(|own| (it.least..=it.most).contains(&own));
        (self.domains.is_empty() || self.domains.iter().any(is_domain))
            && (self.classes.is_empty() || self.classes.iter().any(|it| it.split('_').all(has)))
            && self.ratings.is_none_or(is_within)
    }
}

impl fmt::Display for Selection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lists = [("provers", &self.provers), ("domain", &self.domains), ("SPC", &self.classes)];
        let lists = lists.into_iter().filter(|(_, list)| !list.is_empty());
        let mut parts: Vec<_> =
            lists.map(|(what, list)| format!("{what} {}", list.join(", "))).collect();
        parts.extend(self.ratings.map(|it| format!("rating from {} to {}", it.least, it.most)));
        parts.extend(self.repeats.map(|repeats| match repeats {
            0 => "the problems as written".to_owned(),
            _ => format!("shuffles up to {repeats}"),
        }));
        parts.extend(self.problems.as_ref().map(|_| "the problems that were named".to_owned()));
        parts.extend(self.complete.then(|| "problems with all their results".to_owned()));
        f.write_str(&parts.join("; "))
    }
}

impl FromStr for Ratings {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (least, most) = text.split_once("..").unwrap_or((text, text));
        let bound = |text: &str, open| if text.is_empty() { Some(open) } else { text.parse().ok() };
        (bound(least, 0.0).zip(bound(most, 1.0)))
            .filter(|&(least, most)| 0.0 <= least && least <= most && most <= 1.0)
            .map(|(least, most)| Self { least, most })
            .ok_or("expected ratings from 0 to 1, such as 0.2..0.8, 0.5.. or 1")
    }
}
