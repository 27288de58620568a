//! Products of named generators, as textbooks write them: `(ab)^2`, `b⁻¹*a`, `[a,b]`.

use logos::Logos;

use crate::algebra::error::{Error, Result};
use crate::foundation::report::shorten;
use crate::foundation::text::Script;
use crate::foundation::text::plain;

const MAX_NESTING: usize = 1_000;

/// A product of generators, each known by its place in a list of names.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Formula {
    Generator(usize),
    Product(Vec<Formula>),
    Power(Box<Formula>, i64),
    /// `x^y`, which is y⁻¹xy.
    Conjugate(Box<Formula>, Box<Formula>),
    /// `[x,y]`, which is x⁻¹y⁻¹xy.
    Commutator(Box<Formula>, Box<Formula>),
}

/// Where a formula is worked out.
pub trait Interpretation {
    type Value: Clone;

    fn identity(&mut self) -> Self::Value;
    fn generator(&mut self, index: usize) -> Self::Value;
    fn product(&mut self, left: Self::Value, right: &Self::Value) -> Result<Self::Value>;
    fn power(&mut self, base: &Self::Value, exponent: i64) -> Result<Self::Value>;
}

impl Formula {
    pub fn evaluate<I: Interpretation>(&self, within: &mut I) -> Result<I::Value> {
        match self {
            Self::Generator(index) => Ok(within.generator(*index)),
            Self::Product(factors) => factors.iter().try_fold(within.identity(), |left, factor| {
                let right = factor.evaluate(within)?;
                within.product(left, &right)
            }),
            Self::Power(base, exponent) => {
                let base = base.evaluate(within)?;
                within.power(&base, *exponent)
            }
            Self::Conjugate(x, y) | Self::Commutator(x, y) => {
                let (x, y) = (x.evaluate(within)?, y.evaluate(within)?);
                let y_inverse = within.power(&y, -1)?;
                let half = within.product(y_inverse, &x)?;
                let conjugate = within.product(half, &y)?;
                if matches!(self, Self::Conjugate(..)) {
                    return Ok(conjugate);
                }
                let x_inverse = within.power(&x, -1)?;
                within.product(x_inverse, &conjugate)
            }
        }
    }
}

#[derive(Logos, Debug, Clone, Copy, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n]+")]
enum Token {
    #[regex(r"[A-Za-zα-ωΑ-Ω][A-Za-zα-ωΑ-Ω0-9_₀-₉]*")]
    Letters,
    #[regex(r"[-+]?[0-9]+")]
    Integer,
    #[regex(r"[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    Superscript,
    #[regex(r"\^|\*\*")]
    Caret,
    #[regex(r"[*·⋅]")]
    Times,
    #[token("/")]
    Over,
    #[regex(r"[({]")]
    Open,
    #[regex(r"[)}]")]
    Close,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[regex("[,;]")]
    Comma,
    #[token("=")]
    Equals,
    /// A generator that the caller has recognised.
    Literal(usize),
}

/// Given the rest of the text, and whether a factor has just ended, finds a generator at its start:
/// its place among the generators, and its length.
pub type Literals<'a> = &'a mut dyn FnMut(&str, bool) -> Result<Option<(usize, usize)>>;

/// The distinct names in `text`, each run of letters and digits taken whole.
pub fn names_in(text: &str) -> Vec<String> {
    let text = plain(text);
    let names: indexmap::IndexSet<&str> = Token::lexer(&text)
        .spanned()
        .filter(|(token, _)| *token == Ok(Token::Letters))
        .map(|(_, span)| &text[span])
        .collect();
    names.into_iter().map(str::to_owned).collect()
}

/// Reads one product of the named generators.
pub fn parse_formula(text: &str, names: &[String]) -> Result<Formula> {
    let text = plain(text);
    Parser::new(&text, names, &mut |_, _| Ok(None))?.whole()
}

/// Reads one product of generators that have a notation of their own.
pub fn parse_with_literals(text: &str, literals: Literals) -> Result<Formula> {
    Parser::new(text, &[], literals)?.whole()
}

/// Reads relations, separated by commas. Each is the list of its sides.
pub fn parse_relations(text: &str, names: &[String]) -> Result<Vec<Vec<Formula>>> {
    let text = plain(text);
    let mut parser = Parser::new(&text, names, &mut |_, _| Ok(None))?;
    let mut relations = Vec::new();
    while parser.peek().is_some() {
        let mut sides = vec![parser.product(0)?];
        while parser.accept(Token::Equals) {
            sides.push(parser.product(0)?);
        }
        relations.push(sides);
        if parser.peek().is_some() {
            parser.expect(Token::Comma, "a comma or =")?;
        }
    }
    Ok(relations)
}

