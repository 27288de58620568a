//! Conjugates, maps, products, numbers and sets: against GAP's figures and against their definitions.

use crate::common::{Folder, assert_refused, numbers, output, recorded};

#[track_caller]
fn assert_in_each_direction(cases: &[(&str, &str)]) {
    for direction in ["Left->Right", "Right->Left"] {
        for (code, expected) in cases {
            assert_eq!(output(&format!("{direction} {code}")), *expected, "{direction} {code}");
        }
    }
}

/// Groups with every kind of element.
const KINDS: &str =
    "{ C1 S4 Q8 Z12 U(21) SL(2,3) S3xZ4 S4 V4 Quotient D4 Automorphisms 50 Library-Group }";

#[test]
fn the_library_agrees_with_gap() {
    let rows = recorded("small_words.tsv");
    let row = ": row 2DUP SWAP . . SmallGroup {: g :} g Fitting Size . g Maximal-Normal-Subgroups Length .
        g 2 Sylow-Subgroups Length . g 3 Sylow-Subgroups Length . g Outer-Automorphisms Size .
        g Size 2 25 WITHIN IF g S3 Homomorphisms Length . Q8 g Homomorphisms Length .
        g C2 Semidirects Length . ELSE 0 . 0 . 0 . THEN ;";
    let calls: String = rows.iter().map(|row| format!(" {} {} row", row[0], row[1])).collect();
    let found = numbers(&output(&format!("{row}{calls}")));
    assert_eq!((rows.len(), found.len()), (319, rows.concat().len()));
    found.chunks(rows[0].len()).zip(&rows).for_each(|(found, row)| assert_eq!(found, row));
}

#[test]
fn each_word_meets_its_definition_for_every_kind_of_element() {
    for claim in [
        "g Classes [: DUP 0 Nth g Conjugates = ;] All?",
        "g Subgroup-Classes [: DUP 0 Nth g Conjugates 2DUP Set= -ROT Length SWAP Length = AND ;] All?",
        "g Normal-Subgroups [: g SWAP Quotient Simple? ;] Filter g Maximal-Normal-Subgroups Set=",
        "g Normal-Subgroups ['] Nilpotent? Filter Reverse 0 Nth g Fitting =",
        "g [: g SWAP Inner ;] Map g Inner-Automorphisms Set=",
        "g [: g SWAP Inner ;] Map g Inner-Automorphisms Elements Concat Unique Length g g Center Index =",
        "g g Homomorphisms [: Kernel Size 1 = ;] How-Many g Automorphisms Size =",
        "g S3 Homomorphisms DUP Unique Length SWAP Length =",
        "g S3 Homomorphisms [: {: f :} g [: {: x :} g [: {: y :}
           x y G* f Apply  x f Apply y f Apply G* = ;] All? ;] All? ;] All?",
        "V4 g Homomorphisms Length  g [: EleOrder 3 < ;] Filter {: small :}
           small [: {: x :} small [: x Commute? ;] How-Many ;] Map Sum =",
    ] {
        let code = format!(": holds {{: g :}} {claim} ; {KINDS} [: holds 0= ;] Filter .");
        assert_in_each_direction(&[(&code, "{ }")]);
    }
}

#[test]
fn large_groups_give_their_small_answers() {
    assert_in_each_direction(&[
        ("(1 2) S50 Conjugates Length . A9 S10 Conjugates Length .", "1225 10"),
        ("M12 11 Sylow-Subgroups Length . S7 2 Sylow-Subgroups Unique Length .", "1728 315"),
        ("M24 Fitting Size . GL(4,3) Fitting Size . Named\" S4 wr S4\" Fitting Size .", "1 2 256"),
        ("Named\" C2^8 x A5 x A6\" Maximal-Normal-Subgroups Length .", "257"),
        ("SL(2,31) Maximal-Normal-Subgroups ' Size Map .", "{ 2 }"),
        ("M22 Outer-Automorphisms Size . PSL(3,4) Outer-Automorphisms Size .", "2 12"),
        ("M24 S3 Homomorphisms Length . S20 S4 Homomorphisms Length .", "1 10"),
        ("C2 S10 Homomorphisms Length .", "9496"),
    ]);
    assert_refused("(1 2 3 4 5 6) S50 Conjugates", &["1906884000 conjugates", "limit"]);
    assert_refused("S13 13 Sylow-Subgroups", &["39916800 conjugates", "limit"]);
    assert_refused("C2^5 C2^5 Homomorphisms", &["100,000 maps"]);
    assert_refused("C2 S20 Homomorphisms", &["100,000 maps"]);
    assert_refused("S4 6 Sylow-Subgroups", &["needs a prime"]);
}

