use crate::common::{Folder, assert_refused, output};

const CUBE: &str = "{ (1,3,8,6)(2,5,7,4)(9,33,25,17)(10,34,26,18)(11,35,27,19)
    (9,11,16,14)(10,13,15,12)(1,17,41,40)(4,20,44,37)(6,22,46,35)
    (17,19,24,22)(18,21,23,20)(6,25,43,16)(7,28,42,13)(8,30,41,11)
    (25,27,32,30)(26,29,31,28)(3,38,43,19)(5,36,45,21)(8,33,48,24)
    (33,35,40,38)(34,37,39,36)(3,9,46,32)(2,12,47,29)(1,14,48,27)
    (41,43,48,46)(42,45,47,44)(14,22,30,38)(15,23,31,39)(16,24,32,40) } Group";
const M24: &str = "{ 23 Rotation (3,17,10,7,9)(4,13,14,19,5)(8,18,11,12,23)(15,20,22,21,16)
    (1,24)(2,23)(3,12)(4,16)(5,18)(6,10)(7,20)(8,14)(9,21)(11,17)(13,22)(15,19) } Group";

#[test]
fn large_permutation_groups_are_never_listed() {
    for direction in ["Left->Right", "Right->Left"] {
        // The cube's centre is the superflip, and its derived subgroup has index 2.
        let cube = format!("{direction} {CUBE} DUP Size . DUP Center Size . DUP Derived Index .");
        assert_eq!(output(&cube), "43252003274489856000 2 2");
        // Fixing points in M24 gives M23, M22 and PSL(3,4).
        let mathieu = format!("{direction} {M24} 4 1 DO DUP Size . I Stabilizer LOOP Size .");
        assert_eq!(output(&mathieu), "244823040 10200960 443520 20160");
    }
    let factorial = "1 SWAP Range 1 ' Exact* Fold";
    let symmetric = format!(
        "{{ (1 2) 100 Rotation }} Group CONSTANT g g Size 100 {factorial} = .
        g 2 Symmetric g Generators {{ (1 2) (1 2) }} Hom Kernel 100 Alternating = ."
    );
    assert_eq!(output(&symmetric), "-1 -1");
    let huge = format!(
        "{{ (1 2) 10000 Rotation }} Group DUP Size 10000 {factorial} = . DUP Random SWAP Member? ."
    );
    assert_eq!(output(&huge), "-1 -1");
    assert_eq!(output("10000 Dihedral DUP Random OVER Member? . (1 2) SWAP Member? ."), "-1 0");
}

/// The formulas for their orders are held against chains on the same generators.
#[test]
fn linear_groups_have_the_orders_of_their_generators() {
    for (size, field) in [(1, 9), (2, 2), (2, 8), (2, 9), (2, 25), (3, 4), (3, 7), (4, 2), (4, 3)] {
        for maker in ["GL", "SL", "PSL", "GL-Mod"] {
            let code = format!(
                "{size} {field} {maker} CONSTANT g  g Generators g Identity Append Group CONSTANT h
                 g Size h Size = .  g Random h Member? .  h Random g Member? ."
            );
            assert_eq!(output(&code), "-1 -1 -1", "{maker}({size},{field})");
        }
    }
}

#[test]
fn exact_numbers_have_one_form() {
    for (entry, printed) in [
        ("sqrt(2)*sqrt(6)", "2*sqrt(3)"),
        ("cos(pi/5)", "1/4+sqrt(5)/4"),
        ("sin(pi/7)^2+cos(pi/7)^2", "1"),
        ("E(3)", "-1/2+sqrt(3)*i/2"),
        ("1+E(5)+E(5)^2+E(5)^3+E(5)^4", "0"),
        ("E(7)^6", "E(7)^6"),
        ("1/(1+i)", "1/2-i/2"),
        ("(1+E(9))/(1+E(9))", "1"),
        ("sqrt(-7)^2", "-7"),
        ("sqrt(3/4)-sin(2pi/3)", "0"),
    ] {
        assert_eq!(output(&format!("Matrix\" [[{entry}]]\" .")), format!("[[{printed}]]"));
    }
}

#[test]
fn finite_exact_groups_have_their_known_orders() {
    let binary_icosahedral = "{ Matrix\" [[E(5)^3,0],[0,E(5)^2]]\" Matrix\" \
        [[(E(5)^4-E(5))/sqrt(5),(E(5)^2-E(5)^3)/sqrt(5)],[(E(5)^2-E(5)^3)/sqrt(5),(E(5)-E(5)^4)/sqrt(5)]]\" }";
    assert_eq!(output(&format!("{binary_icosahedral} Group Size .")), "120");
    let clifford =
        "{ Matrix\" [[1/sqrt(2),1/sqrt(2)],[1/sqrt(2),-1/sqrt(2)]]\" Matrix\" [[1,0],[0,i]]\" }";
    assert_eq!(output(&format!("{clifford} Group Size .")), "192");
}

#[test]
fn infinite_groups_are_called_infinite() {
    for generators in [
        "Matrix\" [[2]]\"",
        "Matrix\" [[3/5,4/5],[-4/5,3/5]]\"",
        "Matrix\" [[-1,1],[0,-1]]\"",
        "Matrix\" [[0,-1],[1,0]]\" Matrix\" [[0,-1],[1,1]]\"",
        // The affine Weyl group of type A2: any two of these generate a finite group.
        "Matrix\" [[-1,0,0],[1,1,0],[1,0,1]]\" Matrix\" [[1,1,0],[0,-1,0],[0,1,1]]\" Matrix\" [[1,0,1],[0,1,1],[0,0,-1]]\"",
        "Word\" x\"",
        "(1 2) Matrix\" [[1,1],[0,1]]\" Pair",
    ] {
        assert_refused(&format!("{{ {generators} }} Group Size"), &["group is infinite"]);
    }
}

