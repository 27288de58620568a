//! A word's stack effect, description and example, from its record or from its comments.
//!
//! A prelude word's comments come in this order, and any of them may go on over further lines:
//!
//! ```text
//! \ The definition.
//! \ Limit: Where it gives up.
//! \ See: Related Words
//! \ Example: code  prints  one line
//! ```
//!
//! Output of several lines starts below `prints`, with one comment for each line, indented by two.

use super::cell::WordId;
use super::read::lexer::first_word;
use super::state::dictionary::{Dictionary, Word, WordKind};

#[derive(Debug, Default, Clone)]
pub struct Help {
    pub effect: String,
    pub doc: Vec<String>,
    /// Code, and what it prints.
    pub example: Option<[String; 2]>,
    /// Where it gives up, or an empty string.
    pub limit: String,
    /// Related words.
    pub see: Vec<String>,
}

/// What stands between the backslash and a line of an example's output.
const OUTPUT_MARGIN: &str = "   ";

impl Help {
    pub fn of(dictionary: &Dictionary, id: WordId) -> Self {
        let word = &dictionary[id];
        if let WordKind::Builtin { record, .. } = word.kind {
            return Self {
                effect: record.effect.into(),
                doc: vec![record.doc.into()],
                example: Some(record.example.map(String::from)),
                limit: record.limit.into(),
                see: record.see.split_whitespace().map(String::from).collect(),
            };
        }
        let mut help = Self::default();
        if let Some(remarks) = word.remarks.as_ref().filter(|_| !dictionary.is_system(id)) {
            help.read_comments(&remarks.before);
        }
        if let Some(text) = text_as_written(word) {
            let after_name = split_word(split_word(text).1).1;
            help.read_comments(after_name);
            help.read_help_text(after_name);
        }
        if let Some(remarks) = &word.remarks {
            help.read_comments(&remarks.after);
        }
        if dictionary.is_system(id) {
            help.see = help.take_section("See: ").split_whitespace().map(String::from).collect();
            help.limit = help.take_section("Limit: ");
        }
        if help.effect.is_empty() {
            help.effect = match word.kind {
                WordKind::Synonym(original) if help.doc.is_empty() => {
                    return Self::of(dictionary, original);
                }
                WordKind::Synonym(original) => Self::of(dictionary, original).effect,
                WordKind::Custom(_) => "( value -- x )".into(),
                WordKind::Constant(_) | WordKind::Value(_) => "( -- x )".into(),
                WordKind::Variable(_) | WordKind::Created { does: None, .. } => {
                    "( -- addr )".into()
                }
                _ => String::new(),
            };
        }
        help
    }

    /// Removes the description's lines from the one that starts with `heading`, and joins them.
    fn take_section(&mut self, heading: &str) -> String {
        let Some(first) = self.doc.iter().position(|line| line.starts_with(heading)) else {
            return String::new();
        };
        self.doc.split_off(first).join(" ").split_off(heading.len())
    }

    /// Reads the comments that `text` starts with.
    fn read_comments(&mut self, mut text: &str) {
        loop {
            let (opener, rest) = split_word(text);
            let end = match opener {
                "(" => ')',
                "\\" => '\n',
                _ => return,
            };
            let line;
            (line, text) = rest.split_once(end).unwrap_or((rest, ""));
            let comment = line.trim();
            let is_effect = opener == "(" && comment.split(' ').any(|part| part.starts_with('-'));
            if is_effect && self.effect.is_empty() {
                self.effect = format!("( {comment} )");
            } else if let Some(example) = comment.strip_prefix("Example: ") {
                let (code, prints) = example.split_once("  prints").unwrap_or((example, ""));
                self.example = Some([code.into(), prints.trim().into()]);
            } else if let Some([_, prints]) = &mut self.example {
                if !prints.is_empty() {
                    prints.push('\n');
                }
                prints.push_str(line.strip_prefix(OUTPUT_MARGIN).unwrap_or(comment).trim_end());
            } else if !comment.is_empty() {
                self.doc.push(comment.into());
            }
        }
    }

    /// Reads what lies between `Help:` and `Help;`.
    fn read_help_text(&mut self, text: &str) {
        let lowered = text.to_ascii_lowercase();
        let marker = |name: &str, from: usize| {
            let mut places = lowered[from..].match_indices(name).map(|(at, _)| from + at);
            places.find(|&at| text[..at].ends_with(char::is_whitespace))
        };
        let Some(start) = marker("help:", 0).map(|at| at + "help:".len()) else { return };
        let Some(end) = marker("help;", start) else { return };
        let lines = text[start..end].lines().filter(|line| !line.trim().is_empty());
        let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let margin = lines.clone().map(indent).min().unwrap_or(0);
        self.doc.extend(lines.map(|line| line[margin..].trim_end().to_owned()));
    }

    /// How many values the effect says that the word takes, if that is fixed.
    pub fn inputs(&self) -> Option<usize> {
        cell_count(self.effect.strip_prefix('(')?.split_once("--")?.0)
    }

    /// Likewise for the values that it leaves.
    pub fn outputs(&self) -> Option<usize> {
        cell_count(self.effect.strip_suffix(')')?.split_once("--")?.1)
    }
}

/// What `Help` prints of a word.
pub fn help_page(dictionary: &Dictionary, id: WordId) -> String {
    let Help { effect, doc, example, limit, see } = Help::of(dictionary, id);
    let mut lines = vec![format!("{} {effect}", dictionary[id].name)];
    lines.extend(doc);
    match example {
        Some([code, prints]) if prints.is_empty() => lines.push(format!("Example: {code}")),
        Some([code, prints]) if prints.contains('\n') => {
            lines.push(format!("Example: {code}  prints"));
            lines.extend(prints.lines().map(|line| format!("  {line}")));
        }
        Some([code, prints]) => lines.push(format!("Example: {code}  prints  {prints}")),
        None => {}
    }
    if !limit.is_empty() {
        lines.push(format!("Limit: {limit}"));
    }
    if !see.is_empty() {
        lines.push(format!("See also: {}", see.join(" ")));
    }
    lines.join("\n  ") + "\n"
}

fn cell_count(items: &str) -> Option<usize> {
    let cells = |item: &str| match item.trim_end_matches(|c: char| c.is_ascii_digit()) {
        _ if item.contains(['*', '…', '|']) => None,
        _ if item.starts_with('"') => Some(0),
        "d" | "ud" => Some(2),
        _ => Some(1),
    };
    items.split_whitespace().map(cells).sum()
}

/// The first word, and all that follows it.
fn split_word(text: &str) -> (&str, &str) {
    let (word, _) = first_word(text.as_bytes());
    (&text[word.clone()], &text[word.end..])
}

/// A definition as its author wrote it.
pub fn text_as_written(word: &Word) -> Option<&str> {
    let original = word.remarks.as_ref().map(|remarks| remarks.original.trim_end());
    original.filter(|text| !text.is_empty()).or(word.wording.as_ref().map(|w| &*w.text))
}
