//! Tables against GAP's, and against the definition.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::field::Field;
use super::orthogonality::{check, residues};
use super::values::{Row, Values};
use crate::algebra::context::{Conventions, Cx, Direction};
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::element::permutation::Permutation;
use crate::algebra::error::Error;
use crate::algebra::group::core::Group;
use crate::algebra::library::catalogue::{identifier, numbers_of_order};
use crate::algebra::notation::group_name::GroupName;
use crate::algebra::numbers::power_mod;
use crate::algebra::random::Random;

const DIGESTS: &str = include_str!("../../../tests/data/characters.tsv");

fn recorded() -> impl Iterator<Item = (&'static str, Vec<u64>)> {
    let lines = DIGESTS.lines().skip(2).map(|line| line.split_once('\t').unwrap());
    lines.map(|(name, digests)| (name, digests.split(' ').map(|x| x.parse().unwrap()).collect()))
}

/// By a textbook's name, or by one that has its generators on record.
fn named(name: &str, cx: Cx) -> Group {
    let mut lines = include_str!("../../../tests/data/large_groups.tsv").lines();
    let Some(line) = lines.find(|line| line.split('\t').next() == Some(name)) else {
        return GroupName::parse(name).unwrap().group(cx).unwrap();
    };
    let generators = line.split('\t').nth(2).unwrap().split(' ');
    let generators = generators.map(|x| x.parse::<Permutation>().unwrap().into());
    Group::generated_by(generators.collect(), cx).unwrap()
}

fn in_both_directions(test: impl Fn(Cx)) {
    for direction in [Direction::LeftToRight, Direction::RightToLeft] {
        test(&mut Conventions { direction, ..Conventions::default() });
    }
}

fn characters(group: &Group, cx: Cx) -> Vec<Vec<Cyclotomic>> {
    let table = group.character_table(cx).unwrap();
    (0..table.len()).map(|index| Vec::from_iter(table.character(index).cloned())).collect()
}

/// A prime field with the group's roots of unity, and the residues of some class functions in it.
fn reduced(group: &Group, rows: &[Vec<Cyclotomic>], cx: Cx) -> (Field, Vec<Vec<u64>>) {
    let field = Field::above(1 << 24, group.exponent(cx).unwrap().to_u64().unwrap()).unwrap();
    let row = |row: &Vec<Cyclotomic>| {
        Vec::from_iter(residues(row.iter(), field, cx.budget()).unwrap().iter().map(|x| x[0]))
    };
    (field, rows.iter().map(row).collect())
}

/// As tests/oracle/characters.g has it.
fn digest(group: &Group, rows: &[Vec<Cyclotomic>], cx: Cx) -> u64 {
    const MODULUS: u64 = 16_777_213;
    let scattered = |x: u64| power_mod(x + 12_345, 5, MODULUS);
    let mut matrix = reduced(group, rows, cx).1;
    matrix.iter_mut().flatten().for_each(|x| *x = scattered(*x));
    let (mut columns, mut colours) = (Vec::new(), Vec::new());
    for class in group.conjugacy_classes(cx).unwrap() {
        let order = class.representative.order(cx).unwrap().to_u64().unwrap();
        columns.push(scattered(scattered(class.size.to_u64().unwrap()) + order));
    }
    for _ in 0..3 {
        let colour = |row: &Vec<u64>| scattered(row.iter().zip(&columns).map(|(x, c)| x * c).sum());
        colours = matrix.iter().map(colour).collect();
        for (at, column) in columns.iter_mut().enumerate() {
            let sum: u64 = matrix.iter().zip(&colours).map(|(row, colour)| row[at] * colour).sum();
            *column = scattered(sum + *column);
        }
    }
    colours.iter().chain(&columns).sum::<u64>() % MODULUS
}

