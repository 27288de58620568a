//! What the marker and its child say to each other, as records of CSV.

use std::io::{self, Read, Write};

use crate::session::marking::{Grade, Mark};

const GRADES: [(Grade, &str); 3] =
    [(Grade::Passed, "passed"), (Grade::Failed, "failed"), (Grade::Missing, "missing")];

pub enum Message {
    /// To the child: the teacher's file.
    Lab {
        name: String,
        text: String,
    },
    /// To the child: the student's.
    Script {
        name: String,
        text: String,
    },
    /// A file that the lab reads, and that a student may therefore read too.
    File(String),
    /// To the child: the script is the model, so its files are yet to be learned.
    IsModel,
    /// A step that ended a run, and why.
    Fate {
        step: String,
        reason: String,
    },
    /// From the child: a step begins.
    Begin(String),
    Mark(usize, Mark),
    LabFailed(String),
    Done,
}

impl Message {
    pub fn send(&self, to: impl Write) -> io::Result<()> {
        let number;
        let fields: [&str; 3] = match self {
            Self::Lab { name, text } => ["lab", name, text],
            Self::Script { name, text } => ["script", name, text],
            Self::File(path) => ["file", path, ""],
            Self::IsModel => ["model", "", ""],
            Self::Fate { step, reason } => ["fate", step, reason],
            Self::Begin(step) => ["begin", step, ""],
            Self::Mark(task, Mark { grade, reason }) => {
                number = task.to_string();
                let name =
                    GRADES.iter().find(|known| known.0 == *grade).map_or("", |known| known.1);
                [name, &number, reason]
            }
            Self::LabFailed(reason) => ["lab failed", reason, ""],
            Self::Done => ["done", "", ""],
        };
        let mut writer = csv::Writer::from_writer(to);
        writer.write_record(fields)?;
        writer.flush()
    }

    /// The messages, up to the end or to one that is broken off.
    pub fn receive(from: impl Read) -> impl Iterator<Item = Self> {
        let records = csv::ReaderBuilder::new().has_headers(false).from_reader(from).into_records();
        records.map_while(|record| Self::of(&record.ok()?))
    }

    fn of(record: &csv::StringRecord) -> Option<Self> {
        let (first, second) = (record.get(1)?.to_owned(), record.get(2)?.to_owned());
        Some(match record.get(0)? {
            "lab" => Self::Lab { name: first, text: second },
            "script" => Self::Script { name: first, text: second },
            "file" => Self::File(first),
            "model" => Self::IsModel,
            "fate" => Self::Fate { step: first, reason: second },
            "begin" => Self::Begin(first),
            "lab failed" => Self::LabFailed(first),
            "done" => Self::Done,
            name => {
                let grade = GRADES.iter().find(|known| known.1 == name)?.0;
                Self::Mark(first.parse().ok()?, Mark { grade, reason: second })
            }
        })
    }
}

/// With the marker gone, there is nobody to work for.
pub fn tell(message: &Message) {
    if message.send(io::stdout().lock()).is_err() {
        std::process::exit(1);
    }
}
