//! A group's multiplication on the numbers 0, 1, 2, …, with 0 the identity.

use std::sync::OnceLock;

use num_integer::Integer;

use super::words::{Tree, Words};
use crate::algebra::error::{Error, Result};
use crate::algebra::stoppable;
use crate::foundation::budget::Budget;

/// Groups up to this order always have their whole table.
pub const SMALL_ORDER: usize = 1_024;
/// The largest order for which the whole table can be asked for.
pub const MAX_TABULATED: usize = 12_000;

/// A multiplication that is known to be a group's.
#[derive(Debug)]
pub struct Table {
    order: usize,
    generators: Vec<u32>,
    inverses: Vec<u32>,
    /// Row by row, for a small group.
    products: Vec<u16>,
    /// For a large group.
    words: Option<Words>,
    orders: OnceLock<Vec<u32>>,
}

impl Table {
    /// From a whole table, row by row.
    pub fn from_products(order: usize, products: Vec<u16>, generators: Vec<u32>) -> Self {
        let inverse =
            |row: &[u16]| row.iter().position(|&product| product == 0).unwrap_or(0) as u32;
        let inverses = products.chunks(order).map(inverse).collect();
        Self { order, generators, inverses, products, words: None, orders: OnceLock::new() }
    }

    pub fn generated_by(self, generators: Vec<u32>) -> Self {
        Self { generators, ..self }
    }

    /// From the multiplication on the right by each generator, which is checked to be a group's.
    pub fn from_actions(order: usize, actions: &[Vec<u32>], budget: &Budget) -> Result<Self> {
        let is_permutation = |images: &Vec<u32>| {
            let mut seen = vec![false; order];
            let fresh =
                |&to: &u32| seen.get_mut(to as usize).is_some_and(|s| !std::mem::replace(s, true));
            images.len() == order && images.iter().all(fresh)
        };
        if order == 0 || !actions.iter().all(is_permutation) {
            return Err(Error::not_a_group());
        }
        let tree = Tree::new(order, actions, budget)?;
        if tree.order.len() < order {
            return Err(Error::not_a_group());
        }
        let generators: Vec<u32> = actions.iter().map(|images| images[0]).collect();
        for &generator in &generators {
            budget.poll()?;
            // Multiplications on the two sides commute just when the action is a regular one.
            let on_left = tree.translated(actions, generator);
            let commutes = |on_right: &Vec<u32>| {
                (0..order).all(|x| on_right[on_left[x] as usize] == on_left[on_right[x] as usize])
            };
            for action in actions {
                budget.poll()?;
                if !commutes(action) {
                    return Err(Error::not_a_group());
                }
            }
        }
        if order <= SMALL_ORDER {
            return Ok(Self::from_products(order, tabulate(&tree, actions, budget)?, generators));
        }
        let ((words, inverses), orders) = (Words::new(order, actions, budget)?, OnceLock::new());
        Ok(Self { order, generators, inverses, products: vec![], words: Some(words), orders })
    }

    /// The same group with its whole table, if it lacks that. Its order must be within the limit.
    pub fn tabulated(&self, budget: &Budget) -> Result<Option<Self>> {
        let Some(words) = &self.words else { return Ok(None) };
        let products = tabulate(&words.tree, &words.steps, budget)?;
        let (generators, inverses) = (self.generators.clone(), self.inverses.clone());
        Ok(Some(Self {
            generators,
            inverses,
            products,
            words: None,
            orders: OnceLock::new(),
            ..*self
        }))
    }

    #[inline]
    pub fn order(&self) -> usize {
        self.order
    }

    pub fn elements(&self) -> std::ops::Range<u32> {
        0..self.order as u32
    }

    pub fn generators(&self) -> &[u32] {
        &self.generators
    }

    /// The whole table, row by row, or nothing for a large group.
    pub fn products(&self) -> &[u16] {
        &self.products
    }

    pub fn inverses(&self) -> &[u32] {
        &self.inverses
    }

    #[inline]
    pub fn product(&self, x: u32, y: u32) -> u32 {
        // The place can wrap only in a group so large that no products are stored.
        match self.products.get((x as usize).wrapping_mul(self.order).wrapping_add(y as usize)) {
            Some(&product) => product.into(),
            None => self.product_by_words(x, y),
        }
    }

    #[inline(never)]
    fn product_by_words(&self, x: u32, y: u32) -> u32 {
        self.words.as_ref().map_or(0, |words| words.quotient(x, self.inverse(y)))
    }

