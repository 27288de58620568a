use crate::common::{Folder, output};

#[test]
fn objects_survive_collection_wherever_they_are_kept() {
    let code = "
        : churn 40000 0 DO 1 20 Range DROP LOOP ;
        { 1 } CONSTANT c  { 2 } VALUE w  VARIABLE v { 3 } v !  { 4 } { 5 } 2CONSTANT pair
        CREATE odd 1 C, { 6 } ,  16 ALLOCATE THROW CONSTANT block { 7 } PAD ! PAD block 3 + 8 MOVE
        0 PAD !  : literal, [ { 8 } churn ] LITERAL ;  { 9 } ' . Curry CONSTANT curried
        : held { 10 } {: local :} { 11 } >R churn R> . local . ;
        { 12 } [: DROP churn 1 THROW ;] CATCH DROP DROP
        { 13 } held churn . c . w . v ? pair . . odd 1+ ? block 3 + ? literal, . curried EXECUTE";
    let expected = [11, 10, 13, 1, 2, 3, 5, 4, 6, 7, 8, 9].map(|n| format!("{{ {n} }}"));
    assert_eq!(output(code), expected.join(" "));
}

#[test]
fn garbage_is_reclaimed() {
    // Together these lists are several times the memory limit.
    assert_eq!(output("0 600 0 DO 1 1000000 Range Length + LOOP ."), "600000000");
}

#[test]
fn the_stated_sizes_work() {
    assert_eq!(output("1000000 0 DO I LOOP DEPTH ."), "1000000");
    assert_eq!(output(": t {: n :} n IF n 1- RECURSE 1+ ELSE 0 THEN ; 100000 t ."), "100000");
    assert_eq!(output("DEFER t :NONAME DUP IF 1- ['] t CATCH THROW THEN ; IS t 100000 t ."), "0");
    assert_eq!(output("HERE 256000000 ALLOT 255999992 + 7 OVER ! ?"), "7");
    assert_eq!(output("256000000 ALLOCATE . 255999992 + 7 OVER ! ?"), "0 7");
    let nested = format!("{}{}", "{ ".repeat(900), "} ".repeat(900));
    assert_eq!(output(&format!("{nested} DUP . {nested} = .")), format!("{nested}-1"));
}

#[test]
fn a_long_line_runs_and_reports_its_column() {
    let folder = Folder::new();
    folder.write("long.gw", format!(": t 0 {} ; t . oops", "DUP DROP 1+ ".repeat(200_000)));
    let run = folder.gw(&["long.gw"]);
    assert_eq!(run.out, "200000 ");
    assert!(run.err.contains("long.gw:1:2400014") && run.err.len() < 500, "{}", run.err);
}

/// A word's steps are joined and done by the fast engine. Through EXECUTE each runs alone.
#[test]
fn joined_steps_agree_with_the_words_one_by_one() {
    let words = "DUP OVER SWAP ROT -ROT NIP TUCK 2DUP 2SWAP 2OVER DROP + - * / MOD AND OR XOR LSHIFT RSHIFT MIN MAX = <> < > \
                 <= >= U< U> 0= 0< 0> 0<> 1+ 1- 2* 2/ NEGATE ABS INVERT CELLS ?DUP I J n \
                 0 1 -1 7 64 9223372036854775807 -9223372036854775808";
    let words: Vec<&str> = words.split_whitespace().collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut script = String::from(
        "-5 VALUE n : try {: xt :} { 3 -8 5 0 11 2 -1 9 4 6 1 7 xt CATCH ?DUP IF >R 2DROP 2DROP 2DROP 2DROP 2DROP 2DROP R> THEN } ;\n",
    );
    for _ in 0..3000 {
        let chosen: Vec<&str> =
            (0..random.usize(1..5)).map(|_| words[random.usize(..words.len())]).collect();
        let alone = chosen.iter().map(|word| match word.parse::<i64>() {
            Ok(_) => format!("[: {word} ;] EXECUTE "),
            Err(_) => format!("['] {word} EXECUTE "),
        });
        let ending = ["", "IF 1 ELSE 2 THEN"][random.usize(..2)];
        let [joined, alone] = [chosen.join(" "), alone.collect()]
            .map(|body| format!(":NONAME 4 3 DO -1 -2 DO {body} {ending} LOOP LOOP ; try"));
        script.push_str(&format!("T{{ {joined} -> {alone} }}T\n"));
    }
    let folder = Folder::new();
    folder.write("random.gw", script);
    assert_eq!(folder.output("INCLUDE random.gw DEPTH ."), "0");
}
