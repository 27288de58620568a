//! Permutation literals, which may hold spaces, and which GAP pads and breaks over lines.

use std::rc::Rc;

use super::lexer::first_word;
use crate::algebra::group::core::Recipe;
use crate::algebra::{Context, Direction, Element, Permutation};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::source::{Origin, Span};
use crate::forth::state::builtin_record::Replay;
use crate::forth::state::code::Op;
use crate::foundation::report::shorten;

/// GAP moves a cycle to the next line when it would pass about this column.
const WRAP_COLUMN: usize = 70;

pub fn starts_permutation(word: &str) -> bool {
    word.strip_prefix('(')
        .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit() || c == ')' || c == '-'))
}

fn numerals(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty())
}

fn points(text: &str) -> Vec<u64> {
    numerals(text).map(|digits| digits.parse().unwrap_or(u64::MAX)).collect()
}

fn are_distinct(mut points: Vec<u64>) -> bool {
    points.sort_unstable();
    points.windows(2).all(|pair| pair[0] != pair[1])
}

fn is_open(text: &str) -> bool {
    text.rfind(['(', ')']).is_some_and(|at| text[at..].starts_with('('))
}

/// Whether GAP could have printed `second` as the rest of `first`: disjoint cycles, in order.
fn could_continue(first: &str, second: &str) -> bool {
    let (last_cycle, both) = (first.rsplit('(').next().unwrap_or(""), [first, second]);
    both.iter().all(|text| text.contains(','))
        && points(last_cycle).first() < points(second).first()
        && are_distinct(both.map(points).concat())
}

impl Machine {
    /// Reads the permutation that the present word begins, and pushes or compiles it.
    pub(super) fn permutation_literal(&mut self) -> Outcome {
        let opened = self.token_span();
        self.finish_permutation(opened.text(), &opened)
    }

    /// Takes the text of a comment that `opened` began for a cycle, if it is meant as one.
    pub(super) fn read_padded_cycle(&mut self, comment: &str, opened: &Span) -> Outcome<bool> {
        let is_numeric = |c: char| c.is_ascii_digit() || c == ',' || c.is_whitespace();
        if !comment.chars().all(is_numeric) || numerals(comment).count() < 2 || opened.text() != "("
        {
            return Ok(false);
        }
        let after = self.source_bytes(self.unread()?);
        let touches = after
            .strip_prefix(b"(")
            .is_some_and(|next| next.trim_ascii_start().first().is_some_and(u8::is_ascii_digit));
        let points = points(comment);
        let is_cycle = !points.contains(&0) && are_distinct(points);
        let is_wanted = touches || is_cycle && (self.is_in_list() || self.follows_bracket(opened));
        let has_commas = comment.contains(',');
        if is_wanted && has_commas {
            let mut text = format!("({comment})").replace('\n', " ");
            if first_word(after).0.start == 0 {
                let rest = self.parse_word()?;
                text.push_str(&self.source_text(rest));
            }
            self.compiler.comments.line_has_code = true;
            return self.finish_permutation(text, opened).map(|()| true);
        }
        if is_wanted || is_cycle && has_commas {
            let cycle = shorten(&numerals(comment).collect::<Vec<_>>().join(" "), 40);
            self.warn(
                "this is a comment, since a space follows its (".into(),
                format!("as a permutation it is written ({cycle})"),
            );
        }
        self.slips.note_cycle_comment(opened.clone());
        Ok(false)
    }

    /// Whether what is read now becomes an item of a list.
    fn is_in_list(&self) -> bool {
        let level = self.inputs.len();
        let is_running = self.settings.open_lists.last().is_some_and(|list| list.frame.0 == level);
        let Some(draft) = self.compiler.drafts.last() else { return is_running };
        let [open, close] = ["{", "}"].map(|name| self.dictionary.find_system(name));
        let mut closed = 0;
        for op in draft.ops.iter().rev() {
            match *op {
                Op::Word(id) if Some(id) == open && closed == 0 => return true,
                Op::Word(id) if Some(id) == open => closed -= 1,
                Op::Word(id) if Some(id) == close => closed += 1,
                _ => {}
            }
        }
        is_running && draft.word.is_none()
    }

    /// Whether this is the first item of a list of GAP's. Outside a definition `[` has no use.
    fn follows_bracket(&self, opened: &Span) -> bool {
        let before = opened.source.text[..opened.range().start].trim_ascii_end();
        let is_word = |rest: &[u8]| rest.last().is_none_or(u8::is_ascii_whitespace);
        let is_on_line = !opened.source.text[before.len()..opened.range().start].contains(&b'\n');
        self.compiler.drafts.is_empty()
            && is_on_line
            && before.strip_suffix(b"[").is_some_and(is_word)
    }

