//! Writes dictionaries to files without losing what those held.

use std::path::{Path, PathBuf};

use crate::forth::cell::WordId;
use crate::forth::fault::{Fault, Outcome, code};
use crate::forth::machine::Machine;
use crate::forth::state::kept::Keeper;
use crate::report::{Report, shorten};
use crate::text::{decode, digest, is_dictionary, join};

/// Saving while a script runs may take this long, and one part in so many of the time beyond.
const FREE_MILLISECONDS: u64 = 300;
const SHARE_OF_TIME: u64 = 20;

impl Machine {
    /// A file's bytes, if it exists.
    fn old_contents(&mut self, path: &Path) -> Outcome<Option<Vec<u8>>> {
        match self.host.identify(path) {
            Ok(_) if self.host.is_ordinary_file(path) => self.read_file(path).map(Some),
            _ => Ok(None),
        }
    }

    fn write_file(&mut self, path: &Path, contents: &[u8]) -> Outcome {
        self.host.replace(path, contents).map_err(|error| Fault::file("save to", path, &error))
    }

    /// Writes to the first of `name.suffix`, `name.suffix2`, … that is free, or holds this already.
    fn write_spare(&mut self, path: &Path, suffix: &str, contents: &[u8]) -> Outcome<PathBuf> {
        let mut number = 1;
        loop {
            let candidate = path.with_added_extension(if number == 1 {
                suffix.into()
            } else {
                format!("{suffix}{number}")
            });
            if self.host.identify(&candidate).is_err()
                || self.old_contents(&candidate)?.is_some_and(|old| old == contents)
            {
                return self.write_file(&candidate, contents).map(|()| candidate);
            }
            number += 1;
        }
    }

    /// Replaces a file. What it held is copied first, unless this session has all of that.
    fn replace_dictionary(&mut self, path: &Path, old: Option<Vec<u8>>, text: &str) -> Outcome {
        if let Some((old, old_text)) =
            old.map(|old| (decode(&old), old)).map(|(text, old)| (old, text))
        {
            let is_known = self.settings.whole_dictionaries.contains(&digest(&old_text));
            if !is_known && self.files.broken_dictionaries.contains(&digest(&old_text)) {
                let message = format!(
                    "{} did not load in full, so saving over it would lose words; mend it, or save under another name",
                    path.display()
                );
                return Err(Fault::refused(code::FILE, message));
            }
            if !is_known && old_text != text && !old_text.trim().is_empty() {
                let backup = self.write_spare(path, "bak", &old)?;
                let what = if is_dictionary(&old_text) {
                    "held words that this session did not load"
                } else {
                    "was not a dictionary"
                };
                self.host.report(&Report::warning(format!(
                    "{} {what}; it is kept as {}",
                    path.display(),
                    backup.display()
                )));
            }
        }
        self.write_file(path, text.as_bytes())?;
        self.note_whole_dictionary(text);
        Ok(())
    }

    pub(in crate::forth) fn note_whole_dictionary(&mut self, text: &str) {
        /// A session rarely has more files than this in use.
        const REMEMBERED: usize = 64;
        let known = &mut self.settings.whole_dictionaries;
        known.drain(..known.len().saturating_sub(REMEMBERED));
        known.push(digest(text));
    }

    fn report_losses(&mut self, losses: &[String]) {
        for loss in losses {
            self.host.report(&Report::warning(format!("{loss}, which cannot be saved")));
        }
    }

    /// Does `Save-Dict`.
    pub fn save_dictionary(&mut self, path: &Path) -> Outcome {
        let (saved, _lock) = (self.saved(None)?, self.host.lock(path));
        let old = self.old_contents(path)?;
        self.replace_dictionary(path, old, &saved.text)?;
        self.files.last_saved = Some(digest(&saved.text));
        self.report_losses(&saved.losses);
        Ok(())
    }

    /// From now on, keeps a file up to date. `on_disk` is what was loaded from it.
    #[cfg(feature = "cli")]
    pub fn keep(
        &mut self,
        path: &Path,
        on_disk: Option<String>,
        loads: Option<fn(&str) -> bool>,
    ) -> Outcome {
        let saved = self.saved(None)?;
        let (snapshot, path) = (self.snapshot()?, path.to_owned());
        let (text, losses) = (saved.text, saved.losses);
        self.keeper = Some(Keeper {
            path,
            on_disk,
            text,
            losses,
            snapshot,
            loads,
            is_shared: false,
            milliseconds: 0,
        });
        Ok(())
    }

