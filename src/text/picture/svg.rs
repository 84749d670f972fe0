//! The few SVG elements that the staircases need, on a canvas that grows to hold them.

/// A place on the canvas, to the right and downwards.
pub(super) type Point = (f64, f64);

pub(super) const INK: &str = "#263238";
const FONT_SIZE: f64 = 13.0;
const MARGIN: f64 = 14.0;

#[derive(Default)]
pub(super) struct Canvas {
    elements: Vec<String>,
    /// The corners of the box around the origin and everything drawn.
    pub(super) least: Point,
    pub(super) greatest: Point,
}

impl Canvas {
    fn cover(&mut self, (x, y): Point) {
        self.least = (self.least.0.min(x), self.least.1.min(y));
        self.greatest = (self.greatest.0.max(x), self.greatest.1.max(y));
    }

    fn points(&mut self, points: &[Point]) -> String {
        points.iter().for_each(|&point| self.cover(point));
        points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" ")
    }

    pub(super) fn polygon(&mut self, corners: &[Point], fill: &str, stroke: &str) {
        let points = self.points(corners);
        self.elements.push(format!(r#"<polygon points="{points}" fill="{fill}" stroke="{stroke}"/>"#));
    }

    pub(super) fn line(&mut self, from: Point, to: Point, stroke: &str, width: f64) {
        let points = self.points(&[from, to]);
        self.elements.push(format!(r#"<polyline points="{points}" stroke="{stroke}" stroke-width="{width}"/>"#));
    }

    pub(super) fn arrow(&mut self, from: Point, to: Point, stroke: &str, width: f64) {
        let length = (to.0 - from.0).hypot(to.1 - from.1);
        let (dx, dy) = ((to.0 - from.0) / length, (to.1 - from.1) / length);
        let behind = |side: f64| (to.0 - 7.0 * dx - side * dy, to.1 - 7.0 * dy + side * dx);
        self.line(from, behind(0.0), stroke, width);
        self.polygon(&[to, behind(3.0), behind(-3.0)], stroke, stroke);
    }

    pub(super) fn dot(&mut self, (x, y): Point, radius: f64, fill: &str, stroke: &str) {
        self.cover((x, y));
        self.elements
            .push(format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{fill}" stroke="{stroke}"/>"#));
    }

    /// Text that starts at a point, or is `centred` on it. Exponents are raised, and `*` becomes a thin space.
    pub(super) fn text(&mut self, (x, y): Point, text: &str, centred: bool) {
        let (mut shown, mut raised) = (String::new(), false);
        for c in text.chars() {
            raised = c == '^' || raised && c.is_ascii_digit();
            match c {
                '^' => {}
                '*' => shown.push('\u{2009}'),
                '&' => shown.push_str("&amp;"),
                '<' => shown.push_str("&lt;"),
                '>' => shown.push_str("&gt;"),
                _ if raised => shown.extend("⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(c as usize - '0' as usize)),
                _ => shown.push(c),
            }
        }
        let width = 0.6 * FONT_SIZE * shown.chars().count() as f64;
        let (left, anchor) = if centred { (x - width / 2.0, r#" text-anchor="middle""#) } else { (x, "") };
        self.cover((left, y - FONT_SIZE / 2.0));
        self.cover((left + width, y + FONT_SIZE / 2.0));
        self.elements.push(format!(r#"<text x="{x:.1}" y="{:.1}"{anchor}>{shown}</text>"#, y + 0.35 * FONT_SIZE));
    }

    pub(super) fn finish(self) -> String {
        let (x, y) = ((self.least.0 - MARGIN).floor(), (self.least.1 - MARGIN).floor());
        let (width, height) = ((self.greatest.0 + MARGIN - x).ceil(), (self.greatest.1 + MARGIN - y).ceil());
        let size = format!(r#"width="{width}" height="{height}""#);
        let style = format!(r#"font-family="sans-serif" font-size="{FONT_SIZE}" fill="{INK}" stroke-linejoin="round""#);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"{x} {y} {width} {height}\" {style}>\n\
             <rect x=\"{x}\" y=\"{y}\" {size} fill=\"white\"/>\n{}\n</svg>\n",
            self.elements.join("\n")
        )
    }
}