#[test]
fn large_moduli_take_real_logarithms() {
    // The prime 1000151 divides both 2000302 and 38005738, so logarithms to that base are needed.
    let code = "9223372036854775783 Units Size .
        2147483659 2147483693 * Units DUP Size . Abelian-Invariants 1 ' Exact* Fold .
        1 62 LSHIFT Units Abelian-Invariants .
        2000303 38005739 * CONSTANT m  { 7 m Residue } Group CONSTANT g
        7 m Residue 123456789 G^ g Member? .  7 m Residue EleOrder g Size = .";
    let phi = 2147483658u64 * 2147483692;
    assert_eq!(
        output(code),
        format!("9223372036854775782 {phi} {phi} {{ 2 {} }} -1 -1", 1u64 << 60)
    );
}

#[test]
fn what_is_not_mathematics_is_refused_with_a_witness() {
    for (code, texts) in [
        ("3 Symmetric [: EleOrder 3 < ;] Subgroup-Where", &["not closed", "their product"][..]),
        ("3 Symmetric [: DROP 0 ;] Subgroup-Where", &["identity"]),
        ("{ 1 } [: - 5 MOD ;] Operation-Group", &["not associative", ")·"]),
        ("{ 2 } [: * 8 MOD ;] Operation-Group", &["no identity"]),
        ("{ 1 0 } ' * Operation-Group", &["0 has no inverse"]),
        ("{ 1 } ' 2DROP Operation-Group", &["leave 1 value"]),
        ("{ 1 } [: 0 / ;] Operation-Group", &["divide by zero", "quotation"]),
        ("{ { 0 1 } { 1 2 } } Table-Group", &["not closed", "1·1 is 2"]),
        (
            "{ { 0 1 2 3 4 } { 1 0 3 4 2 } { 2 4 0 1 3 } { 3 2 4 0 1 } { 4 3 1 2 0 } } Table-Group",
            &["not associative"],
        ),
        ("4 Z/n 3 Z/n { 1 } { 1 } Hom", &["no homomorphism", "1 has order 4"]),
        ("3 Symmetric DUP { (1 2) (1 2) (1 3) } { (1 2) (2 3) (1 3) } Hom", &["no homomorphism"]),
        ("3 Symmetric DUP { (1 2) } DUP Hom", &["generate"]),
        ("3 Symmetric DUP { (1 2) } Subgroup Quotient", &["normal", "conjugated by"]),
        ("3 Symmetric 4 Cyclic Quotient", &["not a subgroup", "(1 2 3 4)"]),
        ("{ Matrix\" [[2,0],[0,1]] mod 6\" } Group", &["singular", "determinant is 2"]),
        ("Matrix\" [[1,2],[2,4]]\" GInv", &["singular"]),
        ("Matrix\" [[1]] mod 5\" Matrix\" [[1]] mod 7\" G*", &["mod 5", "mod 7"]),
        ("Matrix\" [[1,2],[3]]\"", &["not square"]),
        ("Matrix\" [[0.5]]\"", &["exact"]),
        ("Matrix\" [[cos(1)]]\"", &["angle"]),
        ("2 6 GL", &["prime power"]),
        ("6 9 Residue EleOrder", &["share the factor 3"]),
        ("8 Generators 0 Nth 13 Generators 0 Nth G*", &["group 8", "group 13"]),
        ("(1 2) 8 Member?", &["different groups"]),
        ("4 Alternating { (1 2) } Subgroup", &["(1 2) is not in A4"]),
        ("4 Symmetric 4 Sylow", &["prime"]),
        ("(0 1)", &["count from 1"]),
        ("(1 2 EleOrder", &["permutation"]),
        ("{ 1 1 } >Perm", &["twice"]),
        ("1 Sign", &["permutation"]),
        ("3 Symmetric (1 2) Inner Right->Left (1 3) SWAP Apply", &["other direction"]),
        ("3 Symmetric 3 Alternating Quotient Right->Left Size", &["other direction"]),
        ("Kind: Bad : Product + ; Kind;", &["Inverse"]),
        ("Kind: Bad : Product + 5 MOD ; : Inverse ; Kind; { 1 Bad } Group", &["do not agree"]),
        (
            "Kind: Bad : Product XOR ; : Inverse ; : Size DROP 3 ; Kind; { 1 Bad } Group Elements",
            &["gives 3", "has 2"],
        ),
        ("11 Symmetric >Group", &["39916800", "limit"]),
        ("100000 Dihedral Elements", &["limit"]),
    ] {
        assert_refused(code, texts);
    }
}

#[test]
fn a_partial_check_of_associativity_is_announced() {
    let run = Folder::new().gw(&["-e", "{ 1 } [: + 5000 MOD ;] Operation-Group Size ."]);
    assert!(run.out == "5000 " && run.err.contains("800 of the 5,000"), "{run:?}");
}

#[test]
fn the_current_table_follows_the_direction() {
    let code = "3 Symmetric >Group : t Ele\" (1 2)\" Ele\" (2 3)\" G* .Ele ; t Right->Left t";
    assert_eq!(output(code), "(1 3 2) (1 2 3)");
}

#[test]
fn a_changed_dot_ele_shows_in_element_objects_too() {
    assert_eq!(output("' . IS .Ele 4 Elements . Gnum ."), "{ 0 1 2 3 } 1");
}
