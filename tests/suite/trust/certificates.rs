//! Certificates hold as written, and fail after any change that matters.

use super::{FIXTURES, run};
use involute::{Control, ErrorKind, Options, Problem, Verdict, verify_certificate};
use serde_json::{Value, json};
use std::fs;

const PROBLEMS: [&str; 10] = [
    "algebra = 'sl2'\nside = 'two-sided'\ngenerators = 'e^2, f^2, h^2 - 1'",
    "algebra = 'weyl(x)'\nside = 'right'\ngenerators = 'x^2*Dx - 2*x, x^3'\ndivision = 'thomas'",
    "variables = 'x, y'\norder = 'lex'\ncoefficients = 'GF(7)'\ngenerators = 'x^2 - y, x*y - 3'\ndivision = 'apel'",
    "algebra = 'quantum-plane'\nmodule_order = 'pot'\ngenerators = [['x', 'y + q'], ['y', 'x']]",
    "coefficients = 'QQ(x)'\nvariables = 'D'\nrelations = 'D*x = x*D + 1'\ngenerators = 'D^2, x*D^3 + x*D - 1'",
    "variables = 'x, y'\norder = 'negdegrevlex'\ngenerators = 'x^2 - y^3, x*y - 2*x^3'",
    "variables = 'x'\ngenerators = []",
    "algebra = 'weyl(x)'\ncoefficients = 'ZZ'\nside = 'right'\ngenerators = 'x^3, Dx'",
    "algebra = 'sl2'\ncoefficients = 'ZZ/12'\nside = 'two-sided'\ngenerators = '2*e^2'",
    "variables = 'x, y'\ncoefficients = 'ZZ'\ngenerators = [['2*x', '6*y'], ['3*y', '4*x']]\ndivision = 'thomas'",
];

fn certificate(file: &str) -> String {
    let problem = Problem::from_toml(file).unwrap();
    let basis = problem.ideal().basis(&problem.options).unwrap();
    problem.ideal().involutive_certificate(&basis, &problem.options).unwrap()
}

fn verdict(certificate: &Value) -> Verdict {
    verify_certificate(&certificate.to_string(), &Control::default()).unwrap()
}

fn reason(certificate: &Value) -> String {
    let Verdict::Fails(reason) = verdict(certificate) else { panic!("it holds: {certificate}") };
    reason
}

#[test]
fn every_change_to_the_basis_or_the_generators_fails() {
    for file in PROBLEMS {
        let true_one: Value = serde_json::from_str(&certificate(file)).unwrap();
        assert_eq!(verdict(&true_one), Verdict::Holds, "{file}");
        let changed = |pointer: String, change: &dyn Fn(&mut Value)| {
            let mut copy = true_one.clone();
            change(copy.pointer_mut(&pointer).unwrap());
            reason(&copy);
        };
        let add_five = |element: &mut Value| {
            let entry = if element.is_array() { &mut element[1] } else { element };
            *entry = format!("{} + 5", entry.as_str().unwrap()).into();
        };
        let count = |key: &str| true_one[key].as_array().unwrap().len();
        for index in 0..count("basis") {
            changed(format!("/basis/{index}/polynomial"), &add_five);
            changed(format!("/basis/{index}/multiplicative"), &|names| *names = json!(["w"]));
            changed("/basis".into(), &|basis| drop(basis.as_array_mut().unwrap().remove(index)));
        }
        (0..count("generators")).for_each(|index| changed(format!("/generators/{index}"), &add_five));
        for index in 0..count("steps") {
            changed(format!("/steps/{index}/cancel"), &|steps| steps.as_array_mut().unwrap().push(index.into()));
            changed(format!("/steps/{index}/leading/0"), &|exponent| *exponent = 77.into());
        }
    }
}

