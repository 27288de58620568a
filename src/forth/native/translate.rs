//! What one instruction does at a point, if native code can do it.

use rustc_hash::FxHashMap;

use super::graph::{Action, Cause, Effect, ProgramPoint, ReturnSlot, Space, Stage};
use super::observations::{Kinds, Observations, is_users_call};
use super::permutations::has_byte_shuffle;
use super::routines::Callee;
use crate::algebra::Direction;
use crate::forth::cell::{CELL, Cell, WordId};
use crate::forth::state::code::{Code, HALT, Op};
use crate::forth::state::dictionary::{Dictionary, WordKind};
use crate::forth::state::memory::Memory;
use crate::forth::state::memory::{SegmentRole, split};
use crate::forth::state::primitive::{Binary, Primitive, Routine};

/// A recursive word this short is inlined into itself once, which saves half of its calls.
const SHORT: usize = 24;
/// A word that comes to more instructions than this, with all that it calls, is not inlined.
const LARGE: usize = 150;
/// How often a word of the prelude, such as `Each`, is inlined within itself.
const MAX_NESTING: usize = 3;
const WHOLE: u8 = CELL as u8;
/// The planner puts a call's true effect in the place of this.
pub const UNKNOWN_EFFECT: Effect = Effect { inputs: 0, outputs: 0 };

pub struct Move {
    pub action: Action,
    /// How far down the data stack it reaches.
    pub reads: usize,
    pub next: Vec<ProgramPoint>,
}

impl Move {
    pub fn simple(action: Action, takes: usize, gives: usize, point: &ProgramPoint) -> Self {
        let depth = point.depth + gives as isize - takes as isize;
        Self {
            action,
            reads: takes,
            next: vec![ProgramPoint { ip: point.ip + 1, depth, ..point.clone() }],
        }
    }

    pub fn leaving(cause: Cause) -> Self {
        Self { action: Action::Leave(cause), reads: 0, next: vec![] }
    }

    fn routine(callee: Callee, point: &ProgramPoint) -> Self {
        let routine = callee.routine();
        Self::simple(Action::Routine(callee), routine.inputs, routine.outputs, point)
    }

    fn then(self, change: impl Fn(ProgramPoint) -> ProgramPoint) -> Self {
        Self { next: self.next.into_iter().map(change).collect(), ..self }
    }

    fn forking(self, ways: impl FnOnce(ProgramPoint, ProgramPoint) -> [ProgramPoint; 2]) -> Self {
        Self { next: ways(self.next[0].clone(), self.next[0].clone()).into(), ..self }
    }
}

#[derive(Clone, Copy)]
pub struct Program<'m> {
    pub code: &'m Code,
    pub dictionary: &'m Dictionary,
    pub memory: &'m Memory,
    pub observations: &'m Observations,
    pub direction: Direction,
    /// Where the user's code has called the prelude, if that is where the region starts.
    pub caller: u32,
}

pub struct Translator<'m> {
    program: Program<'m>,
    sizes: FxHashMap<WordId, usize>,
    pub calls_large: bool,
    pub newest_word: WordId,
}

impl<'m> Translator<'m> {
    pub fn new(program: Program<'m>) -> Self {
        Self { program, sizes: FxHashMap::default(), calls_large: true, newest_word: WordId(0) }
    }

