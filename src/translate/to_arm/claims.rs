//! Settles which claims stand. A claim is a pair of an instance and an ARM entity. It stands if
//! the entity mapping matches and each mandatory reference reaches another claim that stands.
//! Claims on a cycle hold each other up.

use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::recognise::{Key, RUN, Recognition};
use crate::path::Matcher;

/// A claim that another relies on, then that other one's subject and candidate.
type Support = (Key, u32, u32);

/// A claim's byte is 0 if no form fits, else the index of its form plus one, with this bit once
/// it has fallen.
pub(super) const FALLEN: u8 = 0x80;
pub(super) const MOST_FORMS: usize = FALLEN as usize - 1;

impl Recognition<'_> {
    pub(super) fn match_forms(&self) {
        self.subjects.par_chunks(RUN).for_each(|run| {
            let mut matcher = self.matcher();
            for subject in run {
                let claims = &self.claims[subject.first_key as usize..];
                for (candidate, claim) in self.candidates(subject.instance).iter().zip(claims) {
                    let form = (candidate.forms.iter()).position(|form| {
                        form.test.is_empty() || matcher.holds(&form.test, subject.instance)
                    });
                    claim.store(form.map_or(0, |index| index as u8 + 1), Relaxed);
                }
            }
        });
    }

    /// Claims only ever fall, so the order of the checks does not change the outcome.
    pub(super) fn check_all(&self) -> Vec<Support> {
        let runs = self.subjects.par_chunks(RUN).enumerate();
        let supports = runs.flat_map_iter(|(number, run)| {
            let (mut matcher, mut supports) = (self.matcher(), Vec::new());
            for (rank, subject) in ((number * RUN) as u32..).zip(run) {
                for index in 0..self.candidates(subject.instance).len() {
                    self.check(&mut matcher, rank, index as u32, &mut supports);
                }
            }
            supports
        });
        supports.collect()
    }

    /// Returns the claim if it fell.
    #[inline]
    fn check(
        &self,
        matcher: &mut Matcher,
        rank: u32,
        index: u32,
        supports: &mut Vec<Support>,
    ) -> Option<Key> {
        let subject = &self.subjects[rank as usize];
        let key = Some(subject.first_key + index).filter(|&key| self.stands(key))?;
        let candidate = &self.candidates(subject.instance)[index as usize];
        let relies_on = |support| supports.push((support, rank, index));
        self.missing_slot(matcher, subject.instance, candidate, relies_on)?;
        self.claims[key as usize].fetch_or(FALLEN, Relaxed);
        Some(key)
    }

    /// Checks again whatever relies on a claim that has fallen.
    pub(super) fn settle(&self, supports: &mut Vec<Support>) {
        // Falls seldom spread far, and a few scans cost less than an index.
        const SCANS: usize = 4;
        let mut doubted = Vec::new();
        for _ in 0..SCANS {
            supports.par_extend(doubted.par_chunks(RUN).flat_map_iter(|run| {
                let (mut matcher, mut found) = (self.matcher(), Vec::new());
                for &(rank, index) in run {
                    self.check(&mut matcher, rank, index, &mut found);
                }
                found
            }));
            doubted.clear();
            supports.retain(|&(key, rank, index)| {
                doubted.extend((!self.stands(key)).then_some((rank, index)));
                self.stands(key)
            });
            if doubted.is_empty() {
                return;
            }
        }
        supports.par_sort_unstable();
        let mut later: FxHashMap<Key, Vec<(u32, u32)>> = FxHashMap::default();
        let (mut matcher, mut found) = (self.matcher(), Vec::new());
        while !doubted.is_empty() {
            doubted.sort_unstable();
            doubted.dedup();
            for (rank, index) in std::mem::take(&mut doubted) {
                let fell = self.check(&mut matcher, rank, index, &mut found);
                for (key, rank, index) in found.drain(..) {
                    later.entry(key).or_default().push((rank, index));
                }
                let Some(key) = fell else { continue };
                let rest = &supports[supports.partition_point(|support| support.0 < key)..];
                let relying = rest.iter().take_while(|support| support.0 == key);
                doubted.extend(relying.map(|&(_, rank, index)| (rank, index)));
                doubted.extend(later.remove(&key).unwrap_or_default());
            }
        }
        for (key, relying) in later {
            supports.extend(relying.into_iter().map(|(rank, index)| (key, rank, index)));
        }
    }
}
