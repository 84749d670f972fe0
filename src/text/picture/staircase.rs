//! The staircase of a leading ideal with its involutive cones.
//!
//! In two variables each monomial is a square in the colour of its cone. In three, the standard monomials are a heap
//! of cubes. Most of each cone would be hidden in such a view, so the layers along the first variable follow it.

use super::svg::{Canvas, INK, Point};
use super::{check_names, colour, variables_label, vertex_label};
use crate::division::Cones;
use crate::{Cone, Error, Monomial, Result};

/// The largest exponent that is drawn, in two and in three variables.
const LARGEST_EXPONENT: [u32; 2] = [100, 30];
/// The side of the square of one monomial, in a plane staircase and in a layer.
const SIDE: [f64; 2] = [36.0, 26.0];
const LAYERS_IN_A_ROW: u32 = 5;
const GREY: &str = "#90a4ae";

/// An SVG picture of cones of one component in two or three variables: each vertex is a dot with an arrow for each
/// multiplicative variable, and the monomials outside all cones are white.
pub(crate) fn staircase_svg(cones: &[Cone], names: &[String]) -> Result<String> {
    check_names(cones, names)?;
    let n = names.len();
    if !(2..=3).contains(&n) {
        return Err(Error::invalid(format!(
            "a staircase needs two or three variables, not {n}; the Janet tree and the prolongation graph take any number"
        )));
    }
    if cones.iter().any(|cone| cone.vertex.component() != cones[0].vertex.component()) {
        return Err(Error::invalid("a staircase shows one component of a module at a time"));
    }
    let top: Vec<u32> = (0..n).map(|i| cones.iter().map(|c| c.vertex.exponents()[i]).max().unwrap_or(0)).collect();
    let limit = LARGEST_EXPONENT[n - 2];
    if let Some(i) = top.iter().position(|&exponent| exponent > limit) {
        return Err(Error::invalid(format!(
            "a staircase in {n} variables shows exponents up to {limit}, but {} reaches {}",
            names[i], top[i]
        )));
    }
    let cones: Vec<Cone> =
        cones.iter().map(|c| Cone { vertex: c.vertex.clone().in_component(0), ..c.clone() }).collect();
    let extent = top.iter().map(|exponent| exponent + if n == 2 { 3 } else { 2 }).collect();
    let mut picture = Staircase { index: Cones::fixed(&cones), cones, names, extent, canvas: Canvas::default() };
    if n == 2 {
        picture.plane(&[], (0.0, 0.0));
        picture.legend();
    } else {
        picture.heap();
        picture.legend();
        picture.layers();
    }
    Ok(picture.canvas.finish())
}

struct Staircase<'a> {
    cones: Vec<Cone>,
    index: Cones,
    names: &'a [String],
    /// How many exponents of each variable are shown.
    extent: Vec<u32>,
    canvas: Canvas,
}

