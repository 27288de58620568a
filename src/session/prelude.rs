//! The words that are written in the language itself, embedded in the program.

/// One file of `prelude/`, and its heading in the manual.
pub struct Chapter {
    pub title: &'static str,
    pub file: &'static str,
    pub text: &'static str,
}

macro_rules! chapter {
    ($title:literal, $file:literal) => {
        Chapter { title: $title, file: $file, text: include_str!(concat!("../../prelude/", $file)) }
    };
}

/// Each may use the words of those before it.
pub const CHAPTERS: &[Chapter] = &[
    chapter!("More standard words", "standard.gw"),
    chapter!("Lists", "lists.gw"),
    chapter!("Number theory", "numbers.gw"),
    chapter!("The current group", "letters.gw"),
    chapter!("Elements", "elements.gw"),
    chapter!("Elements", "commuting.gw"),
    chapter!("All of a kind", "structure.gw"),
    chapter!("Characters", "characters.gw"),
    chapter!("Portraits", "printing.gw"),
    chapter!("Orders and tables", "orders.gw"),
    chapter!("Orders and tables", "all-orders.gw"),
    chapter!("Orders and tables", "table.gw"),
    chapter!("The library", "library.gw"),
    chapter!("Portraits", "subgroups.gw"),
    chapter!("Portraits", "action-portraits.gw"),
    chapter!("Portraits", "info.gw"),
    chapter!("Portraits", "chart.gw"),
    chapter!("Asking questions", "keys.gw"),
    chapter!("The menu", "kept-groups.gw"),
    chapter!("Asking questions", "asking.gw"),
    chapter!("The menu", "command-names.gw"),
    chapter!("The menu", "menu.gw"),
    chapter!("The menu", "command-lines.gw"),
    chapter!("The menu", "search-command.gw"),
    chapter!("The menu", "action-commands.gw"),
    chapter!("The menu", "draw-command.gw"),
    chapter!("The menu", "commands.gw"),
];
