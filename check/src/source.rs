//! The annotation that says how a step is justified.

use delsup_tptp::{Expr, Kind, Language, Statement};

use crate::failure::{Fault, Verdict};

pub(crate) enum Source<'t> {
    Input(&'t str),
    NegatedConjecture(Vec<Citation<'t>>),
    Definition(Expr<'t>),
    Skolem(Vec<Expr<'t>>),
    Inference(Inference<'t>),
}

pub(crate) struct Inference<'t> {
    pub(crate) rule: &'t str,
    pub(crate) sorts: Vec<Binding<'t>>,
    pub(crate) shares: Vec<Binding<'t>>,
    pub(crate) witnesses: Vec<Expr<'t>>,
    pub(crate) citations: Vec<Citation<'t>>,
}

pub(crate) struct Citation<'t> {
    pub(crate) step: &'t str,
    pub(crate) bindings: Vec<Binding<'t>>,
}

/// `label(VARIABLE,$fot(VALUE))`, or the same with `$thf`.
pub(crate) struct Binding<'t> {
    pub(crate) variable: delsup_tptp::Name,
    pub(crate) spelling: &'t str,
    pub(crate) value: Expr<'t>,
}

impl<'t> Source<'t> {
    pub(crate) fn of(step: Statement<'t>) -> Verdict<Self> {
        let unknown = || Fault::Invalid("its source is missing, or has no known form".to_owned());
        step.source().and_then(Self::read).ok_or_else(unknown)
    }

    fn read(source: Expr<'t>) -> Option<Self> {
        if let Some([_, name]) = call(source, "file") {
            return name_of(name).map(Self::Input);
        }
        if let Some([reason, items, parents]) = call(source, "introduced") {
            call::<0>(reason, "definition")?;
            let ([item], []) = (&list(items)?[..], &list(parents)?[..]) else { return None };
            let [kind, symbols] = call(*item, "new_symbols")?;
            let symbols = list(symbols)?;
            return match (name_of(kind)?, &symbols[..]) {
                ("definition", &[symbol]) => Some(Self::Definition(symbol)),
                ("skolem", [_, ..]) => Some(Self::Skolem(symbols)),
                _ => None,
            };
        }
        let [rule, items, citations] = call(source, "inference")?;
        let citations = list(citations)?.into_iter().map(citation).collect::<Option<Vec<_>>>()?;
        let items = list(items)?;
        let (&status, items) = items.split_first()?;
        match name_of(call::<1>(status, "status")?[0])? {
            "cth" if items.is_empty() => Some(Self::NegatedConjecture(citations)),
            "thm" => {
                let all = |label| items.iter().filter_map(|&it| binding(it, label)).collect();
                let (rule, sorts, shares) = (name_of(rule)?, all("bind_type"), all("share"));
                let witnesses =
                    items.iter().filter_map(|&it| data(call::<1>(it, "witness")?[0])).collect();
                let inference = Inference { rule, sorts, shares, witnesses, citations };
                let known =
                    inference.sorts.len() + inference.shares.len() + inference.witnesses.len();
                (known == items.len()).then_some(Self::Inference(inference))
            }
            _ => None,
        }
    }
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
        (Kind::Colon, 2) => (expr.child(0), list(expr.child(1))?),
        _ => (expr, Vec::new()),
    };
    let bindings = bindings.into_iter().map(|it| binding(it, "bind")).collect::<Option<_>>()?;
    Some(Citation { step: name_of(step)?, bindings })
}

fn binding<'t>(expr: Expr<'t>, label: &str) -> Option<Binding<'t>> {
    let [left, right] = call(expr, label)?;
    let Kind::Variable(variable) = left.kind() else { return None };
    Some(Binding { variable, spelling: left.spelling()?, value: data(right)? })
}

fn data(expr: Expr<'_>) -> Option<Expr<'_>> {
    matches!(expr.kind(), Kind::TermData | Kind::FormulaData(Language::Thf)).then(|| expr.child(0))
}
