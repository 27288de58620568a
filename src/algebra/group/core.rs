//! What a group is made of.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use super::class_index::ClassIndex;
use super::linear::Linear;
use super::listing::Listing;
use crate::algebra::chain::giant::Giant;
use crate::algebra::chain::point::BasePoint;
use crate::algebra::chain::schreier_sims::Chain;
use crate::algebra::characters::table::CharacterTable;
use crate::algebra::context::{Cx, Direction};
use crate::algebra::element::any::{Element, Family, Form};
use crate::algebra::element::arithmetic::check_direction;
use crate::algebra::element::permutation::Permutation;
use crate::algebra::error::{Error, Result};
use crate::algebra::permgroup::group::PermGroup;
use crate::algebra::residues::ResidueGroup;
use crate::algebra::subgroups::lists::SubgroupLists;
use crate::algebra::table::cayley::Table;
use crate::algebra::table::coset_actions::CosetActions;
use crate::algebra::table::lattice::Lattice;

/// A finite group. It is immutable and cheap to clone, and remembers what it has worked out.
#[derive(Debug, Clone)]
pub struct Group(Rc<Data>);

#[derive(Debug)]
struct Data {
    identity: Element,
    generators: Vec<Element>,
    recipe: Recipe,
    order: Option<BigUint>,
    /// Set if the same generators would give another set under the other direction.
    made_under: Option<Direction>,
    heeds_direction: bool,
    facts: [OnceCell<Box<Facts>>; 2],
}

/// How a group was made.
#[derive(Debug, Clone)]
pub enum Recipe {
    Generated,
    /// The group whose numbers its elements go by.
    Subgroup(Group),
    /// All the elements of its identity's family.
    Family,
    Named(Box<Name>),
    Direct(Group, Group),
    /// All the automorphisms of its identity's family.
    Automorphisms,
    /// All the cosets of its identity's family, which has no table.
    LargeQuotient,
}

#[derive(Debug, Clone)]
pub struct Name {
    pub title: String,
    pub constructor: Constructor,
    pub arguments: Vec<i64>,
    pub linear: Option<Linear>,
    pub giant: Option<Giant>,
}

/// What makes a named group from its arguments.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Constructor {
    Cyclic,
    Dihedral,
    Symmetric,
    Alternating,
    Abelian,
    IntegersMod,
    Units,
    GeneralLinear,
    SpecialLinear,
    ProjectiveSpecialLinear,
    GeneralLinearMod,
    /// It has no arguments, and is made by reading its title.
    Title,
}

/// The quickest way to a group's order and membership.
#[derive(Debug)]
pub enum Membership {
    Giant(Giant),
    Chain(Rc<Chain>),
    Residues(ResidueGroup),
    /// The multiples of a divisor of the modulus.
    Multiples {
        modulus: u64,
        step: u64,
    },
    Listed,
}

#[derive(Debug, Clone)]
pub struct ConjugacyClass {
    pub representative: Element,
    pub size: BigUint,
}

/// An isomorphic permutation group, and the points that it acts on.
#[derive(Debug, Clone)]
pub struct PermutationImage {
    pub group: PermGroup,
    pub domain: Rc<Domain>,
}

/// What the points of a faithful action are, in increasing order.
#[derive(Debug)]
pub enum Domain {
    MovedPoints {
        points: Vec<u32>,
        direction: Direction,
    },
    /// The orbits of a chain's base points: vectors, for a group of matrices.
    BasicOrbits {
        points: IndexSet<BasePoint, FxBuildHasher>,
        chain: Rc<Chain>,
    },
    /// Cosets in a table. The chain is for the pairs of an element's image and the element.
    Cosets {
        actions: CosetActions,
        pairs: Chain,
    },
}

