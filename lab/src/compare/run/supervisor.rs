//! The process that watches one run after another.

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender, TryRecvError};
use std::time::{Duration, Instant};
use std::{fs, thread};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

use super::answer::{Answer, quote};
use super::family::{self, Ended, Family};
use super::seen::Seen;
use super::stream::each_line;
use super::{Dialect, Reply, Request};
use crate::compare::Run;

const TICK: Duration = Duration::from_millis(50);
/// How long to wait for killed processes, and for their pipes to close.
const PATIENCE: Duration = Duration::from_secs(10);

/// The body of the hidden subcommand `compare-run`, which a [`Runner`](super::Runner) starts.
///
/// It takes over the process: it reads requests from standard input, adopts and kills
/// descendants, and writes results to standard output.
#[doc(hidden)]
pub fn supervise() -> io::Result<()> {
    let cancelled = Arc::new(AtomicBool::new(false));
    for signal in [SIGHUP, SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, Arc::clone(&cancelled))?;
    }
    let (orphaned, (sender, requests)) = (Arc::clone(&cancelled), mpsc::channel());
    thread::spawn(move || {
        let _ = io::stdin().lines().map_while(Result::ok).try_for_each(|line| sender.send(line));
        orphaned.store(true, SeqCst);
    });
    let mut scratch = None;
    for line in requests {
        let request: Request = serde_json::from_str(&line)?;
        let reply = watch(&request, &cancelled)
            .unwrap_or_else(|error| Reply { run: Err(error.to_string()), is_clean: false });
        // After an unclean run the runner goes on, with another supervisor and the same folder.
        scratch = request.scratch.filter(|_| reply.is_clean || cancelled.load(SeqCst));
        if cancelled.load(SeqCst)
            || writeln!(io::stdout(), "{}", serde_json::to_string(&reply)?).is_err()
        {
            break;
        }
    }
    let _ = scratch.map(fs::remove_dir_all);
    Ok(())
}

enum Event {
    Answer(Answer, Instant),
    Complaint(String),
    Ended(Ended, Instant),
    /// Its output cannot be kept.
    Fault(io::Error),
}

fn watch(request: &Request, cancelled: &AtomicBool) -> io::Result<Reply> {
    let mut command = Command::new(&request.program);
    command.args(&request.arguments).env("DELSUP_FILE", &request.file);
    command.envs(request.library.iter().map(|library| ("TPTP", library)));
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let began = Instant::now();
    let mut child = match family::start(&mut command) {
        Err(error) if request.dialect == Dialect::Version => {
            let run = Run { reason: Some(error.to_string()), ..Run::default() };
            return Ok(Reply { run: Ok(run), is_clean: true });
        }
        started => started?,
    };
    let (sender, events) = mpsc::sync_channel(64);
    let kept = |ending| request.output.as_ref().map(|stem| stem.with_added_extension(ending));
    listen(child.stdout.take(), request.dialect, kept("out"), false, sender.clone());
    listen(child.stderr.take(), request.dialect, kept("err"), true, sender.clone());
    thread::spawn(move || {
        while let Some(ended) = family::reap() {
            let _ = sender.send(Event::Ended(ended, Instant::now()));
        }
    });

    let since = |moment: Instant| (moment - began).as_secs_f64();
    let (mut seen, mut tick, mut killed) = (Seen::default(), began + TICK, None);
    let (mut family, mut fault) = (Family::of(child.id()), None);
    // The channel closes once both pipes have, and no child is left.
    while killed.is_none_or(|moment: Instant| moment.elapsed() < PATIENCE) {
        match events.recv_timeout(tick.saturating_duration_since(Instant::now())) {
            Ok(Event::Answer(answer, moment)) => seen.hear(answer, since(moment), request.dialect),
            Ok(Event::Complaint(line)) => seen.complaint = Some(line),
            Ok(Event::Ended(ended, moment)) => {
                seen.bury(&ended, (ended.id == child.id()).then(|| since(moment)));
            }
            Ok(Event::Fault(error)) => fault = Some(error),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        if Instant::now() >= tick {
            if killed.is_some() {
                family.kill(None);
            } else if seen.end.is_none() {
                seen.look(&mut family, request.limits, since(Instant::now()));
            }
            tick = Instant::now() + TICK;
        }
        let is_over = seen.end.is_some() || seen.halt.is_some() || fault.is_some();
        if killed.is_none() && (is_over || cancelled.load(SeqCst)) {
            family.kill(Some(child.id()));
            killed = Some(Instant::now());
        }
    }
    fault.map_or(Ok(()), Err)?;
    // A scheduler that cancels a job signals each process in turn. Our own signal gets time to
    // come, so that a cancelled run is not stored as a crash.
    if seen.was_signalled() && !cancelled.load(SeqCst) {
        thread::sleep(Duration::from_millis(500));
    }
    let is_clean = matches!(events.try_recv(), Err(TryRecvError::Disconnected));
    Ok(Reply { run: Ok(seen.conclude(request, since(Instant::now()))), is_clean })
}

fn listen(
    stream: Option<impl Read + Send + 'static>,
    dialect: Dialect,
    keep: Option<PathBuf>,
    is_error: bool,
    sender: SyncSender<Event>,
) {
    let Some(stream) = stream else { return };
    thread::spawn(move || {
        let mut last = None;
        let read = each_line(stream, dialect, keep, |line| match Answer::read(line, dialect) {
            Some(answer) => drop(sender.send(Event::Answer(answer, Instant::now()))),
            None if is_error => last = quote(line).or(last.take()),
            None => {}
        });
        let events = last.map(Event::Complaint).into_iter().chain(read.err().map(Event::Fault));
        events.for_each(|event| drop(sender.send(event)));
    });
}
