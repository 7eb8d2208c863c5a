//! Many-sorted terms as plain trees.

/// An index into [`Signature::sorts`].
pub(super) type Sort = usize;

pub(super) const BOOL: Sort = 0;
pub(super) const INDIVIDUAL: Sort = 1;

/// `$true` and `$false` come first among the symbols, as they do in the prover's signature.
pub(super) const BUILT_IN: usize = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Symbol {
    pub(super) name: String,
    pub(super) parameters: Vec<Sort>,
    pub(super) result: Sort,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Signature {
    pub(super) sorts: Vec<String>,
    pub(super) symbols: Vec<Symbol>,
}

impl Default for Signature {
    fn default() -> Self {
        let mut signature = Self { sorts: vec!["$o".into(), "$i".into()], symbols: Vec::new() };
        signature.declare("$true", Vec::new(), BOOL);
        signature.declare("$false", Vec::new(), BOOL);
        signature
    }
}

impl Signature {
    /// Adds a symbol. A name that is taken gets a number.
    pub(super) fn declare(&mut self, stem: &str, parameters: Vec<Sort>, result: Sort) -> usize {
        let (mut name, mut number) = (stem.to_owned(), 1);
        while self.symbols.iter().any(|symbol| symbol.name == name) {
            number += 1;
            name = format!("{stem}{number}");
        }
        self.symbols.push(Symbol { name, parameters, result });
        self.symbols.len() - 1
    }

    /// The symbols of the problem, with their indices.
    pub(super) fn declared(&self) -> impl Iterator<Item = (usize, &Symbol)> {
        self.symbols.iter().enumerate().skip(BUILT_IN)
    }

    pub(super) fn sort_of(&self, term: &Term) -> Sort {
        match *term {
            Term::Variable(_, sort) => sort,
            Term::App(symbol, _) => self.symbols[symbol].result,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Term {
    Variable(usize, Sort),
    App(usize, Vec<Term>),
}

impl Term {
    pub(super) const TRUE: Self = Self::constant(0);

    pub(super) const fn constant(symbol: usize) -> Self {
        Self::App(symbol, Vec::new())
    }

    pub(super) fn symbol(&self) -> Option<usize> {
        match *self {
            Self::Variable(..) => None,
            Self::App(symbol, _) => Some(symbol),
        }
    }

    pub(super) fn arguments(&self) -> &[Self] {
        match self {
            Self::Variable(..) => &[],
            Self::App(_, arguments) => arguments,
        }
    }

    pub(super) fn size(&self) -> usize {
        1 + self.arguments().iter().map(Self::size).sum::<usize>()
    }

    /// Itself and everything below it, parents first. A *position* counts in this order.
    pub(super) fn subterms(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.arguments().iter().rev());
            Some(next)
        })
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = (usize, Sort)> {
        self.subterms().filter_map(|term| match *term {
            Self::Variable(index, sort) => Some((index, sort)),
            Self::App(..) => None,
        })
    }

    /// Replaces the outermost subterms for which `change` has an answer, from left to right.
    pub(super) fn map(&self, change: &mut impl FnMut(&Self) -> Option<Self>) -> Self {
        change(self).unwrap_or_else(|| match self {
            Self::Variable(..) => self.clone(),
            Self::App(symbol, arguments) => {
                Self::App(*symbol, arguments.iter().map(|term| term.map(change)).collect())
            }
        })
    }

    pub(super) fn replace_at(&self, position: usize, new: &Self) -> Self {
        let mut passed = 0;
        self.map(&mut |_| {
            passed += 1;
            (passed == position + 1).then(|| new.clone())
        })
    }

    /// Puts `values[i]` for the variable `i`.
    pub(super) fn instance(&self, values: &[Self]) -> Self {
        self.map(&mut |term| match *term {
            Self::Variable(index, _) => Some(values[index].clone()),
            Self::App(..) => None,
        })
    }

    /// Whether the two have each symbol and each variable equally often.
    pub(super) fn is_permutation_of(&self, other: &Self) -> bool {
        let [own, theirs] = [self, other].map(|term| {
            let mut heads: Vec<_> = term.subterms().map(|it| it.symbol().ok_or(it)).collect();
            heads.sort();
            heads
        });
        own == theirs
    }

    /// Gives each symbol a new index.
    pub(super) fn rename(&self, new: &impl Fn(usize) -> usize) -> Self {
        match self {
            Self::Variable(..) => self.clone(),
            Self::App(symbol, arguments) => {
                Self::App(new(*symbol), arguments.iter().map(|term| term.rename(new)).collect())
            }
        }
    }
}

/// An equation or a disequation. The atom `p` is `p ≈ $true`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Literal {
    pub(super) positive: bool,
    pub(super) sides: [Term; 2],
}

impl Literal {
    pub(super) fn new(positive: bool, left: Term, right: Term) -> Self {
        Self { positive, sides: [left, right] }
    }

    pub(super) fn negated(&self) -> Self {
        Self { positive: !self.positive, ..self.clone() }
    }

    pub(super) fn map(&self, change: impl FnMut(&Term) -> Term) -> Self {
        Self { positive: self.positive, sides: self.sides.each_ref().map(change) }
    }

    /// The sides in both orders.
    pub(super) fn directions(&self) -> [(&Term, &Term); 2] {
        let [left, right] = &self.sides;
        [(left, right), (right, left)]
    }

    pub(super) fn is_reflexive(&self) -> bool {
        self.sides[0] == self.sides[1]
    }
}

pub(super) fn sides(literals: &[Literal]) -> impl Iterator<Item = &Term> {
    literals.iter().flat_map(|literal| &literal.sides)
}

/// The variables of a clause, in the order of their first occurrences.
pub(super) fn variables(literals: &[Literal]) -> Vec<(usize, Sort)> {
    let mut found = Vec::new();
    for variable in sides(literals).flat_map(Term::variables) {
        if !found.contains(&variable) {
            found.push(variable);
        }
    }
    found
}

/// The same clause, with its variables numbered from 0 in the order of their first occurrences.
pub(super) fn renumbered(literals: &[Literal]) -> Vec<Literal> {
    let order = variables(literals);
    let change = &mut |term: &Term| match *term {
        Term::Variable(index, sort) => {
            let place = order.iter().position(|&variable| variable == (index, sort))?;
            Some(Term::Variable(place, sort))
        }
        Term::App(..) => None,
    };
    literals.iter().map(|literal| literal.map(|side| side.map(change))).collect()
}

/// All of a clause but one literal.
pub(super) fn except(literals: &[Literal], index: usize) -> Vec<Literal> {
    [&literals[..index], &literals[index + 1..]].concat()
}
