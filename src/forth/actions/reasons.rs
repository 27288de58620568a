//! Why an action is faithful, transitive or primitive, or is not.

use num_traits::Zero;

use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::state::verdict::ActionQuestion;
use crate::forth::value::{ActionValue, Value};
use crate::foundation::report::shorten;

/// Where a row of orbits or blocks is cut short.
const LONGEST_ROW: usize = 300;

/// Some text, and the values that it names.
type Grounds = (String, Vec<Value>);

impl Machine {
    pub fn explain_action(
        &mut self,
        of: &ActionValue,
        question: &ActionQuestion,
    ) -> Outcome<Grounds> {
        of.action.check_direction(self)?;
        let (claim, (grounds, things)) = match question {
            ActionQuestion::Colourings(palette) => return self.burnside_sum(&of.action, palette),
            ActionQuestion::Faithful => ("faithful", self.about_kernel(of)?),
            ActionQuestion::Transitive => ("transitive", self.about_orbits(of)?),
            ActionQuestion::Primitive => ("primitive", self.about_blocks(of)?),
        };
        let is = if self.answer_about(of, question)? { "is" } else { "is not" };
        let mut title = of.action.title(self)?;
        if title.starts_with("the ") {
            title.replace_range(..1, "T");
        }
        Ok((format!("{title} {is} {claim}:\n  {grounds}."), things))
    }

    pub fn answer_about(&mut self, of: &ActionValue, question: &ActionQuestion) -> Outcome<bool> {
        Ok(match question {
            ActionQuestion::Faithful => of.action.kernel(self)?.is_trivial(),
            ActionQuestion::Transitive => of.action.is_transitive(self)?,
            ActionQuestion::Primitive => of.action.is_primitive(self)?,
            ActionQuestion::Colourings(_) => true,
        })
    }

    fn about_kernel(&mut self, of: &ActionValue) -> Outcome<Grounds> {
        let kernel = of.action.kernel(self)?;
        let Some(element) = kernel.generators().iter().find(|x| *x != kernel.identity()) else {
            return Ok(("only the identity fixes every point".into(), vec![]));
        };
        let (name, order) = (element.brief(self)?, kernel.order(self)?);
        let text = format!("{name} fixes every point, and the kernel has order {order}");
        Ok((text, vec![element.clone().into()]))
    }

    fn about_orbits(&mut self, of: &ActionValue) -> Outcome<Grounds> {
        if of.action.degree().is_zero() {
            return Ok(("it has no points, and so no orbit".into(), vec![]));
        } else if of.action.places().is_err() {
            let first = self.value_of_point(of, &of.action.point_at(0))?;
            let [length, all] = [&of.action.first_orbit_length(self)?, of.action.degree()]
                .map(|count| shorten(&count.to_string(), LONGEST_ROW));
            let name = self.show_briefly(&first);
            return Ok((
                format!("the orbit of {name} has {length} of the {all} points"),
                vec![first],
            ));
        }
        let orbits = of.action.orbits(self)?;
        let count = orbits.len();
        let (row, orbits) = self.sets_of_points(of, orbits)?;
        let claim = if count == 1 {
            "its points are one orbit".into()
        } else {
            format!("it has {count} orbits")
        };
        Ok((format!("{claim},\n  {row}"), orbits))
    }

    fn about_blocks(&mut self, of: &ActionValue) -> Outcome<Grounds> {
        if !of.action.is_transitive(self)? {
            let (text, things) = self.about_orbits(of)?;
            return Ok((format!("it is not even transitive, since {text}"), things));
        }
        let Some(blocks) = of.action.minimal_blocks(self)? else {
            let text = "it is transitive, and a block that holds two points holds them all";
            return Ok((text.into(), vec![]));
        };
        let (row, blocks) = self.sets_of_points(of, blocks)?;
        Ok((format!("it permutes the blocks\n  {row}"), blocks))
    }

    /// As a row of text, and as values.
    fn sets_of_points(&mut self, of: &ActionValue, sets: Vec<Vec<u32>>) -> Outcome<Grounds> {
        let (mut row, mut values) = (String::new(), Vec::new());
        for set in sets {
            if row.len() <= LONGEST_ROW {
                let names = set.iter().take(LONGEST_ROW).map(|&at| self.name_of_point(of, at));
                row += &format!("{{ {} }} ", names.collect::<Outcome<Vec<_>>>()?.join(" "));
            }
            values.push(Value::from(self.points_at(of, set)?));
        }
        Ok((shorten(row.trim_end(), LONGEST_ROW), values))
    }
}
