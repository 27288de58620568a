//! Claims about the library's groups, as a student writes them in each language.

use std::io;

use crate::workloads::{Workload, algebra, path};

const ALL_PAIRS: &str = "Size(SetX(AsList(G), AsList(G), Comm)) = Size(DerivedSubgroup(G))";

/// A name, a word of `conjectures.gw`, and the same claim in GAP.
const COUNTEREXAMPLES: [[&str; 3]; 3] = [
    ["commutators, by places", "By-Places?", ALL_PAIRS],
    ["commutators, by objects", "By-Objects?", ALL_PAIRS],
    [
        "commutators, by searching",
        "By-Searching?",
        "ForAll(DerivedSubgroup(G), z -> ForAny(AsList(G), x -> ForAny(AsList(G), y -> Comm(y, x) = z)))",
    ],
];

const EXAMPLES: [[&str; 3]; 2] = [
    [
        "the Fitting subgroup holds its centraliser, to order 127",
        "Fitting-Holds-Its-Centralizer?",
        "IsSubgroup(FittingSubgroup(G), Centralizer(G, FittingSubgroup(G)))",
    ],
    [
        "a Sylow subgroup is normal, to order 127",
        "Has-Normal-Sylow?",
        "Size(G) = 1 or ForAny(Set(Factors(Size(G))), p -> Index(G, Normalizer(G, SylowSubgroup(G, p))) = 1)",
    ],
];

pub fn all() -> io::Result<Vec<Workload>> {
    let workload = |name: &str, forth: String, in_gap: String| {
        let forth = format!("INCLUDE \"{}\" {forth}", path("conjectures.gw"));
        algebra(&format!("Conjecture: {name}"), &forth, &in_gap)
    };
    let least_order = |[name, word, claim]: [&str; 3]| {
        let in_gap = format!(
            "First([1 .. 255], n -> not ForAll([1 .. NrSmallGroups(n)], \
             k -> CallFuncList(G -> {claim}, [SmallGroup(n, k)])))"
        );
        workload(name, format!("' {word} 255 Counterexample Size"), in_gap)
    };
    let count = |[name, word, claim]: [&str; 3]| {
        let forth = format!("' {word} 127 Examples Length");
        workload(name, forth, format!("Number(UpTo(127), G -> {claim})"))
    };
    COUNTEREXAMPLES.map(least_order).into_iter().chain(EXAMPLES.map(count)).collect()
}
