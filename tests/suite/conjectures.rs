//! Trying claims on the library, and mystery groups.

use crate::common::{Desk, Folder, assert_refused, folded, numbers, output, recorded};

#[test]
fn the_least_counterexamples_are_the_known_ones() {
    for (claim, identifier) in [
        ("Cyclic?", "4 2"),
        ("Abelian?", "6 1"),
        ("Solvable?", "60 5"),
        ("{: g :} g Subgroups ['] Size Map g Size Divisors Set=", "12 3"),
        ("DUP Center =", "6 1"),
        ("DROP Gord 40 <", "40 1"),
    ] {
        let code = format!(": claim {claim} ; ' claim 255 Counterexample IdGroup SWAP . .");
        assert_eq!(output(&code), identifier, "{claim}");
    }
}

#[test]
fn a_derived_subgroup_first_has_a_non_commutator_at_order_96() {
    let claims = crate::common::project("tests/bench/conjectures.gw");
    for claim in ["By-Places?", "By-Objects?"] {
        let code = format!("' {claim} 255 Counterexample IdGroup SWAP . .");
        assert_eq!(Folder::new().gw(&[claims.to_str().unwrap(), "-e", &code]).out, "96 3 ");
    }
}

#[test]
fn examples_are_those_in_gaps_figures_and_come_by_increasing_order() {
    let has_no_centre = |row: &Vec<u64>| row[0] <= 100 && row[6] == 1;
    let rows = recorded("library.tsv").into_iter().filter(has_no_centre);
    let expected: Vec<Vec<u64>> = rows.map(|row| row[..2].to_vec()).collect();
    let found = numbers(&output("[: Center Size 1 = ;] 100 Examples [: IdGroup SWAP . . ;] Each"));
    let mut found: Vec<_> = found.chunks(2).collect();
    assert!(found.is_sorted_by_key(|identifier| identifier[0]));
    found.sort();
    assert_eq!(found, expected);
}

#[test]
fn the_group_under_test_is_current_and_equals_its_number() {
    assert_eq!(output("[: DUP Gnum = SWAP Current-Group = AND ;] 40 Counterexample ."), "0");
    assert_eq!(output("[: 13 = ;] 20 Examples . 13 Library-Group 13 = ."), "{ 13 } 0");
}

#[test]
fn the_users_group_comes_back_whatever_happens() {
    for search in [
        "' Abelian? 20 Counterexample DROP",
        "[: DROP S4 >Group TRUE ;] 4 Examples DROP",
        "[: [: Size 6 = THROW TRUE ;] 20 Counterexample ;] CATCH DROP",
        "[: [: Right->Left Cyclic? ;] 20 Counterexample ;] CATCH DROP",
        "[: DROP Gnum ' Cyclic? 4 Counterexample DROP Gnum = ;] 9 Counterexample THROW",
    ] {
        let code = format!("13 >Group Grp @ {search} Grp @ = . Gnum . DEPTH .");
        assert_eq!(output(&code), "-1 13 0", "{search}");
    }
}

#[test]
fn an_error_keeps_its_place_and_names_the_group() {
    let folder = Folder::new();
    folder.write("claim.gw", ": claim\n  Size 6 - 1 SWAP / DROP TRUE ;\n' claim 20 Counterexample");
    let report = folder.gw(&["claim.gw"]).err;
    for part in ["/ cannot divide by zero", "claim.gw:2:", "group 7, C6 (order 6), with 6 of 54"] {
        assert!(report.contains(part), "{report}");
    }
    let later = folder.gw(&["-e", "[: ' ABORT 5 Examples ;] CATCH DROP 1 0 /"]).err;
    assert!(later.contains("divide by zero") && !later.contains("while testing"), "{later}");
}

