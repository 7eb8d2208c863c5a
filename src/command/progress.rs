//! One live line on standard error, for a long run on a terminal.

use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use delsup_core::Progress;
use indicatif::{HumanCount, ProgressBar, ProgressStyle};

/// A shorter run shows nothing.
const QUIET: Duration = Duration::from_millis(500);

pub(super) struct Meter {
    reports: Receiver<Progress>,
    latest: Option<Progress>,
    line: Option<ProgressBar>,
}

impl Meter {
    /// A meter and the way to feed it, if standard error is a terminal.
    pub(super) fn on_terminal() -> Option<(Self, Sender<Progress>)> {
        let (sender, reports) = mpsc::channel();
        stderr().is_terminal().then_some((Self { reports, latest: None, line: None }, sender))
    }

    pub(super) fn show(&mut self, elapsed: Duration, resident: Option<usize>) {
        self.latest = self.reports.try_iter().last().or(self.latest.take());
        // Until the search starts, the user may still be typing the problem.
        let Some(progress) = self.latest.as_ref().filter(|_| elapsed >= QUIET) else { return };
        let line = self.line.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
            ProgressBar::no_length().with_style(style)
        });
        line.set_message(format!(
            "{:.1} s  {} slice {}  {} given  {} active  {} passive{}",
            elapsed.as_secs_f64(),
            progress.theory,
            progress.slice + 1,
            HumanCount(progress.statistics.given),
            HumanCount(progress.active as u64),
            HumanCount(progress.passive as u64),
            resident.map_or_else(String::new, |bytes| format!("  {} MiB", bytes >> 20)),
        ));
    }

    pub(super) fn clear(&mut self) {
        self.reports.try_iter().for_each(drop);
        self.latest = None;
        if let Some(line) = self.line.take() {
            line.finish_and_clear();
        }
    }
}
