//! A group's multiplication table, on the numbers 0, 1, 2, … with 0 the identity.

use std::sync::Arc;

/// An element's number in a table.
pub type Index = u16;

/// A multiplication table that is known to be a group's.
#[derive(Debug)]
pub struct Table {
    order: usize,
    products: Arc<[Index]>,
    inverses: Vec<Index>,
    orders: Vec<u32>,
}

impl Table {
    /// `products[i * order + j]` is i times j.
    pub fn new(order: usize, products: Vec<Index>) -> Self {
        let (mut inverses, mut orders) = (vec![0; order], vec![1; order]);
        for x in 1..order {
            let mut power = x;
            while power != 0 {
                inverses[x] = power as Index;
                orders[x] += 1;
                power = products[x * order + power] as usize;
            }
        }
        Self { order, products: products.into(), inverses, orders }
    }

    pub fn order(&self) -> usize {
        self.order
    }

    pub fn products(&self) -> &Arc<[Index]> {
        &self.products
    }

    #[inline]
    pub fn product(&self, x: Index, y: Index) -> Index {
        self.products[x as usize * self.order + y as usize]
    }

    #[inline]
    pub fn inverse(&self, x: Index) -> Index {
        self.inverses[x as usize]
    }

    #[inline]
    pub fn element_order(&self, x: Index) -> u32 {
        self.orders[x as usize]
    }

    pub fn power(&self, x: Index, exponent: i64) -> Index {
        let times = exponent.rem_euclid(self.element_order(x).into());
        (0..times).fold(0, |power, _| self.product(power, x))
    }
}