#[test]
fn a_word_that_is_no_test_is_refused() {
    for (code, reason) in [
        ("' DROP 9 Counterexample", "left nothing"),
        ("[: DUP Cyclic? ;] 9 Examples", "left 2 values"),
        ("1 ' 2DROP 9 Counterexample", "took more than the group"),
        ("' Center 9 Counterexample", "one flag, but it left the group"),
        ("' Classes 9 Examples", "one flag, but it left the list"),
        ("5 9 Examples", "an execution token"),
        ("' Cyclic? 256 Counterexample", "orders 1 to 255, not 256"),
        ("' Cyclic? 0 Examples", "orders 1 to 255, not 0"),
    ] {
        assert_refused(code, &[reason]);
    }
}

#[test]
fn why_names_the_group_or_counts_those_tried() {
    let reason = output("' Abelian? 20 Counterexample DROP Why Witness ' Group# Map .");
    assert!(
        reason.contains("false for group 8, S3") && reason.contains("is not abelian"),
        "{reason}"
    );
    assert!(reason.ends_with("{ 8 }"), "{reason}");
    assert!(output("' Solvable? 32 Counterexample DROP Why").contains("144 groups tried"));
    assert!(output("' Simple? 8 Examples DROP Why").contains("true for 4 of the 14 groups"));
    let unrelated = output("S3 Abelian? DROP [: Size 4 < ;] 9 Counterexample DROP Why");
    assert!(!unrelated.contains("abelian"), "{unrelated}");
}

#[cfg(unix)]
#[test]
fn a_terminal_shows_progress_and_ctrl_c_says_how_far_it_got() {
    let (folder, slow) = (Folder::new(), "[: Size 6 = IF BEGIN AGAIN THEN TRUE ;] 20 Examples");
    let mut terminal = crate::terminal::Terminal::at_prompt(&folder, &[]);
    terminal.enter(&format!("13 >Group {slow}"), "group 7 of 54, order 6; Ctrl-C stops");
    terminal.press("\x03");
    let shown = terminal.until("gw> ");
    assert!(shown.contains("interrupted") && shown.contains("6 of 54 groups done"), "{shown}");
    terminal.leave();
    let piped = folder.gw(&["--time-limit", "2", "-e", slow]).err;
    assert!(piped.contains("6 of 54 groups done") && !piped.contains("working"), "{piped}");
}

#[test]
fn a_mystery_is_isomorphic_to_its_group() {
    for direction in ["Left->Right", "Right->Left"] {
        let code = format!(
            "{direction} [: DUP DUP Size Mystery Group# = ;] 40 Counterexample .
             {{ S5 GL(2,3) U(20) Q8 Z2xZ4 S7 }} [: DUP -5 Mystery Isomorphic? ;] All? ."
        );
        assert_eq!(output(&code), "0 -1");
    }
}

#[test]
fn a_seed_gives_one_table_for_good() {
    let table = "| d a b c e f g h --+---------------- d | d a b c e f g h a | a d c b h g f e
        b | b e f a g h c d c | c h g d f e b a e | e b a f d c h g f | f g h e c d a b
        g | g f e h b a d c h | h c d g a b e f";
    assert_eq!(output("D4 7 Mystery Table"), folded(table));
    assert_eq!(output("Right->Left D4 7 Mystery Table"), folded(table));
    assert_eq!(output("D4 7 Mystery DUP D4 7 Mystery = . D4 8 Mystery = ."), "-1 0");
}

#[test]
fn a_mystery_is_saved_and_shown_without_its_secret() {
    let mut desk = Desk::new();
    let shown = desk.enter("S4 3 Mystery CONSTANT m  m . m .Source m Table Save-Dict d.gw");
    for text in [&shown, &desk.file("d.gw")] {
        assert!(["S4", "Symmetric", "(1 2"].iter().all(|clue| !text.contains(clue)), "{text}");
    }
    let folder = Folder::new();
    folder.write("d.gw", desk.file("d.gw"));
    assert_eq!(folder.output("INCLUDE d.gw m S4 3 Mystery = ."), "-1");
    // The generators depend on the shuffle, so they are not those that the group was made from.
    let orders = "1 40 Range [: Z12 SWAP Mystery Generators 0 Nth EleOrder ;] Map Unique Sort .";
    assert_eq!(output(orders), "{ 2 3 4 6 12 }");
    assert_refused("S8 1 Mystery", &["10,000"]);
}
