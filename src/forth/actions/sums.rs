//! Burnside's sum and the cycle index, as a student writes them.

use num_bigint::BigUint;
use num_traits::One;
use unicode_width::UnicodeWidthStr;

use crate::algebra::action::core::{Action, CycleType, Rule};
use crate::algebra::action::counting::{Palette, cycle_count};
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::value::Value;
use crate::foundation::report::shorten;
use crate::foundation::text::{grouped, join};

/// Later classes are summed in one row.
const SHOWN_CLASSES: usize = 60;
const LONGEST_ELEMENT: usize = 36;
/// A sum goes on in a new line once it is this long.
const LINE_LENGTH: usize = 76;

impl Machine {
    /// A row for each class, and then the sum. It points to the classes' representatives.
    pub(super) fn burnside_sum(
        &mut self,
        action: &Action,
        palette: &Palette,
    ) -> Outcome<(String, Vec<Value>)> {
        let (classes, types) = (action.group().conjugacy_classes(self)?, action.cycle_types(self)?);
        let mut rows = vec![["class of", "size", "cycles", "colourings fixed"].map(String::from)];
        let (mut terms, mut shown) = (Vec::new(), BigUint::ZERO);
        for (class, cycles) in classes.iter().zip(types).take(SHOWN_CLASSES) {
            let name = match (action.root().rule(), class.representative.as_permutation()) {
                (Rule::Solid(parts), Some(rotation)) => parts.solid.describe(rotation)?,
                _ => shorten(&class.representative.short_name(self)?, LONGEST_ELEMENT),
            };
            let fixed = palette.fixed_by(cycles, &self.budget)?;
            let working = match palette {
                Palette::Free(colours) => format!("{colours}^{} = {fixed}", cycle_count(cycles)),
                Palette::Counted(_) => fixed.to_string(),
            };
            let lengths = cycles.iter().map(|(length, count)| format!("{count} of {length}"));
            rows.push([name, class.size.to_string(), join(lengths, ", "), working]);
            terms.push(format!("{}·{fixed}", class.size));
            shown += &class.size * fixed;
        }
        let (count, order) = (action.colourings(palette, self)?, action.group().order(self)?);
        let (total, mut table) = (&count * &order, aligned(&rows));
        if classes.len() > SHOWN_CLASSES {
            let (others, rest) = (grouped(classes.len() - SHOWN_CLASSES), &total - shown);
            table += &format!("  The other {others} classes add {rest}.\n");
            terms.push(rest.to_string());
        }
        let which = match palette {
            Palette::Free(_) => String::new(),
            Palette::Counted(counts) => format!(
                "\nOnly colourings with the counts {{ {} }} are considered.",
                shorten(&join(counts, " "), LINE_LENGTH)
            ),
        };
        let text = format!(
            "By Burnside's lemma, the count is the mean number of colourings that an element\n\
             fixes. It fixes those in which each of its cycles has one colour.{which}\n\
             {table}  ({}) / {order}\n  = {total} / {order} = {count}",
            sum_of(&terms)
        );
        Ok((text, classes.iter().map(|class| Value::from(class.representative.clone())).collect()))
    }

    /// The terms with the most short cycles come first.
    pub fn cycle_index_text(&mut self, action: &Action) -> Outcome<String> {
        let mut terms = Vec::from_iter(action.cycle_index(self)?);
        let rank = |&(length, count): &(u32, u32)| (length, std::cmp::Reverse(count));
        terms.sort_by(|a, b| a.0.iter().map(rank).cmp(b.0.iter().map(rank)));
        let terms = Vec::from_iter(terms.iter().map(|(cycles, members)| monomial(members, cycles)));
        Ok(format!("({}) / {}", sum_of(&terms), action.group().order(self)?))
    }
}

fn monomial(coefficient: &BigUint, cycles: &CycleType) -> String {
    let factors = cycles.iter().map(|&(length, count)| match count {
        1 => format!("x{length}"),
        _ => format!("x{length}^{count}"),
    });
    let is_written = !coefficient.is_one() || cycles.is_empty();
    join(is_written.then(|| coefficient.to_string()).into_iter().chain(factors), " ")
}

fn sum_of(terms: &[String]) -> String {
    let (mut text, mut column) = (String::new(), 0);
    for term in terms {
        if column > 0 && column + term.width() > LINE_LENGTH {
            text += "\n  ";
            column = 0;
        }
        let sign = if text.is_empty() { "" } else { " + " };
        text.extend([sign, term]);
        column += sign.len() + term.width();
    }
    text
}

/// Indented, with the sizes flush right.
fn aligned(rows: &[[String; 4]]) -> String {
    let widths = [0, 1, 2].map(|at| rows.iter().map(|row| row[at].width()).max().unwrap_or(0));
    let line = |row: &[String; 4]| {
        let [a, b, c] = [0, 1, 2].map(|at| " ".repeat(widths[at] - row[at].width()));
        format!("  {}{a}  {b}{}  {}{c}  {}\n", row[0], row[1], row[2], row[3])
    };
    rows.iter().map(line).collect()
}
