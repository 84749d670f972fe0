//! Properties of what is read off bases, in commutative and non-commutative algebras.

use super::seeded;
use involute::*;
use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::strategy::Strategy;

/// Algebras in three variables.
const ALGEBRAS: &[&str] = &[
    "variables = 'x, y, z'",
    "variables = 'x, y, z'\ncoefficients = 'GF(32003)'\norder = 'deglex'",
    "algebra = 'so3'\ncoefficients = 'GF(32003)'",
    "algebra = 'heisenberg'",
    "variables = 'x, s, D'\nrelations = 'D*x = x*D + 1'\ncoefficients = 'GF(101)'",
    "variables = 'x, y, z'\nrelations = 'y*x = 2*x*y, z*y = 3*y*z'\ncoefficients = 'GF(101)'",
];

/// Terms as a coefficient, the variables of a product (3 stands for none) and a component.
type Recipe = Vec<(i64, [usize; 2], usize)>;

fn recipes(most: usize) -> impl Strategy<Value = Vec<Recipe>> {
    let term = (-3..=3i64, [0..3usize, 0..4usize], 0..2usize);
    prop::collection::vec(prop::collection::vec(term, 1..=3), 1..=most)
}

fn algebra(text: &str) -> Algebra {
    Problem::from_toml(text).unwrap().algebra
}

fn elements(algebra: &Algebra, rank: usize, recipes: &[Recipe]) -> Vec<Polynomial> {
    let term = |&(c, factors, component): &(i64, [usize; 2], usize)| {
        let monomial = factors.iter().filter(|&&x| x < 3).fold(Monomial::one(3), |u, &x| u.times_variable(x));
        Term::new(algebra.domain().integer(c), monomial.in_component(component % rank))
    };
    recipes.iter().map(|recipe| algebra.polynomial(recipe.iter().map(term).collect()).unwrap()).collect()
}

fn homogeneous(mut recipes: Vec<Recipe>) -> Vec<Recipe> {
    recipes.iter_mut().flatten().for_each(|term| term.1[1] %= 3);
    recipes
}

fn side() -> impl Strategy<Value = Side> {
    prop::sample::select(&[Side::Left, Side::Right][..])
}

/// The combination of `images` with these cofactors.
fn combine(algebra: &Algebra, side: Side, cofactors: &[Polynomial], images: &[Polynomial]) -> Polynomial {
    cofactors.iter().zip(images).fold(Polynomial::zero(), |sum, (c, g)| {
        let (c, g) = (&algebra.adopt(c), &algebra.adopt(g));
        algebra.add(&sum, &if side == Side::Right { algebra.multiply(g, c) } else { algebra.multiply(c, g) }.unwrap())
    })
}

fn reduced(algebra: &Algebra, side: Side, rank: usize, generators: &[Polynomial]) -> Vec<Polynomial> {
    Ideal::new(algebra, side, rank, generators.to_vec()).groebner(&Options::default()).unwrap().elements().to_vec()
}

