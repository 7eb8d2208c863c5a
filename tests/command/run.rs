//! Runs the command, and reads what it printed.

use std::io::Write;
use std::process::{Child, Command, Stdio};

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_delsup");
pub(crate) const EXAMPLE: &str = "examples/example-1.p";
pub(crate) const ENDLESS: &str = include_str!("../cases/endless.p");

#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) code: Option<i32>,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Run {
    pub(crate) fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }

    /// The status, once it is checked that there is one status line and that it comes first.
    #[track_caller]
    pub(crate) fn status(&self) -> &str {
        assert_eq!(self.out.matches("SZS status").count(), 1, "{self:#?}");
        let rest = self.out.strip_prefix("% SZS status ").expect("the status comes first");
        rest.split(' ').next().unwrap()
    }

    #[track_caller]
    pub(crate) fn ends(&self, status: &str, code: i32) -> &Self {
        assert_eq!((self.status(), self.code), (status, Some(code)), "{self:#?}");
        self
    }

    #[track_caller]
    pub(crate) fn prints(&self, text: &str) -> &Self {
        assert!(self.out.contains(text), "no `{text}` in {self:#?}");
        self
    }

    #[track_caller]
    pub(crate) fn complains(&self, text: &str) -> &Self {
        assert!(self.err.contains(text), "no `{text}` in {self:#?}");
        self
    }
}

/// A program with all three streams piped, in the project's folder.
pub(crate) fn piped(program: &str) -> Command {
    let mut command = Command::new(program);
    command.current_dir(env!("CARGO_MANIFEST_DIR")).env_remove("TPTP").env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Starts a command and gives it all of its standard input.
pub(crate) fn feed(command: &mut Command, input: &str) -> Child {
    let mut child = command.spawn().unwrap();
    // It may end before it reads.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

pub(crate) fn delsup(arguments: &[&str]) -> Run {
    delsup_on("", arguments)
}

pub(crate) fn delsup_on(input: &str, arguments: &[&str]) -> Run {
    Run::of(feed(piped(BINARY).args(arguments), input))
}

/// Writes past the harness's capture, so that the skip is seen.
pub(crate) fn skip(variable: &str, what: &str) {
    assert!(
        std::env::var_os(variable).is_none(),
        "{variable} is set, so this may not be skipped: {what}"
    );
    std::io::stderr().write_all(format!("skipped: {what}\n").as_bytes()).unwrap();
}
