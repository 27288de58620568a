//! The prompt, through a real pseudo-terminal.

use rexpect::session::{PtySession, spawn_command};

use crate::common::{Folder, GW};

pub struct Terminal(pub PtySession);

impl Terminal {
    pub fn start(folder: &Folder, arguments: &[&str], colour: bool) -> Self {
        let mut command = folder.command(GW);
        command.args(arguments).env("TERM", "xterm").env("NO_COLOR", if colour { "" } else { "1" });
        Self(spawn_command(command, Some(60_000)).unwrap())
    }

    pub fn at_prompt(folder: &Folder, arguments: &[&str]) -> Self {
        let mut terminal = Self::start(folder, arguments, false);
        terminal.until("gw> ");
        terminal
    }

    pub fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    /// Waits for the text, and gives what came before it.
    #[track_caller]
    pub fn until(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    /// Types keys and Enter, and gives what is shown before the next prompt.
    #[track_caller]
    pub fn enter(&mut self, keys: &str, next_prompt: &str) -> String {
        self.press(&format!("{keys}\r"));
        // The editor ends bracketed paste when it has the line. A wrapped line has line breaks before that.
        self.until("\x1b[?2004l");
        self.until(next_prompt)
    }

    pub fn leave(mut self) {
        self.press("\x04");
        self.0.exp_eof().unwrap();
    }
}

#[test]
fn the_stack_is_shown_and_a_typo_costs_nothing() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, &[]);
    assert!(terminal.enter("1 { 2 }", "gw> ").contains("ok <2> 1 { 2 }"));
    let shown = terminal.enter("DROP 8 Ordrs", "gw> ");
    assert!(shown.contains("did you mean Orders?") && shown.contains("<2> 1 { 2 }"), "{shown}");
    terminal.enter(": sq", "... ");
    terminal.enter("DUP * ;", "gw> ");
    assert!(terminal.enter("12 sq .", "gw> ").contains("144"));
    terminal.leave();
}

#[test]
fn new_words_are_completed_and_hinted() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, &[]);
    terminal.enter(": zebra-count ( herd -- n ) 41 + ;", "gw> ");
    terminal.press("1 zeb");
    terminal.until("ra-count  ( herd -- n )");
    assert!(terminal.enter("\t.", "gw> ").contains("42"));
    terminal.leave();
}

#[test]
fn history_and_the_dictionary_outlast_the_run() {
    let folder = Folder::new();
    let mut first = Terminal::at_prompt(&folder, &["--dict", "class.gw"]);
    first.enter(": answer-42 6 7 * ;", "gw> ");
    assert!(folder.read("class.gw").contains(": answer-42 6 7 * ;"));
    first.enter("answer-42 1000 + .", "gw> ");
    first.leave();
    let mut second = Terminal::at_prompt(&folder, &["--dict", "class.gw"]);
    assert!(second.enter("\x1b[A", "gw> ").contains("1042"));
    second.leave();
}

#[test]
fn ctrl_c_stops_any_computation_and_keeps_the_work() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, &[]);
    terminal.enter("5 DEFER self ' self IS self : spin BEGIN AGAIN ; : stubborn BEGIN ['] spin CATCH DROP AGAIN ;", "gw> ");
    terminal.enter(": tree DUP IF 1- DUP RECURSE RECURSE ELSE DROP THEN ;", "gw> ");
    for (index, endless) in
        ["spin", "stubborn", "self", "99 tree", "-1 0 DO LOOP"].iter().enumerate()
    {
        terminal.enter(&format!(": made{index} 77 ; 1 2 3 999 8 * . {endless}"), "7992");
        terminal.press("\x03");
        let shown = terminal.until("gw> ");
        assert!(shown.contains("interrupted") && shown.contains("<1> 5"), "{shown}");
        assert!(terminal.enter(&format!("made{index} ."), "gw> ").contains("77"));
    }
    terminal.enter(": abandoned 1", "... ");
    terminal.press("\x03");
    terminal.until("gw> ");
    assert!(terminal.enter("[DEFINED] abandoned 100 + .", "gw> ").contains("100"));
    terminal.leave();
}

#[test]
fn a_paste_runs_line_by_line_up_to_its_first_error() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, &[]);
    terminal.press("\x1b[200~: one\n1 ;\noops\n: two 2 ;\x1b[201~\r");
    terminal.until("last 1 line did not run");
    terminal.until("gw> ");
    assert!(terminal.enter("My-Words", "gw> ").contains("one\r\n"));
    terminal.leave();
}

#[test]
fn colour_follows_no_color() {
    for colour in [true, false] {
        let folder = Folder::new();
        let mut terminal = Terminal::start(&folder, &[], colour);
        let mut shown = terminal.until("gw> ");
        terminal.press("DUP oops\r");
        shown += &terminal.until("found 0");
        let styles = ["\x1b[1m", "\x1b[2m", "\x1b[36m", "\x1b[1;31m"];
        assert_eq!(styles.map(|style| shown.contains(style)), [colour; 4], "{shown:?}");
        terminal.until("gw> ");
        terminal.leave();
    }
}

#[test]
fn long_algebra_shows_progress_and_can_be_stopped() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, &[]);
    terminal.enter("{ 2000 Rotation (1 3) } Group Size", "Ctrl-C stops");
    terminal.press("\x03");
    assert!(terminal.until("gw> ").contains("interrupted"));
    terminal.leave();
}
