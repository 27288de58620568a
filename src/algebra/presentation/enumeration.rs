//! Todd–Coxeter coset enumeration: the HLT strategy with lookahead.
//!
//! Each live coset in turn has every relator scanned from it, with new cosets defined to fill the
//! gaps. (Felsch's strategy, which draws all deductions before each definition, is not used.) A gap
//! of one letter is a deduction; a scan that ends at two cosets is a coincidence, and they are
//! merged. When room runs out, lookahead scans without defining, and the table is compressed.
//! Every relator closes at each live coset that has had its turn, so the table is complete when
//! the last one has.
//!
//! With a relator hⁿ it is enough to enumerate the cosets of ⟨h⟩, which may be n times fewer. Each
//! row then stands for one element c of its coset, and each entry has a shift s: c·x = hˢ·d. A scan
//! that closes with shifts that sum to s proves hˢ = 1. The complete table is an action on the
//! elements hᵉ·c in which every relator holds, so no two of them are equal.
//!
//! See Holt, Eick and O'Brien, *Handbook of Computational Group Theory*: definitions p. 153,
//! coincidences pp. 156–161, lookahead p. 164, standardising p. 167, as SymPy's `coset_table.py`
//! cites them.

use num_integer::Integer;

use super::Letter;
use crate::algebra::error::{Error, Result};
use crate::foundation::budget::Budget;
use crate::foundation::index::index_of;
use crate::foundation::text::grouped;

/// With many generators this bound on the whole table is met before that on the cosets.
const MAX_ENTRIES: usize = 128_000_000;
/// Row 0 is never used, so that fresh memory reads as undefined.
const UNDEFINED: u32 = 0;
/// The coset that is the subgroup itself.
const SUBGROUP: u32 = 1;
/// The first lookahead comes at so many rows.
const FIRST_LOOKAHEAD: usize = 1 << 18;
/// The next comes once the rows are so many times the cosets that survived.
const GROWTH_BETWEEN_LOOKAHEADS: usize = 3;
/// The enumeration gives up when lookahead leaves less than one row in so many free.
const ROWS_PER_FREE_ROW: usize = 8;

/// Where each letter takes each element, row by row, with the elements in the order of their
/// shortest words. At most `limit` cosets of the trivial subgroup may be alive at once.
pub fn elements(
    generators: usize,
    relators: &[Vec<Letter>],
    limit: usize,
    budget: &Budget,
) -> Result<Vec<u32>> {
    let mut enumeration = ToddCoxeter::<false>::new(generators, relators, limit, budget);
    enumeration.run()?;
    enumeration.standardized()
}

/// The same from the cosets of ⟨h⟩, where `power` is a relator hⁿ; or nothing if those take more
/// room than they are given.
pub fn elements_by_cosets(
    generators: usize,
    relators: &[Vec<Letter>],
    power: &[Letter],
    limit: usize,
    budget: &Budget,
) -> Result<Option<Vec<u32>>> {
    /// However large n is, the cosets have this share of the limit.
    const LEAST_SHARE: usize = 8;
    let mut enumeration = ToddCoxeter::<true>::new(generators, relators, limit, budget);
    let (root, limit) = (&power[..period(power)], enumeration.limit);
    let exponent = power.len() / root.len();
    enumeration.limit /= exponent.min(LEAST_SHARE);
    enumeration.modulus = exponent as i64;
    let root = Relator::new(root, &enumeration.column_of, &enumeration.inverse_column);
    enumeration.scan::<true>(SUBGROUP, &root, 1);
    match enumeration.run() {
        Err(Error::Limit { .. }) => return Ok(None),
        outcome => outcome?,
    }
    let order = enumeration.live.saturating_mul(index_of(enumeration.modulus));
    if order > limit {
        let what = format!("enumerating the {} elements of this group", grouped(order));
        return Err(Error::limit(what, limit, "cosets"));
    }
    enumeration.compress(SUBGROUP);
    enumeration.standardized().map(Some)
}

struct Relator {
    /// Columns of the table.
    forward: Vec<u32>,
    backward: Vec<u32>,
    /// The length of the word that this is a power of.
    period: usize,
}