    #[inline]
    pub fn inverse(&self, x: u32) -> u32 {
        self.inverses[x as usize]
    }

    /// y⁻¹xy.
    #[inline]
    pub fn conjugate(&self, x: u32, y: u32) -> u32 {
        self.product(self.product(self.inverse(y), x), y)
    }

    /// x⁻¹y⁻¹xy.
    #[inline]
    pub fn commutator(&self, x: u32, y: u32) -> u32 {
        self.product(self.inverse(x), self.conjugate(x, y))
    }

    /// What a function makes of each element. In a large table each product takes many steps.
    #[inline]
    pub fn mapped<T>(&self, map: impl FnMut(u32) -> T, budget: &Budget) -> Result<Vec<T>> {
        Ok(stoppable::collect(self.elements().map(map), budget)?)
    }

    /// Multiplication on the right.
    pub fn action(&self, by: u32) -> Vec<u32> {
        self.elements().map(|x| self.product(x, by)).collect()
    }

    pub fn power(&self, x: u32, exponent: i64) -> u32 {
        let times = exponent.rem_euclid(self.order as i64) as u32;
        (0..u32::BITS - times.leading_zeros()).rev().fold(0, |power, bit| {
            let square = self.product(power, power);
            if times >> bit & 1 == 1 { self.product(square, x) } else { square }
        })
    }

    /// The powers of x, from the identity on.
    pub fn powers(&self, x: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(0), move |&power| {
            Some(self.product(power, x)).filter(|&next| next != 0)
        })
    }

    /// The order of each element. It cannot be stopped, so it is for tables of bounded size.
    pub fn orders(&self) -> &[u32] {
        self.orders.get_or_init(|| self.find_orders(&Budget::default()).unwrap_or_default())
    }

    /// The order of each element, in a table of any size.
    pub fn orders_within(&self, budget: &Budget) -> Result<&[u32]> {
        match self.orders.get() {
            Some(orders) => Ok(orders),
            None => self.find_orders(budget).map(|orders| &self.orders.get_or_init(|| orders)[..]),
        }
    }

    /// The order of each element, if that takes no long work.
    #[inline]
    pub fn ready_orders(&self) -> Option<&[u32]> {
        match self.orders.get() {
            Some(orders) => Some(orders),
            None => self.words.is_none().then(|| self.orders()),
        }
    }

    fn find_orders(&self, budget: &Budget) -> Result<Vec<u32>> {
        let (mut orders, mut powers) = (vec![0; self.order], Vec::new());
        for x in self.elements() {
            if orders[x as usize] == 0 {
                powers.splice(.., self.powers(x).take_while(|_| budget.poll().is_ok()));
                let order = powers.len() as u32;
                for (&y, k) in powers.iter().zip(0..) {
                    budget.poll()?;
                    orders[y as usize] = order / order.gcd(&k);
                }
                budget.poll()?;
            }
        }
        Ok(orders)
    }

    pub fn multiplies_as(&self, other: &Self) -> bool {
        let agree =
            |&by: &u32| self.elements().all(|x| self.product(x, by) == other.product(x, by));
        self.order == other.order && self.generators.iter().all(agree)
    }

    pub fn heap_bytes(&self) -> usize {
        let steps = self.words.as_ref().map_or(0, |words| words.steps.len() + 3);
        2 * self.products.len() + 4 * self.order * (2 + steps)
    }
}

/// The row of p·s is the row of p, read in the order of the row of s.
fn tabulate(tree: &Tree, steps: &[Vec<u32>], budget: &Budget) -> Result<Vec<u16>> {
    let order = tree.edges.len();
    let step_rows: Vec<Vec<u32>> =
        steps.iter().map(|step| tree.translated(steps, step[0])).collect();
    let mut products = vec![0; order * order];
    products[..order].iter_mut().zip(0..).for_each(|(product, x)| *product = x);
    for &element in &tree.order[1..] {
        budget.poll()?;
        let (parent, step) = tree.edges[element as usize];
        let rows = [parent, element].map(|x| x as usize * order..(x as usize + 1) * order);
        let Ok([known, new]) = products.get_disjoint_mut(rows) else { continue };
        new.iter_mut()
            .zip(&step_rows[step as usize])
            .for_each(|(product, &y)| *product = known[y as usize]);
    }
    Ok(products)
}