/// Compares the groups whose numbers are multiples of a step, and tells how many they are.
fn compare_library(step: usize) -> usize {
    let (cx, mut compared): (Cx, _) = (&mut Conventions::default(), 0);
    for (order, digests) in recorded().take(255) {
        let numbers = numbers_of_order(order.parse().unwrap()).unwrap();
        assert_eq!(numbers.len(), digests.len());
        for number in numbers.filter(|number| number % step == 0) {
            let group = Group::library(number as i64, cx).unwrap();
            let (_, index) = identifier(number).unwrap();
            let found = digest(&group, &characters(&group, cx), cx);
            assert_eq!(found, digests[index - 1], "SmallGroup({order},{index})");
            compared += 1;
        }
    }
    compared
}

#[test]
fn a_sample_of_the_library_has_gaps_tables() {
    assert_eq!(compare_library(13), 7_012 / 13);
}

#[test]
#[ignore = "takes some seconds"]
fn the_whole_library_has_gaps_tables() {
    assert_eq!(compare_library(1), 7_012);
}

#[test]
fn large_groups_have_gaps_tables() {
    in_both_directions(|cx| {
        for (name, digests) in recorded().skip(255) {
            let group = named(name, cx);
            assert_eq!([digest(&group, &characters(&group, cx), cx)], digests[..], "{name}");
        }
    });
}

#[test]
fn the_digest_heeds_values_and_not_the_order_of_rows() {
    let cx: Cx = &mut Conventions::default();
    let group = named("PSL(2,7)", cx);
    let mut rows = characters(&group, cx);
    let own = digest(&group, &rows, cx);
    rows.reverse();
    assert_eq!(digest(&group, &rows, cx), own);
    for (row, column) in (0..6).flat_map(|row| (0..6).map(move |column| (row, column))) {
        let (mut changed, value) = (rows.clone(), &rows[row][column]);
        for other in [value.conjugate(), value.negative(), Cyclotomic::root(1, 7).unwrap()] {
            changed[row][column] = other;
            assert_eq!(digest(&group, &changed, cx) == own, changed == rows);
        }
    }
}

#[test]
fn the_check_refuses_a_table_with_any_one_value_changed() {
    let cx: Cx = &mut Conventions::default();
    for name in ["S4", "A5", "C6", "SL(2,3)"] {
        let group = named(name, cx);
        let (table, mut values) = (characters(&group, cx), Values::default());
        let places = |row: Vec<Cyclotomic>| row.into_iter().map(|x| values.number(x)).collect();
        let rows: Vec<Row> = table.into_iter().map(places).collect();
        let classes = group.conjugacy_classes(cx).unwrap();
        let sizes: Vec<&BigUint> = classes.iter().map(|class| &class.size).collect();
        for entry in 0..rows.len() * rows.len() {
            for place in 0..values.numbers.len() as u32 {
                let mut changed = rows.clone();
                changed[entry / rows.len()][entry % rows.len()] = place;
                assert_eq!(check(&changed, &values, &sizes, cx.budget()).is_ok(), changed == rows);
            }
        }
    }
}

/// Groups of each kind of element, below and above the order at which the methods change.
fn assorted(cx: Cx) -> Vec<Group> {
    let names = "C1 Q8 U(40) Z4xZ6 A4 A6 A8 S7 Dic5 SL(2,5) GL(2,9) PSL(2,23) M11 S3xA5 S5xA5xC3";
    let mut groups = Vec::from_iter(names.split(' ').map(|name| named(name, cx)));
    for name in ["GL(2,5)", "SL(2,23)"] {
        let group = named(name, cx);
        groups.push(group.quotient(&group.center(cx).unwrap(), cx).unwrap());
    }
    groups.push(named("S6xS4", cx).derived_subgroup(cx).unwrap());
    groups.push(named("S7xS3", cx).derived_subgroup(cx).unwrap());
    groups.push(named("C3^3", cx).automorphisms(cx).unwrap());
    groups.push(Group::presented("a, b | a^101, b^50, b^-1*a*b = a^4", cx).unwrap());
    groups
}

