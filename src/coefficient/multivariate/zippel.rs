//! Zippel's sparse interpolation of a gcd, or of a cofactor, over a finite field.
//!
//! The univariate images in a main variable are monic, so they are multiplied by a known multiple of the true leading
//! coefficient. The other variables are brought back one at a time. The monomials seen so far are taken to be all that
//! there are, which turns each step into transposed Vandermonde systems at the powers of one random point. A wrong
//! guess gives a wrong polynomial or none; the caller checks by division and tries again.

use super::Sparse;
use crate::coefficient::dense;
use crate::coefficient::finite::FiniteField;
use crate::random::Random;

/// What to interpolate: `scale * f / lc(f)` in the main variable, for `f` the gcd of `a` and `b` or its cofactor in
/// `a`.
pub(super) struct Target<'a> {
    pub(super) a: &'a Sparse,
    pub(super) b: &'a Sparse,
    pub(super) scale: Sparse,
    pub(super) cofactor: bool,
    pub(super) main: usize,
    pub(super) gcd_degree: u64,
    /// Bounds on the degrees of the result.
    pub(super) degrees: Vec<u64>,
}

/// A polynomial on its way through the points `(x, step^j, y, anchor)` for j = 0, 1, ..., with x and y left symbolic.
struct Walk {
    values: Vec<u64>,
    steps: Vec<u64>,
    /// Each term's place in the dense image, which has a row of coefficients in y for each power of x.
    places: Vec<usize>,
    row: usize,
    image: Vec<u64>,
}

impl Walk {
    fn advance<F: FiniteField>(&mut self, field: &F) {
        self.image.fill(0);
        for ((value, &step), &place) in self.values.iter_mut().zip(&self.steps).zip(&self.places) {
            *value = field.multiply(*value, step);
            self.image[place] = field.add(self.image[place], *value);
        }
    }

    /// The image in x, given the powers of a value of y.
    fn at<F: FiniteField>(&self, field: &F, powers: &[u64]) -> Vec<u64> {
        self.image.chunks_exact(self.row).map(|row| field.dot(row, powers)).collect()
    }
}

/// The terms of one degree in the main variable: their exponents and coefficients.
type Group = Vec<(Vec<u64>, u64)>;

struct Interpolation<'a, F> {
    field: &'a F,
    prime: u64,
    target: &'a Target<'a>,
    /// The value of each variable, or its step once it is `known`.
    point: Vec<u64>,
    known: Vec<bool>,
}

impl Target<'_> {
    /// The target modulo `prime`, found with points from `field`; `None` after bad luck.
    pub(super) fn image<F: FiniteField>(&self, field: &F, prime: u64, random: &mut Random) -> Option<Sparse> {
        let n = self.degrees.len();
        let point = (0..n).map(|_| field.random_unit(random)).collect();
        let mut state = Interpolation { field, prime, target: self, point, known: vec![false; n] };
        let mut groups = state.first_image()?;
        let mut others: Vec<usize> = (0..n).filter(|&v| v != self.main && self.degrees[v] > 0).collect();
        others.sort_by_key(|&v| self.degrees[v]);
        for variable in others {
            groups = state.add_variable(&groups, variable, random)?;
            state.known[variable] = true;
            (0..n).filter(|&v| state.known[v]).for_each(|v| state.point[v] = field.random_unit(random));
        }
        let terms = groups.into_iter().flatten().map(|(exponents, c)| (c < prime).then(|| (exponents, c.into())));
        Some(Sparse::zero(n, prime).collect(terms.collect::<Option<Vec<_>>>()?))
    }
}