impl Relator {
    fn new(word: &[Letter], column_of: &[u32], inverse_column: &[u32]) -> Self {
        let forward: Vec<u32> = word.iter().map(|&l| column_of[l as usize]).collect();
        let backward = forward.iter().map(|&c| inverse_column[c as usize]).collect();
        Self { period: period(&forward), forward, backward }
    }
}

/// Without `SHIFTS` the subgroup is trivial, and no shifts are stored.
struct ToddCoxeter<'a, const SHIFTS: bool> {
    budget: &'a Budget,
    /// The column of each letter. A generator of order 2 shares one with its inverse.
    column_of: Vec<u32>,
    inverse_column: Vec<u32>,
    columns: usize,
    relators: std::rc::Rc<[Relator]>,
    table: Vec<u32>,
    shifts: Vec<u32>,
    /// The least n for which hⁿ is known to be 1.
    modulus: i64,
    /// A union–find forest of the cosets that coincide. A live coset is its own representative.
    representative: Vec<u32>,
    /// A dead coset's element is h to this power, times its representative's.
    offsets: Vec<u32>,
    /// A bit for each of the first relators that is known to close at this coset.
    closed: Vec<u32>,
    /// Dead cosets whose entries have yet to move to their representatives.
    coincidence_queue: Vec<u32>,
    live: usize,
    limit: usize,
}

impl<'a, const SHIFTS: bool> ToddCoxeter<'a, SHIFTS> {
    fn new(generators: usize, relators: &[Vec<Letter>], limit: usize, budget: &'a Budget) -> Self {
        let (mut column_of, mut inverse_column) = (Vec::new(), Vec::new());
        for letter in (0..2 * generators as Letter).step_by(2) {
            let column = inverse_column.len() as u32;
            if relators.iter().any(|r| r[..] == [letter; 2] || r[..] == [letter + 1; 2]) {
                column_of.extend([column, column]);
                inverse_column.push(column);
            } else {
                column_of.extend([column, column + 1]);
                inverse_column.extend([column + 1, column]);
            }
        }
        let mut relators: Vec<Relator> = relators
            .iter()
            .map(|word| Relator::new(word, &column_of, &inverse_column))
            .filter(|r| !matches!(r.forward[..], [a, b] if inverse_column[a as usize] == b))
            .collect();
        relators.sort_by_key(|relator| relator.forward.len());
        let columns = inverse_column.len();
        Self {
            budget,
            column_of,
            inverse_column,
            columns,
            relators: relators.into(),
            table: vec![UNDEFINED; 2 * columns],
            shifts: vec![0; 2 * columns],
            modulus: 1,
            representative: vec![UNDEFINED, SUBGROUP],
            offsets: vec![0; 2],
            closed: vec![0; 2],
            coincidence_queue: vec![],
            live: 1,
            limit: limit.min(MAX_ENTRIES / columns.max(1)),
        }
    }

    #[inline]
    fn get(&self, coset: u32, column: u32) -> u32 {
        self.table[coset as usize * self.columns + column as usize]
    }

    #[inline]
    fn set(&mut self, coset: u32, column: u32, image: u32) {
        self.table[coset as usize * self.columns + column as usize] = image;
    }

    #[inline]
    fn shift(&self, coset: u32, column: u32) -> i64 {
        if SHIFTS { self.shifts[coset as usize * self.columns + column as usize].into() } else { 0 }
    }

    #[inline]
    fn reduced(&self, exponent: i64) -> u32 {
        if SHIFTS && exponent != 0 { exponent.rem_euclid(self.modulus) as u32 } else { 0 }
    }

    /// Notes that h to this power is 1.
    #[inline]
    fn relate(&mut self, exponent: i64) {
        if self.reduced(exponent) != 0 {
            self.modulus = self.modulus.gcd(&exponent);
        }
    }

    #[inline]
    fn join(&mut self, from: u32, column: u32, to: u32, shift: i64) {
        let back = self.inverse_column[column as usize];
        self.set(from, column, to);
        self.set(to, back, from);
        if SHIFTS {
            if (from, column) == (to, back) {
                self.relate(2 * shift);
            }
            self.shifts[from as usize * self.columns + column as usize] = self.reduced(shift);
            self.shifts[to as usize * self.columns + back as usize] = self.reduced(-shift);
        }
    }

    #[inline]
    fn is_live(&self, coset: u32) -> bool {
        self.representative[coset as usize] == coset
    }

