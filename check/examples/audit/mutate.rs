//! Damages proofs. It works on their text, and knows nothing of the checker.

#[path = "types.rs"]
mod types;

use delsup_tptp::{Expr, Infix, Kind, Quantifier, Statement, Tree};
use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Mutation {
    LiteralDropped,
    PremiseSwapped,
    BindingChanged,
    TermCut,
    SkolemReused,
    ForeignAxiom,
    Cycle,
    ConjectureAssumed,
    WrongSort,
    SkolemArgumentDropped,
    UniversalSkolemised,
    StatusForged,
    NumeralChanged,
    OperationChanged,
    CertificateChanged,
    TypeChanged,
    UnknownTypeNamed,
    InstancesMerged,
}

pub(crate) const MUTATIONS: [Mutation; 12] = [
    Mutation::LiteralDropped,
    Mutation::PremiseSwapped,
    Mutation::BindingChanged,
    Mutation::TermCut,
    Mutation::SkolemReused,
    Mutation::ForeignAxiom,
    Mutation::Cycle,
    Mutation::ConjectureAssumed,
    Mutation::WrongSort,
    Mutation::SkolemArgumentDropped,
    Mutation::UniversalSkolemised,
    Mutation::StatusForged,
];

/// Those that only a proof with arithmetic has a place for.
pub(crate) const OF_ARITHMETIC: [Mutation; 3] =
    [Mutation::NumeralChanged, Mutation::OperationChanged, Mutation::CertificateChanged];

/// The same for polymorphism.
pub(crate) const OF_POLYMORPHISM: [Mutation; 3] =
    [Mutation::TypeChanged, Mutation::UnknownTypeNamed, Mutation::InstancesMerged];

/// Each of these may stand for another of its row.
const KIN: [&[&str]; 5] = [
    &["$less", "$lesseq", "$greater", "$greatereq"],
    &["$sum", "$difference", "$product"],
    &["$quotient_e", "$quotient_t", "$quotient_f", "$remainder_e", "$remainder_t", "$remainder_f"],
    &["$uminus", "$abs", "$floor", "$ceiling", "$truncate", "$round"],
    &["$is_int", "$is_rat"],
];

/// Some steps as a proof, in the format that can hold any.
pub(crate) fn with_header(steps: &str) -> String {
    format!("% delsup proof format 4\n{steps}")
}

impl Mutation {
    /// Whether it breaks a rule of the format. The others change only inferences, and such a
    /// mutant is valid if each conclusion still follows from the steps that it cites.
    pub(crate) fn is_always_invalid(self) -> bool {
        !OF_ARITHMETIC.contains(&self)
            && !matches!(
                self,
                Self::LiteralDropped
                    | Self::PremiseSwapped
                    | Self::BindingChanged
                    | Self::TermCut
                    | Self::TypeChanged
                    | Self::InstancesMerged
            )
    }

    /// A mutant of a proof, unless the proof has no place for this mutation.
    pub(crate) fn apply(self, proof: &Tree, rng: &mut Rng) -> Option<String> {
        let mut editor = Editor {
            steps: proof.statements().collect(),
            lines: proof.statements().map(|it| it.to_string()).collect(),
            rng,
        };
        match self {
            Self::LiteralDropped => editor.drop_literal(),
            Self::PremiseSwapped => editor.recite(false),
            Self::BindingChanged => editor.change_binding(),
            Self::TermCut => editor.cut_term(),
            Self::SkolemReused => editor.reuse_skolem(),
            Self::ForeignAxiom => editor.claim_as_input(),
            Self::Cycle => editor.recite(true),
            Self::ConjectureAssumed => editor.assume_conjecture(),
            Self::WrongSort => editor.change_sort(),
            Self::SkolemArgumentDropped => editor.drop_skolem_argument(),
            Self::UniversalSkolemised => editor.skolemise_universal(),
            Self::StatusForged => editor.forge_status(),
            Self::NumeralChanged => editor.change_formula(next_numeral),
            Self::OperationChanged => editor.change_formula(other_operation),
            Self::CertificateChanged => editor.change_certificate(),
            Self::TypeChanged => editor.change_type(),
            Self::UnknownTypeNamed => editor.name_unknown_type(),
            Self::InstancesMerged => editor.merge_instances(),
        }?;
        let text = editor.lines.join("\n") + "\n";
        (text != proof.to_string()).then(|| with_header(&text))
    }
}

struct Editor<'a> {
    steps: Vec<Statement<'a>>,
    lines: Vec<String>,
    rng: &'a mut Rng,
}

