//! The classical hypergeometric systems, and those of Gelfand, Kapranov and Zelevinsky.

use super::span::{Span, renumbered};
use super::weyl;
use super::work::Work;
use crate::{Algebra, Certainty, Control, Domain, Error, Ideal, Monomial, Options, Polynomial, Result, Scalar, Term};

/// A family of hypergeometric systems.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// Gauss's equation for `2F1(a, b; c; x)`.
    Gauss,
    /// Appell's system of this number, from 1 to 4, in `x` and `y`.
    Appell(u8),
    /// Lauricella's system `F_A(a; b1, ...; c1, ...)` in so many variables.
    LauricellaA(usize),
    /// Lauricella's system `F_B(a1, ...; b1, ...; c)`.
    LauricellaB(usize),
    /// Lauricella's system `F_C(a, b; c1, ...)`.
    LauricellaC(usize),
    /// Lauricella's system `F_D(a; b1, ...; c)`.
    LauricellaD(usize),
    /// The A-hypergeometric system of the integer matrix with these rows: its toric ideal in the derivations, and
    /// for each row an Euler operator minus a parameter.
    Gkz(Vec<Vec<i64>>),
}

/// The most variables of a family.
const MOST_VARIABLES: usize = 256;

/// The shape of a series of Lauricella: for `a`, `b` and `c`, whether each variable has a parameter of its own, or
/// one parameter goes with the total degree.
#[derive(Clone, Copy)]
struct Series {
    variables: usize,
    separate: [bool; 3],
}

impl Family {
    fn series(&self) -> Result<Series> {
        let (variables, separate) = match *self {
            Self::Gauss => (1, [false; 3]),
            Self::Appell(1) => return Self::LauricellaD(2).series(),
            Self::Appell(2) => return Self::LauricellaA(2).series(),
            Self::Appell(3) => return Self::LauricellaB(2).series(),
            Self::Appell(4) => return Self::LauricellaC(2).series(),
            Self::LauricellaA(n) => (n, [false, true, true]),
            Self::LauricellaB(n) => (n, [true, true, false]),
            Self::LauricellaC(n) => (n, [false, false, true]),
            Self::LauricellaD(n) => (n, [false, true, false]),
            _ => return Err(Error::invalid("Appell's systems have the numbers 1 to 4")),
        };
        check_size(variables)?;
        Ok(Series { variables, separate })
    }

    /// The usual names of the parameters, in the sequence in which [`ideal`](Self::ideal) takes their values.
    pub fn parameter_names(&self) -> Result<Vec<String>> {
        if let Self::Gkz(rows) = self {
            return Ok(numbered("b", rows.len()));
        }
        let Series { variables, separate } = self.series()?;
        let names =
            |(name, separate): (&str, bool)| if separate { numbered(name, variables) } else { vec![name.into()] };
        Ok(["a", "b", "c"].into_iter().zip(separate).flat_map(names).collect())
    }

    /// The left ideal in the Weyl algebra over `domain`, for these values of the parameters. It is exact: the only
    /// completion, for a toric ideal, is made without a random step.
    pub fn ideal(&self, domain: &Domain, parameters: &[Scalar], options: &Options) -> Result<Ideal> {
        let names = self.parameter_names()?;
        if names.len() != parameters.len() {
            let (wanted, given) = (names.join(", "), parameters.len());
            return Err(Error::invalid(format!("this family has the parameters {wanted}, but {given} were given")));
        }
        domain.admit(parameters)?;
        if let Self::Gkz(rows) = self {
            return gkz(rows, domain, parameters, options);
        }
        let series = self.series()?;
        let coordinates = match self {
            Self::Gauss => vec!["x".into()],
            Self::Appell(_) => vec!["x".into(), "y".into()],
            _ => numbered("x", series.variables),
        };
        series.ideal(&Algebra::weyl(domain.clone(), &coordinates)?, parameters)
    }
}

