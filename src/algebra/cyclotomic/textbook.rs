//! A number as a textbook prints it: 1/2, -ω², (1+√5)/2, i√2, ζ₇+ζ₇⁶.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::Cyclotomic;
use crate::algebra::numbers::generators_of_units;
use crate::foundation::budget::Budget;
use crate::foundation::text::Script;

/// What an integer multiplies in a term. Terms are printed in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Symbol {
    /// The root of a square-free number, perhaps times i. So 1 and i are surds too.
    Surd { is_imaginary: bool, radicand: u64 },
    /// e(exponent / order), in lowest terms.
    Root { order: u64, exponent: u64 },
}

/// A sum of terms over a positive denominator.
struct Form {
    terms: Vec<(Symbol, BigInt)>,
    denominator: BigInt,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    Unicode,
    Latex,
}

impl Cyclotomic {
    /// The text has no spaces, and `parse` reads it back.
    pub fn textbook(&self) -> String {
        self.shortest_form().text(Type::Unicode)
    }

    /// For LaTeX's mathematics mode.
    pub fn latex(&self) -> String {
        self.shortest_form().text(Type::Latex)
    }

    /// A multiple of one root of unity; else a + b√d; else whichever has fewer terms.
    fn shortest_form(&self) -> Form {
        let roots = self.form_in_roots();
        if roots.terms.len() <= 1 {
            return roots;
        }
        let is_better = |surds: &Form| surds.terms.len() <= roots.terms.len();
        self.form_in_surds().filter(is_better).unwrap_or(roots)
    }

    fn form_in_roots(&self) -> Form {
        let sum = if self.conductor == 1 { self.terms.clone() } else { self.short_sum() };
        let terms = sum.into_iter().map(|(exponent, c)| root_term(exponent, self.conductor, c));
        Form::new(terms.collect(), self.denominator.clone())
    }

    /// Splits the number into parts that each automorphism fixes or negates, if it can be split.
    fn form_in_surds(&self) -> Option<Form> {
        let mut parts = vec![self.clone()];
        let half = |sum: Self| Self::normal_form(sum.conductor, sum.terms, sum.denominator * 2);
        for power in generators_of_units(self.conductor) {
            if self.galois_conjugate(power * power % self.conductor) != *self {
                return None;
            }
            for part in std::mem::take(&mut parts) {
                let image = part.galois_conjugate(power);
                for sum in [part.plus(&image).ok()?, part.plus(&image.negative()).ok()?] {
                    parts.extend((!sum.is_zero()).then(|| half(sum)));
                }
            }
        }
        let surds: Vec<_> = parts.iter().map(Self::as_one_surd).collect::<Option<_>>()?;
        let common = surds.iter().fold(BigInt::one(), |common, (.., bottom)| common.lcm(bottom));
        let terms = surds.into_iter().map(|(symbol, top, bottom)| (symbol, top * &common / bottom));
        Some(Form::new(terms.collect(), common))
    }

    /// For a number whose square is rational: its surd, and the fraction that multiplies that.
    fn as_one_surd(&self) -> Option<(Symbol, BigInt, BigInt)> {
        let budget = &Budget::default();
        let radicand = self.conductor / self.conductor.gcd(&4);
        let is_imaginary = !self.is_real();
        let turn = Self::root(is_imaginary.into(), 4).ok()?;
        let surd = Self::square_root(radicand as i64, budget).ok()?.times(&turn, budget).ok()?;
        let (top, bottom) = (&self.terms.first()?.1, &surd.terms.first()?.1 * &self.denominator);
        let share = Self::normal_form(1, [(0, top.clone())], bottom);
        let (top, bottom) = share.as_rational()?;
        let is_right = surd.times(&share, budget).ok()? == *self;
        is_right.then_some((Symbol::Surd { is_imaginary, radicand }, top, bottom))
    }
}

/// Of the two ways to write a term, with opposite roots, the one that books use: -ω², -i, ζ₈⁵.
fn root_term(exponent: u64, order: u64, coefficient: BigInt) -> (Symbol, BigInt) {
    let common = exponent.gcd(&order);
    let (exponent, order) = (exponent / common, order / common);
    let is_turned = match order {
        4 => exponent == 3,
        _ => order % 4 == 2 || order % 4 == 0 && coefficient.is_negative(),
    };
    match order {
        _ if is_turned => root_term((exponent + order / 2) % order, order, -coefficient),
        1 | 4 => (Symbol::Surd { is_imaginary: order == 4, radicand: 1 }, coefficient),
        _ => (Symbol::Root { order, exponent }, coefficient),
    }
}

impl Form {
    fn new(mut terms: Vec<(Symbol, BigInt)>, denominator: BigInt) -> Self {
        terms.sort();
        Self { terms, denominator }
    }

    fn text(&self, kind: Type) -> String {
        let mut sum = String::new();
        for (symbol, coefficient) in &self.terms {
            let (name, size) = (symbol.text(kind), coefficient.abs());
            let plus = if sum.is_empty() { "" } else { "+" };
            let size =
                if size.is_one() && !name.is_empty() { String::new() } else { size.to_string() };
            sum.extend([if coefficient.is_negative() { "-" } else { plus }, &size, &name]);
        }
        let bottom = &self.denominator;
        match (kind, self.terms.len()) {
            (_, 0) => "0".into(),
            _ if bottom.is_one() => sum,
            (Type::Unicode, 1) => format!("{sum}/{bottom}"),
            (Type::Unicode, _) => format!("({sum})/{bottom}"),
            (Type::Latex, 1) if let Some(size) = sum.strip_prefix('-') => {
                format!("-\\frac{{{size}}}{{{bottom}}}")
            }
            (Type::Latex, _) => format!("\\frac{{{sum}}}{{{bottom}}}"),
        }
    }
}

impl Symbol {
    fn text(self, kind: Type) -> String {
        match self {
            Self::Surd { is_imaginary, radicand } => {
                let unit = if is_imaginary { "i" } else { "" };
                match kind {
                    _ if radicand == 1 => unit.into(),
                    Type::Unicode => format!("{unit}√{radicand}"),
                    Type::Latex => format!("{unit}\\sqrt{{{radicand}}}"),
                }
            }
            Self::Root { order, exponent } => {
                let root = match (kind, order) {
                    (Type::Unicode, 3) => "ω".into(),
                    (Type::Unicode, _) => format!("ζ{}", Script::Lowered.number(order)),
                    (Type::Latex, 3) => "\\omega".into(),
                    (Type::Latex, _) => format!("\\zeta_{{{order}}}"),
                };
                match kind {
                    _ if exponent == 1 => root,
                    Type::Unicode => root + &Script::Raised.number(exponent),
                    Type::Latex => format!("{root}^{{{exponent}}}"),
                }
            }
        }
    }
}
