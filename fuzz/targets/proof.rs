//! Reads and checks a proof. An input is a problem, a zero byte, and then the proof.

#![no_main]

use delsup_check::{Failure, Proof};
use delsup_tptp::Tree;
use libfuzzer_sys::{Corpus, fuzz_target};

/// Small enough that a step which uses all of it is not taken for a hang.
const BUDGET: u64 = 200_000;

fuzz_target!(|bytes: &[u8]| -> Corpus {
    let Some(zero) = bytes.iter().position(|&byte| byte == 0) else { return Corpus::Reject };
    let (problem, proof) = (&bytes[..zero], &bytes[zero + 1..]);
    if [problem, proof].into_iter().any(delsup_fuzz::might_escape) {
        return Corpus::Reject;
    }
    if let Err(failure) = check(problem, proof) {
        assert!(!failure.to_string().is_empty());
    }
    Corpus::Keep
});

fn check(problem: &[u8], proof: &[u8]) -> Result<(), Failure> {
    let proof = Proof::from_bytes("proof", proof)?.budget(BUDGET);
    for obligation in proof.obligations().unwrap_or_default() {
        let text = obligation.to_string();
        if let Err(error) = Tree::parse(&text) {
            panic!("{text}{error}");
        }
    }
    proof.check(&Tree::from_bytes("problem", problem, None)?).map(drop)
}
