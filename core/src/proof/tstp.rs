//! Proofs as TSTP. `docs/proofs.md` defines the format, and stored proofs depend on it.

use std::fmt::{self, Display, Formatter, Result};

use rustc_hash::{FxHashMap, FxHashSet};

use super::Proof;
use super::leaves::{Leaf, leaves, mention};
use super::names::Names;
use super::sharing::Sharing;
use crate::logic::{
    Formula, Head, Logic, Printer, Role, Symbol, SymbolKind, Term, Type, Vocabulary, separate,
};
use crate::record::{Certificate, Content, Origin, Premise, Step, StepId, Translation};

/// The first line, before its number.
const FORMAT: &str = "% delsup proof format";

impl Proof {
    /// The oldest format whose checker can follow the proof.
    fn format(&self) -> u32 {
        let signature = self.terms.signature();
        let has_objects =
            signature.symbols().any(|it| signature.kind(it) == SymbolKind::NumberObject);
        match has_objects || signature.has_arithmetic() {
            _ if signature.is_polymorphic() || self.translations().next().is_some() => 4,
            true => 3,
            false => 2,
        }
    }

    fn translations(&self) -> impl Iterator<Item = &Translation> {
        self.steps.iter().filter_map(|step| match &step.origin {
            Origin::Input { translation, .. } => translation.as_deref(),
            _ => None,
        })
    }

    /// The proof in TSTP, with all that a checker needs.
    pub fn tstp(&self) -> impl Display {
        fmt::from_fn(|out| {
            let writer = Tstp { proof: self, names: Names::new(&self.steps), leaves: leaves(self) };
            writeln!(out, "{FORMAT} {}", self.format())?;
            let name = |number| writer.names.unused(format!("type_{number}"));
            writer.printer().declarations(out, self.logic, || writer.vocabulary(), name)?;
            self.steps
                .iter()
                .zip((0..).map(StepId))
                .try_for_each(|(it, id)| writer.step(out, id, it))
        })
    }
}

struct Tstp<'a> {
    proof: &'a Proof,
    names: Names<'a>,
    leaves: FxHashMap<StepId, Leaf>,
}

