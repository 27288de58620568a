//! What the simplest builtins do, in a form that an engine can perform without calling them.

use super::memory::CopyOrder;
use crate::forth::cell::{Cell, flag};

/// An operation on two plain numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftSigned,
    Min,
    Max,
    Equal,
    Unequal,
    Less,
    Greater,
    AtMost,
    AtLeast,
    Below,
    Above,
}

impl Binary {
    /// The result, or `None` for a division that has none. Division is floored.
    #[inline(always)]
    pub fn apply(self, a: Cell, b: Cell) -> Option<Cell> {
        let shift = u32::try_from(b).unwrap_or(u32::MAX);
        Some(match self {
            Self::Add => a.wrapping_add(b),
            Self::Subtract => a.wrapping_sub(b),
            Self::Multiply => a.wrapping_mul(b),
            Self::Divide => a.checked_div(b)? - Cell::from(a % b != 0 && (a ^ b) < 0),
            Self::Modulo if b == 0 => return None,
            Self::Modulo => match a.wrapping_rem(b) {
                rest if rest != 0 && (rest ^ b) < 0 => rest + b,
                rest => rest,
            },
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
            Self::ShiftLeft => a.checked_shl(shift).unwrap_or(0),
            Self::ShiftRight => (a as u64).checked_shr(shift).unwrap_or(0) as Cell,
            Self::ShiftSigned => a >> shift.min(63),
            Self::Min => a.min(b),
            Self::Max => a.max(b),
            Self::Equal => flag(a == b),
            Self::Unequal => flag(a != b),
            Self::Less => flag(a < b),
            Self::Greater => flag(a > b),
            Self::AtMost => flag(a <= b),
            Self::AtLeast => flag(a >= b),
            Self::Below => flag((a as u64) < b as u64),
            Self::Above => flag(a as u64 > b as u64),
        })
    }
}

/// An operation on doubles that cannot fail.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Double {
    Widen,
    Narrow,
    Multiply,
    MultiplyUnsigned,
    AddCell,
    Add,
    Subtract,
    Negate,
    Twice,
    Half,
    Equal,
    Less,
    Below,
}

/// A builtin whose usual case native code hands to a function of Rust's, without leaving.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Routine {
    Fill,
    Copy(CopyOrder),
    Compare,
    Allocate,
    Free,
    DivideUnsigned,
    DivideFloored,
    DivideSymmetric,
    Scale,
    ScaleWithRest,
    Gcd,
    Lcm,
    Length,
    Nth,
    Append,
    PushItem,
    Curry,
}

/// A builtin's action on plain cells. In any doubtful case an engine calls the builtin instead.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Primitive {
    /// Takes this many cells and pushes the listed ones back, counting from the deepest.
    Shuffle(u8, &'static [u8]),
    Constant(Cell),
    Binary(Binary),
    /// A binary operation whose right side is fixed.
    With(Binary, Cell),
    Absolute,
    DupIfNonzero,
    Pick,
    Roll,
    Depth,
    /// `/MOD`.
    DivideWithRest,
    Double(Double),
    Routine(Routine),
    /// Like the next, it does nothing with a flag of zero.
    Throw,
    AbortIf,
    DropReturn,
    PairToReturn,
    PairFromReturn,
    CopyReturnPair,
    ToReturn,
    FromReturn,
    CopyReturn,
    /// The index of the loop that is this many loops out.
    LoopIndex(u8),
    Unloop,
    Fetch,
    Store,
    FetchByte,
    StoreByte,
    AddStore,
    FetchPair,
    StorePair,
    Execute,
    GroupProduct,
    GroupInverse,
    GroupOrder,
    ElementOrder,
}

impl Primitive {
    /// `Group-Object?`, which is false for every plain cell.
    pub const GROUP_TEST: Self = Self::With(Binary::And, 0);
}

/// Whether adding `step` takes a loop's index across the boundary just below its limit.
#[inline]
pub fn loop_ends(index: Cell, limit: Cell, step: Cell) -> bool {
    index.wrapping_sub(limit).wrapping_add(Cell::MIN).overflowing_add(step).1
}
