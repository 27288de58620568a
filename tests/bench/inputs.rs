//! Groups that gw and GAP are both given.

use std::array;

/// Each is a list of images, counting from 0.
pub struct Permutations(Vec<Vec<usize>>);

impl Permutations {
    fn written(&self, separator: &str, each: fn(String) -> String) -> String {
        let points = |images: &Vec<usize>| {
            images.iter().map(|image| (image + 1).to_string()).collect::<Vec<_>>().join(separator)
        };
        self.0.iter().map(points).map(each).collect::<Vec<_>>().join(separator)
    }

    pub fn in_forth(&self) -> String {
        format!("{{ {} }}", self.written(" ", |images| format!("{{ {images} }} >Perm")))
    }

    pub fn in_gap(&self) -> String {
        format!("[{}]", self.written(",", |images| format!("PermList([{images}])")))
    }
}

/// The six face turns, on the 54 stickers. A sticker is its cubie's place, pushed out by one.
pub fn cube() -> Permutations {
    let grid = (0..125).map(|n: i32| [n / 25 - 2, n / 5 % 5 - 2, n % 5 - 2]);
    let stickers: Vec<[i32; 3]> =
        grid.filter(|at| at.iter().filter(|x| x.abs() == 2).count() == 1).collect();
    let turn = |face: usize| {
        let ([axis, u, v], side) = (array::from_fn(|step| (face + step) % 3), [1, -1][face / 3]);
        let image = |&(mut at): &[i32; 3]| {
            if at[axis] * side > 0 {
                (at[u], at[v]) = (-at[v], at[u]);
            }
            stickers.iter().position(|&other| other == at)
        };
        stickers.iter().filter_map(image).collect()
    };
    Permutations((0..6).map(turn).collect())
}

/// M24 on the projective line over GF(23), by Conway's generators. Point 23 is infinity.
pub fn mathieu() -> Permutations {
    let power = |t: usize, exponent: usize| (0..exponent).fold(1, |product, _| product * t % 23);
    let shift = (0..23).map(|t| (t + 1) % 23).chain([23]);
    let flip = [23].into_iter().chain((1..23).map(|t| 23 - power(t, 21))).chain([0]);
    let twist =
        (0..23).map(|t| power(t, 3) * if power(t, 11) == 1 { power(9, 21) } else { 9 } % 23);
    Permutations(vec![shift.collect(), flip.collect(), twist.chain([23]).collect()])
}

/// Permuting the values of one of three digits, and the digits' places.
pub fn wreath() -> Permutations {
    let moves: [fn(usize) -> usize; 4] = [
        |n| n / 10 * 10 + (n + 1) % 10,
        |n| if n % 10 < 2 { n ^ 1 } else { n },
        |n| n % 100 * 10 + n / 100,
        |n| n / 100 * 100 + n % 10 * 10 + n / 10 % 10,
    ];
    Permutations(moves.map(|image| (0..1000).map(image).collect()).into())
}

/// The relators of the symmetric group whose neighbouring transpositions are these letters.
pub fn coxeter(letters: &str) -> String {
    let pairs = letters
        .char_indices()
        .flat_map(|first| letters.char_indices().map(move |second| (first, second)));
    let relator = |((i, x), (j, y)): ((usize, char), (usize, char))| match j.checked_sub(i)? {
        0 => Some(format!("{x}^2")),
        1 => Some(format!("({x}*{y})^3")),
        _ => Some(format!("({x}*{y})^2")),
    };
    pairs.filter_map(relator).collect::<Vec<_>>().join(", ")
}

/// For every 20th group of the library: a line of each generator's action, ended by semicolons.
pub const PRINT_ACTIONS: &str = "7013 20 DO I >Group I Generators \
    [: Ele# For-All-Elements DO I OVER G* . LOOP DROP .\" ; \" ;] Each CR 20 +LOOP";

/// Those groups on shuffled points, with other generators.
pub fn disguised(actions: &[u8]) -> Vec<Permutations> {
    let mut random = fastrand::Rng::with_seed(1);
    let disguise = |line: &str| {
        let numbers =
            |text: &str| text.split_whitespace().flat_map(str::parse).collect::<Vec<usize>>();
        let mut generators: Vec<Vec<usize>> = line.split_terminator("; ").map(numbers).collect();
        for _ in 0..20 {
            let [x, y] = [(); 2].map(|()| random.usize(..generators.len()));
            if x != y {
                generators[x] = generators[x].iter().map(|&point| generators[y][point]).collect();
            }
        }
        let mut names: Vec<usize> = (0..generators[0].len()).collect();
        random.shuffle(&mut names);
        let renamed = |images: &Vec<usize>| {
            let mut renamed = images.clone();
            names.iter().zip(images).for_each(|(&name, &image)| renamed[name] = names[image]);
            renamed
        };
        Permutations(generators.iter().map(renamed).collect())
    };
    String::from_utf8_lossy(actions).lines().map(disguise).collect()
}
