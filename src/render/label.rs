//! Text with raised and lowered parts, and its safe spelling in each format.

use logos::Logos;
use unicode_width::UnicodeWidthChar;

use crate::algebra::build::presented::Presented;
use crate::algebra::{Cx, Element, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Script {
    Upright,
    Italic,
    Raised,
    Lowered,
}

#[derive(Debug, Clone, Default)]
pub struct Label {
    /// As the prompt prints it.
    pub plain: String,
    pub runs: Vec<(String, Script)>,
}

#[derive(Logos, Clone, Copy, PartialEq, Eq)]
enum Piece {
    #[regex(r"\^-?[0-9]+")]
    Exponent,
    #[regex("[A-Za-z]+")]
    Letters,
    #[regex("[0-9]+")]
    Digits,
    #[token("*")]
    Times,
}

impl Label {
    /// Any text, such as a name of the user's, with nothing read into it.
    pub fn text(text: impl Into<String>) -> Self {
        let plain: String = text.into().replace(char::is_control, " ");
        Self { runs: vec![(plain.clone(), Script::Upright)], plain }
    }

    /// A word in generators, or a group's name: letters slant, and digits after them drop.
    pub fn formula(text: &str) -> Self {
        let mut runs: Vec<(String, Script)> = Vec::new();
        for (piece, span) in Piece::lexer(text).spanned() {
            let follows_letter = text[..span.start].ends_with(|c: char| c.is_ascii_alphabetic());
            let part = &text[span];
            runs.extend(match piece {
                Ok(Piece::Exponent) => Some((part[1..].replace('-', "−"), Script::Raised)),
                Ok(Piece::Letters) if part.len() == 1 => Some((part.into(), Script::Italic)),
                Ok(Piece::Digits) if follows_letter => Some((part.into(), Script::Lowered)),
                Ok(Piece::Times) => None,
                _ => Some((part.into(), Script::Upright)),
            });
        }
        Self { plain: text.into(), runs }
    }

    pub fn of_element(element: &Element, cx: Cx) -> Result<Self> {
        let is_word =
            element.as_numbered().is_some_and(|x| x.family.origin::<Presented>().is_some());
        let text = element.short_name(cx)?;
        Ok(if is_word { Self::formula(&text) } else { Self::text(text) })
    }

    pub fn joined(parts: impl IntoIterator<Item = Self>) -> Self {
        parts.into_iter().fold(Self::default(), |mut whole, part| {
            whole.plain.push_str(&part.plain);
            whole.runs.extend(part.runs);
            whole
        })
    }

    /// An estimate for a serif font, in units of its size.
    pub fn width(&self) -> f64 {
        let of_char = |c: char| match c {
            ' ' | ',' | '.' | 'i' | 'l' => 0.28,
            '(' | ')' | '[' | ']' | '⟨' | '⟩' | '-' => 0.38,
            'a'..='z' | '0'..='9' => 0.52,
            _ => 0.74 * c.width().unwrap_or(0) as f64,
        };
        let of_run = |(text, script): &(String, Script)| {
            text.chars().map(of_char).sum::<f64>()
                * if matches!(script, Script::Raised | Script::Lowered) { 0.7 } else { 1.0 }
        };
        self.runs.iter().map(of_run).sum()
    }

    /// For LaTeX's mathematical mode.
    pub fn latex(&self) -> String {
        let run = |(text, script): &(String, Script)| match script {
            Script::Upright => latex_text(text),
            Script::Italic => text.clone(),
            Script::Raised => format!("{{}}^{{{}}}", text.replace('−', "-")),
            Script::Lowered => format!("_{{{text}}}"),
        };
        self.runs.iter().map(run).collect()
    }
}

fn latex_text(text: &str) -> String {
    const GREEK: [&str; 25] = [
        "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
        "lambda", "mu", "nu", "xi", "circ", "pi", "rho", "varsigma", "sigma", "tau", "upsilon",
        "phi", "chi", "psi", "omega",
    ];
    let escaped = |c: char| {
        let digit_in = |digits: &str| digits.chars().position(|digit| digit == c);
        let symbol = match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => return format!("\\{c}"),
            '~' | '^' | '`' | '"' => return format!("\\texttt{{\\char{}}}", c as u8),
            'ο' => return "o".into(),
            '-' | '−' => "-".into(),
            '<' | '>' | '|' => c.into(),
            '\\' => "\\backslash".into(),
            '×' => "\\times".into(),
            '⋊' => "\\rtimes".into(),
            '∘' => "\\circ".into(),
            '≀' => "\\wr".into(),
            '·' => "\\cdot".into(),
            '…' => "\\ldots".into(),
            '⟨' => "\\langle".into(),
            '⟩' => "\\rangle".into(),
            '⁻' => "^-".into(),
            'α'..='ω' => format!("\\{}", GREEK[c as usize - 'α' as usize]),
            _ if let Some(digit) = digit_in("⁰¹²³⁴⁵⁶⁷⁸⁹") => format!("^{digit}"),
            _ if let Some(digit) = digit_in("₀₁₂₃₄₅₆₇₈₉") => {
                format!("_{digit}")
            }
            _ => return c.into(),
        };
        format!("${symbol}$")
    };
    format!("\\mbox{{{}}}", text.chars().map(escaped).collect::<String>().replace("$$", "${}$"))
}

/// For SVG's text and DOT's HTML labels alike.
pub fn xml_text(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
