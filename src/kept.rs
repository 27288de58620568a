//! A dictionary file that is kept up to date with a session.

use std::path::{Path, PathBuf};

use crate::session::{Session, Stop};

pub struct KeptFile {
    path: PathBuf,
    /// The session's dictionary when the file last matched it.
    saved: String,
}

impl KeptFile {
    /// Loads the file if it exists. If that fails there is no `KeptFile` to overwrite it.
    pub fn open(session: &mut Session, path: &Path) -> Result<Self, Stop> {
        if session.machine.host.identify(path).is_ok() {
            session.run_file(path)?;
        }
        let saved = session.attempt(|machine| machine.saved())?.text;
        Ok(Self { path: path.to_owned(), saved })
    }

    /// Writes the file, if the dictionary has changed.
    pub fn update(&mut self, session: &mut Session) -> Result<(), Stop> {
        session.budget().clear_alarm();
        session.attempt(|machine| {
            let now = machine.saved()?;
            if now.text != self.saved {
                machine.write_dictionary(&self.path, &now.text, &now.losses)?;
                self.saved = now.text;
            }
            Ok(())
        })
    }
}