    fn finish_permutation(&mut self, mut text: String, opened: &Span) -> Outcome {
        self.read_until_closed(&mut text)?;
        let read = self.source_bytes(0..self.unread()?.start).trim_ascii_end().len();
        let input = self.input_mut()?;
        let start =
            if Rc::ptr_eq(&input.source, &opened.source) { opened.range().start } else { 0 };
        input.token = start..read;
        if self.follows_bracket(opened) {
            return Err(Fault::invalid(
                "a list has braces, and its items have only spaces between them: { (1,2) (1,2,3) }",
            ));
        }
        let (permutation, is_product) = Permutation::parse(&text, self.direction())?;
        // A saved dictionary is read from left to right.
        if is_product && self.direction() != Direction::LeftToRight {
            self.compiler.note_replay(Replay::Differs);
        }
        self.warn_of_mixed_notations(&text);
        self.warn_of_pair(&text);
        self.warn_of_wrapping(text, opened)?;
        self.deliver(Element::from(permutation).into())
    }

    /// Only a cycle with commas, as GAP prints it, runs on to the next line.
    fn read_until_closed(&mut self, text: &mut String) -> Outcome {
        let mut is_closed = !is_open(text);
        while !is_closed {
            let word = self.parse_word()?;
            if !word.is_empty() {
                let word = self.source_text(word);
                is_closed = word.contains(')') && !is_open(&word);
                text.extend([" ", &word]);
            } else if !text.ends_with(',') || !self.refill()? {
                break;
            }
        }
        Ok(())
    }

    /// In `(12)(3 4)` the space makes 12 one point, where `(12)(34)` swaps 1 and 2.
    fn warn_of_mixed_notations(&mut self, text: &str) {
        let mut cycles = text.split(')').map(|cycle| numerals(cycle).collect::<Vec<_>>());
        let is_separated = text
            .split('(')
            .any(|cycle| cycle.split(')').next().is_some_and(|inside| inside.contains([' ', ','])));
        let lone = cycles.find(|cycle| matches!(cycle[..], [digits] if digits.len() > 1));
        if let Some(lone) = lone.filter(|_| is_separated) {
            let spaced = lone[0].chars().map(String::from).collect::<Vec<_>>().join(" ");
            self.warn(
                format!("({0}) is the single point {0} here, and moves nothing", lone[0]),
                format!("separate the points in every cycle, as in ({spaced}), or in none"),
            );
        }
    }

    /// Textbooks write an element of a direct product in the same way as a cycle with commas.
    fn warn_of_pair(&mut self, text: &str) {
        let Some(current) = &self.settings.groups.current else { return };
        let group = current.group.clone();
        if matches!(group.recipe(), Recipe::Direct(..))
            && text.contains(',')
            && group.member_named(text, self).is_ok_and(|x| x.as_permutation().is_none())
        {
            self.warn_once(
                format!(
                    "{text} is a permutation, and not the current group's element of that name"
                ),
                format!("write Ele\" {text}\" for the element, or spaces for commas in a cycle"),
            );
        }
    }

    /// A line break between cycles may be GAP's, within one permutation, or the writer's.
    fn warn_of_wrapping(&mut self, text: String, opened: &Span) -> Outcome {
        if let Some((earlier, line)) = self.compiler.line_end_cycles.take() {
            let is_next = match (&line.source.origin, &opened.source.origin) {
                (Origin::Console(before), Origin::Console(now)) => before + 1 == *now,
                _ => Rc::ptr_eq(&line.source, &opened.source),
            };
            let from = if Rc::ptr_eq(&line.source, &opened.source) { line.range().end } else { 0 };
            let gap = opened.source.text.get(from..opened.range().start);
            let first_cycle = text.find(')').unwrap_or(0);
            if is_next
                && gap.is_some_and(|gap| gap.trim_ascii().is_empty())
                && line.range().len() + first_cycle >= WRAP_COLUMN
                && could_continue(&earlier, &text)
            {
                self.warn(
                    "these cycles are a new permutation, not the rest of the one above".into(),
                    "if GAP broke one permutation here, join the lines, with no space between )(",
                );
            }
        }
        let input = self.input()?;
        if first_word(self.source_bytes(self.unread()?)).0.is_empty() {
            self.compiler.line_end_cycles =
                Some((text, Span::new(&input.source, input.line.clone())));
        }
        Ok(())
    }
}