#[test]
fn semidirect_products_are_one_of_each_type() {
    assert_in_each_direction(&[
        ("C8 C2 Semidirects [: IdGroup NIP ;] Map DUP 0 Nth . Sort .", "5 { 5 6 7 8 }"),
        // The 5 groups of order 12 but A4 have a normal subgroup of order 3.
        ("C3 C4 Semidirects C3 V4 Semidirects Concat ' Group# Map Unique Length .", "4"),
        // By Hölder, one group of order 6 × 91 for each pair of actions of C2 and C3, but for inversion.
        ("Z91 Z6 Semidirects Length .", "20"),
        (
            "C1 S3 Semidirects Length . S3 C1 Semidirects Length . A5 C2 Semidirects Length .",
            "1 1 2",
        ),
    ]);
    assert_refused("S8 S8 Semidirects", &["4,000,000"]);
}

#[test]
fn a_projection_undoes_its_own_embedding_and_kills_the_others() {
    let composites = ": sizes DUP Embeddings SWAP Projections {: ins outs :}
        ins [: Image Generators {: xs :} outs [: {: f :} f Image xs [: f Apply ;] Map Subgroup Size ;] Map ;] Map . ;";
    for (product, expected) in [
        ("Z2xZ4", "{ { 2 1 } { 1 4 } }"),
        ("C2^3", "{ { 2 1 1 } { 1 2 1 } { 1 1 2 } }"),
        ("Q8 S3xZ5 Direct", "{ { 8 1 } { 1 30 } }"),
        ("{ 2 1 3 } Abelian", "{ { 2 1 1 } { 1 1 1 } { 1 1 3 } }"),
    ] {
        assert_in_each_direction(&[(&format!("{composites} {product} sizes"), expected)]);
    }
    assert_refused("S4 Projections", &["not made as a direct product"]);
}

#[test]
fn the_new_groups_and_maps_are_saved() {
    let (folder, values) = (
        Folder::new(),
        "{ S3 S3 Homomorphisms C4 C2 Semidirects D4 Inner-Automorphisms
        Z4 Inner-Automorphisms Q8 Outer-Automorphisms C2^3 Projections S4 3 Sylow-Subgroups }",
    );
    folder.output(&format!("{values} CONSTANT kept Save-Dict d.gw"));
    assert_eq!(folder.output(&format!("INCLUDE d.gw kept {values} = .")), "-1");
}

#[test]
fn transpositions_multiply_to_their_permutation() {
    assert_in_each_direction(&[
        ("S6 [: DUP Transpositions Product = ;] All? .", "-1"),
        ("S5 [: Transpositions [: Cycle-Type { 2 } = ;] All? ;] All? .", "-1"),
        ("(1 9 3)(20 4) Transpositions Length .", "3"),
    ]);
}

#[test]
fn small_numbers_meet_the_definitions() {
    for claim in [
        "n Prime? n Divisors Length 2 = =",
        "n Phi 1 n Range [: n Gcd 1 = ;] How-Many =",
        "n Factors DUP 1 ['] * Fold n = SWAP ['] Prime? All? AND",
        "n 1+ n Next-Prime Range ['] Prime? Filter Length 1 =",
        "n 1+ Factorial n Factorial n 1+ Exact* =",
        "-2 n 2 + Range [: n SWAP Binomial ;] Map Sum 2 n Power =",
        "-9 9 Range [: {: a :} a n 50 - Xgcd n 50 - * SWAP a * + OVER = SWAP a n 50 - Gcd = AND ;] All?",
        "n Abelian-Groups ['] Group# Map { n Groups-Of-Order DO I LOOP } ['] Abelian? Filter Sort SWAP Sort =",
    ] {
        assert_eq!(
            output(&format!(": fails {{: n :}} {claim} 0= ; 1 130 Range ' fails Filter .")),
            "{ }",
            "{claim}"
        );
    }
    assert_eq!(
        output("0 10 Range [: Partitions Length ;] Map ."),
        "{ 1 1 2 3 5 7 11 15 22 30 42 }"
    );
    assert_eq!(
        output("-7 Prime? . 0 Prime? . -7 Next-Prime . 0 Factorial . 0 0 Xgcd . . ."),
        "0 0 2 1 0 0 0"
    );
    for code in [
        "0 Phi",
        "-6 Factors",
        "0 Abelian-Groups",
        "-1 Factorial",
        "-1 2 Binomial",
        "-1 Partitions",
    ] {
        assert_refused(code, &["needs a"]);
    }
    for code in ["999999999999 Factorial", "2 70 Power DUP 2 / Binomial", "61 Partitions"] {
        assert_refused(code, &["limit"]);
    }
}

