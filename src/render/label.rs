//! Text with raised and lowered parts, and its safe spelling in each format.

use logos::Logos;
use unicode_width::UnicodeWidthChar;

use crate::algebra::constructions::called::Called;
use crate::algebra::constructions::presented::Presented;
use crate::algebra::notation::grid::latex_symbols::{command_for, shifted};
use crate::algebra::{Cx, Element, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TypeStyle {
    Upright,
    Italic,
    Raised,
    Lowered,
}

#[derive(Debug, Clone, Default)]
pub struct Label {
    /// As the prompt prints it.
    pub plain: String,
    pub runs: Vec<(String, TypeStyle)>,
}

#[derive(Logos, Clone, Copy, PartialEq, Eq)]
enum FormulaToken {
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
        Self { runs: vec![(plain.clone(), TypeStyle::Upright)], plain }
    }

    /// A word in generators, or a group's name: letters slant, and digits after them drop.
    pub fn formula(text: &str) -> Self {
        let mut runs: Vec<(String, TypeStyle)> = Vec::new();
        for (piece, span) in FormulaToken::lexer(text).spanned() {
            let follows_letter = text[..span.start].ends_with(|c: char| c.is_ascii_alphabetic());
            let part = &text[span];
            runs.extend(match piece {
                Ok(FormulaToken::Exponent) => {
                    Some((part[1..].replace('-', "−"), TypeStyle::Raised))
                }
                Ok(FormulaToken::Letters) if part.len() == 1 => {
                    Some((part.into(), TypeStyle::Italic))
                }
                Ok(FormulaToken::Digits) if follows_letter => {
                    Some((part.into(), TypeStyle::Lowered))
                }
                Ok(FormulaToken::Times) => None,
                _ => Some((part.into(), TypeStyle::Upright)),
            });
        }
        Self { plain: text.into(), runs }
    }

    pub fn of_element(element: &Element, cx: Cx) -> Result<Self> {
        let is_word = element.as_numbered().is_some_and(|x| {
            x.family.provenance::<Presented>().is_some()
                || x.family.provenance::<Called>().is_some()
        });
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
        let of_run = |(text, script): &(String, TypeStyle)| {
            text.chars().map(of_char).sum::<f64>()
                * if matches!(script, TypeStyle::Raised | TypeStyle::Lowered) { 0.7 } else { 1.0 }
        };
        self.runs.iter().map(of_run).sum()
    }

    /// For LaTeX's mathematical mode.
    pub fn latex(&self) -> String {
        let run = |(text, script): &(String, TypeStyle)| match script {
            TypeStyle::Upright => latex_text(text),
            TypeStyle::Italic => text.clone(),
            TypeStyle::Raised => format!("{{}}^{{{}}}", text.replace('−', "-")),
            TypeStyle::Lowered => format!("_{{{text}}}"),
        };
        self.runs.iter().map(run).collect()
    }
}

fn latex_text(text: &str) -> String {
    let escaped = |c: char| {
        let symbol = match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => return format!("\\{c}"),
            '~' | '^' | '`' | '"' => return format!("\\texttt{{\\char{}}}", c as u8),
            '-' | '<' | '>' | '|' => c.into(),
            _ if let Some(command) = command_for(c) => command.to_owned(),
            _ => return c.into(),
        };
        format!("${symbol}$")
    };
    let mark = |c: char| shifted(c).map(|(mark, _)| mark);
    let run = |run: &[char]| match mark(run[0]) {
        Some(mark) => {
            let plain: String = run.iter().filter_map(|&c| Some(shifted(c)?.1)).collect();
            format!("${mark}{{{plain}}}$")
        }
        None => run.iter().copied().map(escaped).collect(),
    };
    let characters: Vec<char> = text.chars().collect();
    let runs: String = characters.chunk_by(|&a, &b| mark(a) == mark(b)).map(run).collect();
    format!("\\mbox{{{}}}", runs.replace("$$", "${}$"))
}

pub fn needs_amssymb(latex: &str) -> bool {
    let commands = ["\\mathbb", "\\rtimes", "\\ltimes", "\\circlearrow", "\\square"];
    commands.iter().any(|command| latex.contains(command))
}

/// The comment that starts a LaTeX file, given the arguments of each `\usepackage` that it needs.
pub fn latex_needs(packages: &[&str], body: &str) -> String {
    let commands = packages.iter().map(|package| format!("\\usepackage{package}"));
    // pdfLaTeX sets accented Latin letters, but no other script.
    let engine = body.contains(|c| c > 'ž').then(|| "LuaLaTeX, and a font with these names".into());
    let needs: Vec<String> = commands.chain(engine).collect();
    if needs.is_empty() { String::new() } else { format!("% Needs {}\n", needs.join(" ")) }
}

pub fn markdown_text(text: &str) -> String {
    let escaped = |c: char| if "\\`*_[]<>|&~$!#".contains(c) { format!("\\{c}") } else { c.into() };
    text.chars().map(escaped).collect()
}

/// For SVG's text and DOT's HTML labels alike.
pub fn xml_text(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
