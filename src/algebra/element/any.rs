//! The one type that holds an element of any kind.

use std::any::Any;
use std::cell::OnceCell;
use std::cmp::Ordering;
use std::fmt::Debug;
use std::hash::Hash;
use std::rc::Rc;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::free_word::FreeWord;
use super::matrix::square::Matrix;
use super::permutation::Permutation;
use crate::algebra::context::{Cx, Direction};
use crate::algebra::error::{Error, Result};
use crate::algebra::numbers::Factors;
use crate::algebra::permgroup::perm::Perm;
use crate::algebra::random::Random;
use crate::algebra::table::cayley::Table;

/// Every walk over an element relies on these bounds.
const MAX_DEPTH: u32 = 250;
const MAX_COMPONENTS: u32 = 100_000;

/// An element of a group. Elements of different kinds are unequal, and cannot be multiplied.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Element(pub(crate) Form);

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Form {
    Permutation(Permutation),
    /// A residue class, under multiplication.
    Residue {
        modulus: u64,
        value: u64,
    },
    /// A residue class, under addition.
    Additive {
        modulus: u64,
        value: u64,
    },
    Matrix(Rc<Matrix>),
    Pair(Rc<Pair>),
    Word(Rc<FreeWord>),
    Numbered(Numbered),
    /// Held as its image in a faithful action: an automorphism, on the numbers of its group's
    /// elements, or a coset of a large quotient.
    Represented(Rc<(Rc<Family>, Permutation)>),
    /// An automorphism of a group that is too large to number.
    Mapping(Rc<Mapping>),
    Custom(CustomElement),
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pair {
    pub sides: [Element; 2],
    components: u32,
}

/// An element that is known by its number in its family's table.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Numbered {
    pub family: Rc<Family>,
    pub index: u32,
}

/// Elements that were made together, such as those of one quotient. Equal families are one object.
#[derive(Debug)]
pub struct Family {
    pub(super) serial: u64,
    pub provenance: Box<dyn Provenance>,
    pub table: Arc<Table>,
    /// How many of the other elements sort before the identity.
    pub(super) identity_rank: u32,
    /// What the provenance gives, kept here since each product and each list asks.
    pub direction: Option<Direction>,
    pub depth: u32,
}

/// How a family was made.
pub trait Provenance: Any + Debug {
    /// The name of one of its elements.
    fn name(&self, element: &Element, cx: Cx) -> Result<String>;
    /// What to call the whole group.
    fn title(&self) -> String;
    fn same_as(&self, other: &dyn Any, cx: Cx) -> Result<bool>;

    /// The direction under which it was made, if that matters.
    fn direction(&self) -> Option<Direction> {
        None
    }

    /// How many constructions lie within each other here.
    fn depth(&self) -> u32 {
        0
    }

    fn identity_rank(&self) -> u32 {
        0
    }
}

/// A kind of element that is defined outside this crate.
///
/// The optional methods take a group's generators, and are used in place of listing its elements.
#[allow(unused_variables, reason = "the optional methods do nothing unless they are overridden")]
pub trait Custom: Any + Debug {
    /// What to call the kind in messages.
    fn kind_name(&self) -> String;
    /// A total order on the elements of one type. Equal elements must compare as equal.
    fn compare(&self, other: &dyn Any) -> Ordering;
    /// A number that equal elements share.
    fn digest(&self) -> u64;
    /// The element as text.
    fn text(&self, cx: Cx) -> Result<String>;
    /// This element times another of its kind.
    fn times(&self, other: &dyn Any, cx: Cx) -> Result<Element>;
    /// The inverse.
    fn inverse(&self, cx: Cx) -> Result<Element>;

    /// Tells apart kinds that share one type. Only elements of one kind can be multiplied.
    fn kind(&self) -> u64 {
        0
    }

    /// Whether its product depends on the direction in which permutations multiply.
    fn heeds_direction(&self) -> bool {
        false
    }

    /// Refuses generators that do not make a group.
    fn check(&self, generators: &[Element], cx: Cx) -> Result<()> {
        Ok(())
    }

    /// The group's order.
    fn order(&self, generators: &[Element], cx: Cx) -> Result<Option<BigUint>> {
        Ok(None)
    }

