//! The annotation that says how a step is justified.

use delsup_tptp::{Expr, Kind, Language, Statement};
use rustc_hash::FxHashMap;

use crate::arithmetic::Operation;
use crate::failure::{Fault, Verdict};

/// The versions of the format differ only in their annotations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub(crate) enum Format {
    /// Bindings follow a parent's name.
    One,
    /// Bindings are useful information, and Skolemisation may be an inference.
    Two,
    /// An inference may have a certificate.
    Three,
    /// An input may be translated.
    Four,
}

pub(crate) enum Source<'t> {
    Input(&'t str),
    NegatedConjecture(Vec<Citation<'t>>),
    Definition(Expr<'t>),
    Skolem(Vec<Expr<'t>>),
    Skolemisation(Skolemisation<'t>),
    Translation(Translation<'t>),
    Inference(Inference<'t>),
}

pub(crate) struct Translation<'t> {
    pub(crate) parent: &'t str,
    /// The values of the parent's type variables. Several lists give a disjunction.
    pub(crate) types: Vec<Vec<Expr<'t>>>,
    /// If the parent is made first-order, the Skolem symbols that this needs.
    pub(crate) functions: Option<Vec<Expr<'t>>>,
}

impl<'t> Translation<'t> {
    fn read(parent: &'t str, mut items: &[Expr<'t>]) -> Option<Self> {
        let mut functions = None;
        if let Some([symbols]) = call(*items.last()?, "first_order") {
            (functions, items) = (Some(list(symbols)?), &items[..items.len() - 1]);
        }
        let values = |&it| list(call::<1>(it, "types")?[0])?.into_iter().map(data).collect();
        Some(Self { parent, types: items.iter().map(values).collect::<Option<_>>()?, functions })
    }
}

pub(crate) struct Skolemisation<'t> {
    pub(crate) parent: &'t str,
    pub(crate) symbol: Expr<'t>,
    pub(crate) variable: Expr<'t>,
    pub(crate) witness: Expr<'t>,
}

pub(crate) struct Inference<'t> {
    pub(crate) rule: &'t str,
    pub(crate) sorts: Vec<Binding<'t>>,
    pub(crate) shares: Vec<Binding<'t>>,
    pub(crate) witnesses: Vec<Expr<'t>>,
    pub(crate) citations: Vec<Citation<'t>>,
    pub(crate) certificate: Option<Certificate<'t>>,
}

pub(crate) enum Certificate<'t> {
    /// One sum, or one for each side of a disequation.
    Sums(Vec<Vec<Multiple<'t>>>),
    Meaning(Operation, Vec<Expr<'t>>),
}

/// `times(COEFFICIENT,[PLACE,…])`, perhaps with a term as a third argument.
pub(crate) struct Multiple<'t> {
    pub(crate) coefficient: Expr<'t>,
    pub(crate) literals: Vec<usize>,
    pub(crate) factor: Option<Expr<'t>>,
}

impl<'t> Certificate<'t> {
    fn read(items: &[Expr<'t>]) -> Option<Self> {
        if let Some([name, arguments]) = call(*items.first()?, "meaning") {
            let arguments = list(arguments)?.into_iter().map(data).collect::<Option<_>>()?;
            let operation = Operation::named(name_of(name)?).filter(|_| items.len() == 1)?;
            return Some(Self::Meaning(operation, arguments));
        }
        let multiple = |it: Expr<'t>| {
            let (coefficient, places, factor) = match call(it, "times") {
                Some([coefficient, places, factor]) => (coefficient, places, Some(data(factor)?)),
                None => {
                    call(it, "times").map(|[coefficient, places]| (coefficient, places, None))?
                }
            };
            let literals = list(places)?.into_iter().map(|it| name_of(it)?.parse().ok());
            Some(Multiple { coefficient, literals: literals.collect::<Option<_>>()?, factor })
        };
        let sum =
            |&it: &Expr<'t>| list(call::<1>(it, "sum")?[0])?.into_iter().map(multiple).collect();
        items.iter().map(sum).collect::<Option<_>>().filter(|_| items.len() <= 2).map(Self::Sums)
    }

    /// Its terms, in their order.
    pub(crate) fn terms(&self) -> Vec<Expr<'t>> {
        match self {
            Self::Sums(sums) => sums.iter().flatten().filter_map(|it| it.factor).collect(),
            Self::Meaning(_, arguments) => arguments.clone(),
        }
    }
}

pub(crate) struct Citation<'t> {
    pub(crate) step: &'t str,
    pub(crate) bindings: Vec<Binding<'t>>,
}

