use std::io::Read;
use std::process::Stdio;

use crate::common::{Folder, GW};

#[test]
fn files_and_code_run_in_the_order_given() {
    let folder = Folder::new();
    folder.write("a.gw", "#!/usr/bin/env gw\n: twice 2 * ;\n1 .");
    let run = folder.piped(&["-e", "0 .", "a.gw", "-e", "1 twice .", "-", "-e", "4 ."], "3 .\n");
    assert_eq!((run.status, &*run.out, &*run.err), (Some(0), "0 1 2 3 4 ", ""));
}

#[test]
fn piped_input_is_a_script_that_stops_at_its_first_error() {
    let run = Folder::new().piped(&[], ": t\n 1 . ;\nt ( a\ncomment ) oops\n2 .\n");
    assert_eq!((run.status, &*run.out), (Some(1), "1 "));
    assert!(run.err.contains("<input>:4:11") && !run.err.contains('\x1b'), "{}", run.err);
}

#[test]
fn a_piped_script_can_read_the_lines_that_follow_it() {
    let run = Folder::new().piped(&[], "PAD 9 ACCEPT PAD SWAP TYPE KEY . KEY .\nhello\nA\n5 .");
    assert_eq!(run.out, "hello65 10 5 ");
}

#[test]
fn wrong_calls_exit_with_2_before_anything_runs() {
    for call in [&["--frobnicate"][..], &["-e"], &["-e", "1 .", "missing.gw"], &["."], &["--dict"]]
    {
        let run = Folder::new().gw(call);
        assert_eq!((run.status, &*run.out), (Some(2), ""), "{call:?}");
        assert!(run.err.starts_with("error: "), "{call:?}");
    }
}

#[test]
fn a_failed_test_lets_the_run_go_on_and_exits_with_1() {
    let run = Folder::new().gw(&["-e", "T{ 1 -> 2 }T\nT{ 1 -> }T 7 . BYE"]);
    assert_eq!((run.status, &*run.out), (Some(1), "7 "));
    assert!(run.err.contains("-e:1:1") && run.err.contains("-e:2:1"), "{}", run.err);
}

#[test]
fn includes_count_from_the_including_file() {
    let folder = Folder::new();
    folder.write("lab/main.gw", "INCLUDE \"my lib/one.gw\" one .");
    folder.write("lab/my lib/one.gw", "REQUIRE two.gw REQUIRE ./two.gw : one two 1- ;");
    folder.write("lab/my lib/two.gw", ": two 2 ; 0 .");
    assert_eq!(folder.gw(&["lab/main.gw"]).out, "0 1 ");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    let mut command = folder.command(GW);
    command.args(["-e", ": t BEGIN ['] All-Orders CATCH DROP AGAIN ; t"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_written_is_an_error() {
    let folder = Folder::new();
    let full = std::fs::File::create("/dev/full").unwrap();
    let output = folder.command(GW).args(["-e", "8 Orders"]).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write the output"));
}

#[test]
fn dict_keeps_words_between_runs_even_after_an_error() {
    let folder = Folder::new();
    let with_dict = |code| folder.gw(&["--dict", "class.gw", "-e", code]);
    assert_eq!(with_dict("VARIABLE runs : sq DUP * ; oops").status, Some(1));
    assert_eq!(with_dict("3 runs +! : cube DUP sq * ; : unfinished 1").status, Some(1));
    assert_eq!(with_dict("runs @ cube . My-Words").out, "27 runs sq cube\n");
}

#[test]
fn dash_i_goes_on_at_the_prompt() {
    let run = Folder::new().piped(&["-e", ": t 5 ;", "-i"], "1 oops\nt . DEPTH .\n");
    assert_eq!((run.status, &*run.out), (Some(0), "5 0 "));
}