/// The parts of a step's source that have this name.
fn items<'a>(step: Statement<'a>, name: &str) -> Vec<Expr<'a>> {
    let all = step.source().into_iter().flat_map(Expr::descendants);
    all.filter(|it| it.arity() > 0 && it.spelling() == Some(name)).collect()
}

pub(crate) fn is_translation(step: Statement<'_>) -> bool {
    !items(step, "types").is_empty() || !items(step, "first_order").is_empty()
}

fn is_inference(step: Statement<'_>) -> bool {
    items(step, "status").first().is_some_and(|it| it.child(0).spelling() == Some("thm"))
}

fn is_input(step: Statement<'_>) -> bool {
    step.source().is_some_and(|it| it.spelling() == Some("file"))
}

fn skolems(step: Statement<'_>) -> Vec<Expr<'_>> {
    let all = items(step, "new_symbols").into_iter();
    all.filter(|it| it.child(0).spelling() == Some("skolem"))
        .flat_map(|it| it.child(1).children())
        .collect()
}

fn joined<'a>(parts: impl Iterator<Item = Expr<'a>>, separator: &str) -> String {
    parts.map(|it| it.to_string()).collect::<Vec<_>>().join(separator)
}

/// A numeral whose last digit before any `/` is one more, or one less.
fn next_numeral(word: &str, rng: &mut Rng) -> Option<String> {
    word.starts_with(|it: char| it.is_ascii_digit()).then_some(())?;
    let at = word.find('/').unwrap_or(word.len()) - 1;
    let digit = word[at..=at].parse::<u8>().ok()?;
    let digit = if digit == 0 || digit < 9 && rng.bool() { digit + 1 } else { digit - 1 };
    Some(format!("{}{digit}{}", &word[..at], &word[at + 1..]))
}

fn other_operation(word: &str, rng: &mut Rng) -> Option<String> {
    let row = KIN.iter().find(|row| row.contains(&word))?;
    rng.choice(Vec::from_iter(row.iter().filter(|&&it| it != word))).map(|it| it.to_string())
}

type Change = fn(&str, &mut Rng) -> Option<String>;

/// A text with one word changed, if it has one that can be.
fn changed(text: &str, change: Change, rng: &mut Rng) -> Option<String> {
    let is_gap = |it: char| !it.is_alphanumeric() && !"$_./".contains(it);
    let mut pieces = Vec::from_iter(text.split_inclusive(is_gap).map(str::to_owned));
    let mut places = Vec::from_iter(0..pieces.len());
    rng.shuffle(&mut places);
    places.into_iter().find_map(|at| {
        let word = pieces[at].trim_end_matches(is_gap);
        pieces[at] = change(word, rng)? + &pieces[at][word.len()..];
        Some(pieces.concat())
    })
}

/// A text with another word wherever it has `old`.
fn renamed(text: &str, old: &str, new: &str) -> String {
    let is_gap = |it: char| !it.is_alphanumeric() && it != '_';
    let rename = |piece: &str| match piece.trim_end_matches(is_gap) == old {
        true => piece.replacen(old, new, 1),
        false => piece.to_owned(),
    };
    text.split_inclusive(is_gap).map(rename).collect()
}

impl<'a> Editor<'a> {
    fn change_formula(&mut self, change: Change) -> Option<()> {
        let at = self.pick(|_, it| is_inference(it) && it.formula().text().contains('$'))?;
        let step = self.steps[at];
        let formula = changed(&step.formula().to_string(), change, self.rng)?;
        self.rewrite(at, step.role(), &formula, &step.source()?.to_string())
    }

    /// Changes a coefficient, the place of a literal, or a numeral among the arguments.
    fn change_certificate(&mut self) -> Option<()> {
        let at =
            self.pick(|_, it| ["times", "meaning"].iter().any(|name| !items(it, name).is_empty()))?;
        let source = changed(&self.steps[at].source()?.to_string(), next_numeral, self.rng)?;
        self.set_source(at, &source)
    }

