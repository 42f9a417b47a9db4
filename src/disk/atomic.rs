//! Writing a file so that a failure or a kill leaves the old one whole.

use crate::error::Error;
use crate::progress::Progress;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

const STANDARD_OUTPUT: &str = "-";
const MOST_LINKS_FOLLOWED: usize = 40;

static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
static HAS_TAKEN_STANDARD_OUTPUT: AtomicBool = AtomicBool::new(false);

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Ends the process, and leaves no draft behind.
pub fn abandon(exit_code: i32) -> ! {
    let drafts = drafts();
    for draft in drafts.iter() {
        let _ = fs::remove_file(draft);
    }
    std::process::exit(exit_code)
}

/// Whether a file has been written to `-`, so that nothing else may go there.
pub fn has_taken_standard_output() -> bool {
    HAS_TAKEN_STANDARD_OUTPUT.load(Ordering::Relaxed)
}

pub fn is_standard_output(path: &Path) -> bool {
    path == Path::new(STANDARD_OUTPUT) || descriptor(&followed(path)) == Some(1)
}

/// The one name of the file that [`write`] would make or replace. A stream or a device has none.
pub fn file_written(path: &Path) -> Option<PathBuf> {
    let target = followed(path);
    if path == Path::new(STANDARD_OUTPUT) || descriptor(&target).is_some() {
        return None;
    }
    match target.canonicalize() {
        Ok(old) => old.is_file().then_some(old),
        Err(_) => Some(folder_of(&target).canonicalize().ok()?.join(target.file_name()?)),
    }
}

/// Writes beside `path`, then renames over it. `-` is standard output.
pub fn write(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    write_while_wanted(path, &Progress::default(), fill)
}

/// As [`write`], but a cancel stops it and leaves the old file.
pub fn write_while_wanted(
    path: &Path,
    progress: &Progress,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let fill = |out: &mut dyn Write| fill(&mut WhileWanted { out, progress });
    write_whole(path, progress, fill).map_err(|error| progress.check().err().unwrap_or(error))
}

struct WhileWanted<'a> {
    out: &'a mut dyn Write,
    progress: &'a Progress,
}

impl Write for WhileWanted<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.progress.check().map_err(io::Error::other)?;
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

fn write_whole(
    path: &Path,
    progress: &Progress,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let is_dash = path == Path::new(STANDARD_OUTPUT);
    let target = followed(path);
    let written = match descriptor(&target) {
        number if is_dash || number == Some(1) => {
            HAS_TAKEN_STANDARD_OUTPUT.fetch_or(is_dash, Ordering::Relaxed);
            stream(&mut io::stdout(), fill)
        }
        Some(2) => stream(&mut io::stderr(), fill),
        // A pipe or a device has nothing to keep whole, and must not be renamed over.
        number if number.is_some() || fs::metadata(&target).is_ok_and(|old| !old.is_file()) => {
            fs::OpenOptions::new()
                .append(true)
                .open(&target)
                .and_then(|mut file| stream(&mut file, fill))
        }
        _ if target.is_file() => {
            return replace(&target, progress, fill).map_err(|cause| {
                Error::io("write", path, &cause).and("the old file is unchanged")
            });
        }
        _ => replace(&target, progress, fill),
    };
    written.map_err(|cause| Error::io("write", path, &cause))
}

/// A reader that has stopped listening, such as `head`, is no failure.
fn stream(
    out: &mut dyn Write,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    match fill(&mut out).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The number of the open stream that a path such as `/dev/fd/1` names. What lies behind it is not
/// ours to replace.
fn descriptor(path: &Path) -> Option<u32> {
    let folder = fs::canonicalize(folder_of(path)).ok()?;
    let lists_streams =
        folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"));
    if lists_streams { path.file_name()?.to_str()?.parse().ok() } else { None }
}

/// Where a symbolic link leads, even to a file not yet made. Renaming over the link would leave
/// that file stale.
fn followed(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 1..MOST_LINKS_FOLLOWED {
        match fs::read_link(&path) {
            Ok(target) if descriptor(&path).is_none() => path = folder_of(&path).join(target),
            _ => break,
        }
    }
    path
}

fn replace(
    target: &Path,
    progress: &Progress,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let old = fs::metadata(target).ok();
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    } else if target.is_symlink() {
        return Err(io::Error::other("its symbolic links run in a circle"));
    }
    let mut listed = drafts();
    // Created like any other file, so that it gets the user's usual permissions.
    let mut draft = tempfile::Builder::new()
        .prefix(".parkride-")
        .make_in(folder_of(target), |path| fs::File::create_new(path))?;
    let draft_path = draft.path().to_owned();
    listed.push(draft_path.clone());
    drop(listed);
    let finish = || {
        let mut out = BufWriter::new(draft.as_file_mut());
        fill(&mut out)?;
        out.into_inner()?.sync_all()?;
        if let Some(old) = &old {
            take_after(draft.as_file(), old)?;
        }
        progress.commit().map_err(io::Error::other)?;
        draft.persist(target)?;
        // This makes the new name outlast a power cut. Some systems cannot do it, and the file is
        // written all the same.
        let _ = fs::File::open(folder_of(target)).and_then(|folder| folder.sync_all());
        Ok(())
    };
    let outcome = finish();
    drafts().retain(|listed| *listed != draft_path);
    outcome
}

fn take_after(draft: &fs::File, old: &fs::Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away; others keep the group if they are in it.
        let _ = fchown(draft, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(draft, None, Some(old.gid())));
    }
    draft.set_permissions(old.permissions())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cancel_stops_the_writing_and_keeps_the_old_file_even_after_the_last_byte() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("city.ron");
        fs::write(&path, "old").unwrap();
        for cancelled_after in [3, 10] {
            let progress = Progress::default();
            let mut written = 0;
            let outcome = write_while_wanted(&path, &progress, |out| {
                while written < 10 {
                    out.write_all(b"new")?;
                    written += 1;
                    if written == cancelled_after {
                        progress.cancel();
                    }
                }
                Ok(())
            });
            assert_eq!(outcome.unwrap_err().kind(), crate::error::ErrorKind::Cancelled);
            assert_eq!(written, cancelled_after);
            assert_eq!(fs::read_to_string(&path).unwrap(), "old");
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        }
    }

    #[test]
    fn a_failure_in_mid_write_keeps_the_old_file_and_leaves_no_draft() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("city.ron");
        fs::write(&path, "old").unwrap();
        let error = write(&path, |out| {
            out.write_all(&[b'x'; 100_000])?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert!(error.unwrap_err().to_string().contains("the old file is unchanged"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
