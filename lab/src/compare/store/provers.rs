//! Which provers and limits a folder takes.

use super::Store;
use super::lines::Settings;
use crate::compare::{Entrant, Error, Identity, Limits};

impl Store {
    pub(in crate::compare) fn prover(&self, name: &str) -> Result<&Identity, Error> {
        self.provers.iter().find(|prover| prover.name == name).ok_or_else(|| {
            let known: Vec<_> = self.provers.iter().map(|prover| &*prover.name).collect();
            Error::Input(format!(
                "{} has no prover `{name}`; it has {}",
                self.path.display(),
                known.join(", ")
            ))
        })
    }

    /// Records the settings of the runs to come, unless they differ from the stored ones.
    pub fn enter(&mut self, limits: Limits, entrants: &[Entrant]) -> Result<(), Error> {
        self.admit(limits, &entrants.iter().map(|it| it.identity().clone()).collect::<Vec<_>>())
    }

    /// Fails where [`enter`](Self::enter) would, and records nothing.
    pub fn could_enter(&self, limits: Limits, entrants: &[Entrant]) -> Result<(), Error> {
        self.joining(limits, entrants.iter().map(Entrant::identity)).map(drop)
    }

    pub(super) fn admit(&mut self, limits: Limits, provers: &[Identity]) -> Result<(), Error> {
        let mut settings = Settings::new(limits);
        settings.provers = self.joining(limits, provers)?;
        if !settings.provers.is_empty() {
            self.write(&settings)?;
            self.limits = Some(limits);
        }
        for prover in settings.provers {
            match self.provers.iter_mut().find(|known| known.name == prover.name) {
                Some(known) => *known = prover,
                None => self.provers.push(prover),
            }
        }
        Ok(())
    }

    /// Those that are new, or of whose build more is known now.
    fn joining<'a>(
        &self,
        limits: Limits,
        provers: impl IntoIterator<Item = &'a Identity>,
    ) -> Result<Vec<Identity>, Error> {
        let describe = |it: Limits| {
            let cpu = it.cpu_seconds.map_or("none".to_owned(), |seconds| format!("{seconds} s"));
            [
                ("time", format!("{} s", it.seconds)),
                ("memory", format!("{} MiB", it.memory_mib)),
                ("CPU", cpu),
            ]
        };
        let mut both = self.limits.into_iter().flat_map(describe).zip(describe(limits));
        if let Some(((kind, stored), (_, wanted))) = both.find(|(stored, wanted)| stored != wanted)
        {
            return self.refuse(format!("its {kind} limit is {stored}, not {wanted}"));
        }
        let mut joining = Vec::new();
        for prover @ Identity { name, command, .. } in provers {
            let drop = "`--drop` takes the stored one out";
            match joining.iter().chain(&self.provers).find(|known| known.name == *name) {
                Some(Identity { command: stored, .. }) if stored != command => {
                    return self
                        .refuse(format!("its `{name}` is `{stored}`, not `{command}`; {drop}"));
                }
                Some(known) if known.laws != prover.laws => {
                    let both = known.laws.keys().chain(prover.laws.keys());
                    let file = { both }.find(|&it| known.laws.get(it) != prover.laws.get(it));
                    let file = file.map_or("", String::as_str);
                    return self.refuse(format!("its `{name}` had other laws in {file}"));
                }
                Some(known) if extends(&prover.build, &known.build) => joining.push(prover.clone()),
                Some(known) if self.any_build || known.build == prover.build => {}
                Some(known) if extends(&known.build, &prover.build) => {}
                Some(_) => {
                    return self.refuse(format!(
                        "its `{name}` is another build, or has another schedule file; \
                        `--any-build` accepts that, and {drop}"
                    ));
                }
                None => joining.push(prover.clone()),
            }
        }
        Ok(joining)
    }
}

/// Whether a build is the other, with further files. Version 1 knew only a command's first program.
fn extends(longer: &str, shorter: &str) -> bool {
    let rest = longer.strip_prefix(shorter).filter(|rest| !rest.is_empty());
    rest.is_some_and(|rest| shorter.is_empty() || rest.starts_with('+'))
}