impl Staircase<'_> {
    fn owner(&self, exponents: &[u32]) -> Option<usize> {
        self.index.divisor(&Monomial::new(exponents.iter().copied()))
    }

    /// The plane of the last two variables, with the others `fixed` and its lower left corner at `origin`.
    fn plane(&mut self, fixed: &[u32], origin: Point) {
        let (first, side) = (fixed.len(), SIDE[fixed.len()]);
        let (width, height) = (self.extent[first], self.extent[first + 1]);
        let at = |a: f64, b: f64| (origin.0 + side * a, origin.1 - side * b);
        let squares = || (0..width).flat_map(|a| (0..height).map(move |b| (a, b)));
        let owners: Vec<Option<usize>> = squares().map(|(a, b)| self.owner(&[fixed, &[a, b]].concat())).collect();
        let owner = |a: u32, b: u32| owners[(a * height + b) as usize];
        for (a, b) in squares() {
            let (x, y) = (f64::from(a), f64::from(b));
            let corners = [at(x, y), at(x + 1.0, y), at(x + 1.0, y + 1.0), at(x, y + 1.0)];
            match owner(a, b) {
                Some(id) => self.canvas.polygon(&corners, &colour(id, 0.82), &colour(id, 0.88)),
                None => {
                    self.canvas.polygon(&corners, "white", "#eceff1");
                    self.canvas.dot(at(x + 0.5, y + 0.5), 2.5, "white", GREY);
                }
            }
        }
        for (a, b) in squares().filter(|&(a, b)| owner(a, b).is_some()) {
            let (x, y) = (f64::from(a), f64::from(b));
            let left = a.checked_sub(1).map(|a| (owner(a, b), at(x, y + 1.0)));
            let below = b.checked_sub(1).map(|b| (owner(a, b), at(x + 1.0, y)));
            for (neighbour, end) in left.into_iter().chain(below).filter(|border| border.0 != owner(a, b)) {
                let (stroke, weight) = if neighbour.is_none() { (INK, 2.0) } else { ("white", 2.0) };
                self.canvas.line(at(x, y), end, stroke, weight);
            }
        }
        let (right, up) = (f64::from(width), f64::from(height));
        self.canvas.arrow(origin, at(right + 0.4, 0.0), INK, 1.0);
        self.canvas.arrow(origin, at(0.0, up + 0.4), INK, 1.0);
        self.canvas.text(at(right + 0.55, 0.0), &self.names[first], false);
        self.canvas.text(at(0.0, up + 0.85), &self.names[first + 1], true);
        (0..width).for_each(|a| self.canvas.text(at(f64::from(a) + 0.5, -12.0 / side), &a.to_string(), true));
        (0..height).for_each(|b| self.canvas.text(at(-13.0 / side, f64::from(b) + 0.5), &b.to_string(), true));
        for (id, cone) in self.cones.iter().enumerate().filter(|(_, cone)| cone.vertex.exponents().starts_with(fixed)) {
            let [x, y] = [first, first + 1].map(|i| f64::from(cone.vertex.exponents()[i]) + 0.5);
            let tips = [(first, at(x + 1.0, y)), (first + 1, at(x, y + 1.0))];
            mark(&mut self.canvas, id, cone, at(x, y), tips);
        }
    }

    /// The standard monomials as cubes, seen from inside the ideal and painted from the back.
    fn heap(&mut self) {
        const AXES: [Point; 3] = [(-26.0, 19.0), (40.0, 8.0), (0.0, -38.0)];
        let at = |p: [f64; 3]| (0..3).fold((0.0, 0.0), |(x, y), i| (x + p[i] * AXES[i].0, y + p[i] * AXES[i].1));
        let moved =
            |p: [f64; 3], axis: usize, by: f64| std::array::from_fn(|i| p[i] + if i == axis { by } else { 0.0 });
        let extent: [u32; 3] = std::array::from_fn(|i| self.extent[i]);
        for (axis, length) in extent.into_iter().enumerate() {
            let tip = f64::from(length) + 0.8;
            self.canvas.arrow((0.0, 0.0), at(moved([0.0; 3], axis, tip)), INK, 1.0);
            self.canvas.text(at(moved([0.0; 3], axis, tip + 0.4)), &self.names[axis], true);
        }
        for k in 0..extent.iter().product::<u32>() {
            let cube = [k / (extent[1] * extent[2]), k / extent[2] % extent[1], k % extent[2]];
            for (axis, shade) in ["#dde3e7", "#b8c4cb", "#fafbfc"].into_iter().enumerate() {
                let next: [u32; 3] = std::array::from_fn(|i| cube[i] + u32::from(i == axis));
                if self.owner(&cube).is_none() && (next[axis] == extent[axis] || self.owner(&next).is_some()) {
                    let (corner, u, v) = (next.map(f64::from), (axis + 1) % 3, (axis + 2) % 3);
                    let face =
                        [corner, moved(corner, u, 1.0), moved(moved(corner, u, 1.0), v, 1.0), moved(corner, v, 1.0)];
                    // A dark face is a cut: the standard monomials go on for ever behind it.
                    let fill = if self.owner(&next).is_none() { "#607d8b" } else { shade };
                    self.canvas.polygon(&face.map(at), fill, GREY);
                }
            }
        }
        for (id, cone) in self.cones.iter().enumerate() {
            let vertex: [f64; 3] = std::array::from_fn(|i| cone.vertex.exponents()[i].into());
            mark(&mut self.canvas, id, cone, at(vertex), (0..3).map(|axis| (axis, at(moved(vertex, axis, 0.75)))));
        }
    }

    /// One plane for each exponent of the first variable, below what is drawn so far.
    fn layers(&mut self) {
        let (width, height) = (SIDE[1] * f64::from(self.extent[1]) + 70.0, SIDE[1] * f64::from(self.extent[2]) + 85.0);
        let (left, top) = (self.canvas.least.0 + 20.0, self.canvas.greatest.1 - 25.0);
        for exponent in 0..self.extent[0] {
            let (column, row) = (f64::from(exponent % LAYERS_IN_A_ROW), f64::from(exponent / LAYERS_IN_A_ROW + 1));
            let origin = (left + column * width, top + row * height);
            self.plane(&[exponent], origin);
            let beyond = if exponent + 1 == self.extent[0] { " and above" } else { "" };
            let title = format!("{}^{exponent}{beyond}", self.names[0]);
            self.canvas.text((origin.0 + (width - 70.0) / 2.0, origin.1 + 32.0), &title, true);
        }
    }

    /// The cones with their multiplicative variables, in columns to the right of what is drawn so far.
    fn legend(&mut self) {
        let top = self.canvas.least.1 + 14.0;
        let rows = (((self.canvas.greatest.1 - top) / 21.0) as usize).max(8);
        let mut left = 0.0;
        for (id, cone) in self.cones.iter().enumerate() {
            if id % rows == 0 {
                left = self.canvas.greatest.0 + 28.0;
            }
            let y = top + 21.0 * (id % rows) as f64;
            self.canvas.dot((left, y), 6.0, &colour(id, 0.45), "white");
            let label = format!("{} · {}", vertex_label(cone, self.names, false), variables_label(cone, self.names));
            self.canvas.text((left + 13.0, y), &label, false);
        }
    }
}

/// The vertex of a cone, with an arrow to those of the `tips` whose variable is multiplicative.
fn mark(canvas: &mut Canvas, id: usize, cone: &Cone, vertex: Point, tips: impl IntoIterator<Item = (usize, Point)>) {
    for (_, tip) in tips.into_iter().filter(|tip| cone.multiplicative.contains(tip.0)) {
        canvas.arrow(vertex, tip, &colour(id, 0.4), 2.0);
    }
    canvas.dot(vertex, 5.5, &colour(id, 0.45), "white");
}
