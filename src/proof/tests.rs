//! Sets that a lifting could give by bad luck must fail the proof, each for its own reason.

use super::*;
use crate::{Control, Problem};

fn proves(file: &str, two_sided: bool, elements: &[&str]) -> bool {
    let Problem { algebra, generators, rank, .. } = Problem::from_toml(file).unwrap();
    let read = |text: &&str| rank.map_or_else(|| algebra.parse(text), |rank| algebra.parse_vector(text, rank)).unwrap();
    let system = System { algebra: &algebra, generators: &generators, two_sided, control: &Control::default() };
    is_basis(&system, &elements.iter().map(read).collect::<Vec<_>>()).unwrap()
}

#[test]
fn each_of_the_three_conditions_is_needed() {
    let file = "variables = 'x, y'\ngenerators = 'x^2 - y, x*y - 1'";
    assert!(proves(file, false, &["y^2 - x", "x*y - 1", "x^2 - y"]));
    assert!(!proves(file, false, &["x*y - 1", "x^2 - y"]), "a pair is left");
    assert!(!proves(file, false, &["y - 2", "x - 1"]), "a generator is left");
    assert!(!proves(file, false, &["y - 1", "x - 1"]), "the ideal is larger");
    assert!(!proves(file, false, &["1"]));
    assert!(!proves(file, false, &["y^2 - x", "x*y - 1", "x^2 - y", "y^3 - 2"]), "a further element is no member");
}

#[test]
fn a_solution_at_infinity_modulo_the_primes_of_the_proof_is_not_lost() {
    let Problem { algebra, .. } = Problem::from_toml("variables = 'x'").unwrap();
    let system = System { algebra: &algebra, generators: &[], two_sided: false, control: &Control::default() };
    let prime = |seed| image(&system, seed).unwrap().0.domain().ring().characteristic().to_string();
    for count in 1..=ATTEMPTS {
        // Modulo the primes, x*(1 - N*x) generates the same ideal as x.
        let n = (0..count).map(prime).collect::<Vec<_>>().join("*");
        let file = format!("variables = 'x, y'\ngenerators = 'x^2 + x*y - x, y - ({n} - 1)*x'");
        let line = format!("x - y/({n} - 1)");
        assert!(!proves(&file, false, &["y", "x"]));
        assert!(proves(&file, false, &[&line, &format!("y^2 - ({n} - 1)/({n})*y")]));
    }
}

#[test]
fn coprime_leading_monomials_count_without_commutativity_and_in_modules() {
    let weyl = "algebra = 'weyl(x)'\ngenerators = 'x, Dx'";
    assert!(!proves(weyl, false, &["Dx", "x"]) && proves(weyl, false, &["1"]));
    let module = "variables = 'x, y'\ngenerators = [['x', '1'], ['y', '0']]";
    assert!(!proves(module, false, &["[y, 0]", "[x, 1]"]) && proves(module, false, &["[0, y]", "[y, 0]", "[x, 1]"]));
}

#[test]
fn a_two_sided_basis_is_closed_on_the_right() {
    let file = "algebra = 'sl2'\ngenerators = 'e'";
    assert!(proves(file, false, &["e"]) && !proves(file, true, &["e"]));
    assert!(proves(file, true, &["e", "f", "h"]) && !proves(file, false, &["e", "f", "h"]));
    assert!(!proves(file, true, &["1"]));
}

#[test]
fn parameters_stay_generic() {
    for field in ["QQ(q)", "GF(2)(q)", "GF(101)(q)"] {
        let file = format!("coefficients = '{field}'\nvariables = 'x, y'\ngenerators = 'x*y - q, (q^2 + q)*x^2 - y'");
        let basis = ["y^2 - q^2*(q + 1)*x", "x*y - q", "x^2 - y/(q^2 + q)"];
        assert!(proves(&file, false, &basis) && !proves(&file, false, &basis[1..]) && !proves(&file, false, &["1"]));
    }
}

#[test]
fn where_degrees_keep_falling_the_derivation_by_single_pairs_wins() {
    let file = "variables = 'x, y, z'\nrelations = 'y*x = 49*x*y - 7*z, z*x = x*z/49 + y/7, z*y = 49*y*z - 7*x'\n\
    generators = 'x^5, y^5'";
    let Problem { algebra, generators, .. } = Problem::from_toml(file).unwrap();
    let system = System { algebra: &algebra, generators: &generators, two_sided: false, control: &Control::default() };
    let basis = ["z", "y", "x"].map(|text| algebra.parse(text).unwrap());
    let (algebra, generators, residues) = image(&system, 0).unwrap();
    let image = System { algebra: &algebra, generators: &generators, ..system };
    let by_degree = search::run(&image, residues, &minimal_leads(&basis), Pace::ByDegree).unwrap().unwrap();
    assert!(2 * derivation(&system, &basis).unwrap().steps.len() < by_degree.derivation.steps.len());
}
