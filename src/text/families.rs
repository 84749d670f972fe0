//! Families of algebras. Each writes the keys that a user would write, so its result passes the same checks as any
//! other.

use std::collections::BTreeMap;

use super::keys::{Key, Keys};
use super::limits::MAX_FAMILY_VARIABLES;
use super::settings::names;
use super::source::Passage;
use super::suggest::choose;
use crate::error::Result;

/// A family of algebras that the `algebra` key can name.
pub(crate) struct Family {
    /// A member, as it is written.
    pub example: &'static str,
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "the `algebras` command prints it"))]
    pub description: &'static str,
    pub build: fn(&Passage) -> Result<Definition>,
}

impl Family {
    pub fn name(&self) -> &'static str {
        self.example.split('(').next().unwrap_or_default()
    }
}

pub(crate) const FAMILIES: [Family; 8] = [
    Family {
        example: "weyl(x, y)",
        description: "The Weyl algebra in x, y, Dx, Dy; weyl(3) names its coordinates x1, x2, x3.",
        build: |arguments| operators(arguments, "x", "QQ", DERIVATION),
    },
    Family {
        example: "shift(n, k)",
        description: "Shift operators Sn, Sk with polynomial coefficients: Sn*n = (n + 1)*Sn.",
        build: |arguments| operators(arguments, "n", "QQ", SHIFT),
    },
    Family {
        example: "q-weyl(x, y)",
        description: "The q-Weyl algebra over QQ(q): Dx*x = q*x*Dx + 1.",
        build: |arguments| operators(arguments, "x", "QQ(q)", Q_DERIVATION),
    },
    Family {
        example: "ore(diff(x), shift(n))",
        description: "Operators over rational functions: diff, euler, shift, difference, q-shift, q-diff; constant(a).",
        build: ore,
    },
    Family {
        example: "commutative(x, y)",
        description: "The polynomial ring.",
        build: |arguments| Ok(Definition { variables: coordinates(arguments, "x")?, ..Definition::default() }),
    },
    Family {
        example: "gl(2)",
        description: "U(gl_n), in the matrix units e12, ...",
        build: |arguments| matrix_algebra(arguments, false),
    },
    Family {
        example: "sl(3)",
        description: "U(sl_n), in the matrix units off the diagonal and h1 = e11 - e22, ...",
        build: |arguments| matrix_algebra(arguments, true),
    },
    Family {
        example: "enveloping(x, y, z; 1 2 3 1)",
        description: "U(g) from structure constants: the row `i j k c` adds c times the kth variable to [ith, jth].",
        build: enveloping,
    },
];

/// The keys of an algebra. Those left empty keep their defaults.
#[derive(Default)]
pub(crate) struct Definition {
    pub coefficients: String,
    pub variables: Vec<String>,
    pub relations: Vec<String>,
}

impl Definition {
    pub fn into_keys(self, origin: &str) -> Keys {
        let mut keys = Keys::default();
        if !self.coefficients.is_empty() {
            keys.set_text(Key::Coefficients, origin, self.coefficients);
        }
        keys.set_text(Key::Variables, origin, self.variables.join(", "));
        keys.set_text(Key::Relations, origin, self.relations.join(",\n"));
        keys
    }
}

/// The prefix of an operator's name, and the right side of `operator*coordinate` with `@` and `#` for the two.
type Operator = (&'static str, &'static str);
const DERIVATION: Operator = ("D", "#*@ + 1");
const SHIFT: Operator = ("S", "(# + 1)*@");
const Q_DERIVATION: Operator = ("D", "q*#*@ + 1");

fn add_operator(definition: &mut Definition, (prefix, rule): Operator, coordinate: &str) {
    let name = format!("{prefix}{coordinate}");
    definition.relations.push(format!("{name}*{coordinate} = {}", rule.replace('@', &name).replace('#', coordinate)));
    definition.variables.push(name);
}

/// A list of names, or their number.
fn coordinates(arguments: &Passage, stem: &str) -> Result<Vec<String>> {
    if arguments.trimmed().text().starts_with(|c: char| c.is_ascii_digit()) {
        return Ok((1..=size(arguments, 1, MAX_FAMILY_VARIABLES / 2)?).map(|i| format!("{stem}{i}")).collect());
    }
    names(&arguments.entries())
}

fn size(argument: &Passage, least: usize, most: usize) -> Result<usize> {
    let size = argument.trimmed().text().parse().ok().filter(|size| (least..=most).contains(size));
    size.ok_or_else(|| argument.error(format!("expected a whole number from {least} to the limit of {most}")))
}

fn operators(arguments: &Passage, stem: &str, coefficients: &str, operator: Operator) -> Result<Definition> {
    let variables = coordinates(arguments, stem)?;
    let mut definition = Definition { coefficients: coefficients.into(), variables, relations: Vec::new() };
    for coordinate in definition.variables.clone() {
        add_operator(&mut definition, operator, &coordinate);
    }
    Ok(definition)
}

