//! The character words, against tables from textbooks and against theorems.

use crate::common::{Folder, assert_refused, folded, output};

const GROUPS: &str = "{ C1 C12 Z2xZ4 S4 Q8 D7 D15 Dic5 SD16 A5 A7 SL(2,3) GL(2,3) SL(2,5) PSL(2,13) \
    M11 A4xC3 }";
const DIRECTIONS: [&str; 2] = ["Left->Right", "Right->Left"];

#[test]
fn the_table_of_a5_is_the_textbooks() {
    let table = output("A5 Character-Table");
    let rows = "χ₀ | 1 1 1 1 1 χ₁ | 3 0 -1 (1+√5)/2 (1-√5)/2 χ₂ | 3 0 -1 (1-√5)/2 (1+√5)/2 \
        χ₃ | 4 1 0 -1 -1 χ₄ | 5 -1 1 0 0";
    assert!(table.starts_with("class | () (3 4 5) (2 3)(4 5) (1 2 3 4 5) "), "{table}");
    assert!(table.contains("size | 1 20 15 12 12") && table.ends_with(rows), "{table}");
    let values = output("PSL(2,7) Characters 1 Nth Sort .");
    assert_eq!(values, "{ -1 (-1-i√7)/2 (-1+i√7)/2 0 1 3 }");
}

/// Σ χ(x)·conj χ(y) is the order of the centraliser if x and y are conjugate, and otherwise 0.
#[test]
fn columns_are_orthogonal_by_the_arithmetic_of_number_objects() {
    let code = format!(
        ": column {{: table c :}} table [: c Nth ;] Map ;
         : orthogonal? {{: g :}} g Characters {{: t :}} TRUE  t Length 0 DO t Length 0 DO
             t I column  t J column Complex-Conjugate Tensor Sum
             I J = IF g Size g Class-Sizes I Nth / ELSE 0 THEN = AND LOOP LOOP ;
         {GROUPS} ' orthogonal? All? ."
    );
    for direction in DIRECTIONS {
        assert_eq!(output(&format!("{direction} {code}")), "-1");
    }
}

#[test]
fn induction_meets_its_definition_and_frobenius_reciprocity() {
    let code = ": by-definition {: g h psi x :}
           g [: x SWAP Conjugate ;] Map [: h Member? ;] Filter
           [: h psi ROT Character-Value ;] Map Sum  h Size Exact/ ;
         : holds? {: g h psi :}  g h psi Induce {: up :}
           g Class-Representatives [: >R g h psi R> by-definition ;] Map  up =
           g Characters [: h psi ROT g h ROT Restrict Inner-Product ;] Map  g up Decompose = AND ;
         : in-subgroup? {: g h :} h Characters [: g h ROT holds? ;] All? ;
         : in-group? {: g :} g Subgroup-Representatives [: g SWAP in-subgroup? ;] All? ;
         { S4 SL(2,3) A5 D7 Dic3xC3 } ' in-group? Map .";
    for direction in DIRECTIONS {
        assert_eq!(output(&format!("{direction} {code}")), "{ -1 -1 -1 -1 -1 }");
    }
}

#[test]
fn class_functions_of_any_kind_have_exact_coefficients() {
    assert_eq!(output("S3 { 1 0 0 } Decompose ."), "{ 1/6 1/6 1/3 }");
    assert!(output("S3 { 0 2 0 } Decompose . Why").contains("χ₀ + (-1)·χ₁. Each"));
    assert!(output("S3 { 0 2 0 } Decompose . Why").contains("not a character"));
    assert!(!output("S3 { 3 1 0 } Decompose . Why").contains("not a character"));
    // It is linear in the first, and takes the conjugate of the second.
    let code = "C2 { Number\" i\" 0 } { 1 0 } Inner-Product . C2 { 1 0 } { Number\" i\" 0 } Inner-Product . Why";
    let shown = output(code);
    assert!(shown.starts_with("i/2 -i/2 ") && shown.contains("1 · 1 · (-i) = -i"), "{shown}");
    // The regular character, whose values pass a cell, holds the trivial one once.
    let code = "S21 { S21 Size 791 0 DO 0 LOOP } { 792 0 DO 1 LOOP } Inner-Product .";
    assert_eq!(output(code), "1");
}

#[test]
fn a_matrix_group_gives_its_own_character() {
    let code = "{ Matrix\" [[w,0],[0,1]]\" Matrix\" [[0,1],[1,0]]\" } Group CONSTANT g
        g Class-Representatives ' Trace Map CONSTANT chi
        g chi chi Inner-Product .  g chi Character-Kernel Size .  g chi Character-Center g Center = .
        g g Class-Representatives ' Exact-Det Map Character-Kernel Size .";
    assert_eq!(output(code), "1 1 -1 3");
}

