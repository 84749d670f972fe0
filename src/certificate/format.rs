//! A certificate as it is stored. `docs/guarantees.md` describes each member.

use crate::Monomial;
use serde::{Deserialize, Serialize};
use serde_json::Value;

pub(super) const FORMAT: &str = "involute certificate";
pub(super) const VERSION: u64 = 1;

/// What every version starts with.
#[derive(Deserialize)]
pub(super) struct Header {
    pub(super) format: String,
    pub(super) version: u64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Document {
    pub(super) format: String,
    pub(super) version: u64,
    pub(super) coefficients: String,
    pub(super) variables: Vec<String>,
    pub(super) relations: Vec<String>,
    pub(super) order: String,
    pub(super) weights: Vec<Vec<i64>>,
    pub(super) module_order: String,
    pub(super) side: String,
    pub(super) generators: Vec<Element>,
    /// Without one, the claim is that the basis is the reduced Gröbner basis.
    pub(super) division: Option<String>,
    pub(super) basis: Vec<Entry>,
    /// Under an order that is no well-order, the steps lead to this basis.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) homogenised: Option<HomogenisedBasis>,
    pub(super) steps: Vec<Step>,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub(super) enum Element {
    Polynomial(String),
    Vector(Vec<String>),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Entry {
    pub(super) polynomial: Element,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) multiplicative: Option<Vec<String>>,
}

/// The Gröbner basis of the homogenised generators.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct HomogenisedBasis {
    /// The weights of the variables.
    pub(super) degrees: Vec<i64>,
    pub(super) basis: Vec<Element>,
    /// For each element of the claimed basis, a unit of the localisation and a power of the new variable that bring it
    /// into their submodule.
    pub(super) factors: Vec<(String, u32)>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Step {
    pub(super) start: Start,
    pub(super) cancel: Vec<usize>,
    /// The exponents of the leading monomial of the result, then its component.
    pub(super) leading: Vec<u32>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Start {
    Generator(usize),
    Multiple(usize, Vec<u32>),
    Commutator(usize, usize),
    /// Earlier steps, each with the cofactor that multiplies it from the left.
    Combination(Vec<(usize, String)>),
}

/// A monomial as [`Step::leading`] holds it.
pub(super) fn entry(monomial: &Monomial) -> Vec<u32> {
    [monomial.exponents(), &[monomial.component() as u32]].concat()
}

impl Document {
    /// JSON with a line for each member, and for each generator, element and step.
    pub(super) fn into_json(mut self) -> String {
        fn lines<T: Serialize>(items: &[T]) -> String {
            let line = |item| format!("\n    {}", serde_json::to_string(item).unwrap_or_default());
            format!("[{}\n  ]", items.iter().map(line).collect::<Vec<_>>().join(","))
        }
        let steps = std::mem::take(&mut self.steps);
        let Ok(Value::Object(members)) = serde_json::to_value(self) else { unreachable!("a document is an object") };
        let member = |(key, value): (&String, &Value)| match (key.as_str(), value) {
            ("steps", _) => format!("  \"{key}\": {}", lines(&steps)),
            ("generators" | "basis", Value::Array(items)) => format!("  \"{key}\": {}", lines(items)),
            _ => format!("  \"{key}\": {value}"),
        };
        format!("{{\n{}\n}}\n", members.iter().map(member).collect::<Vec<_>>().join(",\n"))
    }
}
