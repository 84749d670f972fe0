//! Exports. The expected texts were run through pdflatex, Singular and Macaulay2.

use super::{assert_has, output, run};

fn export(format: &str) -> String {
    let algebra = ["--coefficients", "QQ(λ)", "--variables", "x_1, if, ∂x, Dx", "-r", "[∂x, x_1] = 1"];
    output(&[&["eval", "∂x*x_1/(λ + 1) - if^12*Dx/2", "--format", format], &algebra[..]].concat())
}

#[test]
fn singular_gets_names_that_it_accepts() {
    let text = export("singular");
    assert_has(&text, "ring theRing = (0, lambda_), (x_1, if_, Dx_, Dx), (dp(4), c);\n");
    assert_has(&text, "theTails[1, 3] = 1;\ndef theAlgebra = nc_algebra(1, theTails);\n");
    assert_has(&text, "-1/2*if_^12*Dx + 1/(lambda_ + 1)*x_1*Dx_ + 1/(lambda_ + 1);");
}

#[test]
fn singular_gets_the_factors_of_skew_relations() {
    assert_has(
        &output(&["eval", "-a", "quantum-plane", "x", "--format", "singular"]),
        "theFactors[2][2] =\n  1, q,\n  1, 1;",
    );
}

#[test]
fn macaulay2_gets_names_that_it_accepts() {
    let text = export("macaulay2");
    assert_has(&text, "frac(QQ[lambda'])");
    assert_has(&text, "[x1, if', Dx', Dx, WeylAlgebra => {x1 => Dx'}");
}

#[test]
fn latex_sets_fractions_and_indices() {
    let text = export("latex").replace('\n', " ");
    assert_has(
        &text,
        r"$-\frac{1}{2} \mathit{if}^{12} D_{x} + \frac{1}{\lambda + 1} x_{1} \partial_{x} + \frac{1}{\lambda + 1}$",
    );
}

#[test]
fn an_algebra_that_a_system_lacks_is_refused() {
    let outcome = run(&["eval", "-a", "ore(shift(n))", "Sn", "--format", "singular"]);
    assert_eq!((outcome.code, outcome.out.as_str()), (Some(2), ""));
    assert_has(&outcome.err, "act on the coefficients");
}

#[test]
fn shell_completions_know_commands_and_flags() {
    for shell in ["bash", "zsh", "fish"] {
        let script = output(&["completions", shell]);
        ["groebner", "module-order"].iter().for_each(|word| assert_has(&script, word));
    }
}
