//! Several theories as one. To each, another's term is a constraint that its owner works off.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use super::Plugin;
use crate::calculus::order::{Precedence, TermOrder};
use crate::calculus::strategy::OrderKind;
use crate::calculus::theory::{
    Completeness, Declined, Focus, Found, Matcher, Rule, Setup, TheoryOption, UnificationTheory,
    Unifier,
};
use crate::logic::{Literal, Signature, Symbol, Term, Terms};

pub(super) struct Combination {
    plugins: Vec<Plugin>,
    parts: Vec<Box<dyn UnificationTheory>>,
    name: String,
    laws: Vec<String>,
    vocabulary: String,
    /// The first part that claims a symbol. Its ordering serves them all.
    lead: usize,
}

impl Combination {
    pub(super) fn new(plugins: Vec<Plugin>) -> Self {
        let parts: Vec<_> = plugins.iter().map(Plugin::copy).collect();
        let name = plugins.iter().map(Plugin::name).collect::<Vec<_>>().join("+");
        let vocabulary = parts.iter().map(|it| it.vocabulary()).collect::<Vec<_>>().join("\n");
        Self { laws: laws_apart(&parts), plugins, parts, name, vocabulary, lead: 0 }
    }
}

impl Clone for Combination {
    fn clone(&self) -> Self {
        Self::new(self.plugins.clone())
    }
}

/// All the laws. A placeholder that an earlier part has too gets a suffix, unless it is declared.
fn laws_apart(parts: &[Box<dyn UnificationTheory>]) -> Vec<String> {
    fn words(text: &str) -> impl Iterator<Item = (&str, &str)> {
        let is_mark = |it: char| !it.is_ascii_alphanumeric() && it != '_';
        text.split_inclusive(is_mark)
            .map(move |it| it.split_at(it.find(is_mark).unwrap_or(it.len())))
    }
    let mut all: Vec<String> = Vec::new();
    for (part, number) in parts.iter().zip(1..) {
        let rename = |(word, mark): (&str, &str)| {
            let is_in = |text: &str| words(text).any(|it| it.0 == word);
            let is_symbol = word.starts_with(|it: char| it.is_ascii_lowercase());
            let clashes = is_symbol && all.iter().any(|it| is_in(it)) && !is_in(part.vocabulary());
            if clashes { format!("{word}_{number}{mark}") } else { format!("{word}{mark}") }
        };
        let laws: Vec<String> =
            part.laws().iter().map(|law| words(law).map(rename).collect()).collect();
        all.extend(laws);
    }
    all
}

/// The names of rules last as long as the program, so each is kept once.
fn lasting(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    let name = names.get(name).copied().unwrap_or_else(|| name.to_owned().leak());
    names.insert(name);
    name
}

/// Lets one part prepare, and gives it the symbols that it has claimed or absorbed laws about.
fn prepare_part(
    part: &mut dyn UnificationTheory,
    place: usize,
    setup: &mut Setup<'_>,
) -> Result<(), Declined> {
    let earlier = setup.absorbed.len();
    part.name().clone_into(&mut setup.theory);
    part.prepare(setup)?;
    let mut own = Vec::new();
    for index in setup.absorbed.split_off(earlier) {
        let (clause, signature) = (&setup.clauses[index], setup.terms.signature());
        let symbols = setup.terms.symbols(clause.literals.iter().flat_map(|it| it.sides()));
        if symbols.iter().any(|&symbol| signature.owner(symbol).is_some()) {
            // It stays in the search, though the part may still rely on it.
            setup.terms.cite(clause.step);
        } else {
            own.extend(symbols.into_iter().filter(|&it| !signature.parameters(it).is_empty()));
            setup.absorbed.push(index);
        }
    }
    let signature = setup.terms.signature_mut();
    own.extend(signature.symbols().filter(|&symbol| signature.is_normalised(symbol)));
    own.into_iter().for_each(|symbol| signature.give(symbol, place));
    Ok(())
}

impl UnificationTheory for Combination {
    fn name(&self) -> &str {
        &self.name
    }

    fn about(&self) -> &str {
        "several theories, each on its own symbols"
    }

    fn completeness(&self) -> Completeness {
        let is_hopeful = self.parts.iter().all(|it| it.completeness() != Completeness::Incomplete);
        if is_hopeful { Completeness::Conjectured } else { Completeness::Incomplete }
    }

    fn laws(&self) -> Vec<&str> {
        self.laws.iter().map(String::as_str).collect()
    }

    fn vocabulary(&self) -> &str {
        &self.vocabulary
    }

    fn interprets_numerals(&self) -> bool {
        self.parts.iter().any(|part| part.interprets_numerals())
    }

