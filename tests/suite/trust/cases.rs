//! Small random problems that lean towards the edges, and the ways to make one smaller.

/// SplitMix64.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ (z >> 31)) % bound as u64) as usize
    }

    pub fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|i| items.swap(i, self.below(i + 1)));
    }
}

/// `(b, a, c, tail)` stands for `b*a = c*a*b + tail`, where the factors of the tail commute.
pub type Rule = (&'static str, &'static str, &'static str, &'static str);

const ALGEBRAS: &[(&str, &[Rule])] = &[
    ("x", &[]),
    ("x y", &[]),
    ("x y z", &[]),
    ("x y z", &[]),
    ("x y z u", &[]),
    ("x y", &[("y", "x", "1", "1")]),
    ("x y z", &[("y", "x", "1", "1")]),
    ("x y z u", &[("z", "x", "1", "1"), ("u", "y", "1", "1")]),
    ("x y z", &[("y", "x", "1", "z^2")]),
    ("x y z", &[("y", "x", "1", "z")]),
    ("x y z", &[("y", "x", "1", "-z"), ("z", "x", "1", "2*x"), ("z", "y", "1", "-2*y")]),
    ("x y z", &[("y", "x", "1", "-z"), ("z", "x", "1", "y"), ("z", "y", "1", "-x")]),
    ("x y z", &[("y", "x", "-1", "z"), ("z", "x", "-1", "y"), ("z", "y", "-1", "x")]),
    ("x y z", &[("y", "x", "1", "y")]),
    ("x y", &[("y", "x", "1", "y^2")]),
    ("x y z", &[("y", "x", "1", "z^3 + 1/3*z")]),
    ("x y z", &[("y", "x", "q", "0"), ("z", "x", "-1", "0"), ("z", "y", "q", "0")]),
    ("x y", &[("y", "x", "q", "1")]),
    ("x y z", &[("y", "x", "q", "z")]),
];

/// Ore algebras over `QQ(q)`.
const ORE_ALGEBRAS: &[(&str, &[Rule])] =
    &[("x y", &[("x", "q", "1", "1")]), ("x y", &[("y", "q", "1", "y")]), ("x y", &[("x", "q", "2", "0")])];

const TINY_PRIMES: &[u64] = &[2, 2, 3, 3, 5, 7];
/// On both sides of 2^8, 2^16, 2^31, 2^32 and 2^63, and the last below 2^64.
const EDGE_PRIMES: &[u64] = &[
    251,
    257,
    32003,
    65521,
    65537,
    2147483647,
    2147483659,
    4294967291,
    4294967311,
    9223372036854775783,
    9223372036854775837,
    18446744073709551557,
];
const EDGE_NUMBERS: &[&str] = &[
    "2147483647",
    "2147483629*2147483587",
    "4294967296",
    "9223372036854775807",
    "-9223372036854775808",
    "18446744073709551615",
    "100000000000000000000000000000000000000003",
];