/// `label(VARIABLE,$fot(VALUE))`, or the same with `$tff` or `$thf`.
pub(crate) struct Binding<'t> {
    pub(crate) variable: delsup_tptp::Name,
    pub(crate) spelling: &'t str,
    pub(crate) value: Expr<'t>,
}

impl<'t> Source<'t> {
    pub(crate) fn of(step: Statement<'t>, format: Format) -> Verdict<Self> {
        let unknown = || Fault::Invalid("its source is missing, or has no known form".to_owned());
        step.source().and_then(|it| Self::read(it, format)).ok_or_else(unknown)
    }

    fn read(source: Expr<'t>, format: Format) -> Option<Self> {
        if let Some([_, name]) = call(source, "file") {
            return name_of(name).map(Self::Input);
        }
        if let Some([reason, items, parents]) = call(source, "introduced") {
            call::<0>(reason, "definition")?;
            let ([item], []) = (&list(items)?[..], &list(parents)?[..]) else { return None };
            let (kind, symbols) = new_symbols(*item)?;
            return match (kind, &symbols[..]) {
                ("definition", &[symbol]) => Some(Self::Definition(symbol)),
                ("skolem", [_, ..]) => Some(Self::Skolem(symbols)),
                _ => None,
            };
        }
        let [rule, items, parents] = call(source, "inference")?;
        let (items, parents) = (list(items)?, list(parents)?);
        let (&status, items) = items.split_first()?;
        let (citations, items) = match format {
            Format::One => {
                (parents.into_iter().map(citation).collect::<Option<_>>()?, items.to_vec())
            }
            _ => citations(&parents, items)?,
        };
        match (name_of(call::<1>(status, "status")?[0])?, &items[..], &citations[..]) {
            ("cth", [], _) => Some(Self::NegatedConjecture(citations)),
            ("thm" | "esa" | "ecs", _, [parent])
                if format >= Format::Four
                    && parent.bindings.is_empty()
                    && let Some(translation) = Translation::read(parent.step, &items) =>
            {
                Some(Self::Translation(translation))
            }
            ("esa", &[symbols, choice], [parent])
                if format != Format::One && parent.bindings.is_empty() =>
            {
                let ([variable, witness], (kind, symbols)) =
                    (call(choice, "skolemize")?, new_symbols(symbols)?);
                let ("skolem", &[symbol], Kind::Variable(_)) =
                    (kind, &symbols[..], variable.kind())
                else {
                    return None;
                };
                let witness = data(witness).unwrap_or(witness);
                Some(Self::Skolemisation(Skolemisation {
                    parent: parent.step,
                    symbol,
                    variable,
                    witness,
                }))
            }
            ("thm", ..) => {
                let all = |label| items.iter().filter_map(|&it| binding(it, label)).collect();
                let (rule, sorts, shares) = (name_of(rule)?, all("bind_type"), all("share"));
                let witnesses =
                    items.iter().filter_map(|&it| data(call::<1>(it, "witness")?[0])).collect();
                let certifies = |it: &Expr<'_>| matches!(it.spelling(), Some("sum" | "meaning"));
                let parts = Vec::from_iter(items.iter().copied().filter(certifies));
                let certificate = Certificate::read(&parts).filter(|_| format >= Format::Three);
                let certified = certificate.as_ref().map_or(0, |_| parts.len());
                let inference =
                    Inference { rule, sorts, shares, witnesses, citations, certificate };
                let Inference { sorts, shares, witnesses, .. } = &inference;
                let known = certified + sorts.len() + shares.len() + witnesses.len();
                (known == items.len()).then_some(Self::Inference(inference))
            }
            _ => None,
        }
    }

