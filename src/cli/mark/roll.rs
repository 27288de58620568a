//! Finds the students' scripts.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::Report;
use crate::forth::fault::Fault;
use crate::forth::read::text_of;
use crate::foundation::text::grouped;
use crate::lab::notebook::script_of;

const MAX_SCRIPT_BYTES: usize = 1_000_000;
/// A notebook holds its pictures too.
const MAX_NOTEBOOK_BYTES: usize = 100_000_000;

pub struct Student {
    pub name: String,
    path: PathBuf,
    /// A link in a folder of homework might lead to the answers.
    is_link: bool,
}

impl Student {
    pub fn script(&self) -> Result<String, String> {
        match self.is_link {
            true => Err(format!("cannot read {}: it is a link", self.name)),
            false => read_text(&self.path),
        }
    }
}

/// A script, or a notebook as one.
pub fn read_text(path: &Path) -> Result<String, String> {
    let is_notebook = path.extension().is_some_and(|end| end.eq_ignore_ascii_case("ipynb"));
    let most = if is_notebook { MAX_NOTEBOOK_BYTES } else { MAX_SCRIPT_BYTES };
    let read = || {
        // Opening a pipe might never end.
        if !fs::metadata(path)?.is_file() {
            return Err(io::Error::other("it is not an ordinary file"));
        }
        let mut bytes = vec![];
        File::open(path)?.take(most as u64 + 1).read_to_end(&mut bytes)?;
        if !is_notebook || bytes.len() > most {
            return Ok(bytes);
        }
        script_of(&bytes).map(Vec::from).ok_or_else(|| io::Error::other("it is not a notebook"))
    };
    let bytes = read().map_err(|error| Fault::file("read", path, &error).to_string())?;
    if bytes.len() > MAX_SCRIPT_BYTES {
        let limit = grouped(MAX_SCRIPT_BYTES);
        return Err(format!("cannot read {}: it has more than {limit} bytes", path.display()));
    }
    text_of(&bytes, path).map_err(|fault| fault.to_string())
}

/// The files that are named, and those in the folders that are, apart from the lab.
pub fn call(places: &[PathBuf], lab: &Path) -> Result<Vec<Student>, Report> {
    let (mut students, lab) = (vec![], fs::canonicalize(lab).ok());
    for place in places {
        let refuse = |error| Report::error(Fault::file("read", place, &error).to_string());
        if !fs::metadata(place).map_err(refuse)?.is_dir() {
            students.push(student(place.clone(), Path::new(""), false));
            continue;
        }
        let root = if places.len() == 1 { place } else { Path::new("") };
        let mut found = vec![];
        gather(place, root, &mut found).map_err(refuse)?;
        found.retain(|student| student.is_link || fs::canonicalize(&student.path).ok() != lab);
        found.sort_by_cached_key(|student| (student.name.to_lowercase(), student.path.clone()));
        students.extend(found);
    }
    match students.is_empty() {
        true => Err(Report::error("there are no scripts to mark")),
        false => Ok(students),
    }
}

fn student(path: PathBuf, root: &Path, is_link: bool) -> Student {
    let name = path.strip_prefix(root).unwrap_or(&path).display().to_string();
    Student { name: name.replace(char::is_control, "\u{fffd}"), path, is_link }
}

fn gather(folder: &Path, root: &Path, students: &mut Vec<Student>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (kind, name) = (entry.file_type()?, entry.file_name());
        let is_litter = name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX";
        // A folder that cannot be read gets a row, as a file would.
        if !is_litter && (!kind.is_dir() || gather(&entry.path(), root, students).is_err()) {
            students.push(student(entry.path(), root, kind.is_symlink()));
        }
    }
    Ok(())
}