#[derive(Clone, Debug)]
pub struct Term {
    pub coefficient: String,
    pub exponents: Vec<u32>,
    pub component: usize,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub seed: u64,
    pub coefficients: String,
    pub variables: Vec<String>,
    pub rules: Vec<[String; 4]>,
    /// Singular's names of orders, with their sizes.
    pub blocks: Vec<(&'static str, usize)>,
    pub weights: Option<Vec<i64>>,
    pub module_order: &'static str,
    pub side: &'static str,
    pub rank: usize,
    pub generators: Vec<Vec<Term>>,
}

impl Case {
    /// The problem of a seed. Its order need not respect its relations.
    pub fn new(seed: u64) -> Self {
        let dice = &mut Dice(seed);
        let coefficients = match dice.below(20) {
            0..7 => "QQ".into(),
            7..10 => format!("GF({})", dice.pick(TINY_PRIMES)),
            10..14 => format!("GF({})", dice.pick(EDGE_PRIMES)),
            14..16 => "QQ(q)".into(),
            16 => dice.pick(&["GF(2)(q)", "GF(32003)(q)", "QQ(q,r)", "QQ[q]/(q^2+q+1)", "GF(2)[q]/(q^3+q+1)"]).into(),
            17..19 => "ZZ".into(),
            _ => dice.pick(&["ZZ/4", "ZZ/12", "ZZ/30", "QQ[q]", "GF(3)[q]"]).to_owned(),
        };
        let is_ore = coefficients == "QQ(q)" && dice.one_in(4);
        let (names, rules) = dice.pick(if is_ore { ORE_ALGEBRAS } else { ALGEBRAS });
        let q = if coefficients.contains('q') { "q" } else { dice.pick(&["-1", "2", "5/7"]) };
        let rule = |&(b, a, c, tail): &Rule| [b, a, if c == "q" { q } else { c }, tail].map(String::from);
        let mut variables: Vec<String> = names.split(' ').map(String::from).collect();
        let idle = if dice.one_in(12) { dice.pick(&[5, 13, 29, 62, 127]) } else { 0 };
        variables.extend((0..idle).map(|index| format!("t{index}")));
        dice.shuffle(&mut variables);
        let n = variables.len();
        let kinds: &[_] = if dice.one_in(7) { &["ds", "ds", "Ds", "ls", "dp"] } else { &["dp", "dp", "Dp", "lp"] };
        let cut = if dice.one_in(4) { dice.below(n) } else { 0 };
        let weight = dice.pick(&[1, 1, 1, 1 << 38]);
        let mut case = Self {
            seed,
            rules: rules.iter().map(rule).collect(),
            blocks: [cut, n - cut].into_iter().filter(|&size| size > 0).map(|size| (dice.pick(kinds), size)).collect(),
            weights: dice.one_in(5).then(|| (0..n).map(|_| dice.pick(&[0, 1, 1, 2, 3 * weight])).collect()),
            module_order: dice.pick(&["top", "pot"]),
            side: dice.pick(&["left", "left", "right", "two-sided"]),
            rank: dice.pick(&[1, 1, 1, 1, 2, 3]),
            generators: Vec::new(),
            coefficients,
            variables,
        };
        case.draw_generators(dice);
        case
    }

    fn draw_generators(&mut self, dice: &mut Dice) {
        let n = self.variables.len();
        let used: Vec<usize> = (0..n).filter(|&v| !self.variables[v].starts_with('t') || dice.one_in(n)).collect();
        let (top, is_homogeneous) = (dice.pick(&[2, 3, 3, 4]), dice.one_in(4));
        for _ in 0..dice.pick(&[1, 2, 2, 2, 3, 3, 4]) + self.rank - 1 {
            let (degree, least) = (1 + dice.below(top), usize::from(!dice.one_in(3)));
            let term = |dice: &mut Dice| {
                let mut exponents = vec![0; n];
                let degree = if is_homogeneous { degree } else { least + dice.below(top + 1 - least) };
                (0..degree).for_each(|_| exponents[dice.pick(&used)] += 1);
                Term { coefficient: self.coefficient(dice), exponents, component: dice.below(self.rank) }
            };
            let generator = (0..dice.pick(&[1, 2, 2, 2, 3, 3, 4])).map(|_| term(dice)).collect();
            self.generators.push(generator);
        }
        match dice.below(30) {
            0 | 1 => self.generators.push(Vec::new()),
            2 | 3 => self.generators.push(self.generators[0].clone()),
            4 => self.generators.push(vec![Term { coefficient: "3".into(), exponents: vec![0; n], component: 0 }]),
            5 if dice.one_in(4) => self.generators = vec![Vec::new()],
            _ => {}
        }
        dice.shuffle(&mut self.generators);
        if dice.one_in(5) {
            self.stretch(dice);
        }
    }

