//! Damaged certificates. One that still holds must state a true basis.
#![no_main]

use involute::{Control, Options, Problem, verify_certificate};
use serde_json::Value;
use std::sync::LazyLock;
use std::time::Duration;

static CERTIFICATES: LazyLock<Vec<String>> = LazyLock::new(|| {
    let files = [
        "algebra = 'sl2'\nside = 'two-sided'\ngenerators = 'e^2, h^2 - 1'",
        "algebra = 'weyl(x)'\nside = 'right'\ngenerators = 'x^2*Dx - 2*x, x^3'\ndivision = 'pommaret'",
        "variables = 'x, y'\norder = 'lex'\ncoefficients = 'GF(7)'\ngenerators = 'x^2 - y, x*y - 3'\ndivision = 'apel'",
        "algebra = 'quantum-plane'\nmodule_order = 'pot'\ngenerators = [['x', 'y + q'], ['y', 'x']]",
        "coefficients = 'QQ(x)'\nvariables = 'D'\nrelations = 'D*x = x*D + 1'\ngenerators = 'D^2, x*D^3 + x*D - 1'",
        "variables = 'x, y'\norder = 'negdegrevlex'\nweights = [-1, -2]\ngenerators = 'x^2 - y^3, x*y - 2*x^3'",
        "algebra = 'weyl(x)'\ncoefficients = 'ZZ'\ngenerators = 'x^3, Dx'",
        "algebra = 'sl2'\ncoefficients = 'ZZ/12'\nside = 'two-sided'\ngenerators = '2*e^2'",
    ];
    let both = |file: &&str| {
        let problem = Problem::from_toml(file).unwrap();
        let (ideal, options) = (problem.ideal(), &problem.options);
        let plain = ideal.certificate(&ideal.groebner(options).unwrap(), options).unwrap();
        let involutive = ideal.basis(options).and_then(|basis| ideal.involutive_certificate(&basis, options));
        [plain].into_iter().chain(involutive)
    };
    files.iter().flat_map(both).collect()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, edits)) = bytes.split_first() else { return };
    let file = involute_fuzz::edited(CERTIFICATES[usize::from(choice) % CERTIFICATES.len()].as_bytes(), edits);
    let (json, control) = (String::from_utf8_lossy(&file), Control::default().with_timeout(Duration::from_millis(500)));
    if !verify_certificate(&json, &control).is_ok_and(|verdict| verdict.holds()) {
        return;
    }
    let document: Value = serde_json::from_str(&json).unwrap();
    let basis_of = |generators: &Value| {
        let keys = ["coefficients", "variables", "relations", "order", "weights", "module_order", "side"];
        let file: String = keys.iter().map(|key| format!("{key} = {}\n", document[key])).collect();
        let problem = Problem::from_toml(&format!("{file}generators = {generators}")).ok()?;
        let basis = problem.ideal().groebner(&Options::default().with_control(control.clone())).ok()?;
        let kept = if basis.is_localised() { 1 } else { usize::MAX };
        Some(basis.elements().iter().map(|p| p.terms().iter().take(kept).cloned().collect()).collect::<Vec<Vec<_>>>())
    };
    let claimed = document["basis"].as_array().into_iter().flatten().map(|entry| entry["polynomial"].clone()).collect();
    if let (Some(given), Some(claimed)) = (basis_of(&document["generators"]), basis_of(&claimed)) {
        assert_eq!(given, claimed);
    }
});
