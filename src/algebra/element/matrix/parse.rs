//! Reads matrices: `[[1,1],[0,1]] mod 7`, `[[z,0],[0,1]] over GF(4)`, `[[cos(pi/3),i],[0,1]]`.

use super::entry::{Notation, Parser, Subject, spelled_out};
use super::field::FiniteRing;
use super::linear::Exact;
use super::square::{Entries, MAX_SIZE, Matrix};
use crate::algebra::error::{Error, Result};
use crate::foundation::budget::Budget;
use crate::foundation::report::shorten;
use crate::foundation::text::{join, plain};

impl Matrix {
    /// Reads a matrix such as `[[1,1],[0,1]] mod 7` or `[[0,i],[i,0]]`.
    pub fn parse(text: &str, budget: &Budget) -> Result<Self> {
        let text = plain(text);
        let (rows, suffix) = text.split_at(text.rfind(']').map_or(0, |last| last + 1));
        let rows = spelled_out(&with_bracketed_rows(rows));
        let mut parser = Parser::new(&rows, Subject::Matrix)?;
        let (size, entries) = match ring_named(suffix)? {
            Some(ring) => parser.rows(&ring).map(|(size, e)| (size, Entries::Finite(ring, e)))?,
            None => parser.rows(&Exact(budget)).map(|(size, e)| (size, Entries::Exact(e)))?,
        };
        Ok(Self { size, entries, projective: false })
    }
}

/// MATLAB's `[0 1; 1 0]` as `[[0,1],[1,0]]`. Blanks part the entries of a row that has no comma.
fn with_bracketed_rows(text: &str) -> String {
    let inner = text.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let Some(inner) = inner.filter(|inner| !inner.contains('[')) else { return text.into() };
    let row = |row: &str| match row.contains(',') {
        true => format!("[{row}]"),
        false => format!("[{}]", join(row.split_whitespace(), ",")),
    };
    format!(
        "[{}]",
        join(inner.split([';', '\n']).filter(|row| !row.trim().is_empty()).map(row), ",")
    )
}

fn ring_named(suffix: &str) -> Result<Option<FiniteRing>> {
    let lowered = suffix.to_lowercase().replace(['(', ')'], " ");
    let size = |digits: &str| {
        digits
            .parse::<i64>()
            .map_err(|_| Error::Syntax(format!("{} is not a size for a ring", shorten(digits, 30))))
    };
    match lowered.split_whitespace().collect::<Vec<_>>()[..] {
        [] => Ok(None),
        ["mod", modulus] => FiniteRing::integers_mod(size(modulus)?).map(Some),
        ["over" | "in", "gf", count] | ["gf", count] => FiniteRing::field(size(count)?).map(Some),
        _ => Err(Error::Syntax(
            "a matrix is written [[1,1],[0,1]], and then perhaps mod 7 or over GF(4)".into(),
        )),
    }
}

impl Parser<'_> {
    fn bracketed<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        self.expect("[")?;
        let mut items = vec![item(self)?];
        while self.accept(",") {
            if items.len() == MAX_SIZE {
                return Err(Error::limit("this matrix", MAX_SIZE, "rows and columns"));
            }
            items.push(item(self)?);
        }
        if self.accept("]") { Ok(items) } else { Err(self.unexpected("a comma or ]")) }
    }

    fn rows<R: Notation>(&mut self, ring: &R) -> Result<(usize, Vec<R::Entry>)> {
        let rows = self.bracketed(|parser| parser.bracketed(|parser| parser.sum(ring)))?;
        self.expect_end()?;
        match rows.iter().position(|row| row.len() != rows.len()) {
            None => Ok((rows.len(), rows.concat())),
            Some(odd) => Err(Error::invalid(format!(
                "the matrix is not square: it has {} rows, and row {} has length {}",
                rows.len(),
                odd + 1,
                rows[odd].len()
            ))),
        }
    }
}