    pub fn translate(&mut self, point: &ProgramPoint) -> Option<Move> {
        let simple =
            |action: Action, takes: usize, gives: usize| Move::simple(action, takes, gives, point);
        let height = point.returns.len();
        let own = point.own();
        let op = self.program.code.ops[point.ip as usize];
        let local = |slot: u32| (height - own).checked_sub(2 + slot as usize);
        Some(match op {
            Op::Literal(cell) if let Some(found) = self.with_literal(cell, point) => found,
            Op::Literal(cell) => simple(Action::Push(cell), 0, 1),
            Op::Quotation(id) => simple(Action::Push(id.token()), 0, 1),
            Op::Word(id) => self.word(id, point)?,
            Op::Branch(target) => simple(Action::Nothing, 0, 0).then(|next| next.at(target)),
            Op::BranchIfZero(target) => {
                simple(Action::Test, 1, 0).forking(|on, off| [on, off.at(target)])
            }
            Op::Do => {
                simple(Action::Do, 2, 0).then(|next| next.pushing(&self.loop_slots(point.ip + 1)))
            }
            Op::DoUnlessEqual(target) => simple(Action::Do, 2, 0)
                .forking(|on, off| [on.pushing(&self.loop_slots(point.ip + 1)), off.at(target)]),
            Op::Loop(target) if own >= 2 => simple(Action::Loop, 0, 0)
                .forking(|on, off| [advanced(on, true).at(target), off.popping(2)]),
            Op::PlusLoop(target) if own >= 2 => simple(Action::PlusLoop, 1, 0)
                .forking(|on, off| [advanced(on, false).at(target), off.popping(2)]),
            Op::Leave(target) if own >= 2 => {
                simple(Action::Nothing, 0, 0).then(|next| next.popping(2).at(target))
            }
            Op::Frame(locals) => {
                let cells = vec![ReturnSlot::Cell; locals as usize];
                simple(Action::Nothing, 0, 0)
                    .then(|next| next.pushing(&cells).pushing(&[ReturnSlot::Link(HALT as u32)]))
            }
            Op::Exit(locals) if own == 0 => {
                let frame = if locals > 0 { locals as usize + 1 } else { 0 };
                match point.returns[..height.checked_sub(frame)?].last() {
                    Some(&ReturnSlot::Link(back)) => {
                        simple(Action::Nothing, 0, 0).then(|next| next.popping(frame + 1).at(back))
                    }
                    Some(_) => return None,
                    None => Move { action: Action::Return, reads: 0, next: vec![] },
                }
            }
            Op::Local(slot) => simple(Action::Recall { place: local(slot)?, count: 1 }, 0, 1),
            Op::ToLocal(slot) => simple(Action::Replace(local(slot)?), 1, 0),
            Op::To(id) => match self.program.dictionary[id].kind {
                WordKind::Value(address) => simple(Action::StoreAt(address), 1, 0),
                _ => return None,
            },
            _ => return None,
        })
    }

    fn primitive_at(&self, ip: u32) -> Option<Primitive> {
        let &Op::Word(id) = self.program.code.ops.get(ip as usize)? else { return None };
        let WordKind::Builtin { record, .. } = self.program.dictionary[id].kind else {
            return None;
        };
        record.primitive
    }

    /// One move for a literal and a word that can be compiled only if its argument is known.
    fn with_literal(&self, cell: Cell, point: &ProgramPoint) -> Option<Move> {
        let (ip, above) = (point.ip, cell as usize);
        let (action, takes, gives, length) = match (cell, self.primitive_at(ip + 1)) {
            (0..16, Some(Primitive::Pick)) => (Action::Pick(above), above + 1, above + 2, 2),
            (0..16, Some(Primitive::Roll)) => (Action::Roll(above), above + 1, above + 1, 2),
            _ if self.primitive_at(ip + 2) == Some(Primitive::AbortIf) => {
                let Op::Literal(length) = self.program.code.ops[ip as usize + 1] else {
                    return None;
                };
                let (segment, offset) = split(cell);
                let text = self
                    .program
                    .memory
                    .segments
                    .get(segment)
                    .filter(|s| s.role == SegmentRole::Literal)?;
                text.bytes.get(offset..)?.get(..length as usize)?;
                (Action::RequireZero, 1, 0, 3)
            }
            _ => return None,
        };
        Some(Move::simple(action, takes, gives, point).then(|next| next.at(ip + length)))
    }

    /// The user's call that led to this point, if it is known.
    fn caller(&self, point: &ProgramPoint) -> Option<u32> {
        let inlined = point.links().rfind(|&back| is_users_call(self.program.code, back));
        let is_users = self.program.code.spans[point.ip as usize].is_users();
        inlined.or((!is_users).then_some(self.program.caller))
    }

    /// Tries each target that was observed here in turn.
    fn execute(&self, point: &ProgramPoint) -> Move {
        let tried = if let Stage::Choosing(tried) = point.stage { tried } else { 0 };
        let targets = self.program.observations.targets(point.ip, self.caller(point));
        let target = targets.get(usize::from(tried));
        match target
            .filter(|target| self.program.dictionary.by_token(target.word.token()).is_some())
        {
            Some(&target) => Move {
                action: Action::Choose(target),
                reads: 1,
                next: [Stage::Executing(target), Stage::Choosing(tried + 1)]
                    .map(|stage| point.clone().in_stage(stage))
                    .into(),
            },
            None => Move::leaving(Cause::Doubt),
        }
    }

    /// How many instructions a word comes to with all that it calls, or else more than `room`.
    fn size(&mut self, id: WordId, room: usize) -> usize {
        let WordKind::Colon(range) = &self.program.dictionary[id].kind else { return 0 };
        if let Some(&size) = self.sizes.get(&id) {
            return size;
        }
        let mut size = range.len();
        for op in self.program.code.body(range) {
            match *op {
                _ if size > room => return size,
                Op::Word(called) if called != id => size += self.size(called, room - size),
                _ => {}
            }
        }
        if size <= room {
            self.sizes.insert(id, size);
        }
        size
    }

