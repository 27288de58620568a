//! A test's outcome, kept so that `Why` can explain it.

use std::rc::Rc;

use num_bigint::BigInt;

use crate::algebra::action::counting::Palette;
use crate::algebra::characters::inner_products::Calculation;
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
    /// `Prime?`.
    Prime { number: BigInt, is_prime: bool },
    /// `Set=`.
    SameItems([Value; 2]),
    /// `Counterexample` or `Examples`.
    Survey(Survey),
    /// `Inner-Product` or `Decompose`.
    Characters(Calculation),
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

/// How a test went on the library's groups up to some order.
pub struct Survey {
    pub max_order: i64,
    /// How many such groups there are.
    pub count: usize,
    /// How many passed, if those were sought. If not, the first that fails was.
    pub passed: Option<usize>,
    /// The number of the first group that was found, and the last test that was made on it.
    pub first: Option<usize>,
    pub because: Option<Rc<Verdict>>,
}

impl Verdict {
    /// The last test after a word has run, if the word made it.
    pub fn cause(earlier: Option<Rc<Self>>, latest: Option<Rc<Self>>) -> Option<Rc<Self>> {
        /// A longer chain of reasons would not be read.
        const REASONS: usize = 4;
        let is_new = |inner: &Rc<Self>| !earlier.is_some_and(|old| Rc::ptr_eq(&old, inner));
        latest.filter(is_new).filter(|inner| inner.depth() < REASONS)
    }

    /// How many verdicts lie within each other here.
    fn depth(&self) -> usize {
        match self {
            Self::Found { because: Some(inner), .. }
            | Self::Survey(Survey { because: Some(inner), .. }) => 1 + inner.depth(),
            _ => 1,
        }
    }
}
