//! The test of a set that a user supplies.

use super::run;
use involute::{Problem, Verdict};

/// The reasons why the generators are no Gröbner, weak or strong basis; empty where they are one.
fn reasons(file: &str) -> [String; 3] {
    let problem = Problem::from_toml(file).unwrap();
    let test = problem.ideal().test_generators(&problem.options).unwrap();
    [test.groebner, test.weak, test.strong].map(|verdict| match verdict {
        Verdict::Holds => String::new(),
        Verdict::Fails(reason) => reason,
    })
}

fn passes(file: &str) -> [bool; 3] {
    reasons(file).map(|reason| reason.is_empty())
}

#[test]
fn the_three_properties_are_told_apart() {
    let plane = |rest: &str| passes(&format!("variables = 'x, y'\n{rest}"));
    assert_eq!(plane("generators = 'x^2 - y, x*y - 1'"), [false; 3]);
    assert_eq!(plane("generators = 'x^2, y^2'"), [true, false, false]);
    assert_eq!(plane("generators = 'x^2, 0, x*y^2, y^2'"), [true; 3]);
    assert_eq!(plane("generators = 'x^2, x*y^2, y^2, y^3'\ndivision = 'pommaret'"), [true, true, false]);
    assert_eq!(plane("generators = 'x, x'"), [true, true, false]);
    assert_eq!(plane("generators = 'x, x + y'"), [false; 3]);
    assert_eq!(plane("generators = []"), [true; 3]);
}

#[test]
fn the_failing_prolongation_is_named() {
    let [groebner, weak, _] = reasons("algebra = 'weyl(x)'\ngenerators = '0, x, Dx'");
    assert_eq!(groebner, "the S-polynomial of elements 2 and 3 does not reduce to zero: a term at 1 is left");
    assert_eq!(weak, "the prolongation of element 3 by x does not reduce to zero involutively: a term at 1 is left");
}

#[test]
fn sides_rings_and_local_orders_count() {
    let on = |side| passes(&format!("algebra = 'weyl(x)'\nside = '{side}'\ngenerators = 'x*Dx - 1, Dx^2'"))[0];
    assert_eq!([on("left"), on("right"), on("two-sided")], [true, false, false]);
    let integers = |set| passes(&format!("variables = 'x, y'\ncoefficients = 'ZZ'\ngenerators = '{set}'"))[0];
    assert_eq!([integers("2*x, 3*y"), integers("2*x + 1, 2*y")], [true, false]);
    let local = |set| passes(&format!("variables = 'x, y'\norder = 'negdegrevlex'\ngenerators = '{set}'"));
    assert_eq!([local("x - x^2, y"), local("x + y^2, x")], [[true; 3], [false; 3]]);
}

#[test]
fn the_exit_code_follows_the_claim() {
    let code = |rest: &[&str]| run(".", &[&["verify", "--variables", "x, y", "-g", "x^2, y^2"], rest].concat()).0;
    assert_eq!([code(&[]), code(&["--claim", "weak"]), code(&["--claim", "groebner"])], [1, 1, 0]);
    assert_eq!([code(&["x^2, y^2, x*y^2"]), code(&["x^2"]), code(&["x, y"])], [0, 1, 1]);
}
