//! Damages the types of polymorphic proofs.

use delsup_tptp::{Expr, Kind, Quantifier, Statement};

use super::{Editor, is_input, items, renamed};

/// The values that a step gives to type variables.
fn values(step: Statement<'_>) -> Vec<Expr<'_>> {
    items(step, "types").iter().flat_map(|it| it.child(0).children()).collect()
}

impl<'a> Editor<'a> {
    /// `$i`, and the declared sorts that are written as plain words.
    fn sorts(&self) -> Vec<String> {
        let typings = self.steps.iter().filter(|it| it.role() == "type").map(|it| it.formula());
        let sorts = typings.filter(|it| it.child(1).spelling() == Some("$tType"));
        let names = sorts.map(|it| it.child(0).to_string()).filter(|it| !it.starts_with('\''));
        names.chain(["$i".to_owned()]).collect()
    }

    /// Gives one type variable another value, and leaves the formula of the instance alone.
    pub(super) fn change_type(&mut self) -> Option<()> {
        let at = self.pick(|_, it| !values(it).is_empty())?;
        let (old, mut sorts) = (self.rng.choice(values(self.steps[at]))?, self.sorts());
        sorts.retain(|it| *it != old.child(0).to_string());
        let source = self.steps[at].source()?.to_string();
        let new = format!("$tff({})", self.rng.choice(sorts)?);
        self.set_source(at, &source.replacen(&old.to_string(), &new, 1))
    }

    /// Proves the conjecture for one of the problem's types in place of every type.
    pub(super) fn name_unknown_type(&mut self) -> Option<()> {
        let at = self.pick(|_, it| it.role() == "conjecture" && !values(it).is_empty())?;
        let inputs = self.steps.iter().filter(|it| is_input(**it));
        let is_general = |it: &Statement<'_>| {
            let formula = it.formula();
            it.role() == "conjecture"
                && formula.kind() == Kind::Quantified(Quantifier::Forall)
                && formula.child(0).text().ends_with("$tType")
        };
        inputs.clone().any(is_general).then_some(())?;
        let words = inputs.flat_map(|it| it.formula().descendants());
        let stated = Vec::from_iter(words.filter_map(Expr::spelling));
        let old = values(self.steps[at])[0].child(0).to_string();
        let mut sorts = self.sorts();
        sorts.retain(|it| it == "$i" || stated.contains(&&**it));
        let new = self.rng.choice(sorts)?;
        let lines = self.lines.iter().filter(|it| !it.contains(&format!("type, {old}: $tType")));
        self.lines = lines.map(|line| renamed(line, &old, &new)).collect();
        Some(())
    }

    /// Puts one sort for another throughout a step, which then is well typed but about other instances.
    pub(super) fn merge_instances(&mut self) -> Option<()> {
        let sorts = self.sorts();
        let (old, new) = (self.rng.choice(&sorts)?, self.rng.choice(&sorts)?);
        let has_old =
            |it: Statement<'_>| it.formula().descendants().any(|it| it.spelling() == Some(old));
        let at = self.pick(|_, it| it.role() == "plain" && has_old(it))?;
        self.lines[at] = renamed(&self.lines[at], old, new);
        Some(())
    }
}