impl<F: FiniteField> Interpolation<'_, F> {
    fn walks(&self, symbolic: Option<usize>) -> [Walk; 3] {
        let main = self.target.main;
        [self.target.a, self.target.b, &self.target.scale].map(|f| {
            let (mut values, mut steps, degrees) = (f.residues(self.prime), vec![1; f.len()], f.degrees());
            for v in (0..f.variables).filter(|&v| v != main && Some(v) != symbolic && degrees[v] > 0) {
                f.weigh(self.field, if self.known[v] { &mut steps } else { &mut values }, v, self.point[v]);
            }
            let row = symbolic.map_or(1, |v| degrees[v] + 1);
            let places = f.terms().map(|(e, _)| (e[main] * row + symbolic.map_or(0, |v| e[v])) as usize).collect();
            Walk { values, steps, places, row: row as usize, image: vec![0; ((degrees[main] + 1) * row) as usize] }
        })
    }

    fn univariate(&self, walks: &[Walk; 3], powers: &[u64]) -> Option<Vec<u64>> {
        let (field, [a, b, scale]) = (self.field, walks.each_ref().map(|walk| walk.at(self.field, powers)));
        if a.last() == Some(&0) {
            return None;
        }
        let dividend = self.target.cofactor.then(|| a.clone());
        let mut gcd = dense::gcd(field, a, dense::trimmed(b));
        if gcd.len() as u64 != self.target.gcd_degree + 1 {
            return None;
        }
        dense::scale(field, &mut gcd, scale[0]);
        Some(match dividend {
            Some(a) => dense::divide(field, a, &gcd).0,
            None => gcd,
        })
    }

    fn first_image(&self) -> Option<Vec<Group>> {
        let mut walks = self.walks(None);
        walks.iter_mut().for_each(|walk| walk.advance(self.field));
        let term = |(degree, c): (usize, u64)| {
            let exponents = (0..self.point.len()).map(|v| if v == self.target.main { degree as u64 } else { 0 });
            Vec::from_iter((c != 0).then(|| (exponents.collect(), c)))
        };
        Some(self.univariate(&walks, &[1])?.into_iter().enumerate().map(term).collect())
    }

    /// The bivariate images at `count` successive points: by point, degree in x, and degree in `variable`.
    fn bivariate(&self, variable: usize, count: usize, random: &mut Random) -> Option<Vec<Vec<Vec<u64>>>> {
        let (field, mut walks) = (self.field, self.walks(Some(variable)));
        let longest = walks.iter().map(|walk| walk.row).max()?;
        let mut needed = self.target.degrees[variable] as usize + 1;
        let nodes: Vec<u64> = (0..needed).map(|_| field.random_unit(random)).collect();
        let powers: Vec<Vec<u64>> = (nodes.iter())
            .map(|&y| std::iter::successors(Some(1), |&power| Some(field.multiply(power, y))).take(longest).collect())
            .collect();
        let (mut basis, mut images) = (Vec::new(), Vec::new());
        for _ in 0..count {
            if basis.len() != needed {
                basis = dense::lagrange_basis(field, &nodes[..needed])?;
            }
            walks.iter_mut().for_each(|walk| walk.advance(field));
            let mut image = Vec::new();
            for (powers, lagrange) in powers.iter().zip(&basis) {
                let values = self.univariate(&walks, powers)?;
                image.resize(values.len(), vec![0; needed]);
                for (row, value) in image.iter_mut().zip(values) {
                    dense::subtract_multiple(field, row, field.subtract(0, value), lagrange);
                }
            }
            // The first image shows the true degree, which may be below the bound.
            if images.is_empty() {
                needed = image.iter().filter_map(|row| row.iter().rposition(|&c| c != 0)).max()? + 1;
                image.iter_mut().for_each(|row| row.truncate(needed));
            }
            images.push(image);
        }
        Some(images)
    }

    fn add_variable(&self, groups: &[Group], variable: usize, random: &mut Random) -> Option<Vec<Group>> {
        let field = self.field;
        let images = self.bivariate(variable, groups.iter().map(Vec::len).max()?, random)?;
        let node = |exponents: &[u64]| {
            let known = (0..exponents.len()).filter(|&v| self.known[v]);
            known.fold(1, |product, v| field.multiply(product, field.power(self.point[v], exponents[v])))
        };
        let extend = |(degree, group): (usize, &Group)| {
            let nodes: Vec<u64> = group.iter().map(|(exponents, _)| node(exponents)).collect();
            let mut extended = Group::new();
            let sums: Vec<&[u64]> = images.iter().map(|image| &image[degree][..]).collect();
            for (row, (exponents, _)) in dense::solve_power_sums(field, &nodes, &sums)?.into_iter().zip(group) {
                for (e, c) in row.into_iter().enumerate().filter(|&(_, c)| c != 0) {
                    let mut exponents = exponents.clone();
                    exponents[variable] = e as u64;
                    extended.push((exponents, c));
                }
            }
            Some(extended)
        };
        groups.iter().enumerate().map(extend).collect()
    }
}
