//! Turns a fault into a report, from the machine as the fault left it.

use super::cell::WordId;
use super::fault::Fault;
use super::help::Help;
use super::machine::Machine;
use super::source::Span;
use super::state::calls::Trial;
use super::state::code::{HALT, Op};
use super::state::stack::unlink;
use crate::algebra::error::Error as AlgebraError;
use crate::foundation::host::StopReason;
use crate::foundation::report::{Excerpt, Report, shorten};
use crate::foundation::text::counted;

/// How many callers a report lists.
const CHAIN_LENGTH: usize = 8;
/// Where a message or a witness is cut short.
const LONGEST_MESSAGE: usize = 400;

/// A place that was running when the fault came.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Site {
    Instruction(usize),
    Input(usize),
}

impl Machine {
    pub fn diagnose(&mut self, fault: &Fault) -> Report {
        let stop_reason = matches!(fault, Fault::Stopped).then(|| self.host.stop_reason());
        let sites = self.sites();
        let first_user = sites.iter().position(|&(site, _)| self.span_of(site).is_users());
        let user_sites = &sites[first_user.unwrap_or(0)..];
        let culprit = self.culprit(sites.first(), user_sites.first());
        let span = match fault {
            Fault::Unclosed { opened, .. } => Some(opened.clone()),
            _ => user_sites.first().map(|&(site, _)| self.span_of(site)),
        };
        let message = match stop_reason {
            Some(StopReason::Interrupt) => "interrupted".into(),
            Some(StopReason::Time(seconds)) => format!("the time limit of {seconds} s was reached"),
            Some(StopReason::Memory(size)) => format!("the memory limit of {size} MB was reached"),
            None => self.headline(fault, culprit, span.as_ref()),
        };
        let report =
            Report::error(shorten(&message, LONGEST_MESSAGE)).at(span.as_ref().map(Span::excerpt));
        let notes = self.advice(fault, culprit).into_iter().chain(self.cycle_comment(user_sites));
        let trial = self.calls.trials().last().and_then(Trial::note);
        notes.chain(trial).chain(self.chain(user_sites)).fold(report, Report::note)
    }

    /// The innermost code of the user's that is running.
    pub(super) fn users_place(&self) -> Option<Excerpt> {
        self.users_span().map(|span| span.excerpt())
    }

    pub(super) fn users_span(&self) -> Option<Span> {
        self.sites().into_iter().map(|(site, _)| self.span_of(site)).find(Span::is_users)
    }

    /// For someone who typed an answer, and has no code to be shown.
    pub fn diagnose_briefly(&mut self, fault: &Fault) -> Report {
        let witness = self.advice(fault, None).filter(|_| matches!(fault, Fault::Algebra(_)));
        witness.into_iter().fold(Report::error(self.diagnose(fault).message()), Report::note)
    }

    /// Innermost first, each with how many times in a row it occurs.
    pub(super) fn sites(&self) -> Vec<(Site, usize)> {
        let mut sites: Vec<(Site, usize)> = Vec::new();
        let mut add = |site: Site| match sites.last_mut() {
            Some((last, times)) if *last == site => *times += 1,
            _ => sites.push((site, 1)),
        };
        let mut ip = self.ip;
        let mut base = self.returns.base;
        let mut inputs = self.inputs.len();
        for nesting in self.calls.nestings().iter().rev() {
            (nesting.inputs..inputs).rev().for_each(|level| add(Site::Input(level)));
            loop {
                if ip != HALT {
                    add(Site::Instruction(ip - 1));
                }
                if base <= nesting.return_base {
                    break;
                }
                (ip, base) = unlink(self.returns.cells[base - 1]);
            }
            (ip, inputs) = (nesting.ip, nesting.inputs);
        }
        (0..inputs).rev().for_each(|level| add(Site::Input(level)));
        sites
    }

    pub(super) fn span_of(&self, site: Site) -> Span {
        match site {
            Site::Instruction(place) => self.code.spans[place].clone(),
            Site::Input(level) => self.inputs[level].span(),
        }
    }

    pub(super) fn word_at(&self, site: Site) -> Option<WordId> {
        match site {
            Site::Input(level) => self.inputs[level].word,
            Site::Instruction(place) => match self.code.ops[place] {
                Op::Word(id) => Some(id),
                _ => None,
            },
        }
    }

    /// The word to blame: the one that the user called, not a builtin deep in the prelude.
    fn culprit(
        &self,
        innermost: Option<&(Site, usize)>,
        users: Option<&(Site, usize)>,
    ) -> Option<WordId> {
        let called = |site: Option<&(Site, usize)>| self.word_at(site?.0);
        let running = self.calls.builtin().map(|(id, _)| id);
        let through_token = running.filter(|&id| Some(id) != called(innermost));
        through_token.or(called(users))
    }

