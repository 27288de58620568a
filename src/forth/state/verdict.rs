//! A test's outcome, kept so that `Why` can explain it.

use std::rc::Rc;

use crate::algebra::action::counting::Palette;
use crate::algebra::structure::reasons::Question;
use crate::forth::value::{ActionValue, Value};

pub enum Verdict {
    /// Two factors, and their products in both orders.
    Commute { factors: [Value; 2], products: [Value; 2] },
    /// `=` or `<>` on a group or a coset, and another or a list.
    Equal([Value; 2]),
    /// `All?` or `Any?` went through this many items, and none decided it.
    Exhausted { wanted: bool, length: usize },
    /// The first item for which the word gave `wanted`, and the last test that the word made.
    Found { wanted: bool, place: usize, item: Value, because: Option<Rc<Verdict>> },
    /// A test on groups.
    Question(Question),
    /// A test on an action, or a count of its colourings.
    Action(ActionValue, ActionQuestion),
    /// A reason that was known as soon as the answer, and the sets of points that it names.
    Partition(String, Vec<Vec<i64>>),
}

pub enum ActionQuestion {
    Faithful,
    Transitive,
    Primitive,
    Colourings(Palette),
}

impl Verdict {
    /// How many verdicts lie within each other here.
    pub fn depth(&self) -> usize {
        match self {
            Self::Found { because: Some(inner), .. } => 1 + inner.depth(),
            _ => 1,
        }
    }
}
