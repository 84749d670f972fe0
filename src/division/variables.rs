//! Sets of variables, as bit sets of any length.

use smallvec::SmallVec;
use std::fmt;

/// A set of variables, each named by its position in the algebra's list.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VariableSet {
    /// The last word is never zero, so equal sets have equal words.
    words: SmallVec<[u64; 2]>,
}

impl VariableSet {
    /// The first `count` variables.
    pub fn all(count: usize) -> Self {
        Self::default().complement(count)
    }

    /// Whether the variable is in the set.
    pub fn contains(&self, variable: usize) -> bool {
        self.word(variable / 64) >> (variable % 64) & 1 == 1
    }

    /// Adds a variable.
    pub fn insert(&mut self, variable: usize) {
        if self.words.len() <= variable / 64 {
            self.words.resize(variable / 64 + 1, 0);
        }
        self.words[variable / 64] |= 1 << (variable % 64);
    }

    /// Takes a variable out.
    pub fn remove(&mut self, variable: usize) {
        if let Some(word) = self.words.get_mut(variable / 64) {
            *word &= !(1 << (variable % 64));
            self.trim();
        }
    }

    /// The variables, by increasing position.
    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        self.words.iter().enumerate().flat_map(|(place, &word)| {
            let nonzero = |bits: u64| (bits != 0).then_some(bits);
            std::iter::successors(nonzero(word), move |bits| nonzero(bits & (bits - 1)))
                .map(move |bits| 64 * place + bits.trailing_zeros() as usize)
        })
    }

    /// The number of variables in the set.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether the set has no variable.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// Whether every variable of this set is in `other`.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.words.iter().enumerate().all(|(place, word)| word & !other.word(place) == 0)
    }

    /// The variables in either set.
    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a | b)
    }

    /// The variables in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a & b)
    }

    /// The variables of this set that `other` lacks.
    pub fn difference(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a & !b)
    }

    /// Those of the first `count` variables that the set lacks.
    pub fn complement(&self, count: usize) -> Self {
        let present = |place: usize| u64::MAX >> (64 * (place + 1)).saturating_sub(count);
        Self::from_words((0..count.div_ceil(64)).map(|place| present(place) & !self.word(place)))
    }

    fn word(&self, place: usize) -> u64 {
        self.words.get(place).copied().unwrap_or(0)
    }

    fn combine(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        let places = 0..self.words.len().max(other.words.len());
        Self::from_words(places.map(|place| operation(self.word(place), other.word(place))))
    }

    fn from_words(words: impl Iterator<Item = u64>) -> Self {
        let mut set = Self { words: words.collect() };
        set.trim();
        set
    }

    fn trim(&mut self) {
        while self.words.last() == Some(&0) {
            self.words.pop();
        }
    }
}

impl FromIterator<usize> for VariableSet {
    fn from_iter<I: IntoIterator<Item = usize>>(variables: I) -> Self {
        let mut set = Self::default();
        variables.into_iter().for_each(|variable| set.insert(variable));
        set
    }
}

impl fmt::Debug for VariableSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_set().entries(self.iter()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_cross_word_boundaries() {
        for count in [0, 1, 63, 64, 65, 128, 200] {
            assert!(VariableSet::all(count).iter().eq(0..count));
            let even: VariableSet = (0..count).step_by(2).collect();
            let odd = even.complement(count);
            assert!(odd.iter().eq((1..count).step_by(2)));
            assert_eq!(even.union(&odd), VariableSet::all(count));
            assert_eq!(even.intersection(&odd), VariableSet::default());
        }
        let mut set = VariableSet::from_iter([3, 150]);
        set.remove(150);
        assert_eq!(set, VariableSet::from_iter([3]));
    }
}
