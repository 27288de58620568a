use std::fs;

use crate::common::{Folder, files_in};

/// Each script checks itself with `T{ … }T`, and must leave the stack empty.
fn run_all(folder: &str) {
    for path in files_in(folder, "gw") {
        assert!(fs::read_to_string(&path).unwrap().contains("T{ "), "{path:?} checks nothing");
        // A copy runs, since what a script saves goes beside it.
        let (place, name) = (Folder::new(), path.file_name().unwrap().to_str().unwrap());
        place.write(name, fs::read(&path).unwrap());
        let run = place.gw(&[name, "-e", "T{ DEPTH -> 0 }T"]);
        assert!(run.status == Some(0) && run.err.is_empty(), "{path:?}\n{}", run.err);
    }
}

#[test]
fn the_examples_pass_their_own_checks() {
    run_all("examples");
}

#[test]
fn the_test_scripts_pass() {
    run_all("tests/scripts");
}
