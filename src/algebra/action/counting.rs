//! Counting by Burnside's lemma and Pólya's theorem, with one term for each conjugacy class.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::arrangements::{Arrangement, multinomial, power};
use super::core::{Action, CycleType, Rule};
use crate::algebra::context::Cx;
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::{ConjugacyClass, cached};
use crate::foundation::budget::Budget;
use crate::foundation::text::counted;

/// The most sets of leftover colours that are held while cycles are coloured.
const MAX_LEFTOVERS: usize = 2_000_000;

/// Which colourings are counted.
#[derive(Debug, Clone)]
pub enum Palette {
    /// All those with so many colours to choose from.
    Free(BigUint),
    /// Those with so many points of each colour.
    Counted(Vec<usize>),
}

impl Palette {
    /// The colourings that a permutation fixes: those in which each cycle has one colour.
    pub fn fixed_by(&self, cycles: &CycleType, budget: &Budget) -> Result<BigUint> {
        match self {
            Self::Free(colours) => power(colours, cycle_count(cycles)),
            Self::Counted(counts) => colourings_of_cycles(cycles, counts, budget),
        }
    }
}

impl Action {
    /// That of each class, in the order of the classes.
    pub fn cycle_types(&self, cx: Cx) -> Result<&[CycleType]> {
        let types = cached(&self.facts().cycle_types[cx.direction() as usize], || {
            self.places()?;
            let classes = self.group().conjugacy_classes(cx)?;
            let of_class = |class: &ConjugacyClass| {
                Ok(cycle_type(&self.images_unchecked(&class.representative, cx)?))
            };
            classes.iter().map(of_class).collect()
        })?;
        Ok(types)
    }

    /// How many members have each cycle type.
    pub fn cycle_index(&self, cx: Cx) -> Result<BTreeMap<&CycleType, BigUint>> {
        let mut index: BTreeMap<&CycleType, BigUint> = BTreeMap::new();
        for (cycles, class) in self.cycle_types(cx)?.iter().zip(self.group().conjugacy_classes(cx)?)
        {
            cx.poll()?;
            *index.entry(cycles).or_default() += &class.size;
        }
        Ok(index)
    }

    /// The number of orbits on colourings: the mean number of those that a member fixes.
    pub fn colourings(&self, palette: &Palette, cx: Cx) -> Result<BigUint> {
        if let Palette::Counted(counts) = palette {
            let total: BigUint = counts.iter().map(|&count| BigUint::from(count)).sum();
            if total != *self.degree() {
                return Err(Error::witnessed(
                    "each point needs exactly one colour",
                    format!(
                        "the counts add up to {total}, but the action has {}",
                        counted(self.places()?, "point")
                    ),
                ));
            }
        }
        let mut total = BigUint::zero();
        for (cycles, members) in self.cycle_index(cx)? {
            cx.poll()?;
            total += palette.fixed_by(cycles, cx.budget())? * members;
        }
        Ok(total / self.group().order(cx)?)
    }

    /// How many points the members of each class fix. Arrangements are counted, not listed.
    pub fn permutation_character(&self, cx: Cx) -> Result<Vec<BigUint>> {
        let Rule::Induced(base, arrangements) = self.rule() else {
            return Ok(self.cycle_types(cx)?.iter().map(|x| fixed_count(x).into()).collect());
        };
        let (size, places, types) = (arrangements.size, base.places()?, base.cycle_types(cx)?);
        let fixed = |cycles: &CycleType| match arrangements.kind {
            Arrangement::Subset if size > places => Ok(BigUint::zero()),
            Arrangement::Subset => {
                colourings_of_cycles(cycles, &[size, places - size], cx.budget())
            }
            Arrangement::Tuple => power(&fixed_count(cycles).into(), size),
            Arrangement::Colouring => power(&size.into(), cycle_count(cycles)),
        };
        types.iter().map(|cycles| cx.poll().and_then(|()| fixed(cycles))).collect()
    }
}

fn cycle_type(images: &[u32]) -> CycleType {
    let (mut seen, mut counts) = (vec![false; images.len()], BTreeMap::<u32, u32>::new());
    for mut place in 0..images.len() {
        let mut length = 0;
        while !std::mem::replace(&mut seen[place], true) {
            (place, length) = (images[place] as usize, length + 1);
        }
        if length > 0 {
            *counts.entry(length).or_default() += 1;
        }
    }
    counts.into_iter().collect()
}

pub fn cycle_count(cycles: &CycleType) -> usize {
    cycles.iter().map(|&(_, count)| count as usize).sum()
}

fn fixed_count(cycles: &CycleType) -> u32 {
    if let [(1, count), ..] = cycles[..] { count } else { 0 }
}

/// The ways to give each cycle a colour, so that each colour has its count of points.
///
/// The cycles of the commonest length come last, and are dealt out at once. Before that only the
/// counts that are left matter, and not which colour has which, so they are kept sorted.
fn colourings_of_cycles(cycles: &CycleType, counts: &[usize], budget: &Budget) -> Result<BigUint> {
    let Some(&(commonest, _)) = cycles.iter().rev().max_by_key(|(_, count)| count) else {
        return Ok(BigUint::one());
    };
    let others = cycles.iter().rev().filter(|&&(length, _)| length != commonest);
    let start = Vec::from_iter(counts.iter().copied().filter(|&count| count > 0));
    let mut ways = FxHashMap::from_iter([(start, BigUint::one())]);
    for length in others.flat_map(|&(length, count)| (0..count).map(move |_| length as usize)) {
        let mut next = FxHashMap::<Vec<usize>, BigUint>::default();
        for (left, number) in &ways {
            for colour in (0..left.len()).filter(|&colour| left[colour] >= length) {
                budget.poll()?;
                let mut rest = left.clone();
                rest[colour] -= length;
                rest.sort_unstable();
                *next.entry(rest).or_default() += number;
            }
            if next.len() > MAX_LEFTOVERS {
                return Err(Error::limit("this count", MAX_LEFTOVERS, "partial colourings"));
            }
        }
        ways = next;
    }
    let (mut total, length) = (BigUint::zero(), commonest as usize);
    for (left, number) in ways {
        if left.iter().all(|count| count % length == 0) {
            let heaps = Vec::from_iter(left.iter().map(|count| count / length));
            total += multinomial(&heaps, budget)? * number;
        }
    }
    Ok(total)
}