    fn headline(&self, fault: &Fault, culprit: Option<WordId>, span: Option<&Span>) -> String {
        if !fault.follows_name() {
            return fault.to_string();
        }
        let written = || span.map(Span::text).unwrap_or_default();
        let name = culprit.map_or_else(written, |id| self.dictionary[id].label().into());
        if let (Fault::Underflow, Some((running, depth))) = (fault, self.calls.builtin())
            && Some(running) == culprit
            && let Some(inputs) =
                Help::of(&self.dictionary, running).inputs().filter(|&n| n > depth)
        {
            return format!(
                "{name} needs {} on the stack, but found {depth}",
                counted(inputs, "value")
            );
        }
        format!("{name} {fault}")
    }

    fn advice(&self, fault: &Fault, culprit: Option<WordId>) -> Option<String> {
        let name = culprit.map_or("", |id| &self.dictionary[id].name);
        match fault {
            Fault::Undefined(unknown) => self.explain_unknown(unknown),
            Fault::CompileOnly if name == "EXIT" => Some("BYE leaves gw".into()),
            Fault::Expected { .. } | Fault::Algebra(_)
                if let Some(meant) = culprit.and_then(|id| self.word_for_arguments(id)) =>
            {
                Some(meant)
            }
            Fault::Underflow if name == "2," => {
                Some("2, stores two cells; values have only spaces between them, as in 2 3".into())
            }
            Fault::Expected { expected, found }
                if expected == "a group" && found.starts_with("the list") =>
            {
                Some("Group and Subgroup make a group from a list of generators".into())
            }
            Fault::Underflow | Fault::Expected { .. } | Fault::BadAddress(_) => {
                let effect = Help::of(&self.dictionary, culprit?).effect;
                (!effect.is_empty()).then(|| format!("{name} {effect}"))
            }
            Fault::Unmatched { open: Some(open), .. } => {
                Some(format!("the {} at {} is still open", open.text(), open.position()))
            }
            Fault::Missing(_) if matches!(name, "'" | "CHAR") && self.ip != HALT => {
                Some(format!("within a definition, write [{name}]"))
            }
            Fault::ReturnImbalance(_) => {
                Some("each >R needs its R>, and EXIT within a DO loop needs UNLOOP first".into())
            }
            Fault::Algebra(error) => match &**error {
                AlgebraError::Invalid { witness, .. } => {
                    witness.as_ref().map(|w| shorten(w, LONGEST_MESSAGE))
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn cycle_comment(&self, sites: &[(Site, usize)]) -> Option<String> {
        const REACH: usize = 200;
        let spans: Vec<Span> = sites.iter().take(CHAIN_LENGTH).map(|s| self.span_of(s.0)).collect();
        let comment = self.slips.cycle_comments().iter().rfind(|comment| {
            spans.iter().any(|span| {
                let gap = span.range().start.checked_sub(comment.range().start);
                std::rc::Rc::ptr_eq(&span.source, &comment.source) && gap.is_some_and(|g| g < REACH)
            })
        })?;
        Some(format!(
            "the ( with a space after it at {} starts a comment; a permutation is written (1 2 3)",
            comment.position()
        ))
    }

    /// The user's words that were running, innermost first.
    fn chain(&self, sites: &[(Site, usize)]) -> Vec<String> {
        let sites: Vec<_> =
            sites.iter().filter(|(site, _)| self.span_of(*site).is_users()).collect();
        let mut chain = Vec::new();
        for (pair, shown) in sites.windows(2).zip(0..) {
            let ((site, times), (caller, _)) = (*pair[0], *pair[1]);
            if shown == CHAIN_LENGTH {
                chain.push(format!("and {} more", sites.len() - 1 - shown));
                break;
            }
            let position = self.span_of(caller).position();
            let deep = if times > 1 { format!(" ({times} calls deep)") } else { String::new() };
            match site {
                Site::Input(_) => chain.push(format!("in text that is read from {position}")),
                Site::Instruction(place) => chain.extend(self.code.owner(place).map(|owner| {
                    format!("in {}{deep}, called from {position}", self.title_of(owner))
                })),
            }
        }
        chain
    }

    fn title_of(&self, id: WordId) -> String {
        let outermost = std::iter::successors(Some(id), |&id| self.dictionary[id].parent).last();
        match outermost.map(|outer| &*self.dictionary[outer].name) {
            Some("") | None => "a quotation".into(),
            Some(name) if outermost == Some(id) => name.into(),
            Some(name) => format!("a part of {name}"),
        }
    }
}
