//! The interpreter and native code must agree on every result, and on every report of an error.

use std::fs::{self, File};

use fastrand::Rng;

use crate::common::{Folder, GW, files_in, folded};

/// All that the lines show at a prompt, where an error does not end the run.
fn shown(engine: &str, lines: &str) -> String {
    let folder = Folder::new();
    folder.write("lines", lines);
    let screen = File::create(folder.path("screen")).unwrap();
    let mut command = folder.command(GW);
    command.arg("-i").env("GW_ENGINE", engine).stdin(File::open(folder.path("lines")).unwrap());
    command.stdout(screen.try_clone().unwrap()).stderr(screen).status().unwrap();
    String::from_utf8_lossy(&fs::read(folder.path("screen")).unwrap()).into_owned()
}

#[track_caller]
fn agreed(lines: &str) -> String {
    let expected = shown("interpreter", lines);
    for engine in ["eager", "usual"] {
        let found = shown(engine, lines);
        let difference = expected.lines().zip(found.lines()).find(|(one, other)| one != other);
        assert!(found == expected, "{engine}: {difference:?}\n{lines}");
    }
    assert!(!expected.contains("internal error"), "{expected}");
    expected
}

/// Each leaves the stack as deep as it was, and needs four cells there.
const EVEN: &str = "SWAP;ROT;-ROT;2SWAP;OVER +;OVER XOR;TUCK - SWAP;DUP *;2DUP < +;2DUP U> XOR;2DUP = OR;OVER MIN;\
    OVER MAX;ABS;NEGATE;1+;2/;2*;INVERT;7 MOD;-7 /;OVER 15 AND 1+ /;OVER 255 AND 1+ MOD;OVER 127 AND LSHIFT;OVER 127 AND RSHIFT;\
    3 PICK +;0< ;>R SWAP R>;>R R@ + R>;v @ +;DUP v !;DUP v +!;n +;DUP TO n;DUP 7 AND CELLS cells@ + @ +;\
    2DUP 7 AND CELLS block + !;2DUP 63 AND block + C!;63 AND cells@ + C@;2DUP block 2!;2DROP cells@ 2@;\
    7 AND SWAP 7 AND TUCK G*;7 AND GInv;7 AND EleOrder;Gord +;child +;hook;3 AND ?DUP IF 1+ ELSE 9 THEN;\
    7 AND fib;DEPTH +;1 9 WITHIN;5 + 1 3 WITHIN 1 0 DO LOOP;['] 1+ EXECUTE;\
    2 ROLL;2>R 1+ 2R@ + + 2R> ROT +;DUP >R RDROP;9 /MOD +;16 /MOD XOR;8 MOD;OVER 31 AND 1+ /MOD -;M*;UM*;2OVER D+;2OVER D-;\
    DNEGATE;D2*;D2/;2 PICK M+;S>D XOR;DUP D>S;2OVER 2OVER D< +;2OVER 2OVER DU< +;2DUP 2DUP D= +;0 THROW;\
    DUP 1 AND IF ['] 1+ ELSE ['] fib SWAP 7 AND SWAP THEN EXECUTE;OVER ['] + Curry EXECUTE;\
    DUP 15 AND cells@ + 9 2 PICK FILL;DUP 7 AND cells@ + cells@ 3 + 20 CMOVE;cells@ block 64 MOVE;\
    block 4 + OVER 7 AND block + 20 CMOVE>;cells@ 9 block 9 COMPARE +;8 ALLOCATE THROW TUCK ! DUP @ SWAP FREE +;\
    255 AND 12 Lcm;360 Gcd";
const RISKY: &str = "DROP;DUP;OVER /;@;G*;DROP { 1 };DROP 2 70 Power;R>;5 >R;DUP 3 AND 0= THROW;DROP 9222000000000000000;UNLOOP;J +;\
    2R>;RDROP;EXECUTE;2 PICK */;2 PICK UM/MOD;2 PICK FM/MOD;2 PICK SM/REM;DUP 1 AND ABORT\" odd\";block OVER 0 FILL";

