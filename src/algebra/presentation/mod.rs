//! Groups given by generators and relations.

pub mod cosets;
pub mod enumeration;
pub mod formula;

use num_bigint::BigInt;
use num_traits::Zero;

use self::formula::{Formula, Interpretation, names_in, parse_relations};
use super::error::{Error, Result};
use crate::foundation::budget::Budget;
use crate::foundation::index::index_of;
use crate::foundation::report::shorten;

const MAX_RELATOR_LETTERS: usize = 4_000_000;
const MAX_GENERATORS: usize = 500;

/// Generator g is the letter 2g, and its inverse is 2g + 1.
pub type Letter = u32;

/// Generators, and the relations among them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Presentation {
    pub names: Vec<String>,
    /// Each relation is the list of its sides. A lone side equals the identity.
    pub relations: Vec<Vec<Formula>>,
}

impl Presentation {
    /// Reads `a,b | a^4, b^2, (ab)^2`, with or without angle brackets around it.
    pub fn parse(text: &str) -> Result<Self> {
        let text = text.trim().trim_start_matches(['<', '⟨', '〈']);
        let text = text.trim_end_matches(['>', '⟩', '〉']);
        let (generators, relations) = text.split_once(['|', '∣', ':']).unwrap_or((text, ""));
        let names = generator_names(generators)?;
        let relations = parse_relations(relations, &names)?;
        Ok(Self { names, relations })
    }

    /// The relations as reduced words that equal the identity.
    pub fn relators(&self) -> Result<Vec<Vec<Letter>>> {
        let mut relators = Vec::new();
        let mut letters = 0;
        for sides in &self.relations {
            let mut words: Vec<Vec<Letter>> =
                sides.iter().map(|side| side.evaluate(&mut FreeGroup)).collect::<Result<_>>()?;
            let last = if words.len() > 1 { words.pop().unwrap_or_default() } else { vec![] };
            for word in words {
                let relator = cyclically_reduced(FreeGroup.product(word, &inverse(&last))?);
                letters += relator.len();
                check_length(letters)?;
                relators.push(relator);
            }
        }
        relators.retain(|relator| !relator.is_empty());
        Ok(relators)
    }

    /// Whether the matrix of the relators' exponent sums has less than full rank.
    pub fn has_infinite_abelianisation(
        &self,
        relators: &[Vec<Letter>],
        budget: &Budget,
    ) -> Result<bool> {
        let sums = |relator: &Vec<Letter>| {
            let mut sums = vec![0i64; self.names.len()];
            relator
                .iter()
                .for_each(|letter| sums[*letter as usize / 2] += 1 - 2 * i64::from(letter % 2));
            sums.into_iter().map(BigInt::from).collect()
        };
        let mut rows: Vec<Vec<BigInt>> = relators.iter().map(sums).collect();
        let mut divisor = BigInt::from(1);
        for column in 0..self.names.len() {
            let Some(place) = rows.iter().position(|row| !row[column].is_zero()) else {
                return Ok(true);
            };
            // Bareiss's elimination, whose divisions are exact.
            let pivot = rows.swap_remove(place);
            for row in &mut rows {
                budget.poll()?;
                let scale = row[column].clone();
                row.iter_mut()
                    .zip(&pivot)
                    .for_each(|(x, p)| *x = (&*x * &pivot[column] - p * &scale) / &divisor);
            }
            divisor = pivot[column].clone();
        }
        Ok(false)
    }
}

/// Reads a list of generators' names.
pub fn generator_names(text: &str) -> Result<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    for name in text.split(|c: char| c == ',' || c.is_whitespace()).filter(|n| !n.is_empty()) {
        if names_in(name) != [name] {
            return Err(Error::Syntax(format!(
                "{} cannot name a generator; write generators, a bar and relations: a,b | a^2, b^3",
                shorten(name, 20)
            )));
        }
        if names.iter().any(|earlier| earlier == name) {
            return Err(Error::Syntax(format!("the generator {name} is listed twice")));
        }
        if names.len() == MAX_GENERATORS {
            return Err(Error::limit("this presentation", MAX_GENERATORS, "generators"));
        }
        names.push(name.to_owned());
    }
    Ok(names)
}

pub fn inverse(word: &[Letter]) -> Vec<Letter> {
    word.iter().rev().map(|letter| letter ^ 1).collect()
}

pub fn cyclically_reduced(word: Vec<Letter>) -> Vec<Letter> {
    let mut core = &word[..];
    while let [first, middle @ .., last] = core
        && *first == last ^ 1
    {
        core = middle;
    }
    core.to_vec()
}

fn check_length(letters: usize) -> Result<()> {
    if letters > MAX_RELATOR_LETTERS {
        return Err(Error::limit("writing out the relations", MAX_RELATOR_LETTERS, "letters"));
    }
    Ok(())
}

struct FreeGroup;

impl Interpretation for FreeGroup {
    type Value = Vec<Letter>;

    fn identity(&mut self) -> Vec<Letter> {
        vec![]
    }

    fn generator(&mut self, index: usize) -> Vec<Letter> {
        vec![2 * index as Letter]
    }

    fn product(&mut self, mut left: Vec<Letter>, right: &Vec<Letter>) -> Result<Vec<Letter>> {
        for &letter in right {
            if left.pop_if(|last| *last == letter ^ 1).is_none() {
                left.push(letter);
            }
        }
        check_length(left.len())?;
        Ok(left)
    }

    fn power(&mut self, base: &Vec<Letter>, exponent: i64) -> Result<Vec<Letter>> {
        if base.is_empty() {
            return Ok(vec![]);
        }
        let times = index_of(exponent.saturating_abs());
        check_length(base.len().saturating_mul(times))?;
        let base = if exponent < 0 { inverse(base) } else { base.clone() };
        self.product(vec![], &base.repeat(times))
    }
}