    fn pick(&mut self, fits: impl Fn(usize, Statement<'a>) -> bool) -> Option<usize> {
        let places: Vec<_> = (0..self.steps.len()).filter(|&at| fits(at, self.steps[at])).collect();
        self.rng.choice(places)
    }

    fn rewrite(&mut self, at: usize, role: &str, formula: &str, source: &str) -> Option<()> {
        let (language, name) = (self.steps[at].language(), self.steps[at].name_expr());
        self.lines[at] = format!("{language}({name}, {role}, {formula}, {source}).");
        Some(())
    }

    fn set_source(&mut self, at: usize, source: &str) -> Option<()> {
        self.rewrite(at, self.steps[at].role(), &self.steps[at].formula().to_string(), source)
    }

    fn drop_literal(&mut self) -> Option<()> {
        let at = self.pick(|_, it| is_inference(it) && it.language().as_str() != "fof")?;
        let (step, mut prefix) = (self.steps[at], String::new());
        let mut clause = step.formula();
        if clause.kind() == Kind::Quantified(Quantifier::Forall) {
            prefix = format!("! [{}] : ", joined(clause.children().take(clause.arity() - 1), ", "));
            clause = clause.children().next_back()?;
        }
        let mut rest = "$false".to_owned();
        if clause.kind() == Kind::Infix(Infix::Or) {
            let mut literals: Vec<_> = clause.children().collect();
            literals.remove(self.rng.usize(..literals.len()));
            rest = literals.iter().map(|it| format!("({it})")).collect::<Vec<_>>().join(" | ");
        } else if clause.to_string() == rest {
            return None;
        }
        self.rewrite(at, step.role(), &format!("{prefix}({rest})"), &step.source()?.to_string())
    }

    /// Puts an argument in the place of a term of a conclusion, which loses a summand, a factor or a sign.
    fn cut_term(&mut self) -> Option<()> {
        let at = self.pick(|_, it| is_inference(it) && it.language().as_str() == "cnf")?;
        let step = self.steps[at];
        let holds_terms = |it: &Expr<'_>| {
            it.spelling().is_some()
                || matches!(it.kind(), Kind::Infix(Infix::Equal | Infix::NotEqual))
        };
        let terms = step.formula().descendants().filter(holds_terms).flat_map(Expr::children);
        let terms = terms.filter(|it| it.arity() > 0 && it.spelling().is_some());
        let term = self.rng.choice(terms.collect::<Vec<_>>())?;
        let argument = term.child(self.rng.usize(..term.arity())).to_string();
        let formula = step.formula().to_string().replacen(&term.to_string(), &argument, 1);
        self.rewrite(at, step.role(), &formula, &step.source()?.to_string())
    }

    /// Turns one citation to another earlier step, or else to a step that is not earlier.
    fn recite(&mut self, forwards: bool) -> Option<()> {
        let at = self.pick(|_, it| is_inference(it))?;
        let other = self.pick(|other, it| {
            (other >= at) == forwards && !matches!(it.role(), "type" | "conjecture")
        })?;
        self.cite(at, other)
    }

    fn cite(&mut self, at: usize, other: usize) -> Option<()> {
        let source = self.steps[at].source()?;
        let mut citations: Vec<_> = source.child(2).children().map(|it| it.to_string()).collect();
        let place = self.rng.choice(0..citations.len())?;
        let (old, name) = (source.child(2).child(place), self.steps[other].name_expr());
        citations[place] = name.to_string();
        let items = source.child(1).to_string();
        let items = items.replace(&format!("bindings({old},"), &format!("bindings({name},"));
        let (rule, citations) = (source.child(0), citations.join(", "));
        self.set_source(at, &format!("inference({rule}, {items}, [{citations}])"))
    }

    fn change_binding(&mut self) -> Option<()> {
        let at = self.pick(|_, it| !items(it, "bind").is_empty())?;
        let bindings = items(self.steps[at], "bind");
        let (old, donor) = (self.rng.choice(&bindings)?, self.rng.choice(&bindings)?);
        let value = if self.rng.bool() { donor.child(1).to_string() } else { "$fot(Other)".into() };
        let source = self.steps[at].source()?.to_string();
        let new = format!("bind({}, {value})", old.child(0));
        self.set_source(at, &source.replacen(&old.to_string(), &new, 1))
    }

    /// Gives a Skolem symbol, throughout the proof, the name of a symbol of an earlier step.
    fn reuse_skolem(&mut self) -> Option<()> {
        let at = self.pick(|_, it| !skolems(it).is_empty())?;
        let old = self.rng.choice(skolems(self.steps[at]))?.to_string();
        let earlier = || self.steps[..at].iter().filter(|it| it.role() != "type");
        let mut names: Vec<_> = earlier().flat_map(|&it| skolems(it)).collect();
        if names.is_empty() {
            let parts = earlier().flat_map(|it| it.formula().descendants());
            let arguments = parts.filter(|it| matches!(it.kind(), Kind::Word(_)));
            names.extend(
                arguments.flat_map(Expr::children).filter(|it| matches!(it.kind(), Kind::Word(_))),
            );
        }
        // A type argument is no symbol.
        let typings = self.steps.iter().filter(|it| it.role() == "type").map(|it| it.formula());
        let types =
            typings.filter(|it| it.child(1).text().trim_end_matches(')').ends_with("$tType"));
        names.retain(|name| types.clone().all(|it| it.child(0).spelling() != name.spelling()));
        let new = delsup_tptp::quote_word(self.rng.choice(names)?.spelling()?);
        self.lines.iter_mut().for_each(|line| *line = renamed(line, &old, &new));
        Some(())
    }

