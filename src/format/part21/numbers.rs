//! From instance numbers to ids, and numbers for instances that lack one.

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::model::{Instance, InstanceId};

pub(super) struct Numbers<'a> {
    records: &'a [Instance],
    order: Order,
    /// Each record whose number an earlier one has, after that earlier one.
    pub duplicates: Vec<(InstanceId, InstanceId)>,
}

enum Order {
    /// The id follows from the number.
    Consecutive { lowest: u64 },
    /// For each 64 numbers from the lowest up, a bit for each that is used, and the first id.
    Ranked {
        lowest: u64,
        groups: Vec<(u64, u32)>,
    },
    /// The records themselves are searched, from a guess by the mean step between numbers.
    Ascending {
        lowest: u64,
        records_per_number: f64,
    },
    /// An id for each number from the lowest up.
    Dense { lowest: u64, ids: Vec<u32> },
    /// The ids, sorted by number.
    Sparse(Vec<u32>),
}

const UNUSED: u32 = u32::MAX;
/// Fewer numbers are not worth a thread.
const LEAST_RUN: usize = 1 << 16;

/// Those of `Order::Ranked`, for ascending records.
fn groups(records: &[Instance], lowest: u64, spread: u64) -> Vec<(u64, u32)> {
    let mut groups = vec![(0, 0); (spread / 64) as usize + 1];
    let runs = groups.par_chunks_mut(LEAST_RUN / 64).enumerate();
    runs.for_each(|(run, groups)| {
        let [from, to] = [run, run + 1].map(|run| {
            records.partition_point(|record| record.number - lowest < (run * LEAST_RUN) as u64)
        });
        for (id, record) in (from..to).zip(&records[from..to]).rev() {
            let place = (record.number - lowest) as usize % LEAST_RUN;
            let (used, first) = &mut groups[place / 64];
            (*used, *first) = (*used | 1 << (place % 64), id as u32);
        }
    });
    groups
}

impl<'a> Numbers<'a> {
    pub fn of(records: &'a [Instance]) -> Self {
        let numbers = || records.iter().map(|record| record.number);
        let mut duplicates = Vec::new();
        let pairs = records.par_windows(2).with_min_len(LEAST_RUN);
        let order = if pairs.all(|pair| { pair[0].number } < { pair[1].number }) {
            let lowest = numbers().next().unwrap_or(0);
            let spread = numbers().next_back().unwrap_or(0) - lowest;
            let records_per_number = records.len().saturating_sub(1) as f64 / spread.max(1) as f64;
            if spread < records.len() as u64 {
                Order::Consecutive { lowest }
            } else if spread / 64 < records.len() as u64 / 4 {
                let groups = groups(records, lowest, spread);
                Order::Ranked { lowest, groups }
            } else {
                Order::Ascending {
                    lowest,
                    records_per_number,
                }
            }
        } else {
            let (lowest, highest) = numbers().fold((u64::MAX, 0), |(low, high), number| {
                (low.min(number), high.max(number))
            });
            if highest - lowest < 3 * records.len() as u64 {
                let mut ids = vec![UNUSED; (highest - lowest) as usize + 1];
                for (id, number) in (0..).zip(numbers()) {
                    match &mut ids[(number - lowest) as usize] {
                        unused @ &mut UNUSED => *unused = id,
                        first => duplicates.push((InstanceId(*first), InstanceId(id))),
                    }
                }
                Order::Dense { lowest, ids }
            } else {
                let number = |id: &u32| records[*id as usize].number;
                let mut ids: Vec<u32> = (0..records.len() as u32).collect();
                ids.par_sort_by_key(number);
                for same in ids.chunk_by(|a, b| number(a) == number(b)) {
                    let again = same[1..].iter();
                    duplicates.extend(again.map(|&id| (InstanceId(same[0]), InstanceId(id))));
                }
                Order::Sparse(ids)
            }
        };
        Self {
            records,
            order,
            duplicates,
        }
    }

    #[inline]
    pub fn id(&self, number: u64) -> Option<InstanceId> {
        let id = match &self.order {
            Order::Consecutive { lowest } => number
                .checked_sub(*lowest)
                .filter(|&id| id < self.records.len() as u64)?
                as u32,
            Order::Ranked { lowest, groups } => {
                let place = number.checked_sub(*lowest)?;
                let (used, first) = groups.get(usize::try_from(place / 64).ok()?)?;
                let up_to_it = used << (63 - place % 64);
                (up_to_it >> 63 == 1).then(|| first + up_to_it.count_ones() - 1)?
            }
            Order::Ascending {
                lowest,
                records_per_number,
            } => {
                let guess = (number.checked_sub(*lowest)? as f64 * records_per_number) as usize;
                match self.records.get(guess) {
                    Some(record) if record.number == number => guess as u32,
                    _ => self.search_around(guess, number)? as u32,
                }
            }
            Order::Dense { lowest, ids } => {
                let place = usize::try_from(number.checked_sub(*lowest)?).ok()?;
                ids.get(place).copied().filter(|&id| id != UNUSED)?
            }
            Order::Sparse(ids) => {
                let number_of = |&id: &u32| self.records[id as usize].number;
                ids[ids.binary_search_by_key(&number, number_of).ok()?]
            }
        };
        Some(InstanceId(id))
    }

    fn search_around(&self, guess: usize, number: u64) -> Option<usize> {
        let last = self.records.len().checked_sub(1)?;
        let (guess, mut reach) = (guess.min(last), 4);
        loop {
            let (low, high) = (guess.saturating_sub(reach), last.min(guess + reach));
            if (low == 0 || self.records[low].number <= number)
                && (high == last || number <= self.records[high].number)
            {
                let near = &self.records[low..=high];
                return Some(
                    low + near
                        .binary_search_by_key(&number, |record| record.number)
                        .ok()?,
                );
            }
            reach *= 8;
        }
    }
}

/// The number under which each instance after the first `settled` is written. It keeps its own if
/// that is not 0, not that of an earlier one and not `reserved`.
pub(super) fn for_writing(
    instances: &[Instance],
    settled: usize,
    reserved: &FxHashSet<u64>,
) -> Vec<u64> {
    let mut numbers: Vec<u64> = instances[settled..].iter().map(|it| it.number).collect();
    if numbers.is_empty() {
        return numbers;
    }
    let known = Numbers::of(instances);
    for (_, again) in &known.duplicates {
        if let Some(index) = again.index().checked_sub(settled) {
            numbers[index] = 0;
        }
    }
    let highest = instances.iter().map(|it| it.number).max().unwrap_or(0);
    let is_free = |number: &u64| !reserved.contains(number) && known.id(*number).is_none();
    let mut free = (highest..u64::MAX)
        .skip(1)
        .chain(1..highest)
        .filter(is_free);
    for number in &mut numbers {
        if *number == 0 || reserved.contains(number) {
            *number = free.next().unwrap_or_default();
        }
    }
    numbers
}
