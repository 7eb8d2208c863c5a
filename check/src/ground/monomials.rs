//! Products of classes, modulo the associativity and commutativity that the laws give each product.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::algebra::Product;
use crate::deep;

/// Monomials are ordered by degree, and then the older is the greater: a step of rewriting starts from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Monomial {
    pub(super) degree: u32,
    number: Reverse<u32>,
}

type Factors = SmallVec<[Monomial; 4]>;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Form {
    Class(usize),
    /// The product's place in the algebra, and two or more factors.
    Product(usize, Factors),
}

/// A monomial with a hole: from the inside out, each product with the factors before and after.
pub(super) type Context = Vec<(usize, Factors, Factors)>;

pub(super) struct Monomials<'a> {
    products: &'a [Product],
    forms: Vec<Form>,
    known: FxHashMap<Form, Monomial>,
}

impl<'a> Monomials<'a> {
    pub(super) fn new(products: &'a [Product]) -> Self {
        Self { products, forms: Vec::new(), known: FxHashMap::default() }
    }

    fn intern(&mut self, form: Form, degree: u32) -> Monomial {
        *self.known.entry(form).or_insert_with_key(|form| {
            self.forms.push(form.clone());
            Monomial { degree, number: Reverse(self.forms.len() as u32 - 1) }
        })
    }

    pub(super) fn class(&mut self, class: usize) -> Monomial {
        self.intern(Form::Class(class), 1)
    }

    /// What a monomial adds to a product: its own factors if they regroup, or else itself.
    fn run<'m>(&'m self, product: usize, monomial: &'m Monomial) -> &'m [Monomial] {
        match &self.forms[monomial.number.0 as usize] {
            Form::Product(own, factors)
                if *own == product && self.products[product].is_associative =>
            {
                factors
            }
            _ => std::slice::from_ref(monomial),
        }
    }

    pub(super) fn multiply(&mut self, product: usize, factors: &[Monomial]) -> Monomial {
        let mut flat: Factors =
            factors.iter().flat_map(|it| self.run(product, it)).copied().collect();
        if self.products[product].is_commutative {
            flat.sort_unstable();
        }
        let degree = flat.iter().map(|it| it.degree).fold(0, u32::saturating_add);
        self.intern(Form::Product(product, flat), degree)
    }

    pub(super) fn fill(&mut self, context: &Context, hole: Monomial) -> Monomial {
        context.iter().fold(hole, |inner, (product, before, after)| {
            self.multiply(*product, &[before, &[inner][..], after].concat())
        })
    }

    /// The contexts that may take `part` to `whole`. Any context would be sound.
    pub(super) fn contexts(&self, whole: Monomial, part: Monomial) -> Vec<Context> {
        let form =
            Some(&self.forms[whole.number.0 as usize]).filter(|_| whole.degree > part.degree);
        let Some(&Form::Product(product, ref factors)) = form else {
            return Vec::from_iter((whole == part).then(Context::new));
        };
        let (run, mut found) = (self.run(product, &part), Vec::new());
        let around =
            |from: usize, to: usize| (product, factors[..from].into(), factors[to..].into());
        for (at, &factor) in factors.iter().enumerate().filter(|it| it.1.degree >= part.degree) {
            for mut context in deep(|| self.contexts(factor, part)) {
                context.push(around(at, at + 1));
                found.push(context);
            }
        }
        if run.len() > 1 && self.products[product].is_commutative {
            let mut rest = factors.clone();
            if run.iter().all(|it| rest.binary_search(it).map(|at| rest.remove(at)).is_ok()) {
                found.push(vec![(product, rest, Factors::new())]);
            }
        } else if run.len() > 1 {
            let starts = (0..factors.len()).filter(|&at| factors[at..].starts_with(run));
            found.extend(starts.map(|at| vec![around(at, at + run.len())]));
        }
        found
    }
}
