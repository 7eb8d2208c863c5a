//! The store of terms.

use hashbrown::HashTable;

use super::{Head, Shape, Signature, Symbol, Term, Type};
use crate::logic::with_stack;

/// A theory has claimed some subterm's head.
const NORMALISED: u8 = 1;
/// Some subterm is an abstraction, a bound variable, or a free variable with arguments.
const HIGHER_ORDER: u8 = 2;
/// Some proper subterm has the type `$o`.
const FORMULA: u8 = 4;
/// Some subterm's head may leave the top.
const UNSTEADY: u8 = 8;
/// Some open subterm may collapse in an instance that the theory does not draw.
const COLLAPSIBLE: u8 = 16;
/// Some open subterm may collapse in an instance.
const REDUCIBLE: u8 = 32;
/// Its head has a decreasing reduction, which applies at the top of no instance.
const SETTLED: u8 = 64;
/// A recursion over a term no deeper than this needs no check of its stack.
const SHALLOW: u32 = 32;

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub(super) head: u32,
    pub(super) ty: Type,
    pub(super) first_argument: u32,
    pub(super) arity: u32,
    /// Bit `i % 32` is set if variable `i` occurs.
    variables: u32,
    size: u32,
    pub(super) weight: u32,
    /// One more than the largest de Bruijn index that points out of the term.
    loose: u16,
    /// Saturates.
    depth: u8,
    flags: u8,
}

/// A step by its place, and the values of its variables.
type Use = (u32, Vec<(u32, Term)>);

/// A signature, and the terms built over it. Each term is stored once.
///
/// Constructors return normal forms: modulo βη, and by each symbol's [`Shape`] and reduction.
#[derive(Clone, Debug)]
pub struct Terms {
    pub(super) signature: Signature,
    pub(super) nodes: Vec<Node>,
    pub(super) pool: Vec<Term>,
    pub(super) table: HashTable<Term>,
    pub(super) free: Vec<Term>,
    /// The steps, by their places, that the theory has relied on to build or match terms.
    pub(crate) cited: Vec<u32>,
    /// While a step is put on record, the instances of steps by which its terms were reduced.
    pub(crate) uses: Option<Vec<Use>>,
}

impl Default for Terms {
    fn default() -> Self {
        let mut terms = Self {
            signature: Signature::default(),
            nodes: Vec::new(),
            pool: Vec::new(),
            table: HashTable::new(),
            free: Vec::new(),
            cited: Vec::new(),
            uses: None,
        };
        terms.app(Symbol::TRUE, &[]);
        terms.app(Symbol::FALSE, &[]);
        terms
    }
}

#[inline]
pub(super) fn hash(head: u32, ty: Type, arguments: &[Term]) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let start = (u64::from(head) | u64::from(ty.0) << 32).wrapping_mul(ODD);
    let mix = |hash: u64, term: &Term| (hash.rotate_left(23) ^ u64::from(term.0)).wrapping_mul(ODD);
    let hash = arguments.iter().fold(start, mix);
    hash ^ hash >> 32
}

impl Node {
    #[inline]
    pub(super) fn arguments<'a>(&self, pool: &'a [Term]) -> &'a [Term] {
        &pool[self.first_argument as usize..][..self.arity as usize]
    }
}

impl Terms {
    /// The types and symbols.
    #[inline]
    pub fn signature(&self) -> &Signature {
        &self.signature
    }

    /// The types and symbols, to add to.
    pub fn signature_mut(&mut self) -> &mut Signature {
        &mut self.signature
    }

    /// A variable. One index must have one type throughout a clause.
    #[inline]
    pub fn variable(&mut self, index: u32, ty: Type) -> Term {
        self.intern(Head::Variable(index).pack(), ty, &[])
    }

    /// A symbol applied to arguments of the right types.
    pub fn app(&mut self, symbol: Symbol, arguments: &[Term]) -> Term {
        let declaration = &self.signature.symbols[symbol.index()];
        let mut ty = declaration.result;
        if (arguments.len() as u32) < declaration.arity {
            let missing = self.signature.parameters(symbol)[arguments.len()..].to_vec();
            ty = self.signature.arrow(&missing, ty);
        }
        self.build(symbol.0, ty, arguments)
    }

    /// The head of `term`, with as many other arguments of the same types.
    #[inline]
    pub fn with_arguments(&mut self, term: Term, arguments: &[Term]) -> Term {
        let Node { head, ty, .. } = *self.node(term);
        self.build(head, ty, arguments)
    }

