//! Number objects. Expected values come from identities that can be checked by hand.

use crate::common::{Folder, GW, assert_refused, folded, output};

#[test]
fn a_number_prints_in_its_shortest_natural_form() {
    for (typed, printed) in [
        ("2/4", "1/2"),
        ("6/3", "2"),
        ("E(4)^3", "-i"),
        ("w^2", "ω²"),
        ("E(6)", "-ω²"),
        ("-1-w", "ω²"),
        ("1+sqrt(-3)", "-2ω²"),
        ("w-w^2", "i√3"),
        ("-E(8)", "ζ₈⁵"),
        ("E(5)^4", "ζ₅⁴"),
        ("E(105)^104", "ζ₁₀₅¹⁰⁴"),
        ("2cos(pi/5)", "(1+√5)/2"),
        ("E(8)+E(8)^3", "i√2"),
        ("1/√2", "√2/2"),
        ("E(7)+E(7)^2+E(7)^4", "(-1+i√7)/2"),
        ("2cos(2π/7)", "ζ₇+ζ₇⁶"),
        ("2cos(2π/15)", "ζ₁₅+ζ₁₅¹⁴"),
        ("sqrt(8)+sqrt(3)", "2√2+√3"),
        ("1+zeta_8", "1+ζ₈"),
        ("ζ₅⁻¹ · ζ₅²", "ζ₅"),
        ("√-1/3", "i/3"),
    ] {
        assert_eq!(output(&format!("Number\" {typed}\" .")), printed, "{typed}");
    }
}

#[test]
fn a_matrix_prints_its_entries_in_ascii_and_reads_them_either_way() {
    let code = "Matrix\" [[ω,0],[0,(1+√5)/2]]\" .";
    assert_eq!(output(code), "[[-1/2+sqrt(3)*i/2,0],[0,1/2+sqrt(5)/2]]");
}

#[test]
fn arithmetic_is_exact_and_gives_integers_back() {
    let start = "Number\" (1+√5)/2\" CONSTANT g  Number\" w\" CONSTANT w";
    for (code, printed) in [
        ("g g * g - DUP . 1 = .", "1 -1"),
        (
            "1 g / . g 1- . g 2* . g NEGATE . g NEGATE ABS .",
            "(-1+√5)/2 (-1+√5)/2 1+√5 (-1-√5)/2 (1+√5)/2",
        ),
        ("g 10 Power g NEGATE -10 Power + .", "123"),
        ("{ 1 w w w * } DUP Sum 0= . Product .", "-1 1"),
        ("w 0= . w 0<> . w w Complex-Conjugate + . w ABS .", "0 -1 -1 1"),
        ("7 2 / . 7 2 Exact/ . 7 2 Exact/ 2 * 2 / .", "3 7/2 3"),
        ("2 70 Power w * w / .", "1180591620717411303424"),
        ("{ w 1 Number\" E(3)\" w w * } Unique .", "{ ω 1 ω² }"),
        ("Matrix\" [[w,1],[0,i]]\" DUP Trace . Exact-Det .", "i+ω ζ₁₂⁷"),
        ("Matrix\" [[3,1],[0,4]] mod 5\" DUP Trace . Exact-Det .", "2 2"),
    ] {
        assert_eq!(output(&format!("{start} {code}")), printed, "{code}");
    }
}

#[test]
fn real_numbers_are_ordered_however_close_they_lie() {
    let list = "{ 2 Number\" √2\" -1 Number\" 7/5\" 2 70 Power Number\" -√3\" Number\" 17/12\" }";
    assert_eq!(
        output(&format!("{list} Sort .")),
        "{ -√3 -1 7/5 √2 17/12 2 1180591620717411303424 }"
    );
    // These powers of numbers between -1 and 0 alternate in sign, and vanish beside their terms.
    for base in ["1-√2", "2cos(4π/7)"] {
        let code = format!("{{ 1 2 41 42 701 702 }} [: Number\" {base}\" SWAP Power 0< ;] Map .");
        assert_eq!(output(&code), "{ -1 0 -1 0 -1 0 }", "{base}");
    }
    // No field within the limit holds both.
    assert_eq!(output("Number\" √101\" Number\" √109\" 2DUP < . MAX ."), "-1 √109");
    assert_eq!(output("{ Number\" i\" 1 0 Number\" -i\" Number\" w\" } Sort ."), "{ ω -i 0 i 1 }");
}

#[test]
fn what_has_no_answer_is_refused() {
    assert_refused("Number\" i\" 0 <", &["a real number", "the complex number i"]);
    assert_refused("1 Number\" w\" MAX", &["a real number", "ω"]);
    assert_refused("Number\" 1/2\" 2 MOD", &["an integer", "the fraction 1/2"]);
    assert_refused("{ 1 2 } Number\" √2\" Nth", &["an integer", "√2"]);
    assert_refused("Number\" i\" 0 /", &["by zero"]);
    assert_refused("Number\" 1+E(5)\" ABS", &["square root of (3+√5)/2"]);
    assert_refused("Number\" 1/0\"", &["no inverse"]);
    assert_refused("Number\" 0.5\"", &["must be exact"]);
    assert_refused("Number\" 2₅\"", &["cannot hold ₅"]);
    assert_refused("Number\" 1/2√2\"", &["two ways"]);
    assert_refused("Number\" 1 2\"", &["nothing more"]);
    assert_refused("Number\" 1/3\" 100000 Power", &["limit"]);
}

#[test]
fn every_engine_falls_back_when_a_number_object_appears() {
    let code = ": run 0 200000 0 DO  I 199990 = IF Number\" 1/2\" + THEN
        NEGATE 1+ NEGATE 2 + ABS 0 MAX  DUP 0< OVER 0= OR IF 1 + THEN LOOP ; run .";
    for engine in ["interpreter", "eager", "usual"] {
        let run = Folder::new().command(GW).args(["-e", code]).env("GW_ENGINE", engine).output();
        assert_eq!(folded(&String::from_utf8_lossy(&run.unwrap().stdout)), "400001/2", "{engine}");
    }
}

#[test]
fn numbers_are_saved_wherever_they_are_held() {
    let folder = Folder::new();
    folder.output(
        "Number\" √2\" CONSTANT root  VARIABLE v  Number\" 1/3\" 9000 Power v !
         : turn Number\" w\" * ;  : late [ root 1+ ] LITERAL ;  HEX Save-Dict d.gw",
    );
    let code = "INCLUDE d.gw DECIMAL root . v @ 3 9000 Power * . 1 turn turn . late .";
    assert_eq!(folder.output(code), "√2 1 ω² 1+√2");
}
