//! The words, and how names find them.
//!
//! A forgotten word is only marked, so that a token or a call that still refers to it stays safe.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::builtin_record::{BuiltinRecord, Replay, Timing};
use crate::forth::cell::{CELL, Cell, WordId};
use crate::forth::fault::{Fault, Outcome, code};
use crate::foundation::text::plain_char;

const MAX_WORDS: usize = 4_000_000;
/// The word list that holds the system's words.
pub const FORTH: WordId = WordId(0);
/// Room for the system's words, so that starting copies little.
const FIRST_CAPACITY: usize = 1024;

/// Where names are looked up, and where new ones go.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SearchOrder {
    /// The last is searched first.
    pub lists: Vec<WordId>,
    pub current: WordId,
}

impl Default for SearchOrder {
    fn default() -> Self {
        Self { lists: vec![FORTH, FORTH], current: FORTH }
    }
}

#[derive(Debug, Clone)]
pub enum WordKind {
    Builtin {
        record: &'static BuiltinRecord,
        body: usize,
    },
    /// A definition whose end has not been reached.
    Unfinished,
    Colon(Range<u32>),
    Created {
        address: Cell,
        does: Option<WordId>,
    },
    Variable(Cell),
    Constant(Cell),
    TwoConstant([Cell; 2]),
    /// Like the next two, it holds the address of its contents.
    Value(Cell),
    TwoValue(Cell),
    Deferred(Cell),
    Marker(Rc<SearchOrder>),
    Synonym(WordId),
    Wordlist,
    /// A kind of element, which is also the word list of its methods. They are set at its end.
    Custom(Option<Rc<CustomMethods>>),
}

/// The words that make up a user's kind of element.
#[derive(Debug)]
pub struct CustomMethods {
    pub kind: WordId,
    pub name: String,
    pub words: Vec<Option<WordId>>,
}

impl WordKind {
    pub fn is_wordlist(&self) -> bool {
        matches!(self, Self::Wordlist | Self::Custom(_))
    }

    /// The data space that the word cannot do without.
    pub fn own_bytes(&self) -> Cell {
        match self {
            Self::Variable(_) | Self::Value(_) | Self::Deferred(_) => CELL as Cell,
            Self::TwoValue(_) => 2 * CELL as Cell,
            _ => 0,
        }
    }
}

/// A definition as its author wrote it.
#[derive(Debug, Clone)]
pub struct Wording {
    pub text: String,
    pub base: Cell,
    /// The words that its names found, each as it was defined. `None` if compiling the text
    /// again could give other code, even with those.
    pub bindings: Option<Vec<WordId>>,
}

/// The comments around a definition.
#[derive(Debug, Clone, Default)]
pub struct Remarks {
    pub before: String,
    pub after: String,
    /// What its author wrote, if it was loaded from an equivalent.
    pub original: String,
}

#[derive(Debug, Clone)]
pub struct Word {
    /// Empty for a nameless word.
    pub name: Cow<'static, str>,
    pub kind: WordKind,
    pub timing: Timing,
    /// The last word that there was when `IMMEDIATE` changed this one.
    pub made_immediate_after: Option<WordId>,
    pub replay: Replay,
    pub wordlist: WordId,
    pub forgotten: bool,
    /// False for the system's helpers, which run but are offered to nobody.
    pub is_listed: bool,
    /// `HERE` when it was defined.
    pub here: Cell,
    /// The definition that this is a quotation or the `DOES>` part of.
    pub parent: Option<WordId>,
    pub wording: Option<Rc<Wording>>,
    pub remarks: Option<Box<Remarks>>,
    /// The last word before it with the same name, in any word list.
    namesake: Option<WordId>,
}

impl Word {
    pub fn is_findable(&self) -> bool {
        !self.name.is_empty() && !self.forgotten && !matches!(self.kind, WordKind::Unfinished)
    }

    /// Its name, or what to call it for lack of one.
    pub fn label(&self) -> &str {
        if self.name.is_empty() { "a nameless word" } else { &self.name }
    }
}