fn phrase(random: &mut Rng, depth: usize, loops: usize, earlier: usize) -> String {
    let pick = |random: &mut Rng, list: &str| {
        random.choice(list.split(';').collect::<Vec<_>>()).unwrap().to_owned()
    };
    let inner = |random: &mut Rng, loops: usize| phrase(random, depth - 1, loops, earlier);
    let part = |random: &mut Rng| match random.usize(..if depth == 0 { 12 } else { 22 }) {
        0 if random.usize(..5) == 0 => pick(random, RISKY),
        1 if loops > 0 => pick(random, "I +;I XOR;DUP 7 AND I = IF LEAVE THEN"),
        2 if earlier > 0 => format!("w{}", random.usize(..earlier)),
        3 => pick(random, "x +;DUP TO x;y XOR"),
        12 | 13 => {
            format!("DUP 1 AND IF {} ELSE {} THEN", inner(random, loops), inner(random, loops))
        }
        14 | 15 => format!("{} 0 DO {} LOOP", random.usize(1..6), inner(random, loops + 1)),
        21 if random.bool() => {
            format!("For-All-Elements DO 7 AND I G* {} LOOP", inner(random, loops + 1))
        }
        16 => format!("DUP 3 AND 0 ?DO {} LOOP", inner(random, loops + 1)),
        17 => format!("-4 5 DO {} {} +LOOP", inner(random, loops + 1), random.i32(-4..0)),
        18 => format!("3 BEGIN >R {} R> 1- DUP 0= UNTIL DROP", inner(random, 0)),
        19 => format!("DUP 2 AND DUP >R IF DUP THEN {} R> IF + THEN", inner(random, 0)),
        20 if earlier > 0 => {
            format!("['] w{} CATCH IF 2DROP 2DROP 1 2 3 4 THEN", random.usize(..earlier))
        }
        _ => pick(random, EVEN),
    };
    (0..random.usize(1..5)).map(|_| part(random)).collect::<Vec<_>>().join(" ")
}

#[test]
fn random_programs_do_the_same_on_every_engine() {
    let rounds: u64 = std::env::var("GW_FUZZ_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    for seed in 0..12 * rounds {
        let random = &mut Rng::with_seed(seed);
        let mut lines = String::from(
            "13 >Group VARIABLE v 3 VALUE n CREATE cells@ 64 ALLOT 64 ALLOCATE THROW CONSTANT block\n\
             : maker CREATE , DOES> @ ; 11 maker child DEFER hook :NONAME 3 * ; IS hook\n\
             : fib DUP 2 < IF EXIT THEN DUP 1- RECURSE SWAP 2 - RECURSE + ;\n",
        );
        for word in [0, 1, 2, 1, 2, 3] {
            let again = if lines.contains(": w2") && word == 1 {
                "FORGET w2 :NONAME 5 - ; IS hook\n"
            } else {
                ""
            };
            let body = phrase(random, 2, 0, word);
            lines += &format!("{again}: w{word} 2DUP {{: x y :}} {body} ;\n");
            lines += &format!(
                "1 2 3 4 5 6 9 0 DO w{word} I + LOOP .S v ? n . CR DEPTH 0 ?DO DROP LOOP\n"
            );
        }
        // `.S` starts with the depth, as in <6>. A report of an error has <input>.
        let has_depth =
            |rest: &str| rest.split_once("> ").is_some_and(|(n, _)| n.parse::<u32>().is_ok());
        assert!(
            agreed(&lines).split('<').skip(1).any(has_depth),
            "nothing ran to its end:\n{lines}"
        );
    }
}

#[test]
fn hot_code_fails_in_the_same_place() {
    let report = agreed(
        ": item CELLS + @ ; CREATE t 800 ALLOT\n\
         : past 0 3000000 0 DO t I 2999999 = IF 5000000 ELSE 1 THEN item + LOOP ; past\n\
         : deep DUP IF 1- RECURSE 1+ ELSE 1 SWAP / THEN ; 400000 deep\n\
         : endless DUP IF 1+ RECURSE 1+ THEN ; 1 endless\n\
         : piles BEGIN 1 AGAIN ; piles\n\
         : drains 2000000 0 DO I LOOP BEGIN DROP AGAIN ; drains\n\
         : strays 8 >Group 0 3000000 0 DO I 499999 / G* LOOP ; strays\n\
         : shrinks 142 >Group 9000 0 DO For-All-Elements DO J 8999 = IF 3 >Group THEN I I G* DROP LOOP LOOP ; shrinks\n",
    );
    assert_eq!(report.matches("error").count(), 7, "{report}");
}

