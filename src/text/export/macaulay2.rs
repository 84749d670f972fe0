//! Input for Macaulay2. Beyond polynomial rings and Weyl algebras, an algebra becomes a quotient of a free algebra.

use super::names::{Names, Rules};
use super::{Export, List, ORE, lacks};
use crate::coefficient::DomainKind;
use crate::{Algebra, Control, Domain, ModuleOrder, OrderKind, Result};

const RULES: Rules = Rules {
    reserved: "BKZ Bag CC End Ext GF GTZ HH Hom Key LLL Lex NTL Net OO QQ RR RRi SVD Set Sum Tor URL Up ZZ abs agm all and \
               ann any ass chi cos cot csc dd det dim do doc end erf exp for gb gcd get hh id if ii in isc ker lcm log map \
               max min mod net new not o# odd of on oo ooo or pad pi res run sec set sin sub sum syz tan tex to top try use \
               utf# xor",
    escape: '\'',
    allows_underscores: false,
};

#[derive(Default)]
pub(crate) struct Macaulay2 {
    lines: Vec<String>,
    names: Names,
}

impl Macaulay2 {
    fn coefficients(&self, domain: &Domain) -> Result<String> {
        let characteristic = domain.ring().characteristic();
        let prime = if characteristic.is_zero() { "QQ".into() } else { format!("ZZ/{characteristic}") };
        let polynomials = format!("{prime}[{}]", self.names.joined(domain.generator_names()));
        let minimal = self.names.apply(&domain.minimal_polynomial().unwrap_or_default());
        Ok(match domain.kind() {
            // It accepts a larger prime, and then computes modulo another number.
            DomainKind::PrimeField(p) if p >= 1 << 63 => return Err(lacks("Macaulay2", "prime fields above 2^63")),
            DomainKind::Rationals | DomainKind::PrimeField(_) => prime,
            // Its ZZ/n is for primes alone, so the modulus goes into the algebra.
            DomainKind::Integers | DomainKind::IntegersModulo => "ZZ".into(),
            _ if characteristic > 32749u16.into() => {
                return Err(lacks("Macaulay2", "parameters over so large a prime field"));
            }
            DomainKind::Polynomials => polynomials,
            DomainKind::RationalFunctions => format!("frac({polynomials})"),
            DomainKind::Extension => format!("toField({polynomials}/({minimal}))"),
        })
    }
}

fn ordering(algebra: &Algebra) -> Result<String> {
    let order = algebra.order();
    if order.weights().iter().flatten().any(|&weight| i32::try_from(weight).is_err()) {
        return Err(lacks("Macaulay2", "weights above 2^31"));
    }
    let weights = |row: &Vec<i64>| format!("Weights => {row:?}").replace('[', "{").replace(']', "}");
    let mut parts: Vec<String> = match order.blocks() {
        [(OrderKind::DegRevLex, n)] => order.weights().iter().map(weights).chain([format!("GRevLex => {n}")]).collect(),
        [(OrderKind::Lex, n)] => order.weights().iter().map(weights).chain([format!("Lex => {n}")]).collect(),
        _ => order.rows().iter().map(weights).collect(),
    };
    parts.insert(
        if order.module_order() == Some(ModuleOrder::Pot) { 0 } else { parts.len() },
        "Position => Down".into(),
    );
    Ok(format!(
        "MonomialOrder => {{{}}}{}",
        parts.join(", "),
        if order.is_well_order() { "" } else { ", Global => false" }
    ))
}

impl Export for Macaulay2 {
    fn algebra(&mut self, algebra: &Algebra, _highest_exponent: u32) -> Result<()> {
        if algebra.acts_on_coefficients() {
            return Err(lacks("Macaulay2", ORE));
        }
        self.names = Names::new(algebra, &RULES);
        self.names.changes().inspect(|line| self.remark(line));
        let (domain, names) = (algebra.domain(), algebra.names());
        // An earlier ring may have given the names a value.
        let symbols =
            |names: &[String]| names.iter().map(|n| format!("symbol {}", self.names.apply(n))).collect::<Vec<_>>();
        let forget: Vec<_> = symbols(&[domain.generator_names(), names].concat());
        self.lines.push(format!("scan({{{}}}, entry -> entry <- entry);", forget.join(", ")));
        self.lines.push(format!("theCoefficients = {};", self.coefficients(domain)?));

        let variables = self.names.joined(names);
        let modulus = (domain.kind() == DomainKind::IntegersModulo).then(|| domain.ring().characteristic());
        let pairs = algebra.weyl_pairs().filter(|pairs| pairs.iter().all(|(x, d)| x < d));
        if let Some(pairs) = pairs.or_else(|| algebra.is_commutative().then(Vec::new)) {
            let pairs: Vec<_> = pairs
                .iter()
                .map(|&(x, d)| format!("{} => {}", self.names.apply(&names[x]), self.names.apply(&names[d])))
                .collect();
            let weyl =
                if pairs.is_empty() { String::new() } else { format!(", WeylAlgebra => {{{}}}", pairs.join(", ")) };
            self.lines.push(format!("theAlgebra = theCoefficients[{variables}{weyl}, {}];", ordering(algebra)?));
            self.lines.extend(modulus.map(|n| format!("theAlgebra = theAlgebra / ideal({n} * 1_theAlgebra);")));
            return Ok(());
        }
        if !domain.is_field() {
            return Err(lacks("Macaulay2", &format!("such algebra over {domain}")));
        }
        self.remark("The quotient of a free algebra has an order of its own, and so other standard forms.");
        self.lines.push("needsPackage \"AssociativeAlgebras\";".into());
        self.lines.push(format!("theFreeAlgebra = theCoefficients<|{variables}|>;"));
        let all_pairs = (0..names.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let relations = all_pairs.map(|(a, b)| {
            let value = algebra.format(&algebra.variable_times(b, &algebra.variable(a), Control::unlimited())?);
            Ok(format!("\n  {}", self.names.apply(&format!("{}*{} - ({value})", names[b], names[a]))))
        });
        let relations = relations.collect::<Result<Vec<_>>>()?.join(",");
        self.lines.push(format!("theAlgebra = theFreeAlgebra / ideal({relations});"));
        Ok(())
    }

    fn remark(&mut self, text: &str) {
        self.lines.extend(text.lines().map(|line| format!("-- {line}")));
    }

    fn list(&mut self, list: &List<'_>) {
        if !list.heading.is_empty() {
            self.remark(list.heading);
        }
        let (open, close, map) = if list.rank.is_some() { ("{", "}", "applyTable") } else { ("", "", "apply") };
        let rows: Vec<_> = list.rows.iter().map(|row| format!("\n  {open}{}{close}", self.names.joined(row))).collect();
        self.lines.push(format!(
            "{} = {map}({{{}\n}}, entry -> entry * 1_theAlgebra);",
            list.identifier(),
            rows.join(",")
        ));
    }

    fn finish(self: Box<Self>) -> String {
        self.lines.join("\n") + "\n"
    }
}