    /// The steps that it cites.
    pub(crate) fn parents(&self) -> Vec<&'t str> {
        match self {
            Self::NegatedConjecture(citations) | Self::Inference(Inference { citations, .. }) => {
                citations.iter().map(|it| it.step).collect()
            }
            Self::Skolemisation(Skolemisation { parent, .. })
            | Self::Translation(Translation { parent, .. }) => vec![parent],
            Self::Input(_) | Self::Definition(_) | Self::Skolem(_) => Vec::new(),
        }
    }
}

fn new_symbols(item: Expr<'_>) -> Option<(&str, Vec<Expr<'_>>)> {
    let [kind, symbols] = call(item, "new_symbols")?;
    name_of(kind).zip(list(symbols))
}

/// A citation for each `bindings` item and for each parent that has none, and the other items.
fn citations<'t>(
    parents: &[Expr<'t>],
    items: &[Expr<'t>],
) -> Option<(Vec<Citation<'t>>, Vec<Expr<'t>>)> {
    let (mut listed, mut others) = (FxHashMap::<_, Vec<_>>::default(), Vec::new());
    for &item in items {
        match call(item, "bindings") {
            Some([step, all]) => listed.entry(name_of(step)?).or_default().push(bindings(all)?),
            None => others.push(item),
        }
    }
    let mut citations = Vec::new();
    for &parent in parents {
        let step = name_of(parent)?;
        let instances = listed.remove(step).unwrap_or_else(|| vec![Vec::new()]);
        citations.extend(instances.into_iter().map(|bindings| Citation { step, bindings }));
    }
    listed.is_empty().then_some((citations, others))
}

fn call<'t, const N: usize>(expr: Expr<'t>, label: &str) -> Option<[Expr<'t>; N]> {
    let fits = matches!(expr.kind(), Kind::Word(_)) && expr.spelling() == Some(label);
    (fits && expr.arity() == N).then(|| std::array::from_fn(|at| expr.child(at)))
}

fn list(expr: Expr<'_>) -> Option<Vec<Expr<'_>>> {
    (expr.kind() == Kind::List).then(|| expr.children().collect())
}

fn name_of(expr: Expr<'_>) -> Option<&str> {
    let fits = matches!(expr.kind(), Kind::Word(_) | Kind::Number(_)) && expr.arity() == 0;
    expr.spelling().filter(|_| fits)
}

fn citation(expr: Expr<'_>) -> Option<Citation<'_>> {
    let (step, bindings) = match (expr.kind(), expr.arity()) {
        (Kind::Colon, 2) => (expr.child(0), bindings(expr.child(1))?),
        _ => (expr, Vec::new()),
    };
    Some(Citation { step: name_of(step)?, bindings })
}

fn bindings(expr: Expr<'_>) -> Option<Vec<Binding<'_>>> {
    list(expr)?.into_iter().map(|it| binding(it, "bind")).collect()
}

fn binding<'t>(expr: Expr<'t>, label: &str) -> Option<Binding<'t>> {
    let [left, right] = call(expr, label)?;
    let Kind::Variable(variable) = left.kind() else { return None };
    Some(Binding { variable, spelling: left.spelling()?, value: data(right)? })
}

fn data(expr: Expr<'_>) -> Option<Expr<'_>> {
    matches!(expr.kind(), Kind::TermData | Kind::FormulaData(Language::Tff | Language::Thf))
        .then(|| expr.child(0))
}
