//! Scripts as Jupyter notebooks. The kernel itself is tested in `tests/packages`.

use serde_json::{Value, json};

use crate::common::{Folder, files_in, folded, project};
use crate::docs::assert_current;

const LAB: &str = "\
\\ # Größe
S4 CONSTANT big

\\ Task 1. Halve $|G|$.
\\ Answer:
: Half ( G -- n ) Size 2/ ;
T{ S3 Half -> 3 }T
\\ Hidden:
T{ big Half -> 12 }T
";

fn folder_with_lab() -> Folder {
    let folder = Folder::new();
    folder.write("lab.gw", LAB);
    folder
}

fn handout(folder: &Folder) -> Value {
    serde_json::from_str(&folder.gw(&["--notebook", "--handout", "lab.gw"]).out).unwrap()
}

#[test]
fn the_labs_notebooks_are_current() {
    let is_lab = |path: &_| std::path::Path::to_str(path).unwrap().starts_with("lab");
    let mut labs = files_in("examples", "gw");
    labs.retain(|path| is_lab(path.file_name().unwrap().as_ref()));
    for lab in &labs {
        let run = Folder::new().gw(&["--handout", "--notebook", lab.to_str().unwrap()]);
        let name = lab.with_extension("ipynb");
        assert_current(&project("examples/notebooks").join(name.file_name().unwrap()), &run.out);
    }
    assert_eq!(files_in("examples/notebooks", "ipynb").len(), labs.len());
}

#[test]
fn a_handout_has_prose_and_checks_but_no_answers() {
    let folder = folder_with_lab();
    let notebook = handout(&folder);
    assert_eq!(notebook["cells"][0]["source"], json!(["# Größe"]));
    assert_eq!(notebook["cells"][0]["cell_type"], "markdown");
    let grading = |cell: usize| &notebook["cells"][cell]["metadata"]["nbgrader"];
    assert!(grading(3)["solution"] == true && grading(4)["grade"] == true);
    let text = notebook.to_string();
    assert!(text.contains("S3 Half") && !text.contains("2/") && !text.contains("big Half"));
    let whole = folder.gw(&["--notebook", "lab.gw"]);
    assert!(whole.out.is_ascii() && whole.out.contains("Size 2/"));
    assert!(whole.err.contains("holds the lab's model answers"));
}

#[test]
fn notebooks_are_marked_by_their_code_alone() {
    let folder = folder_with_lab();
    for (name, kind, answer) in [
        ("ada", "code", ": Half Size 2 / ;"),
        ("bo", "code", ": Half DROP 3 ;"),
        ("cy", "markdown", "Like this:\r: Half Size 2 / ;"),
    ] {
        let mut notebook = handout(&folder);
        let picture = json!([{ "text": "x".repeat(2_000_000) }]);
        let cell = json!({ "cell_type": kind, "source": answer, "outputs": picture });
        notebook["cells"].as_array_mut().unwrap().insert(4, cell);
        folder.write(&format!("class/{name}.ipynb"), notebook.to_string());
    }
    folder.write("class/di.ipynb", ": Half Size 2 / ;");
    let table = folded(&folder.gw(&["--mark", "lab.gw", "class", "--why"]).out);
    let rows = "ada.ipynb ok 1/1 bo.ipynb FAIL 0/1 cy.ipynb - 0/1 di.ipynb FAIL 0/1";
    assert!(table.contains(rows) && table.contains("it is not a notebook"), "{table}");
}

#[test]
fn a_scratch_cell_that_failed_counts_for_nothing() {
    let folder = folder_with_lab();
    let mut notebook = handout(&folder);
    let outputs = json!([{ "output_type": "error" }]);
    notebook["cells"][3]["source"] = "\\ Your answer: Half\n: Half Size 2 / ;".into();
    notebook["cells"][3]["outputs"] = outputs.clone();
    let scratch = json!({ "cell_type": "code", "source": ": Half 0 ;\noops", "outputs": outputs });
    notebook["cells"].as_array_mut().unwrap().insert(4, scratch);
    folder.write("ada.ipynb", notebook.to_string());
    assert!(folded(&folder.gw(&["--mark", "lab.gw", "ada.ipynb"]).out).contains("ok 1/1"));
}

#[test]
fn a_notebook_is_not_run_as_a_script() {
    let folder = folder_with_lab();
    folder.write("lab.ipynb", folder.gw(&["--notebook", "lab.gw"]).out);
    let run = folder.gw(&["lab.ipynb"]);
    assert!(run.status == Some(1) && run.err.contains("it is a Jupyter notebook"), "{run:?}");
}

#[test]
fn wrong_calls_are_refused() {
    let folder = folder_with_lab();
    for call in [
        &["--notebook"][..],
        &["--notebook", "--mark", "lab.gw", "lab.gw"],
        &["--kernel"],
        &["--kernel", "lab.gw", "--sandbox"],
        &["--install-kernel", "lab.gw"],
        &["--install-kernel", "-e", "1"],
    ] {
        assert_eq!(folder.gw(call).status, Some(2), "{call:?}");
    }
}
