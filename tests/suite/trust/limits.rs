//! The library's limits, token and callback, on each route to a basis.

use involute::{Cancellation, Control, Engine, Error, ErrorKind, Options, Problem, verify_certificate};
use std::sync::{Arc, Mutex};
use std::time::Duration;

const CYCLIC: &str = "variables = 'a, b, c, d'\n\
    generators = 'a + b + c + d, a*b + b*c + c*d + d*a, a*b*c + b*c*d + c*d*a + d*a*b, a*b*c*d - 1'\n";

fn stopped(keys: &str, options: &Options) -> Error {
    let error = Problem::from_toml(&format!("{CYCLIC}{keys}")).unwrap().ideal().basis(options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit, "{keys}: {error}");
    error
}

/// A control whose callback cancels the run when a stage starts so.
fn cancelled_at(stage: &'static str) -> Control {
    let token = Cancellation::default();
    let control = Control::default().with_cancellation(token.clone());
    control.with_progress(move |now| {
        if now.stage.starts_with(stage) {
            token.cancel();
        }
    })
}

#[test]
fn every_route_obeys_every_limit() {
    let domains = ["QQ", "GF(32003)", "ZZ", "QQ(q)"].map(|domain| format!("coefficients = '{domain}'"));
    for keys in domains.iter().map(String::as_str).chain(["order = 'negdegrevlex'\nlocal = 'homogenise'"]) {
        for engine in [Engine::Auto, Engine::Generic] {
            let message =
                |control| stopped(keys, &Options::default().with_engine(engine).with_control(control)).to_string();
            assert!(message(Control::default().with_timeout(Duration::ZERO)).contains("time limit"));
            assert!(message(Control::default().with_degree_limit(3)).contains("degree limit of 3"));
            assert!(message(cancelled_at("")).contains("cancelled (while"));
            if cfg!(target_os = "linux") {
                assert!(message(Control::default().with_memory_limit(1 << 16)).contains("memory limit"));
            }
        }
    }
}

#[test]
fn each_stage_of_a_proof_and_of_its_check_can_be_cancelled() {
    let mut options = Options::default();
    options.certify = true;
    let falling =
        Problem::from_toml("variables = 'x, y'\ngenerators = 'x^2*y - y^2 - 1, x*y^2 - x^2'").unwrap().ideal();
    for stage in ["lifting", "testing pairs", "deriving", "proving"] {
        let error = falling.groebner(&options.clone().with_control(cancelled_at(stage))).unwrap_err();
        assert!(error.to_string().contains(stage), "{error}");
    }
    let ideal = Problem::from_toml(CYCLIC).unwrap().ideal();
    let certificate = ideal.certificate(&ideal.groebner(&options).unwrap(), &options).unwrap();
    for stage in ["checking steps", "checking pairs"] {
        assert_eq!(verify_certificate(&certificate, &cancelled_at(stage)).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn the_callback_sees_the_degree_rise_and_changes_nothing() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = seen.clone();
    let control = Control::default().with_progress(move |now| log.lock().unwrap().push(now.degree));
    let ideal = Problem::from_toml(CYCLIC).unwrap().ideal();
    let watched = ideal.groebner(&Options::default().with_control(control)).unwrap();
    assert_eq!(watched.elements(), ideal.groebner(&Options::default()).unwrap().elements());
    assert!((2..=6).all(|degree| seen.lock().unwrap().contains(&degree)));
}

#[test]
fn a_limit_is_seen_inside_a_multiple_by_a_huge_power() {
    for (algebra, generators, keys) in [
        ("weyl(x)", "Dx^1000000000, Dx^2 - x", ""),
        ("weyl(x)", "Dx^1000000, x^1000000", ""),
        ("weyl(x)", "2*Dx^100000, 3*x^100000", "coefficients = 'ZZ'"),
        ("weyl(x)", "Dx^100000, x^100000", "weights = [[-1, 1]]"),
        ("sl2", "h^100000000, e", ""),
        ("so3", "x1^100000, x3^100000", ""),
        ("quantum-plane", "y^100000000, x + 1", ""),
        ("ore(diff(x))", "Dx^100000000, x*Dx^2 + 1", ""),
        ("ore(shift(n))", "Sn^100000000, n*Sn^2 + 1", "side = 'right'"),
    ] {
        let problem = format!("algebra = '{algebra}'\ngenerators = '{generators}'\n{keys}");
        let ideal = Problem::from_toml(&problem).unwrap().ideal();
        for engine in [Engine::Auto, Engine::Generic] {
            let control = Control::default().with_timeout(Duration::from_millis(50));
            let outcome = ideal.groebner(&Options::default().with_engine(engine).with_control(control));
            assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Limit, "{problem}");
        }
    }
}
