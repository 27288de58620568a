//! Reads exact numbers, and the entries of matrices: `(1+√5)/2`, `ζ₇+ζ₇⁶`, `cos(pi/3)`, `z^2+1`.

use std::fmt;

use logos::Logos;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::field::FiniteRing;
use super::linear::{self, Exact, Ring};
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::error::{Error, Result};
use crate::foundation::budget::Budget;
use crate::foundation::report::shorten;
use crate::foundation::text::{Script, plain};

const MAX_NESTING: usize = 250;
const MAX_DIGITS: usize = 10_000;

#[derive(Logos, Debug, Clone, Copy, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n]+")]
enum Token {
    #[regex("[0-9]+")]
    Digits,
    #[regex("[A-Za-z]+|π|√|ω|ζ_?|zeta_")]
    Name,
    #[regex(r"[-+*/^()\[\],]")]
    Sign,
}

/// The names and numbers that entries in a ring may be written with.
pub(super) trait Notation: Ring {
    fn number(&self, number: BigInt) -> Self::Entry;
    fn named(&self, name: &str, parser: &mut Parser<'_>) -> Result<Self::Entry>;
}

impl Notation for FiniteRing {
    fn number(&self, number: BigInt) -> u64 {
        (number % self.characteristic()).to_u64().unwrap_or(0)
    }

    fn named(&self, name: &str, _: &mut Parser<'_>) -> Result<u64> {
        let known = if self.generator().is_some() { "numbers and z" } else { "numbers" };
        let unknown =
            || Error::Syntax(format!("entries {} are made of {known}, not {name}", self.suffix()));
        self.generator().filter(|_| name == "z").ok_or_else(unknown)
    }
}

impl Notation for Exact<'_> {
    fn number(&self, number: BigInt) -> Cyclotomic {
        Cyclotomic::integer(number)
    }

    fn named(&self, name: &str, parser: &mut Parser<'_>) -> Result<Cyclotomic> {
        match name {
            "i" => Cyclotomic::root(1, 4),
            "ω" | "w" | "omega" => Cyclotomic::root(1, 3),
            // Within an angle, the number that is read counts half turns.
            "pi" | "π" if parser.in_angle => Ok(Cyclotomic::integer(1)),
            "sqrt" | "√" => {
                let (top, bottom) = parser.rational(self, name)?;
                let radicand = top.checked_mul(bottom).ok_or_else(|| too_large(name))?;
                parser.divide(
                    self,
                    &Cyclotomic::square_root(radicand, self.0)?,
                    &Cyclotomic::integer(bottom),
                )
            }
            "E" | "ζ" | "ζ_" | "zeta" | "zeta_" => match parser.rational(self, name)? {
                (order @ 1.., 1) => Cyclotomic::root(1, order as u64),
                _ => Err(Error::Syntax(format!("{name}(n) needs a positive whole number n"))),
            },
            "cos" | "sin" => {
                let (top, bottom) = parser.angle(self, name)?;
                let order = (bottom as u64).saturating_mul(2);
                let root =
                    Cyclotomic::root(i128::from(top).mod_floor(&order.into()) as u64, order)?;
                let root = if name == "sin" {
                    root.times(&Cyclotomic::root(3, 4)?, self.0)?
                } else {
                    root
                };
                parser.divide(self, &root.plus(&root.conjugate())?, &Cyclotomic::integer(2))
            }
            _ => Err(Error::Syntax(format!(
                "an exact number is made of integers, i, w, sqrt(n), E(n), cos(k*pi/n) and sin(k*pi/n), not {}",
                shorten(name, 20)
            ))),
        }
    }
}

fn too_large(name: &str) -> Error {
    Error::limit(format!("the number in {name}"), 63, "bits")
}

impl Cyclotomic {
    /// Reads a number as it prints, or in ASCII: `(1+√5)/2`, `(1+sqrt(5))/2`, `ω²`, `E(3)^2`.
    pub fn parse(text: &str, budget: &Budget) -> Result<Self> {
        let text = spelled_out(&plain(text));
        let mut parser = Parser::new(&text, Subject::Number)?;
        let number = parser.sum(&Exact(budget))?;
        parser.expect_end().map(|()| number)
    }
}