impl Series {
    /// The ratio of neighbouring coefficients of the series gives `D*(θ + c - 1) - (θ + a)*(θ + b)` for each variable.
    fn ideal(self, algebra: &Algebra, mut parameters: &[Scalar]) -> Result<Ideal> {
        let n = self.variables;
        let [a, b, c] = self.separate.map(|separate| {
            let own;
            (own, parameters) = parameters.split_at(if separate { n } else { 1 });
            let factor = |i: usize| {
                let weights: Vec<Scalar> =
                    (0..n).map(|j| algebra.domain().integer((!separate || i == j).into())).collect();
                algebra.add(&weyl::euler_operator(algebra, &weights), &algebra.constant(own[i % own.len()].clone()))
            };
            Vec::from_iter((0..n).map(factor))
        });
        let mut generators = Vec::new();
        for i in 0..n {
            let lowered = algebra.variable_times(n + i, &algebra.sub(&c[i], &algebra.one()), Control::unlimited())?;
            generators.push(algebra.sub(&lowered, &algebra.multiply(&a[i], &b[i])?));
        }
        // For F_D these equations leave extra solutions, which those of Euler, Poisson and Darboux remove.
        if self.separate == [false, true, false] {
            for (i, j) in (0..n).flat_map(|j| (0..j).map(move |i| (i, j))) {
                generators.push(algebra.sub(
                    &algebra.variable_times(n + j, &b[i], Control::unlimited())?,
                    &algebra.variable_times(n + i, &b[j], Control::unlimited())?,
                ));
            }
        }
        Ok(Ideal::left(algebra, generators))
    }
}

fn numbered(name: &str, count: usize) -> Vec<String> {
    (1..=count).map(|number| format!("{name}{number}")).collect()
}

fn check_size(variables: usize) -> Result<()> {
    if (1..=MOST_VARIABLES).contains(&variables) {
        return Ok(());
    }
    Err(Error::invalid(format!("a family has from 1 to {MOST_VARIABLES} variables, not {variables}")))
}

fn gkz(rows: &[Vec<i64>], domain: &Domain, parameters: &[Scalar], options: &Options) -> Result<Ideal> {
    let n = rows.first().map_or(0, Vec::len);
    check_size(n)?;
    if rows.iter().any(|row| row.len() != n) {
        return Err(Error::invalid("the rows of the matrix must be equally long"));
    }
    let algebra = Algebra::weyl(domain.clone(), &numbered("x", n))?;
    let sources: Vec<_> = (0..2 * n).map(|variable| variable.checked_sub(n)).collect();
    let binomial = |p: &Polynomial| {
        let terms = p.terms().iter().zip([1, -1]).map(|(t, sign)| Term::new(domain.integer(sign), t.monomial.clone()));
        renumbered(&algebra, &sources, &Polynomial::from_sorted(terms.collect()))
    };
    let euler = |(row, parameter): (&Vec<i64>, &Scalar)| {
        let weights: Vec<Scalar> = row.iter().map(|&entry| domain.integer(entry)).collect();
        algebra.sub(&weyl::euler_operator(&algebra, &weights), &algebra.constant(parameter.clone()))
    };
    let toric = toric_ideal(rows, n, options)?;
    Ok(Ideal::left(&algebra, toric.generators.iter().map(binomial).chain(rows.iter().zip(parameters).map(euler))))
}

/// The reduced basis of the kernel of `D_j -> t^(column j)`. It consists of differences of monomials and is the same
/// over every field, so it is computed over a prime field. A further variable stands for the inverse of all `t`.
fn toric_ideal(rows: &[Vec<i64>], n: usize, options: &Options) -> Result<Span> {
    let size = n + rows.len() + 1;
    let ring = Algebra::commutative(Domain::prime_field((1 << 31) - 1)?, &numbered("t", size))?;
    let difference = |a: Monomial, b: Monomial| {
        ring.polynomial(vec![Term::new(Scalar::ONE, a), Term::new(ring.domain().integer(-1), b)])
    };
    let part = |column: usize, sign: i64| {
        let exponent = |row: &Vec<i64>| u32::try_from(row[column].saturating_mul(sign).max(0)).unwrap_or(u32::MAX);
        Monomial::new(std::iter::repeat_n(0, n).chain(rows.iter().map(exponent)).chain([0]))
    };
    let generators = (0..n).map(|column| difference(part(column, -1).times_variable(column), part(column, 1)));
    let mut generators = generators.collect::<Result<Vec<_>>>()?;
    let marks: Vec<i64> = (0..size).map(|variable| (variable >= n).into()).collect();
    if rows.iter().flatten().any(|&entry| entry < 0) {
        generators.push(difference(Monomial::new(marks.iter().map(|&mark| mark as u32)), Monomial::one(size))?);
    }
    let mut work = Work::new(&Options { certify: true, ..options.clone() });
    let kernel = work.eliminate(&Span::new(&ring, 1, generators), &marks)?;
    debug_assert_eq!(work.certainty, Certainty::Proved);
    Ok(kernel)
}
