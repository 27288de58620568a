//! Real files.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::foundation::host::{Access, OpenFile};

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

impl OpenFile for File {
    fn resize(&mut self, length: u64) -> io::Result<()> {
        self.set_len(length)
    }

    fn sync(&mut self) -> io::Result<()> {
        // A pipe or a terminal has no disk behind it.
        if self.metadata()?.is_file() { self.sync_all() } else { Ok(()) }
    }
}

pub fn open(path: &Path, Access { read, write, create }: Access) -> io::Result<File> {
    OpenOptions::new().read(read).write(write).create(create).truncate(create).open(path)
}

/// Takes `~` for the home folder, unless there is a folder of that name. It may come after the
/// folder of an including file.
pub fn with_home(path: &Path) -> PathBuf {
    let tilde = path.ancestors().find(|start| start.ends_with("~") && *start != path);
    let rest = tilde.filter(|tilde| !tilde.exists()).and_then(|t| path.strip_prefix(t).ok());
    rest.and_then(|rest| Some(dirs::home_dir()?.join(rest))).unwrap_or_else(|| path.to_owned())
}

/// The file that writing to `path` would change or make, at the end of any links.
pub fn destination(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..=MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path = folder_of(&path).join(target);
    }
    Err(io::Error::other("its links go round in a circle"))
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Writes beside the file and renames, so that a crash or a full disk leaves the old one whole.
pub fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    match &old {
        // A device or a pipe must be written to, not replaced.
        Some(old) if !old.is_file() => return fs::write(path, contents),
        Some(old) if old.permissions().readonly() => {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
        }
        // A rename asks only the folder for permission.
        Some(_) => drop(OpenOptions::new().write(true).open(path)?),
        None => {}
    }
    let path = destination(path)?;
    let folder = folder_of(&path);
    if !folder.is_dir() {
        return Err(io::Error::new(ErrorKind::NotFound, "there is no such folder"));
    }
    let mut draft =
        tempfile::Builder::new().prefix(".gw-save-").make_in(folder, |at| File::create_new(at))?;
    let keeps_owner = old.as_ref().is_none_or(|old| take_owner(draft.as_file(), old));
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file_mut().write_all(contents)?;
    draft.as_file().sync_all()?;
    if !keeps_owner {
        // Only the file itself can stay another user's. The draft is the copy that outlasts a crash.
        sync_folder(folder);
        return overwrite(&path, contents).map_err(|error| {
            draft.disable_cleanup(true);
            let copy = draft.path().display();
            io::Error::new(error.kind(), format!("{error}; the whole text is in {copy}"))
        });
    }
    let mut draft = draft.into_temp_path();
    with_retries(|| fs::rename(&draft, &path))?;
    draft.disable_cleanup(true);
    sync_folder(folder);
    Ok(())
}

/// Windows denies access for a moment to a file that another program, such as a virus scanner, has open.
pub fn with_retries<T>(attempt: impl Fn() -> io::Result<T>) -> io::Result<T> {
    let pauses: &[u64] = if cfg!(windows) { &[1, 2, 5, 10, 20, 50, 100, 200] } else { &[] };
    for &milliseconds in pauses {
        match attempt() {
            Err(error) if error.kind() == ErrorKind::PermissionDenied => {
                std::thread::sleep(Duration::from_millis(milliseconds));
            }
            outcome => return outcome,
        }
    }
    attempt()
}

fn overwrite(path: &Path, contents: &[u8]) -> io::Result<()> {
    let mut file = OpenOptions::new().write(true).open(path)?;
    file.write_all(contents)?;
    file.set_len(contents.len() as u64)?;
    file.sync_all()
}

/// Makes a new name outlast a power cut. Some systems cannot, and the file is saved all the same.
fn sync_folder(folder: &Path) {
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
}

/// Whether the draft now has the old file's owner and group.
#[cfg(unix)]
fn take_owner(draft: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};

    draft.metadata().is_ok_and(|new| (new.uid(), new.gid()) == (old.uid(), old.gid()))
        || fchown(draft, Some(old.uid()), Some(old.gid())).is_ok()
}

#[cfg(not(unix))]
fn take_owner(_: &File, _: &Metadata) -> bool {
    true
}
