//! The prompt, through a real pseudo-terminal.

use rexpect::session::{PtySession, spawn_command};

use crate::common::{Folder, GW, folded};

pub struct Terminal(pub PtySession);

impl Terminal {
    pub fn start(folder: &Folder, arguments: &[&str], colour: bool) -> Self {
        let mut command = folder.command(GW);
        command.args(arguments).env("TERM", "xterm").env("NO_COLOR", if colour { "" } else { "1" });
        Self(spawn_command(command, Some(60_000)).unwrap())
    }

    /// Runs a shell's command line, in which `$GW` is the program, on a terminal of this width.
    pub fn shell(folder: &Folder, columns: usize, line: &str) -> Self {
        let mut command = folder.command("sh");
        command.args(["-c", &format!("stty rows 50 cols {columns}; {line}")]).env("GW", GW);
        command.env("TERM", "xterm").env("NO_COLOR", "1").env_remove("COLORTERM");
        Self(spawn_command(command, Some(60_000)).unwrap())
    }

    pub fn rest(mut self) -> String {
        // rexpect gives each byte as a character.
        let bytes = self.0.exp_eof().unwrap().chars().map(|byte| byte as u8).collect();
        String::from_utf8(bytes).unwrap().replace('\r', "")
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

#[test]
fn what_is_typed_ahead_reaches_the_prompt_keys_answers_and_the_menu() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, &[]);
    terminal.press("50 MS\r11 11 * .\rKEY 1000 + .\rAPAD 9 ACCEPT 2000 + .\rabc\r");
    terminal.press("Menu\rorders\r8\rstop\r12 12 * .\r");
    for shown in ["121", "1065", "2003", "Forth: 8 Orders", "144"] {
        assert!(!terminal.until(shown).contains("error"));
    }
    terminal.until("gw> ");
    terminal.leave();
}

#[test]
fn a_long_paste_without_brackets_runs_whole() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, &[]);
    let lines: String = (1..=400).map(|n| format!("{n} + \\ σσσ\r")).collect();
    terminal.press(&format!("0\r{lines}NEGATE .\r"));
    assert!(!terminal.until("-80200").contains("error"));
    terminal.until("gw> ");
    terminal.leave();
}

#[test]
fn the_terminal_is_put_back_after_a_limit_or_a_signal() {
    let modes = |run: &str| format!("a=$(stty -g); {run}; [ $a = $(stty -g) ] && echo same");
    for code in ["KEY .", "PAD 9 ACCEPT"] {
        let run = modes(&format!("$GW --time-limit 0.5 -e '{code}'"));
        let shown = Terminal::shell(&Folder::new(), 80, &run).rest();
        assert!(shown.contains("time limit") && shown.contains("same"), "{shown}");
    }
    for (signal, arguments) in [("TERM", ""), ("HUP", "--menu"), ("INT", "-e KEY")] {
        let once_raw = "until stty -a </dev/tty | grep -q -- -icanon; do sleep 0.05; done";
        let run = format!(
            "({once_raw}; kill -{signal} $(cat pid)) & sh -c 'echo $$ >pid; exec $GW {arguments}'"
        );
        let folder = Folder::new();
        let shown = Terminal::shell(&folder, 80, &modes(&run)).rest();
        assert!(shown.contains("same"), "{signal}: {shown}");
        assert!(shown.rfind("[?2004h") <= shown.rfind("[?2004l"), "{signal}: {shown}");
    }
}

#[test]
fn redirected_output_holds_no_prompt() {
    let folder = Folder::new();
    let mut terminal = Terminal::shell(&folder, 80, "$GW > log.txt");
    terminal.until("gw> ");
    assert!(terminal.enter("6 7 * .", "gw> ").contains("ok"));
    terminal.leave();
    assert_eq!(folder.read("log.txt"), "42 ");
}

#[test]
fn a_dumb_terminal_is_asked_once() {
    let folder = Folder::new();
    let run = "TERM=dumb $GW -e '.\" Name? \" PAD 9 ACCEPT .'";
    let mut terminal = Terminal::shell(&folder, 80, run);
    terminal.until("Name? ");
    terminal.press("Emmy\n");
    assert_eq!(terminal.rest().replace("Emmy\n", ""), "4 \n");
}

#[test]
fn a_bad_byte_does_not_stop_history() {
    let folder = Folder::new();
    let history = ".local/state/groupwords/history";
    folder.write(history, b"#V2\n\xff\n12 12 * .\n");
    let mut terminal = Terminal::shell(&folder, 80, "XDG_STATE_HOME=$HOME/.local/state $GW");
    terminal.until("gw> ");
    assert!(terminal.enter("\x1b[A", "gw> ").contains("144"));
    terminal.enter("77 DROP", "gw> ");
    terminal.leave();
    assert!(folder.read(history).contains("77 DROP"));
}

