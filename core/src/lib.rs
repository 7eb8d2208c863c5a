//! Terms, clauses, indices and the given-clause loop of delsup.
