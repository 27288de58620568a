//! Actions and counting, against their definitions, GAP's figures and known counts.

use crate::common::{Folder, assert_refused, folded, numbers, output, recorded};

const DIRECTIONS: [&str; 2] = ["Left->Right", "Right->Left"];

/// Words to act by, written from the definitions.
const WORDS: &str = "
    : On-Each ( l g -- l' ) ['] Sends Curry Map ;
    : On-Set ( l g -- l' ) On-Each Sort ;
    : On-Colours {: c g :} g GInv c Length Images c [: SWAP 1- Nth ;] Curry Map ;
    : From-Left ( x g -- y ) SWAP G* ; ";

const SMALL: [&str; 24] = [
    "S4 5 On-Points",
    "{ (1 2)(4 5 6) (1 2 3) } Group 3 On-Points",
    "D6 3 On-Subsets",
    "A4 2 On-Tuples",
    "D4 2 On-Colourings",
    "D4 2 On-Subsets 2 On-Subsets",
    "S3 2 On-Subsets 2 On-Colourings",
    "S3 0 On-Subsets",
    "S3 3 On-Subsets",
    "Q8 On-Itself",
    "S3 On-Itself 2 On-Tuples",
    "GL(2,3) On-Vectors",
    "SL(2,4) On-Vectors",
    "S4 DUP Subgroup\" (12)\" On-Cosets",
    "S4 D4 On-Cosets 2 On-Tuples",
    "Dic3 DUP 2 Sylow On-Cosets 2 On-Subsets",
    "D4 A4 By-Conjugation",
    "S4 DUP Subgroups By-Conjugation",
    "S3 DUP ' From-Left Action",
    "20 Library-Group DUP ' From-Left Action",
    "D4 { 4 2 2 1 3 } [: GInv Sends ;] Action 2 On-Subsets",
    "Z6 { 0 1 2 } [: Unwrap + 3 MOD ;] Action",
    "Rotations\" cube faces\"",
    "Rotations\" tetrahedron edges\" 2 On-Subsets",
];

/// Each phrase must leave true, in both directions.
#[track_caller]
fn assert_all(words: &str, phrases: impl IntoIterator<Item = impl AsRef<str>>) {
    for phrase in phrases {
        for direction in DIRECTIONS {
            let phrase = phrase.as_ref();
            let printed = output(&format!("{WORDS} {words} {direction} {phrase} ."));
            assert!(printed.split(' ').all(|flag| flag == "-1"), "{direction} {phrase}: {printed}");
        }
    }
}

#[test]
fn every_question_agrees_with_trying_all_elements() {
    let words = "0 VALUE a  0 VALUE g
        : Fixes? {: e x :} x e a Act x = ;
        : Fixers {: x :} g x ['] Fixes? Curry Filter ;
        : Reached {: x :} g x [: SWAP a Act ;] Curry Map Unique ;
        : Fixed {: e :} a Points e [: SWAP Fixes? ;] Curry Filter ;
        : Check TO a  a Acting-Group TO g
          a Points [: a OVER Stabilizer SWAP Fixers = ;] All? .
          a Points [: a OVER Orbit Sort SWAP Reached Sort = ;] All? .
          a Orbits [: DUP 0 Nth Reached Sort SWAP Sort = ;] All? .
          a Orbits ['] Length Map Sum a Degree = .
          g [: a OVER Fixed-Points SWAP Fixed = ;] All? .
          a Kernel g [: Fixed Length a Degree = ;] Filter = .
          a Faithful? a Kernel Size 1 = = .
          a Transitive? a Orbits Length 1 = = .
          a Image Generators Group Size a Image Size = .
          a Permutation-Character g Class-Representatives [: Fixed Length ;] Map = .
          a Degree 10 < IF a 2 Colourings a 2 On-Colourings Orbits Length = . THEN
          a { 2 a Degree 2 - } a Degree 1 > IF Colourings-With a 2 On-Subsets Orbits Length = . THEN
          g a Points [: a Act ;] Action a = ;";
    assert_all(words, SMALL.map(|action| format!("{action} Check")));
}

#[test]
fn each_kind_of_action_is_its_definition() {
    assert_all(
        "",
        [
            "S4 4 On-Points S4 { 4 3 2 1 } ' Sends Action =",
            "S4 2 On-Subsets S4 OVER Points ' On-Set Action =",
            "S4 2 On-Tuples S4 OVER Points ' On-Each Action =",
            "S4 3 On-Colourings S4 OVER Points ' On-Colours Action =",
            "S4 On-Itself S4 S4 [: G* ;] Action =",
            "S4 S3 On-Cosets S4 DUP S3 Right-Cosets [: G* ;] Action =",
            "S4 A4 By-Conjugation S4 A4 [: Conjugate ;] Action =",
            "S4 DUP Subgroups By-Conjugation S4 DUP Subgroups [: Conjugate ;] Action =",
            "GL(2,3) On-Vectors GL(2,3) OVER Points [: Sends ;] Action =",
            // These two agree on their generators, which are involutions, and on nothing else.
            "{ (1 2) (2 3) } Group DUP 3 On-Points SWAP { 1 2 3 } [: GInv Sends ;] Action <>",
            "S4 2 On-Subsets S4 2 On-Tuples <> . S4 4 On-Points A4 4 On-Points <>",
            "{ S3 On-Itself S3 3 On-Points S3 S3 ' G* Action } Unique Length 2 =",
            "M24 12 On-Subsets M24 12 On-Subsets = . M24 11 On-Subsets M24 13 On-Subsets <>",
        ],
    );
}

#[test]
fn the_mathieu_groups_on_subsets_agree_with_gap() {
    let rows = recorded("actions.tsv");
    assert!(rows.len() > 20);
    for (row, direction) in rows.iter().zip(DIRECTIONS.iter().cycle()) {
        let code = format!(
            "{direction} M{} {} On-Subsets CONSTANT a  a Orbits DUP Length .
             [: 0 Nth a SWAP Stabilizer Size ;] Map 0 ' MAX Fold .
             a 3 Colourings 1000003 MOD . a Primitive? NEGATE .",
            row[0], row[1]
        );
        assert_eq!(numbers(&output(&code)), row[2..], "{code}");
    }
}

#[test]
fn large_groups_need_no_list() {
    assert_all(
        "",
        [
            // The graphs on 10 vertices; the symmetries of Petersen's graph, and of a 10-cycle.
            "S10 2 On-Subsets 2 Colourings 12005168 =",
            "S5 2 On-Subsets 2 On-Subsets DUP Points [: DUP 0 Nth SWAP 1 Nth Intersection Length 0= ;] Filter
             Set-Stabilizer Size 120 =",
            "S10 2 On-Subsets DUP Points [: DUP 1 Nth SWAP 0 Nth - 8 MOD 1 = 2 + ;] Map
             SWAP 2 On-Colourings SWAP Stabilizer 10 Dihedral =",
            // Only the number of points of each colour matters: C(23, 3).
            "S20 4 Colourings 1771 = . S20 { 5 7 8 } Colourings-With 1 =",
            "S30 15 On-Subsets Transitive? . M24 12 On-Subsets Transitive? 0=",
            "M24 5 On-Tuples { 5 4 3 2 1 } Stabilizer Size 48 =",
            "M24 DUP 1 Stabilizer On-Cosets DUP Transitivity 5 = . DUP Faithful? .
             Permutation-Character M24 Permutation-Character =",
            "S9 DUP 1 Stabilizer On-Cosets (1 7 2) Stabilizer S9 1 Stabilizer (1 7 2) Conjugate =",
            "M24 1 24 Range ' Sends Action Permutation-Character M24 Permutation-Character =",
            "GL(5,2) On-Vectors 2 On-Subsets { { 1 0 0 0 0 } { 0 1 0 0 0 } } Stabilizer Size 21504 =",
        ],
    );
}

#[test]
fn the_solids_have_their_known_colourings() {
    let solids = [
        ("tetrahedron", 12, [(4, 5), (6, 12), (4, 5)]),
        ("cube", 24, [(8, 23), (12, 218), (6, 10)]),
        ("octahedron", 24, [(6, 10), (12, 218), (8, 23)]),
        ("dodecahedron", 60, [(20, 17824), (30, 17912448), (12, 96)]),
        ("icosahedron", 60, [(12, 96), (30, 17912448), (20, 17824)]),
    ];
    for (solid, order, counts) in solids {
        for (parts, (degree, colourings)) in ["vertices", "Edge", "FACES"].iter().zip(counts) {
            let code = format!(
                ": a Rotations\" {solid} {parts}\" ;  a Image Generators Group Size . a Degree .
                 a 2 Colourings . a Acting-Group Rotations\" {solid} vertices\" Image = ."
            );
            assert_eq!(output(&code), format!("{order} {degree} {colourings} -1"), "{code}");
        }
    }
    assert_eq!(output("Rotations\" cube faces\" { 1 1 1 1 1 1 } Colourings-With ."), "30");
    assert_eq!(output("D6 { 2 2 2 } Colourings-With . C12 { 4 4 4 } Colourings-With ."), "11 2896");
}

#[test]
fn tests_and_counts_are_explained() {
    let why = output("Rotations\" cube faces\" 3 Colourings DROP Why");
    assert!(why.contains("90° about a face 6 2 of 1, 1 of 4 3^3 = 27"), "{why}");
    assert!(why.ends_with("= 1368 / 24 = 57"), "{why}");
    assert!(output("S12 2 Colourings DROP Why").contains("The other 17 classes"));
    assert_eq!(output("D4 Primitive? . Witness ."), "0 { { 1 3 } { 2 4 } }");
    assert_eq!(output("S2 3 On-Points Transitive? . Witness ."), "0 { { 1 2 } { 3 } }");
    assert_eq!(output("Z4 DUP { 2 } Subgroup On-Cosets Faithful? . Witness ."), "0 { 2 }");
    assert_eq!(output("C4 .Cycle-Index"), "(x1^4 + x2^2 + 2 x4) / 4");
}

#[test]
fn what_is_no_action_is_refused_with_a_witness() {
    for (code, witness) in [
        ("S3 { 1 2 3 } [: 2DROP 1 ;] Action", "() sends 2 to 1"),
        ("S3 { 1 2 } ' Sends Action", "sends 2 to 3"),
        ("S3 { 1 2 3 } [: DUP G* Sends ;] Action", "no left action"),
        ("Z4 { 0 1 2 } [: Unwrap + 3 MOD ;] Action", "sends 0 to"),
        ("S3 { 1 2 } [: () <> IF DROP 1 THEN ;] Action", "both 1 and 2"),
        ("S5 1 5 Range [: DUP (2 5)(3 4) = IF DROP () THEN Sends ;] Action", "(2 5)(3 4)"),
        ("S12 1 12 Range [: DUP EleOrder 35 = IF DROP () THEN Sends ;] Action", "not an action"),
        ("S3 DUP 2 On-Subsets Points [: ['] Sends Curry Map ;] Action", "Sort"),
        ("S3 { 1 2 3 } [: Right->Left Sends ;] Action", "direction"),
        ("S4 3 On-Points", "sends 3 to 4"),
        ("S3 { (1 2) } By-Conjugation", "conjugated by"),
        ("S4 { D4 } By-Conjugation", "conjugated by"),
        ("A4 D4 On-Cosets", "not a subgroup"),
        ("PSL(2,5) On-Vectors", "multiples"),
        ("Q8 2 Colourings", "On-Itself"),
        ("Rotations\" cube\"", "vertices, edges and faces"),
        ("D4 { 1 2 } Colourings-With", "add up to 3"),
        ("D4 -1 Colourings", "0 or more"),
        ("D4 (1 2) Fixed-Points", "not in D4"),
        ("D4 4 On-Points 5 Orbit", "1 to 4"),
        ("D4 2 On-Subsets { 1 1 } Orbit", "2 different points"),
        ("D4 2 On-Colourings { 0 1 0 1 } Orbit", "from 1 to 2"),
        ("S3 S2 On-Cosets (1 3) S2 G* Orbit", "right cosets"),
        ("M24 2 On-Colourings Orbits", "1,000,000"),
        ("S3 On-Itself Right->Left Orbits", "other direction"),
        ("{ 1 } Matrix\" [[1,2],[3,4]] mod 5\" Sends", "2 entries"),
        ("{ 2 0 } GL(2,4) Identity Sends", "GF(4)"),
    ] {
        assert_refused(code, &[witness]);
    }
}

#[test]
fn a_word_that_is_only_sampled_is_warned_of() {
    let run = Folder::new().gw(&["-e", "M24 1 24 Range [: GInv Sends ;] Action Transitivity ."]);
    assert_eq!(folded(&run.out), "5");
    assert!(run.err.contains("checked only"), "{}", run.err);
}

#[test]
fn actions_read_back_and_are_saved() {
    for direction in DIRECTIONS {
        let (folder, all) = (Folder::new(), format!("{{ {} }}", SMALL.join(" ")));
        let source = folder.output(&format!("{WORDS} {direction} {all} .Source"));
        assert_eq!(folder.output(&format!("{WORDS} {direction} {all} {source} = .")), "-1");
        // The direction changes between making and saving.
        let other = DIRECTIONS[usize::from(direction == DIRECTIONS[0])];
        folder.output(&format!(
            "{WORDS} {direction} {all} CONSTANT kept : cube Rotations\" cube edges\" ; {other} Save-Dict d.gw"
        ));
        let check = format!("INCLUDE d.gw {direction} kept {all} = . cube Degree .");
        assert_eq!(folder.output(&check), "-1 12");
    }
}

#[test]
fn vectors_are_rows() {
    let turn = "Matrix\" [[1/2,sqrt(3)/2],[-sqrt(3)/2,1/2]]\"";
    assert_eq!(output(&format!("{{ 1 0 }} 3 0 DO {turn} Sends LOOP .")), "{ -1 0 }");
    assert_eq!(output("{ -1 6 } Matrix\" [[1,2],[3,4]] mod 5\" Transpose Sends ."), "{ 1 1 }");
}

#[test]
fn a_picture_has_each_point_and_each_arrow() {
    let folder = Folder::new();
    folder.output("C4 2 On-Subsets DUP S\" a.dot\" Draw-Action S\" a.tex\" Draw-Action");
    let dot = folder.read("a.dot");
    assert_eq!((dot.matches("pos=").count(), dot.matches("dir=forward").count()), (6, 6));
    assert!(dot.contains("n0 [label=<{1, 2}>") && dot.contains("n0 -> n3"), "{dot}");
    assert_eq!(folder.read("a.tex").matches("\\node[draw").count(), 6);
    for action in SMALL {
        folder.output(&format!("{WORDS} {action} S\" a.svg\" Draw-Action"));
        assert!(!folder.read("a.svg").contains("NaN"), "{action}");
    }
}
