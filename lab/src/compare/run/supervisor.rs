//! The process that watches one run.

use std::io::{self, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGHUP, SIGINT, SIGKILL, SIGTERM};

use super::answer::{Answer, each_line, quote};
use super::family::{self, Ended};
use super::{Dialect, Request};
use crate::compare::Run;
use crate::compare::record::{Verdict, microseconds};

const TICK: Duration = Duration::from_millis(50);
/// Time past the limit in which a prover may stop by itself and print its statistics.
const GRACE: f64 = 0.25;
/// How long to wait for killed processes, and for their pipes to close.
const PATIENCE: Duration = Duration::from_secs(10);

/// The body of the hidden subcommand `compare-run`, which a [`Runner`](super::Runner) starts.
///
/// It takes over the process: it reads a request from standard input, adopts and kills
/// descendants, and writes a result to standard output.
#[doc(hidden)]
pub fn supervise() -> io::Result<()> {
    let mut line = String::new();
    if io::stdin().read_line(&mut line)? == 0 {
        return Ok(());
    }
    let request: Request = serde_json::from_str(&line)?;
    let cancelled = Arc::new(AtomicBool::new(false));
    for signal in [SIGHUP, SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, Arc::clone(&cancelled))?;
    }
    let orphaned = Arc::clone(&cancelled);
    thread::spawn(move || {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        orphaned.store(true, SeqCst);
    });
    let reply = watch(&request, &cancelled).map_err(|error| error.to_string());
    if !cancelled.load(SeqCst) {
        // A runner that has gone wants no reply.
        let _ = writeln!(io::stdout(), "{}", serde_json::to_string(&reply)?);
    }
    Ok(())
}

enum Event {
    Answer(Answer, Instant),
    Complaint(String),
    Ended(Ended, Instant),
}

/// What has been seen of a run. Times are seconds from its start.
#[derive(Default)]
struct Seen {
    answer: Option<(Answer, f64)>,
    retracted: Option<String>,
    complaint: Option<String>,
    end: Option<(ExitStatus, f64)>,
    /// The status and the reason, if a limit ended it.
    halt: Option<(&'static str, &'static str)>,
    cpu_seconds: f64,
    peak_bytes: u64,
}

const OUT_OF_TIME: (&str, &str) = ("Timeout", "killed at the time limit");
const OUT_OF_MEMORY: (&str, &str) = ("MemoryOut", "killed at the memory limit");

