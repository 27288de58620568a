//! Control structures, on a control-flow stack of their own.

use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::state::code::Op;
use crate::forth::state::compiler::Control;

/// The target of a branch that is not resolved yet.
const UNRESOLVED: u32 = 0;

pub(super) fn closer(control: &Control) -> &'static str {
    match control {
        Control::Forward(_) => "THEN",
        Control::Backward(_) => "UNTIL, REPEAT or AGAIN",
        Control::Do { .. } => "LOOP or +LOOP",
        Control::Case { .. } => "ENDCASE",
        Control::Of(_) => "ENDOF",
    }
}

impl Machine {
    fn next_place(&mut self) -> Outcome<usize> {
        Ok(self.draft()?.ops.len())
    }

    fn open_control(&mut self, control: Control) -> Outcome {
        let span = self.token_span();
        self.draft()?.control.push((control, span));
        Ok(())
    }

    /// Takes the innermost open structure, if `pick` accepts it.
    fn close_control<T>(
        &mut self,
        wanted: &'static str,
        pick: fn(&Control) -> Option<T>,
    ) -> Outcome<T> {
        let control = self.compiler.drafts.last_mut().map(|draft| &mut draft.control);
        let innermost = control.as_ref().and_then(|control| control.last());
        let Some(picked) = innermost.and_then(|(control, _)| pick(control)) else {
            return Err(Fault::Unmatched { wanted, open: innermost.map(|(_, span)| span.clone()) });
        };
        control.and_then(Vec::pop);
        Ok(picked)
    }

    fn compile_forward(&mut self, branch: fn(u32) -> Op) -> Outcome<usize> {
        let place = self.next_place()?;
        self.compile(branch(UNRESOLVED))?;
        Ok(place)
    }

    fn resolve_here(&mut self, branch: usize) -> Outcome {
        let ops = &mut self.draft()?.ops;
        let here = ops.len() as u32;
        ops[branch].target_mut().into_iter().for_each(|target| *target = here);
        Ok(())
    }

    /// `IF` and `AHEAD`.
    pub fn branch_forward(&mut self, branch: fn(u32) -> Op) -> Outcome {
        let place = self.compile_forward(branch)?;
        self.open_control(Control::Forward(place))
    }

    fn close_forward(&mut self, wanted: &'static str) -> Outcome<usize> {
        self.close_control(wanted, |control| match control {
            Control::Forward(place) => Some(*place),
            _ => None,
        })
    }

    pub fn compile_then(&mut self, wanted: &'static str) -> Outcome {
        let branch = self.close_forward(wanted)?;
        self.resolve_here(branch)
    }

    pub fn compile_else(&mut self) -> Outcome {
        let branch = self.close_forward("IF")?;
        self.branch_forward(Op::Branch)?;
        self.resolve_here(branch)
    }

    pub fn compile_begin(&mut self) -> Outcome {
        let place = self.next_place()?;
        self.open_control(Control::Backward(place))
    }

    /// `UNTIL` and `AGAIN`.
    pub fn branch_backward(&mut self, branch: fn(u32) -> Op) -> Outcome {
        let target = self.close_control("BEGIN", |control| match control {
            Control::Backward(place) => Some(*place),
            _ => None,
        })?;
        self.compile(branch(target as u32))
    }

    pub fn compile_while(&mut self) -> Outcome {
        let innermost = self.compiler.drafts.last().and_then(|draft| draft.control.last());
        if !matches!(innermost, Some((Control::Backward(_) | Control::Do { .. }, _))) {
            return Err(Fault::Unmatched {
                wanted: "BEGIN",
                open: innermost.map(|(_, s)| s.clone()),
            });
        }
        self.branch_forward(Op::BranchIfZero)?;
        self.rearrange_control(1, false)
    }

    pub fn compile_do(&mut self, unless_equal: bool) -> Outcome {
        let exits = match unless_equal {
            true => vec![self.compile_forward(Op::DoUnlessEqual)?],
            false => self.compile(Op::Do).map(|()| vec![])?,
        };
        let start = self.next_place()?;
        self.open_control(Control::Do { start, exits })
    }

    pub fn compile_loop(&mut self, repeat: fn(u32) -> Op) -> Outcome {
        let (start, exits) = self.close_control("DO", |control| match control {
            Control::Do { start, exits } => Some((*start, exits.clone())),
            _ => None,
        })?;
        self.compile(repeat(start as u32))?;
        exits.into_iter().try_for_each(|exit| self.resolve_here(exit))
    }

    pub fn compile_leave(&mut self) -> Outcome {
        let place = self.next_place()?;
        let innermost_loop = self.draft()?.control.iter_mut().rev().find_map(|(control, _)| {
            if let Control::Do { exits, .. } = control { Some(exits) } else { None }
        });
        innermost_loop.ok_or(Fault::NoLoop)?.push(place);
        self.compile(Op::Leave(UNRESOLVED))
    }

    pub fn compile_case(&mut self) -> Outcome {
        self.open_control(Control::Case { exits: vec![] })
    }

    fn case_exits(&mut self) -> Outcome<&mut Vec<usize>> {
        match self.compiler.drafts.last_mut().and_then(|draft| draft.control.last_mut()) {
            Some((Control::Case { exits }, _)) => Ok(exits),
            other => Err(Fault::Unmatched { wanted: "CASE", open: other.map(|(_, s)| s.clone()) }),
        }
    }

    pub fn compile_of(&mut self) -> Outcome {
        self.case_exits()?;
        self.compile_system("OVER")?;
        self.compile_system("=")?;
        let place = self.compile_forward(Op::BranchIfZero)?;
        self.compile_system("DROP")?;
        self.open_control(Control::Of(place))
    }

    /// It also closes an `IF`, since that is how users build their own kinds of `OF`.
    pub fn compile_endof(&mut self) -> Outcome {
        let test = self.close_control("OF", |control| match control {
            Control::Of(place) | Control::Forward(place) => Some(*place),
            _ => None,
        })?;
        let exit = self.next_place()?;
        self.case_exits()?.push(exit);
        self.compile(Op::Branch(UNRESOLVED))?;
        self.resolve_here(test)
    }

    pub fn compile_endcase(&mut self) -> Outcome {
        let exits = std::mem::take(self.case_exits()?);
        self.draft()?.control.pop();
        self.compile_system("DROP")?;
        exits.into_iter().try_for_each(|exit| self.resolve_here(exit))
    }

    /// `CS-PICK` and `CS-ROLL`.
    pub fn rearrange_control(&mut self, down: usize, copy: bool) -> Outcome {
        let unmatched = |wanted| Fault::Unmatched { wanted, open: None };
        let control = &mut self.compiler.drafts.last_mut().ok_or(Fault::CompileOnly)?.control;
        let index = control
            .len()
            .checked_sub(down.saturating_add(1))
            .ok_or(unmatched("open control structure"))?;
        let moved = match &control[index] {
            entry @ (Control::Backward(_), _) if copy => entry.clone(),
            _ if copy => return Err(unmatched("BEGIN")),
            _ => control.remove(index),
        };
        control.push(moved);
        Ok(())
    }
}
