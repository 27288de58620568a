//! A group's action as a value, with the user's own points if it has such.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Extent, List, Value};
use crate::algebra::action::core::Action;

/// Cheap to clone.
#[derive(Debug, Clone)]
pub struct ActionValue {
    pub action: Action,
    /// The points of the action's root, unless its rule says what they are.
    pub labels: Option<Rc<Labels>>,
}

/// Distinct values, each of which is found by value.
#[derive(Debug)]
pub struct Labels {
    pub list: List,
    /// By the values themselves, or by their fingerprints if some hold groups.
    pub places: FxHashMap<Value, Vec<u32>>,
}

impl From<Action> for ActionValue {
    fn from(action: Action) -> Self {
        Self { action, labels: None }
    }
}

impl From<ActionValue> for Value {
    fn from(action: ActionValue) -> Self {
        Self::Action(action)
    }
}

impl ActionValue {
    /// Another action with the same root.
    pub fn with(&self, action: &Action) -> Self {
        Self { action: action.clone(), labels: self.labels.clone() }
    }

    pub(super) fn extent(&self) -> Extent {
        let inner = self.labels.as_ref().map_or(Extent::EMPTY, |labels| labels.list.extent());
        let depth = inner.depth.max(self.action.group().identity().depth() as u16);
        Extent { depth: depth + 1 + self.action.depth() as u16, has_groups: true, ..inner }
    }

    pub(super) fn unshared_bytes(&self) -> usize {
        let labels = self.labels.as_ref().filter(|labels| Rc::strong_count(labels) == 1);
        super::GROUP_OVERHEAD_BYTES + labels.map_or(0, |x| 4 * x.list.unshared_bytes())
    }
}