#[test]
fn big_numbers_are_exact() {
    for (code, expected) in [
        ("60 700 Range [: 2 SWAP Power 1 - Prime? ;] Filter .", "{ 61 89 107 127 521 607 }"),
        // The least numbers that deceive Miller and Rabin's test to 12 and to 13 prime bases.
        ("318665857834031151167461 Prime? . 3317044064679887385961981 Prime? .", "0 0"),
        ("{ 30 50 100 } [: 10 SWAP Power DUP Next-Prime SWAP - ;] Map .", "{ 57 151 267 }"),
        ("9223372036854775807 Next-Prime .", "9223372036854775837"),
        ("2 67 Power 1 - Factors .", "{ 193707721 761838257287 }"),
        ("2305843009213693951 3 Power Factors Length . 100 Factorial Factors Length .", "3 239"),
        ("10 30 Power Phi 10 29 Power / . 100 50 Binomial .", "4 100891344545564193334812497256"),
        ("-9223372036854775808 -1 Xgcd . . .", "-1 0 1"),
    ] {
        assert_eq!(output(code), expected, "{code}");
    }
    let hard = "2 521 Power 1 - 2 607 Power 1 - *";
    assert_refused(&format!("{hard} Factors"), &["a factor of", "limit"]);
    assert!(output(&format!("{hard} Prime? DROP Why")).contains("Miller–Rabin"));
    let run = Folder::new().gw(&["--time-limit", "0.3", "-e", "2 86243 Power 1 - Prime?"]);
    assert!(run.err.contains("time limit") && run.err.contains("Prime?"), "{run:?}");
}

#[test]
fn lists_groups_and_cosets_are_sets() {
    assert_in_each_direction(&[
        ("{ } { } Set= . { 1 } { } Set= . { } { 1 } Set= . { 1 1 } { 1 } Set= .", "-1 0 0 -1"),
        (
            "{ 3 1 3 2 } { 1 9 } Difference . { } { 1 } Difference . { 2 2 } { } Union .",
            "{ 3 2 } { } { 2 }",
        ),
        ("{ -1 5000 -1 3 } Unique . { 3 (1 2) 3 } Unique .", "{ -1 5000 3 } { 3 (1 2) }"),
        ("A4 (1 2) A4 G* Union S4 = . S4 A4 Difference (1 2) A4 G* = .", "-1 -1"),
        ("S4 V4 Left-Cosets S4 V4 Right-Cosets Reverse Set= .", "-1"),
        ("S3 S2 Left-Cosets S3 S2 Right-Cosets Difference Length .", "2"),
        (
            "S4 Derived { V4 A4 } Position . A4 S4 A4 Left-Cosets Position . 3 { } Position .",
            "1 0 -1",
        ),
        ("{ A4 V4 } { S4 Derived } Union Length . S3 S3 Elements Reverse Set= .", "2 -1"),
        ("M24 DUP Derived Set= . { (1 2) (1 2 3) } A30 Difference .", "-1 { (1 2) }"),
        (
            "Z6 { 0 3 } Difference . Z6 Subgroup\" 2\" { 4 2 0 } Set= . (1 2) A3 Position .",
            "{ 1 2 4 5 } -1 -1",
        ),
        (
            "{ 1 2 } 3 Subsets . { 1 2 } 0 Subsets . { 1 1 2 } 2 Subsets .",
            "{ } { { } } { { 1 2 } }",
        ),
        (
            "1 9 Range 4 Subsets Unique Length . V4 2 Subsets [: V4 SWAP Subgroup? ;] How-Many .",
            "126 3",
        ),
    ]);
    assert_refused("1 100 Range 50 Subsets", &["4,000,000"]);
    assert_refused("{ 1 } -1 Subsets", &["0 or more"]);
    assert_refused("1 { 1 } Union", &["needs a list"]);
    assert_refused("{ } 5 Map", &["an execution token"]);
    assert!(Folder::new().gw(&["-e", "Z4 Elements { 0 } Difference"]).err.contains("never equals"));
}

#[test]
fn why_gives_a_factor_or_an_item_and_the_prelude_leaves_it_alone() {
    assert_eq!(
        output("91 Prime? DROP Witness . { 1 2 } { 2 1 3 } Set= DROP Witness ."),
        "{ 7 13 } { 3 }"
    );
    assert!(output("S3 A3 Set= DROP Why").contains("only in the first"));
    assert!(output("2 127 Power 1 - Prime? DROP Why").contains("Baillie–PSW"));
    let others = "S4 Fitting 12 Abelian-Groups 9 Phi (1 2) Transpositions S4 2 Sylow-Subgroups";
    assert!(output(&format!("S3 Abelian? {others} Why")).contains("is not abelian"));
    assert_eq!(
        output(": Prime? 2 = ; : Set= {: union :} union = ; S3 Abelian? 2 Prime? 1 Set= Witness ."),
        "{ (1 2) (1 2 3) }"
    );
}

#[test]
fn elements_of_different_groups_with_one_number_stay_apart() {
    assert_eq!(
        output("{ 8 Elements 7 Elements } [: [: DUP G* EleOrder ;] Map ;] Map ."),
        "{ { 1 3 3 1 1 1 } { 1 3 3 1 3 3 } }"
    );
    assert_eq!(output("8 Elements 7 Elements Concat Unique Length ."), "12");
    assert_refused("8 Elements 1 Nth 7 Elements 1 Nth G*", &["different groups"]);
    assert_refused("S4 V4 Quotient Identity Right->Left DUP G*", &["other direction"]);
}
