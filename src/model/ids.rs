//! Sets of instances, a bit for each.

use std::ops::Range;

use super::InstanceId;

#[derive(Clone, Default)]
pub(crate) struct IdSet {
    words: Vec<u64>,
}

impl IdSet {
    /// Has the first `count` instances.
    pub fn first(count: usize) -> Self {
        let mut words = vec![u64::MAX; count / 64];
        words.push((1 << (count % 64)) - 1);
        Self { words }
    }

    /// The bits of the instances from 64 times `index` on.
    #[inline]
    pub fn word(&self, index: usize) -> u64 {
        self.words.get(index).copied().unwrap_or(0)
    }

    #[inline]
    pub fn has(&self, id: InstanceId) -> bool {
        self.word(id.index() / 64) >> (id.index() % 64) & 1 == 1
    }

    #[inline]
    pub fn insert(&mut self, id: InstanceId) {
        if self.words.len() <= id.index() / 64 {
            self.words.resize(id.index() / 64 + 1, 0);
        }
        self.words[id.index() / 64] |= 1 << (id.index() % 64);
    }

    #[inline]
    pub fn remove(&mut self, id: InstanceId) {
        if let Some(word) = self.words.get_mut(id.index() / 64) {
            *word &= !(1 << (id.index() % 64));
        }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = InstanceId> {
        ids_in(0..self.words.len() * 64, |index| self.words[index])
    }
}

impl FromIterator<InstanceId> for IdSet {
    fn from_iter<Ids: IntoIterator<Item = InstanceId>>(ids: Ids) -> Self {
        let mut set = Self::default();
        ids.into_iter().for_each(|id| set.insert(id));
        set
    }
}

/// The instances in `range` that have a bit in the words which `word` gives.
#[inline]
pub(crate) fn ids_in(
    range: Range<usize>,
    word: impl Fn(usize) -> u64,
) -> impl DoubleEndedIterator<Item = InstanceId> {
    (range.start / 64..range.end.div_ceil(64)).flat_map(move |index| {
        let below = |end: usize| match end.saturating_sub(index * 64) {
            64.. => u64::MAX,
            count => (1 << count) - 1,
        };
        Bits {
            first: index as u32 * 64,
            left: word(index) & below(range.end) & !below(range.start),
        }
    })
}

struct Bits {
    first: u32,
    left: u64,
}

impl Iterator for Bits {
    type Item = InstanceId;

    #[inline]
    fn next(&mut self) -> Option<InstanceId> {
        let bit = std::num::NonZero::new(self.left)?.trailing_zeros();
        self.left &= self.left - 1;
        Some(InstanceId(self.first + bit))
    }
}

impl DoubleEndedIterator for Bits {
    #[inline]
    fn next_back(&mut self) -> Option<InstanceId> {
        let bit = self.left.checked_ilog2()?;
        self.left ^= 1 << bit;
        Some(InstanceId(self.first + bit))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_range_gives_its_members_both_ways() {
        let members = [0, 1, 62, 63, 64, 127, 128, 190];
        let set: IdSet = members.into_iter().map(InstanceId).collect();
        for (start, end) in (0..200).flat_map(|start| (start..200).map(move |end| (start, end))) {
            let expected = members
                .into_iter()
                .filter(|&it| (start..end).contains(&(it as usize)));
            let found = || ids_in(start..end, |index| set.word(index)).map(|id| id.0);
            assert!(found().eq(expected.clone()) && found().rev().eq(expected.rev()));
        }
        assert_eq!(
            [0, 63, 64, 65].map(|it| IdSet::first(it).iter().count()),
            [0, 63, 64, 65]
        );
    }
}