#[test]
fn hot_code_follows_what_changes_under_it() {
    let printed = agreed(
        "DEFER f : total 0 1000000 0 DO I f + LOOP . ; :NONAME DROP 1 ; IS f total :NONAME DROP 2 ; IS f total\n\
         : grows 1 1000000 0 DO I 999990 = IF DROP 2 64 Power THEN 1 + LOOP . ; grows\n\
         : squares 0 For-All-Elements DO 100000 0 DO J J G* 0= - LOOP LOOP . ; 8 >Group squares 13 >Group squares\n\
         VARIABLE n : tally 1000000 0 DO 1 n +! LOOP ; tally\n\
         tally oops\n\
         tally n ?\n",
    );
    assert!(
        printed.starts_with("1000000 2000000 18446744073709551626 400000 600000 "),
        "{printed}"
    );
    assert!(printed.trim_end().ends_with("2000000"), "{printed}");
}

#[test]
fn mixed_division_agrees_at_the_edges() {
    let mut lines = String::from(
        "CREATE edges 0 , 1 , -1 , 7 , -7 , 1 62 LSHIFT , 1 63 LSHIFT , 1 63 LSHIFT 1+ ,\n\
         : edge 7 AND CELLS edges + @ ;\n",
    );
    for word in ["UM/MOD", "FM/MOD", "SM/REM", "*/MOD", "*/ 0", "/MOD ROT DROP", "Gcd Lcm 0"] {
        lines += &format!(
            "MARKER gone : try 2 0 DO DROP DUP edge OVER 3 RSHIFT edge 2 PICK 6 RSHIFT edge {word} . . 0 LOOP ;\n\
             : all 512 0 DO I 0 ['] try CATCH . 2DROP LOOP ; all gone\n"
        );
    }
    let printed = agreed(&lines);
    assert!(printed.contains("-10 ") && printed.contains("-11 ") && !printed.contains("error"));
}

#[test]
fn steps_of_every_size_end_a_loop_alike() {
    let mut lines = String::new();
    for step in ["2", "-1", "-3", "4611686018427387904", "-9223372036854775808"] {
        lines += &format!(
            ": t 9 -9 DO 0 I 1 DO 1+ DUP 20 = IF LEAVE THEN {step} +LOOP . LOOP ; t FORGET t\n"
        );
    }
    assert!(!agreed(&lines).contains("error"));
}

/// The figures are GAP's, but for the number of commuting pairs, which is the order times the
/// number of classes.
#[test]
fn loops_over_elements_give_the_known_figures() {
    let printed = agreed(
        ": pairs {: l :} 0 l Length 0 DO l Length 0 DO l I Nth l J Nth 2DUP G* -ROT SWAP * = - LOOP LOOP . ;\n\
         S5 Elements pairs  S5 pairs  2 3 GL pairs\n\
         { (17 18) (1 2) (1 2 3 4) } Group pairs\n\
         S8 ' EleOrder Map Sum .  S8 0 [: EleOrder + ;] Fold .\n\
         S8 [: DUP GInv <> ;] How-Many .  S8 [: DUP G* () = ;] Filter Length .\n\
         : halves {: g :} g [: {: x :} g [: x G* EleOrder 2 = ;] How-Many ;] Map Sum . ; S5 halves\n",
    );
    assert_eq!(folded(&printed), "840 840 384 480 299223 299223 39556 764 3000");
}

#[test]
fn compiled_orders_are_right_for_every_cycle_type() {
    let printed = agreed(
        "S16 CONSTANT g  : least {: x :} 1 x BEGIN DUP () <> WHILE x G* SWAP 1+ SWAP REPEAT DROP ;\n\
         : wrong 0 SWAP [: DUP EleOrder SWAP least <> - ;] Each . ;\n\
         : powers {: x :} x x x G* DUP x G* DUP x G* ;\n\
         { 3000 0 DO g Random powers LOOP } wrong\n\
         { 300 0 DO 30 Symmetric Random LOOP } wrong\n",
    );
    assert_eq!(folded(&printed), "0 0");
}