#[test]
fn the_kernels_meet_in_the_identity_and_the_centres_in_the_centre() {
    let code = format!(
        ": meet {{: g xt :}} g Characters [: g SWAP xt EXECUTE ;] Map g ['] Intersection Fold ;
         {GROUPS} [: DUP ['] Character-Kernel meet Size 1 =
           SWAP DUP ['] Character-Center meet SWAP Center = AND ;] All? ."
    );
    assert_eq!(output(&code), "-1");
}

#[test]
fn every_value_reads_back_as_it_prints_and_is_saved() {
    let folder = Folder::new();
    let groups = "{ C105 C64 D60 D63 Dic35 PSL(2,29) SL(2,11) GL(2,7) A13 M12 SD16xC5 A5xC7 }";
    let values = format!("{groups} [: Characters {{ }} ['] Concat Fold Unique ;] Map");
    let source = folder.output(&format!("{values} DUP CONSTANT kept .Source Save-Dict d.gw"));
    assert!(source.matches("Number\"").count() > 300);
    folder.write("again.gw", format!("{source} {values} = . INCLUDE d.gw kept {values} = ."));
    assert_eq!(folder.output("INCLUDE again.gw"), "-1 -1");
    // A dihedral group's values are sums of two roots of unity.
    let values = output("D105 Characters 2 Nth .");
    let terms = |value: &str| value.matches(['ζ', 'ω']).count();
    assert_eq!(values.split(' ').map(terms).max(), Some(2), "{values}");
}

#[test]
fn each_format_holds_the_table() {
    let folder = Folder::new();
    for (extension, part) in [
        ("tex", "\\chi_{1} & 3 & 0 & -1 & \\frac{1+\\sqrt{5}}{2} & \\frac{1-\\sqrt{5}}{2} \\\\"),
        ("csv", "size,1,20,15,12,12 χ₀,1,1,1,1,1 χ₁,3,0,-1,(1+√5)/2,(1-√5)/2"),
        ("md", "| χ₁ | 3 | 0 | -1 | (1+√5)/2 | (1-√5)/2 |"),
        ("txt", "χ₁ | 3 0 -1 (1+√5)/2 (1-√5)/2"),
        ("svg", ">(1−√5)/2<"),
    ] {
        folder.output(&format!("A5 S\" a5.{extension}\" Draw-Characters"));
        let text = folded(&folder.read(&format!("a5.{extension}")));
        assert!(text.contains(part), "{text}");
    }
    assert_refused("A5 S\" a5.png\" Draw-Characters", &[".svg, .tex, .csv, .md or .txt"]);
}

#[test]
fn a_wide_table_gets_a_key_and_blocks() {
    let table = output("M11 Character-Table");
    assert!(table.starts_with("class | 1a ") && table.contains("1a = () "), "{table}");
    let folder = Folder::new();
    folder.output("M24 S\" m.tex\" Draw-Characters");
    let text = folder.read("m.tex");
    let rows = Vec::from_iter(text.lines().filter(|line| line.starts_with("\\chi_{25} ")));
    assert!(rows.len() > 1);
    assert_eq!(rows.concat().matches('&').count(), 26);
    let table = output("GL(3,3) Character-Table");
    assert!(table.contains(" -A ") && table.contains(" A = ζ₁₃"), "{table}");
}

#[test]
fn bad_arguments_are_refused_with_a_witness() {
    let wrong_length = ["{ 1 1 } is not a character of S3", "2 values, but needs 3"];
    assert_refused("S3 { 1 1 } Decompose", &wrong_length);
    assert_refused("S3 { 1 1 1 } { 1 1 } Inner-Product", &wrong_length);
    assert_refused("S3 A3 { 1 1 } Restrict", &wrong_length);
    assert_refused("S4 A4 { 1 1 1 1 1 } Induce", &["not a character of A4", "needs 4"]);
    assert_refused("A4 S4 { 1 1 1 1 } Induce", &["S4 is not a subgroup of A4", "(1 2"]);
    assert_refused("A4 S3 { 1 1 1 1 } Restrict", &["S3 is not a subgroup of A4"]);
    assert_refused("{ 1 1 } { 1 1 1 } Tensor", &["one has 2 values, and the other 3"]);
    assert_refused("S3 S3 Tensor", &["a character", "the group S3"]);
    assert_refused("{ 1 1 1 } S3 Decompose", &["a group", "the list { 1 1 1 }"]);
    assert_refused("S3 DUP Characters Decompose", &["Nth takes one character"]);
    assert_refused("A3 { 1 1 1 } (1 2) Character-Value", &["(1 2)"]);
    assert_refused("S3 { 1 1 0 } Character-Kernel", &["not a character"]);
}

#[test]
fn squares_and_lifts_meet_their_theorems() {
    // The Frobenius–Schur count of square roots of 1; and the irreducibles with N in their kernel.
    let code = ": Indicator {: g chi :} g chi Symmetric-Square g chi Exterior-Square ['] - 2Map
                  g SWAP g Characters 0 Nth Inner-Product ;
                : Roots? {: g :} g Characters [: g OVER Indicator SWAP 0 Nth * ;] Map Sum
                  g [: EleOrder 3 < ;] How-Many = ;
                : Lifts? {: g :} g Normal-Subgroups [: {: n :}
                  g n Quotient Characters [: g n ROT Lift ;] Map
                  g Characters [: g SWAP Character-Kernel n Subgroup? ;] Filter Set= ;] All? ;
                ' Roots? 32 Counterexample . ' Lifts? 24 Counterexample .";
    assert_eq!(crate::common::output(code).trim(), "0 0");
}