    /// Whether this element is in the group.
    fn is_member(&self, generators: &[Element], cx: Cx) -> Result<Option<bool>> {
        Ok(None)
    }

    /// All the group's elements.
    fn elements(&self, generators: &[Element], cx: Cx) -> Result<Option<Vec<Element>>> {
        Ok(None)
    }

    /// Generators of a Sylow subgroup.
    fn sylow(&self, generators: &[Element], prime: u64, cx: Cx) -> Result<Option<Vec<Element>>> {
        Ok(None)
    }

    /// A random element of the group.
    fn random(
        &self,
        generators: &[Element],
        random: &mut Random,
        cx: Cx,
    ) -> Result<Option<Element>> {
        Ok(None)
    }

    /// How deep the values within it lie, which is limited.
    fn depth(&self) -> u32 {
        0
    }
}

#[derive(Debug, Clone)]
pub struct CustomElement(pub Rc<dyn Custom>);

/// An element of the group, in the form that its model works with.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Member {
    Perm(Perm),
    Exponents(Vec<u64>),
}

/// A copy of a group, in which a member is easily written in fixed generators.
pub trait Model: Debug {
    fn generators(&self) -> &[Member];
    fn member(&self, element: &Element, cx: Cx) -> Result<Member>;
    fn element(&self, member: &Member, cx: Cx) -> Result<Element>;
    fn apply(&self, map: &Mapping, member: &Member, cx: Cx) -> Result<Member>;
    fn invert(&self, images: &[Member], cx: Cx) -> Result<Vec<Member>>;
    /// Generators of all automorphisms, and their number.
    fn automorphisms(&self, cx: Cx) -> Result<(Vec<Vec<Member>>, BigUint)>;
    /// A uniformly random automorphism, if that needs no chain.
    fn random(&self, random: &mut Random) -> Option<Vec<Member>>;
    /// The point at one place of a base for the automorphisms: a member, which stands for a coset.
    fn base_point(&self, place: usize, cx: Cx) -> Result<Member>;
    /// The member that stands for this one's coset, at one place of that base.
    fn representative(&self, place: usize, member: Member, cx: Cx) -> Result<Member>;
    /// A multiple of the order of every automorphism, if one is easily had.
    fn exponent_bound(&self, cx: Cx) -> Result<Option<Factors>>;
}

#[derive(Debug)]
pub struct Mapping {
    pub family: Rc<Family>,
    pub model: Rc<dyn Model>,
    pub images: Vec<Member>,
    /// The images of further members, which the model may keep here.
    pub letters: OnceCell<Vec<Perm>>,
    pub(super) inverse: OnceCell<Rc<Mapping>>,
}

impl Element {
    /// The residue class of `value`, under multiplication. The modulus must be positive.
    pub fn residue(value: impl Into<BigInt>, modulus: i64) -> Result<Self> {
        if modulus < 1 {
            return Err(Error::invalid(format!("a modulus must be positive, not {modulus}")));
        }
        let value = value.into().mod_floor(&modulus.into()).try_into().unwrap_or_default();
        Ok(Self(Form::Residue { modulus: modulus as u64, value }))
    }

    /// An element of a direct product.
    pub fn pair(left: Self, right: Self) -> Result<Self> {
        check_depth(left.depth().max(right.depth()) + 1)?;
        if left.components() + right.components() > MAX_COMPONENTS {
            return Err(Error::limit("this pair", MAX_COMPONENTS as usize, "components"));
        }
        Ok(Self::paired(left, right))
    }

    /// A pair that is no larger than one that exists.
    pub(crate) fn paired(left: Self, right: Self) -> Self {
        let components = left.components() + right.components();
        Self(Form::Pair(Rc::new(Pair { sides: [left, right], components })))
    }

    /// An element of a kind that is defined outside this crate.
    pub fn custom(element: impl Custom) -> Self {
        Self(Form::Custom(CustomElement(Rc::new(element))))
    }

    /// The custom element within, if it is one of this type.
    pub fn as_custom<T: Custom>(&self) -> Option<&T> {
        (self.custom_kind()? as &dyn Any).downcast_ref()
    }

    pub(crate) fn custom_kind(&self) -> Option<&dyn Custom> {
        if let Form::Custom(CustomElement(custom)) = &self.0 { Some(&**custom) } else { None }
    }

