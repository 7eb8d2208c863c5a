//! `delsup theories`.

use std::fmt;
use std::path::PathBuf;

use delsup_core::{Plugin, RuleInfo, Status};
use delsup_laws::Laws;
use delsup_theories::Registry;

use super::output::{self, Output};
use super::report;

#[derive(clap::Args)]
pub(super) struct Options {
    /// A file of laws, to see its rewrite rules and whether it has finitely many variants
    file: Option<PathBuf>,
}

pub(super) fn run(options: &Options, registry: &Registry) -> u8 {
    let mut out = Output::default();
    match options.file.as_deref().map(Laws::read) {
        None => out.write(fmt::from_fn(|f| list(f, registry))),
        Some(Ok(laws)) => {
            let plugin = Plugin::new(laws.clone());
            out.write(format_args!(
                "{} ({})\n{}",
                plugin.name(),
                plugin.completeness(),
                laws.report()
            ));
            out.write(format_args!(
                "  inferences:\n{}",
                fmt::from_fn(|f| rules(f, &plugin.rules()))
            ));
        }
        Some(Err(refusal)) => {
            output::error(refusal);
            return report::exit_code(Status::InputError);
        }
    }
    out.finish(0)
}

fn list(f: &mut fmt::Formatter<'_>, registry: &Registry) -> fmt::Result {
    let mut simplifications: Vec<RuleInfo> = Vec::new();
    for plugin in registry.plugins() {
        writeln!(f, "{} ({})\n  {}", plugin.name(), plugin.completeness(), plugin.about())?;
        rules(f, &plugin.rules())?;
        for option in plugin.options() {
            let mark = if option.is_incomplete() { " (incomplete)" } else { "" };
            writeln!(f, "    {option:?}  {}{mark}", option.about())?;
        }
        writeln!(f)?;
        for rule in plugin.simplifications() {
            if simplifications.iter().all(|known| known.name != rule.name) {
                simplifications.push(rule);
            }
        }
    }
    writeln!(f, "simplifications")?;
    rules(f, &simplifications)
}

fn rules(f: &mut fmt::Formatter<'_>, rules: &[RuleInfo]) -> fmt::Result {
    let width = rules.iter().map(|rule| rule.name.len()).max().unwrap_or(0);
    rules.iter().try_for_each(|rule| writeln!(f, "    {:width$}  {}", rule.name, rule.about))
}