    fn loop_slots(&self, start: u32) -> [ReturnSlot; 2] {
        let closes = |op: &&Op| **op == Op::Loop(start) || **op == Op::PlusLoop(start);
        match self.program.code.ops[start as usize..].iter().find(closes) {
            Some(Op::Loop(_))
                if runs_over_elements(self.program.code, self.program.dictionary, start) =>
            {
                [ReturnSlot::Limit, ReturnSlot::Element]
            }
            Some(Op::Loop(_)) => [ReturnSlot::Limit, ReturnSlot::Index],
            _ => [ReturnSlot::Cell; 2],
        }
    }

    pub fn word(&mut self, id: WordId, point: &ProgramPoint) -> Option<Move> {
        self.newest_word = self.newest_word.max(id);
        let simple = |action: Action, gives: usize| Move::simple(action, 0, gives, point);
        match self.program.dictionary[id].kind {
            WordKind::Builtin { record, .. } => match record.primitive? {
                Primitive::Execute => Some(self.execute(point)),
                other => {
                    let kinds = self.program.observations.kinds(point.ip, self.caller(point));
                    on_objects(other, kinds, point).or_else(|| primitive(other, kinds, point))
                }
            },
            WordKind::Colon(ref range) => {
                let call = simple(Action::Call(range.start, UNKNOWN_EFFECT), 0);
                let may_call = self.calls_large && !self.program.dictionary.is_system(id);
                if may_call && self.size(id, LARGE) > LARGE {
                    return Some(call);
                }
                self.inlined(id, simple(Action::Nothing, 0), point).or(Some(call))
            }
            WordKind::Created { address, does: Some(part) } => {
                self.inlined(part, simple(Action::Push(address), 1), point)
            }
            WordKind::Created { address: cell, does: None }
            | WordKind::Variable(cell)
            | WordKind::Constant(cell) => Some(simple(Action::Push(cell), 1)),
            WordKind::Value(address) => Some(simple(Action::FetchAt(address), 1)),
            WordKind::Deferred(address) => {
                let token = self.program.memory.fetch(address).ok()?;
                let stage = Stage::Deferring(self.program.dictionary.by_token(token)?);
                let next = vec![point.clone().in_stage(stage)];
                Some(Move { action: Action::Expect { address, token }, reads: 0, next })
            }
            WordKind::Synonym(original) => self.word(original, point),
            _ => None,
        }
    }

    /// `before`, and then the body of a colon definition, unless that would never end.
    fn inlined(&mut self, id: WordId, before: Move, point: &ProgramPoint) -> Option<Move> {
        self.newest_word = self.newest_word.max(id);
        let WordKind::Colon(range) = &self.program.dictionary[id].kind else { return None };
        let (body, is_running) = (self.program.code.body(range), range.contains(&point.ip));
        let waiting = point.links().filter(|back| range.contains(back)).count();
        let nesting = if self.program.dictionary.is_system(id) { MAX_NESTING } else { 1 };
        let is_recursive = body.contains(&Op::Word(id));
        let goes_in = waiting < nesting && (!is_recursive || is_running && body.len() <= SHORT);
        goes_in.then(|| {
            before.then(|next| next.pushing(&[ReturnSlot::Link(point.ip + 1)]).at(range.start))
        })
    }
}

/// A guess, which is checked as the loop begins: its bounds are `Gord` and a number.
pub fn runs_over_elements(code: &Code, dictionary: &Dictionary, start: u32) -> bool {
    let kind = |op: &Op| if let Op::Word(id) = op { Some(&dictionary[*id].kind) } else { None };
    let before = &code.ops[..start as usize - 1];
    let bounds = match before.last().and_then(kind) {
        Some(WordKind::Colon(range)) => code.body(&(range.start..range.end - 1)),
        _ => before,
    };
    let [.., limit, Op::Literal(0..)] = bounds else { return false };
    matches!(kind(limit), Some(WordKind::Builtin { record, .. }) if record.primitive == Some(Primitive::GroupOrder))
}

/// After a loop's step, its index is known to be below its limit only if it was, and rose by one.
fn advanced(mut point: ProgramPoint, by_one: bool) -> ProgramPoint {
    if let [.., limit, index] = &mut point.returns[..]
        && !(by_one && index.is_index())
    {
        (*limit, *index) = (ReturnSlot::Cell, ReturnSlot::Cell);
    }
    point
}

