//! Inner products of class functions, kept with what is needed to show the work.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::algebra::cyclotomic::{Cyclotomic, Total};
use crate::algebra::{Cx, Group, Result};
use crate::foundation::budget::Budget;
use crate::foundation::text::{Script, counted, join};

/// A longer sum would not be read.
const MOST_TERMS_SHOWN: usize = 30;

/// Each function has one value for each class.
pub enum Calculation {
    InnerProduct {
        sizes: Vec<BigInt>,
        functions: [Vec<Cyclotomic>; 2],
        result: Cyclotomic,
    },
    /// The inner product with each irreducible character.
    Decomposition(Vec<Cyclotomic>),
}

/// Characters are numbered as the items of a list are.
pub fn character_name(index: usize) -> String {
    format!("χ{}", Script::Lowered.number(index))
}

impl Group {
    pub(crate) fn inner_product(
        &self,
        functions: [Vec<Cyclotomic>; 2],
        cx: Cx,
    ) -> Result<Calculation> {
        let sizes = self.class_weights(cx)?;
        let result = mean_product(&sizes, &functions[0], functions[1].iter(), cx.budget())?;
        Ok(Calculation::InnerProduct { sizes, functions, result })
    }

    pub(crate) fn decompose(&self, function: &[Cyclotomic], cx: Cx) -> Result<Calculation> {
        let (table, sizes) = (self.character_table(cx)?, self.class_weights(cx)?);
        let coefficient =
            |index| mean_product(&sizes, function, table.character(index), cx.budget());
        (0..table.len()).map(coefficient).collect::<Result<_>>().map(Calculation::Decomposition)
    }

    fn class_weights(&self, cx: Cx) -> Result<Vec<BigInt>> {
        Ok(self.conjugacy_classes(cx)?.iter().map(|class| class.size.clone().into()).collect())
    }
}

/// The mean over the group of one function times the other's complex conjugate.
fn mean_product<'a>(
    sizes: &[BigInt],
    left: &[Cyclotomic],
    right: impl Iterator<Item = &'a Cyclotomic>,
    budget: &Budget,
) -> Result<Cyclotomic> {
    let mut total = Total::default();
    for ((size, left), right) in sizes.iter().zip(left).zip(right) {
        total.add_hermitian(size, [left, right], budget)?;
    }
    let share = Cyclotomic::from_terms(1, [(0, 1.into())], sizes.iter().sum())?;
    total.finish()?.times(&share, budget)
}

impl Calculation {
    pub fn results(&self) -> &[Cyclotomic] {
        match self {
            Self::InnerProduct { result, .. } => std::slice::from_ref(result),
            Self::Decomposition(coefficients) => coefficients,
        }
    }

    pub fn explain(&self, budget: &Budget) -> Result<String> {
        let Self::InnerProduct { sizes, functions: [left, right], result } = self else {
            return Ok(explain_decomposition(self.results()));
        };
        let mut text =
            "Each class gives its size · the first value · the conjugate of the second:\n"
                .to_owned();
        for ((size, left), right) in sizes.iter().zip(left).zip(right).take(MOST_TERMS_SHOWN) {
            let (size, right) = (Cyclotomic::integer(size.clone()), right.conjugate());
            let product = size.times(left, budget)?.times(&right, budget)?.textbook();
            let factors = join([&size, left, &right].map(as_factor), " · ");
            text.push_str(&format!("  {factors} = {product}\n"));
        }
        if sizes.len() > MOST_TERMS_SHOWN {
            text.push_str(&format!("  and {} more\n", sizes.len() - MOST_TERMS_SHOWN));
        }
        let order: BigInt = sizes.iter().sum();
        let sum = result.times(&Cyclotomic::integer(order.clone()), budget)?.textbook();
        let result = result.textbook();
        Ok(format!("{text}The sum is {sum}. Divided by the order {order}, it is {result}."))
    }
}

fn as_factor(number: &Cyclotomic) -> String {
    let text = number.textbook();
    if text.contains(['+', '-', '/']) { format!("({text})") } else { text }
}

fn explain_decomposition(coefficients: &[Cyclotomic]) -> String {
    let parts = Vec::from_iter(coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()));
    let term = |&(index, coefficient): &(usize, &Cyclotomic)| match as_factor(coefficient).as_str()
    {
        "1" => character_name(index),
        factor => format!("{factor}·{}", character_name(index)),
    };
    let mut terms = Vec::from_iter(parts.iter().take(MOST_TERMS_SHOWN).map(term));
    let hidden = parts.len() - terms.len();
    terms.extend((hidden > 0).then(|| counted(hidden, "more term")));
    let sum = if terms.is_empty() { "0".into() } else { terms.join(" + ") };
    let text = format!(
        "The function is {sum}.\nEach coefficient is its inner product with that row of Character-Table."
    );
    match parts.iter().find(|(_, c)| !c.as_integer().is_some_and(|c| c.is_positive())) {
        Some(&(index, coefficient)) => format!(
            "{text}\nIt is not a character: the coefficient of {} is {}, and not one of 0, 1, 2, …",
            character_name(index),
            coefficient.textbook()
        ),
        None => text,
    }
}
