//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;
use std::str::FromStr;

use lexopt::prelude::{Long, Short, Value};

use super::mark::{CHILD_OPTION, DEFAULT_MEGABYTES, Order};
use crate::Report;
use crate::computer::limits::Limits;

const USAGE: &str = "\
gw, a Forth for finite groups

Usage:
  gw                    the prompt; or, in a pipe, runs standard input
  gw FILE… -e CODE…     runs files and code in the order given (- is standard input)
  gw --handout LAB      prints a lab without its model answers
  gw --mark LAB PATH…   marks students' files, or folders of them, and prints a table
  gw --notebook FILE    prints a script as a Jupyter notebook; with --handout, without answers
  gw --install-kernel   registers gw with Jupyter, which then runs gw --kernel CONNECTION-FILE

Options:
  -e, --eval CODE       runs CODE
  -i, --interactive     opens the prompt afterwards
      --menu            starts in the menu, which needs no Forth
      --dict FILE       loads FILE if it exists, and keeps it up to date
      --sandbox         reads only the files named here, and writes none
      --time-limit S    stops a script, or a line at the prompt, after S seconds
      --memory-limit MB stops it when it takes more than MB megabytes (2500)
      --csv             with --mark: prints the table as CSV
      --why             with --mark: says why each task failed
  -h, --help            prints this
  -V, --version         prints the version

Try:  gw -e \"8 Orders\"
Exit status: 0 success, 1 an error in the program or a failed test, 2 a wrong call.
";

pub fn help() -> String {
    let has = |is_built| if is_built { "with" } else { "without" };
    let (native, kernel) = (has(cfg!(feature = "native")), has(cfg!(feature = "jupyter")));
    format!("{USAGE}This gw was built {native} native code, and {kernel} a Jupyter kernel.\n")
}

pub enum Script {
    File(PathBuf),
    Code(String),
    Input,
}

#[derive(Default)]
pub struct Arguments {
    pub scripts: Vec<Script>,
    pub prompt_afterwards: bool,
    pub menu: bool,
    pub sandbox: bool,
    pub dictionary: Option<PathBuf>,
    pub limits: Limits,
}

pub enum KernelJob {
    Install,
    /// With its connection file.
    Serve(PathBuf),
}

pub enum Request {
    Run(Arguments),
    Handout(PathBuf),
    Notebook {
        script: PathBuf,
        as_handout: bool,
    },
    Kernel(KernelJob, Limits),
    Mark(Order),
    /// What `--mark` asks of its child processes.
    MarkOne(PathBuf, Limits),
    Help,
    Version,
}

pub fn parse(words: impl Iterator<Item = OsString>) -> Result<Request, String> {
    read(lexopt::Parser::from_args(words)).map_err(|error| error.to_string())
}

