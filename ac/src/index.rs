//! The index of partners modulo AC. A tree reads the free symbols down to the sums, and a test of the
//! summands' heads does the rest.

use delsup_core::{PartnerIndex, Shape, Term, Terms, TreeIndex};

/// How many levels of a pair are tested.
const LEVELS: u32 = 4;

/// The default index, less the partners whose sums clash with the query's.
pub(crate) struct SumIndex(pub(crate) TreeIndex);

impl PartnerIndex for SumIndex {
    fn insert(&mut self, terms: &Terms, term: Term) {
        self.0.insert(terms, term);
    }

    fn partners(&self, terms: &Terms, query: Term, found: &mut Vec<Term>) {
        let start = found.len();
        self.0.partners(terms, query, found);
        if !terms.is_syntactic(query) && terms.signature().is_all_free() {
            found
                .extract_if(start.., |&mut it| !may_unify(terms, query, it, LEVELS))
                .for_each(drop);
        }
    }
}

/// False only if no values of the variables make two terms equal, even if each occurrence has its own.
fn may_unify(terms: &Terms, left: Term, right: Term, levels: u32) -> bool {
    if levels == 0 || left == right || terms.is_variable(left) || terms.is_variable(right) {
        return true;
    }
    if terms.head(left) != terms.head(right) || (terms.is_ground(left) && terms.is_ground(right)) {
        return false;
    }
    let (lefts, rights) = (terms.arguments(left), terms.arguments(right));
    let fits = |&one: &Term, &other: &Term| may_unify(terms, one, other, levels - 1);
    // Variables are sorted last. A sum without one has a partner for each summand of the other.
    let holds = |whole: &[Term], part: &[Term]| {
        whole.last().is_some_and(|&last| terms.is_variable(last))
            || (part.len() <= whole.len()
                && part.iter().all(|one| whole.iter().any(|it| fits(one, it))))
    };
    match terms.shape(left) {
        Shape::Free => lefts.iter().zip(rights).all(|(one, other)| fits(one, other)),
        Shape::Ac => holds(lefts, rights) && holds(rights, lefts),
        _ => true,
    }
}
