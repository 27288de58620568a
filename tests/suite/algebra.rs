//! The algebra from Rust, without the language.

use std::any::Any;
use std::cmp::Ordering;

use groupwords::algebra::{
    Conventions, Custom, Cx, Direction, Element, Error, Group, Homomorphism, Permutation, Result,
};

/// The map x ↦ ax + b modulo 7.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Affine(u64, u64);

impl Custom for Affine {
    fn kind_name(&self) -> String {
        "affine map".into()
    }

    fn compare(&self, other: &dyn Any) -> Ordering {
        self.cmp(other.downcast_ref().unwrap())
    }

    fn digest(&self) -> u64 {
        7 * self.0 + self.1
    }

    fn text(&self, _: Cx) -> Result<String> {
        Ok(format!("{}x+{}", self.0, self.1))
    }

    fn times(&self, other: &dyn Any, _: Cx) -> Result<Element> {
        let Self(a, b) = other.downcast_ref().unwrap();
        Ok(Element::custom(Self(a * self.0 % 7, (a * self.1 + b) % 7)))
    }

    fn inverse(&self, _: Cx) -> Result<Element> {
        let a = self.0.pow(5) % 7;
        Ok(Element::custom(Self(a, a * (7 - self.1) % 7)))
    }
}

#[test]
fn a_kind_from_rust_has_the_whole_vocabulary() -> Result<()> {
    let cx = &mut Conventions::default();
    let generators = vec![Element::custom(Affine(3, 0)), Element::custom(Affine(1, 1))];
    let affine = Group::generated_by(generators.clone(), cx)?;
    let images = vec![Element::residue(3, 7)?, Element::residue(1, 7)?];
    let slope = Homomorphism::new(&affine, &Group::units(7, cx)?, generators, images, cx)?;
    assert_eq!(affine.order(cx)?, 42u32.into());
    assert!(slope.kernel(cx)?.equals(&affine.derived_subgroup(cx)?, cx)?);
    assert_eq!(slope.apply(&Element::custom(Affine(5, 4)), cx)?, Element::residue(5, 7)?);
    Ok(())
}

#[test]
fn conventions_set_the_direction_and_the_budget() -> Result<()> {
    let cx = &mut Conventions { direction: Direction::RightToLeft, ..Conventions::default() };
    let [a, b] = ["(1 2)", "(2 3)"].map(|text| Element::from(text.parse::<Permutation>().unwrap()));
    assert_eq!(a.times(&b, cx)?.text(cx)?, "(1 2 3)");
    let group = Group::symmetric(9, cx)?;
    cx.budget.alarm().store(true, std::sync::atomic::Ordering::Relaxed);
    assert!(matches!(group.elements(cx), Err(Error::Stopped)));
    Ok(())
}
