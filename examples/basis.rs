//! A basis in an algebra that is defined on the spot: `cargo run --example basis`.

use involute::{Algebra, Ideal, Options};

fn main() -> involute::Result<()> {
    let sl2 = Algebra::from_relations("QQ".parse()?, &["e", "f", "h"], &["[e, f] = h", "[h, e] = 2e", "[h, f] = -2f"])?;
    let [e, f, h] = sl2.elements(["e", "f", "h"])?;
    let casimir = 4 * &e * &f + h.pow(2) - 2 * &h;
    println!("[{casimir}, e] = {}", casimir.commutator(&e));

    let ideal = Ideal::two_sided(&sl2, [e.pow(3).into(), (casimir - 8).into()]);
    for element in ideal.basis(&Options::default())?.elements() {
        println!("{}", sl2.format(element));
    }
    Ok(())
}
