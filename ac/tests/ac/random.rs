//! Random terms over two AC symbols, two free ones and three constants.

use fastrand::Rng;

use crate::tree::{Bindings, Tree};

pub(crate) const VARIABLES: [&str; 4] = ["X", "Y", "Z", "W"];
const CONSTANTS: [&str; 3] = ["a", "b", "c"];

/// `open` is the chance that a leaf is a variable.
pub(crate) fn term(rng: &mut Rng, depth: u32, open: f32) -> Tree {
    if depth == 0 || rng.bool() {
        let names = if rng.f32() < open { &VARIABLES[..] } else { &CONSTANTS };
        return Tree::leaf(rng.choice(names).unwrap());
    }
    let (name, arity) =
        rng.choice([("f", 2), ("m", 2), ("m", 2), ("g", 1), ("g", 1), ("h", 2)]).unwrap();
    Tree::new(name, (0..arity).map(|_| term(rng, depth - 1, open)).collect())
}

pub(crate) fn sum(rng: &mut Rng, depth: u32, open: f32) -> Tree {
    Tree::new("f", (0..rng.u8(2..=3)).map(|_| term(rng, depth, open)).collect())
}

pub(crate) fn ground_bindings(rng: &mut Rng) -> Bindings {
    VARIABLES.iter().map(|&name| (name.to_owned(), term(rng, 1, 0.0))).collect()
}

/// Two terms, and a ground unifier of them.
pub(crate) fn planted(rng: &mut Rng) -> ([Tree; 2], Bindings) {
    let mut bindings = ground_bindings(rng);
    let left = sum(rng, 1, 0.7);
    let left = if rng.u8(..4) == 0 { Tree::new("h", vec![left, sum(rng, 0, 0.7)]) } else { left };
    let instance = left.apply(&bindings);
    let arguments = generalise_arguments(rng, &instance, &mut bindings);
    ([left, Tree::new(&instance.name, arguments)], bindings)
}

/// Puts variables for some arguments, or for sums of them. Equal parts share a variable.
fn generalise_arguments(rng: &mut Rng, term: &Tree, bindings: &mut Bindings) -> Vec<Tree> {
    let mut parts = term.arguments.clone();
    if matches!(&*term.name, "f" | "m") {
        rng.shuffle(&mut parts);
        while parts.len() > 4 || (parts.len() > 2 && rng.bool()) {
            let last = parts.split_off(parts.len() - 2);
            parts.insert(0, Tree::new(&term.name, last));
        }
    }
    let generalise = |part: Tree| {
        if rng.bool() {
            return Tree::new(&part.name, generalise_arguments(rng, &part, bindings));
        }
        let known = bindings.iter().find(|known| *known.1 == part).map(|known| known.0.clone());
        let name = known.unwrap_or_else(|| format!("V{}", bindings.len()));
        bindings.insert(name.clone(), part);
        Tree::leaf(&name)
    };
    parts.into_iter().map(generalise).collect()
}