#[derive(Debug, Default)]
pub struct Facts {
    pub permutation_image: OnceCell<Option<PermutationImage>>,
    pub classes: OnceCell<Vec<ConjugacyClass>>,
    pub classes_of_places: OnceCell<Vec<u32>>,
    pub class_index: OnceCell<ClassIndex>,
    pub character_table: OnceCell<Rc<CharacterTable>>,
    pub membership: OnceCell<Membership>,
    pub chain: OnceCell<Rc<Chain>>,
    pub order: OnceCell<BigUint>,
    pub listing: OnceCell<Rc<Listing>>,
    pub table: OnceCell<Arc<Table>>,
    pub lattice: OnceCell<Rc<Lattice>>,
    pub subgroup_lists: OnceCell<Rc<SubgroupLists>>,
}

/// Fills a cell by work that may fail, and may even ask for the same cell.
pub fn cached<T>(cell: &OnceCell<T>, work: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => work().map(|value| cell.get_or_init(|| value)),
    }
}

impl Group {
    /// The group that these elements generate. With none, it is the trivial permutation group.
    pub fn generated_by(generators: Vec<Element>, cx: Cx) -> Result<Self> {
        let Some(first) = generators.first() else {
            return Ok(Self::assemble(
                Permutation::IDENTITY.into(),
                vec![],
                Recipe::Generated,
                None,
                cx,
            ));
        };
        generators.iter().try_for_each(|generator| first.check_akin(generator, cx))?;
        first.check_direction(cx)?;
        if let Some(custom) = first.custom_kind() {
            custom.check(&generators, cx)?;
        }
        let identity = first.identity(cx)?;
        for generator in &generators {
            check_generator(generator, &identity, cx)?;
        }
        check_finite(&generators, cx)?;
        let recipe = match identity.as_numbered() {
            Some(numbered) => Recipe::Subgroup(Self::of_family(&numbered.family)),
            None => Recipe::Generated,
        };
        Ok(Self::assemble(identity, generators, recipe, None, cx))
    }

    /// A group of which all that is said here is known to be true.
    pub(crate) fn assemble(
        identity: Element,
        generators: Vec<Element>,
        recipe: Recipe,
        order: Option<BigUint>,
        cx: Cx,
    ) -> Self {
        let heeds_direction = identity.heeds_direction();
        // Reversing every component's product keeps a set closed; reversing only some does not.
        let is_mixed = identity.any_component(&|x| {
            !matches!(x.0, Form::Permutation(_) | Form::Represented(_) | Form::Mapping(_))
        });
        let is_tied = heeds_direction && is_mixed && !matches!(recipe, Recipe::Direct(..));
        let made_under =
            identity.family().map_or(is_tied.then(|| cx.direction()), |f| f.provenance.direction());
        let facts = Default::default();
        Self(Rc::new(Data {
            identity,
            generators,
            recipe,
            order,
            made_under,
            heeds_direction,
            facts,
        }))
    }

    pub(crate) fn of_family(family: &Rc<Family>) -> Self {
        let made_under = family.provenance.direction();
        Self(Rc::new(Data {
            identity: family.element(0),
            generators: family
                .table
                .generators()
                .iter()
                .map(|&index| family.element(index))
                .collect(),
            recipe: Recipe::Family,
            order: Some(family.table.order().into()),
            made_under,
            heeds_direction: made_under.is_some(),
            facts: Default::default(),
        }))
    }

    /// The subgroup that members generate. `order` is its order, if that is known.
    pub(crate) fn subgroup_unchecked(
        &self,
        generators: Vec<Element>,
        order: Option<BigUint>,
        cx: Cx,
    ) -> Self {
        Self::assemble(
            self.identity().clone(),
            generators,
            Recipe::Subgroup(self.ambient().clone()),
            order,
            cx,
        )
    }

    pub(crate) fn trivial_subgroup(&self, cx: Cx) -> Self {
        self.subgroup_unchecked(vec![], Some(1u32.into()), cx)
    }

    /// The identity.
    pub fn identity(&self) -> &Element {
        &self.0.identity
    }

    /// Elements that generate the group.
    pub fn generators(&self) -> &[Element] {
        &self.0.generators
    }

    pub(crate) fn recipe(&self) -> &Recipe {
        &self.0.recipe
    }

    pub(crate) fn name(&self) -> Option<&Name> {
        if let Recipe::Named(name) = self.recipe() { Some(name) } else { None }
    }

