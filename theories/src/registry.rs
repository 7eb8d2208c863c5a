//! Plugins by name.

use std::fmt;
use std::sync::OnceLock;

use delsup_core::Plugin;

use crate::UnknownName;

/// The theories that a prover can be asked for. The default is [`Registry::builtin`].
///
/// ```
/// let registry = delsup_theories::Registry::builtin();
/// assert_eq!(registry.get("fo-bind")?.name(), "fo-bind");
/// # Ok::<(), delsup_theories::UnknownName>(())
/// ```
#[derive(Clone)]
pub struct Registry {
    plugins: Vec<Plugin>,
    combinations: Combinations,
}

/// The combinations that have been asked for. The list only grows, so that each can be lent.
#[derive(Clone, Default)]
struct Combinations(OnceLock<Box<(Plugin, Combinations)>>);

impl Combinations {
    fn keep(&self, name: &str, combine: &dyn Fn() -> Plugin) -> &Plugin {
        let (plugin, rest) = &**self.0.get_or_init(|| Box::new((combine(), Self::default())));
        if plugin.name() == name { plugin } else { rest.keep(name, combine) }
    }
}

impl Registry {
    /// The theories that come with delsup.
    pub fn builtin() -> Self {
        let plugins = vec![
            Plugin::new(delsup_fo::Eager),
            Plugin::new(delsup_fo::Delayed),
            Plugin::new(delsup_fo::Fingerprint),
            Plugin::new(delsup_fo::Bind),
            Plugin::new(delsup_ho::Delayed::default()),
            Plugin::new(delsup_ac::Eager::default()),
            Plugin::new(delsup_ac::Delayed::default()),
            Plugin::new(crate::Comm),
            Plugin::new(crate::Assoc),
            Plugin::new(crate::Acu::default()),
            Plugin::new(crate::Chaining::default()),
        ];
        Self { plugins, combinations: Combinations::default() }
    }

    /// Adds a plugin. It replaces any other of its name, so a later built-in theory never hides it.
    #[must_use]
    pub fn register(mut self, plugin: Plugin) -> Self {
        match self.plugins.iter_mut().find(|known| known.name() == plugin.name()) {
            Some(known) => *known = plugin,
            None => self.plugins.push(plugin),
        }
        Self { combinations: Combinations::default(), ..self }
    }

    /// The plugin of this name. Names with `+` between them give their [combination](Plugin::combine).
    pub fn get(&self, name: &str) -> Result<&Plugin, UnknownName> {
        match (self.plugins().find(|plugin| plugin.name() == name), name.rsplit_once('+')) {
            (Some(plugin), _) => Ok(plugin),
            (None, Some((first, last))) => {
                let (first, last) = (self.get(first)?, self.get(last)?);
                Ok(self.combinations.keep(name, &|| first.combine(last)))
            }
            (None, None) => Err(UnknownName::new("theory", name, self.plugins().map(Plugin::name))),
        }
    }

    /// Every plugin, in the order of registration.
    pub fn plugins(&self) -> impl Iterator<Item = &Plugin> {
        self.plugins.iter()
    }
}

impl Default for Registry {
    fn default() -> Self {
        Self::builtin()
    }
}

impl fmt::Debug for Registry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.plugins().map(Plugin::name)).finish()
    }
}

#[test]
fn a_name_is_registered_once() {
    let again = Registry::builtin().register(Plugin::new(delsup_fo::Bind));
    assert_eq!(format!("{again:?}"), format!("{:?}", Registry::builtin()));
}
