//! What each statement is for.

use delsup_tptp::{Error, Kind, Statement, Status};

use crate::logic::Role;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Declaration,
    Formula(Role),
}

const ROLES: [(&str, Purpose); 13] = [
    ("axiom", Purpose::Formula(Role::Axiom)),
    ("hypothesis", Purpose::Formula(Role::Hypothesis)),
    ("definition", Purpose::Formula(Role::Definition)),
    ("assumption", Purpose::Formula(Role::Hypothesis)),
    ("lemma", Purpose::Formula(Role::Axiom)),
    ("theorem", Purpose::Formula(Role::Axiom)),
    ("corollary", Purpose::Formula(Role::Axiom)),
    ("conjecture", Purpose::Formula(Role::Conjecture)),
    ("question", Purpose::Formula(Role::Conjecture)),
    ("negated_conjecture", Purpose::Formula(Role::NegatedConjecture)),
    ("plain", Purpose::Formula(Role::Axiom)),
    ("unknown", Purpose::Formula(Role::Axiom)),
    ("type", Purpose::Declaration),
];

pub(super) fn purpose(statement: Statement<'_>) -> Result<Purpose, Error> {
    let role = statement.role();
    let is_declaration = statement.formula().kind() == Kind::Typing;
    let cause = match ROLES.iter().find(|(name, _)| *name == role) {
        Some(&(_, purpose)) if is_declaration == (purpose == Purpose::Declaration) => {
            return Ok(purpose);
        }
        Some(_) if is_declaration => format!("a declaration has the role `type`, not `{role}`"),
        Some(_) => "the role `type` is for declarations, such as `f: $i > $i` in tff".to_owned(),
        // A mistyped `conjecture` must not become an axiom.
        None => format!("`{role}` is not a role: use {}", ROLES.map(|(name, _)| name).join(", ")),
    };
    Err(statement.error(Status::InputError, cause))
}
