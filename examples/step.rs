//! Steps the given-clause loop by hand, and prints the clause sets as they change.
//!
//! `cargo run --example step -- examples/example-1.p fo-delayed`

use delsup::{Problem, Prover};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let problem = match arguments.next() {
        Some(file) => Problem::read(file, None)?,
        None => Problem::parse(include_str!("example-1.p"))?,
    };
    let theory = arguments.next().unwrap_or_else(|| "fo-delayed".to_owned());
    let mut search = Prover::new().theory(&theory).simplify(false).start(&problem)?;

    let stop = loop {
        if let Some(stop) = search.step() {
            break stop;
        }
        let passive = search.passive();
        let terms = search.terms();
        if let Some(given) = search.given() {
            println!("given      {}", terms.show_clause(given));
        }
        search.active().for_each(|clause| println!("  active   {}", terms.show_clause(clause)));
        passive.iter().for_each(|clause| println!("  passive  {}", terms.show_clause(clause)));
    };
    println!("{stop:?}");
    if let Some(proof) = search.proof() {
        println!("{}", proof.text());
    }
    Ok(())
}