#[test]
fn compiled_products_follow_the_direction_and_outlast_collections() {
    let printed = agreed(
        "VARIABLE kept : walk () 100001 0 DO (1 2) (1 3) G* DUP kept ! I 1 AND IF GInv THEN G* LOOP . kept ? ;\n\
         walk Right->Left walk Left->Right walk\n\
         : late S8 Elements { 1 } Append [: (1 2) G* DUP EleOrder 0= IF DROP () THEN ;] Map ; late\n\
         1 60000 Range [: DUP 59999 = IF DUP THEN ;] Map\n",
    );
    assert!(printed.starts_with("(1 2 3) (1 2 3) (1 3 2) (1 3 2) (1 2 3) (1 2 3) "), "{printed}");
    assert_eq!(printed.matches("error").count(), 2, "{printed}");
}

#[test]
fn large_words_and_tokens_are_called_alike() {
    let printed = agreed(
        "VARIABLE n : a DEPTH n +! ; : b a a a a ; : c b b b b ; : d 1 c c c c DROP ; : e 1 d d DROP ;\n\
         : calls 3000 0 DO e LOOP n ? ; calls\n\
         DEFER odd : even DUP IF 1- odd ELSE DROP TRUE THEN ; :NONAME DUP IF 1- even THEN ; IS odd\n\
         : evens 0 9000 0 DO I 31 AND even - LOOP . ; evens\n\
         CREATE table ' 1+ , ' 2* , 3 ' + Curry , :NONAME 255 AND ; , 0 ,\n\
         : runs 0 200000 0 DO I 199999 = IF DUP . 4 ELSE I 3 AND THEN CELLS table + @ EXECUTE LOOP ; runs\n\
         : dangles 100000 0 DO 8 ALLOCATE DROP I OVER ! DUP FREE DROP I 99999 = IF @ THEN DROP LOOP ; dangles\n\
         CREATE spare 9000 ALLOT 0 200000 0 DO [ spare 8992 + ] LITERAL @ + I 199990 = IF -9000 ALLOT THEN LOOP\n",
    );
    assert!(printed.starts_with("768000 4500 "), "{printed}");
    assert_eq!(printed.matches("error").count(), 3, "{printed}");
}

#[test]
fn loops_that_pile_up_and_use_up_cells_agree() {
    let printed = agreed(
        "VARIABLE v : piled { 300000 0 DO I 3 MOD IF I 1 THEN LOOP } ; piled Sum .\n\
         : used 200000 0 DO I LOOP 199999 0 DO + LOOP ; used .\n\
         : squares {: g :} { g Length 0 DO g I Nth DUP G* LOOP } ; S8 squares S8 [: DUP G* ;] Map = .\n\
         : marks 300000 0 DO I 3 AND 0= IF I ELSE I 3 AND 2 = IF v +! THEN THEN LOOP v ? ; marks\n\
         : beyond 200000 0 DO I LOOP 200000 0 DO + LOOP ; beyond\n",
    );
    assert!(printed.starts_with("30000200000 19999900000 -1 11249850000 "), "{printed}");
    assert_eq!(printed.matches("error").count(), 1, "{printed}");
}

#[test]
fn unsigned_literals_serve_in_unsigned_and_bitwise_words() {
    let printed = agreed(
        "18446744073709551615 U. 14695981039346656037 1 XOR U. 9223372036854775808 INVERT U.\n\
         18446744073709551615 255 AND U. 9223372036854775808 1 OR U. 9223372036854775809 1 LSHIFT U. 14695981039346656037 32 RSHIFT U.\n\
         5 9223372036854775808 U< . 18446744073709551615 9223372036854775808 U> . 18446744073709551615 2 UM* U. U. 5 1 18446744073709551615 UM/MOD U. U.\n\
         : hash 14695981039346656037 300000 0 DO I XOR 1099511628211 * 18446744073709551557 AND LOOP ; hash U.\n\
         18446744073709551615 1 + . 18446744073709551616 U.\n",
    );
    // All but the last line's are gforth's.
    let expected = "18446744073709551615 14695981039346656036 9223372036854775807 \
                    255 9223372036854775809 2 3421674724 -1 -1 1 18446744073709551614 1 6 \
                    2429815874598998789 18446744073709551616 error";
    assert!(folded(&printed).starts_with(expected), "{printed}");
}

#[test]
fn the_test_scripts_pass_when_all_is_compiled() {
    for script in files_in("tests/scripts", "gw") {
        let output = Folder::new()
            .command(GW)
            .current_dir(".")
            .arg(&script)
            .env("GW_ENGINE", "eager")
            .output()
            .unwrap();
        assert!(output.status.success(), "{script:?}: {}", String::from_utf8_lossy(&output.stderr));
    }
}