    #[inline]
    pub(crate) fn build(&mut self, head: u32, ty: Type, arguments: &[Term]) -> Term {
        match Head::unpack(head) {
            Head::Symbol(symbol) if self.signature.is_normalised(symbol) => {
                return self.build_claimed(symbol, ty, arguments);
            }
            Head::Lambda => return self.abstraction(ty, arguments[0]),
            Head::Symbol(_) | Head::Variable(_) | Head::Bound(_) => {}
        }
        self.intern(head, ty, arguments)
    }

    pub(super) fn intern(&mut self, head: u32, ty: Type, arguments: &[Term]) -> Term {
        let code = hash(head, ty, arguments);
        let (nodes, pool) = (&self.nodes, &self.pool);
        let same = |term: &Term| {
            let node = &nodes[term.index()];
            node.head == head
                && node.ty == ty
                && node.arity as usize == arguments.len()
                && node.arguments(pool).iter().zip(arguments).all(|(a, b)| a == b)
        };
        if let Some(&term) = self.table.find(code, same) {
            return term;
        }
        let node = self.summarise(head, ty, self.pool.len() as u32, arguments);
        arguments.iter().for_each(|&argument| self.pool.push(argument));
        let term = if let Some(term) = self.free.pop() {
            self.nodes[term.index()] = node;
            term
        } else {
            self.nodes.push(node);
            Term(self.nodes.len() as u32 - 1)
        };
        let (nodes, pool) = (&self.nodes, &self.pool);
        self.table.insert_unique(code, term, |term| {
            let node = &nodes[term.index()];
            hash(node.head, node.ty, node.arguments(pool))
        });
        term
    }

    #[inline]
    pub(super) fn summarise(&self, head: u32, ty: Type, at: u32, arguments: &[Term]) -> Node {
        let arity = arguments.len() as u32;
        let (variables, loose, depth, flags) = (0, 0, 0, 0);
        let mut node = Node {
            head,
            ty,
            first_argument: at,
            arity,
            variables,
            size: 1,
            weight: 1,
            loose,
            depth,
            flags,
        };
        match Head::unpack(head) {
            Head::Symbol(symbol) => {
                let declaration = &self.signature.symbols[symbol.index()];
                node.weight = declaration.weight;
                if declaration.form.shape != Shape::Free {
                    // A flat sum stands for a nest of binary ones.
                    node.size = 1 + arity.saturating_sub(declaration.arity);
                    node.weight = node.weight.saturating_mul(node.size);
                    let form = &declaration.form;
                    node.flags = NORMALISED | if form.keeps_top() { 0 } else { UNSTEADY };
                    if form.may_reduce(self, arguments) {
                        node.flags |= REDUCIBLE | if form.is_narrowed { 0 } else { COLLAPSIBLE };
                    } else if form.decreases() {
                        node.flags |= SETTLED;
                    }
                }
            }
            Head::Variable(index) => {
                node.variables = 1 << (index % 32);
                node.flags = if arity > 0 { HIGHER_ORDER } else { 0 };
            }
            Head::Bound(index) => {
                node.loose = u16::try_from(index + 1).unwrap_or(u16::MAX);
                node.flags = HIGHER_ORDER;
            }
            Head::Lambda => node.flags = HIGHER_ORDER,
        }
        for &argument in arguments {
            let argument = self.node(argument);
            node.variables |= argument.variables;
            node.size = node.size.saturating_add(argument.size);
            node.weight = node.weight.saturating_add(argument.weight);
            node.loose = node.loose.max(argument.loose);
            node.depth = node.depth.max(argument.depth.saturating_add(1));
            node.flags |=
                argument.flags & !SETTLED | if argument.ty == Type::BOOL { FORMULA } else { 0 };
        }
        if head == Head::Lambda.pack() && node.loose != u16::MAX {
            node.loose = node.loose.saturating_sub(1);
        }
        node
    }

    #[inline]
    pub(super) fn node(&self, term: Term) -> &Node {
        &self.nodes[term.index()]
    }

    /// What stands at the top of a term.
    #[inline]
    pub fn head(&self, term: Term) -> Head {
        Head::unpack(self.node(term).head)
    }

    #[inline]
    pub(crate) fn head_code(&self, term: Term) -> u32 {
        self.node(term).head
    }

    /// Whether two terms have one head, one type and as many arguments.
    #[inline]
    pub fn same_top(&self, left: Term, right: Term) -> bool {
        let (left, right) = (self.node(left), self.node(right));
        left.head == right.head && left.arity == right.arity && left.ty == right.ty
    }

    /// The symbol at the top, if there is one.
    #[inline]
    pub fn symbol(&self, term: Term) -> Option<Symbol> {
        match self.head(term) {
            Head::Symbol(symbol) => Some(symbol),
            _ => None,
        }
    }

