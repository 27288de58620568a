//! The menu's keys, through a real pseudo-terminal.

use crate::common::Folder;
use crate::terminal::Terminal;

fn at_menu(folder: &Folder) -> Terminal {
    let mut terminal = Terminal::start(folder, &["--menu"], false);
    terminal.until("menu> ");
    terminal
}

#[test]
fn a_command_runs_once_its_prefix_is_unique() {
    let folder = Folder::new();
    let mut terminal = at_menu(&folder);
    terminal.press("x");
    assert_eq!(terminal.until("\x07").replace('x', ""), "");
    terminal.press("ord");
    terminal.until("ORDERS\r\nGroup number [1]: ");
    terminal.press("9\x7f8\r");
    assert!(terminal.until("menu> ").contains("Forth: 8 Orders"));
    terminal.press("t");
    terminal.until("[8]: ");
    terminal.press("\r");
    assert!(terminal.until("menu> ").contains("B | B C A E F D"));
    terminal.press("qui\r");
    terminal.0.exp_eof().unwrap();
}

#[test]
fn letters_past_the_prefix_do_not_spill() {
    let folder = Folder::new();
    let mut terminal = at_menu(&folder);
    terminal.press("centralizer\r13\re\r");
    terminal.until("Forth: 13 /E Centralizer");
    terminal.press("centre\r13\r");
    terminal.until("Forth: 13 Center");
    terminal.press("normaliser\r13\re\r");
    terminal.until("Normalizer .Subgroup");
    // The E after M could be MENU's, until the V shows otherwise.
    terminal.press("mev\r\rB*B\r");
    terminal.until("SUBGROUPS");
    terminal.until("Ele\" B*B\"");
    terminal.press("sto");
    terminal.until("gw> ");
    terminal.leave();
}

#[test]
fn bad_answers_are_asked_again_and_questions_can_be_cancelled() {
    let folder = Folder::new();
    let mut terminal = at_menu(&folder);
    terminal.press("po99999\r");
    terminal.until("no group number 99999");
    terminal.until("Group number [1]: ");
    terminal.press("\x1b");
    terminal.until("Cancelled.");
    terminal.press("ge");
    terminal.until("Group number [1]: ");
    terminal.press("\x03");
    terminal.until("interrupted");
    terminal.until("menu> ");
    terminal.press("sto");
    terminal.until("gw> ");
    terminal.leave();
}

#[test]
fn a_guessed_command_does_not_leave_the_menu() {
    let folder = Folder::new();
    let mut terminal = at_menu(&folder);
    for guess in
        ["quaternions ", "quantity\r", "quasi\r", "quiz\r", "quite\r", "store\r", "string-of\r"]
    {
        terminal.press(guess);
        terminal.until("no command starts so");
    }
    for guess in ["quotient\r", "quo", "stabilizer\r", "stats\r", "status\r", "exit\r"] {
        terminal.press(guess);
        terminal.until("Group number [1]: ");
        // Unlike Ctrl-C, this waits its turn behind the rest of the guess.
        terminal.press("cancel\r");
        terminal.until("Cancelled.");
        terminal.until("menu> ");
    }
    for (start, other) in [("q", "QUOTIENT"), ("qu", "QUOTIENT"), ("st", "STABILIZER")] {
        terminal.press(&format!("{start}\r"));
        terminal.until(other);
        terminal.until(&format!("menu> {}", start.to_uppercase()));
        terminal.press(&"\x7f".repeat(start.len()));
    }
    terminal.press("ord8\r");
    terminal.until("Forth: 8 Orders");
    terminal.press("quit");
    terminal.0.exp_eof().unwrap();
}

#[test]
fn a_limit_stops_one_command_and_the_next_has_its_own() {
    let folder = Folder::new();
    let words = ": %spin BEGIN AGAIN ; >CMD WHIRL %spin  \
                 : %hog { } BEGIN 1 100000 Range Append AGAIN ; >CMD VORACIOUS %hog";
    for (limit, key, report) in [
        (["--time-limit", "2"], "w", "the time limit of 2 s"),
        (["--memory-limit", "100"], "v", "the memory limit of 100 MB"),
    ] {
        let arguments = [&limit[..], &["-e", words, "--menu"]].concat();
        let mut terminal = Terminal::start(&folder, &arguments, false);
        terminal.until("menu> ");
        terminal.press(key);
        terminal.until(report);
        assert!(!terminal.until("menu> ").contains("gw>"));
        terminal.press("ord8\r");
        terminal.until("elements of order  6");
        terminal.press("quit");
        terminal.0.exp_eof().unwrap();
    }
    // A script's limit is for all of it.
    let run = folder.piped(&["--time-limit", "1", "-e", words, "--menu"], "whirl\norders\n8\n");
    assert!(run.status == Some(1) && !run.out.contains("8 Orders"), "{run:?}");
}

#[test]
fn a_kept_group_is_in_the_dictionary_before_the_menu_ends() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, &["--dict", "class.gw", "--menu"], false);
    terminal.until("menu> ");
    terminal.press("pe(1 2), (3 4)\r");
    terminal.until("kept as G1");
    terminal.until("menu> ");
    assert!(folder.read("class.gw").contains("CONSTANT G1"));
    terminal.press("quit");
    terminal.0.exp_eof().unwrap();
}

#[test]
fn the_rest_of_stop_does_not_reach_the_prompt() {
    for keys in ["stop12 12 * .\r", "sto12 12 * .\r"] {
        let folder = Folder::new();
        let mut terminal = at_menu(&folder);
        terminal.press(keys);
        assert!(!terminal.until("144").contains("error"));
        terminal.until("gw> ");
        terminal.leave();
    }
}

#[test]
fn waiting_in_the_menu_does_not_count_against_the_time_limit() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, &["--menu", "--time-limit", "2"], false);
    terminal.until("menu> ");
    std::thread::sleep(std::time::Duration::from_millis(2_200));
    terminal.press("ord8\r");
    terminal.until("elements of order  6");
    terminal.press("quit");
    terminal.0.exp_eof().unwrap();
}