#[test]
fn a_larger_ideal_and_a_wrong_side_are_named() {
    let mut forged: Value = serde_json::from_str(&certificate(PROBLEMS[0])).unwrap();
    forged["side"] = "left".into();
    assert!(reason(&forged).contains("leaves the ideal"));
    forged["side"] = "two-sided".into();
    forged["basis"] = json!([{"polynomial": "1", "multiplicative": ["e", "f", "h"]}]);
    assert_eq!(reason(&forged), "no step gives a member with the leading monomial 1");

    let mut forged: Value = serde_json::from_str(&certificate("algebra = 'sl2'\ngenerators = 'e'")).unwrap();
    forged["side"] = "two-sided".into();
    assert!(reason(&forged).starts_with("the commutator of element 1 with f does not reduce to zero"));
    forged["version"] = 2.into();
    assert_eq!(verify_certificate(&forged.to_string(), &Control::default()).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn what_the_checker_cannot_prove_gets_no_certificate() {
    let (ideal, options) =
        (|keys| Problem::from_toml(&format!("variables = 'x'\n{keys}")).unwrap().ideal(), Options::default());
    for keys in ["coefficients = 'QQ[t]'", "coefficients = 'ZZ'\norder = 'neglex'"] {
        let error = ideal(keys).certificate(&ideal(keys).groebner(&options).unwrap(), &options).unwrap_err();
        assert!(error.to_string().starts_with("there is no certificate over"), "{error}");
    }
    for domain in ["QQ", "ZZ"] {
        let ideal = |power| {
            Problem::from_toml(&format!("variables = 'x'\ncoefficients = '{domain}'\ngenerators = 'x^{power}'"))
                .unwrap()
                .ideal()
        };
        assert!(ideal(2).certificate(&ideal(1).groebner(&options).unwrap(), &options).is_err());
    }
    let directory = tempfile::tempdir().unwrap();
    assert_eq!(run(&directory, &["invariants", "--variables", "x", "--certificate", "proof"]).0, 2);
    assert_eq!(fs::read_dir(&directory).unwrap().count(), 0);
}

#[test]
fn over_the_integers_the_coefficients_count() {
    let forged = |file: &str, basis: &[&str]| {
        let ideal = Problem::from_toml(file).unwrap().ideal();
        let json = ideal.certificate(&ideal.groebner(&Options::default()).unwrap(), &Options::default()).unwrap();
        let mut certificate: Value = serde_json::from_str(&json).unwrap();
        assert_eq!(verdict(&certificate), Verdict::Holds);
        certificate["basis"] = basis.iter().map(|p| json!({"polynomial": p})).collect();
        reason(&certificate)
    };
    let weyl = "algebra = 'weyl(x)'\ncoefficients = 'ZZ'\ngenerators = 'x^3, Dx'";
    assert!(forged(weyl, &["3", "Dx", "x^3"]).starts_with("no step gives a member"));
    assert!(forged(weyl, &["12", "Dx", "3*x^2", "x^3"]).starts_with("the S-polynomial"));
    let modulo_four = "variables = 'x'\ncoefficients = 'ZZ/4'\ngenerators = '2*x + 1'";
    assert!(forged(modulo_four, &["2*x + 1"]).contains("element 1 that loses its leading term"));

    // The cone of 2*x has the monomial x*y of the prolongation, but not its coefficient.
    let file = "variables = 'x, y'\ncoefficients = 'ZZ'\ngenerators = '2*x, 3*y'";
    let mut short: Value = serde_json::from_str(&certificate(file)).unwrap();
    short["basis"] = json!([
    {"polynomial": "3*y", "multiplicative": ["y"]},
    {"polynomial": "2*x", "multiplicative": ["x", "y"]},
    ]);
    assert_eq!(reason(&short), "the prolongation of element 1 by x lies in no cone");
}

#[test]
fn stored_certificates_of_version_1_still_hold() {
    for name in ["certificate-1.json", "certificate-1-local.json", "certificate-1-ring.json"] {
        assert_eq!(run(FIXTURES, &["verify", name]), (0, "The certificate holds.\n".into()));
    }
}

#[test]
fn the_program_writes_one_and_exits_with_1_on_damage() {
    let directory = tempfile::tempdir().unwrap();
    let arguments = ["groebner", "-a", "sl2", "-g", "e^2, f^2, h^2 - 1", "--certificate", "proof"];
    assert_eq!(run(&directory, &arguments).0, 0);
    assert_eq!(run(&directory, &["verify", "proof"]).0, 0);
    let text = fs::read_to_string(directory.path().join("proof")).unwrap();
    let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(directory.path().join("proof"), utf16).unwrap();
    assert_eq!(run(&directory, &["verify", "proof"]).0, 0);
    for damaged in [&text.replace("h^2 - 1", "h^2 - 9"), &text[..text.len() / 2], "{}", &text.replace('^', "\0")] {
        fs::write(directory.path().join("proof"), damaged).unwrap();
        let (code, output) = run(&directory, &["verify", "proof", "--json"]);
        assert_eq!((code, &serde_json::from_str::<Value>(&output).unwrap()["valid"]), (1, &json!(false)));
    }
}
