//! A file that one process at a time appends to.
//!
//! The lock is the system's. Where the file system has none, as on some NFS and Lustre mounts, a
//! second file stands in for it.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use rustix::io::Errno;
use rustix::process::{Pid, test_kill_process};

/// The holder of a stand-in touches it this often.
const HEARTBEAT: Duration = Duration::from_secs(5);
/// One that is left untouched for this long belongs to a process that has died on another machine.
const ABANDONED: Duration = Duration::from_secs(90);

#[derive(Debug)]
pub(crate) struct Journal {
    path: PathBuf,
    file: File,
    stand_in: Option<StandIn>,
}

impl Journal {
    /// Opens or creates it. If another process still has it after `patience`, the error is
    /// [`ErrorKind::WouldBlock`], and says what is known of that process.
    pub(crate) fn open(path: &Path, patience: Duration) -> io::Result<Self> {
        let (began, mut replacements) = (Instant::now(), 0);
        loop {
            match Self::try_open(path) {
                Err(error) if is_held(&error) && began.elapsed() < patience => {
                    thread::sleep(Duration::from_millis(20));
                }
                // The last holder may have replaced or deleted the file. If it always seems so, the file
                // system does not number its files.
                Ok(journal) if !is_at(&journal.file, path) && replacements < 100 => {
                    replacements += 1
                }
                done => return done,
            }
        }
    }

    fn try_open(path: &Path) -> io::Result<Self> {
        let file = File::options().read(true).append(true).create(true).open(path)?;
        let stand_in = match file.try_lock() {
            Ok(()) => None,
            Err(TryLockError::WouldBlock) => return Err(held("it is locked".to_owned())),
            Err(TryLockError::Error(error)) if lacks_locks(&error) => {
                Some(StandIn::take(path.with_added_extension("lock"))?)
            }
            Err(TryLockError::Error(error)) => {
                return Err(io::Error::other(format!("its lock failed: {error}")));
            }
        };
        Ok(Self { path: path.to_owned(), file, stand_in })
    }

    /// For a child to write to. The child shares the system's lock.
    pub(crate) fn share(&self) -> io::Result<File> {
        self.file.try_clone()
    }

    pub(crate) fn read(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.file.rewind()?;
        self.file.read_to_end(&mut bytes).map(|_| bytes)
    }

    /// One call of `write`, with no buffer: what has returned survives a kill.
    pub(crate) fn append(&mut self, text: &str) -> io::Result<()> {
        self.confirm()?;
        self.file.write_all(text.as_bytes())
    }

    /// Changes its content from `old` to `new`. A kill leaves one or the other.
    pub(crate) fn rewrite(&mut self, old: &[u8], new: &str) -> io::Result<()> {
        self.confirm()?;
        if old.starts_with(new.as_bytes()) {
            return self.file.set_len(new.len() as u64);
        }
        let path = fs::canonicalize(&self.path)?;
        let draft = path.with_added_extension("new");
        let mut file = File::options().read(true).append(true).create(true).open(&draft)?;
        if self.stand_in.is_none() {
            file.try_lock()?;
        }
        file.set_len(0)?;
        file.set_permissions(self.file.metadata()?.permissions())?;
        file.write_all(new.as_bytes())?;
        file.sync_data()?;
        fs::rename(draft, path)?;
        self.file = file;
        Ok(())
    }

    pub(crate) fn sync(&self) -> io::Result<()> {
        self.file.sync_data()
    }

    pub(crate) fn delete(self) -> io::Result<()> {
        fs::remove_file(&self.path)
    }

    /// A process that was suspended for long may have lost its stand-in to another.
    fn confirm(&self) -> io::Result<()> {
        match &self.stand_in {
            Some(StandIn { file, path, .. }) if !is_at(file, path) => {
                Err(io::Error::other(format!("another process has taken {}", path.display())))
            }
            _ => Ok(()),
        }
    }
}

pub(crate) fn is_held(error: &io::Error) -> bool {
    error.kind() == ErrorKind::WouldBlock
}

