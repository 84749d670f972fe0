//! Input for Singular. A non-commutative algebra becomes a G-algebra.

use super::names::{Names, Rules};
use super::{Export, List, ORE, lacks};
use crate::coefficient::DomainKind;
use crate::{Algebra, Domain, ModuleOrder, OrderKind, Result};

const RULES: Rules = Rules {
    reserved: "GCD IN LIB NF QQ Top ZZ and def deg det dim div for gcd gen if int jet map max min mod not or ord par res \
               sba std syz var",
    escape: '_',
    allows_underscores: true,
};
/// A ring must ask for exponents above this.
const DEFAULT_EXPONENT: u32 = 32767;

#[derive(Default)]
pub(crate) struct Singular {
    lines: Vec<String>,
    names: Names,
}

impl Singular {
    fn coefficients(&self, domain: &Domain, commutative: bool) -> Result<String> {
        let characteristic = domain.ring().characteristic();
        let small = characteristic <= i32::MAX.unsigned_abs().into();
        Ok(match domain.kind() {
            DomainKind::Rationals | DomainKind::PrimeField(_) if small => characteristic.to_string(),
            DomainKind::RationalFunctions | DomainKind::Extension if small => {
                format!("({characteristic}, {})", self.names.joined(domain.generator_names()))
            }
            DomainKind::Integers if commutative => "integer".into(),
            DomainKind::IntegersModulo | DomainKind::PrimeField(_) if commutative => {
                format!("(integer, {characteristic})")
            }
            _ => return Err(lacks("Singular", &format!("such algebra over {domain}"))),
        })
    }
}

fn ordering(algebra: &Algebra, highest_exponent: u32) -> Result<String> {
    let order = algebra.order();
    if order.weights().iter().flatten().any(|&weight| i32::try_from(weight).is_err()) {
        return Err(lacks("Singular", "weights above 2^31"));
    }
    let mut parts: Vec<_> =
        order.weights().iter().map(|row| format!("a{row:?}").replace('[', "(").replace(']', ")")).collect();
    for &(kind, size) in order.blocks().iter().filter(|block| block.1 > 0) {
        let name = match kind {
            OrderKind::Lex => "lp",
            OrderKind::DegLex => "Dp",
            OrderKind::DegRevLex => "dp",
            OrderKind::NegLex => "ls",
            OrderKind::NegDegLex => "Ds",
            OrderKind::NegDegRevLex => "ds",
        };
        parts.push(format!("{name}({size})"));
    }
    parts.insert(if order.module_order() == Some(ModuleOrder::Pot) { 0 } else { parts.len() }, "c".into());
    parts.extend(
        (highest_exponent > DEFAULT_EXPONENT / 2).then(|| format!("L({})", highest_exponent.min(1 << 29) * 4 - 1)),
    );
    Ok(parts.join(", "))
}

impl Export for Singular {
    fn algebra(&mut self, algebra: &Algebra, highest_exponent: u32) -> Result<()> {
        if algebra.acts_on_coefficients() {
            return Err(lacks("Singular", ORE));
        } else if algebra.variables() == 0 {
            return Err(lacks("Singular", "rings without variables"));
        }
        self.names = Names::new(algebra, &RULES);
        self.names.changes().inspect(|line| self.remark(line));
        let (domain, n, commutative) = (algebra.domain(), algebra.variables(), algebra.is_commutative());
        let (ring, field) =
            (if commutative { "theAlgebra" } else { "theRing" }, self.coefficients(domain, commutative)?);
        let (variables, ordering) = (self.names.joined(algebra.names()), ordering(algebra, highest_exponent)?);
        self.lines.push(format!("ring {ring} = {field}, ({variables}), ({ordering});"));
        self.lines.extend(domain.minimal_polynomial().map(|text| format!("minpoly = {};", self.names.apply(&text))));
        if commutative {
            return Ok(());
        }
        let skew = algebra.relations().iter().any(|relation| !relation.coefficient.is_one());
        if skew {
            let factor =
                |a, b| algebra.presentation().relation(a, b).map_or("1".into(), |r| domain.format(&r.coefficient));
            let row = |a| self.names.joined(&(0..n).map(|b| factor(a, b)).collect::<Vec<_>>());
            self.lines.push(format!(
                "matrix theFactors[{n}][{n}] =\n  {};",
                (0..n).map(row).collect::<Vec<_>>().join(",\n  ")
            ));
        }
        self.lines.push(format!("matrix theTails[{n}][{n}];"));
        for relation in algebra.relations().iter().filter(|relation| !relation.tail.is_empty()) {
            let tail = self.names.apply(&algebra.format(&algebra.collect(relation.tail.clone())));
            self.lines.push(format!("theTails[{}, {}] = {tail};", relation.earlier + 1, relation.later + 1));
        }
        self.lines.push(format!("def theAlgebra = nc_algebra({}, theTails);", if skew { "theFactors" } else { "1" }));
        self.lines.push("setring theAlgebra;".into());
        Ok(())
    }

    fn remark(&mut self, text: &str) {
        self.lines.extend(text.lines().map(|line| format!("// {line}")));
    }

    fn list(&mut self, list: &List<'_>) {
        if !list.heading.is_empty() {
            self.remark(list.heading);
        }
        let (kind, open, close) = if list.rank.is_some() { ("module", "[", "]") } else { ("ideal", "", "") };
        let rows: Vec<_> = list.rows.iter().map(|row| format!("\n  {open}{}{close}", self.names.joined(row))).collect();
        self.lines.push(format!(
            "{kind} {} ={};",
            list.identifier(),
            if rows.is_empty() { " 0".into() } else { rows.join(",") }
        ));
    }

    fn finish(self: Box<Self>) -> String {
        self.lines.join("\n") + "\n"
    }
}
