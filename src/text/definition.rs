//! An algebra from its relations as strings, and back to the text of an algebra file.

use std::path::Path;

use super::catalogue::with_algebra;
use super::keys::{Key, Keys};
use super::source::Passage;
use super::{domains, relations, settings};
use crate::{Algebra, Domain, Error, Order, OrderKind, Result};

impl Algebra {
    /// The algebra under degrevlex with these commutation rules, in any form that a problem file accepts.
    ///
    /// ```
    /// use involute::Algebra;
    /// let plane = Algebra::from_relations("QQ(q)".parse()?, &["x", "y"], &["y*x = q*x*y"])?;
    /// assert_eq!(plane.format(&plane.parse("y^2*x")?), "q^2*x*y^2");
    /// # Ok::<(), involute::Error>(())
    /// ```
    pub fn from_relations(domain: Domain, variables: &[&str], relations: &[&str]) -> Result<Self> {
        Self::from_relations_with_order(domain, variables, relations, Order::new(OrderKind::DegRevLex, variables.len()))
    }

    /// Like [`from_relations`](Self::from_relations), for rules that need another order.
    pub fn from_relations_with_order(
        domain: Domain,
        variables: &[&str],
        relations: &[&str],
        order: Order,
    ) -> Result<Self> {
        let passages = |kind: &str, texts: &[&str]| {
            texts.iter().map(|text| Passage::new(kind, *text).trimmed()).collect::<Vec<_>>()
        };
        relations::algebra(
            domain,
            settings::names(&passages("variable", variables))?,
            &passages("relation", relations),
            order,
        )
    }

    /// The algebra that the `algebra` key of a problem file would name: `so3`, `weyl(x, y)`, `sl(3)`, or a path.
    pub fn named(name: &str) -> Result<Self> {
        let mut keys = Keys::default();
        keys.set_text(Key::Algebra, "name", name);
        Self::from_keys(&with_algebra(keys, Path::new(""))?)
    }

    /// From keys among which `algebra` is resolved.
    pub(crate) fn from_keys(keys: &Keys) -> Result<Self> {
        let domain = keys.text(Key::Coefficients)?.map_or(Ok(Domain::rationals()), |text| domains::domain(&text))?;
        let variables = keys.get(Key::Variables).ok_or_else(|| {
            Error::invalid("there is no algebra: set `variables`, such as \"x, y\", or `algebra`, such as \"weyl(x)\"")
        })?;
        let names = settings::names(&variables.entries()?)?;
        if names.is_empty() {
            return Err(variables.place().error("an algebra needs at least one variable"));
        }
        if let Some(name) = names.iter().find(|name| domain.generator_names().contains(name)) {
            return Err(variables.place().error(format!("`{name}` is both a variable and a generator of {domain}")));
        }
        let order = settings::order(keys, names.len())?;
        relations::algebra(domain, names, &keys.entries(Key::Relations)?, order)
    }

    /// The value of the `order` key.
    pub(crate) fn order_text(&self) -> String {
        match self.order().blocks() {
            [(kind, _)] => kind.name().into(),
            blocks => {
                blocks.iter().map(|(kind, size)| format!("{}({size})", kind.name())).collect::<Vec<_>>().join(", ")
            }
        }
    }

    /// The text of an algebra file that defines this algebra.
    pub fn to_toml(&self) -> String {
        let variables: Vec<_> = self.names().iter().map(|name| format!("\"{name}\"")).collect();
        let mut text = format!("coefficients = \"{}\"\nvariables = [{}]\n", self.domain(), variables.join(", "));
        if !self.is_commutative() {
            let lines: String = self.relation_texts().iter().map(|relation| format!("  \"{relation}\",\n")).collect();
            text += &format!("relations = [\n{lines}]\n");
        }
        text += &format!("order = \"{}\"\n", self.order_text());
        if !self.order().weights().is_empty() {
            text += &format!("weights = {:?}\n", self.order().weights());
        }
        if self.order().module_order() == Some(crate::ModuleOrder::Pot) {
            text += "module_order = \"pot\"\n";
        }
        text
    }
}

/// Reads a name such as `QQ`, `GF(7)`, `ZZ/12`, `QQ(q)`, `QQ[x, y]` or `QQ[q]/(q^2 + q + 1)`.
impl std::str::FromStr for Domain {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        domains::domain(&Passage::new("coefficients", text).trimmed())
    }
}
