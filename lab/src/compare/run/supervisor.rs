//! The process that watches one run after another.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender, TryRecvError};
use std::thread;
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

use super::answer::{Answer, each_line, quote};
use super::family::{self, Ended};
use super::seen::Seen;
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
    for line in requests {
        let reply = watch(&serde_json::from_str(&line)?, &cancelled)
            .unwrap_or_else(|error| Reply { run: Err(error.to_string()), is_clean: false });
        if cancelled.load(SeqCst)
            || writeln!(io::stdout(), "{}", serde_json::to_string(&reply)?).is_err()
        {
            break;
        }
    }
    Ok(())
}

enum Event {
    Answer(Answer, Instant),
    Complaint(String),
    Ended(Ended, Instant),
}

fn watch(request: &Request, cancelled: &AtomicBool) -> io::Result<Reply> {
    let mut command = Command::new(&request.program);
    command.args(&request.arguments).env("DELSUP_FILE", &request.file);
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
    let is_clean = matches!(events.try_recv(), Err(TryRecvError::Disconnected));
    Ok(Reply { run: Ok(seen.conclude(request, since(Instant::now()))), is_clean })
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
