//! A session's dictionary file: `--dict`, and the copy that outlasts a crash.

use std::io;
use std::path::Path;

use crate::host::Host;
use crate::report::Report;
use crate::session::{Session, Stop};
use crate::text::digest;

/// A world with no input and no files, for trying whether a dictionary loads.
struct Nowhere;

impl Host for Nowhere {
    fn write(&mut self, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn report(&mut self, _: &Report) {}
}

impl Session {
    /// Loads the file if it exists, and keeps it up to date. One that fails to load is left alone.
    pub(crate) fn keep_dictionary(&mut self, path: &Path) -> Result<(), Stop> {
        self.attempt(|machine| {
            let on_disk = machine
                .host
                .identify(path)
                .is_ok()
                .then(|| machine.read_text_file(path))
                .transpose()?;
            on_disk.iter().try_for_each(|text| machine.run_file_text(path, text))?;
            machine.keep(path, on_disk, Some(|text| Self::new(Nowhere).run("", text).is_ok()))
        })
    }

    /// Keeps a copy of the dictionary in a file that nobody else writes.
    pub(crate) fn keep_copy(&mut self, path: &Path) -> Result<(), Stop> {
        self.attempt(|machine| machine.keep(path, None, None))
    }

    /// Writes the kept file, if the dictionary has changed.
    pub(crate) fn keep_up(&mut self) -> Result<(), Stop> {
        self.budget().clear_alarm();
        self.attempt(|machine| machine.keep_up(true))
    }

    /// Whether the dictionary is as `Save-Dict` last wrote it, or as one file that was loaded has it.
    pub(crate) fn is_saved(&self) -> bool {
        let (files, whole) = (&self.machine.files, &self.machine.settings.whole_dictionaries);
        let is_saved = |digest: u64| files.last_saved == Some(digest) || whole.contains(&digest);
        self.machine.saved(None).is_ok_and(|now| {
            self.machine.dictionary.latest().is_none() || is_saved(digest(&now.text))
        })
    }
}