/// χ(1) times the mean of χ(xy), over the conjugates x of g, is χ(g)χ(y). With orthogonality that
/// defines the irreducibles, and so it ties each column to its own class.
#[test]
fn characters_multiply_as_class_sums_do() {
    in_both_directions(|cx| {
        let mut random = Random::new(1);
        for group in assorted(cx) {
            let (field, rows) = reduced(&group, &characters(&group, cx), cx);
            let classes = group.classes(cx).unwrap();
            for _ in 0..8 {
                let [all, one] = [(); 2].map(|()| random.index(classes.len()));
                let y = &classes[one][random.index(classes[one].len())];
                assert_eq!(group.class_of(y, cx).unwrap(), one);
                let mut counts = vec![0; classes.len()];
                for x in &classes[all] {
                    counts[group.class_of(&x.times(y, cx).unwrap(), cx).unwrap()] += 1;
                }
                for row in &rows {
                    let sum = field.dot(row.iter().copied().zip(counts.iter().copied()));
                    let product = field.times(row[all], row[one]);
                    let size = classes[all].len() as u64;
                    assert_eq!(field.times(sum, row[0]), field.times(product, size));
                }
            }
        }
    });
}

#[test]
fn formulas_and_dixons_method_give_the_same_rows_in_the_same_order() {
    let cx: Cx = &mut Conventions::default();
    for name in ["S3", "A4", "A5", "S6", "A7", "S8", "A9", "A4xD5", "C5xSL(2,3)"] {
        let (group, mut values) = (named(name, cx), Values::default());
        let rows = group.characters_by_dixon(&mut values, cx).unwrap();
        let table = super::CharacterTable::new(rows, values, cx.budget()).unwrap();
        let rows = (0..table.len()).map(|index| Vec::from_iter(table.character(index).cloned()));
        assert_eq!(Vec::from_iter(rows), characters(&group, cx), "{name}");
    }
}

#[test]
fn rows_come_as_in_a_textbook() {
    let cx: Cx = &mut Conventions::default();
    for (k, row) in (0..).zip(characters(&named("Z12", cx), cx)) {
        assert_eq!(row, Vec::from_iter((0..12).map(|j| Cyclotomic::root(j * k, 12).unwrap())));
    }
    // The classes are those of 1, (3 4), (2 3 4), (1 2)(3 4) and (1 2 3 4).
    let rows = [[1, 1, 1, 1, 1], [1, -1, 1, 1, -1], [2, 0, -1, 2, 0], [3, 1, 0, -1, -1]];
    assert_eq!(characters(&named("S4", cx), cx)[..4], rows.map(|x| x.map(Cyclotomic::integer)));
}

#[test]
fn a_subgroups_classes_fuse_to_those_of_conjugate_elements() {
    in_both_directions(|cx| {
        for (name, prime) in [("M24", 23), ("M12", 2), ("A13", 13), ("S4", 2), ("M11xA5", 11)] {
            let group = named(name, cx);
            let subgroup = group.sylow(prime, cx).unwrap();
            let fusion = group.class_fusion(&subgroup, cx).unwrap();
            for (class, place) in subgroup.conjugacy_classes(cx).unwrap().iter().zip(fusion) {
                let whole = &group.conjugacy_classes(cx).unwrap()[place].representative;
                assert!(group.conjugator(&class.representative, whole, cx).unwrap().is_some());
            }
        }
        assert!(named("A5", cx).class_fusion(&named("S4", cx), cx).is_err());
    });
}

#[test]
fn too_many_classes_are_refused_and_long_work_is_stopped() {
    let cx: Cx = &mut Conventions::default();
    for name in ["Z1000000007", "C2^12", "S27"] {
        assert!(matches!(named(name, cx).character_table(cx), Err(Error::Limit { .. })), "{name}");
    }
    let group = named("M22", cx);
    group.conjugacy_classes(cx).unwrap();
    cx.budget().alarm().store(true, std::sync::atomic::Ordering::Relaxed);
    assert!(matches!(group.character_table(cx), Err(Error::Stopped)));
    cx.budget().clear_alarm();
    assert_eq!(group.character_table(cx).unwrap().degrees()[..3], [1, 21, 45]);
}
