//! What an unknown word may have been meant as.

use super::help::Help;
use super::machine::Machine;
use super::source::Span;
use super::state::code::Op;
use super::state::dictionary::key;
use crate::algebra::notation::group_name::GroupName;

/// Longer names are not misspellings of anything, and are slow to compare.
const LONGEST_NAME: usize = 80;
const OTHER_NAMES: &str = include_str!("other_names.txt");

impl Machine {
    pub(super) fn explain_unknown(&self, name: &str) -> Option<String> {
        if name.len() > LONGEST_NAME {
            return None;
        }
        let namesake = self.dictionary.namesakes(name).next();
        let outside = || format!("{name} is in a word list that ORDER does not show");
        namesake
            .filter(|&id| !self.dictionary.is_system(id))
            .map(|_| outside())
            .or_else(|| self.explain_braces())
            .or_else(|| self.explain_context(name))
            .or_else(|| explain_form(name).map(String::from))
            .or_else(|| explain_notation(name))
            .or_else(|| self.explain_other_name(name))
            .or_else(|| namesake.map(|_| outside()))
            .or_else(|| self.missing_space(name))
            .or_else(|| self.nearest_name(name).map(|near| format!("did you mean {near}?")))
    }

    fn explain_context(&self, name: &str) -> Option<String> {
        let draft = self.compiler.drafts.last()?;
        let mut defining = self.compiler.drafts.iter().filter_map(|draft| draft.word);
        if defining.any(|id| key(&self.dictionary[id].name) == key(name)) {
            return Some("a word calls itself with RECURSE".into());
        }
        match &*draft.spans.last()?.text() {
            ":" => Some(self.unfinished().to_string()),
            _ if draft.word.is_none() && self.parses_a_name(draft.ops.last()) => {
                Some("within IF or a loop, a word cannot read the name after it; [IF] … [THEN] allows that".into())
            }
            _ => None,
        }
    }

    /// Other Forths declare locals as `{ a b -- c }`, which here is a list.
    fn explain_braces(&self) -> Option<String> {
        let (draft, input) = (self.compiler.drafts.last()?, self.inputs.last()?);
        let is_brace = |span: &&Span| matches!(&*span.text(), "{" | "}");
        let brace = draft.spans.iter().rfind(is_brace).filter(|brace| brace.text() == "{")?;
        let text = &brace.source.text[brace.range().end..];
        let text = String::from_utf8_lossy(&text[..text.len().min(4 * LONGEST_NAME)]);
        let inside: Vec<&str> = text.split_whitespace().take_while(|word| *word != "}").collect();
        let names: Vec<&str> = inside.iter().copied().take_while(|word| *word != "--").collect();
        let is_name = |word: &&str| *word == "|" || word.starts_with(char::is_alphabetic);
        let is_first = draft.spans.last()?.range() == brace.range()
            && (draft.ops.len() == 1 || input.span().text().len() == 1);
        let is_declaration = names.iter().all(is_name) && (names.len() < inside.len() || is_first);
        is_declaration.then(|| format!("locals are declared as {{: {} :}}", names.join(" ")))
    }

    /// As in `Inverse`, `SymmetricGroup(4)`, `G.is_abelian()` and `Size(G)`.
    fn explain_other_name(&self, name: &str) -> Option<String> {
        let (called, arguments) = name.split_once('(').unwrap_or((name, ""));
        let called = called.rsplit('.').next()?.trim_end_matches(';');
        let bare = |name: &str| key(name).replace(['_', '-'], "");
        let wanted = bare(called);
        let listed = OTHER_NAMES.lines().filter(|line| !line.starts_with('#')).find_map(|line| {
            let (ours, others) = line.split_once(' ')?;
            others.split(' ').any(|other| bare(other) == wanted).then_some(ours)
        });
        let is_call = name.contains('(');
        let respelled = || {
            let mut names = self.dictionary.listed().map(|id| &*self.dictionary[id].name);
            names.find(|ours| {
                wanted.len() > 1 && bare(ours) == wanted && (is_call || called == name)
            })
        };
        let ours = if wanted == "order" { "Size" } else { listed.or_else(respelled)? };
        let effect = Help::of(&self.dictionary, self.dictionary.find(ours)?).effect;
        let mut hint = format!("here that is {ours} {effect}").trim_end().to_owned();
        if is_call && arguments != ")" {
            hint.push_str(", and its arguments come before it, without brackets");
        }
        Some(
            hint + match ours {
                "Dihedral" => "; its n is half the order",
                "Dicyclic" => "; its n is a quarter of the order",
                "Size" if wanted == "order" => "; for an element it is EleOrder",
                _ => "",
            },
        )
    }