    /// The index of a term that is just a variable.
    #[inline]
    pub fn as_variable(&self, term: Term) -> Option<u32> {
        match self.head(term) {
            Head::Variable(index) if self.node(term).arity == 0 => Some(index),
            _ => None,
        }
    }

    /// Whether a term is just a variable.
    #[inline]
    pub fn is_variable(&self, term: Term) -> bool {
        self.as_variable(term).is_some()
    }

    /// The arguments.
    #[inline]
    pub fn arguments(&self, term: Term) -> &[Term] {
        self.node(term).arguments(&self.pool)
    }

    /// How many arguments there are.
    #[inline]
    pub fn arity(&self, term: Term) -> usize {
        self.node(term).arity as usize
    }

    /// One argument. Panics unless `index` is below the [`arity`](Self::arity).
    #[inline]
    pub fn argument(&self, term: Term, index: usize) -> Term {
        self.arguments(term)[index]
    }

    /// The type.
    #[inline]
    pub fn ty(&self, term: Term) -> Type {
        self.node(term).ty
    }

    /// Whether no free variable occurs.
    #[inline]
    pub fn is_ground(&self, term: Term) -> bool {
        self.node(term).variables == 0
    }

    #[inline]
    pub(crate) fn variable_mask(&self, term: Term) -> u32 {
        self.node(term).variables
    }

    /// The number of symbols and variables in the term as a tree. It saturates.
    #[inline]
    pub fn size(&self, term: Term) -> u32 {
        self.node(term).size
    }

    /// The weight for the Knuth–Bendix ordering. A variable weighs 1. It saturates.
    #[inline]
    pub fn weight(&self, term: Term) -> u32 {
        self.node(term).weight
    }

    /// The height of the term, which is 0 for a constant. It saturates at 255.
    #[inline]
    pub fn depth(&self, term: Term) -> u32 {
        self.node(term).depth.into()
    }

    /// One more than the largest de Bruijn index that points out of the term; 0 if it is closed.
    ///
    /// From 65,535 on it is `u32::MAX`, whatever the binders around the index.
    #[inline]
    pub fn loose(&self, term: Term) -> u32 {
        match self.node(term).loose {
            u16::MAX => u32::MAX,
            loose => loose.into(),
        }
    }

    /// Whether the term has no abstraction, applied variable or symbol that a theory has claimed, so
    /// that its instances are just what they look like.
    #[inline]
    pub fn is_syntactic(&self, term: Term) -> bool {
        self.node(term).flags & (NORMALISED | HIGHER_ORDER) == 0
    }

    /// Whether all its symbols [keep the top](Signature::keeps_top).
    #[inline]
    pub fn is_steady(&self, term: Term) -> bool {
        self.node(term).flags & UNSTEADY == 0
    }

    /// Whether every instance has the term's symbol on top. That is so if the symbol
    /// [keeps the top](Signature::keeps_top), or its [decreasing](Self::set_decreasing) reduction
    /// cannot apply here.
    #[inline]
    pub fn keeps_top(&self, term: Term) -> bool {
        self.node(term).flags & SETTLED != 0
            || self
                .symbol(term)
                .is_some_and(|top| self.is_steady(term) || self.signature.keeps_top(top))
    }

    /// Whether a [reduction](Self::set_reduction) may apply in an instance, other than inside the
    /// value of a variable.
    #[inline]
    pub fn may_reduce(&self, term: Term) -> bool {
        self.node(term).flags & REDUCIBLE != 0
    }

    /// Whether what the ordering says of the term may fail for instances that matter.
    #[inline]
    pub(crate) fn is_collapsible(&self, term: Term) -> bool {
        self.node(term).flags & COLLAPSIBLE != 0
    }

    /// Whether some proper subterm has the type `$o`.
    #[inline]
    pub fn has_formula_inside(&self, term: Term) -> bool {
        self.node(term).flags & FORMULA != 0
    }

    /// Whether the term has an abstraction, a bound variable or an applied variable.
    #[inline]
    pub fn is_higher_order(&self, term: Term) -> bool {
        self.node(term).flags & HIGHER_ORDER != 0
    }

    /// Whether a recursion that enters this term must check its stack with [`with_stack`].
    #[inline]
    pub fn is_deep(&self, term: Term) -> bool {
        self.depth(term) > SHALLOW
    }

    /// Runs one level of a recursion over `term`, on a stack that is large enough.
    #[inline]
    pub fn descend<R>(&mut self, term: Term, level: impl FnOnce(&mut Self) -> R) -> R {
        if self.is_deep(term) { with_stack(|| level(self)) } else { level(self) }
    }
}
