//! The assertions of a rule test.

use super::Calculus;
use super::calculus::owned;
use super::text::{read_clause, write_clause};
use super::variants::are_variants;
use crate::calculus::strategy::{Settings, Stop};
use crate::calculus::theory::RuleKind;
use crate::input::Problem;
use crate::logic::Literal;
use crate::record::CALCULUS;
use crate::search::Search;

/// Simplification that has not ended after this many given clauses is taken to loop.
const MAX_STEPS: usize = 10_000;

/// Clauses under test.
#[derive(Clone, Debug)]
#[must_use = "nothing is tested until `gives`, `simplifies_to` or their like is called"]
pub struct Premises {
    pub(super) calculus: Calculus,
    pub(super) texts: Vec<String>,
}

impl Premises {
    /// Asserts that the inferences among the premises have exactly these conclusions, each as often
    /// as it is listed. A premise also meets a copy of itself.
    #[track_caller]
    pub fn gives(&self, expected: impl IntoIterator<Item: AsRef<str>>) {
        let Calculus { rules, settings, plugin, .. } = &self.calculus;
        let inferences = plugin.rules();
        for name in rules {
            let is_inference = inferences.iter().any(|rule| rule.name == name);
            assert!(is_inference, "{name} is no inference, so test it with `simplifies_to`");
        }
        let (mut search, problem) = self.calculus.start(&self.texts, settings);
        let mut derived = search.infer_from_inputs();
        derived.retain(|it| rules.is_empty() || rules.iter().any(|name| name == it.rule));
        let found = derived.into_iter().map(|it| (it.literals, it.rule)).collect();
        self.compare(&search, problem, found, &owned(expected));
    }

    /// Asserts that no inference applies.
    #[track_caller]
    pub fn gives_nothing(&self) {
        self.gives([""; 0]);
    }

    /// Asserts that simplification alone turns the premises into exactly these clauses, or into
    /// `$false`.
    ///
    /// The premises are given in their order. So an earlier one simplifies a later one forward, and
    /// a later one simplifies an earlier one backward.
    #[track_caller]
    pub fn simplifies_to(&self, expected: impl IntoIterator<Item: AsRef<str>>) {
        let settings = Settings {
            simplify: true,
            without: self.idle_rules(),
            ..self.calculus.settings.clone()
        };
        let (mut search, problem) = self.calculus.start(&self.texts, &settings);
        let found = match (0..MAX_STEPS).find_map(|_| search.step()) {
            Some(Stop::Refuted) => vec![(Vec::new(), "left")],
            Some(_) => search.active().map(|clause| (clause.to_vec(), "left")).collect(),
            None => panic!("the simplification of {:?} does not end", self.texts),
        };
        self.compare(&search, problem, found, &owned(expected));
    }

    /// Asserts that no simplification applies.
    #[track_caller]
    pub fn stay(&self) {
        self.simplifies_to(self.texts.iter().map(|text| text.replace(['[', ']'], "")));
    }

    /// The inferences, and the simplifications that are not under test.
    #[track_caller]
    fn idle_rules(&self) -> Vec<String> {
        let Calculus { rules, plugin, .. } = &self.calculus;
        let mut own = plugin.theory().rules();
        own.retain(|rule| matches!(rule.kind, RuleKind::Inference(_)));
        let mut idle = owned(own.iter().map(|rule| &rule.info).chain(CALCULUS).map(|it| it.name));
        if let Some(name) = rules.iter().find(|name| idle.contains(name)) {
            panic!("{name} is no simplification, so test it with `gives`");
        }
        if !rules.is_empty() {
            let all = plugin.rules().into_iter().chain(plugin.simplifications());
            idle.extend(all.map(|rule| rule.name.to_owned()).filter(|name| !rules.contains(name)));
        }
        idle
    }

    /// Each clause that was `found` comes with a word on its origin.
    #[track_caller]
    fn compare(
        &self,
        search: &Search,
        mut problem: Problem,
        mut found: Vec<(Vec<Literal>, &str)>,
        expected: &[String],
    ) {
        // The search's terms know the theory's normal forms, and the symbols that it introduced.
        problem.terms = search.terms().clone();
        let mut clauses = Vec::new();
        for text in expected {
            clauses.push(read_clause(&mut problem, text));
        }
        let marks = clauses.iter().flatten().any(|literal| literal.constraint);
        let terms = &mut problem.terms;
        let (mut report, mut is_complete) = (String::new(), true);
        for (text, clause) in expected.iter().zip(&clauses) {
            let place = found.iter().position(|it| are_variants(terms, clause, &it.0, marks));
            is_complete &= place.map(|place| found.remove(place)).is_some();
            let verdict = if place.is_some() { "found     " } else { "MISSING   " };
            report += &format!("\n  {verdict} {text}");
        }
        for (clause, origin) in &found {
            report += &format!("\n  UNEXPECTED {}   ({origin})", write_clause(terms, clause));
        }
        assert!(
            is_complete && found.is_empty(),
            "{} gives other clauses than expected\n  premise    {}{report}",
            self.calculus.plugin.name(),
            self.texts.join("\n  premise    "),
        );
    }
}
