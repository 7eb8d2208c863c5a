//! Plugins by name.

use std::fmt;
use std::path::Path;
use std::sync::OnceLock;

use delsup_core::Plugin;
use delsup_laws::{Laws, LawsError};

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
    made: Made,
}

/// The combinations and files that have been asked for. The list only grows, so that each can be lent.
#[derive(Clone, Default)]
struct Made(OnceLock<Box<(Plugin, Made)>>);

impl Made {
    fn find(&self, name: &str) -> Option<&Plugin> {
        let (plugin, rest) = &**self.0.get()?;
        if plugin.name() == name { Some(plugin) } else { rest.find(name) }
    }

    fn keep(&self, new: Plugin) -> &Plugin {
        let (plugin, rest) = &**self.0.get_or_init(|| Box::new((new.clone(), Self::default())));
        if plugin.name() == new.name() { plugin } else { rest.keep(new) }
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
            Plugin::new(delsup_ho::Eager::default()),
            Plugin::new(delsup_ac::Eager::default()),
            Plugin::new(delsup_ac::Delayed::default()),
            Plugin::new(delsup_ac::Group::default()),
            Plugin::new(delsup_ac::Ring::default()),
            Plugin::new(delsup_arith::Arith::default()),
            Plugin::new(delsup_arith::Axioms),
            Plugin::new(delsup_arith::Instances::default()),
            Plugin::new(delsup_arith::HigherOrder::default()),
            Plugin::new(crate::Comm),
            Plugin::new(crate::Assoc),
            Plugin::new(crate::Acu::default()),
            Plugin::new(crate::Chaining::default()),
        ];
        Self { plugins, made: Made::default() }
    }

    /// Adds a plugin. It replaces any other of its name, so a later built-in theory never hides it.
    #[must_use]
    pub fn register(mut self, plugin: Plugin) -> Self {
        match self.plugins.iter_mut().find(|known| known.name() == plugin.name()) {
            Some(known) => *known = plugin,
            None => self.plugins.push(plugin),
        }
        Self { made: Made::default(), ..self }
    }

    /// Adds the theory of each text of laws, under the name beside it. This undoes [`Plugin::sources`].
    pub fn restore<'a>(
        self,
        sources: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self, LawsError> {
        let mut sources = sources.into_iter();
        sources
            .try_fold(self, |all, (name, text)| Ok(all.register(Laws::parse(name, text)?.into())))
    }

    /// The plugin of this name. A name that ends in `.laws` is the path of a file of [`Laws`], which is
    /// read once. Names with `+` between them give their [combination](Plugin::combine).
    pub fn get(&self, name: &str) -> Result<&Plugin, UnknownName> {
        let registered = |name: &str| self.plugins().find(|plugin| plugin.name() == name);
        if let Some(plugin) = registered(name).or_else(|| self.made.find(name)) {
            return Ok(plugin);
        }
        // A path may have a `+` of its own.
        let is_file = |name: &str| name.ends_with(".laws") && Path::new(name).is_file();
        let splits = || name.match_indices('+').map(|(at, _)| (&name[..at], &name[at + 1..]));
        let split = splits().find(|(first, _)| registered(first).is_some() || is_file(first));
        match split.or_else(|| splits().next()).filter(|_| !is_file(name)) {
            Some((first, rest)) => Ok(self.made.keep(self.get(first)?.combine(self.get(rest)?))),
            None if name.ends_with(".laws") => {
                let laws = Laws::read(name).map_err(|it| UnknownName::of_file(name, it))?;
                Ok(self.made.keep(laws.into()))
            }
            None => Err(UnknownName::new("theory", name, self.plugins().map(Plugin::name))),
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