    /// Does `FORGET`. If later words go too, a person at the prompt is told, and a kept file is copied.
    pub fn forget_with_notice(&mut self, id: WordId) -> Outcome {
        let is_named = |&later: &WordId| {
            later != id
                && !self.dictionary[later].forgotten
                && !self.dictionary[later].name.is_empty()
        };
        let later: Vec<WordId> = self
            .dictionary
            .ids_from(id)
            .filter(is_named)
            .filter(|_| !self.dictionary.is_system(id))
            .collect();
        let kept = self
            .keeper
            .as_ref()
            .filter(|keeper| keeper.loads.is_some() && !later.is_empty())
            .map(|keeper| keeper.path.clone());
        let mut note = "it forgets all that was defined after the word".to_owned();
        if let Some(path) = &kept {
            let text = self.saved(None)?.text;
            let backup = self.write_spare(path, "bak", text.as_bytes())?;
            note = format!("the dictionary as it was is kept as {}", backup.display());
        }
        self.forget(id)?;
        if !later.is_empty() && (self.interactive || kept.is_some()) {
            let names = join(later.iter().map(|&later| &self.dictionary[later].name), " ");
            self.warn(format!("FORGET also forgot {}", shorten(&names, 200)), note);
        }
        Ok(())
    }

    /// Saves new words before something runs that might never end, if there is time to spare.
    pub(in crate::forth) fn keep_up_in_passing(&mut self) {
        let Some(keeper) = &self.keeper else { return };
        let has_news =
            self.dictionary.latest() != keeper.snapshot.latest && self.compiler.drafts.is_empty();
        let is_loading = self.inputs.iter().any(|input| input.scope.is_some());
        let (start, spent) = (self.host.milliseconds(), keeper.milliseconds);
        if has_news && !is_loading && spent < FREE_MILLISECONDS + start / SHARE_OF_TIME {
            // A failure comes again, and is reported, when the line or the script ends.
            let penalty = if self.keep_up(false).is_ok() { 1 } else { FREE_MILLISECONDS };
            let taken = self.host.milliseconds() - start + penalty;
            self.keeper.iter_mut().for_each(|keeper| keeper.milliseconds += taken);
        }
    }

    /// Writes the kept file, if the dictionary has changed. Unless it is `settled`, a line that
    /// may yet be undone is running, so nothing is written that could not be taken back.
    pub fn keep_up(&mut self, settled: bool) -> Outcome {
        let Some(mut keeper) = self.keeper.take() else { return Ok(()) };
        let outcome = self.bring_up_to_date(&mut keeper, settled);
        self.keeper = Some(keeper);
        outcome
    }

    fn bring_up_to_date(&mut self, keeper: &mut Keeper, settled: bool) -> Outcome {
        let now = self.saved(None)?;
        if now.text == keeper.text {
            return Ok(());
        }
        let Some(loads) = keeper.loads else {
            self.write_file(&keeper.path, now.text.as_bytes())?;
            (keeper.text, keeper.snapshot.latest) = (now.text, self.dictionary.latest());
            return Ok(());
        };
        let _lock = self.host.lock(&keeper.path);
        let old = self.old_contents(&keeper.path)?;
        let old_text = old.as_deref().map(decode);
        let is_ours = |text: &String| {
            *text == now.text
                || *text == keeper.text
                || !keeper.is_shared && Some(text) == keeper.on_disk.as_ref()
        };
        match old_text.filter(|text| !is_ours(text) && is_dictionary(text)) {
            Some(_) if !settled && self.interactive => return Err(Fault::Stopped),
            Some(theirs) => self.add_to_theirs(keeper, &theirs, &now.text, loads)?,
            None => {
                keeper
                    .on_disk
                    .iter()
                    .filter(|text| is_dictionary(text))
                    .for_each(|text| self.note_whole_dictionary(text));
                self.replace_dictionary(&keeper.path, old, &now.text)?;
                (keeper.on_disk, keeper.is_shared) = (Some(now.text.clone()), false);
            }
        }
        let fresh: Vec<String> =
            now.losses.iter().filter(|loss| !keeper.losses.contains(loss)).cloned().collect();
        self.report_losses(&fresh);
        (keeper.text, keeper.losses, keeper.snapshot) = (now.text, now.losses, self.snapshot()?);
        Ok(())
    }

    /// Someone else has changed the file. This session's changes go after theirs; or, if the two
    /// would not load together, all its words go to a file of their own.
    fn add_to_theirs(
        &mut self,
        keeper: &mut Keeper,
        theirs: &str,
        ours: &str,
        loads: fn(&str) -> bool,
    ) -> Outcome {
        let (merged, name) = (
            format!("{theirs}\n{}", self.saved(Some(&keeper.snapshot))?.text),
            keeper.path.display().to_string(),
        );
        if self.snapshot()?.extends(&keeper.snapshot) && loads(&merged) {
            self.write_file(&keeper.path, merged.as_bytes())?;
            if !std::mem::replace(&mut keeper.is_shared, true) {
                let warning = Report::warning(format!(
                    "{name} was changed elsewhere, so your changes are added at its end"
                ));
                self.host.report(&warning.note("the next start has the words of both"));
            }
            return Ok(());
        }
        let own = self.write_spare(&keeper.path, "mine", ours.as_bytes())?;
        let message = format!(
            "{name} was changed elsewhere, in a way that does not combine with your changes; your words go to {} instead",
            own.display()
        );
        self.host.report(&Report::warning(message));
        (keeper.path, keeper.on_disk, keeper.is_shared) = (own, Some(ours.into()), false);
        Ok(())
    }
}
