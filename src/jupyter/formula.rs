//! A table's LaTeX, which is written for paper, as one formula for a notebook's typesetter.

/// How a name has a character that MathJax would show as its escape.
const ESCAPES: [&str; 8] = ["\\#", "\\$", "\\%", "\\&", "\\_", "\\{", "\\}", "\\char"];

/// The table's parts and the lines of its key, one below another. `None` if it would come out wrong.
pub fn formula_of(latex: &str) -> Option<String> {
    if ESCAPES.iter().any(|escape| latex.contains(escape)) {
        return None;
    }
    let mut rows = String::new();
    for line in latex.lines().filter(|line| !line.starts_with('%')) {
        rows += &match line.strip_prefix("\\par\\noindent $").and_then(|it| it.strip_suffix('$')) {
            Some(entry) => entry.replace("$\\newline $", " \\\\ \\quad ") + " \\\\",
            None => line.replace("\\renewcommand{\\arraystretch}{1.3}", "").replace("\\[", ""),
        }
        .replace("\\]", " \\\\ \\\\");
        rows.push('\n');
    }
    // KaTeX, which some editors use, has no \mbox.
    let rows = rows.trim_end_matches(['\\', ' ', '\n']).replace("\\mbox{", "\\text{");
    Some(format!("$$\\begin{{array}}{{l}}\n{rows}\n\\end{{array}}$$"))
}