    fn interprets_arithmetic(&self) -> bool {
        self.parts.iter().any(|part| part.interprets_arithmetic())
    }

    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        for (place, part) in self.parts.iter_mut().enumerate() {
            prepare_part(&mut **part, place, setup)?;
        }
        let signature = setup.terms.signature_mut();
        self.lead = signature.symbols().filter_map(|it| signature.owner(it)).min().unwrap_or(0);
        for symbol in signature.symbols() {
            if let Some(place) = self.parts.iter().position(|it| !it.is_free(signature, symbol)) {
                signature.give(symbol, place);
            }
        }
        Ok(())
    }

    fn is_free(&self, signature: &Signature, symbol: Symbol) -> bool {
        self.parts.iter().all(|part| part.is_free(signature, symbol))
    }

    fn abstracts(&self, terms: &Terms, constraint: Literal) -> bool {
        self.parts.iter().any(|part| part.abstracts(terms, constraint))
    }

    fn options(&self) -> Vec<TheoryOption> {
        self.parts.iter().flat_map(|part| TheoryOption::of(&**part)).collect()
    }

    fn preprocesses(&self) -> bool {
        self.parts.iter().any(|part| part.preprocesses())
    }

    fn ordering(&self, kind: OrderKind, precedence: Precedence) -> Box<dyn TermOrder> {
        self.parts[self.lead].ordering(kind, precedence)
    }

    fn matches(
        &self,
        matcher: &mut Matcher<'_>,
        pattern: Term,
        target: Term,
        found: &mut Found<'_>,
    ) -> bool {
        let terms = matcher.terms();
        match terms.symbol(pattern).and_then(|top| terms.signature().owner(top)) {
            Some(owner) => self.parts[owner].matches(matcher, pattern, target, found),
            None => matcher.arguments(pattern, target, found),
        }
    }

    /// A pair with the symbols of one part is that part's. Any other goes to the owners of its tops.
    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        let (terms, signature) = (unifier.terms(), unifier.terms().signature());
        let owners = |symbols: &mut dyn Iterator<Item = Symbol>| -> BTreeSet<usize> {
            symbols.filter_map(|symbol| signature.owner(symbol)).collect()
        };
        let all = owners(&mut terms.symbols([left, right]).into_iter());
        if all.len() <= 1 {
            return self.parts[all.first().copied().unwrap_or(0)].unify(unifier, left, right);
        }
        let tops = || [left, right].into_iter().filter_map(|side| terms.symbol(side));
        let is_claimed = tops().any(|top| signature.is_normalised(top));
        for owner in owners(&mut tops()) {
            unifier.attempt(|unifier| self.parts[owner].unify(unifier, left, right));
        }
        if !is_claimed {
            unifier.stepwise(left, right, 1, |_, _, _| None);
        }
    }

    fn rules(&self) -> Vec<Rule> {
        let mut rules: Vec<(usize, Rule)> = Vec::new();
        for (place, part) in self.parts.iter().enumerate() {
            for mut rule in part.rules() {
                match rules.iter_mut().find(|known| known.0 != place && known.1.is_same_as(&rule)) {
                    Some((_, shared)) => shared.owner = None,
                    None => {
                        rule.owner = Some(place);
                        rules.push((place, rule));
                    }
                }
            }
        }
        let qualified = |(place, rule): &(usize, Rule)| {
            let (mut rule, name) = (rule.clone(), rule.info.name);
            if rules.iter().any(|other| other.0 != *place && other.1.info.name == name) {
                rule.info.name = lasting(&format!("{}.{name}", self.parts[*place].name()));
            }
            rule
        };
        rules.iter().map(qualified).collect()
    }

    fn readings(&self, premise: &mut Focus<'_>) -> Option<Vec<[Term; 2]>> {
        self.parts.iter().find_map(|part| part.readings(premise))
    }

    fn extend(
        &self,
        terms: &mut Terms,
        clause: &[Literal],
        sides: [Term; 2],
        fresh: u32,
    ) -> Vec<[Term; 2]> {
        let mut all = Vec::new();
        for extension in self.parts.iter().flat_map(|it| it.extend(terms, clause, sides, fresh)) {
            all.extend((!all.contains(&extension)).then_some(extension));
        }
        all
    }

    fn guards(&self, terms: &Terms, constraint: Literal) -> bool {
        self.parts.iter().any(|part| part.guards(terms, constraint))
    }

    fn seals(&self, terms: &Terms, constraint: Literal) -> bool {
        self.parts.iter().any(|part| part.seals(terms, constraint))
    }

    fn postpones(&self, terms: &Terms, literal: Literal) -> bool {
        self.parts.iter().any(|part| part.postpones(terms, literal))
    }
}
