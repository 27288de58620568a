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

#[test]
fn the_time_limit_ends_a_wait_for_time_or_for_a_lock() {
    let folder = Folder::new();
    let name = if cfg!(windows) { ".gw-lock" } else { "" };
    let mut options = std::fs::File::options();
    let lock = options.read(true).write(cfg!(windows)).create(cfg!(windows));
    let lock = lock.open(folder.path(name)).unwrap();
    lock.lock().unwrap();
    for (call, report) in [
        (&["-e", "1 . 99999999 MS"][..], "time limit"),
        (&["-e", "Save-Dict d.gw"], "locked its folder"),
        (&["--dict", "d.gw", "-e", ": new ;"], "locked its folder"),
    ] {
        let run = folder.gw(&[&["--time-limit", "1"], call].concat());
        assert!(run.status == Some(1) && run.err.contains(report), "{run:?}");
        assert!(!folder.path("d.gw").exists());
    }
}

#[cfg(unix)]
#[test]
fn saving_follows_a_dangling_link() {
    let folder = Folder::new();
    folder.write("lab/other", "");
    std::os::unix::fs::symlink("real.gw", folder.path("lab/link.gw")).unwrap();
    folder.output(": kept ; Save-Dict lab/link.gw");
    assert!(folder.path("lab/link.gw").is_symlink() && folder.read("lab/real.gw").contains("kept"));
}

#[cfg(unix)]
#[test]
fn saving_respects_another_users_file() {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
    use std::os::unix::process::CommandExt;

    let folder = Folder::new();
    folder.write("t.txt", "");
    if chown(folder.path("t.txt"), Some(1234), Some(1235)).is_err() {
        return eprintln!("skipped: only root can make another user's file");
    }
    let permit = |name, mode| fs::set_permissions(folder.path(name), Permissions::from_mode(mode));
    // Another user may be unable to reach the folder of the build. A copy that this process made
    // could still be open in another test's child, and then would not run.
    assert!(folder.command("cp").args([GW, "gw"]).status().unwrap().success());
    permit("", 0o777).unwrap();
    for (user, mode, may_write) in [(0, 0o644, true), (4321, 0o644, false), (4321, 0o666, true)] {
        folder.write("t.txt", "old ".repeat(100));
        permit("t.txt", mode).unwrap();
        let mut command = folder.command("sh");
        command.args(["-c", "./gw -e '2 S\" t.txt\" Draw-Table'"]).uid(user).gid(user);
        let run = command.output().unwrap();
        assert_eq!(run.status.success(), may_write, "{user} {mode:o} {run:?}");
        assert_eq!(folder.read("t.txt").contains("old"), !may_write);
        let file = fs::metadata(folder.path("t.txt")).unwrap();
        assert_eq!((file.uid(), file.gid(), file.mode() & 0o777), (1234, 1235, mode));
        assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);
    }
}

#[test]
fn large_groups_print_in_proportion_and_say_what_is_left_out() {
    let folder = Folder::new();
    let info = folder.output("10000 Cyclic Info");
    assert!(info.len() < 2_000 && info.contains("Subgroups (left out above order 5040)"), "{info}");
    let table = folder.output("100 Cyclic Table");
    assert!(table.len() < 100_000 && table.contains("AB | AB AC AD"), "{}", table.len());
    assert!(table.contains("AB = (1 2 3 4 5 "));
}

#[test]
fn orders_names_a_group_that_has_no_number() {
    let orders = Folder::new().output("8 Units Orders");
    assert!(orders.starts_with("Group U(8) (order 4)"), "{orders}");
    assert!(orders.contains("3 elements of order 2: 3 5 7 0 elements"), "{orders}");
}
