//! Where exponents are kept: in place for few variables, and otherwise shared until they are changed. A large basis
//! repeats the same monomials in all its elements, so neither case allocates for a term.

use smallvec::SmallVec;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

const IN_PLACE: usize = 8;

/// The length decides the variant and unused places are zero, so the derived comparisons are those of the exponents.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Exponents {
    InPlace(u8, [u32; IN_PLACE]),
    Shared(Arc<[u32]>),
}

impl FromIterator<u32> for Exponents {
    fn from_iter<I: IntoIterator<Item = u32>>(exponents: I) -> Self {
        Self::from(&exponents.into_iter().collect::<SmallVec<[u32; 32]>>()[..])
    }
}

impl From<&[u32]> for Exponents {
    fn from(exponents: &[u32]) -> Self {
        match exponents.len() {
            length @ ..=IN_PLACE => {
                Self::InPlace(length as u8, std::array::from_fn(|i| *exponents.get(i).unwrap_or(&0)))
            }
            _ => Self::Shared(exponents.into()),
        }
    }
}

impl Deref for Exponents {
    type Target = [u32];

    #[inline]
    fn deref(&self) -> &[u32] {
        match self {
            Self::InPlace(length, places) => &places[..usize::from(*length).min(IN_PLACE)],
            Self::Shared(exponents) => exponents,
        }
    }
}

impl DerefMut for Exponents {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u32] {
        match self {
            Self::InPlace(length, places) => &mut places[..usize::from(*length).min(IN_PLACE)],
            Self::Shared(exponents) => Arc::make_mut(exponents),
        }
    }
}

impl std::fmt::Debug for Exponents {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.deref().fmt(f)
    }
}
