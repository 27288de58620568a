//! What the menu's commands ask and answer, from a pipe.

use crate::common::{Folder, Run, folded, output};

const RELEASED: &str = "CENTER CENTRALIZER CHART CONJ-CLS COSETS EVALUATE FORTH GENERATE GROUP HELP \
    ISOMORPHISM LEFT MENU NORMALIZER ORDERS PERMGRPS POWERS QUIT RESULT RIGHT SEARCH STOP SUBGROUPS TABLE";

/// Runs the menu on some answers, which have semicolons between them.
fn menu(folder: &Folder, answers: &str) -> Run {
    folder.piped(&["--menu"], answers.replace(';', "\n") + "\n")
}

/// Version 0.1 took a whole name, or else the start of just one.
fn released_meaning<'a>(prefix: &str, names: &[&'a str]) -> Option<&'a str> {
    let fits: Vec<&str> = names.iter().copied().filter(|name| name.starts_with(prefix)).collect();
    fits.iter().copied().find(|&name| name == prefix).or((fits.len() == 1).then(|| fits[0]))
}

#[test]
fn every_abbreviation_of_the_release_keeps_its_command() {
    let own_sets: [&[&str]; 3] = [
        &[],
        &["SYLOW", "ORBITS", "DRAW", "QUOTIENT"],
        &["INFORMATION", "DRAWING", "KERNEL", "SYMMETRIC", "CHARACTER", "STATS", "LISTS"],
    ];
    for own in own_sets {
        let names: Vec<&str> = RELEASED.split(' ').chain(own.iter().copied()).collect();
        let mut code: String =
            own.iter().map(|name| format!(": own-{name} ; >CMD {name} own-{name}\n")).collect();
        let mut expected = Vec::new();
        for prefix in names.iter().flat_map(|name| (1..=name.len()).map(|end| &name[..end])) {
            let Some(name) = released_meaning(prefix, &names) else { continue };
            let typed = prefix.to_lowercase();
            code += &format!("S\" {typed}\" >Codes >Command NAME>STRING TYPE CR\n");
            let mark = if own.contains(&name) { "OWN-" } else { "%" };
            expected.push(format!("{mark}{name}"));
        }
        assert!(expected.len() > 100);
        assert_eq!(output(&code).to_uppercase(), expected.join(" "));
    }
    let folder = Folder::new();
    let out = menu(&folder, "o;8;cha;6;i;4;5;l;st;12 12 * .").out;
    for shown in ["8 Orders", "6 Chart", "4 5 Isomorphic?", "Left->Right", "144"] {
        assert!(out.contains(shown), "{shown}: {out}");
    }
    for quit in ["q", "qu", "qui"] {
        assert!(!menu(&folder, &format!("{quit};orders;8")).out.contains("Forth:"));
    }
}

#[test]
fn guesses_errors_and_limits_return_to_the_menu() {
    for (answers, report) in [
        ("exit", "no command starts so"),
        ("stats", "no command starts so"),
        ("status", "no command starts so"),
        ("quaternion", "no command starts so"),
        ("quo;S4;(1 2)", "normal subgroup"),
        ("sta;S4;points;9;cancel", "out of range"),
        ("sylow;S4;4;cancel", "not a prime"),
        ("orbits;8;points;cancel", "none of the choices"),
        ("orbits;8;co;cancel", "several choices"),
        ("draw;S6;cayley;", "256"),
        ("draw;8;table;t.png", "must end in .svg"),
        ("table;M24", "4,000,000"),
        ("keep;S4;A4;DUP;my group;cancel", "means something already"),
        ("quotient;A4;S4;cancel", "is not in"),
    ] {
        let run = menu(&Folder::new(), &format!("{answers};orders;8"));
        assert!(run.err.contains(report), "{answers}: {}", run.err);
        assert!(run.status == Some(0) && run.out.contains("Forth: 8 Orders"), "{run:?}");
    }
}

/// Each result is a textbook's.
const RESULTS: &[(&str, &str)] = &[
    ("evaluate;S4;(1,2,3,4)^2", "(1 3)(2 4)"),
    ("evaluate;U(20);3*3", "9"),
    ("centre;Q8", "C2 (order 2) { 1 -1 }"),
    ("centraliser;S3;(1 2)", "C2 (order 2) { () (1 2) }"),
    ("generate;GL(2,3);[[1,1],[0,1]] mod 3, [[1,0],[1,1]] mod 3", "SL(2,3) (order 24)"),
    ("generate;U(20);3", "C4 (order 4) { 1 3 7 9 }"),
    ("powers;U(20);3", "1 3 2 9 3 7 4 1"),
    ("generate;Z2xZ4;(1,2)", "C2 (order 2)"),
    ("center;C2 × D4", "C2 × C2 (order 4)"),
    ("center;U(8)", "C2 × C2 (order 4) { 1 3 5 7 }"),
    ("cosets;U(8);3", "Left cosets: { 1 3 } { 5 7 }"),
    ("centralizer;Q8;i", "C4 (order 4)"),
    ("normalizer;S4;V4", "S4 (order 24)"),
    ("isomorphism;U(8);Z4", "U(8) (order 4) is not isomorphic"),
    ("quotient;S4;(1 2)(3 4), (1 3)(2 4)", "S3 (order 6"),
    ("quotient;14;C", "C2 × C2 (order 4"),
    ("quotient;U(8);3", "C2 (order 2, group 2, SmallGroup(2,1)) | [1] [5]"),
    ("quotient;U(20);9;powers;;[3]", "1 [3] 2 [1]"),
    ("quotient;S4;V4;quotient;G1;[(1 2 3)]", "C2 (order 2"),
    ("sylow;S4;2", "3 Sylow 2-subgroups, of order 8 and index 3"),
    ("sylow;A5;5", "6 Sylow 5-subgroups, of order 5 and index 12"),
    ("info;M24;sylow;;23", "967680 Sylow 23-subgroups"),
    ("orbits;D4;sets;2", "2 orbits on 6 points"),
    ("orbits;GL(2,3);", "2 orbits on 9 points"),
    ("orbits;14;", "5 orbits on 8 points"),
    ("orbits;S4;subgroups", "11 orbits on 30 points"),
    ("orbits;8;cosets;D", "1 orbit on 3 points"),
    ("orbits;U(8);itself", "1 orbit on 4 points: 4 { 1 3 5 7 }"),
    ("stabilizer;M24;;1", "24 × 10200960 = 244823040"),
    ("stabilizer;D4;sets;1 3", "2 × 4 = 8"),
    ("stabilizer;GL(2,3);vectors;1 0", "8 × 6 = 48"),
    ("stabilizer;Q8;conjugation;i", "2 × 4 = 8"),
    ("stabilizer;8;conjugation;D", "3 × 2 = 6"),
    ("stabilizer;S4;subgroups;(1 2 3)", "4 × 6 = 24"),
    ("stabilizer;S3;cosets;(1 2);()", "C2 (order 2) { () (1 2) }"),
    ("stabilizer;8;itself;B", "6 × 1 = 6"),
    ("characters;A5", "(1+√5)/2"),
    ("permgrps;(1 2), (3 4);quotient;Q8;-1;isomorphism;g1;G2", "is isomorphic"),
    ("keep;13;square;sylow;S4;2;isomorphism;square;G1", "is isomorphic"),
    ("keep;C2 × D4;;list", "G1 D4 × C2 (order 16) C2 × D4"),
];