/// The text with brackets and signs in place of raised and lowered digits: `ζ(5)^(2)` for `ζ₅²`.
pub(super) fn spelled_out(text: &str) -> String {
    let (mut spelled, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let raised: String = rest.chars().map_while(|c| Script::Raised.plain(c)).collect();
        let after = &rest[first.len_utf8()..];
        let lowered: String = after.chars().map_while(|c| Script::Lowered.plain(c)).collect();
        let negative = after.strip_prefix('-').filter(|_| first == '√').unwrap_or_default();
        let radicand: String = negative.chars().take_while(char::is_ascii_digit).collect();
        let (piece, taken) = match first {
            _ if !raised.is_empty() => (format!("^({raised})"), raised.len()),
            'ζ' if !lowered.is_empty() => (format!("ζ({lowered})"), 1 + lowered.len()),
            '√' if !radicand.is_empty() => (format!("√(-{radicand})"), 2 + radicand.len()),
            '·' | '×' => ("*".into(), 1),
            _ => (first.into(), 1),
        };
        spelled.push_str(&piece);
        rest = &rest[rest.chars().take(taken).map(char::len_utf8).sum()..];
    }
    spelled
}

/// What the whole text is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Subject {
    Matrix,
    Number,
}

impl fmt::Display for Subject {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(if *self == Self::Matrix { "matrix" } else { "number" })
    }
}