/// The move for a word that has been seen to work on objects here.
fn on_objects(primitive: Primitive, kinds: Kinds, point: &ProgramPoint) -> Option<Move> {
    if !kinds.has_objects() {
        return None;
    }
    let (action, takes, callee) = match primitive {
        Primitive::Routine(Routine::Nth) => (Action::SmallItem, 2, Callee::Builtin(Routine::Nth)),
        Primitive::GroupProduct | Primitive::Binary(Binary::Multiply) => {
            (Action::SmallProduct, 2, Callee::Product)
        }
        Primitive::GroupInverse => (Action::SmallInverse, 1, Callee::Inverse),
        Primitive::GROUP_TEST => return Some(Move::routine(Callee::IsGroup, point)),
        Primitive::ElementOrder => (Action::SmallOrder, 1, Callee::Order),
        Primitive::Binary(test @ Binary::Equal) => {
            (Action::SmallComparison(test), 2, Callee::Equal)
        }
        Primitive::Binary(test @ Binary::Unequal) => {
            (Action::SmallComparison(test), 2, Callee::Unequal)
        }
        _ => return None,
    };
    Some(match kinds == Kinds::SMALL_PERMUTATION && has_byte_shuffle() {
        true => Move::simple(action, takes, 1, point),
        false => Move::routine(callee, point),
    })
}

fn primitive(primitive: Primitive, kinds: Kinds, point: &ProgramPoint) -> Option<Move> {
    let simple =
        |action: Action, takes: usize, gives: usize| Move::simple(action, takes, gives, point);
    let (height, own) = (point.returns.len(), point.own());
    let space = if kinds.has_far_addresses() { Space::Any } else { Space::Data };
    let to_return = |count: usize| {
        simple(Action::ToReturn(count), count, 0)
            .then(|next| next.pushing(&[ReturnSlot::Cell; 2][..count]))
    };
    let recall = |count: usize| simple(Action::Recall { place: height - count, count }, 0, count);
    Some(match primitive {
        Primitive::Depth => simple(Action::Depth, 0, 1),
        Primitive::Throw => simple(Action::RequireZero, 1, 0),
        Primitive::DivideWithRest => simple(Action::DivideWithRest, 2, 2),
        Primitive::Double(operation) => {
            let Effect { inputs, outputs } = super::doubles::effect(operation);
            simple(Action::Double(operation), inputs, outputs)
        }
        Primitive::Routine(routine) => Move::routine(Callee::Builtin(routine), point),
        Primitive::Shuffle(taken, order) => {
            simple(Action::Shuffle(taken, order), taken.into(), order.len())
        }
        Primitive::Constant(cell) => simple(Action::Push(cell), 0, 1),
        Primitive::Binary(operation) => simple(Action::Binary(operation), 2, 1),
        Primitive::With(operation, right) => simple(Action::With(operation, right), 1, 1),
        Primitive::Absolute => simple(Action::Absolute, 1, 1),
        Primitive::DupIfNonzero => simple(Action::DupIfNonzero, 1, 1)
            .forking(|on, off| [ProgramPoint { depth: on.depth + 1, ..on }, off]),
        Primitive::ToReturn => to_return(1),
        Primitive::PairToReturn => to_return(2),
        Primitive::FromReturn if own > 0 => recall(1).then(|next| next.popping(1)),
        Primitive::PairFromReturn if own > 1 => recall(2).then(|next| next.popping(2)),
        Primitive::CopyReturn if own > 0 => recall(1),
        Primitive::CopyReturnPair if own > 1 => recall(2),
        Primitive::DropReturn if own > 0 => {
            simple(Action::Nothing, 0, 0).then(|next| next.popping(1))
        }
        Primitive::LoopIndex(outward) if own >= 2 * usize::from(outward + 1) => {
            simple(Action::Recall { place: height - 1 - 2 * usize::from(outward), count: 1 }, 0, 1)
        }
        Primitive::Unloop if own >= 2 => simple(Action::Nothing, 0, 0).then(|next| next.popping(2)),
        Primitive::Fetch => simple(Action::Fetch(WHOLE, space), 1, 1),
        Primitive::FetchByte => simple(Action::Fetch(1, space), 1, 1),
        Primitive::FetchPair => simple(Action::Fetch(2 * WHOLE, space), 1, 2),
        Primitive::Store => simple(Action::Store(WHOLE, space), 2, 0),
        Primitive::StoreByte => simple(Action::Store(1, space), 2, 0),
        Primitive::StorePair => simple(Action::Store(2 * WHOLE, space), 3, 0),
        Primitive::AddStore => simple(Action::AddStore(space), 2, 0),
        Primitive::GroupProduct => simple(Action::Product, 2, 1),
        Primitive::GroupInverse => simple(Action::Inverse, 1, 1),
        Primitive::ElementOrder => simple(Action::ElementOrder, 1, 1),
        Primitive::GroupOrder => simple(Action::GroupOrder, 0, 1),
        _ => return None,
    })
}