#[test]
fn a_command_gives_the_textbook_result_and_so_do_its_lines_of_forth() {
    for (direction, (answers, expected)) in
        ["left", "right"].into_iter().flat_map(|side| RESULTS.iter().map(move |case| (side, case)))
    {
        let folder = Folder::new();
        let run =
            menu(&folder, &format!("{direction};{answers};stop;.( result: ) Last-Result TYPE"));
        let result = folded(run.out.rsplit_once("result:").unwrap().1);
        assert!(run.err.is_empty() && result.contains(expected), "{answers}: {run:?}");
        let lines: Vec<&str> = run.out.lines().filter_map(|l| l.strip_prefix("Forth: ")).collect();
        assert!(folder.output(&lines.join("\n")).ends_with(&result), "{lines:?}");
    }
}

#[test]
fn every_picture_is_the_one_that_its_line_draws() {
    for answers in
        ["lattice", "cayley", "cycles", "table", "classes", "cosets;(1 3)", "characters", "action;"]
    {
        let (folder, other) = (Folder::new(), Folder::new());
        let run = menu(&folder, &format!("draw;D4;{answers};my picture.svg"));
        let lines: Vec<&str> = run.out.lines().filter_map(|l| l.strip_prefix("Forth: ")).collect();
        other.output(&lines.join("\n"));
        assert!(folder.read("my picture.svg").contains("<svg"), "{run:?}");
        assert_eq!(folder.read("my picture.svg"), other.read("my picture.svg"));
    }
    let folder = Folder::new();
    folder.write("lattice.svg", "mine");
    menu(&folder, "draw;8;;");
    assert!(folder.read("lattice.svg") == "mine" && folder.read("lattice-2.svg").contains("<svg"));
}

#[test]
fn kept_groups_are_shared_with_forth_and_saved() {
    let folder = Folder::new();
    folder.write("class.gw", ": G1 7 ;\nA4 CONSTANT tetrahedron\n");
    let answers = "quotient\ntetrahedron\nV4\nsylow\nS4\n2\nsylow\nS4\n2\nquit\n";
    assert_eq!(folder.piped(&["--dict", "class.gw", "--menu"], answers).err, "");
    let sizes = folder.output("INCLUDE class.gw G1 . G2 Size . G3 Size . [DEFINED] G4 .");
    assert_eq!(sizes, "7 3 8 0");
    // A quotient holds only for the direction that it was made under.
    let listed = folder.piped(&["class.gw", "--menu"], "right\nlist\n").out;
    assert!(listed.contains("cannot be used now") && listed.contains("D4 (order 8)"), "{listed}");
}

#[test]
fn info_counts_an_abelian_groups_orders_as_listing_does() {
    let code = ": agree? {: g :} g Abelian? 0= IF TRUE EXIT THEN \
                  g ' .Abelian-Orders Written  g ' EleOrder Map ' .Tally Written COMPARE 0= ;"
        .replace("' ", "['] ");
    let code = code + " 1 200 Groups-To-Order DROP 1- Range ' Library-Group Map ' agree? All? .";
    assert_eq!(output(&code), "-1");
}

#[test]
fn info_gives_sylow_numbers_degrees_and_the_action() {
    for (group, lines) in [
        ("A5", &["n2 = 5 n3 = 10 n5 = 6", "degrees 1 (×1) 3 (×2) 4 (×1) 5 (×1)"][..]),
        ("SL(2,3)", &["Fitting subgroup Q8 (order 8) Frattini: C2 (order 2)"]),
        ("M11", &["4-transitive on 11 points, primitive", "n11 = 144"]),
        ("C6", &["transitive on 6 points, imprimitive", "degrees 1 (×6)"]),
        ("{ (1 2)(3 4 5) } Group", &["intransitive, with orbits of length 2 (×1) 3 (×1)"]),
        ("U(20)", &["Generators { 11 17 }", "Derived subgroup C1 (order 1) { 1 }"]),
    ] {
        let info = output(&format!("{group} Info"));
        assert!(lines.iter().all(|line| info.contains(line)), "{info}");
    }
}
