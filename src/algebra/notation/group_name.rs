//! The syntax of a group's name: `S4`, `U(20)`, `ℤ₄ ⊕ ℤ₂`, `C2^3`, `C2 wr S3`, `C7 ⋊ C3`.

use logos::Logos;

use crate::algebra::error::{Error, Result};
use crate::foundation::index::index_of;
use crate::foundation::report::shorten;
use crate::foundation::text::plain;

/// Bounds the recursion over a name, and the factors that a power stands for.
const MAX_FACTORS: usize = 200;

#[derive(Debug, Clone)]
pub enum GroupName {
    /// A series and its parameters, as in `D4` and `GL(2,3)`.
    Member(Series, Vec<i64>),
    Product(Box<GroupName>, Product, Box<GroupName>),
}

#[derive(Logos, Debug, Clone, Copy, PartialEq, Eq)]
pub enum Series {
    #[regex("S|Sym")]
    Symmetric,
    #[regex("A|Alt")]
    Alternating,
    #[token("C")]
    Cyclic,
    #[token("D")]
    Dihedral,
    #[token("Dic")]
    Dicyclic,
    #[regex("SD|QD")]
    Semidihedral,
    #[token("Q")]
    Quaternion,
    #[token("V")]
    Klein,
    #[token("Z")]
    Integers,
    #[token("U")]
    Units,
    #[token("M")]
    Mathieu,
    #[token("GL")]
    GeneralLinear,
    #[token("SL")]
    SpecialLinear,
    #[token("PGL")]
    ProjectiveGeneralLinear,
    #[token("PSL")]
    ProjectiveSpecialLinear,
    /// `GL(n,Z/m)`.
    GeneralLinearMod,
}

#[derive(Logos, Debug, Clone, Copy, PartialEq, Eq)]
pub enum Product {
    #[regex(r"[xX×⊕]|\\times|\\oplus")]
    Direct,
    #[regex(r"wr|≀|\\wr")]
    Wreath,
    #[regex(r"[⋊:]|\\rtimes")]
    Semidirect,
    #[token(".")]
    NonSplit,
    #[token("∘")]
    Central,
}

impl GroupName {
    pub fn parse(text: &str) -> Result<Self> {
        let spelled = in_keyboard_characters(text);
        let mut parser = Parser { rest: &spelled, factors: 0 };
        let name = parser.product()?;
        if parser.rest.trim().is_empty() { Ok(name) } else { Err(parser.unexpected("× or wr")) }
    }

    /// The name that one word of source is, if it has that form.
    pub fn of_token(token: &str) -> Option<Result<Self>> {
        let is_capital = |first: char| first.is_ascii_uppercase() || first == 'ℤ';
        let name = token.starts_with(is_capital).then(|| Self::parse(token));
        name.filter(|name| !matches!(name, Err(Error::Syntax(_))))
    }
}

/// Subscripts and superscripts become `_4` and `^3`, and TeX's braces go.
fn in_keyboard_characters(text: &str) -> String {
    let (mut spelled, mut last_script) = (String::new(), None);
    for character in plain(text).replace("\\mathbb", "").chars() {
        let script =
            [('_', "₀₁₂₃₄₅₆₇₈₉"), ('^', "⁰¹²³⁴⁵⁶⁷⁸⁹")].into_iter().find_map(|(sign, digits)| {
                Some((sign, digits.chars().position(|digit| digit == character)?))
            });
        match (script, character) {
            (Some((sign, digit)), _) => {
                spelled.extend((last_script != Some(sign)).then_some(sign));
                spelled.push(char::from(b'0' + digit as u8));
            }
            (None, '{' | '}' | '$') => {}
            (None, 'ℤ') => spelled.push('Z'),
            (None, _) => spelled.push(character),
        }
        last_script = script.map(|(sign, _)| sign);
    }
    spelled
}

struct Parser<'a> {
    rest: &'a str,
    factors: usize,
}

impl<'a> Parser<'a> {
    fn accept(&mut self, sign: &str) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, sign: &str) -> Result<()> {
        if self.accept(sign) { Ok(()) } else { Err(self.unexpected(sign)) }
    }

    fn unexpected(&self, wanted: &str) -> Error {
        let rest = self.rest.trim();
        let found = if rest.is_empty() { "the end".into() } else { shorten(rest, 20) };
        Error::Syntax(format!("expected {wanted} in the group's name, but found {found}"))
    }

    fn token<T: Logos<'a, Source = str, Extras = ()>>(&mut self) -> Option<T> {
        let mut lexer = T::lexer(self.rest.trim_start());
        let token = lexer.next()?.ok()?;
        self.rest = lexer.remainder();
        Some(token)
    }

    fn number(&mut self) -> Result<i64> {
        let text = self.rest.trim_start();
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &text[..text.len() - rest.len()];
        let number = digits.parse().map_err(|_| self.unexpected("a number below 2^63"))?;
        self.rest = rest;
        Ok(number)
    }

    fn count_factors(&mut self, more: usize) -> Result<()> {
        self.factors = self.factors.saturating_add(more);
        match self.factors {
            ..=MAX_FACTORS => Ok(()),
            _ => Err(Error::limit("this name", MAX_FACTORS, "factors")),
        }
    }

    /// Only direct products may be chained, since books bind the other signs in different ways.
    fn product(&mut self) -> Result<GroupName> {
        let (mut name, mut earlier) = (self.power()?, None);
        while let Some(sign) = self.token::<Product>() {
            if earlier.replace(sign).is_some_and(|earlier| [earlier, sign] != [Product::Direct; 2])
            {
                return Err(Error::Syntax(
                    "this name needs brackets, to say which product comes first".into(),
                ));
            }
            name = GroupName::Product(Box::new(name), sign, Box::new(self.power()?));
        }
        Ok(name)
    }

    fn power(&mut self) -> Result<GroupName> {
        let before = self.factors;
        let base = self.factor()?;
        if !self.accept("^") {
            return Ok(base);
        }
        if let GroupName::Member(Series::Integers, modulus) = &base
            && (self.accept("*") || self.token() == Some(Product::Direct))
        {
            return Ok(GroupName::Member(Series::Units, modulus.clone()));
        }
        let Some(more) = index_of(self.number()?).checked_sub(1) else {
            return Ok(GroupName::Member(Series::Cyclic, vec![1]));
        };
        self.count_factors(more.saturating_mul(self.factors - before))?;
        Ok((0..more).fold(base.clone(), |power, _| {
            GroupName::Product(Box::new(power), Product::Direct, Box::new(base.clone()))
        }))
    }

    fn factor(&mut self) -> Result<GroupName> {
        self.count_factors(1)?;
        if self.accept("(") {
            return self.product().and_then(|inner| self.expect(")").map(|()| inner));
        }
        let mut series =
            self.token().ok_or_else(|| self.unexpected("a name such as S4, D6, Z12 or U(20)"))?;
        let mut parameters = Vec::new();
        if series == Series::Integers && self.accept("/") {
            parameters.push(self.number()?);
            self.accept("Z");
        } else if self.accept("_") || !self.rest.starts_with('(') {
            parameters.push(self.number()?);
        }
        if self.rest.starts_with('(') && self.accept("(") {
            loop {
                if series == Series::GeneralLinear && self.accept("Z") {
                    series = Series::GeneralLinearMod;
                    let _ = self.accept("/") || self.accept("_");
                }
                parameters.push(self.number()?);
                if !self.accept(",") {
                    break;
                }
            }
            self.expect(")")?;
        }
        Ok(GroupName::Member(series, parameters))
    }
}