pub struct Dictionary {
    pub words: Vec<Word>,
    /// The last word of each name.
    names: IndexMap<Vec<u8>, WordId, FxBuildHasher>,
    pub order: SearchOrder,
    /// The words before this one are the system's.
    pub first_user_word: WordId,
    /// The words before this one can be neither forgotten nor changed as the latest.
    pub fence: WordId,
    /// The first word under each of the manual's headings.
    pub topics: Vec<(WordId, &'static str)>,
    /// Whether the prelude is between `<Private` and `Private>`.
    in_private_section: bool,
    journal: Option<Journal>,
}

struct Journal {
    length: usize,
    order: SearchOrder,
    originals: Vec<(WordId, Word)>,
}

/// The form in which names are compared: without letter case or typeset punctuation.
pub fn key(name: &str) -> String {
    if name.is_ascii() {
        return name.to_ascii_lowercase();
    }
    if name == "→" {
        return "->".into();
    }
    name.chars().map(plain_char).flat_map(char::to_lowercase).collect()
}

impl Dictionary {
    pub fn new() -> Self {
        let mut dictionary = Self {
            words: Vec::with_capacity(FIRST_CAPACITY),
            names: IndexMap::with_capacity_and_hasher(FIRST_CAPACITY, FxBuildHasher),
            order: SearchOrder::default(),
            first_user_word: WordId(u32::MAX),
            fence: FORTH,
            topics: vec![],
            in_private_section: false,
            journal: None,
        };
        dictionary.push("".into(), WordKind::Wordlist, 0);
        dictionary
    }

    pub fn next_id(&self) -> WordId {
        WordId(self.words.len() as u32)
    }

    pub fn begin_topic(&mut self, title: &'static str) {
        self.topics.push((self.next_id(), title));
    }

    pub fn set_private_section(&mut self, is_open: bool) {
        self.in_private_section = is_open;
    }

    pub fn add(&mut self, name: Cow<'static, str>, kind: WordKind, here: Cell) -> Outcome<WordId> {
        if self.words.len() >= MAX_WORDS {
            let code = code::DICTIONARY_OVERFLOW;
            return Err(Fault::Limit {
                code,
                what: "the dictionary",
                limit: MAX_WORDS,
                unit: "words",
            });
        }
        Ok(self.push(name, kind, here))
    }

    fn push(&mut self, name: Cow<'static, str>, kind: WordKind, here: Cell) -> WordId {
        let id = self.next_id();
        let namesake =
            if name.is_empty() { None } else { self.names.insert(key(&name).into_bytes(), id) };
        let replay = match kind {
            WordKind::Constant(_) | WordKind::TwoConstant(_) => Replay::GivenStack,
            _ => Replay::Differs,
        };
        self.words.push(Word {
            name,
            kind,
            timing: Timing::Ordinary,
            made_immediate_after: None,
            replay,
            wordlist: self.order.current,
            forgotten: false,
            is_listed: !(self.in_private_section && self.is_system(id)),
            here,
            parent: None,
            wording: None,
            remarks: None,
            namesake,
        });
        id
    }

    pub fn edit(&mut self, id: WordId) -> &mut Word {
        if let Some(journal) = &mut self.journal
            && id.index() < journal.length
        {
            journal.originals.push((id, self.words[id.index()].clone()));
        }
        &mut self.words[id.index()]
    }

    /// The word that a token stands for.
    pub fn by_token(&self, cell: Cell) -> Option<WordId> {
        WordId::from_token(cell).filter(|id| id.index() < self.words.len())
    }

    pub fn is_system(&self, id: WordId) -> bool {
        id < self.first_user_word
    }

    /// The ids from `first` on.
    pub fn ids_from(&self, first: WordId) -> impl DoubleEndedIterator<Item = WordId> + use<> {
        (first.0..self.next_id().0).map(WordId)
    }

    /// The findable words of this name in all word lists, last first.
    pub fn namesakes(&self, name: &str) -> impl Iterator<Item = WordId> + Clone {
        std::iter::successors(self.latest_named(name), |&id| self[id].namesake)
            .filter(|&id| self[id].is_findable())
    }

