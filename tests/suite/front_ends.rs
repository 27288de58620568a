//! What `Session` gives to a worksheet or a notebook, and the `Show-` words in a terminal.

use std::cell::RefCell;
use std::rc::Rc;

use groupwords::{Exhibit, Host, Place, Report, Session, Stop};

use crate::common::Folder;

#[derive(Clone, Default)]
struct Worksheet {
    exhibits: Rc<RefCell<Vec<Exhibit>>>,
    tests: Rc<RefCell<Vec<(usize, bool)>>>,
}

impl Host for Worksheet {
    fn write(&mut self, _: &[u8]) -> std::io::Result<()> {
        Ok(())
    }

    fn report(&mut self, _: &Report) {}

    fn is_worksheet(&self) -> bool {
        true
    }

    fn show(&mut self, exhibit: &Exhibit) {
        self.exhibits.borrow_mut().push(exhibit.clone());
    }

    fn note_test(&mut self, place: &Place, passed: bool) {
        self.tests.borrow_mut().push((place.line, passed));
    }
}

#[test]
fn a_failed_cell_is_undone_and_its_report_has_a_place() {
    let mut session = Session::new(Worksheet::default());
    session.run_cell("one", "VARIABLE v\n5 v ! 7").unwrap();
    let Err(Stop::Error(report)) = session.run_cell("two", ": lost ;\n6 v ! DROP .( é) Sizee")
    else {
        panic!("the cell ran");
    };
    let place = report.place().unwrap();
    assert_eq!((&*place.source, place.line, place.column, place.length), ("two", 2, 18, 5));
    assert!(!report.is_warning() && report.notes()[0].contains("Size"), "{report}");
    session.run_cell("three", "v @ [DEFINED] lost").unwrap();
    assert_eq!(session.stack(9), ["7", "5", "0"]);
}

#[test]
fn a_dictionary_as_text_is_what_save_dict_writes() {
    let code = ": twice 2* ;\nA5 Characters CONSTANT table";
    let mut session = Session::new(Worksheet::default());
    session.run_cell("cell", code).unwrap();
    let folder = Folder::new();
    folder.output(&format!("{code}\nSave-Dict d.gw"));
    assert_eq!(session.dictionary_text().unwrap(), (folder.read("d.gw"), vec![]));
}

#[test]
fn completion_offers_the_users_words_and_no_helpers() {
    let mut session = Session::new(Worksheet::default());
    session.run_cell("cell", ": Rubric ( -- n ) 1 ;").unwrap();
    let vocabulary = session.vocabulary();
    let (start, words) = vocabulary.complete("1 rub");
    assert_eq!((start, words.len(), &*words[0].effect), ("rub", 1, "( -- n )"));
}

#[test]
fn input_is_complete_once_all_is_closed() {
    let session = Session::new(Worksheet::default());
    for code in [
        "",
        ": a 1 IF ;",
        "S\" : {\" \\ :",
        "( : )\n{ 1\n}",
        "Help IF",
        "Apropos do if",
        "' : CHAR {",
    ] {
        assert!(session.is_complete(code), "{code}");
    }
    for code in [
        ": a",
        ": ; 1",
        "{ { 1 }",
        "( a\nb",
        "T{ 1 -> 1",
        "[: {: x",
        ": a Help: b ;",
        ": a S\" ;\"",
    ] {
        assert!(!session.is_complete(code), "{code}");
    }
}

#[test]
fn a_worksheet_gets_what_the_draw_words_write_and_each_test() {
    let (sheet, folder) = (Worksheet::default(), Folder::new());
    let mut session = Session::new(sheet.clone());
    for kind in ["Table", "Characters", "Lattice", "Cayley", "Cycles", "Action"] {
        session.run_cell("cell", &format!("D4 Show-{kind}")).unwrap();
        folder.output(&format!("D4 S\" a.svg\" Draw-{kind}"));
        let exhibit = sheet.exhibits.borrow_mut().pop().unwrap();
        // A table gets colours.
        let texts = |svg: &str| svg.matches("<text").count();
        assert!(exhibit.svg == folder.read("a.svg") || kind == "Table", "{kind}");
        assert_eq!(texts(&exhibit.svg), texts(&folder.read("a.svg")), "{kind}");
        assert_eq!(exhibit.latex.is_some(), ["Table", "Characters"].contains(&kind));
    }
    session.run_cell("cell", "T{ 1 -> 1 }T\nT{ 1 -> 2 }T").unwrap();
    assert_eq!(*sheet.tests.borrow(), [(1, true), (2, false)]);
}

#[test]
fn a_terminal_gets_a_file_and_no_other_is_replaced() {
    let folder = Folder::new();
    folder.write("S3-lattice.svg", "mine");
    let named = "The picture is in S3-lattice-2.svg.";
    assert_eq!(folder.output("S3 Show-Lattice S3 Show-Lattice"), format!("{named} {named}"));
    assert_eq!(folder.read("S3-lattice.svg"), "mine");
    assert!(folder.read("S3-lattice-2.svg").contains("<svg"));
    assert_eq!(
        folder.output("GL(2,2) C2 Direct Show-Cycles"),
        "The picture is in GL-2-2-x-C2-cycles.svg."
    );
}
