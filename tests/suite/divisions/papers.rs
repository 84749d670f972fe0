//! The tables and examples in the papers of Gerdt, Apel and Binaei et al., with the values printed there.

use super::monomials;
use involute::*;
use std::collections::BTreeSet;

/// The multiplicative variables as words in `letters`, with `-` for none.
fn table(cones: &[Cone], letters: &str) -> String {
    let word = |cone: &Cone| cone.multiplicative.iter().map(|i| &letters[i..=i]).collect::<String>();
    cones.iter().map(word).map(|word| if word.is_empty() { "-".into() } else { word }).collect::<Vec<_>>().join(" ")
}

fn separation(name: &str, set: &str, letters: &str) -> String {
    table(&separate(&*division_named(name).unwrap(), &monomials(set)), letters)
}

#[test]
fn gerdt_table_1() {
    assert_eq!(separation("janet", "201 110 102", "123"), "123 23 3");
    // The paper also gives x2 to the last monomial, against its own definition.
    assert_eq!(separation("pommaret", "201 110 102", "123"), "3 23 3");
    assert_eq!(separation("induced-lex", "201 110 102", "123"), "1 12 123");
}

#[test]
fn gerdt_example_3_4_has_janet_bases_that_are_not_minimal() {
    let is_janet_basis = |generators: &str| {
        let problem =
            Problem::from_toml(&format!("variables = 'x, y'\norder = 'lex'\ngenerators = '{generators}'")).unwrap();
        problem.ideal().test_generators(&problem.options).unwrap().strong.holds()
    };
    assert!(is_janet_basis("x*y^2 - 1, x*y - y^2, x - y, y^3 - 1"));
    assert!(is_janet_basis("x^2*y - 1, x^2 - y^2, x*y^3 - y, x*y^2 - 1, x*y - y^2, x - y, y^3 - 1"));
    assert!(!is_janet_basis("x^2*y - 1, x*y^2 - 1"));
}

#[test]
fn gerdt_examples_3_11_and_4_4() {
    let set = "210 101 020 011 003";
    for (name, variables, added) in [
        (
            "thomas",
            "x - y - z",
            "223 222 221 220 213 212 211 203 202 201 123 122 121 120 113 112 111 103 102 023 022 021 013 012",
        ),
        ("janet", "xyz yz yz z z", "201 120 111"),
        (
            "division-1",
            "x x y - z",
            "223 222 221 220 213 212 211 123 122 121 120 113 112 111 103 102 023 022 021 013 012",
        ),
        ("division-2", "x xz y yz z", "220 120 111"),
        ("induced-lex", "x x xy xy xyz", "102 012"),
        ("induced-deglex", "x xz xy xyz z", ""),
        ("induced-degrevlex", "x xz y xyz z", "120"),
    ] {
        assert_eq!(separation(name, set, "xyz"), variables, "{name}");
        let basis = complete_monomials(&division_named(name).unwrap(), &monomials(set), &[], &Control::default());
        let basis: BTreeSet<Monomial> = basis.unwrap().into_iter().map(|cone| cone.vertex).collect();
        assert_eq!(basis, monomials(&format!("{set} {added}")).into_iter().collect(), "{name}");
    }
    assert_eq!(separation("pommaret", set, "xyz"), "yz z yz z z");
}

#[test]
fn gerdt_example_4_13_janet_is_monotone_for_lex_only() {
    let added = |kind| {
        let (janet, order) = (division_named("janet").unwrap(), Order::new(kind, 4));
        let found = complete_by_prolongations(&janet, &monomials("1020 2010 0112"), &order, &[], &Control::default());
        found.unwrap().cones.into_iter().skip(3).map(|cone| cone.vertex).collect::<Vec<_>>()
    };
    // The second is below the first by degree, and above it lexicographically.
    assert_eq!(added(OrderKind::DegLex), monomials("1112 1120"));
    assert_eq!(added(OrderKind::Lex), monomials("1112 1120"));
}

#[test]
fn gerdt_example_4_14() {
    assert_eq!(separation("division-1", "12002 10110 01110", "xyztw"), "xyw xzt yztw");
}

#[test]
fn apel_section_4_2_janet_is_not_maximal() {
    // The last monomial is the one for which the paper's quotient ideal (x1*x2^2, x2^2*x4) comes out.
    assert_eq!(separation("janet", "1010 1201 2200", "1234"), "34 234 1234");
    assert_eq!(separation("apel", "1010 1201 2200", "1234"), "134 234 1234");
}

#[test]
fn apel_section_6_1_no_submaximal_choice_is_descending() {
    let (u, v, s, t) = ("221", "112", "131", "301");
    let submaximal = |set: String| {
        let all = admissible_divisions(&monomials(&set), &Control::default()).unwrap();
        let in_sequence = |cones: &&Vec<Cone>| admissible_ordering(cones).unwrap().is_sorted();
        let submaximal = all.iter().filter(in_sequence).filter(|c| submaximal_refinement(c).unwrap() == **c);
        submaximal.map(|cones| table(cones, "xyz")).collect::<Vec<_>>()
    };
    assert_eq!(submaximal(format!("{v} {u}")), ["xz xyz", "yz xyz"]);
    assert_eq!(submaximal(format!("{v} {s} {u}")), ["xz yz xyz"]);
    assert_eq!(submaximal(format!("{v} {u} {t}")), ["yz yz xyz"]);
}

#[test]
fn apel_section_4_1_an_exotic_division_is_admissible() {
    let cone = |k: u32| {
        let variables: &[usize] = match (k / 6, k % 6) {
            (0 | 1, 0) | (1.., 1) => &[0, 1],
            (_, 0) => &[0],
            _ => &[1],
        };
        Cone { vertex: Monomial::new([k / 6, k % 6]), multiplicative: variables.iter().copied().collect() }
    };
    let exotic: Vec<Cone> = (0..36).map(cone).collect();
    assert!(admissible_ordering(&exotic).is_some());
    let pommaret = separate(&Pommaret, &exotic.iter().map(|cone| cone.vertex.clone()).collect::<Vec<_>>());
    assert!(admissible_ordering(&pommaret).is_some());
}

#[test]
fn binaei_example_13() {
    let ring = Algebra::commutative(Domain::rationals(), &["x", "y"]).unwrap();
    let options = Options::default();
    let basis = Ideal::left(&ring, ["x*y - x", "x^2 - y", "y^2 - y"].map(|text| ring.parse(text).unwrap()));
    let printed = ["[x, -y + 1, -1]", "[-x, y^2 - 1, -x^2 + y + 1]", "[y, 0, -x]"];
    let printed = Ideal::submodule(&ring, 3, printed.map(|text| ring.parse_vector(text, 3).unwrap()));
    assert_eq!(basis.syzygies(&options).unwrap().basis, printed.groebner(&options).unwrap().elements());
}
