//! Every built-in algebra is what it says it is.

use std::fs;

use involute::{Algebra, Problem};

use super::{ROOT, assert_has, output};

fn assert_zero(name: &str, identity: &str) {
    let algebra = Algebra::named(name).unwrap_or_else(|error| panic!("{name}: {error}"));
    assert_eq!(algebra.format(&algebra.parse(identity).unwrap()), "0", "{name}: {identity}");
}

#[test]
fn every_file_is_embedded_described_and_not_commutative() {
    let listing: serde_json::Value = serde_json::from_str(&output(&["algebras", "--json"])).unwrap();
    let files: Vec<_> = fs::read_dir(format!("{ROOT}/algebras")).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert_eq!(listing["catalogue"].as_array().unwrap().len(), files.len());
    for path in files {
        let algebra = Algebra::named(path.file_stem().unwrap().to_str().unwrap()).unwrap();
        assert_eq!(algebra, Problem::from_file(&path).unwrap().algebra);
        assert!(fs::read_to_string(&path).unwrap().starts_with("# ") && !algebra.is_commutative());
    }
    for entry in listing["families"].as_array().unwrap() {
        let algebra = Algebra::named(entry["name"].as_str().unwrap()).unwrap();
        assert_eq!(Problem::from_toml(&algebra.to_toml()).unwrap().algebra, algebra);
    }
}

#[test]
fn known_elements_are_central() {
    let sum = |term: &dyn Fn(usize, usize) -> String| {
        (0..9).map(|k| term(k / 3 + 1, k % 3 + 1)).collect::<Vec<_>>().join("+")
    };
    let gl3 = sum(&|i, j| format!("e{i}{j}*e{j}{i}"));
    let sl3 = sum(&|i, j| if i == j { "0".into() } else { format!("e{i}{j}*e{j}{i}") }) + "+ 2/3*(h1^2 + h1*h2 + h2^2)";
    for (name, central) in [
        ("heisenberg", "z"),
        ("U(so(3))", "x1^2 + x2^2 + x3^2"),
        ("U(sl2)", "4*e*f + h^2 - 2*h"),
        ("quantum-matrices", "a*d - b*c/q"),
        ("q-so3", "q^4*x^2 + y^2 + q^4*z^2 + q*(1 - q^4)*x*y*z"),
        ("gl(3)", &gl3),
        ("sl(3)", &sl3),
        ("tensor(so3(a, b, c), sl2, sl2)", "(a^2 + b^2 + c^2)*(4*e_3*f_3 + h_3^2 - 2*h_3)"),
    ] {
        let variables = Algebra::named(name).unwrap().names().to_vec();
        variables.iter().for_each(|variable| assert_zero(name, &format!("[{central}, {variable}]")));
    }
}

#[test]
fn known_identities_hold() {
    assert_zero("weyl(2)", "[Dx2, x1*x2^3] = 3*x1*x2^2");
    assert_zero("shift(n, k)", "Sn^2*Sk*n*k = (n + 2)*(k + 1)*Sn^2*Sk");
    assert_zero("q-weyl(x)", "Dx*x^3 = q^3*x^3*Dx + (1 + q + q^2)*x^2");
    assert_zero("q-heisenberg", "d*x^2 = x^2*d + (1 + q)*x*t");
    assert_zero("jordan-plane", "y^3*x = x*y^3 + 3*y^4");
    assert_zero("ore(euler(x), difference(n), constant(a))", "[θx, a*x^3] + Δn*n^2 = 3*a*x^3 + (n + 1)^2*Δn + 2*n + 1");
    assert_zero("ore(q-shift(u), q-diff(v))", "Tu*u^2 + Dv*v^2 = q^2*(u^2*Tu + v^2*Dv) + (1 + q)*v");
    let by_constants = Algebra::named("enveloping(e, f, h; 1 2 3 1, 3 1 1 2, 3 2 2 -2)");
    assert_eq!(by_constants.unwrap(), Algebra::named("sl2").unwrap());
}

#[test]
fn bad_members_of_families_are_refused() {
    for (name, message) in [
        ("enveloping(3; 2 1 1 1, 3 1 2 1)", "not associative"),
        ("weyl(99999999)", "limit"),
        ("weyl(x, x)", "twice"),
        ("sl", "takes arguments"),
        ("so3(a, b)", "expected 3 names"),
        (&format!("{}so3{}", "tensor(".repeat(1000), ")".repeat(1000)), "limit"),
    ] {
        assert_has(&Algebra::named(name).unwrap_err().to_string(), message);
    }
}