struct Parser<'a> {
    /// The tokens yet to read, last first.
    tokens: Vec<(Token, &'a str)>,
    names: &'a [String],
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, names: &'a [String], literals: Literals) -> Result<Self> {
        use Token::{Caret, Close, CloseSquare, Integer, Literal, Open, Superscript};
        let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
        while !rest.is_empty() {
            let mut lexer = Token::lexer(rest);
            let token = lexer.next().and_then(|token| token.ok());
            let is_exponent = match tokens[..] {
                [.., (Caret, _)] | [.., (Caret, _), (Open, _)] if token == Some(Integer) => true,
                [.., (Caret, _)] => is_bracketed_integer(rest),
                _ => false,
            };
            let follows_factor = matches!(
                tokens.last(),
                Some((Literal(_) | Integer | Superscript | Close | CloseSquare, _))
            );
            let literal = if is_exponent { None } else { literals(rest, follows_factor)? };
            let (token, length) = match (literal, token) {
                (Some((index, length)), _) => (Literal(index), length),
                (None, Some(token)) => (token, lexer.span().end),
                (None, None) => {
                    let rest = shorten(rest, 20);
                    return Err(Error::Syntax(format!(
                        "a product of generators cannot hold {rest}"
                    )));
                }
            };
            tokens.push((token, &rest[..length]));
            rest = rest[length..].trim_start();
        }
        tokens.reverse();
        Ok(Self { tokens, names })
    }

    fn whole(mut self) -> Result<Formula> {
        let formula = self.product(0)?;
        if self.peek().is_some() { Err(self.unexpected("the end")) } else { Ok(formula) }
    }

    fn peek(&self) -> Option<Token> {
        self.tokens.last().map(|&(token, _)| token)
    }

    fn take(&mut self, wanted: Token) -> Option<&'a str> {
        self.tokens.pop_if(|(token, _)| *token == wanted).map(|(_, text)| text)
    }

    fn accept(&mut self, wanted: Token) -> bool {
        self.take(wanted).is_some()
    }

    fn expect(&mut self, wanted: Token, description: &str) -> Result<()> {
        if self.accept(wanted) { Ok(()) } else { Err(self.unexpected(description)) }
    }

    fn unexpected(&self, wanted: &str) -> Error {
        let found = self.tokens.last().map_or("the end", |&(_, text)| text);
        Error::Syntax(format!("expected {wanted}, but found {}", shorten(found, 20)))
    }

    fn product(&mut self, depth: usize) -> Result<Formula> {
        let mut factors = vec![self.factor(depth)?];
        loop {
            match self.peek() {
                Some(Token::Letters | Token::Literal(_) | Token::Open | Token::OpenSquare) => {
                    factors.push(self.factor(depth)?);
                }
                _ if self.accept(Token::Times) => factors.push(self.factor(depth)?),
                _ if self.accept(Token::Over) => {
                    factors.push(Formula::Power(Box::new(self.factor(depth)?), -1));
                }
                _ if factors.len() == 1 => return Ok(factors.remove(0)),
                _ => return Ok(Formula::Product(factors)),
            }
        }
    }

    fn factor(&mut self, depth: usize) -> Result<Formula> {
        let mut formula = self.atom(depth)?;
        loop {
            formula = if let Some(raised) = self.take(Token::Superscript) {
                Formula::Power(Box::new(formula), exponent(&lowered(raised))?)
            } else if !self.accept(Token::Caret) {
                return Ok(formula);
            } else if let Some(digits) = self.take_exponent() {
                Formula::Power(Box::new(formula), exponent(digits)?)
            } else {
                Formula::Conjugate(Box::new(formula), Box::new(self.atom(depth + 1)?))
            };
            check_nesting(formula.height())?;
        }
    }

    /// The integer after a caret, bare or in brackets.
    fn take_exponent(&mut self) -> Option<&'a str> {
        if let [.., (Token::Close, _), (Token::Integer, digits), (Token::Open, _)] = self.tokens[..]
        {
            self.tokens.truncate(self.tokens.len() - 3);
            return Some(digits);
        }
        self.take(Token::Integer)
    }

    fn atom(&mut self, depth: usize) -> Result<Formula> {
        check_nesting(depth)?;
        if let Some(Token::Literal(index)) = self.peek() {
            self.tokens.pop();
            return Ok(Formula::Generator(index));
        }
        if let Some(letters) = self.take(Token::Letters) {
            return self.first_generator(letters);
        }
        if self.tokens.pop_if(|last| *last == (Token::Integer, "1")).is_some() {
            return Ok(Formula::Product(vec![]));
        }
        if self.accept(Token::Open) {
            let inner = self.product(depth + 1)?;
            self.expect(Token::Close, "a closing bracket")?;
            return Ok(inner);
        }
        self.expect(Token::OpenSquare, "a generator, 1 or a bracket")?;
        let mut formula = self.product(depth + 1)?;
        self.expect(Token::Comma, "a comma, as in the commutator [a,b]")?;
        loop {
            formula = Formula::Commutator(Box::new(formula), Box::new(self.product(depth + 1)?));
            check_nesting(formula.height())?;
            if !self.accept(Token::Comma) {
                self.expect(Token::CloseSquare, "a closing ]")?;
                return Ok(formula);
            }
        }
    }

    /// Reads the longest name that starts `letters`, and puts the rest back: `ab` is a times b.
    fn first_generator(&mut self, letters: &'a str) -> Result<Formula> {
        let candidates = self.names.iter().enumerate();
        let longest = candidates
            .filter(|(_, name)| letters.starts_with(name.as_str()))
            .max_by_key(|(_, name)| name.len());
        let is_name = |text: &str| self.names.iter().any(|name| name == text);
        let spells_identity = matches!(letters, "id" | "Id")
            && !is_name(letters)
            && !(is_name(&letters[..1]) && is_name("d"));
        let (formula, length) = match longest {
            _ if spells_identity => (Formula::Product(vec![]), 2),
            Some((index, name)) => (Formula::Generator(index), name.len()),
            None if letters.starts_with('e') => (Formula::Product(vec![]), 1),
            None if self.names.is_empty() => {
                return Err(Error::Syntax(format!("{} names nothing", shorten(letters, 20))));
            }
            None => {
                let hint = match letters.starts_with(|c: char| c.is_ascii_digit()) {
                    true => "; a power is written with ^",
                    false => "",
                };
                return Err(Error::Syntax(format!(
                    "{} is not one of the names {}{hint}",
                    shorten(letters, 20),
                    shorten(&self.names.join(", "), 100)
                )));
            }
        };
        if length < letters.len() {
            self.tokens.push((Token::Letters, &letters[length..]));
        }
        Ok(formula)
    }
}