    /// The family of which this is the whole group.
    pub(crate) fn whole_family(&self) -> Option<&Rc<Family>> {
        self.identity().family().filter(|_| matches!(self.recipe(), Recipe::Family))
    }

    /// The group that this was made as a subgroup of, or else itself.
    pub(crate) fn ambient(&self) -> &Self {
        if let Recipe::Subgroup(ambient) = self.recipe() { ambient } else { self }
    }

    pub(crate) fn made_under(&self) -> Option<Direction> {
        self.0.made_under
    }

    /// The present direction, if the group's products depend on it.
    pub(crate) fn direction(&self, cx: Cx) -> Option<Direction> {
        self.0.heeds_direction.then(|| cx.direction())
    }

    /// The same for all clones, and for no other living group.
    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// The order, if it takes no work.
    pub(crate) fn known_order(&self) -> Option<&BigUint> {
        let worked_out = self.0.facts.iter().find_map(|facts| facts.get()?.order.get());
        self.0.order.as_ref().or(worked_out)
    }

    pub(crate) fn check_direction(&self, cx: Cx) -> Result<()> {
        check_direction(self.0.made_under, || "this group".into(), cx)?;
        self.identity().check_direction(cx)
    }

    pub(crate) fn facts(&self, cx: Cx) -> Result<&Facts> {
        if !self.0.heeds_direction {
            return Ok(self.0.facts[0].get_or_init(Box::default));
        }
        self.check_direction(cx)?;
        Ok(self.0.facts[cx.direction() as usize].get_or_init(Box::default))
    }

    /// A short name, or else the generators.
    pub(crate) fn title(&self, cx: Cx) -> Result<String> {
        const SHOWN: usize = 6;
        let family_title =
            || self.identity().family().map(|f| f.provenance.title()).unwrap_or_default();
        Ok(match self.recipe() {
            Recipe::Family | Recipe::Automorphisms | Recipe::LargeQuotient => family_title(),
            Recipe::Named(name) => name.title.clone(),
            Recipe::Direct(left, right) => format!("{} × {}", left.title(cx)?, right.title(cx)?),
            Recipe::Generated | Recipe::Subgroup(_) => {
                let generators = self
                    .generators()
                    .iter()
                    .chain(self.generators().is_empty().then(|| self.identity()));
                let mut names: Vec<String> =
                    generators.take(SHOWN).map(|g| g.brief(cx)).collect::<Result<_>>()?;
                names.extend((self.generators().len() > SHOWN).then(|| "…".into()));
                format!("<{}>", names.join(", "))
            }
        })
    }
}

fn check_generator(generator: &Element, identity: &Element, cx: Cx) -> Result<()> {
    cx.poll()?;
    let inverse = generator.inverse(cx)?;
    if !generator.any_component(&|x| x.custom_kind().is_some()) {
        return Ok(());
    }
    let claims = [
        (generator, &inverse, identity),
        (&inverse, generator, identity),
        (identity, generator, generator),
        (generator, identity, generator),
    ];
    for (left, right, expected) in claims {
        let product = left.times_unchecked(right, cx)?;
        if product != *expected {
            let [left, right, product, expected] =
                [left, right, &product, expected].map(|x| x.brief(cx));
            let witness =
                format!("{} times {} is {}, but should be {}", left?, right?, product?, expected?);
            return Err(Error::witnessed("this kind's product and inverse do not agree", witness));
        }
    }
    Ok(())
}

/// Looks for an element of infinite order among the generators and their products in pairs.
fn check_finite(generators: &[Element], cx: Cx) -> Result<()> {
    const PAIRED: usize = 8;
    if !generators[0].may_have_infinite_order() {
        return Ok(());
    }
    for (place, generator) in generators.iter().enumerate() {
        generator.check_finite_order(cx)?;
        for earlier in generators[..place].iter().take(PAIRED) {
            earlier.times_unchecked(generator, cx)?.check_finite_order(cx)?;
        }
    }
    Ok(())
}