    fn rows(&self) -> u32 {
        self.representative.len() as u32
    }

    #[inline]
    fn define(&mut self, from: u32, column: u32) {
        let fresh = self.rows();
        self.representative.push(fresh);
        self.closed.push(0);
        self.table.resize(self.table.len() + self.columns, UNDEFINED);
        if SHIFTS {
            self.shifts.resize(self.table.len(), 0);
            self.offsets.push(0);
        }
        self.live += 1;
        self.join(from, column, fresh, 0);
    }

    fn run(&mut self) -> Result<()> {
        let mut coset = SUBGROUP;
        let mut room = self.limit.min(FIRST_LOOKAHEAD);
        while coset < self.rows() {
            if self.rows() as usize > room {
                self.look_ahead(coset)?;
                coset = self.compress(coset);
                if self.live > self.limit - self.limit / ROWS_PER_FREE_ROW {
                    let what = "the group may be infinite: enumerating it";
                    return Err(Error::limit(what, self.limit, "cosets"));
                }
                room = room.max(GROWTH_BETWEEN_LOOKAHEADS * self.live).min(self.limit);
                continue;
            }
            self.scan_relators::<true>(coset)?;
            for column in 0..self.columns as u32 {
                if self.is_live(coset) && self.get(coset, column) == UNDEFINED {
                    self.define(coset, column);
                }
            }
            coset += 1;
        }
        Ok(())
    }

    /// Finds what deductions and coincidences it can without defining cosets.
    fn look_ahead(&mut self, from: u32) -> Result<()> {
        (from..self.rows()).try_for_each(|coset| self.scan_relators::<false>(coset))
    }

    fn scan_relators<const DEFINE: bool>(&mut self, coset: u32) -> Result<()> {
        let relators = self.relators.clone();
        for (index, relator) in relators.iter().enumerate() {
            if !self.is_live(coset) {
                break;
            }
            let bit = 1u32.checked_shl(index as u32).unwrap_or(0);
            if self.closed[coset as usize] & bit == 0 {
                self.budget.poll()?;
                if self.scan::<DEFINE>(coset, relator, 0) {
                    self.mark_closed(coset, relator, bit);
                }
            }
        }
        Ok(())
    }

    /// Traces from both ends a word w with c·w = hˢ·c. Tells whether it now closes at a live coset.
    #[inline]
    fn scan<const DEFINE: bool>(&mut self, coset: u32, relator: &Relator, mut shift: i64) -> bool {
        let (mut head, mut tail) = (coset, coset);
        let (mut from, mut to) = (0, relator.forward.len());
        loop {
            while from < to && self.get(head, relator.forward[from]) != UNDEFINED {
                shift -= self.shift(head, relator.forward[from]);
                head = self.get(head, relator.forward[from]);
                from += 1;
            }
            while from < to && self.get(tail, relator.backward[to - 1]) != UNDEFINED {
                shift += self.shift(tail, relator.backward[to - 1]);
                tail = self.get(tail, relator.backward[to - 1]);
                to -= 1;
            }
            match to - from {
                0 if head == tail => {
                    self.relate(shift);
                    return true;
                }
                0 => {
                    self.process_coincidence(head, tail, shift);
                    return self.is_live(coset);
                }
                1 => {
                    self.join(head, relator.forward[from], tail, shift);
                    return true;
                }
                _ if DEFINE => self.define(head, relator.forward[from]),
                _ => return false,
            }
        }
    }

    /// A power w^k that closes at a coset closes at every coset that w leads to from there.
    #[inline]
    fn mark_closed(&mut self, mut coset: u32, relator: &Relator, bit: u32) {
        self.closed[coset as usize] |= bit;
        for root in relator.forward.chunks(relator.period).skip(1) {
            coset = root.iter().fold(coset, |at, &column| self.get(at, column));
            self.closed[coset as usize] |= bit;
        }
    }

    /// The live coset d, and the s, for which c = hˢ·d.
    fn find(&mut self, mut coset: u32) -> (u32, i64) {
        let mut shift = 0;
        while !self.is_live(coset) {
            let parent = self.representative[coset as usize];
            if SHIFTS {
                let [own, next] = [coset, parent].map(|at| i64::from(self.offsets[at as usize]));
                self.offsets[coset as usize] = self.reduced(own + next);
                shift += own;
            }
            self.representative[coset as usize] = self.representative[parent as usize];
            coset = parent;
        }
        (coset, shift)
    }

