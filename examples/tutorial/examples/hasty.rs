//! `Comm`, with a shortcut that loses proofs.

use delsup::{Registry, Rule, Term, UnificationTheory, Unifier};
use tutorial::Comm;

#[derive(Clone)]
struct Hasty(Comm);

impl UnificationTheory for Hasty {
    fn name(&self) -> &str {
        "hasty"
    }

    fn base(&self) -> Option<&dyn UnificationTheory> {
        Some(&self.0)
    }

    fn base_mut(&mut self) -> Option<&mut dyn UnificationTheory> {
        Some(&mut self.0)
    }

    /// Arguments are sorted, so surely syntactic unification will do.
    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        if unifier.solve(left, right) {
            unifier.emit();
        }
    }

    fn rules(&self) -> Vec<Rule> {
        self.0.rules()
    }
}

fn main() -> std::process::ExitCode {
    delsup::main(Registry::builtin().register(Hasty(Comm).into()))
}
