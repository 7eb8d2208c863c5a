//! TPTP's arithmetic. Equations between polynomials are worked out, and all else needs a certificate.
//!
//! | module | its job |
//! |---|---|
//! | `syntax` | numerals and operations as terms |
//! | `polynomial` | polynomials with rational coefficients, and what each operation does to them |
//! | `certificate` | steps that are true in arithmetic, and their sums |
//! | `meaning` | the clauses that define each operation |

mod certificate;
mod meaning;
mod polynomial;
mod syntax;

pub(crate) use polynomial::{Atom, Monomial, Polynomial};
pub(crate) use syntax::{Numerals, Operation, value};