    /// Nearly every name is short and in ASCII, and its key then needs no allocation.
    fn latest_named(&self, name: &str) -> Option<WordId> {
        let mut buffer = [0; 32];
        let Some(short) = buffer.get_mut(..name.len()).filter(|_| name.is_ascii()) else {
            return self.names.get(key(name).as_bytes()).copied();
        };
        short.iter_mut().zip(name.bytes()).for_each(|(to, byte)| *to = byte.to_ascii_lowercase());
        self.names.get(&*short).copied()
    }

    pub fn find_in(&self, wordlist: WordId, name: &str) -> Option<WordId> {
        self.namesakes(name).find(|&id| self[id].wordlist == wordlist)
    }

    pub fn find(&self, name: &str) -> Option<WordId> {
        let namesakes = self.namesakes(name);
        let mut lists = self.order.lists.iter().rev();
        lists.find_map(|&list| namesakes.clone().find(|&id| self[id].wordlist == list))
    }

    /// The system's word of this name, whatever the user has defined since.
    pub fn find_system(&self, name: &str) -> Option<WordId> {
        self.namesakes(name).find(|&id| self.is_system(id) && self[id].wordlist == FORTH)
    }

    /// What a name means in a saved dictionary, given the file's own words of that name, last first.
    pub fn find_saved(
        &self,
        name: &str,
        mut own: impl Iterator<Item = WordId> + Clone,
        current: WordId,
    ) -> Option<WordId> {
        let at_hand = own.clone().find(|&id| [FORTH, current].contains(&self[id].wordlist));
        at_hand.or_else(|| self.find_system(name)).or_else(|| own.next())
    }

    /// The word that `id` is another name for, or else `id`.
    pub fn meaning(&self, id: WordId) -> WordId {
        if let WordKind::Synonym(original) = self[id].kind { original } else { id }
    }

    /// The words that a name can find now, oldest first.
    pub fn visible(&self) -> impl DoubleEndedIterator<Item = WordId> {
        self.ids_from(FORTH).filter(|&id| self.find(&self[id].name) == Some(id))
    }

    /// The visible words, less the system's helpers.
    pub fn listed(&self) -> impl DoubleEndedIterator<Item = WordId> {
        self.visible().filter(|&id| self[id].is_listed)
    }

    /// The last word that was given a name and is not forgotten.
    pub fn latest(&self) -> Option<WordId> {
        let first = if self.first_user_word.0 == u32::MAX { FORTH } else { self.first_user_word };
        self.ids_from(first.max(self.fence))
            .rev()
            .find(|&id| !self[id].name.is_empty() && !self[id].forgotten)
    }

    /// Forgets a word and all later ones.
    pub fn forget_from(&mut self, first: WordId) {
        for id in self.ids_from(first) {
            if !self[id].forgotten {
                self.edit(id).forgotten = true;
            }
        }
        self.order.lists.retain(|&list| list < first);
        if self.order.lists.is_empty() {
            self.order.lists.push(FORTH);
        }
        if self.order.current >= first {
            self.order.current = FORTH;
        }
    }

    /// The words that a roll-back would bring back.
    pub fn originals(&self) -> impl Iterator<Item = &Word> {
        self.journal.iter().flat_map(|journal| &journal.originals).map(|(_, word)| word)
    }

    pub fn checkpoint(&mut self) {
        let (length, order) = (self.words.len(), self.order.clone());
        self.journal = Some(Journal { length, order, originals: vec![] });
    }

    pub fn commit(&mut self) {
        self.journal = None;
    }

    pub fn roll_back(&mut self) {
        let Some(journal) = self.journal.take() else { return };
        for word in self.words.drain(journal.length..).rev() {
            match word.namesake {
                Some(earlier) => self.names.insert(key(&word.name).into_bytes(), earlier),
                None => self.names.swap_remove(&key(&word.name).into_bytes()),
            };
        }
        for (id, original) in journal.originals.into_iter().rev() {
            self.words[id.index()] = original;
        }
        self.order = journal.order;
    }
}

impl std::ops::Index<WordId> for Dictionary {
    type Output = Word;

    fn index(&self, id: WordId) -> &Word {
        &self.words[id.index()]
    }
}
