//! Problem files, relations and flags.

use std::fs;

use involute::{Algebra, Domain, Problem};

use super::{ROOT, assert_has, output, run, run_in};

fn algebra(text: &str) -> Algebra {
    Problem::from_toml(text).unwrap_or_else(|error| panic!("{text}\n{error}")).algebra
}

fn refusal(text: &str) -> String {
    Problem::from_toml(text).expect_err(text).to_string()
}

fn by_relations(domain: &str, variables: &[&str], relations: &[&str]) -> involute::Result<Algebra> {
    Algebra::from_relations(domain.parse().unwrap(), variables, relations)
}

#[test]
fn every_form_of_a_relation_gives_the_same_algebra() {
    let weyl = Algebra::weyl(Domain::rationals(), &["x"]).unwrap();
    for forms in [
        &["x*Dx = Dx*x - 1"][..],
        &["[x, Dx] + 1"],
        &["2 = 2[Dx, x]", "Dx x - x Dx = 1;"],
        &["(Dx + 1)*x = x*(Dx + 1) + 1"],
    ] {
        assert_eq!(by_relations("QQ", &["x", "Dx"], forms).unwrap(), weyl);
    }
}

#[test]
fn right_sides_may_be_out_of_order() {
    let matrices = ["b*a = q*a*b", "c*a = a*c*q", "d*b = q*b*d", "d*c = q*c*d", "d*a = a*d + c*b*(q - 1/q)"];
    let text = format!("coefficients = 'QQ(q)'\nvariables = 'a b c d'\norder = 'Dp'\nrelations = {matrices:?}");
    assert_eq!(algebra(&text), Algebra::named("quantum-matrices").unwrap());

    // Here `z*y` must be rewritten by a rule that comes later.
    let rules =
        |tail| format!("variables = 'w x y z'\nrelations = '[x, w] = {tail}, [z, y] = 1, [y, w] = 0'\norder = 'lex'");
    assert_eq!(algebra(&rules("z*y - y*z")), algebra(&rules("1")));
}

#[test]
fn relations_with_coefficients_make_ore_algebras() {
    let relations = ["[x, D] = -1", "S*n - S = n*S", "T*u = u*T*q", "[T, q] = 0"];
    let ore = by_relations("QQ(x,n,q,u)", &["D", "S", "T"], &relations).unwrap();
    assert_eq!(ore.parse("D*S*T*x*n*u").unwrap(), ore.parse("q*u*(n + 1)*(x*D + 1)*S*T").unwrap());
    let turned = ["D*(2x + 1) = (2x + 1)*D + 2", "n*S = S*(n - 1)", "u*T = T*u/q", "S*n = (n + 1)*S"];
    assert_eq!(by_relations("QQ(x,n,q,u)", &["D", "S", "T"], &turned).unwrap(), ore);
}

#[test]
fn bad_relations_are_named() {
    for (domain, relations, message) in [
        ("QQ", &["y*x = 1"][..], "must keep the product x*y"),
        ("QQ", &["x^2 = 1"], "belongs to the generators"),
        ("QQ", &["[y, x] = 1", "[y, x] = x"], "conflicts"),
        ("QQ", &["[y, x] = x^3"], "weights"),
        ("QQ", &["[y, x] = y^2*x^2"], "limit"),
        ("ZZ", &["2*y*x = x*y"], "no unit"),
        ("QQ(t)", &["y*t = t*y + x"], "t is a coefficient"),
    ] {
        assert_has(&by_relations(domain, &["x", "y"], relations).unwrap_err().to_string(), message);
    }
}

#[test]
fn domains_have_synonyms() {
    for (usual, others) in [
        ("QQ", &["q", "ℚ", " Rationals "][..]),
        ("GF(7)", &["gf( 7 )", "F_7", "GF(2^3 - 1)", "GF7"]),
        ("ZZ/12", &["Z/12Z", "zz / (12)"]),
        ("GF(5)(q)", &["ZZ/5(q)", "F5(q)"]),
        ("QQ[i]/(i^2+1)", &["Q[i] / (1 + i²)"]),
    ] {
        others.iter().for_each(|other| assert_eq!(other.parse::<Domain>().unwrap(), usual.parse().unwrap(), "{other}"));
    }
    for text in [
        "RR",
        "GF(4)",
        "GF(2^64+13)",
        "ZZ/0",
        "QQ()",
        "QQ(q)(t)",
        "QQ[x",
        "QQ]x[",
        "QQ[x]/(x^2-1)",
        "QQ[x,y]/(x)",
        "GF",
    ] {
        assert!(text.parse::<Domain>().is_err(), "{text}");
    }
}

