//! `delsup completions`.

use clap::builder::PossibleValuesParser;
use clap::{Arg, Command};
use clap_complete::Shell;
use delsup_theories::Registry;

use super::output::Output;

#[derive(clap::Args)]
pub(super) struct Options {
    /// The shell that will load the script
    shell: Shell,
}

pub(super) fn run(options: &Options, command: Command, registry: &Registry) -> u8 {
    // Clap wants names that last as long as the process, which is about to end.
    let theories: Vec<&str> = registry.plugins().map(|it| &*it.name().to_owned().leak()).collect();
    let offer = |argument: Arg| match argument.get_long() {
        Some("theory") => argument.value_parser(PossibleValuesParser::new(&theories)),
        _ => argument,
    };
    let mut command = command.mut_subcommands(|subcommand| subcommand.mut_args(offer));
    // The generator panics if it cannot write, as to a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(options.shell, &mut command, program(), &mut script);
    let mut out = Output::default();
    out.write(String::from_utf8_lossy(&script));
    out.finish(0)
}

/// A binary with theories of its own has a name of its own.
fn program() -> String {
    let path = std::path::PathBuf::from(std::env::args_os().next().unwrap_or_default());
    path.file_stem().map_or_else(|| "delsup".to_owned(), |name| name.to_string_lossy().into_owned())
}