    /// Notes that a = hˢ·b.
    fn merge(&mut self, a: u32, b: u32, shift: i64) {
        let ((a, of_a), (b, of_b)) = (self.find(a), self.find(b));
        let shift = shift + of_b - of_a;
        if a == b {
            self.relate(shift);
        } else {
            let (survivor, dead) = (a.min(b), a.max(b));
            if SHIFTS {
                self.offsets[dead as usize] = self.reduced(if dead == a { shift } else { -shift });
            }
            self.representative[dead as usize] = survivor;
            self.closed[survivor as usize] |= self.closed[dead as usize];
            self.coincidence_queue.push(dead);
            self.live -= 1;
        }
    }

    /// Makes two cosets one, with all that follows from it.
    fn process_coincidence(&mut self, a: u32, b: u32, shift: i64) {
        self.merge(a, b, shift);
        let mut next = 0;
        while let Some(&dead) = self.coincidence_queue.get(next) {
            next += 1;
            for column in 0..self.columns as u32 {
                let image = self.get(dead, column);
                if image == UNDEFINED {
                    continue;
                }
                let back = self.inverse_column[column as usize];
                self.set(image, back, UNDEFINED);
                let ((from, of_from), (to, of_to)) = (self.find(dead), self.find(image));
                let shift = self.shift(dead, column) + of_to - of_from;
                match (self.get(from, column), self.get(to, back)) {
                    (UNDEFINED, UNDEFINED) => self.join(from, column, to, shift),
                    (UNDEFINED, other) => self.merge(from, other, shift + self.shift(to, back)),
                    (other, _) => self.merge(to, other, self.shift(from, column) - shift),
                }
            }
        }
        self.coincidence_queue.clear();
    }

    /// Drops the dead rows. Returns the new number of the first live coset from `current` on.
    fn compress(&mut self, current: u32) -> u32 {
        let survivors: Vec<u32> = (0..self.rows()).filter(|&coset| self.is_live(coset)).collect();
        let mut renamed = vec![UNDEFINED; self.rows() as usize];
        for (new, &old) in survivors.iter().enumerate() {
            renamed[old as usize] = new as u32;
        }
        for (new, &old) in survivors.iter().enumerate() {
            self.closed[new] = self.closed[old as usize];
            for column in 0..self.columns as u32 {
                self.set(new as u32, column, renamed[self.get(old, column) as usize]);
            }
            if SHIFTS {
                let row = old as usize * self.columns;
                self.shifts.copy_within(row..row + self.columns, new * self.columns);
            }
        }
        self.table.truncate(survivors.len() * self.columns);
        self.shifts.truncate(self.table.len());
        self.offsets = vec![0; if SHIFTS { survivors.len() } else { 0 }];
        self.closed.truncate(survivors.len());
        self.representative = (0..survivors.len() as u32).collect();
        survivors.partition_point(|&old| old < current) as u32
    }

    /// The table of the elements hᵉ·c, numbered from 0, breadth first.
    fn standardized(&self) -> Result<Vec<u32>> {
        let modulus = self.modulus as usize;
        let mut number = vec![u32::MAX; self.rows() as usize * modulus];
        number[SUBGROUP as usize * modulus] = 0;
        let mut queue = vec![(SUBGROUP, 0)];
        let mut images = Vec::with_capacity(self.live * modulus * self.column_of.len());
        let mut next = 0;
        while let Some(&(coset, exponent)) = queue.get(next) {
            self.budget.poll()?;
            next += 1;
            for &column in &self.column_of {
                let image = self.get(coset, column);
                let exponent = self.reduced(i64::from(exponent) + self.shift(coset, column));
                let number = &mut number[image as usize * modulus + exponent as usize];
                if *number == u32::MAX {
                    *number = queue.len() as u32;
                    queue.push((image, exponent));
                }
                images.push(*number);
            }
        }
        Ok(images)
    }
}

/// The length of the shortest word that this is a power of.
pub fn period(word: &[u32]) -> usize {
    let repeats = |&length: &usize| {
        word.len().is_multiple_of(length) && word[length..] == word[..word.len() - length]
    };
    (1..word.len()).find(repeats).unwrap_or(word.len())
}
