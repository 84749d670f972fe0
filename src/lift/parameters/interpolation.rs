//! Vectors of rational functions modulo a prime, from their values.
//!
//! Along a line parallel to an axis, a random combination of a vector's entries has their common denominator, which
//! the extended Euclidean algorithm finds; the numerators are then plain polynomials. Several parameters are brought
//! back one at a time, as in Zippel's method: the lines in the new parameter pass through the powers of a random point,
//! and the denominator found so far fixes the scale on each line. No shift is needed, so sparse answers stay cheap.

use crate::coefficient::{FiniteField, Sparse, WordField, dense};
use crate::matrix::LANES;
use crate::random::Random;
use crate::{Control, Result};

/// A line is abandoned after this many bad points more than good ones.
const PATIENCE: usize = 2 * LANES;

/// The values of all the vectors at one point.
pub(super) type Values = Vec<Vec<u64>>;

/// Gives the values at each of some points, or `None` for a bad one.
pub(super) type BlackBox<'a> = dyn FnMut(&[Vec<u64>]) -> Result<Vec<Option<Values>>> + 'a;

/// For each vector, its denominator and then its numerators.
pub(super) type Vectors<P> = Vec<Vec<P>>;

pub(super) struct Interpolation<'a, 'b> {
    pub(super) field: WordField,
    pub(super) black_box: &'a mut BlackBox<'b>,
    pub(super) random: &'a mut Random,
    pub(super) control: &'a Control,
    /// For each parameter, the number of points that sufficed on the last line.
    pub(super) points_needed: &'a mut [usize],
}

impl Interpolation<'_, '_> {
    /// For each vector its least common denominator, which is monic, and then its numerators. `None` after bad luck.
    /// A result may be wrong too, so the caller checks it.
    pub(super) fn run(&mut self) -> Result<Option<Vectors<Sparse>>> {
        let (field, parameters) = (self.field, self.points_needed.len());
        let zero = Sparse::zero(parameters, field.prime());
        let anchor: Vec<u64> = (0..parameters).map(|_| field.random_unit(self.random)).collect();
        let Some(first) = self.line(anchor.clone(), 0)? else { return Ok(None) };
        let constant = vec![0; parameters];
        let spread = |f: Vec<u64>| zero.collect(terms_along(&constant, 0, f));
        let mut known: Vectors<Sparse> = first.into_iter().map(|v| v.into_iter().map(spread).collect()).collect();
        for parameter in 1..parameters {
            let Some(extended) = self.add_parameter(&known, &anchor, parameter)? else { return Ok(None) };
            known = extended;
        }
        let monic = |vector: Vec<Sparse>| {
            let unit = vector[0].unit();
            vector.into_iter().map(|f| f.unscale(&unit)).collect()
        };
        Ok(Some(known.into_iter().map(monic).collect()))
    }

    /// From the polynomials in the parameters before `parameter`, with the others at `anchor`, to those in one more.
    fn add_parameter(
        &mut self,
        known: &Vectors<Sparse>,
        anchor: &[u64],
        parameter: usize,
    ) -> Result<Option<Vectors<Sparse>>> {
        let field = self.field;
        let steps: Vec<u64> = (0..parameter).map(|_| field.random_unit(self.random)).collect();
        let (mut point, mut lines) = (anchor.to_vec(), Vec::new());
        point[..parameter].fill(1);
        for _ in 0..known.iter().flatten().map(Sparse::len).max().unwrap_or(0) {
            point.iter_mut().zip(&steps).for_each(|(x, &step)| *x = field.multiply(*x, step));
            let Some(mut line) = self.line(point.clone(), parameter)? else { return Ok(None) };
            for (vector, known) in line.iter_mut().zip(known) {
                let (found, wanted) =
                    (dense::evaluate(&field, &vector[0], anchor[parameter]), known[0].evaluate(&field, &point));
                if found == 0 || wanted == 0 {
                    return Ok(None);
                }
                let factor = field.multiply(wanted, field.invert(found));
                vector.iter_mut().for_each(|f| dense::scale(&field, f, factor));
            }
            lines.push(line);
        }
        let mut extended = vec![Vec::new(); known.len()];
        for (v, vector) in known.iter().enumerate() {
            for (entry, f) in vector.iter().enumerate() {
                self.control.check()?;
                let node = |exponents: &[u64]| {
                    steps.iter().zip(exponents).fold(1, |x, (&step, &e)| field.multiply(x, field.power(step, e)))
                };
                let nodes: Vec<u64> = f.terms().map(|(exponents, _)| node(exponents)).collect();
                let sums: Vec<&[u64]> = lines.iter().map(|line| &line[v][entry][..]).collect();
                let Some(rows) = dense::solve_power_sums(&field, &nodes, &sums) else { return Ok(None) };
                let terms =
                    f.terms().zip(rows).flat_map(|((exponents, _), row)| terms_along(exponents, parameter, row));
                extended[v].push(f.collect(terms));
            }
        }
        Ok(Some(extended))
    }

