//! Writes all that the user has defined, in the order of its definition.

use super::decompile::wrapped;
use super::file_names::{DATA_LABEL, FileNames};
use super::phrase::{self, Names, Unwritten};
use super::{FORMAT, data};
use crate::algebra::Direction;
use crate::forth::cell::{CELL, Cell, WordId};
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::state::card::Timing;
use crate::forth::state::dictionary::{Kind, SearchOrder};
use crate::forth::state::kept::Snapshot;
use crate::forth::state::memory::BASE;
use crate::text::join;

const EVERYTHING: WordId = WordId(u32::MAX);

/// A dictionary as the text of a file.
pub struct Saved {
    pub text: String,
    /// What source cannot express, and was saved as 0.
    pub losses: Vec<String>,
}

struct Saver<'m> {
    names: FileNames<'m>,
    machine: &'m Machine,
    /// Cells of data space that can be set only at the end of the file.
    later_cells: Vec<Cell>,
    /// Values and deferred words likewise.
    later_words: Vec<WordId>,
    /// The kind whose methods are being written.
    open_kind: Option<WordId>,
}

impl Machine {
    /// The whole dictionary, or else the changes that are to follow an earlier file of it.
    pub fn saved(&self, since: Option<&Snapshot>) -> Outcome<Saved> {
        let names = FileNames::new(self);
        let (later_cells, later_words) = (vec![], vec![]);
        let mut saver = Saver { names, machine: self, later_cells, later_words, open_kind: None };
        match since {
            None => saver.write_words()?,
            Some(earlier) => saver.write_changes(earlier)?,
        }
        saver.write_closing()?;
        let FileNames { text: body, losses, .. } = saver.names;
        let mut text = String::from(match since {
            None => "\\ A groupwords dictionary. Load it with INCLUDE or gw --dict.\n",
            Some(_) => "",
        });
        losses.iter().for_each(|loss| text.push_str(&format!("\\ Not saved: {loss}.\n")));
        text.push_str(&format!("Dictionary-Format {FORMAT}\n\n{}", body.trim_start()));
        text.truncate(text.trim_end().len());
        text.push('\n');
        Ok(Saved { text, losses })
    }
}