    pub(crate) fn as_permutation(&self) -> Option<&Permutation> {
        if let Form::Permutation(permutation) = &self.0 { Some(permutation) } else { None }
    }

    pub(crate) fn as_matrix(&self) -> Option<&Matrix> {
        if let Form::Matrix(matrix) = &self.0 { Some(matrix) } else { None }
    }

    #[inline]
    pub(crate) fn as_numbered(&self) -> Option<&Numbered> {
        if let Form::Numbered(numbered) = &self.0 { Some(numbered) } else { None }
    }

    pub(crate) fn sides(&self) -> Option<&[Self; 2]> {
        if let Form::Pair(pair) = &self.0 { Some(&pair.sides) } else { None }
    }

    pub(crate) fn family(&self) -> Option<&Rc<Family>> {
        match &self.0 {
            Form::Numbered(numbered) => Some(&numbered.family),
            Form::Represented(automorphism) => Some(&automorphism.0),
            Form::Mapping(mapping) => Some(&mapping.family),
            _ => None,
        }
    }

    fn components(&self) -> u32 {
        if let Form::Pair(pair) = &self.0 { pair.components } else { 1 }
    }

    /// Whether the test holds for some component that is not itself a pair.
    pub(crate) fn any_component(&self, test: &impl Fn(&Self) -> bool) -> bool {
        self.sides()
            .map_or_else(|| test(self), |sides| sides.iter().any(|side| side.any_component(test)))
    }

    pub(crate) fn depth(&self) -> u32 {
        match &self.0 {
            Form::Pair(pair) => 1 + pair.sides[0].depth().max(pair.sides[1].depth()),
            Form::Custom(custom) => custom.0.depth(),
            Form::Numbered(_) | Form::Represented(_) | Form::Mapping(_) => {
                self.family().map_or(0, |family| family.depth)
            }
            Form::Permutation(_)
            | Form::Residue { .. }
            | Form::Additive { .. }
            | Form::Matrix(_)
            | Form::Word(_) => 0,
        }
    }

    /// The direction under which one of its families was made, if that matters.
    pub(crate) fn made_under(&self) -> Option<Direction> {
        let own = || self.family()?.provenance.direction();
        self.sides().map_or_else(own, |sides| sides.iter().find_map(Self::made_under))
    }

    /// Whether its products depend on the direction in which permutations multiply.
    pub(crate) fn heeds_direction(&self) -> bool {
        self.any_component(&|element| match &element.0 {
            Form::Permutation(_) | Form::Represented(_) | Form::Mapping(_) => true,
            Form::Custom(custom) => custom.0.heeds_direction(),
            Form::Numbered(x) => x.family.direction.is_some(),
            Form::Residue { .. }
            | Form::Additive { .. }
            | Form::Matrix(_)
            | Form::Word(_)
            | Form::Pair(_) => false,
        })
    }

    /// Roughly the memory that a copy of it takes, beyond its own cell.
    pub(crate) fn heap_bytes(&self) -> usize {
        match &self.0 {
            Form::Permutation(permutation) => permutation.heap_bytes(),
            Form::Residue { .. } | Form::Additive { .. } | Form::Numbered(_) => 0,
            Form::Matrix(matrix) => matrix.heap_bytes(),
            Form::Pair(pair) => 80 + pair.sides.iter().map(Self::heap_bytes).sum::<usize>(),
            Form::Word(word) => 48 + 24 * word.len(),
            Form::Represented(automorphism) => 64 + automorphism.1.heap_bytes(),
            Form::Mapping(mapping) => mapping.heap_bytes(),
            Form::Custom(_) => 160,
        }
    }
}

pub fn check_depth(depth: u32) -> Result<u32> {
    if depth > MAX_DEPTH {
        return Err(Error::limit(
            "constructions within constructions",
            MAX_DEPTH as usize,
            "levels",
        ));
    }
    Ok(depth)
}

impl From<Permutation> for Element {
    fn from(permutation: Permutation) -> Self {
        Self(Form::Permutation(permutation))
    }
}

impl From<Matrix> for Element {
    fn from(matrix: Matrix) -> Self {
        Self(Form::Matrix(Rc::new(matrix)))
    }
}

impl From<FreeWord> for Element {
    fn from(word: FreeWord) -> Self {
        Self(Form::Word(Rc::new(word)))
    }
}
