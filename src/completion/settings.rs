//! What can be chosen in a completion.

/// Which of the criteria C1 to C4 may dismiss a prolongation (Gerdt, *Involutive Algorithms*, section 4).
///
/// All are on by default. One that is on is still used only where it is sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Criteria {
    /// The two ancestors are coprime. For ideals of commutative rings over a field.
    pub c1: bool,
    /// The two ancestors meet at a proper divisor of the prolongation.
    pub c2: bool,
    /// A third element links the ancestors at proper divisors. Over fields.
    pub c3: bool,
    /// Another prolongation with the same leading monomial was treated and is linked to this one. Over fields.
    pub c4: bool,
}

impl Criteria {
    /// Every criterion.
    pub const ALL: Self = Self { c1: true, c2: true, c3: true, c4: true };
    /// No criterion: every prolongation is reduced.
    pub const NONE: Self = Self { c1: false, c2: false, c3: false, c4: false };
}

impl Default for Criteria {
    fn default() -> Self {
        Self::ALL
    }
}

/// A variant of the generic completion. All give the same basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CompletionStrategy {
    /// Gerdt's InvolutiveBasis II.
    #[default]
    Gerdt,
    /// The variant of Binaei, Hashemi and Seiler: the syzygies found so far take the place of C3 and C4.
    Syzygy,
    /// For homogeneous input: a degree is left as soon as its cones hold as many monomials as the Hilbert function
    /// allows. That function comes from a first basis under degrevlex.
    HilbertDriven,
}