fn ore(arguments: &Passage) -> Result<Definition> {
    const KINDS: [(Option<Operator>, &[&str]); 7] = [
        (Some(DERIVATION), &["diff", "differential"]),
        (Some(("θ", "#*@ + #")), &["euler"]),
        (Some(SHIFT), &["shift"]),
        (Some(("Δ", "(# + 1)*@ + 1")), &["difference"]),
        (Some(("T", "q*#*@")), &["q-shift"]),
        (Some(Q_DERIVATION), &["q-diff"]),
        (None, &["constant"]),
    ];
    let mut definition = Definition::default();
    let mut parameters = indexmap::IndexSet::new();
    for part in arguments.entries() {
        let (kind, inside) = part.call('(', ')').ok_or_else(|| part.error("expected an operator such as `diff(x)`"))?;
        let operator = choose("operator", &kind, &KINDS)?;
        for name in names(&inside.entries())? {
            if let Some(operator) = operator {
                add_operator(&mut definition, operator, &name);
                parameters.extend(operator.1.starts_with('q').then(|| "q".to_owned()));
            }
            parameters.insert(name);
        }
    }
    definition.coefficients = format!("QQ({})", Vec::from_iter(parameters).join(", "));
    Ok(definition)
}

/// U(gl_n), or U(sl_n) if `traceless`, from [e_ij, e_kl] = δ_jk e_il - δ_li e_kj.
fn matrix_algebra(arguments: &Passage, traceless: bool) -> Result<Definition> {
    type Matrix = Vec<(usize, usize, i64)>;
    let n = size(arguments, 1 + usize::from(traceless), MAX_FAMILY_VARIABLES.isqrt())?;
    let unit = |i: usize, j: usize| if n < 10 { format!("e{i}{j}") } else { format!("e{i}_{j}") };
    let above = || (1..=n).flat_map(|i| (i + 1..=n).map(move |j| (i, j)));
    let mut basis: Vec<(String, Matrix)> =
        above().chain(above().map(|(i, j)| (j, i))).map(|(i, j)| (unit(i, j), vec![(i, j, 1)])).collect();
    if traceless {
        basis.extend((1..n).map(|i| (format!("h{i}"), vec![(i, i, 1), (i + 1, i + 1, -1)])));
    } else {
        basis.extend((1..=n).map(|i| (unit(i, i), vec![(i, i, 1)])));
    }

    let mut definition = Definition::default();
    for (position, (b, left)) in basis.iter().enumerate() {
        definition.variables.push(b.clone());
        for (a, right) in &basis[..position] {
            let mut bracket = BTreeMap::<String, i64>::new();
            let mut add = |i: usize, j: usize, c: i64| {
                // In a traceless sum, e_ii counts as h_i + ... + h_(n-1).
                let names =
                    if traceless && i == j { (i..n).map(|k| format!("h{k}")).collect() } else { vec![unit(i, j)] };
                names.into_iter().for_each(|name| *bracket.entry(name).or_default() += c);
            };
            for (&(i, j, c), &(k, l, d)) in left.iter().flat_map(|x| right.iter().map(move |y| (x, y))) {
                if j == k {
                    add(i, l, c * d);
                }
                if l == i {
                    add(k, j, -c * d);
                }
            }
            let terms: Vec<_> =
                bracket.iter().filter(|term| *term.1 != 0).map(|(name, c)| format!("{c}*{name}")).collect();
            if !terms.is_empty() {
                definition.relations.push(format!("[{b}, {a}] = {}", terms.join(" + ")));
            }
        }
    }
    Ok(definition)
}

fn enveloping(arguments: &Passage) -> Result<Definition> {
    let cut = arguments.text().find(';').unwrap_or(arguments.text().len());
    let variables = coordinates(&arguments.slice(0..cut), "x")?;
    let mut brackets = BTreeMap::<(usize, usize), Vec<String>>::new();
    for row in arguments.slice(cut..arguments.text().len()).split(b",;\n").unwrap_or_default() {
        let words = row.split(b" \t").unwrap_or_default();
        let [i, j, k, constant] = &words[..] else { return Err(row.error("expected the four entries `i j k c`")) };
        let index = |word| size(word, 1, variables.len()).map(|position| position - 1);
        let term = format!("({})*{}", constant.text(), variables[index(k)?]);
        brackets.entry((index(i)?, index(j)?)).or_default().push(term);
    }
    let relation = |(&(i, j), terms): (&(usize, usize), &Vec<String>)| {
        format!("[{}, {}] = {}", variables[i], variables[j], terms.join(" + "))
    };
    Ok(Definition { relations: brackets.iter().map(relation).collect(), variables, coefficients: String::new() })
}