    fn coefficient(&self, dice: &mut Dice) -> String {
        let has_fractions = self.coefficients.starts_with("QQ");
        match dice.below(24) {
            0..8 if self.coefficients.contains('q') => dice.pick(&["q", "q + 1", "q - 1", "q^2", "2*q - 3"]).into(),
            8..11 if self.coefficients.contains('r') => dice.pick(&["r", "q - r", "q*r + 1"]).into(),
            0 => dice.pick(EDGE_NUMBERS).into(),
            1 if has_fractions && dice.one_in(3) => format!("1/({})", dice.pick(EDGE_NUMBERS)),
            2 | 3 if has_fractions => format!("{}/{}", 1 + dice.below(9), 2 + dice.below(9)),
            _ => dice.pick(&["1", "1", "1", "-1", "-1", "2", "-2", "3", "4", "-5", "6"]).into(),
        }
    }

    /// Puts a power of each central variable in its place. The work stays the same, and exponents land near powers of
    /// 2.
    fn stretch(&mut self, dice: &mut Dice) {
        for (v, name) in self.variables.iter().enumerate() {
            let bound = 1u32 << dice.pick(&[3, 4, 7, 8, 15, 16, 24, 27]);
            let factor = (bound - 1 + dice.below(3) as u32) / dice.pick(&[1, 1, 2, 3]);
            if !self.rules.iter().flatten().any(|text| text.contains(name)) {
                self.generators.iter_mut().flatten().for_each(|term| term.exponents[v] *= factor);
            }
        }
    }

    pub fn largest_exponent(&self) -> u32 {
        self.generators.iter().flatten().flat_map(|term| &term.exponents).copied().max().unwrap_or(0)
    }

    /// Each generator as its entries, in a notation that the peers read too.
    pub fn entries(&self) -> Vec<Vec<String>> {
        let term = |term: &Term| {
            let powers = self.variables.iter().zip(&term.exponents).filter(|power| *power.1 > 0);
            powers.fold(format!("({})", term.coefficient), |text, (name, e)| format!("{text}*{name}^{e}"))
        };
        let entry = |terms: &[Term], component| {
            let terms: Vec<_> = terms.iter().filter(|term| term.component == component).map(term).collect();
            if terms.is_empty() { "0".into() } else { terms.join(" + ") }
        };
        self.generators.iter().map(|terms| (0..self.rank).map(|component| entry(terms, component)).collect()).collect()
    }

    pub fn toml(&self) -> String {
        let Self { coefficients, variables, module_order, side, weights, .. } = self;
        let relations: Vec<_> =
            self.rules.iter().map(|[b, a, c, tail]| format!("{b}*{a} = {c}*{a}*{b} + {tail}")).collect();
        let order: Vec<_> = self.blocks.iter().map(|(kind, size)| format!("{kind}({size})")).collect();
        let generators =
            if self.rank == 1 { format!("{:?}", self.entries().concat()) } else { format!("{:?}", self.entries()) };
        format!(
            "coefficients = {coefficients:?}\nvariables = {variables:?}\nrelations = {relations:?}\norder = {:?}\n\
             weights = {:?}\nmodule_order = {module_order:?}\nside = {side:?}\ngenerators = {generators}\n",
            order.join(", "),
            weights.as_slice()
        )
    }

    /// The cases that are one step simpler.
    pub fn simpler(&self) -> Vec<Self> {
        let mut all = Vec::new();
        let mut with = |change: &dyn Fn(&mut Self)| {
            let mut case = self.clone();
            change(&mut case);
            all.extend((case.toml() != self.toml() && !case.generators.is_empty()).then_some(case));
        };
        with(&|case| case.rules.clear());
        with(&|case| case.weights = None);
        with(&|case| case.side = "left");
        with(&|case| case.blocks = vec![("dp", case.variables.len())]);
        for (g, terms) in self.generators.iter().enumerate() {
            with(&|case| drop(case.generators.remove(g)));
            for (t, term) in terms.iter().enumerate() {
                with(&|case| drop(case.generators[g].remove(t)));
                with(&|case| case.generators[g][t].coefficient = "1".into());
                for v in (0..term.exponents.len()).filter(|&v| term.exponents[v] > 0) {
                    with(&|case| case.generators[g][t].exponents[v] /= 2);
                }
            }
        }
        all
    }
}
