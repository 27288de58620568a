//! What a front end needs to know of the words while code is typed.

use std::collections::BTreeMap;

use crate::forth::cell::WordId;
use crate::forth::help::Help;
use crate::session::Session;

/// What the manual says of one word.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct WordHelp {
    /// Its name.
    pub name: String,
    /// The manual's heading for it. A user's word has none.
    pub topic: Option<&'static str>,
    /// Its stack effect, or an empty string.
    pub effect: String,
    /// What it does.
    pub doc: String,
    /// Some code that uses it, and what that prints.
    pub example: Option<[String; 2]>,
    /// Where it gives up, or an empty string.
    pub limit: String,
    /// The names of related words.
    pub see: Vec<String>,
    /// False for the system's helpers, which run but should be offered to nobody.
    pub is_listed: bool,
}

/// A session's words at one moment. It can be asked while the session is busy.
#[derive(Debug, Clone, Default)]
pub struct Vocabulary {
    /// By name in lower case.
    words: BTreeMap<String, WordHelp>,
}

impl Vocabulary {
    /// The word with this name, in any case.
    pub fn find(&self, name: &str) -> Option<&WordHelp> {
        self.words.get(&name.to_lowercase())
    }

    /// The unfinished name at the end of `typed`, and the words that it may be the start of.
    /// An unlisted word is among them only once its whole name is typed.
    pub fn complete<'t>(&self, typed: &'t str) -> (&'t str, Vec<&WordHelp>) {
        let start = &typed[typed.trim_end_matches(|c: char| !c.is_whitespace()).len()..];
        let prefix = start.to_lowercase();
        let words = self
            .words
            .range(prefix.clone()..)
            .take_while(|(name, _)| !prefix.is_empty() && name.starts_with(&prefix))
            .filter(|(name, word)| word.is_listed || **name == prefix)
            .map(|(_, word)| word);
        (start, words.collect())
    }
}

impl Session {
    /// The words as they are now, for completion and hints.
    pub fn vocabulary(&self) -> Vocabulary {
        let words = self.words().into_iter().map(|word| (word.name.to_lowercase(), word));
        Vocabulary { words: words.collect() }
    }

    /// Every word that a name can find now, oldest first.
    pub fn words(&self) -> Vec<WordHelp> {
        self.machine.dictionary.visible().map(|id| self.help(id)).collect()
    }

    /// What `Help` prints of the word with this name.
    #[cfg(feature = "jupyter")]
    pub(crate) fn help_page(&self, name: &str) -> Option<String> {
        let dictionary = &self.machine.dictionary;
        Some(crate::forth::help::help_page(dictionary, dictionary.find(name)?))
    }

    fn help(&self, id: WordId) -> WordHelp {
        let dictionary = &self.machine.dictionary;
        let Help { effect, doc, example, limit, see } = Help::of(dictionary, id);
        let topic = dictionary.topics.iter().rfind(|&&(first, _)| first <= id);
        let topic = topic.filter(|_| dictionary.is_system(id)).map(|&(_, title)| title);
        WordHelp {
            name: dictionary[id].name.to_string(),
            topic,
            effect,
            doc: doc.join(" "),
            example,
            limit,
            see,
            is_listed: dictionary[id].is_listed,
        }
    }
}
