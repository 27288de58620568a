//! Phrases: source that pushes a given value.

use crate::algebra::Direction;
use crate::forth::cell::{Cell, WordId, is_file_id};
use crate::forth::fault::Fault;
use crate::forth::machine::Machine;
use crate::forth::state::dictionary::WordKind;
use crate::forth::state::memory::SegmentRole;
use crate::forth::value::Value;

/// Longer lists are written in pieces, so that reading them never fills the stack.
const LIST_PIECE: usize = 4_000;
/// No cell below this is more than a number.
pub const LEAST_REFERENCE: Cell = 1 << 62;

/// The length of line that a file's text is broken to fit.
pub const WIDTH: usize = 88;

/// Why there is no phrase.
pub enum Unwritten {
    /// It needs a word that comes later in the file.
    NotYet,
    Failed(Fault),
}

impl From<Fault> for Unwritten {
    fn from(fault: Fault) -> Self {
        Self::Failed(fault)
    }
}

impl From<Unwritten> for Fault {
    fn from(unwritten: Unwritten) -> Self {
        match unwritten {
            Unwritten::NotYet => Fault::invalid("a word refers to one that is defined after it"),
            Unwritten::Failed(fault) => fault,
        }
    }
}

pub type Phrase = Result<String, Unwritten>;

/// How things are referred to at the place where the source will be read.
pub trait Names<'m> {
    fn machine(&self) -> &'m Machine;
    /// The name that finds this word, if one does.
    fn name(&mut self, id: WordId) -> Option<String>;
    /// What finds the system's word of this name.
    fn system(&self, name: &str) -> String;
    /// Decimal digits, marked if they would otherwise be read as something else.
    fn number(&self, digits: String) -> String;
    /// The token of a word that no name finds.
    fn nameless(&mut self, id: WordId) -> Phrase;
    /// An address in the user's data space or in an allocated block.
    fn user_address(&mut self, address: Cell) -> Phrase;
    /// What runs one of the system's words under a direction, if it needs one.
    fn directed(&mut self, word: &str, direction: Option<Direction>) -> Phrase;
    /// An object that many may refer to, known by its address.
    fn shared(&mut self, address: usize, phrase: &dyn Fn(&mut dyn Names<'m>) -> Phrase) -> Phrase;
    /// Whether the user's words will be in working order where the source is read.
    fn may_run_user_words(&self) -> bool;
    /// An element, a group, a map or an action, whose parts may be values again.
    fn algebraic(&mut self, value: &Value) -> Phrase;
    /// What stands in for something that source cannot express.
    fn lost(&mut self, what: &str) -> Phrase;
}

pub fn number<'m>(names: &dyn Names<'m>, number: impl ToString) -> String {
    names.number(number.to_string())
}

pub fn cell<'m>(names: &mut dyn Names<'m>, cell: Cell) -> Phrase {
    let held = names.machine().heap.value(cell);
    value(names, &held)
}

pub fn value<'m>(names: &mut dyn Names<'m>, value: &Value) -> Phrase {
    names.machine().budget.poll().map_err(Fault::from)?;
    match value {
        Value::Cell(cell) => plain_cell(names, *cell),
        Value::Big(big) => Ok(number(names, big)),
        Value::Number(exact) => Ok(format!("{} {}\"", names.system("Number\""), exact.textbook())),
        Value::Element(_) | Value::Group(_) | Value::Map(_) | Value::Action(_) => {
            names.algebraic(value)
        }
        Value::List(list) => {
            let items = list_of(names, &list.items(), |names, item| self::value(names, item))?;
            Ok(if list.is_set() { format!("{items} {}", names.system(">Set")) } else { items })
        }
        Value::Curried(curried) => {
            let argument = self::value(names, &curried.argument)?;
            let action = self::value(names, &curried.action)?;
            Ok(format!("{argument} {action} {}", names.system("Curry")))
        }
    }
}

pub fn list_of<'m, T>(
    names: &mut dyn Names<'m>,
    items: &[T],
    item_phrase: impl Fn(&mut dyn Names<'m>, &T) -> Phrase,
) -> Phrase {
    let (open, close, concat) = (names.system("{"), names.system("}"), names.system("Concat"));
    let mut text = open.clone();
    // `.Source` gives one line, which `EVALUATE` can read.
    let (is_for_file, mut line_start) = (!names.may_run_user_words(), 0);
    for (index, item) in items.iter().enumerate() {
        if index > 0 && index % LIST_PIECE == 0 {
            let join = if index > LIST_PIECE { format!(" {concat}") } else { String::new() };
            text.push_str(&format!(" {close}{join} {open}"));
        }
        let item = item_phrase(names, item)?;
        let width = text.len() - line_start + item.find('\n').unwrap_or(item.len());
        let end = text.len();
        text.extend([if is_for_file && index > 0 && width >= WIDTH { "\n  " } else { " " }, &item]);
        line_start = text[end..].rfind('\n').map_or(line_start, |at| end + at + 1);
    }
    text.extend([" ", &close]);
    if items.len() > LIST_PIECE {
        text.extend([" ", &concat]);
    }
    Ok(text)
}

