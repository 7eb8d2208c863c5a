//! A case that a theory fails, with all that is needed to repeat it.

use std::fmt;

use super::specimen::Specimen;
use super::{Error, Property, store};

/// A problem and a configuration on which a property fails. It displays as an explanation.
#[derive(Clone, Debug, PartialEq)]
pub struct Counterexample {
    pub(super) theory: String,
    pub(super) sources: Vec<(String, String)>,
    pub(super) without: Vec<String>,
    pub(super) budget: u64,
    pub(super) case: Specimen,
    pub(super) explanation: String,
}

impl Counterexample {
    /// Reads what [`to_tptp`](Self::to_tptp) wrote. Errors call the text `name`.
    pub fn from_tptp(name: &str, text: &str) -> Result<Self, Error> {
        store::read(name, text).map_err(Error::File)
    }

    /// A TPTP problem, whose comments hold the settings and the oracle's evidence.
    pub fn to_tptp(&self) -> String {
        store::write(self)
    }

    /// The name of the theory that failed.
    pub fn theory(&self) -> &str {
        &self.theory
    }

    /// The [texts](delsup_core::Plugin::sources) that the theory was made from, each after its name.
    pub fn sources(&self) -> impl Iterator<Item = (&str, &str)> {
        self.sources.iter().map(|(name, text)| (&**name, &**text))
    }

    /// The property that it failed.
    pub fn property(&self) -> Property {
        self.case.property()
    }

    /// How many clauses the problem has, apart from the theory's laws.
    pub fn clause_count(&self) -> usize {
        self.case.clause_count()
    }

    /// The options with which `delsup prove` makes the same search.
    fn options(&self) -> String {
        let configuration = self.case.configuration();
        let mut options = format!("--theory {} --strategy {}", self.theory, configuration.strategy);
        options.extend(self.without.iter().map(|rule| format!(" --without {rule}")));
        options.extend((!configuration.simplify).then_some(" --simplify off"));
        options
            .extend(configuration.unification_depth.map(|n| format!(" --unification-depth {n}")));
        options
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let problem = self.case.listing();
        writeln!(f, "Counterexample to {}:{problem}", self.property())?;
        writeln!(f, "The search's options: {}", self.options())?;
        writeln!(f, "{}", self.explanation)
    }
}