fn watch(request: &Request, cancelled: &AtomicBool) -> io::Result<Run> {
    let mut command = Command::new(&request.program);
    command.args(&request.arguments).env("DELSUP_FILE", &request.file);
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let began = Instant::now();
    let mut child = match family::start(&mut command) {
        Err(error) if request.dialect == Dialect::Version => {
            return Ok(Run { reason: Some(error.to_string()), ..Run::default() });
        }
        started => started?,
    };
    let (sender, events) = mpsc::sync_channel(64);
    listen(child.stdout.take(), request.dialect, false, sender.clone());
    listen(child.stderr.take(), request.dialect, true, sender.clone());
    thread::spawn(move || {
        while let Some(ended) = family::reap() {
            let _ = sender.send(Event::Ended(ended, Instant::now()));
        }
    });

    let since = |moment: Instant| (moment - began).as_secs_f64();
    let (mut seen, mut tick, mut killed) = (Seen::default(), began + TICK, None);
    // The channel closes once both pipes have, and no child is left.
    while killed.is_none_or(|moment: Instant| moment.elapsed() < PATIENCE) {
        match events.recv_timeout(tick.saturating_duration_since(Instant::now())) {
            Ok(Event::Answer(answer, moment)) => seen.hear(answer, since(moment), request.dialect),
            Ok(Event::Complaint(line)) => seen.complaint = Some(line),
            Ok(Event::Ended(ended, moment)) => {
                seen.cpu_seconds += ended.cpu_seconds;
                seen.peak_bytes = seen.peak_bytes.max(ended.peak_bytes);
                if ended.id == child.id() {
                    seen.end = Some((ended.status, since(moment)));
                }
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        if Instant::now() >= tick {
            tick = Instant::now() + TICK;
            if killed.is_some() {
                family::kill_descendants();
            } else if seen.end.is_none() {
                seen.check_limits(request, since(Instant::now()));
            }
        }
        if killed.is_none() && (seen.end.is_some() || seen.halt.is_some() || cancelled.load(SeqCst))
        {
            family::kill_group(child.id());
            killed = Some(Instant::now());
        }
    }
    // A scheduler that cancels a job signals each process in turn. Our own signal gets time to
    // come, so that a cancelled run is not stored as a crash.
    if seen.was_signalled() && !cancelled.load(SeqCst) {
        thread::sleep(Duration::from_millis(500));
    }
    Ok(seen.conclude(request, since(Instant::now())))
}

fn listen(
    stream: Option<impl Read + Send + 'static>,
    dialect: Dialect,
    is_error: bool,
    sender: SyncSender<Event>,
) {
    let Some(stream) = stream else { return };
    thread::spawn(move || {
        let mut last = None;
        each_line(stream, |line| match Answer::read(line, dialect) {
            Some(answer) => drop(sender.send(Event::Answer(answer, Instant::now()))),
            None if is_error => last = quote(line).or(last.take()),
            None => {}
        });
        last.map(|line| sender.send(Event::Complaint(line)))
    });
}

impl Seen {
    /// A portfolio may give up many times before it answers, so the first definite status stands.
    fn hear(&mut self, answer: Answer, seconds: f64, dialect: Dialect) {
        let earlier = self.answer.as_ref().map(|(earlier, _)| Verdict::of(&earlier.status));
        match (earlier, Verdict::of(&answer.status)) {
            (Some(_), _) if dialect == Dialect::Version => {}
            (Some(Some(first)), Some(second)) if first != second => {
                self.retracted = Some(answer.status);
            }
            (Some(Some(_)), _) => {}
            _ => self.answer = Some((answer, seconds)),
        }
    }

    fn check_limits(&mut self, request: &Request, seconds: f64) {
        let resident = family::resident_bytes();
        self.peak_bytes = self.peak_bytes.max(resident);
        if resident > u64::from(request.limits.memory_mib) << 20 {
            self.halt = Some(OUT_OF_MEMORY);
        } else if seconds > request.limits.seconds + GRACE {
            self.halt = Some(OUT_OF_TIME);
        }
    }

    fn was_signalled(&self) -> bool {
        // A shell reports its child's signal as an exit code.
        let signal = self.end.and_then(|(end, _)| end.signal().or(end.code().map(|it| it - 128)));
        let reason = self.answer.as_ref().and_then(|(answer, _)| answer.reason.as_deref());
        self.halt.is_none()
            && (matches!(signal, Some(SIGHUP | SIGINT | SIGKILL | SIGTERM))
                || reason.is_some_and(|reason| reason.starts_with("interrupted")))
    }

    fn conclude(self, request: &Request, now: f64) -> Run {
        let limit = request.limits.seconds;
        let seconds = self.end.map_or(now, |(_, seconds)| seconds);
        let ending = self.end.map_or("no exit".to_owned(), |(status, _)| status.to_string());
        let ending = self.complaint.iter().fold(ending, |ending, line| format!("{ending}: {line}"));
        let mut run = Run {
            seconds: microseconds(seconds),
            cpu_seconds: microseconds(self.cpu_seconds),
            peak_mib: (self.peak_bytes as f64 / f64::from(1 << 20) * 10.0).round() / 10.0,
            ..Run::default()
        };
        let (answer, answered) = self.answer.unwrap_or_default();
        run.rules = answer.rules;
        let is_definite = Verdict::of(&answer.status).is_some();
        let has_failed = self.end.is_none_or(|(status, _)| !status.success());
        let (status, reason) = match (self.retracted, self.halt) {
            (Some(other), _) => ("Error", Some(format!("it said {} and {other}", answer.status))),
            _ if is_definite && answered > limit => {
                run.late = Some(answer.status.clone());
                ("Timeout", Some(format!("{} came after the time limit", answer.status)))
            }
            (_, halt) if is_definite => {
                if seconds > limit {
                    run.seconds = microseconds(answered);
                }
                let mishap = halt.map(|(_, reason)| reason.to_owned());
                (&*answer.status, mishap.or(has_failed.then_some(ending)))
            }
            (_, Some((status, reason))) => (status, Some(reason.to_owned())),
            _ if answer.status.is_empty() => {
                let status = if seconds >= limit { "Timeout" } else { "Error" };
                (status, Some(format!("no SZS status; {ending}")))
            }
            _ if request.dialect == Dialect::Version => {
                (&*answer.status, has_failed.then_some(ending))
            }
            _ => (&*answer.status, answer.reason),
        };
        Run { status: status.to_owned(), reason, ..run }
    }
}