#[test]
fn lists_may_be_one_string_and_quotes_may_be_curly() {
    let expected = Problem::from_toml("algebra = 'weyl(x)'\ngenerators = ['x/2', '[Dx, x^2]']").unwrap().generators;
    for generators in [
        "'x/2; [Dx, x^2],'",
        "'''\nx/2\n\n[Dx,\nx^2]\n'''",
        "\"\"\"x \\\n  /2,\n[Dx, x\\u00b2]\"\"\"",
        "[“x/2”,\u{a0}‘[Dx, x^2]’, '', ]",
        r#"["\frac{x}{2}", "2 \times x"]"#,
    ] {
        let problem =
            Problem::from_toml(&format!("```toml\nAlgebra = 'Weyl(x)'\r\ngenerators = {generators}\n```")).unwrap();
        assert_eq!(problem.generators, expected, "{generators}");
    }
    assert_has(&refusal("algebra = 'weyl(x)'\ngenerators = '''x,\nDx\nx'''"), "problem:4:1");
}

#[test]
fn errors_point_into_the_file() {
    for (text, message, place) in [
        ("variables = 'x'\ngenerators = [\"x\\u00b2 + λ\"]", "unknown name `λ`", "2:26"),
        ("variables = 'x'\nordre = 'lex'", "did you mean `order`?", "2:1"),
        ("variables = 'x, y'\norder = 'lex(1), degrevlx(1)'", "did you mean `degrevlex`?", "2:18"),
        ("variables = 'x, y'\norder = 'lex(3)'", "covers 3 variables", "2:10"),
        ("variables = 'x, y'\nweights = [[1, 0.5]]", "integers", "2:11"),
        ("variables = 'x'\ndivision = 'pomaret'", "did you mean `pommaret`?", "2:13"),
        ("variables = 'x'\ngenerators = [['x', 1], ['x']]", "2 entries", "2:25"),
        ("algebra = 'wyel(x)'", "did you mean `weyl`?", "1:12"),
        ("new_key = 1\nversion = 2", "version 2 of the format", "2:11"),
        ("variables = [x]", "TOML", "1:14"),
    ] {
        let error = refusal(text);
        assert_has(&error, message);
        assert_has(&error, &format!("problem:{place}\n"));
    }
}

#[test]
fn algebra_files_are_relative_to_their_problem() {
    let directory = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(directory.path().join(name), text).unwrap();
    let read = |name: &str| Problem::from_file(directory.path().join(name));
    fs::create_dir(directory.path().join("lib")).unwrap();
    write("lib/base.toml", "algebra = 'sl2'\ngenerators = 'e'");
    write("lib/mod5.toml", "algebra = 'base.toml'\ncoefficients = 'GF(5)'");
    write("problem.toml", "algebra = 'lib/mod5.toml'\norder = 'deglex'");
    let problem = read("problem.toml").unwrap();
    assert_eq!(problem.algebra, algebra("algebra = 'sl2'\ncoefficients = 'GF(5)'\norder = 'deglex'"));
    assert!(problem.generators.is_empty());
    write("lib/base.toml", "algebra = 'tensor(so3, ../problem.toml)'");
    assert_has(&read("problem.toml").unwrap_err().to_string(), "by way of itself");
}

#[test]
fn flags_override_files_and_expressions_may_start_with_a_minus() {
    let piped = run_in(ROOT, &["eval", "-", "-x", "-h*Dx*x", "--variables", "x,Dx,h", "--json"], "algebra = 'weyl(x)'");
    let json: serde_json::Value = serde_json::from_str(&piped.out).unwrap();
    assert_eq!(json, serde_json::json!({"values": ["-x", "-x*Dx*h - h"], "certainty": "proved"}));
    assert_eq!(output(&["eval", "--variables", "x,y", "--weights", "-1,1", "-g", "-x", "x + y + 1"]), "y + 1 + x\n");
    let missing = run(&["eval", "nowhere.toml", "x"]);
    assert_eq!((missing.code, missing.out.as_str()), (Some(2), ""));
    assert_has(&missing.err, "nowhere.toml");
}

#[test]
fn json_describes_vectors() {
    let text = output(&["groebner", "--variables", "x,y", "-g", "(2y, 4x^2)", "--json"]);
    let json: serde_json::Value = serde_json::from_str(&text).unwrap();
    let element = serde_json::json!({"polynomial": ["1/2*y", "x^2"], "leading": "x^2", "leading_coefficient": "1", "component": 2});
    assert_eq!(json["basis"], serde_json::json!([element]));
}
