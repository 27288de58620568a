//! What is measured, and against whom.

use std::io;
use std::process::Command;

use crate::inputs::{self, Permutations};
use crate::measure::Program;

pub struct Workload {
    pub name: String,
    pub ours: Program,
    pub peers: Vec<Program>,
}

pub const GW: &str = env!("CARGO_BIN_EXE_gw");

pub fn program(name: &'static str, command: &[&str]) -> Program {
    let command = command.iter().map(|&word| word.to_owned()).collect();
    Program { name, command, answers: true, times_itself: false }
}

pub fn gw(arguments: &[&str]) -> Program {
    program("gw", &[&[GW], arguments].concat())
}

pub fn path(file: &str) -> String {
    format!("{}/tests/bench/{file}", env!("CARGO_MANIFEST_DIR"))
}

/// Writes a file for a program to read, and gives its path.
fn scratch(name: &str, contents: impl AsRef<[u8]>) -> io::Result<String> {
    let path = format!(
        "{}/{}",
        env!("CARGO_TARGET_TMPDIR"),
        name.replace(|c: char| !c.is_ascii_alphanumeric() && c != '.', "-")
    );
    std::fs::write(&path, contents).map(|()| path)
}

/// GAP runs `before` untimed, and then works out `answer`.
fn gap(name: &str, before: &str, answer: &str) -> io::Result<Program> {
    let text = format!(
        "SetPrintFormattingStatus(\"*stdout*\", false); LoadPackage(\"autpgrp\");;\n\
         UpTo := n -> Concatenation(List([1 .. n], AllSmallGroups));;\n{before}\n\
         start := NanosecondsSinceEpoch();; answer := {answer};;\n\
         Print(answer, \" \", QuoInt(NanosecondsSinceEpoch() - start, 1000), \"\\n\"); QUIT;\n"
    );
    let file = scratch(&format!("{name}.g"), text)?;
    Ok(Program {
        times_itself: true,
        ..program("GAP", &["gap", "-q", "--quitonbreak", "-o", "4g", &file])
    })
}

fn plain_forth(name: &str) -> Workload {
    let file = path(&format!("forth/{name}.fs"));
    let peer = program("gforth-fast", &["gforth-fast", "-m", "16M", &file, "-e", "bye"]);
    let interpreter = program("gw's interpreter", &["env", "GW_ENGINE=interpreter", GW, &file]);
    Workload { name: format!("Forth: {name}"), ours: gw(&[&file]), peers: vec![peer, interpreter] }
}

/// The loops of `tables/`, on the tables of all groups to order 127.
fn table_loops() -> io::Result<Vec<Workload>> {
    // A child's peak memory starts from this program's, so the tables do not pass through it.
    let tables = scratch("tables.txt", "")?;
    Command::new(GW)
        .args([&path("tables/loops.gw"), "-e", "print-tables"])
        .stdout(std::fs::File::create(&tables)?)
        .status()?;
    let compiled = scratch("loops", "")?;
    if !Command::new("gcc")
        .args(["-O2", "-o", &compiled, &path("tables/loops.c")])
        .status()?
        .success()
    {
        return Err(io::Error::other("gcc failed"));
    }
    let workload = |(name, word): (&str, &str)| {
        let in_c = Program { times_itself: true, ..program("C", &[&compiled, &tables, word]) };
        let in_gap = gap(
            name,
            &format!("tablesFile := \"{tables}\";; Read(\"{}\");", path("tables/loops.g")),
            &format!("Sum(tables, {word})"),
        )?;
        let ours = Program {
            times_itself: true,
            ..gw(&[&path("tables/loops.gw"), "-e", &format!("' {word} timed")])
        };
        Ok(Workload { name: name.into(), ours, peers: vec![in_c, in_gap] })
    };
    [
        ("Commuting pairs to order 127, 20 times", "commuting"),
        ("Associativity to order 127", "associating"),
    ]
    .into_iter()
    .map(workload)
    .collect()
}

pub fn algebra(name: &str, forth: &str, in_gap: &str) -> io::Result<Workload> {
    let file = scratch(&format!("{name}.gw"), format!("{forth} ."))?;
    Ok(Workload { name: name.into(), ours: gw(&[&file]), peers: vec![gap(name, "", in_gap)?] })
}

/// A quick job is repeated, from the generators each time, so that start-up does not hide it.
fn order_of(name: &str, times: usize, generators: &Permutations) -> io::Result<Workload> {
    let forth =
        format!("{} CONSTANT gens 0 {times} 0 DO gens Group Size + LOOP", generators.in_forth());
    let in_gap = format!("Sum([1 .. {times}], i -> Size(Group(gens)))");
    let name = format!("Order of {name}, {times} times");
    let peers = vec![gap(&name, &format!("gens := {};;", generators.in_gap()), &in_gap)?];
    Ok(Workload { ours: gw(&[&scratch(&format!("{name}.gw"), forth + " .")?]), name, peers })
}

fn identification() -> io::Result<Workload> {
    let groups =
        inputs::disguised(&Command::new(GW).args(["-e", inputs::PRINT_ACTIONS]).output()?.stdout);
    let forth: String =
        groups.iter().map(|group| format!("{} Group IdGroup * +\n", group.in_forth())).collect();
    let lists: Vec<String> = groups.iter().map(Permutations::in_gap).collect();
    let name = format!("Identifying {} disguised groups", groups.len());
    let peer = gap(
        &name,
        &format!("all := [{}];;", lists.join(",\n")),
        "Sum(all, gens -> Product(IdGroup(Group(gens))))",
    )?;
    Ok(Workload {
        name,
        ours: gw(&[&scratch("disguised.gw", format!("0 {forth} ."))?]),
        peers: vec![peer],
    })
}

