//! From the text of a file to rules that terminate and are confluent modulo A and C.
//!
//! | module | its job |
//! |---|---|
//! | `read` | the equations of a TPTP file, within the limits |
//! | `orient` | directions for the laws, and the orderings that show them to terminate |
//! | `confluence` | critical pairs |
//! | `placeholders` | the laws as core and the falsifier read them |
//! | `problem` | the rules, over the symbols of a problem |

mod confluence;
mod orient;
mod placeholders;
mod problem;
mod read;

use std::fmt;

use delsup_core::{OrderKind, Shape, Symbol, Term, Terms};
use delsup_tptp::Tree;

use crate::system::System;
use crate::unify::Bench;
use crate::variants::inverses;
use confluence::Confluent;
use placeholders::Placeholders;
use read::Equations;

/// The work that the search for inverses may take.
const INVERSE_FUEL: u64 = 50_000;

/// Why a file gives no theory. It displays with the place of the fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LawsError {
    fault: delsup_tptp::Error,
    /// Further lines.
    details: String,
}

impl From<delsup_tptp::Error> for LawsError {
    fn from(fault: delsup_tptp::Error) -> Self {
        Self { fault, details: String::new() }
    }
}

impl fmt::Display for LawsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.fault)?;
        self.details.lines().try_for_each(|line| write!(f, "\n{line}"))
    }
}

impl std::error::Error for LawsError {}

/// The kinds of ordering in which each rule decreases, each with its symbols from the least up.
pub(crate) type Orders = Vec<(OrderKind, Vec<Symbol>)>;

#[derive(Debug)]
pub(crate) struct File {
    pub(crate) name: String,
    /// The laws as TPTP, without their names and comments.
    pub(crate) source: String,
    pub(crate) names: Vec<String>,
    /// The laws that follow from the others.
    pub(crate) redundant: Vec<usize>,
    pub(crate) placeholders: Placeholders,
    /// A bank with the shapes alone, and one with the reductions too. Both have the rules' terms.
    pub(crate) terms: Terms,
    pub(crate) reducing: Terms,
    pub(crate) system: System,
    pub(crate) orders: Orders,
}

impl File {
    pub(crate) fn load(name: &str, tree: &Tree) -> Result<Self, LawsError> {
        let equations = Equations::read(name, tree)?;
        let (mut terms, apart) = set_apart(&equations);
        let mut normal =
            |place: usize| (place, equations.sides(place).map(|side| terms.rebuild(side)));
        let laws: Vec<(usize, [Term; 2])> = (0..equations.count()).map(&mut normal).collect();
        let laws: Vec<_> = laws.into_iter().filter(|(_, [left, right])| left != right).collect();

        let mut first_fault = None;
        for rules in orient::orientations(&equations, &terms, &laws)? {
            let Confluent { terms, reducing, mut system } =
                match rules.and_then(|rules| confluence::check(&equations, &terms, rules)) {
                    Ok(confluent) => confluent,
                    Err(fault) => {
                        first_fault.get_or_insert(fault);
                        continue;
                    }
                };
            let bench = &mut Bench { terms: reducing, fuel: INVERSE_FUEL };
            system.inverses = inverses(bench, &system);
            let is_needed =
                |place: &usize| apart.contains(place) || system.laws().any(|it| it.law == *place);
            let (needed, redundant): (Vec<_>, Vec<_>) = (0..equations.count()).partition(is_needed);
            if needed.is_empty() {
                return Err(equations
                    .fault(0, "each law holds of any symbols, so there is nothing to build in")
                    .into());
            }
            return Ok(Self {
                name: name.to_owned(),
                source: equations.clauses.to_tptp(),
                names: equations.names(),
                redundant,
                placeholders: Placeholders::new(&equations, &needed),
                orders: orient::orders(&terms, &system.laws().cloned().collect::<Vec<_>>()),
                terms,
                reducing: std::mem::take(&mut bench.terms),
                system,
            });
        }
        Err(first_fault.expect("the directions as written are always tried"))
    }

    /// Whether it has an AC symbol that heads no rule.
    pub(crate) fn has_plain_sums(&self) -> bool {
        let sums = self.terms.signature().with_shape(Shape::Ac);
        sums.into_iter().any(|symbol| self.system.rules_for(symbol).next().is_none())
    }
}

/// A bank in which the associative and commutative symbols have their shapes, and the laws that say so.
fn set_apart(equations: &Equations<'_>) -> (Terms, Vec<usize>) {
    let (mut terms, mut apart) = (equations.clauses.terms().clone(), Vec::new());
    let [commutative, associative] = delsup_ac::LAWS;
    for (shape, laws) in [
        (Shape::Ac, &[commutative, associative][..]),
        (Shape::Commutative, &[commutative]),
        (Shape::Associative, &[associative]),
    ] {
        for found in equations.clauses.find_laws(laws).expect("the laws are well formed") {
            if let Some(symbol) =
                found.symbol("f").filter(|&it| !terms.signature().is_normalised(it))
            {
                terms.set_shape(symbol, shape);
                apart.extend(found.axioms());
            }
        }
    }
    (terms, apart)
}
