//! What a run found.

use std::collections::BTreeMap;
use std::fmt;

use super::trial::OUT_OF_TIME;
use super::{Counterexample, Property, Verdict};

/// How the cases of one property ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The property held.
    pub passed: u64,
    /// They showed nothing, mostly because the budget ran out.
    pub inconclusive: u64,
    /// The property failed.
    pub failed: u64,
    /// The property says nothing of the theory on them.
    pub not_applicable: u64,
}

/// The result of a run. It displays as tables, with any warnings and the counterexample.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The theory's name.
    pub theory: String,
    /// The rules that were switched off.
    pub without: Vec<String>,
    /// The seed of the cases.
    pub seed: u64,
    /// The outcomes for each property.
    pub tallies: BTreeMap<Property, Tally>,
    /// Why cases were inconclusive or not applicable, with how many.
    pub reasons: BTreeMap<(Property, &'static str), u64>,
    /// How often each rule that was switched on fired.
    pub rules: BTreeMap<&'static str, u64>,
    /// What the run left out on purpose.
    pub notes: Vec<&'static str>,
    /// The best failure, shrunk.
    pub counterexample: Option<Counterexample>,
}

impl Report {
    /// The outcomes of all properties together.
    pub fn total(&self) -> Tally {
        self.tallies.values().fold(Tally::default(), |sum, one| Tally {
            passed: sum.passed + one.passed,
            inconclusive: sum.inconclusive + one.inconclusive,
            failed: sum.failed + one.failed,
            not_applicable: sum.not_applicable + one.not_applicable,
        })
    }

    /// What makes the run weaker than it looks, such as a rule that never fired.
    pub fn warnings(&self) -> Vec<String> {
        let idle = self.rules.iter().filter(|(_, count)| **count == 0);
        let mut warnings: Vec<_> = idle
            .map(|(rule, _)| format!("the rule {rule} never fired, so it is untested"))
            .collect();
        for (property, tally) in &self.tallies {
            if tally.inconclusive > tally.passed + tally.failed {
                warnings.push(format!("most cases of {property} were inconclusive"));
            }
        }
        if self.reasons.keys().any(|&(_, reason)| reason == OUT_OF_TIME) {
            warnings.push(OUT_OF_TIME.to_owned());
        }
        warnings
    }

    pub(super) fn record(&mut self, property: Property, verdict: &Verdict) {
        let tally = self.tallies.entry(property).or_default();
        let (count, reason) = match *verdict {
            Verdict::Passed => (&mut tally.passed, None),
            Verdict::Failed(_) => (&mut tally.failed, None),
            Verdict::Inconclusive(reason) => (&mut tally.inconclusive, Some(reason)),
            Verdict::NotApplicable(reason) => (&mut tally.not_applicable, Some(reason)),
        };
        *count += 1;
        if let Some(reason) = reason {
            *self.reasons.entry((property, reason)).or_default() += 1;
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let total = self.total();
        let cases = total.passed + total.inconclusive + total.failed + total.not_applicable;
        write!(f, "{}", self.theory)?;
        if !self.without.is_empty() {
            write!(f, " without {}", self.without.join(", "))?;
        }
        writeln!(f, ": {cases} cases, seed {}\n", self.seed)?;

        writeln!(f, "property        passed  inconclusive  failed  not applicable")?;
        let rows = self.tallies.iter().map(|(property, tally)| (property.name(), *tally));
        for (name, tally) in rows.chain([("total", total)]) {
            let Tally { passed, inconclusive, failed, not_applicable } = tally;
            writeln!(f, "{name:12}{passed:10}{inconclusive:14}{failed:8}{not_applicable:16}")?;
        }
        if !self.reasons.is_empty() {
            writeln!(f, "\nundecided        cases  because")?;
        }
        for ((property, reason), count) in &self.reasons {
            writeln!(f, "{property:12}{count:10}  {reason}")?;
        }

        let width = self.rules.keys().map(|rule| rule.len()).max().unwrap_or(0);
        writeln!(f, "\n{:width$}{:>12}", "rule", "fired")?;
        self.rules.iter().try_for_each(|(rule, count)| writeln!(f, "{rule:width$}{count:12}"))?;
        writeln!(f)?;
        self.notes.iter().try_for_each(|note| writeln!(f, "note: {note}"))?;
        self.warnings().iter().try_for_each(|warning| writeln!(f, "warning: {warning}"))?;
        match &self.counterexample {
            Some(counterexample) => write!(f, "{counterexample}"),
            None => writeln!(f, "No counterexample was found."),
        }
    }
}
