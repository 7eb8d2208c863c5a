//! Records the first 10,000 given clauses of a search, writes their page, and says what that cost.
//!
//! `cargo run --release --example explore -- THEORY PROBLEM PAGE.html`

use std::error::Error;
use std::path::PathBuf;
use std::time::Instant;

use delsup::explore::Explorer;
use delsup::{Outcome, Problem, Prover, Search, Status};

#[global_allocator]
static ALLOCATOR: delsup::Allocator = delsup::Allocator;

const GIVEN: usize = 10_000;

fn advance(search: &mut Search) -> Result<(), String> {
    match (0..GIVEN).find_map(|_| search.step()) {
        Some(stop) => Err(format!("the search ends before {GIVEN} given clauses: {stop:?}")),
        None => Ok(()),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let [theory, file, page] = &std::env::args().skip(1).collect::<Vec<_>>()[..] else {
        return Err("expected a theory, a problem and a file for the page".into());
    };
    let problem = Problem::read(file, std::env::var_os("TPTP").map(PathBuf::from).as_deref())?;
    let prover = Prover::new().theory(theory);

    let (mut search, began) = (prover.start(&problem)?, Instant::now());
    advance(&mut search)?;
    let plain = began.elapsed().as_secs_f64();

    search = prover.start(&problem)?;
    let (explorer, began) = (Explorer::default(), Instant::now());
    let end = explorer.record(&mut search);
    advance(&mut search)?;
    end(&mut search);
    let outcome = Outcome::unanswered(Status::GaveUp, "it was stopped");
    std::fs::write(page, explorer.page(problem.name(), &outcome))?;
    let recorded = began.elapsed().as_secs_f64();

    println!("{plain:.3} s plain, {recorded:.3} s with the page: {:.2} times", recorded / plain);
    Ok(())
}
