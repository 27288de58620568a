//! Character tables. Whatever the method, a table is checked by orthogonality before it is used.

mod class_algebra;
mod dixon;
mod eigenspaces;
mod field;
mod giants;
pub mod inner_products;
mod lifting;
mod linear;
mod listed;
mod orthogonality;
mod permuting;
mod roots;
pub mod table;
#[cfg(test)]
mod tests;
mod values;

use std::rc::Rc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use self::listed::Listed;
use self::permuting::Permuting;
use self::table::CharacterTable;
use self::values::{Row, Values};
use crate::algebra::context::Cx;
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::{Group, cached};
use crate::algebra::structure::shape::Shape;

/// The check of a table takes time as the cube of this.
const MAX_CHARACTERS: usize = 2_500;
/// Dixon's prime lies above the group's order, and within the bound of `Field`.
const MAX_DIXON_ORDER: u64 = 10u64.pow(16);

fn check_count(classes: usize) -> Result<()> {
    if classes > MAX_CHARACTERS {
        return Err(Error::limit("the character table of this group", MAX_CHARACTERS, "classes"));
    }
    Ok(())
}

impl Group {
    /// Its columns are in the order of `conjugacy_classes`.
    pub(crate) fn character_table(&self, cx: Cx) -> Result<Rc<CharacterTable>> {
        let table = cached(&self.facts(cx)?.character_table, || {
            if self.is_abelian(cx)? {
                check_count(self.saturated_order(cx)?)?;
            }
            let classes = self.conjugacy_classes(cx)?;
            check_count(classes.len())?;
            let mut values = Values::default();
            let rows = self.find_characters(&mut values, cx)?;
            let sizes: Vec<&BigUint> = classes.iter().map(|class| &class.size).collect();
            orthogonality::check(&rows, &values, &sizes, cx.budget())?;
            let table = CharacterTable::new(rows, values, cx.budget())?;
            cx.cached(table.heap_bytes());
            Ok(Rc::new(table))
        });
        table.cloned()
    }

    fn find_characters(&self, values: &mut Values, cx: Cx) -> Result<Vec<Row>> {
        if self.is_abelian(cx)? {
            return self.characters_by_dixon(values, cx);
        }
        match self.shape(cx)? {
            Shape::Direct(left, right) => self.characters_by_pairs(left, right, values, cx),
            Shape::Giant(giant) => {
                let representatives = self.conjugacy_classes(cx)?.iter();
                let types = representatives.filter_map(|c| c.representative.as_permutation());
                let types = Vec::from_iter(types.map(|x| giant.cycle_type(x)));
                giants::characters(&types, giant.even_only, values, cx.budget())
            }
            Shape::Linear(_) | Shape::General => self.characters_by_dixon(values, cx),
        }
    }

    fn characters_by_dixon(&self, values: &mut Values, cx: Cx) -> Result<Vec<Row>> {
        if self.order(cx)? >= MAX_DIXON_ORDER.into() {
            let what = "the order of this group, for a character table,";
            return Err(Error::limit(what, MAX_DIXON_ORDER.ilog10() as usize, "digits"));
        }
        let classes = self.conjugacy_classes(cx)?;
        let sizes = Vec::from_iter(classes.iter().filter_map(|class| class.size.to_u64()));
        if let Some(image) = self.image_for_classes(cx)? {
            let mut algebra = Permuting::new(self.classifier(image, cx)?);
            return dixon::characters(&mut algebra, &sizes, values, cx.budget());
        }
        let mut algebra = Listed::new(self.table(cx)?, self.classes_of_places(cx)?, sizes.len());
        dixon::characters(&mut algebra, &sizes, values, cx.budget())
    }

    /// The products of a character of each factor.
    fn characters_by_pairs(
        &self,
        left: &Self,
        right: &Self,
        values: &mut Values,
        cx: Cx,
    ) -> Result<Vec<Row>> {
        let columns = self.factor_classes(left, right, cx)?;
        let (left, right) = (left.character_table(cx)?, right.character_table(cx)?);
        let mut products = vec![None; left.values().len() * right.values().len()];
        let mut rows = Vec::with_capacity(columns.len());
        for (first, second) in (0..left.len()).flat_map(|i| (0..right.len()).map(move |j| (i, j))) {
            cx.poll()?;
            let entry = |&[a, b]: &[usize; 2]| {
                let (x, y) = (left.row(first)[a] as usize, right.row(second)[b] as usize);
                match &mut products[x * right.values().len() + y] {
                    Some(known) => Ok(*known),
                    unknown => {
                        let product = left.values()[x].times(&right.values()[y], cx.budget())?;
                        Ok(*unknown.insert(values.number(product)))
                    }
                }
            };
            rows.push(columns.iter().map(entry).collect::<Result<_>>()?);
        }
        Ok(rows)
    }
}