fn identifying_all(word: &str) -> Workload {
    let ours = Program { times_itself: true, ..gw(&[&path("identify.gw"), "-e", word]) };
    Workload { name: format!("Identifying each of 7,012: {word}"), ours, peers: vec![] }
}

/// Loading so many definitions; then also saving them; then also looking names up.
fn dictionary(count: usize) -> io::Result<[Workload; 3]> {
    let words: String = (0..count).map(|n| format!(": w{n} DUP {n} + SWAP 2* XOR ;\n")).collect();
    let words = scratch(&format!("words{count}.fs"), words)?;
    let saved = scratch(&format!("saved{count}.gw"), "")?;
    let look_up = ": t 0 200000 0 DO S\" w7\" FORTH-WORDLIST SEARCH-WORDLIST NIP - LOOP ; t .";
    let beside_gforth = |name: &str, code: &str| Workload {
        name: format!("Dictionary of {count}: {name}"),
        ours: gw(&[&words, "-e", code]),
        peers: vec![program(
            "gforth-fast",
            &["gforth-fast", "-m", "16M", &words, "-e", code, "-e", "bye"],
        )],
    };
    let saving = Workload {
        name: format!("Dictionary of {count}: load and save"),
        ours: gw(&[&words, "-e", &format!("Save-Dict {saved}")]),
        peers: vec![],
    };
    Ok([beside_gforth("load", "5 w7 ."), saving, beside_gforth("load, 200,000 look-ups", look_up)])
}

fn presented(name: &str, letters: &str, relators: &str) -> io::Result<Workload> {
    let quoted: Vec<String> = letters.split(',').map(|letter| format!("\"{letter}\"")).collect();
    let in_gap = format!(
        "Size(CallFuncList(F -> F / ParseRelators(F, \"{relators}\"), [FreeGroup({})]))",
        quoted.join(",")
    );
    algebra(name, &format!("Group\" {letters} | {relators}\" Size"), &in_gap)
}

pub fn all() -> io::Result<Vec<Workload>> {
    let idle = Program { answers: false, ..program("gforth -e bye", &["gforth", "-e", "bye"]) };
    let name = "Start, 8 Orders, exit".into();
    let mut all = vec![Workload { name, ours: gw(&["-e", "8 Orders"]), peers: vec![idle] }];
    all.extend(["recursion", "loops", "sieve", "sorting", "matrices"].map(plain_forth));
    all.extend(table_loops()?);
    let subgroups = "G -> Sum(ConjugacyClassesSubgroups(G), Size)";
    all.extend([
        algebra(
            "Subgroups of the 144 groups",
            "0 For-All-Groups DO I Subgroups Length + LOOP",
            &format!("Sum(UpTo(32), {subgroups})"),
        )?,
        algebra(
            "Their automorphism groups' orders",
            "0 For-All-Groups DO I Automorphisms Size + LOOP",
            "Sum(UpTo(32), G -> Size(AutomorphismGroup(G)))",
        )?,
        algebra(
            "Class counts to order 127",
            "0 127 Groups-To-Order DO I Classes Length + LOOP",
            "Sum(UpTo(127), NrConjugacyClasses)",
        )?,
        algebra(
            "All characters to order 127",
            "0 127 Groups-To-Order DO I Characters [: 0 Nth ;] Map Sum + LOOP",
            "Sum(UpTo(127), G -> Sum(Irr(G), chi -> chi[1]))",
        )?,
        identification()?,
        algebra(
            "Subgroups of S7",
            "7 Symmetric Subgroups Length",
            &format!("Sum([SymmetricGroup(7)], {subgroups})"),
        )?,
        algebra(
            "Element orders of S9",
            "9 Symmetric Elements ' EleOrder Map Sum",
            "Sum(Elements(SymmetricGroup(9)), Order)",
        )?,
        algebra(
            "Element orders of A10",
            "10 Alternating Elements ' EleOrder Map Sum",
            "Sum(Elements(AlternatingGroup(10)), Order)",
        )?,
        algebra(
            "Listing S10",
            "10 Symmetric Elements Length",
            "Length(Elements(SymmetricGroup(10)))",
        )?,
        order_of("Rubik's cube", 20, &inputs::cube())?,
        order_of("M24", 200, &inputs::mathieu())?,
        order_of("S10 wr S3 on 1,000 points", 5, &inputs::wreath())?,
        presented("Cosets, order 10,752", "a,b", "a^8, b^7, (a*b)^2, (a^-1*b)^3")?,
        presented("Cosets, order 362,880", "a,b,c,d,f,g,h,k", &inputs::coxeter("abcdfghk"))?,
    ]);
    all.push(Workload { name: "128 Chart".into(), ours: gw(&["-e", "128 Chart"]), peers: vec![] });
    all.extend(["mean", "slowest"].map(identifying_all));
    all.extend(dictionary(1_000)?.into_iter().chain(dictionary(10_000)?));
    all.extend(crate::user_code::all()?);
    all.extend(crate::conjectures::all()?);
    Ok(all)
}