impl Formula {
    /// One more than the last generator that occurs.
    pub fn generators_used(&self) -> usize {
        match self {
            Self::Generator(index) => index + 1,
            Self::Product(factors) => factors.iter().map(Self::generators_used).max().unwrap_or(0),
            Self::Power(base, _) => base.generators_used(),
            Self::Conjugate(x, y) | Self::Commutator(x, y) => {
                x.generators_used().max(y.generators_used())
            }
        }
    }

    fn height(&self) -> usize {
        1 + match self {
            Self::Generator(_) => 0,
            Self::Product(factors) => factors.iter().map(Self::height).max().unwrap_or(0),
            Self::Power(base, _) => base.height(),
            Self::Conjugate(x, y) | Self::Commutator(x, y) => x.height().max(y.height()),
        }
    }
}

/// Whether the text starts with an exponent that cannot be a cycle, as `(-1)` cannot and `(12)` can.
fn is_bracketed_integer(text: &str) -> bool {
    let mut tokens = Token::lexer(text).spanned();
    match [(); 3].map(|()| tokens.next()) {
        [
            Some((Ok(Token::Open), _)),
            Some((Ok(Token::Integer), digits)),
            Some((Ok(Token::Close), _)),
        ] => digits.len() == 1 || text[digits].starts_with(['-', '+']) || text.starts_with('{'),
        _ => false,
    }
}

fn check_nesting(depth: usize) -> Result<()> {
    if depth > MAX_NESTING {
        return Err(Error::limit("these brackets and powers", MAX_NESTING, "levels"));
    }
    Ok(())
}

fn lowered(raised: &str) -> String {
    raised.chars().filter_map(|c| Script::Raised.plain(c)).collect()
}

fn exponent(digits: &str) -> Result<i64> {
    let too_large = || Error::Syntax(format!("the exponent {} is too large", shorten(digits, 30)));
    digits.parse().ok().filter(|&n| n != i64::MIN).ok_or_else(too_large)
}