impl Tstp<'_> {
    fn printer(&self) -> Printer<'_> {
        Printer::file(&self.proof.terms, self.proof.logic)
    }

    fn vocabulary(&self) -> Vocabulary {
        let Proof { steps, terms, .. } = self.proof;
        let mut used = Vocabulary::of(steps.iter().flat_map(Step::terms).collect());
        for step in steps {
            if let Origin::Skolem(symbols) = &step.origin {
                used.symbols.extend(symbols);
            }
        }
        for translation in self.proof.translations() {
            used.types.extend(translation.types.iter().flatten());
            used.symbols.extend(translation.functions.iter().flatten());
        }
        mention(self.leaves.values(), terms.signature(), &mut used);
        used
    }

    /// The name under which later steps cite a step.
    fn cited(&self, id: StepId) -> impl Display {
        fmt::from_fn(move |out| match self.leaves.get(&id) {
            Some(leaf) if leaf.is_restated => {
                out.write_str(&self.names.unused(format!("r{}", id.index() + 1)))
            }
            _ => out.write_str(self.names.step(id.index())),
        })
    }

    fn step(&self, out: &mut Formatter<'_>, id: StepId, step: &Step) -> Result {
        let (own, label) = (self.names.step(id.index()), step.origin.label());
        match (&step.origin, self.leaves.get(&id)) {
            (Origin::Input { name, role, text: Some(text), translation }, Some(leaf)) => {
                if leaf.copy == id {
                    write!(out, "{}({own}, {label}, ", leaf.language())?;
                    leaf.write(out)?;
                    writeln!(out, ", file({},{name})).", file_name(text.file()))?;
                }
                if !leaf.is_restated {
                    return Ok(());
                }
                let is_goal = *role == Role::Conjecture && translation.is_some();
                self.statement(out, self.cited(id), if is_goal { label } else { "plain" }, step)?;
                match translation {
                    Some(translation) => self.translation(out, translation, is_goal)?,
                    None => out.write_str("inference(rectify,[status(thm)")?,
                }
                write!(out, "],[{}])", self.names.step(leaf.copy.index()))?;
            }
            (Origin::Input { name, .. }, _) => {
                self.statement(out, own, label, step)?;
                write!(out, "file('problem',{name})")?;
            }
            (Origin::Definition(symbol), _) => {
                self.introduced(out, own, step, "definition", &[*symbol])?
            }
            (Origin::Skolem(symbols), _) => self.introduced(out, own, step, "skolem", symbols)?,
            (origin, _) => {
                let negates = matches!(origin, Origin::NegatedConjecture(_));
                self.statement(
                    out,
                    own,
                    if negates { "negated_conjecture" } else { "plain" },
                    step,
                )?;
                write!(out, "inference({},[", delsup_tptp::quote_word(label))?;
                match *origin {
                    Origin::Skolemised { variable, witness, .. } => {
                        self.skolemisation(out, variable, witness)?
                    }
                    _ if negates => out.write_str("status(cth)")?,
                    _ => self.instances(out, step)?,
                }
                out.write_str("],[")?;
                let mut seen = FxHashSet::default();
                let parents = origin.parents().filter(|&it| seen.insert(it));
                separate(out, parents, ",", |out, parent| self.cited(parent).fmt(out))?;
                out.write_str("])")?;
            }
        }
        out.write_str(").\n")
    }

    /// All of a step up to its source. Typed clauses are TFF, since few tools read TCF.
    fn statement(
        &self,
        out: &mut Formatter<'_>,
        name: impl Display,
        role: &str,
        step: &Step,
    ) -> Result {
        let logic = self.proof.logic;
        let is_cnf = logic == Logic::Untyped && matches!(step.content, Content::Clause(_));
        write!(out, "{}({name}, {role}, ", if is_cnf { "cnf" } else { logic.formula_keyword() })?;
        match &step.content {
            Content::Formula(formula) => self.printer().formula(out, formula)?,
            Content::Clause(literals) => self.printer().stated_clause(out, logic, literals)?,
        }
        out.write_str(", ")
    }

    fn introduced(
        &self,
        out: &mut Formatter<'_>,
        name: &str,
        step: &Step,
        kind: &str,
        symbols: &[Symbol],
    ) -> Result {
        self.statement(out, name, "definition", step)?;
        write!(out, "introduced(definition,[new_symbols({kind},[")?;
        separate(out, symbols, ",", |out, &symbol| self.printer().symbol(out, symbol))?;
        out.write_str("])],[])")
    }

    /// The source of a translation, up to the end of its useful information.
    fn translation(&self, out: &mut Formatter<'_>, it: &Translation, is_goal: bool) -> Result {
        let (printer, dialect) = (self.printer(), self.proof.logic.formula_keyword());
        let status = match it.has_new_sorts || it.functions.iter().flatten().next().is_some() {
            _ if is_goal => "ecs",
            true => "esa",
            false => "thm",
        };
        let rule = if it.types.is_empty() { "first_order" } else { "type_instance" };
        write!(out, "inference({rule},[status({status})")?;
        for types in &it.types {
            out.write_str(",types([")?;
            separate(out, types, ",", |out, &ty| {
                write!(out, "${dialect}({})", printer.show_type(ty))
            })?;
            out.write_str("])")?;
        }
        let Some(functions) = &it.functions else { return Ok(()) };
        out.write_str(",first_order([")?;
        separate(out, functions, ",", |out, &symbol| printer.symbol(out, symbol))?;
        out.write_str("])")
    }

    fn skolemisation(&self, out: &mut Formatter<'_>, variable: u32, witness: Term) -> Result {
        let (printer, symbol) = (self.printer(), self.proof.terms.symbol(witness));
        out.write_str("status(esa),new_symbols(skolem,[")?;
        printer.symbol(out, symbol.expect("a Skolem term has a symbol"))?;
        write!(out, "]),skolemize(X{variable},")?;
        match self.proof.logic {
            Logic::HigherOrder => self.data(out, |out| printer.term(out, witness))?,
            _ => printer.term(out, witness)?,
        }
        out.write_str(")")
    }

    /// A term inside an annotation.
    fn data(
        &self,
        out: &mut Formatter<'_>,
        term: impl FnOnce(&mut Formatter<'_>) -> Result,
    ) -> Result {
        out.write_str(if self.proof.logic == Logic::HigherOrder { "$thf(" } else { "$fot(" })?;
        term(out)?;
        out.write_str(")")
    }

    /// The useful information of a logical consequence.
    fn instances(&self, out: &mut Formatter<'_>, step: &Step) -> Result {
        out.write_str("status(thm)")?;
        let Origin::Inference { premises, witnesses, .. } = &step.origin else { return Ok(()) };
        for (index, ty) in self.extra_variables(step) {
            let (dialect, ty) = (self.proof.logic.formula_keyword(), self.printer().show_type(ty));
            write!(out, ",bind_type(X{index},${dialect}({ty}))")?;
        }
        let sharing = Sharing::new(&self.proof.terms, step.values());
        let printer = Printer { shared: Some(&sharing.numbers), ..self.printer() };
        for (number, &term) in sharing.terms.iter().enumerate() {
            write!(out, ",share(S{number},")?;
            self.data(out, |out| printer.application(out, term))?;
            out.write_str(")")?;
        }
        for &witness in witnesses {
            out.write_str(",witness(")?;
            self.data(out, |out| printer.term(out, witness))?;
            out.write_str(")")?;
        }
        if let Some(certificate) = step.origin.certificate() {
            self.certificate(out, printer, certificate)?;
        }
        let bound = premises.iter().filter(|it| !it.bindings.is_empty());
        let bound: FxHashSet<_> = bound.map(|it| it.step).collect();
        let mut listed = premises.iter().filter(|it| bound.contains(&it.step));
        listed.try_for_each(|premise| self.bindings(out, printer, premise))
    }

    fn certificate(
        &self,
        out: &mut Formatter<'_>,
        printer: Printer<'_>,
        it: &Certificate,
    ) -> Result {
        let term =
            |out: &mut Formatter<'_>, &term: &Term| self.data(out, |out| printer.term(out, term));
        let sums = match it {
            Certificate::Sum(sum) => std::slice::from_ref(sum),
            Certificate::Cases(sums) => sums,
            Certificate::Meaning(operation, arguments) => {
                write!(out, ",meaning({},[", &operation.name()[1..])?;
                separate(out, arguments, ",", term)?;
                return out.write_str("])");
            }
        };
        sums.iter().try_for_each(|sum| {
            out.write_str(",sum([")?;
            separate(out, sum, ",", |out, multiple| {
                write!(out, "times({},[", multiple.coefficient)?;
                separate(out, &multiple.literals, ",", |out, place| (place + 1).fmt(out))?;
                out.write_str(if multiple.factor.is_some() { "]," } else { "]" })?;
                multiple.factor.iter().try_for_each(|factor| term(out, factor))?;
                out.write_str(")")
            })?;
            out.write_str("])")
        })
    }

    fn bindings(&self, out: &mut Formatter<'_>, printer: Printer<'_>, premise: &Premise) -> Result {
        let names = self.leaves.get(&premise.step).map_or(&[][..], |leaf| &leaf.variables);
        // A binding for a variable that a clause lacks might be taken for one that it has.
        let bindings =
            premise.bindings.iter().filter(|it| names.is_empty() || (it.0 as usize) < names.len());
        write!(out, ",bindings({},[", self.cited(premise.step))?;
        separate(out, bindings, ",", |out, &(index, value)| {
            match names.get(index as usize) {
                Some(name) => write!(out, "bind({name},")?,
                None => write!(out, "bind(X{index},")?,
            }
            self.data(out, |out| printer.term(out, value))?;
            out.write_str(")")
        })?;
        out.write_str("])")
    }

    /// The variables that only the bindings and witnesses have, unless their sort is `$i`.
    fn extra_variables(&self, step: &Step) -> Vec<(u32, Type)> {
        let terms = &self.proof.terms;
        let own = match &step.content {
            Content::Clause(literals) => terms.variables(literals.iter().flat_map(|l| l.sides())),
            Content::Formula(Formula::Forall(variables, _)) => terms.variables(variables.to_vec()),
            Content::Formula(_) => Vec::new(),
        };
        let mut known: FxHashSet<u32> = own.into_iter().map(|(index, _)| index).collect();
        let (mut seen, mut extra) = (FxHashSet::default(), Vec::new());
        for value in step.values() {
            terms.walk(value, |term| {
                if let Head::Variable(index) = terms.head(term)
                    && known.insert(index)
                {
                    extra.push((index, terms.head_type(term)));
                }
                !terms.is_ground(term) && seen.insert(term)
            });
        }
        extra.retain(|&(_, ty)| ty != Type::INDIVIDUAL);
        extra
    }
}

/// Always in quotes, as older grammars demand. No quoted word can hold a control character.
fn file_name(path: &str) -> String {
    let path = path.replace(|it: char| it.is_control() || it == char::REPLACEMENT_CHARACTER, "?");
    match delsup_tptp::quote_word(if path.is_empty() { "problem" } else { &path }) {
        quoted if quoted.starts_with('\'') => quoted.into_owned(),
        bare => format!("'{bare}'"),
    }
}
