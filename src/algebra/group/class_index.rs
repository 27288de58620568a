//! What a group remembers, to tell the place of a member's conjugacy class.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::algebra::permgroup::classes::classifier::Classifier;

#[derive(Debug)]
pub enum ClassIndex {
    /// In a direct product, by the classes of the two sides.
    Pairs(FxHashMap<[usize; 2], usize>),
    /// In a symmetric or an alternating group, where a type has at most two classes.
    CycleTypes(FxHashMap<Vec<usize>, Vec<usize>>),
    Image(Box<RefCell<Classifier>>),
    Listed,
}