    /// Makes a Skolem symbol a constant in the step that introduces it.
    fn drop_skolem_argument(&mut self) -> Option<()> {
        let witness = |step| {
            let term = items(step, "skolemize").last()?.child(1);
            Some(if let Kind::FormulaData(_) = term.kind() { term.child(0) } else { term })
        };
        let at = self.pick(|_, it| witness(it).is_some_and(|it| it.arity() > 0))?;
        let (term, symbol) = (witness(self.steps[at])?, skolems(self.steps[at])[0]);
        self.lines[at] = self.lines[at].replace(&term.to_string(), &symbol.to_string());
        Some(())
    }

    /// Moves a Skolemisation to the left of an implication, where its variable is universal.
    fn skolemise_universal(&mut self) -> Option<()> {
        let at = self.pick(|_, it| !items(it, "skolemize").is_empty())?;
        let source = self.steps[at].source()?;
        let parent = source.child(2).child(0);
        let old = self.steps.iter().find(|it| Some(it.name()) == parent.spelling())?;
        let (language, formula) = (old.language(), old.formula());
        let step = format!(
            "{language}(weak, plain, ({formula}) => $true, inference(any, [status(thm)], []))"
        );
        let line = self.lines[at].replace(&format!("[{parent}])"), "[weak])");
        let new = self.steps[at].formula().to_string();
        self.lines[at] =
            format!("{step}.\n{}", line.replacen(&new, &format!("({new}) => $true"), 1));
        Some(())
    }

    /// Calls the last step a Skolemisation of some earlier one.
    fn forge_status(&mut self) -> Option<()> {
        let last = self.steps.len() - 1;
        let parent = self.pick(|at, it| at < last && it.role() == "plain")?;
        let items = "status(esa), new_symbols(skolem, [forged]), skolemize(X0, forged)";
        self.set_source(
            last,
            &format!("inference(skolemize, [{items}], [{}])", self.steps[parent].name_expr()),
        )
    }

    /// Calls a derived step an input: under a new name, or the last step under a real one.
    fn claim_as_input(&mut self) -> Option<()> {
        if self.rng.bool() {
            let at = self.pick(|_, it| is_inference(it))?;
            return self.set_source(at, "file('problem', 'not in the problem')");
        }
        let has_atom = |it: Statement<'_>| !it.formula().to_string().contains('$');
        let input = self.pick(|_, it| is_input(it) && has_atom(it))?;
        self.set_source(self.steps.len() - 1, &self.steps[input].source()?.to_string())
    }

    fn assume_conjecture(&mut self) -> Option<()> {
        let conjecture = self.pick(|_, it| it.role() == "conjecture")?;
        let step = self.steps[conjecture];
        if self.rng.bool() {
            let (formula, source) = (step.formula().to_string(), step.source()?.to_string());
            return self.rewrite(conjecture, "axiom", &formula, &source);
        }
        // The last step cites the conjecture besides its premises, so it still follows from them.
        let last = self.steps.len() - 1;
        let source = self.steps[last].source()?.to_string();
        self.set_source(last, &format!("{}, {}])", source.strip_suffix("])")?, step.name_expr()))
    }

    /// Gives a constant of an input a sort that the problem lacks.
    fn change_sort(&mut self) -> Option<()> {
        let at = self.pick(|_, it| is_input(it))?;
        let is_word = |it: &Expr<'_>| matches!(it.kind(), Kind::Word(_));
        let applies = |it: &Expr<'_>| is_word(it) || it.kind() == Kind::Infix(Infix::Apply);
        let words = self.steps[at].formula().descendants().filter(applies);
        let constants = words.flat_map(Expr::children).filter(|it| is_word(it) && it.arity() == 0);
        let constant = self.rng.choice(constants.collect::<Vec<_>>())?;
        let declares = |it: &Statement<'_>| {
            it.role() == "type" && it.formula().child(0).kind() == constant.kind()
        };
        if let Some(old) = self.steps.iter().position(declares) {
            self.lines.remove(old);
        }
        let new =
            format!("tff(s, type, 'new sort': $tType). tff(t, type, {constant}: 'new sort').");
        self.lines.insert(0, new);
        Some(())
    }
}
