//! One strategy on one problem.

use std::time::{Duration, Instant};

use delsup_core::{Deadline, Plugin, Settings, Stop, Strategy};
use rustix::time::{ClockId, clock_gettime};
use serde::{Deserialize, Serialize};

use super::{Error, Sample};

/// Processor time is read only between given clauses. This many times the limit on the wall clock
/// stops a single one that takes long.
const PATIENCE: f64 = 2.0;
const MEMORY_BYTES: usize = 1 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Ending {
    Solved,
    /// More time would not help.
    GaveUp,
    Timeout,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Trial {
    pub(super) ending: Ending,
    /// Of the processor, so that other work on the machine matters little.
    pub(super) seconds: f64,
    /// Whether a given clause had a constraint.
    pub(super) constraints: bool,
}

impl Trial {
    pub(super) fn run(
        plugin: &Plugin,
        strategy: &Strategy,
        sample: &Sample,
        limit: f64,
    ) -> Result<Self, Error> {
        let began = processor_seconds();
        let mut settings = Settings::default();
        let patience = Duration::try_from_secs_f64(PATIENCE * limit).ok();
        settings.deadline = Deadline::new(patience.and_then(|it| Instant::now().checked_add(it)));
        settings.memory_limit = Some(MEMORY_BYTES);
        let Ok(mut search) = plugin.start(&sample.clauses, strategy, &settings) else {
            return Ok(Self { ending: Ending::GaveUp, seconds: 0.0, constraints: false });
        };
        let (mut read_at, mut constraints) = (Instant::now(), false);
        let stop = loop {
            if let Some(stop) = search.step() {
                break stop;
            }
            constraints |= search.given().is_some_and(|it| it.iter().any(|it| it.constraint));
            if read_at.elapsed() > Duration::from_millis(1) {
                read_at = Instant::now();
                if processor_seconds() - began > limit {
                    break Stop::OutOfTime;
                }
            }
        };
        let seconds = ((processor_seconds() - began) * 1e4).ceil() / 1e4;
        Ok(match stop {
            Stop::Refuted | Stop::Saturated => {
                if sample.is_satisfiable == Some(stop == Stop::Refuted) {
                    let slice = format!("{} {strategy}", plugin.name());
                    return Err(Error::Contradiction { problem: sample.name.clone(), slice });
                }
                Self { ending: Ending::Solved, seconds, constraints }
            }
            Stop::OutOfTime => Self { ending: Ending::Timeout, seconds: limit, constraints },
            _ => Self { ending: Ending::GaveUp, seconds, constraints },
        })
    }

    /// Whether a trial with this limit would tell nothing new.
    pub(super) fn settles(self, limit: f64) -> bool {
        self.ending != Ending::Timeout || self.seconds >= limit
    }

    pub(super) fn solved_in(self) -> Option<f64> {
        (self.ending == Ending::Solved).then_some(self.seconds)
    }
}

fn processor_seconds() -> f64 {
    let time = clock_gettime(ClockId::ThreadCPUTime);
    time.tv_sec as f64 + time.tv_nsec as f64 * 1e-9
}