pub(super) struct Parser<'a> {
    /// The tokens yet to read, last first.
    tokens: Vec<(Token, &'a str)>,
    depth: usize,
    in_angle: bool,
    subject: Subject,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, subject: Subject) -> Result<Self> {
        let mut tokens = Vec::new();
        for (token, span) in Token::lexer(text).spanned() {
            let rest = || shorten(text.get(span.start..).unwrap_or(text), 10);
            let stray = |()| {
                Error::Syntax(format!("a {subject} must be exact, and cannot hold {}", rest()))
            };
            tokens.push((token.map_err(stray)?, &text[span]));
        }
        tokens.reverse();
        Ok(Self { tokens, depth: 0, in_angle: false, subject })
    }

    pub(super) fn accept(&mut self, sign: &str) -> bool {
        self.tokens.pop_if(|(_, text)| *text == sign).is_some()
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Error {
        let found = shorten(self.tokens.last().map_or("the end", |&(_, text)| text), 20);
        Error::Syntax(format!("expected {wanted} in the {}, but found {found}", self.subject))
    }

    pub(super) fn expect(&mut self, sign: &str) -> Result<()> {
        if self.accept(sign) { Ok(()) } else { Err(self.unexpected(sign)) }
    }

    pub(super) fn expect_end(&self) -> Result<()> {
        if self.tokens.is_empty() { Ok(()) } else { Err(self.unexpected("nothing more")) }
    }

    pub(super) fn sum<R: Notation>(&mut self, ring: &R) -> Result<R::Entry> {
        let mut sum = self.product(ring)?;
        while matches!(self.tokens.last(), Some((_, "+" | "-"))) {
            sum = ring.sum(&sum, &self.product(ring)?)?;
        }
        Ok(sum)
    }

    fn product<R: Notation>(&mut self, ring: &R) -> Result<R::Entry> {
        let mut product = self.factor(ring)?;
        loop {
            if self.accept("/") {
                let divisor = self.factor(ring)?;
                if self.subject == Subject::Number && self.is_at_factor() {
                    return Err(Error::Syntax(
                        "a/bc may be read in two ways; write a/(bc) or a/b*c".into(),
                    ));
                }
                product = self.divide(ring, &product, &divisor)?;
            } else if self.accept("*") || self.is_at_factor() {
                product = ring.product(&product, &self.factor(ring)?)?;
            } else {
                return Ok(product);
            }
        }
    }

    /// Whether what follows multiplies without a sign, as in 2i.
    fn is_at_factor(&self) -> bool {
        matches!(self.tokens.last(), Some((Token::Name, _) | (_, "(")))
    }

    fn divide<R: Ring>(&self, ring: &R, top: &R::Entry, bottom: &R::Entry) -> Result<R::Entry> {
        let impossible = || {
            Error::invalid(format!("the {} divides by a number that has no inverse", self.subject))
        };
        ring.product(top, &ring.inverse(bottom)?.ok_or_else(impossible)?)
    }

    fn factor<R: Notation>(&mut self, ring: &R) -> Result<R::Entry> {
        let negative = !self.accept("+") && self.accept("-");
        let mut value = self.atom(ring)?;
        if self.accept("^") {
            let (bracketed, inverted) = (self.accept("("), self.accept("-"));
            let digits = self.tokens.pop_if(|(token, _)| *token == Token::Digits);
            let exponent = digits.ok_or_else(|| self.unexpected("a whole exponent"))?.1;
            value = linear::power(
                ring,
                &value,
                exponent.parse().map_err(|_| too_large("an exponent"))?,
            )?;
            if inverted {
                value = self.divide(ring, &ring.constant(true), &value)?;
            }
            if bracketed {
                self.expect(")")?;
            }
        }
        Ok(if negative { ring.opposite(&value) } else { value })
    }

    fn atom<R: Notation>(&mut self, ring: &R) -> Result<R::Entry> {
        if self.depth == MAX_NESTING {
            return Err(Error::limit("the brackets in this number", MAX_NESTING, "levels"));
        }
        self.depth += 1;
        let value = match self.tokens.pop_if(|(token, text)| *token != Token::Sign || *text == "(")
        {
            Some((Token::Digits, digits)) if digits.len() > MAX_DIGITS => {
                return Err(Error::limit("this number", MAX_DIGITS, "digits"));
            }
            Some((Token::Digits, digits)) => ring.number(digits.parse().unwrap_or_default()),
            Some((Token::Name, name)) => ring.named(name, self)?,
            Some(_) => self.sum(ring).and_then(|inner| self.expect(")").map(|()| inner))?,
            None => {
                return Err(self.unexpected(if self.subject == Subject::Matrix {
                    "an entry"
                } else {
                    "a term"
                }));
            }
        };
        self.depth -= 1;
        Ok(value)
    }

    /// A function's argument, which must be a fraction.
    fn rational(&mut self, ring: &Exact<'_>, function: &str) -> Result<(i64, i64)> {
        let irrational = || Error::Syntax(format!("the argument of {function} must be rational"));
        let (top, bottom) = self.atom(ring)?.as_rational().ok_or_else(irrational)?;
        top.to_i64().zip(bottom.to_i64()).ok_or_else(|| too_large(function))
    }

    /// An angle as a fraction of π. Only a product with π as one factor above the line is one.
    fn angle(&mut self, ring: &Exact<'_>, function: &str) -> Result<(i64, i64)> {
        let texts: Vec<&str> =
            self.tokens.iter().rev().map(|&(_, text)| text).take_while(|&t| t != ")").collect();
        let is_pi = |text: &&str| matches!(*text, "pi" | "π");
        let factors =
            texts.strip_prefix(&["("]).map(|rest| rest.strip_prefix(&["-"]).unwrap_or(rest));
        let is_angle = factors.is_some_and(|factors| {
            let numerator = factors.split(|&text| text == "/").next().unwrap_or_default();
            let is_product = !factors.iter().any(|text| matches!(*text, "+" | "-" | "^" | "("));
            factors == ["0"]
                || is_product
                    && numerator.iter().any(is_pi)
                    && factors.iter().copied().filter(is_pi).count() == 1
        });
        if !is_angle {
            return Err(Error::Syntax(format!(
                "the angle in {function} is written as in {function}(2*pi/5)"
            )));
        }
        let outer = std::mem::replace(&mut self.in_angle, true);
        let fraction = self.rational(ring, function);
        self.in_angle = outer;
        fraction
    }
}
