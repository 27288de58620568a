//! Notes what an instruction is about to work on, so that native code can be made for that.

use crate::forth::cell::{Cell, WordId};
use crate::forth::machine::Machine;
use crate::forth::native::{Kinds, MAX_CURRIED, Target, is_users_call};
use crate::forth::state::code::Op;
use crate::forth::state::dictionary::WordKind;
use crate::forth::state::memory::split;
use crate::forth::state::primitive::{Binary, Primitive, Routine};
use crate::forth::state::stack::unlink;
use crate::forth::value::Value;

/// How far the user's call is looked for.
const MAX_LINKS: usize = 12;

impl Machine {
    /// Where the innermost waiting word of the user's will go on, or 0 if there is none.
    pub(super) fn users_call(&self) -> u32 {
        let outer =
            |&(_, base): &(usize, usize)| Some(unlink(self.returns.cells[base.checked_sub(1)?]));
        let links = std::iter::successors(outer(&(0, self.returns.base)), outer).take(MAX_LINKS);
        links
            .map(|(back, _)| back as u32)
            .find(|&back| is_users_call(&self.code, back))
            .unwrap_or(0)
    }

    /// Tells whether the present instruction shows something new.
    pub(super) fn observe(&mut self) -> bool {
        let Op::Word(id) = self.code.ops[self.ip] else { return false };
        let mut cells = self.stack.contents().iter().rev().map(|&cell| self.heap.value(cell));
        let mut curried = vec![];
        let target = match self.dictionary[id].kind {
            WordKind::Deferred(address) => {
                let word = self.memory.fetch(address).ok().and_then(WordId::from_token);
                word.map(|word| Target { word, curried: 0 })
            }
            _ if self.primitive_of(id) == Some(Primitive::Execute) => {
                let mut action = cells.next();
                while let Some(Value::Curried(inner)) = action {
                    curried.push(inner.argument.clone());
                    action = Some(inner.action.clone());
                }
                let word = match action {
                    Some(Value::Cell(token)) if curried.len() <= MAX_CURRIED => {
                        WordId::from_token(token)
                    }
                    _ => None,
                };
                word.map(|word| Target { word, curried: curried.len() as u8 })
            }
            _ => None,
        };
        let operands = curried.into_iter().rev().chain(cells);
        let primitive = self.primitive_of(target.map_or(id, |target| target.word));
        let kinds = primitive.and_then(|primitive| self.kinds_for(primitive, operands));
        if target.is_none() && kinds.is_none() {
            return false;
        }
        let (caller, is_users) = (self.users_call(), self.code.spans[self.ip].is_users());
        let seen = self.tier.observations.at(self.ip as u32, caller, is_users);
        seen.add(target, kinds.unwrap_or_default())
    }

    fn primitive_of(&self, id: WordId) -> Option<Primitive> {
        match self.dictionary.words.get(id.index())?.kind {
            WordKind::Builtin { record, .. } => record.primitive,
            _ => None,
        }
    }

    /// What matters for compiling a primitive. Its operands come from the top down.
    fn kinds_for(
        &self,
        primitive: Primitive,
        mut operands: impl Iterator<Item = Value>,
    ) -> Option<Kinds> {
        let mut kinds =
            |count: usize| operands.by_ref().take(count).map(|x| Kinds::of(&x)).reduce(Kinds::and);
        let segment = |address: Cell| split(address).0;
        match primitive {
            Primitive::GroupInverse | Primitive::ElementOrder | Primitive::GROUP_TEST => kinds(1),
            Primitive::GroupProduct | Primitive::Binary(Binary::Equal | Binary::Unequal) => {
                kinds(2)
            }
            Primitive::Binary(Binary::Multiply) => match [operands.next()?, operands.next()?] {
                [right @ Value::Element(_), left] => Some(Kinds::of(&left).and(Kinds::of(&right))),
                _ => None,
            },
            Primitive::Routine(Routine::Nth) => match [operands.next()?, operands.next()?] {
                [Value::Cell(place), Value::List(list)] => {
                    list.items().get(place as usize).map(Kinds::of)
                }
                [_, Value::Group(group)] => {
                    let generators = group.generators();
                    generators.iter().map(|x| Kinds::of(&x.clone().into())).reduce(Kinds::and)
                }
                _ => None,
            },
            Primitive::Fetch
            | Primitive::Store
            | Primitive::FetchByte
            | Primitive::StoreByte
            | Primitive::AddStore
            | Primitive::FetchPair
            | Primitive::StorePair => {
                let Value::Cell(address) = operands.next()? else { return None };
                (segment(address) != segment(self.memory.data_start()))
                    .then_some(Kinds::FAR_ADDRESS)
            }
            _ => None,
        }
    }
}