    /// The vectors as functions of one parameter, with the others at `point`.
    fn line(&mut self, mut point: Vec<u64>, parameter: usize) -> Result<Option<Vectors<Vec<u64>>>> {
        let field = self.field;
        // Each spare point confirms the degrees, but for a chance of about 1/p.
        let spare = 28u32.div_ceil(field.prime().ilog2()) as usize;
        let (mut nodes, mut values, mut bad) = (Vec::new(), Vec::new(), 0);
        let mut wanted = self.points_needed[parameter].max(spare + 1);
        loop {
            while nodes.len() < wanted {
                if bad > nodes.len() + PATIENCE || wanted as u64 > field.prime() / 8 {
                    return Ok(None);
                }
                let fresh = |_| {
                    point[parameter] = field.random_unit(self.random);
                    point.clone()
                };
                let points: Vec<_> = (0..(wanted - nodes.len()).next_multiple_of(LANES)).map(fresh).collect();
                for (point, found) in points.iter().zip((self.black_box)(&points)?) {
                    match found.filter(|_| !nodes.contains(&point[parameter])) {
                        Some(found) => {
                            nodes.push(point[parameter]);
                            values.push(found);
                        }
                        None => bad += 1,
                    }
                }
            }
            self.control.check()?;
            if let Some((vectors, needed)) = fit(&field, &nodes, &values, spare, self.random) {
                self.points_needed[parameter] = needed;
                return Ok(Some(vectors));
            }
            wanted = nodes.len() + nodes.len() / 4 + 1;
        }
    }
}

/// The terms of a monomial times a dense polynomial in one parameter.
pub(super) fn terms_along(
    monomial: &[u64],
    parameter: usize,
    f: Vec<u64>,
) -> impl Iterator<Item = (Vec<u64>, dashu_int::IBig)> {
    f.into_iter().zip(0..).filter(|&(c, _)| c != 0).map(move |(c, degree)| {
        let mut exponents = monomial.to_vec();
        exponents[parameter] = degree;
        (exponents, c.into())
    })
}

/// The univariate functions with these values and the number of points that they take, if `spare` points are left over.
fn fit(
    field: &WordField,
    nodes: &[u64],
    values: &[Values],
    spare: usize,
    random: &mut Random,
) -> Option<(Vectors<Vec<u64>>, usize)> {
    let (product, basis) = (dense::with_roots(field, nodes), dense::lagrange_basis(field, nodes)?);
    let (mut denominators, mut regular) = (Vec::new(), Vec::from_iter(0..nodes.len()));
    let (mut needed, mut longest) = (0, 0);
    for (v, vector) in values[0].iter().enumerate().rev() {
        let weights: Vec<u64> = vector.iter().map(|_| field.random_unit(random)).collect();
        let through = dense::combine(field, &basis, values.iter().map(|at| field.dot(&weights, &at[v])));
        let (top, bottom) = rational_function(field, &product, through, spare)?;
        // A wrong value shows as a common root of the two.
        regular.retain(|&i| dense::evaluate(field, &bottom, nodes[i]) != 0);
        let common = dense::gcd(field, top.clone(), bottom.clone());
        let [top, bottom] = [top, bottom].map(|f| dense::divide(field, f, &common).0);
        (needed, longest) = (needed.max(top.len() + bottom.len() - 1 + spare), longest.max(top.len()));
        denominators.push(bottom);
    }
    let chosen = regular.get(..longest)?;
    let basis = dense::lagrange_basis(field, &Vec::from_iter(chosen.iter().map(|&i| nodes[i])))?;
    let vector = |(v, denominator): (usize, Vec<u64>)| {
        let scales: Vec<u64> = chosen.iter().map(|&i| dense::evaluate(field, &denominator, nodes[i])).collect();
        let cleared = |entry: usize| {
            chosen.iter().zip(&scales).map(move |(&i, &scale)| field.multiply(values[i][v][entry], scale))
        };
        std::iter::once(denominator)
            .chain((0..values[0][v].len()).map(|entry| dense::combine(field, &basis, cleared(entry))))
            .collect()
    };
    Some((denominators.into_iter().rev().enumerate().map(vector).collect(), needed))
}

/// A fraction that is `value` modulo `modulus`, and has `spare` fewer coefficients than that could determine.
fn rational_function(
    field: &WordField,
    modulus: &[u64],
    value: Vec<u64>,
    spare: usize,
) -> Option<(Vec<u64>, Vec<u64>)> {
    let (mut r, mut s, mut u, mut v) = (modulus.to_vec(), value, Vec::new(), vec![1]);
    while s.len() + v.len() + spare > modulus.len() {
        if s.len() <= 1 {
            return None;
        }
        let (quotient, rest) = dense::divide(field, r, &s);
        let next = dense::subtract(field, u, &dense::multiply(field, &quotient, &v));
        (r, s, u, v) = (s, rest, v, next);
    }
    Some((s, v))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sparse_functions_come_back_despite_bad_points() {
        for (prime, parameters) in [(32003, 1), (32003, 2), ((1 << 31) - 1, 6), (u64::MAX - 58, 3)] {
            let (field, mut random, zero) = (WordField::new(prime), Random::new(5), Sparse::zero(parameters, prime));
            let mut sample = || {
                zero.collect((0..6).map(|_| ((0..parameters).map(|_| random.below(5)).collect(), random.word().into())))
            };
            let denominator = sample().add(&zero.one()).primitive();
            let expected = vec![vec![denominator, sample(), zero.empty(), sample()], vec![zero.one(), sample()]];
            let mut calls = 0;
            let mut at = |point: &Vec<u64>| {
                let value = |v: &Vec<Sparse>| {
                    let inverse = field.invert(v[0].evaluate(&field, point));
                    v[1..].iter().map(|f| field.multiply(f.evaluate(&field, point), inverse)).collect()
                };
                calls += 1;
                let wrong = vec![vec![1, 0, 1], vec![1]];
                (calls % 5 != 0).then(|| if calls == 2 { wrong } else { expected.iter().map(value).collect() })
            };
            let mut black_box = |points: &[Vec<u64>]| Ok(points.iter().map(&mut at).collect());
            let (control, points_needed) = (&Control::default(), &mut vec![0; parameters]);
            let mut run =
                Interpolation { field, black_box: &mut black_box, random: &mut random, control, points_needed };
            assert_eq!(run.run().unwrap().as_ref(), Some(&expected));
        }
    }
}