impl Saver<'_> {
    fn system(&self, name: &str) -> String {
        self.names.system(name)
    }

    fn write_words(&mut self) -> Outcome {
        let words = self.machine.words_to_save();
        self.names.subject = "data space".into();
        let leading = self.data_until(self.machine.memory.data_start(), words.first())?;
        wrapped(leading).iter().for_each(|line| self.names.line(line));
        for (index, &id) in words.iter().enumerate() {
            self.machine.budget.poll()?;
            self.write_word(id, words.get(index + 1))?;
        }
        Ok(())
    }

    fn write_changes(&mut self, earlier: &Snapshot) -> Outcome {
        let (machine, now) = (self.machine, self.machine.snapshot()?);
        let words = machine.words_to_save();
        for (index, &id) in words.iter().enumerate() {
            if !earlier.contents.contains_key(&id) {
                self.write_word(id, words.get(index + 1))?;
            } else {
                self.names.declare(id);
            }
        }
        self.names.horizon = EVERYTHING;
        for (index, &id) in words.iter().enumerate() {
            let Some(old) = earlier.contents.get(&id) else { continue };
            if now.contents.get(&id) == Some(old) && now.blocks == earlier.blocks || old.0 == 0 {
                continue;
            }
            let Kind::Created { address, .. } = machine.dictionary[id].kind else {
                self.later_words.push(id);
                continue;
            };
            let length = machine.data_of(id, words.get(index + 1))?.len().min(old.0);
            let place = phrase::cell(&mut self.names, address)?;
            self.write_filling(address, length, &place)?;
        }
        Ok(())
    }

    /// Lines that give `place` the bytes that are at `address` now.
    fn write_filling(&mut self, address: Cell, length: usize, place: &str) -> Outcome {
        let end = format!("{place} {}", self.system("Fill-Block"));
        let pieces = data::lay(&mut self.names, address, length, &mut self.later_cells)?;
        let lines = wrapped([self.system("HERE")].into_iter().chain(pieces).chain([end]));
        lines.iter().for_each(|line| self.names.line(line));
        Ok(())
    }

    /// The data from `start` up to the next word's, less the padding that that word will add.
    fn data_until(&mut self, start: Cell, next: Option<&WordId>) -> Outcome<Vec<String>> {
        let next = next.map(|&id| &self.machine.dictionary[id]);
        let end = next.map_or(self.machine.memory.here(), |word| word.here);
        let mut length = (end - start).max(0) as usize;
        if next.is_some_and(|w| w.kind.own_bytes() > 0 || matches!(w.kind, Kind::Created { .. })) {
            let bytes = self.machine.memory.bytes(start, length)?;
            if length < CELL && bytes.iter().all(|&byte| byte == 0) {
                length = 0;
            }
        }
        data::lay(&mut self.names, start, length, &mut self.later_cells)
    }

    fn enter_wordlist(&mut self, wordlist: WordId) -> Outcome {
        let open = &self.machine.dictionary[self.names.wordlist];
        if wordlist != self.names.wordlist
            && self.open_kind.take().is_some()
            && matches!(open.kind, Kind::UserType(Some(_)))
        {
            self.names.line(&self.system("Kind;"));
            self.names.wordlist = open.wordlist;
        }
        if wordlist != self.names.wordlist {
            let list = phrase::token(&mut self.names, wordlist)?;
            self.names.line(&format!("{list} {}", self.system("SET-CURRENT")));
            self.names.wordlist = wordlist;
        }
        Ok(())
    }

    fn write_word(&mut self, id: WordId, next: Option<&WordId>) -> Outcome {
        let word = &self.machine.dictionary[id];
        self.enter_wordlist(word.wordlist)?;
        self.names.subject = word.name.to_string();
        self.names.horizon = EVERYTHING;
        let (mut head, original) = match word.kind {
            Kind::Colon(_) => self.names.colon(id, &word.name)?,
            _ => (self.declaration(id)?, String::new()),
        };
        // What the rest needs labelled comes after the word, since it may refer to the word.
        let before_word = std::mem::take(&mut self.names.text);
        self.names.declare(id);
        if let Kind::UserType(_) = word.kind {
            (self.names.wordlist, self.open_kind) = (id, Some(id));
        }
        self.names.horizon = id;
        if word.timing != Timing::Ordinary {
            head.extend([" ", &self.system("IMMEDIATE")]);
        }
        let mut rest = self.contents(id)?;
        rest.extend(self.data_until(word.here + word.kind.own_bytes(), next)?);
        if let Kind::Created { does: Some(part), .. } = word.kind {
            self.names.horizon = EVERYTHING;
            rest.push(format!(
                "{} {}",
                phrase::token(&mut self.names, part)?,
                self.system("Set-Does")
            ));
        }
        let labels = std::mem::replace(&mut self.names.text, before_word);
        let remarks = word.remarks.as_deref().cloned().unwrap_or_default();
        let mut lines = match labels.is_empty() && original.is_empty() {
            true => wrapped([head].into_iter().chain(rest)),
            false => {
                [vec![head], labels.lines().map(String::from).collect(), wrapped(rest)].concat()
            }
        };
        lines[0].extend([remarks.after, original]);
        self.write_paragraph(&format!("{}{}", remarks.before, lines.join("\n")));
        Ok(())
    }

    /// Anything longer than a line has blank lines around it.
    fn write_paragraph(&mut self, text: &str) {
        let apart = text.contains('\n');
        if apart && !self.names.text.ends_with("\n\n") {
            self.names.line("");
        }
        self.names.line(text);
        if apart {
            self.names.line("");
        }
    }

    /// The source that defines any word but a colon definition.
    fn declaration(&mut self, id: WordId) -> Outcome<String> {
        let word = &self.machine.dictionary[id];
        let (values, definer) = match word.kind {
            Kind::Constant(cell) => (phrase::cell(&mut self.names, cell)?, "CONSTANT"),
            Kind::TwoConstant(cells) => (self.phrases(&cells)?, "2CONSTANT"),
            Kind::Value(_) | Kind::TwoValue(_) => {
                self.names.horizon = id;
                let cells = self.held_cells(id)?;
                let values = match self.phrases(&cells) {
                    Err(Unwritten::NotYet) => {
                        self.later_words.push(id);
                        self.phrases(&vec![0; cells.len()])?
                    }
                    values => values?,
                };
                (values, if cells.len() == 1 { "VALUE" } else { "2VALUE" })
            }
            Kind::Synonym(original) => {
                let original = self.names.name(original).unwrap_or_else(|| self.system("ABORT"));
                return Ok(format!("{} {} {original}", self.system("SYNONYM"), word.name));
            }
            Kind::Variable(_) => (String::new(), "VARIABLE"),
            Kind::Deferred(_) => (String::new(), "DEFER"),
            Kind::Marker(ref order) => {
                // A marker remembers the search order that it is made under.
                if order.lists != SearchOrder::default().lists {
                    let [set, only] = [self.order_phrase(order)?, self.system("ONLY")];
                    return Ok(format!("{set} {} {} {only}", self.system("MARKER"), word.name));
                }
                (String::new(), "MARKER")
            }
            Kind::UserType(_) => (String::new(), "Kind:"),
            _ => (String::new(), "CREATE"),
        };
        Ok(format!("{values} {} {}", self.system(definer), word.name).trim_start().into())
    }

    fn phrases(&mut self, cells: &[Cell]) -> Result<String, Unwritten> {
        let phrases = cells.iter().map(|&cell| phrase::cell(&mut self.names, cell));
        Ok(phrases.collect::<Result<Vec<_>, _>>()?.join(" "))
    }

    fn held_cells(&self, id: WordId) -> Outcome<Vec<Cell>> {
        Ok(match self.machine.dictionary[id].kind {
            Kind::TwoValue(address) => self.machine.fetch_pair(address)?.into(),
            Kind::Value(address) | Kind::Variable(address) | Kind::Deferred(address) => {
                vec![self.machine.memory.fetch(address)?]
            }
            _ => vec![],
        })
    }

    /// What sets a variable or a deferred word, if that can be done now.
    fn contents(&mut self, id: WordId) -> Outcome<Vec<String>> {
        let starts_empty =
            matches!(self.machine.dictionary[id].kind, Kind::Variable(_) | Kind::Deferred(_));
        if !starts_empty || self.held_cells(id)? == [0] {
            return Ok(vec![]);
        }
        match self.assignment(id) {
            Err(Unwritten::NotYet) => self.later_words.push(id),
            assignment => return Ok(vec![format!(" {}", assignment?)]),
        }
        Ok(vec![])
    }

    fn assignment(&mut self, id: WordId) -> Result<String, Unwritten> {
        let word = &self.machine.dictionary[id];
        self.names.subject = word.name.to_string();
        let values = self.phrases(&self.held_cells(id)?)?;
        let name = self.names.name(id).ok_or(Unwritten::NotYet)?;
        Ok(match word.kind {
            Kind::Variable(address) => {
                format!("{values} {} {}", phrase::cell(&mut self.names, address)?, self.system("!"))
            }
            Kind::Deferred(_) => format!("{values} {} {name}", self.system("IS")),
            _ => format!("{values} {} {name}", self.system("TO")),
        })
    }

    /// What had to wait for the last word, and the settings.
    fn write_closing(&mut self) -> Outcome {
        let machine = self.machine;
        self.names.horizon = EVERYTHING;
        self.enter_wordlist(machine.dictionary.order.current)?;
        if machine.memory.scratch_is_used() {
            self.names
                .losses
                .push("data space holds values past HERE, where nothing is allotted".into());
        }
        if !self.names.text.ends_with("\n\n") {
            self.names.line("");
        }
        for &(id, default) in &machine.default_actions {
            if self.held_cells(id)? != [default] {
                self.later_words.push(id);
            }
        }
        for id in std::mem::take(&mut self.later_words) {
            let line = self.assignment(id)?;
            self.names.line(&line);
        }
        self.names.subject = "data space".into();
        for address in std::mem::take(&mut self.later_cells) {
            let operands = self.phrases(&[machine.memory.fetch(address)?, address])?;
            self.names.line(&format!("{operands} {}", self.system("!")));
        }
        self.write_blocks()?;
        self.write_settings()?;
        if self.names.text.contains(DATA_LABEL) {
            self.names.text.insert_str(0, &format!("HERE Label {DATA_LABEL}\n"));
        }
        Ok(())
    }

    fn write_blocks(&mut self) -> Outcome {
        self.names.subject = "allocated memory".into();
        let mut next = 0;
        while let Some((&address, label)) = self.names.blocks.get_index(next) {
            next += 1;
            let (segment, _) = self.machine.memory.locate(address).unwrap_or_default();
            let bytes = &self.machine.memory.segments[segment].bytes;
            let Some(last) = bytes.iter().rposition(|&byte| byte != 0) else { continue };
            let length = (last + CELL).next_multiple_of(CELL).min(bytes.len());
            self.write_filling(address, length, &label.clone())?;
        }
        Ok(())
    }

    fn order_phrase(&mut self, order: &SearchOrder) -> Outcome<String> {
        let mut cells: Vec<Cell> = order.lists.iter().map(|list| list.token()).collect();
        cells.push(order.lists.len() as Cell);
        Ok(format!("{} {}", self.phrases(&cells)?, self.system("SET-ORDER")))
    }

    fn write_settings(&mut self) -> Outcome {
        let (machine, settings) = (self.machine, &self.machine.settings);
        for (path, ..) in machine.files.included.iter().filter(|(.., required)| *required) {
            let path = phrase::text(&self.names, path.as_os_str().as_encoded_bytes());
            self.names.line(&format!("{path} {}", self.system("Was-Included")));
        }
        for (name, text) in &settings.substitutions {
            let strings = [text, name.as_bytes()].map(|bytes| phrase::text(&self.names, bytes));
            self.names.line(&format!("{} {}", strings.join(" "), self.system("REPLACES")));
        }
        if !settings.groups.alphabet.is_empty() {
            let letters = phrase::text(&self.names, join(&settings.groups.alphabet, "").as_bytes());
            self.names.line(&format!("{letters} {}", self.system("Alphabet")));
        }
        let order = &machine.dictionary.order;
        if order.lists != SearchOrder::default().lists {
            let line = self.order_phrase(order)?;
            self.names.line(&line);
        }
        if settings.groups.direction == Direction::RightToLeft {
            self.names.line(&self.system("Right->Left"));
        }
        let base = machine.memory.variable(BASE);
        if base != 10 && machine.base().is_ok() {
            self.names.line(&self.names.base_phrase(base));
        }
        Ok(())
    }
}