/// Checks that the image of each map is the kernel of the one before, which a separate completion computes.
fn assert_exact(resolution: &Resolution, side: Side) {
    let Resolution { algebra, ranks, maps, .. } = resolution;
    let top = algebra.with_order(algebra.order().clone().with_module_order(ModuleOrder::Top)).unwrap();
    for (step, map) in maps.iter().enumerate() {
        let next = maps.get(step + 1).cloned().unwrap_or_default();
        for image in &next {
            assert!(combine(algebra, side, &image.components(map.len()), map).is_zero());
        }
        let kernel = Ideal::new(algebra, side, ranks[step], map.clone()).syzygies(&Options::default()).unwrap();
        assert_eq!(kernel.basis, reduced(&top, side, map.len(), &next), "step {step}");
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn every_division_gives_the_same_basis_and_hilbert_function(
        text in prop::sample::select(ALGEBRAS),
        recipes in recipes(3),
        rank in 1..=2usize,
    ) {
        let algebra = algebra(text);
        let ideal = Ideal::submodule(&algebra, rank, elements(&algebra, rank, &recipes));
        let expected = ideal.groebner(&Options::default()).unwrap();
        let series = ideal.invariants(&Options::default()).unwrap().series;
        for name in DIVISION_NAMES {
            let mut options = Options::default().with_engine(Engine::Generic);
            options.division = division_named(name).unwrap();
            prop_assert_eq!(ideal.groebner(&options).unwrap().elements().to_vec(), expected.elements(), "{}", name);
            let basis = match ideal.basis(&options) {
                Err(error) if *name == "pommaret" && error.kind() == ErrorKind::NoAnswer => continue,
                basis => basis.unwrap(),
            };
            // Apel's Theorem 7.1: count the monomials of each degree cone by cone.
            let count = |start: u64, k: usize, degree: u64| match degree.checked_sub(start) {
                Some(rest) => (1..=k as u64).fold(1, |c, i| c * (rest + i) / i),
                None => 0,
            };
            for degree in 0..8 {
                let inside: u64 =
                    basis.cones().iter().map(|c| count(c.vertex.degree(), c.multiplicative.len(), degree)).sum();
                prop_assert_eq!(
                    series.affine_value(degree),
                    (rank as u64 * count(0, 3, degree) - inside).into(),
                    "{}",
                    name
                );
            }
        }
    }

    #[test]
    fn resolutions_are_exact(
        text in prop::sample::select(ALGEBRAS),
        recipes in recipes(3),
        rank in 1..=2usize,
        side in side(),
    ) {
        let algebra = algebra(text);
        let generators = elements(&algebra, rank, &recipes);
        let resolution = Ideal::new(&algebra, side, rank, generators.clone()).resolve(&Options::default()).unwrap();
        assert_exact(&resolution, side);
        prop_assert!(resolution.maps.len() <= 3);
        if resolution.generators.len() == rank {
            let first = resolution.maps.first().cloned().unwrap_or_default();
            prop_assert_eq!(reduced(&algebra, side, rank, &first), reduced(&algebra, side, rank, &generators));
        }
    }

    #[test]
    fn the_pommaret_basis_predicts_the_minimal_resolution(recipes in recipes(5), rank in 1..=2usize) {
        let (algebra, options) = (algebra(ALGEBRAS[0]), Options::default());
        let ideal = Ideal::submodule(&algebra, rank, elements(&algebra, rank, &homogeneous(recipes)));
        let (resolution, analysis) = (ideal.resolve(&options).unwrap(), ideal.pommaret(&options).unwrap());
        assert_exact(&resolution, Side::Left);
        prop_assert!(resolution.maps.iter().flatten().flat_map(Polynomial::terms).all(|term| !term.monomial.is_one()));
        let betti = resolution.betti.unwrap().counts;
        let regularity =
            betti.keys().filter(|key| key.0 > 0).map(|&(step, degree)| degree as u64 + 1 - step as u64).max();
        prop_assert_eq!(
            (analysis.projective_dimension, analysis.regularity),
            (Some(resolution.maps.len()), regularity)
        );

        let series = ideal.invariants(&options).unwrap().series;
        let monomials = |degree: i64| if degree < 0 { 0 } else { (degree + 1) * (degree + 2) / 2 };
        for degree in 0..8 {
            let terms = betti
                .iter()
                .map(|(&(step, shift), &count)| (-1i64).pow(step as u32) * count as i64 * monomials(degree - shift));
            prop_assert_eq!(series.graded_value(degree as u64), BigInt::from(terms.sum::<i64>()));
        }

        // The quotient is finite over the normalisation exactly if nothing of positive dimension is left modulo it.
        prop_assert_eq!(Some(analysis.noether_normalisation.len()), series.dimension());
        let unit = |c| algebra.polynomial(vec![Term::new(Scalar::ONE, Monomial::one(3).in_component(c))]).unwrap();
        let forms = analysis.noether_normalisation.iter();
        let cut = forms.flat_map(|form| (0..rank).map(|c| algebra.multiply(form, &unit(c)).unwrap()));
        let fibre = Ideal::submodule(&algebra, rank, cut.chain(ideal.generators().to_vec()));
        prop_assert_eq!(fibre.invariants(&options).unwrap().series.dimension(), Some(0));
    }

    #[test]
    fn cofactors_multiply_back(
        text in prop::sample::select(ALGEBRAS),
        recipes in recipes(3),
        rank in 1..=2usize,
        side in side(),
    ) {
        let (algebra, options) = (algebra(text), Options::default());
        let ideal = Ideal::new(&algebra, side, rank, elements(&algebra, rank, &recipes));
        let basis = ideal.basis(&options).unwrap();
        for (row, element) in
            ideal.transformation(basis.elements(), &options).unwrap().rows.iter().zip(basis.elements())
        {
            prop_assert_eq!(&combine(&algebra, side, row, ideal.generators()), element);
        }
    }

    #[test]
    fn sum_and_intersection_balance(
        text in prop::sample::select(vec![ALGEBRAS[0], ALGEBRAS[5]]),
        a in recipes(2),
        b in recipes(2),
        side in prop::sample::select(&[Side::Left, Side::Right, Side::TwoSided][..]),
    ) {
        let (algebra, options) = (algebra(text), Options::default());
        let ideal = |generators: Vec<Polynomial>| Ideal::new(&algebra, side, 1, generators);
        let [a, b] = [a, b].map(|recipes| ideal(elements(&algebra, 1, &homogeneous(recipes))));
        let both = ideal(a.intersect(&b, &options).unwrap().basis);
        for operand in [&a, &b] {
            let basis = operand.groebner(&options).unwrap();
            prop_assert!(both.generators().iter().all(|p| basis.contains(p, &options.control).unwrap()));
        }
        let size = |ideal: &Ideal<AnySide>| ideal.invariants(&options).unwrap().series.affine_value(12);
        prop_assert_eq!(size(&both) + size(&ideal([a.generators(), b.generators()].concat())), size(&a) + size(&b));
    }

    #[test]
    fn elimination_agrees_with_lex(
        text in prop::sample::select(vec![ALGEBRAS[0], ALGEBRAS[3], ALGEBRAS[4], ALGEBRAS[5]]),
        recipes in recipes(3),
        side in side(),
    ) {
        let algebra = algebra(text);
        let generators = elements(&algebra, 1, &recipes);
        let found = Ideal::new(&algebra, side, 1, generators.clone()).eliminate(&[0], &Options::default()).unwrap();
        let lex = algebra.with_order(Order::new(OrderKind::Lex, 3)).unwrap();
        let free =
            reduced(&lex, side, 1, &generators).into_iter().filter(|p| p.terms()[0].monomial.exponents()[0] == 0);
        let expected: Vec<Polynomial> = free.map(|p| found.algebra.parse(&lex.format(&p)).unwrap()).collect();
        prop_assert_eq!(reduced(&found.algebra, side, 1, &expected), found.basis);
    }
}

fn ideal(text: &str) -> Ideal<AnySide> {
    Problem::from_toml(text).unwrap().ideal()
}

fn texts(algebra: &Algebra, elements: &[Polynomial]) -> Vec<String> {
    elements.iter().map(|p| algebra.format(p)).collect()
}

#[test]
fn a_huge_janet_basis_does_not_stop_invariants_or_the_koszul_complex() {
    let powers = ideal("variables = 'a,b,c,d,e,f'\ngenerators = 'a^50, b^50, c^50, d^50, e^50, f^50'");
    let options = Options::default();
    assert_eq!(powers.invariants(&options).unwrap().series.degree(), 50u64.pow(6).into());
    let resolution = powers.resolve(&options).unwrap();
    assert_eq!(resolution.ranks, [1, 6, 15, 20, 15, 6, 1]);
    assert_exact(&resolution, Side::Left);
}

#[test]
fn the_trivial_module_of_a_lie_algebra_has_the_chevalley_eilenberg_ranks() {
    let sl2 = algebra("algebra = 'sl2'");
    let augmentation = Ideal::left(&sl2, sl2.names().iter().map(|name| sl2.parse(name).unwrap()));
    let resolution = augmentation.resolve(&Options::default()).unwrap();
    assert_eq!(resolution.ranks, [1, 3, 3, 1]);
    assert_exact(&resolution, Side::Left);
}

#[test]
fn ore_algebras_have_exact_resolutions() {
    let text = "coefficients = 'QQ(x,n)'\nvariables = 'D, S'\nrelations = 'D*x = x*D + 1, S*n = (n+1)*S'";
    let bessel = ideal(&format!("{text}\ngenerators = 'x*D + x*S - n, x*S^2 - 2*(n+1)*S + x'"));
    let resolution = bessel.resolve(&Options::default()).unwrap();
    assert_eq!(resolution.ranks, [1, 2, 1]);
    assert_exact(&resolution, Side::Left);
}

#[test]
fn gradings_are_found() {
    let betti = |text| ideal(text).resolve(&Options::default()).unwrap().betti;
    let curve = betti("variables = 'x,y,z'\ngenerators = 'x*z - y^2, x^3 - y*z, x^2*y - z^2'").unwrap();
    assert_eq!(curve.weights, [3, 4, 5]);
    assert_eq!(Vec::from_iter(curve.counts.into_keys()), [(0, 0), (1, 8), (1, 9), (1, 10), (2, 13), (2, 14)]);
    assert_eq!(betti("variables = 'x,y'\ngenerators = 'x^2 - x, y'"), None);
    assert!(betti("variables = 'x,y'\ngenerators = '1'").unwrap().counts.is_empty());

    let shifted = ideal("variables = 'x,y,z'\ngenerators = [['y*z', 'z'], ['z^3', 'x*y'], ['0', 'y^2*z']]");
    let (resolution, analysis) =
        (shifted.resolve(&Options::default()).unwrap(), shifted.pommaret(&Options::default()).unwrap());
    let slants = resolution
        .betti
        .unwrap()
        .counts
        .into_keys()
        .filter(|key| key.0 > 0)
        .map(|(step, degree)| degree as u64 + 1 - step as u64);
    assert_eq!((analysis.regularity, analysis.projective_dimension), (slants.max(), Some(resolution.maps.len())));
}

#[test]
fn the_hilbert_function_does_not_depend_on_the_order() {
    let invariants = |order: &str, generators: &str| {
        let text = format!("variables = 'x,y'\norder = '{order}'\ngenerators = '{generators}'");
        ideal(&text).invariants(&Options::default()).unwrap()
    };
    // Under lex the leading monomial is x, which would give the degree 1.
    assert_eq!(invariants("lex", "x - y^3").series.degree(), 3.into());
    // Under neglex it is x^3, but the cusp has multiplicity 2.
    let cusp = invariants("neglex", "y^2 - x^3");
    assert_eq!((cusp.series.degree(), cusp.filtration), (2.into(), Filtration::Local));
    assert_eq!(invariants("lex(1), neglex(1)", "x - y^3").filtration, Filtration::StandardMonomials);
    let over_integers =
        ideal("coefficients = 'ZZ'\nvariables = 'x'\ngenerators = '2*x'").invariants(&Options::default());
    assert!(over_integers.unwrap_err().to_string().contains("needs a field"));
}

#[test]
fn a_field_can_be_too_small_for_regular_coordinates() {
    // The form vanishes at all three points of the projective line over GF(2).
    let over = |field: &str| {
        ideal(&format!("coefficients = '{field}'\nvariables = 'x,y'\ngenerators = 'x^2*y + x*y^2'"))
            .pommaret(&Options::default())
    };
    let error = over("GF(2)").unwrap_err();
    assert!(error.kind() == ErrorKind::NoAnswer && error.to_string().contains("too small"), "{error}");
    for field in ["GF(2)(t)", "GF(2)[w]/(w^2+w+1)", "GF(3)"] {
        assert_eq!(over(field).unwrap().regularity, Some(3), "{field}");
    }
}

#[test]
fn elimination_explains_why_it_is_impossible() {
    let attempt = |text: &str| ideal(text).eliminate(&[0], &Options::default());
    assert!(attempt("algebra = 'so3'").unwrap_err().to_string().contains("no subalgebra"));
    // Levandovskyy's algebra: b generates a subalgebra, but b*a = a*b + a^2 puts a below b.
    let error = attempt("variables = 'a, b'\nrelations = 'b*a = a*b + a^2'\nweights = [[1, 2]]").unwrap_err();
    assert!(error.kind() == ErrorKind::NoAnswer && error.to_string().contains("a^2 below a*b"), "{error}");

    let weighted =
        "variables = 't, a, b'\nrelations = 'b*a = a*b + a^3'\nweights = [[1, 1, 3]]\ngenerators = 't - a, t^2'";
    let found = attempt(weighted).unwrap();
    assert_eq!(texts(&found.algebra, &found.basis), ["a^2"]);
}

#[test]
fn the_center_holds_the_casimirs() {
    let center = |text: &str, degree| {
        let algebra = algebra(text);
        texts(&algebra, &algebra.center(degree, &Control::default()).unwrap())
    };
    assert_eq!(center("algebra = 'so3'", 3), ["1", "x1^2 + x2^2 + x3^2"]);
    // Harish-Chandra: the center of U(sl3) is a polynomial ring with generators of degrees 2 and 3.
    assert_eq!((1..=5).map(|degree| center("algebra = 'sl(3)'", degree).len()).collect::<Vec<_>>(), [1, 2, 3, 4, 5]);
    assert_eq!(center("algebra = 'weyl(x)'", 6), ["1"]);
    assert_eq!(center("algebra = 'weyl(x)'\ncoefficients = 'GF(3)'", 4), ["1", "Dx^3", "x^3"]);
}