fn read(mut parser: lexopt::Parser) -> Result<Request, lexopt::Error> {
    let mut arguments = Arguments::default();
    let (mut job, mut as_csv, mut with_reasons) = (None::<String>, false, false);
    let (mut megabytes, mut as_notebook) = (None, false);
    while let Some(argument) = parser.next()? {
        match argument {
            Long(name @ ("handout" | "mark" | "kernel" | "install-kernel" | CHILD_OPTION)) => {
                if let Some(other) = job.replace(name.to_owned()) {
                    let clash = if other == name { "itself".into() } else { format!("--{other}") };
                    return Err(format!("--{name} cannot go with {clash}").into());
                }
            }
            Long("notebook") => as_notebook = true,
            Long("csv") => as_csv = true,
            Long("why") => with_reasons = true,
            Short('h') | Long("help") => return Ok(Request::Help),
            Short('V') | Long("version") => return Ok(Request::Version),
            Short('i') | Long("interactive") => arguments.prompt_afterwards = true,
            Long("menu") => arguments.menu = true,
            Long("sandbox") => arguments.sandbox = true,
            Long("time-limit") => {
                arguments.limits.seconds = Some(positive(&mut parser, "--time-limit", "seconds")?)
            }
            Long("memory-limit") => {
                megabytes = Some(positive(&mut parser, "--memory-limit", "whole megabytes")?)
            }
            Short('e') | Long("eval") => {
                let code = crate::foundation::text::decode(parser.value()?.as_encoded_bytes());
                arguments.scripts.push(Script::Code(code));
            }
            Long("dict") if arguments.dictionary.is_some() => {
                return Err("--dict can be given only once; INCLUDE loads more".into());
            }
            Long("dict") => arguments.dictionary = Some(parser.value()?.into()),
            Value(path) if path == "-" => arguments.scripts.push(Script::Input),
            Value(path) => arguments.scripts.push(Script::File(path.into())),
            _ => return Err(argument.unexpected()),
        }
    }
    if (as_csv || with_reasons) && job.as_deref() != Some("mark") {
        return Err("--csv and --why go with --mark".into());
    }
    if as_notebook && !matches!(&**job.get_or_insert("notebook".into()), "notebook" | "handout") {
        return Err("--notebook goes by itself, or with --handout".into());
    }
    let marks = matches!(job.as_deref(), Some("mark" | CHILD_OPTION));
    let usual = if marks { DEFAULT_MEGABYTES } else { arguments.limits.megabytes };
    arguments.limits.megabytes = megabytes.unwrap_or(usual);
    let Some(job) = job else { return Ok(Request::Run(arguments)) };
    let (files, limits) = (arguments.files_only(&job)?, arguments.limits);
    if arguments.sandbox && job.ends_with("kernel") {
        return Err(format!("--{job} cannot go with --sandbox").into());
    }
    match (job.as_str(), &files[..]) {
        ("install-kernel", []) => Ok(Request::Kernel(KernelJob::Install, limits)),
        ("install-kernel", _) => Err("--install-kernel takes no file".into()),
        ("kernel", [file]) => Ok(Request::Kernel(KernelJob::Serve(file.clone()), limits)),
        ("kernel", _) => {
            Err("--kernel is for Jupyter to run; gw --install-kernel tells it how".into())
        }
        (_, [script]) if as_notebook => {
            Ok(Request::Notebook { script: script.clone(), as_handout: job == "handout" })
        }
        ("notebook", _) => {
            Err("--notebook takes one script, and prints it: gw --notebook a.gw > a.ipynb".into())
        }
        ("handout", [lab]) => Ok(Request::Handout(lab.clone())),
        ("handout", _) => {
            Err("--handout takes one lab, and prints it: gw --handout lab.gw > handout.gw".into())
        }
        (CHILD_OPTION, [lab]) => Ok(Request::MarkOne(lab.clone(), limits)),
        ("mark", [lab, scripts @ ..]) if !scripts.is_empty() => {
            let (lab, scripts) = (lab.clone(), scripts.to_vec());
            Ok(Request::Mark(Order { lab, scripts, as_csv, with_reasons, limits }))
        }
        _ => Err("--mark takes a lab, and then files or folders: gw --mark lab.gw homework".into()),
    }
}

fn positive<T: FromStr + PartialOrd + Default>(
    parser: &mut lexopt::Parser,
    option: &str,
    unit: &str,
) -> Result<T, lexopt::Error> {
    let text = parser.value()?.to_string_lossy().into_owned();
    let number = text.parse().ok().filter(|number| *number > T::default());
    number.ok_or_else(|| format!("{option} takes a number of {unit} above 0, not {text}").into())
}

impl Arguments {
    /// The files that are named, for an option that runs no code of the caller's.
    fn files_only(&self, option: &str) -> Result<Vec<PathBuf>, String> {
        let files: Vec<PathBuf> = self.files().cloned().collect();
        let asks_more = self.prompt_afterwards || self.menu || self.dictionary.is_some();
        if asks_more || files.len() < self.scripts.len() {
            return Err(format!("--{option} cannot go with -e, -i, -, --menu or --dict"));
        }
        match files.iter().find(|path| !path.exists()) {
            Some(path) => Err(format!("cannot read {}: there is no such file", path.display())),
            None => Ok(files),
        }
    }

    /// In a sandbox, the only files that may be read.
    pub fn readable(&self) -> Option<Vec<PathBuf>> {
        let named = self.files().chain(&self.dictionary);
        self.sandbox.then(|| named.filter_map(|path| std::path::absolute(path).ok()).collect())
    }

    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.scripts.iter().filter_map(|script| match script {
            Script::File(path) => Some(path),
            _ => None,
        })
    }

    /// Checked before anything runs, so that a mistyped name does no half of a job.
    pub fn unreadable_script(&self) -> Option<Report> {
        let path = self.files().find(|path| !path.exists() || path.is_dir())?;
        let (name, is_folder) = (path.display().to_string(), path.is_dir());
        let reason = if is_folder { "it is a folder" } else { "there is no such file" };
        let report = Report::error(format!("cannot run {name}: {reason}"));
        let looks_like_code = !name.contains(['.', '/', '\\']) && !is_folder;
        Some(if looks_like_code {
            report.note("code goes after -e, in quotes: gw -e \"8 Orders\"")
        } else {
            report
        })
    }
}