#[test]
fn the_prompt_says_what_is_open() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, &[]);
    terminal.enter(": sq DUP *", "the definition of sq needs ;");
    terminal.enter("[: 1 ]", "this quotation needs ;]");
    terminal.press("\x03");
    terminal.until("gw> ");
    terminal.leave();
}

#[test]
fn a_completed_file_name_can_be_opened() {
    let folder = Folder::new();
    let files =
        [("my words.gw", "my"), ("lab(1).gw", "la"), ("class.gw", "~/cl"), ("a b/c.gw", "a\tc")];
    let mut terminal = Terminal::at_prompt(&folder, &[]);
    for (name, typed) in files {
        folder.write(name, "12 12 * .");
        assert!(terminal.enter(&format!("INCLUDE {typed}\t"), "gw> ").contains("144"), "{name}");
    }
    terminal.enter(": kept ; Save-Dict ~/new.gw", "gw> ");
    assert!(folder.read("new.gw").contains(": kept ;"));
    terminal.leave();
}

#[test]
fn output_fits_the_width_and_keeps_its_words() {
    let folder = Folder::new();
    for code in [
        "1 300 Range .",
        "5 Symmetric Orders",
        "40 Table",
        "60 Z/n Table",
        "24 Chart",
        "4 Symmetric Class-Table",
    ] {
        let shown = Terminal::shell(&folder, 66, &format!("$GW -e '{code}'")).rest();
        assert!(shown.lines().all(|line| line.chars().count() <= 66), "{shown}");
        if code.ends_with(['.', 's']) {
            assert_eq!(folded(&shown), folder.output(code));
        }
    }
    let typo = format!("$GW -e '{0} oops {0}'", "1 DROP ".repeat(20));
    let shown = Terminal::shell(&folder, 40, &typo).rest();
    let column = |mark| shown.lines().rev().find_map(|l| Some(l[..l.find(mark)?].chars().count()));
    assert!(shown.lines().all(|line| line.chars().count() <= 40), "{shown}");
    assert_eq!(column(" oops "), column(" ^^^^"), "{shown}");
}

#[test]
fn a_wide_table_has_letters_and_a_key() {
    let folder = Folder::new();
    for word in ["Table", "Class-Table"] {
        let shown = Terminal::shell(&folder, 80, &format!("$GW -e '8 Cyclic {word}'")).rest();
        let letters = folded(&shown.replace('|', ""));
        assert!(letters.contains("B B C D E F G H A"), "{shown}");
        assert!(shown.contains("\nB = (1 2 3 4 5 6 7 8)\n"), "{shown}");
    }
}

#[test]
fn tables_use_the_colours_that_the_terminal_has() {
    let codes = ["\x1b[48;2;", "\x1b[48;5;", "\x1b[46;30m"];
    for (index, setting) in ["COLORTERM=truecolor", "TERM=xterm-256color", ""].iter().enumerate() {
        let run = format!("NO_COLOR= {setting} $GW -e '13 DUP Center Coset-Table'");
        let shown = Terminal::shell(&Folder::new(), 80, &run).rest();
        assert_eq!(codes.map(|code| shown.contains(code)), [0, 1, 2].map(|i| i == index));
    }
}

#[test]
fn as_word_shows_its_key_once_and_outside_the_output() {
    let folder = Folder::new();
    let run = "$GW -e '2 0 DO (1 3) { (1 2) (2 3) } As-Word . LOOP' > out";
    assert_eq!(Terminal::shell(&folder, 80, run).rest(), "with a = (1 2), b = (2 3)\n");
    assert_eq!(folder.read("out"), "a*b*a a*b*a ");
}

#[test]
fn ctrl_c_ends_a_wait_for_time_or_for_a_lock() {
    let folder = Folder::new();
    let lock = std::fs::File::open(folder.path("")).unwrap();
    lock.lock().unwrap();
    let mut terminal = Terminal::at_prompt(&folder, &[]);
    for (line, sign, report) in
        [("12 12 * . 9999999 MS", "144", "interrupted"), ("Save-Dict d.gw", "waiting", "error")]
    {
        terminal.enter(line, sign);
        terminal.press("\x03");
        assert!(terminal.until("gw> ").contains(report));
    }
    terminal.leave();
    assert!(!folder.path("d.gw").exists());
}

#[test]
fn a_terminal_shows_the_character_of_a_byte_that_is_not_utf8() {
    let code = "CHAR é EMIT 207 EMIT 131 EMIT CHAR ü EMIT CHAR é EMIT";
    assert_eq!(Terminal::start(&Folder::new(), &["-e", code], false).rest(), "éσüé\n");
}
