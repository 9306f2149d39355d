//! The last resort of pairing: objects that have most of their values in common.

use std::cmp::Reverse;
use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::xxh3_64;

use super::digest::Digester;
use super::pairing::{Candidates, Pairing};
use super::{A, B};
use crate::model::InstanceId;

/// How many holders of each value are tried. A limit keeps the whole linear.
const TRIES: usize = 4;

pub(super) fn pair(pairing: &mut Pairing, loose: &Candidates) {
    let [in_a, in_b] = [A, B].map(|side| {
        let ids = loose[side].iter();
        ids.map(|&id| traits(pairing, side, id)).collect::<Vec<_>>()
    });
    let mut holders: FxHashMap<u64, VecDeque<usize>> = FxHashMap::default();
    for (index, traits) in in_b.iter().enumerate() {
        for &own in traits {
            holders.entry(own).or_default().push_back(index);
        }
    }
    // Close likenesses go first, so that a looser one does not take their partner.
    let thresholds: [fn(usize) -> usize; 3] = [|all| all, |all| all.max(3) - 1, |all| all / 2 + 1];
    for enough in thresholds {
        for (&a, traits) in loose[A].iter().zip(&in_a) {
            if !pairing.is_free(A, a) {
                continue;
            }
            let is_free = |index: usize| pairing.is_free(B, loose[B][index]);
            let mut tried = Vec::new();
            for own in traits {
                if let Some(holders) = holders.get_mut(own) {
                    while holders.front().is_some_and(|&index| !is_free(index)) {
                        holders.pop_front();
                    }
                    tried.extend(
                        holders
                            .iter()
                            .copied()
                            .take(TRIES)
                            .filter(|&at| is_free(at)),
                    );
                }
            }
            let scored = tried.into_iter().filter_map(|index| {
                let shared = traits
                    .iter()
                    .filter(|own| in_b[index].contains(own))
                    .count();
                let is_alike = shared >= enough(traits.len().max(in_b[index].len()));
                (is_alike && pairing.are_related(a, loose[B][index]))
                    .then_some((shared, Reverse(index)))
            });
            if let Some((_, Reverse(index))) = scored.max() {
                pairing.link_if_related(a, loose[B][index]);
                pairing.spread();
            }
        }
    }
}

/// A digest of the type, and one of each attribute that has a value.
fn traits(pairing: &Pairing, side: usize, id: InstanceId) -> Vec<u64> {
    let mut digester = Digester::default();
    let fields = pairing.sides[side].fields(id);
    let values = fields
        .filter(|(_, datum)| datum.is_present())
        .map(|(key, datum)| {
            xxh3_64(key.as_bytes()) ^ digester.value(datum, &mut pairing.identity(side)) as u64
        });
    values
        .chain([pairing.sides[side].type_digest(id) as u64])
        .collect()
}