    fn parses_a_name(&self, op: Option<&Op>) -> bool {
        matches!(op, Some(&Op::Word(id)) if Help::of(&self.dictionary, id).effect.contains('"'))
    }

    /// As in `:square`, `DUP;` and `."hello"`.
    fn missing_space(&self, name: &str) -> Option<String> {
        // Those end the names of tests and of defining words.
        if name.ends_with(['?', ':']) && !name.starts_with([':', '.']) {
            return None;
        }
        let is_punctuation = |text: &str| text.ends_with([':', ';', '{', '}', '"', '(', '\\', '.']);
        let is_known = |text: &str| self.dictionary.find(text).is_some();
        let mut splits = name.char_indices().rev().map(|(at, _)| name.split_at(at));
        let (head, tail) = splits.find(|&(head, tail)| {
            let reads = is_known(head) || head.parse::<i64>().is_ok();
            is_known(head) && is_punctuation(head) && head != "."
                || reads && is_known(tail) && !tail.contains(char::is_alphanumeric)
        })?;
        Some(format!("words need spaces between them: {head} {tail}"))
    }

    pub fn nearest_name(&self, name: &str) -> Option<String> {
        let wanted = key(name);
        let length = wanted.chars().count();
        let allowed = (length / 3).clamp(1, 3).min(length.saturating_sub(1));
        let words = self.dictionary.listed().map(|id| &*self.dictionary[id].name);
        let locals = self.compiler.drafts.iter().flat_map(|draft| &draft.locals);
        let candidates = words.chain(locals.map(|local| &*local.key));
        let scored = candidates
            .filter(|candidate| candidate.len().abs_diff(name.len()) <= 2 * allowed)
            .map(|candidate| (strsim::osa_distance(&wanted, &key(candidate)), candidate));
        let likeness = |candidate: &str| strsim::jaro_winkler(&wanted, &key(candidate));
        let (_, nearest) = scored
            .filter(|&(distance, _)| distance <= allowed)
            .min_by(|a, b| a.0.cmp(&b.0).then(likeness(b.1).total_cmp(&likeness(a.1))))?;
        Some(nearest.into())
    }
}

/// What a textbook would write.
fn explain_notation(name: &str) -> Option<String> {
    if GroupName::of_token(name).is_some() {
        return Some(format!("{name} names a group, but is no word: [: {name} ;] is its token"));
    }
    let capitals = name.to_ascii_uppercase().replace('X', "x").replace("DIC", "Dic");
    if GroupName::of_token(&capitals).is_some() {
        return Some(format!("a group's name starts with a capital: {capitals}"));
    }
    if name.split_once('/').is_some_and(|(whole, _)| GroupName::of_token(whole).is_some()) {
        return Some("a quotient is written S4 V4 Quotient".into());
    }
    if name
        .split_once('(')
        .is_some_and(|(series, _)| GroupName::of_token(&format!("{series}4")).is_some())
    {
        return Some(
            "a name takes a written number; n Units, n Symmetric and so on take any".into(),
        );
    }
    if matches!(name, "×" | "⊕" | "⋊" | "≀" | "wr") {
        return Some("a product is written Z2xZ4, or with spaces as Named\" Z2 × Z4\"".into());
    }
    let (letter, digits) = name.split_at_checked(1)?;
    if letter == "^" && (digits.is_empty() || digits.parse::<i64>().is_ok()) {
        return Some("Power raises a number, and G^ an element".into());
    }
    if digits.is_empty() && letter.starts_with(|c: char| c.is_ascii_uppercase()) {
        return Some(format!("the element {letter} is written /{letter}"));
    }
    let is_list_item = name.strip_suffix(',').is_some_and(|rest| rest.parse::<i64>().is_ok());
    is_list_item.then(|| "values have only spaces between them, as in { 1 2 3 }".into())
}

fn explain_form(name: &str) -> Option<&'static str> {
    let starts_with_digit = name.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
    let float_words = ["f+", "f-", "f*", "f/", "f.", "f@", "f!", "fdup", "fvariable", "fconstant"];
    if starts_with_digit && name.parse::<f64>().is_ok() || float_words.contains(&&*key(name)) {
        return Some("all arithmetic here is exact: there are no floating-point numbers");
    }
    if starts_with_digit && name.chars().all(|c| c.is_ascii_digit() || "+-*/^".contains(c)) {
        return Some(
            "the operator comes after its numbers, with spaces between: 2 3 +; an exact fraction is written Number\" 1/2\"",
        );
    }
    if name.split_once('^').is_some_and(|(base, power)| !base.is_empty() && power.starts_with('-'))
    {
        return Some("a power is written x -1 G^, and an inverse x GInv");
    }
    let block_words = ["block", "load", "thru", "blk"];
    block_words.contains(&&*key(name)).then_some("there are no blocks; INCLUDE runs a file")
}