/// Whether a cell is more than a number.
pub fn is_reference(machine: &Machine, cell: Cell) -> bool {
    machine.heap.get(cell).is_some()
        || machine.dictionary.by_token(cell).is_some()
        || machine.memory.locate(cell).is_some()
        || is_file_id(cell)
}

fn plain_cell<'m>(names: &mut dyn Names<'m>, cell: Cell) -> Phrase {
    let machine = names.machine();
    if let Some(id) = machine.dictionary.by_token(cell) {
        return token(names, id);
    }
    if is_file_id(cell) {
        return names.lost("an open file");
    }
    let Some((segment, offset)) = machine.memory.locate(cell) else {
        return Ok(number(names, cell));
    };
    let start = match machine.memory.segments[segment].role {
        SegmentRole::Literal => {
            let text = text(names, &machine.memory.segments[segment].bytes);
            format!("{text} {}", names.system("DROP"))
        }
        SegmentRole::Buffer("") | SegmentRole::Transient => {
            return names.lost("the address of a passing buffer");
        }
        SegmentRole::Buffer(word) => names.system(word),
        SegmentRole::Freed => return names.lost("the address of memory that was freed"),
        SegmentRole::Data if cell - offset != machine.memory.data_start() => {
            let created = machine.dictionary.ids_from(WordId(0));
            let system = created.take_while(|&id| machine.dictionary.is_system(id));
            return from_anchor(names, system.collect(), cell);
        }
        SegmentRole::Data | SegmentRole::Allocated => return names.user_address(cell),
    };
    Ok(displaced(names, start, offset))
}

/// Where a word's data starts, if a program can ask for that.
pub fn anchor_of(kind: &WordKind) -> Option<Cell> {
    match kind {
        WordKind::Created { address, .. } | WordKind::Variable(address) => Some(*address),
        _ => None,
    }
}

/// An address, counted from the last of the `candidates` whose data starts before it.
pub fn from_anchor<'m>(
    names: &mut dyn Names<'m>,
    candidates: Vec<WordId>,
    address: Cell,
) -> Phrase {
    let dictionary = &names.machine().dictionary;
    let anchor = candidates.into_iter().rev().find_map(|id| {
        let start = anchor_of(&dictionary[id].kind).filter(|&start| start <= address)?;
        Some((id, start, names.name(id)?))
    });
    let Some((id, start, name)) = anchor else { return names.lost("an address with no name") };
    let start_phrase = match dictionary[id].kind {
        WordKind::Created { does: Some(_), .. } => {
            format!("{} {name} {}", names.system("'"), names.system(">BODY"))
        }
        _ => name,
    };
    Ok(displaced(names, start_phrase, address - start))
}

pub fn displaced<'m>(names: &dyn Names<'m>, start: String, offset: Cell) -> String {
    if offset == 0 {
        start
    } else {
        format!("{start} {} {}", number(names, offset), names.system("+"))
    }
}

pub fn token<'m>(names: &mut dyn Names<'m>, id: WordId) -> Phrase {
    if let Some(name) = names.name(id) {
        return Ok(format!("{} {name}", names.system("'")));
    }
    let dictionary = &names.machine().dictionary;
    if matches!(dictionary[id].kind, WordKind::Wordlist) && dictionary.is_system(id) {
        let holds_it = |&constant: &WordId| matches!(dictionary[constant].kind, WordKind::Constant(cell) if cell == id.token());
        let constant = dictionary.ids_from(id).find(holds_it).filter(|&c| dictionary.is_system(c));
        return Ok(names.system(constant.map_or("FORTH-WORDLIST", |c| &dictionary[c].name)));
    }
    names.nameless(id)
}

/// A string literal that holds exactly these bytes.
pub fn text<'m>(names: &dyn Names<'m>, bytes: &[u8]) -> String {
    if let Some(plain) = plain_text(bytes) {
        return format!("{} {plain}\"", names.system("S\""));
    }
    let mut escaped = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '"' | '\\' => escaped.extend(['\\', character]),
                '\n' => escaped.push_str("\\n"),
                '\0'..' ' | '\x7F' => escaped.push_str(&format!("\\x{:02X}", character as u8)),
                _ => escaped.push(character),
            }
        }
        chunk.invalid().iter().for_each(|byte| escaped.push_str(&format!("\\x{byte:02X}")));
    }
    format!("{} {escaped}\"", names.system("S\\\""))
}

/// The bytes as text, if they can stand between quotes as they are.
pub fn plain_text(bytes: &[u8]) -> Option<&str> {
    std::str::from_utf8(bytes)
        .ok()
        .filter(|text| !text.contains(|c: char| c == '"' || c.is_control()))
}
