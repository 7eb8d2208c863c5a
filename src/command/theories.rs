//! `delsup theories`.

use std::fmt;

use delsup_core::RuleInfo;
use delsup_theories::Registry;

use super::output::Output;

pub(super) fn run(registry: &Registry) -> u8 {
    let mut out = Output::default();
    out.write(fmt::from_fn(|f| list(f, registry)));
    out.finish(0)
}

fn list(f: &mut fmt::Formatter<'_>, registry: &Registry) -> fmt::Result {
    let mut simplifications: Vec<RuleInfo> = Vec::new();
    for plugin in registry.plugins() {
        writeln!(f, "{} ({})\n  {}", plugin.name(), plugin.completeness(), plugin.about())?;
        rules(f, &plugin.rules())?;
        for option in plugin.options() {
            writeln!(f, "    {option:?}  {}", option.about())?;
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