fn held(evidence: String) -> io::Error {
    io::Error::new(ErrorKind::WouldBlock, evidence)
}

fn lacks_locks(error: &io::Error) -> bool {
    let known = [Errno::NOLCK, Errno::NOSYS, Errno::NOTSUP, Errno::OPNOTSUPP];
    error.kind() == ErrorKind::Unsupported
        || Errno::from_io_error(error).is_some_and(|it| known.contains(&it))
}

fn is_at(file: &File, path: &Path) -> bool {
    let place = |it: io::Result<fs::Metadata>| it.ok().map(|it| (it.dev(), it.ino()));
    place(file.metadata()) == place(fs::metadata(path))
}

pub(crate) fn host() -> String {
    rustix::system::uname().nodename().to_string_lossy().into_owned()
}

/// A file that exists while its maker holds the lock. It says `process ID on HOST`.
#[derive(Debug)]
struct StandIn {
    path: PathBuf,
    file: File,
    /// Dropping it ends the heartbeat.
    _beating: Sender<()>,
}

impl StandIn {
    fn take(path: PathBuf) -> io::Result<Self> {
        let mut file = loop {
            match File::create_new(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                made => break made?,
            }
            match Self::holder(&path) {
                Ok(Some(holder)) => return Err(held(format!("{} names {holder}", path.display()))),
                Ok(None) => fs::remove_file(&path),
                Err(error) => Err(error),
            }
            .or_else(|error| {
                if error.kind() == ErrorKind::NotFound { Ok(()) } else { Err(error) }
            })?;
        };
        file.write_all(format!("process {} on {}", std::process::id(), host()).as_bytes())?;
        let ((_beating, ended), touched) = (mpsc::channel(), file.try_clone()?);
        thread::Builder::new().spawn(move || {
            while ended.recv_timeout(HEARTBEAT) == Err(RecvTimeoutError::Timeout) {
                let _ = touched.set_modified(SystemTime::now());
            }
        })?;
        Ok(Self { path, file, _beating })
    }

    /// Who has it, unless that process is known to have ended.
    fn holder(path: &Path) -> io::Result<Option<String>> {
        let text = String::from_utf8_lossy(&fs::read(path)?).replace(char::is_control, " ");
        let age = fs::metadata(path)?.modified()?.elapsed().unwrap_or_default();
        let id = text
            .strip_prefix("process ")
            .and_then(|it| it.strip_suffix(&*format!(" on {}", host())));
        let id = id.and_then(|it| it.parse().ok()).filter(|&it| it > 0).and_then(Pid::from_raw);
        let has_ended = match id {
            Some(id) if test_kill_process(id) == Err(Errno::SRCH) => true,
            // Its maker was killed before it could write.
            _ if text.is_empty() => age > Duration::from_secs(1),
            _ => age > ABANDONED,
        };
        Ok((!has_ended).then_some(text))
    }
}

impl Drop for StandIn {
    fn drop(&mut self) {
        if is_at(&self.file, &self.path) {
            let _ = fs::remove_file(&self.path);
        }
    }
}

#[test]
fn a_stand_in_of_another_machine_holds_until_it_is_abandoned() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lock");
    fs::write(&path, "process 1 on elsewhere").unwrap();
    let refusal = StandIn::take(path.clone()).unwrap_err();
    assert!(is_held(&refusal) && refusal.to_string().ends_with("process 1 on elsewhere"));
    File::open(&path).unwrap().set_modified(SystemTime::now() - 2 * ABANDONED).unwrap();
    let stand_in = Some(StandIn::take(path.clone()).unwrap());
    let journal = Journal::open(&folder.path().join("journal"), Duration::ZERO).unwrap();
    let mut journal = Journal { stand_in, ..journal };
    journal.append("one").unwrap();
    fs::remove_file(&path).unwrap();
    assert!(journal.append("two").unwrap_err().to_string().contains("has taken"));
}
