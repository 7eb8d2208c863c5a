//! A binary with theories of its own gets the whole command, and survives their faults.
//!
//! This file is that binary when `AS_COMMAND` is set, and otherwise its test.

use std::process::{Command, ExitCode};

use delsup::{Declined, Plugin, Registry, Rule, Setup, Term, UnificationTheory, Unifier, fo};

const AS_COMMAND: &str = "DELSUP_TEST_AS_COMMAND";

/// Standard superposition, with the fault that its name says.
#[derive(Clone)]
struct Outsider(&'static str);

impl UnificationTheory for Outsider {
    fn name(&self) -> &str {
        self.0
    }

    fn prepare(&mut self, _: &mut Setup<'_>) -> Result<(), Declined> {
        if self.0 == "declines" { Err(Declined::new("it has no AC symbol")) } else { Ok(()) }
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        match self.0 {
            "panics" => panic!("a fault in the plugin"),
            "unsound" => fo::Eager.unify(unifier, left, left),
            "aborts" => std::process::abort(),
            "hangs" => std::thread::sleep(std::time::Duration::MAX),
            _ => fo::Eager.unify(unifier, left, right),
        }
    }

    fn rules(&self) -> Vec<Rule> {
        fo::Eager.rules()
    }
}

fn main() -> ExitCode {
    if std::env::var_os(AS_COMMAND).is_some() {
        let plugins = ["works", "declines", "panics", "aborts", "hangs", "unsound"]
            .map(Outsider)
            .map(Plugin::new);
        return delsup::main(plugins.into_iter().fold(Registry::builtin(), Registry::register));
    }
    // Runners such as nextest ask for the list of tests first.
    if std::env::args().any(|argument| argument == "--list") {
        if std::env::args().all(|argument| argument != "--ignored") {
            println!("outside: test");
        }
        return ExitCode::SUCCESS;
    }

    let refutable = "--simplify off examples/example-1.p --theory";
    expect("theories", 0, &["fo-eager (complete)", "works (incomplete)"]);
    expect(&format!("{refutable} works"), 0, &["status Unsatisfiable", "inference(sup,"]);
    expect("tests/cases/fo/occurs-check.p --theory works", 1, &["status GaveUp"]);
    expect(&format!("{refutable} wroks"), 2, &["status InputError", "`works`?"]);
    expect(&format!("{refutable} declines"), 2, &["status Inappropriate", "no AC symbol"]);
    expect(&format!("{refutable} panics"), 3, &["status Error", "in the plugin", "please report"]);
    expect(&format!("{refutable} hangs -t 0.2"), 1, &["status Timeout"]);
    let satisfiable = "tests/cases/fo/occurs-check.p --simplify off --theory unsound";
    expect(satisfiable, 0, &["status Unsatisfiable"]);
    expect(&format!("{satisfiable} --check"), 3, &["status Error", "step `", "does not follow"]);
    if cfg!(unix) {
        expect(&format!("{refutable} aborts"), 3, &["status Error", "please report"]);
    }
    ExitCode::SUCCESS
}

#[track_caller]
fn expect(arguments: &str, code: i32, parts: &[&str]) {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.env(AS_COMMAND, "1").current_dir(env!("CARGO_MANIFEST_DIR"));
    let output = command.args(arguments.split(' ')).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(code), "{text}");
    assert!(text.matches("SZS status").count() <= 1, "{text}");
    assert!(parts.iter().all(|part| text.contains(part)), "{text}");
}
