//! Elements as text.

use super::any::{Element, Form};
use crate::algebra::context::Cx;
use crate::algebra::error::Result;
use crate::foundation::report::shorten;

impl Element {
    /// The element as people write it.
    pub fn text(&self, cx: Cx) -> Result<String> {
        Ok(match &self.0 {
            Form::Permutation(permutation) => permutation.to_string(),
            Form::Residue { value, .. } if cx.omits_moduli() => value.to_string(),
            Form::Residue { modulus, value } => format!("{value} {modulus} Residue"),
            Form::Additive { value, .. } => value.to_string(),
            Form::Matrix(matrix) => matrix.to_string(),
            Form::Pair(pair) => {
                format!("[{}, {}]", pair.sides[0].text(cx)?, pair.sides[1].text(cx)?)
            }
            Form::Word(word) => word.to_string(),
            Form::Numbered(numbered) => numbered.family.provenance.name(self, cx)?,
            Form::Represented(automorphism) => automorphism.0.provenance.name(self, cx)?,
            Form::Mapping(mapping) => mapping.family.provenance.name(self, cx)?,
            Form::Custom(custom) => custom.0.text(cx)?,
        })
    }

    /// The least member of a residue class.
    pub(crate) fn least_member(&self) -> Option<u64> {
        match self.0 {
            Form::Residue { value, .. } | Form::Additive { value, .. } => Some(value),
            _ => None,
        }
    }

    /// Its text among the other elements of its group, where a modulus goes without saying.
    pub(crate) fn short_name(&self, cx: Cx) -> Result<String> {
        match (self.least_member(), self.sides()) {
            (Some(value), _) => Ok(value.to_string()),
            (_, Some([a, b])) => Ok(format!("[{}, {}]", a.short_name(cx)?, b.short_name(cx)?)),
            _ => self.text(cx),
        }
    }

    /// The start of its text, for messages.
    pub(crate) fn brief(&self, cx: Cx) -> Result<String> {
        Ok(shorten(&self.text(cx)?, 80))
    }

    /// "the permutation (1 2)", for messages.
    pub(crate) fn describe(&self, cx: Cx) -> Result<String> {
        let text = self.brief(cx)?;
        Ok(match &self.0 {
            Form::Permutation(_) => format!("the permutation {text}"),
            Form::Residue { modulus, value } => format!("the residue class {value} mod {modulus}"),
            Form::Additive { modulus, .. } => format!("the element {text} of Z/{modulus}"),
            Form::Matrix(_) => format!("the matrix {text}"),
            Form::Pair(_) => format!("the pair {text}"),
            Form::Word(_) => format!("the free word {text}"),
            Form::Numbered(numbered) => {
                format!("the element {text} of {}", numbered.family.provenance.title())
            }
            Form::Represented(held) => {
                format!("the element {text} of {}", held.0.provenance.title())
            }
            Form::Mapping(mapping) => {
                format!("the element {text} of {}", mapping.family.provenance.title())
            }
            Form::Custom(custom) => format!("the {} {text}", custom.0.kind_name()),
        })
    }
}
