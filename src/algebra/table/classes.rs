//! Conjugacy classes.

use super::cayley::Table;

/// The orbits of the numbers below `order` under some maps, each sorted, by their least members.
pub fn orbits_under(order: usize, maps: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let (mut orbits, mut seen) = (Vec::new(), vec![false; order]);
    for start in 0..order {
        if std::mem::replace(&mut seen[start], true) {
            continue;
        }
        let (mut orbit, mut next) = (vec![start as u32], 0);
        while let Some(&member) = orbit.get(next) {
            let images = maps.iter().map(|map| map[member as usize]);
            orbit.extend(
                images.filter(|&image| !std::mem::replace(&mut seen[image as usize], true)),
            );
            next += 1;
        }
        orbit.sort_unstable();
        orbits.push(orbit);
    }
    orbits
}

impl Table {
    /// What conjugation by each of these elements does, unless that is nothing.
    pub fn conjugations(&self, by: &[u32]) -> Vec<Vec<u32>> {
        let moves = |&&by: &&u32| self.generators().iter().any(|&x| self.conjugate(x, by) != x);
        by.iter()
            .filter(moves)
            .map(|&by| self.elements().map(|x| self.conjugate(x, by)).collect())
            .collect()
    }

    pub fn classes(&self) -> Vec<Vec<u32>> {
        orbits_under(self.order(), &self.conjugations(self.generators()))
    }
}
