//! Character tables beside GAP's `Irr`. Neither side has a library of tables.

use super::rows::Row;

/// A group's name as gw reads it, and the group in GAP.
type Named = [&'static str; 2];

const WELL_KNOWN: [Named; 5] = [
    ["M11", "MathieuGroup(11)"],
    ["M12", "MathieuGroup(12)"],
    ["S10", "SymmetricGroup(10)"],
    ["PSL(2,31)", "PSL(2, 31)"],
    ["M24", "MathieuGroup(24)"],
];
const OTHERS: [Named; 12] = [
    ["M22", "MathieuGroup(22)"],
    ["M23", "MathieuGroup(23)"],
    ["A9", "AlternatingGroup(9)"],
    ["S20", "SymmetricGroup(20)"],
    ["GL(3,3)", "GL(3, 3)"],
    ["GL(2,11)", "GL(2, 11)"],
    ["PSL(3,4)", "PSL(3, 4)"],
    ["PSL(2,101)", "PSL(2, 101)"],
    ["D4 wr D4", "SylowSubgroup(SymmetricGroup(16), 2)"],
    ["D500", "DihedralGroup(1000)"],
    ["C1000", "CyclicGroup(1000)"],
    ["C2^10", "ElementaryAbelianGroup(1024)"],
];

/// Each side makes the group and all its characters, and answers with the sum of their degrees.
fn row([name, in_gap]: Named) -> Row {
    Row {
        name: format!("characters: {name}"),
        forth: format!(": job S\" {name}\" >Named Characters [: 0 Nth ;] Map Sum ;  ' job timed"),
        gap: format!("Timed(function() return Sum(Irr({in_gap}), chi -> chi[1]); end);"),
    }
}

pub fn sets() -> [(String, Vec<Row>); 2] {
    [
        ("Character tables".into(), WELL_KNOWN.map(row).into()),
        ("Character tables, not tuned for".into(), OTHERS.map(row).into()),
    ]
}
