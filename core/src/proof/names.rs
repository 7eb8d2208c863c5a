//! The names of a proof's statements.

use rustc_hash::FxHashSet;

use crate::record::{Origin, Step};

/// An input has its own name, unless an earlier one has taken it or it has a colon. Other steps are numbered.
pub(super) struct Names<'a> {
    inputs: FxHashSet<&'a str>,
    steps: Vec<String>,
}

impl<'a> Names<'a> {
    pub(super) fn new(steps: &'a [Step]) -> Self {
        // Some provers take `'1'` and `1` for one name, and GDV splits a parent's name at `:`.
        let mut inputs = FxHashSet::default();
        let own = steps.iter().map(|step| match &step.origin {
            Origin::Input { name, .. } if !name.contains(':') => {
                inputs.insert(name.trim_matches('\'')).then_some(name)
            }
            _ => None,
        });
        let own: Vec<_> = own.collect();
        let mut names = Self { inputs, steps: Vec::new() };
        let steps = own.into_iter().zip(1..).map(|(own, number): (_, usize)| {
            own.map_or_else(|| names.unused(format!("c{number}")), |name| name.to_string())
        });
        names.steps = steps.collect();
        names
    }

    pub(super) fn step(&self, index: usize) -> &str {
        &self.steps[index]
    }

    /// `name`, with as many `_` after it as it takes to be no input's.
    pub(super) fn unused(&self, mut name: String) -> String {
        while self.inputs.contains(name.as_str()) {
            name.push('_');
        }
        name
    }
}
