use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, thread};

use tempfile::TempDir;

pub use crate::desk::Desk;

pub const GW: &str = env!("CARGO_BIN_EXE_gw");

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files with this extension in one of the project's folders. There is at least one.
pub fn files_in(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(project(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> =
        paths.filter(|p| p.extension().is_some_and(|e| e == extension)).collect();
    paths.sort();
    assert!(!paths.is_empty(), "no .{extension} files in {folder}");
    paths
}

/// The rows of a table in `tests/data`, without its comments and header.
pub fn recorded(name: &str) -> Vec<Vec<u64>> {
    let text = fs::read_to_string(project("tests/data").join(name)).unwrap();
    let rows = text.lines().filter(|line| line.starts_with(|c: char| c.is_ascii_digit()));
    rows.map(numbers).collect()
}

pub fn numbers(text: &str) -> Vec<u64> {
    text.split_whitespace().map(|number| number.parse().unwrap()).collect()
}

/// The text with each run of white space as one space.
pub fn folded(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

/// An empty folder, which is also the home of what runs in it.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("HOME", self.0.path());
        command.env_remove("XDG_STATE_HOME").env_remove("XDG_DATA_HOME").env_remove("NO_COLOR");
        if cfg!(windows) {
            command.env("XDG_STATE_HOME", self.path(".local/state"));
        }
        command
    }

    pub fn piped(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
        let mut command = self.command(GW);
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
        // The program may end without reading it all.
        thread::spawn(move || stdin.write_all(&input));
        let output = child.wait_with_output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Run { status: output.status.code(), out: text(&output.stdout), err: text(&output.stderr) }
    }

    pub fn gw(&self, arguments: &[&str]) -> Run {
        self.piped(arguments, "")
    }

    /// What the code prints, folded. It must succeed with nothing on standard error.
    #[track_caller]
    pub fn output(&self, code: &str) -> String {
        let run = self.gw(&["-e", code]);
        assert!(run.status == Some(0) && run.err.is_empty(), "{code}\n{}", run.err);
        folded(&run.out)
    }
}

#[track_caller]
pub fn output(code: &str) -> String {
    Folder::new().output(code)
}

/// The code must fail with a report that, apart from the code it quotes, holds each text.
#[track_caller]
pub fn assert_refused(code: &str, texts: &[&str]) {
    let run = Folder::new().gw(&["-e", code]);
    assert_eq!(run.status, Some(1), "{code}\n{run:?}");
    let report: String = run.err.lines().filter(|line| !line.contains('│')).collect();
    assert!(
        texts.iter().all(|text| report.contains(text)),
        "{code}\nlacks one of {texts:?}:\n{}",
        run.err
    );
}
