//! Why a run or a replay cannot start.

/// A fault in what the falsifier was given.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The theory has no rule of this name to switch off.
    #[error("{theory} has no rule `{rule}`; its rules are {}", known.join(", "))]
    UnknownRule {
        /// The theory.
        theory: String,
        /// The name that was given.
        rule: String,
        /// The theory's rules and simplifications.
        known: Vec<&'static str>,
    },
    /// A stored case names a second theory that is not among the peers.
    #[error("the case compares with the theory `{0}`, which is not known")]
    UnknownPeer(String),
    /// A stored case has another text for the file of laws with this name.
    #[error("{0} has changed since the case was stored")]
    OtherLaws(String),
    /// One of the theory's laws is not a first-order Horn clause.
    #[error("the theory's law `{law}` cannot be used: {cause}")]
    Law {
        /// Its text.
        law: String,
        /// What is wrong with it.
        cause: String,
    },
    /// The theory's vocabulary is not a list of first-order declarations.
    #[error("the theory's vocabulary cannot be used: {0}")]
    Vocabulary(String),
    /// Two of the theory's rules have this name.
    #[error("the theory has two rules with the name `{0}`")]
    Namesakes(&'static str),
    /// Some text is not a stored counterexample. The message names the place.
    #[error("{0}")]
    File(String),
}
