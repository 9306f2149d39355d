//! Hashes each object with all that it refers to. One that reaches no cycle is hashed once, after
//! its targets.

use rayon::prelude::*;
use xxhash_rust::xxh3::xxh3_128;

use super::digest::Digester;
use super::side::Side;
use crate::model::InstanceId;

const RUN: usize = 4096;

#[derive(Clone, Copy, PartialEq)]
enum State {
    New,
    Open,
    Hashed,
    /// Its digest leaves out the targets that also reach a cycle.
    ReachesCycle,
}

pub(super) struct Contents {
    pub digests: Vec<u128>,
    states: Vec<State>,
    pub is_referred_to: Vec<bool>,
}

/// The references in the records of no known type, which are most of a CAD file. Their text is
/// read once, in file order and on all threads, and the walk needs only this.
struct RawTargets(Vec<Run>);

#[derive(Default)]
struct Run {
    /// For each instance, where its `targets` start; then the end. Empty if no record is raw.
    starts: Vec<u32>,
    targets: Vec<InstanceId>,
}

fn is_raw(side: &Side, id: InstanceId) -> bool {
    side.model.shape(id).slots.is_empty() && side.untyped(id).is_some()
}

impl RawTargets {
    /// Gives each raw record a digest that is blind to where its references lead.
    fn read(side: &Side, digests: &mut [u128]) -> Self {
        let read_run = |(number, digests): (usize, &mut [u128])| {
            let ids = (number * RUN..).map(|id| InstanceId(id as u32));
            let (mut run, mut digester) = (Run::default(), Digester::default());
            if !ids.clone().take(digests.len()).any(|id| is_raw(side, id)) {
                return run;
            }
            run.starts.push(0);
            for (id, digest) in ids.zip(digests) {
                if is_raw(side, id) {
                    *digest = digester.object(side, id, &mut |target| {
                        run.targets.push(target);
                        0
                    });
                }
                run.starts.push(run.targets.len() as u32);
            }
            run
        };
        Self(
            digests
                .par_chunks_mut(RUN)
                .enumerate()
                .map(read_run)
                .collect(),
        )
    }

    /// In the order of the record; `None` if it is not raw.
    fn of(&self, side: &Side, id: InstanceId) -> Option<&[InstanceId]> {
        let (Run { starts, targets }, place) = (&self.0[id.index() / RUN], id.index() % RUN);
        is_raw(side, id).then(|| &targets[starts[place] as usize..starts[place + 1] as usize])
    }
}

impl Contents {
    pub fn new(side: &Side) -> Self {
        let count = side.model.len();
        let mut this = Self {
            digests: vec![0; count],
            states: vec![State::New; count],
            is_referred_to: vec![false; count],
        };
        let raw = RawTargets::read(side, &mut this.digests);
        let (mut digester, mut parts, mut stack) = (Digester::default(), Vec::new(), Vec::new());
        for start in side.model.ids() {
            stack.push((start, State::New));
            while let Some((id, expected)) = stack.pop() {
                if this.states[id.index()] != expected {
                    continue;
                }
                let raw_targets = raw.of(side, id);
                if raw_targets.is_some_and(<[_]>::is_empty) {
                    this.states[id.index()] = State::Hashed;
                } else if expected == State::New {
                    this.states[id.index()] = State::Open;
                    stack.push((id, State::Open));
                    let mut visit = |target: InstanceId| {
                        this.is_referred_to[target.index()] = true;
                        if this.states[target.index()] == State::New {
                            stack.push((target, State::New));
                        }
                    };
                    match raw_targets {
                        Some(targets) => targets.iter().copied().for_each(visit),
                        None => side.each_target(id, &mut visit),
                    }
                } else {
                    let mut state = State::Hashed;
                    let mut content = |target| {
                        this.settled(target).unwrap_or_else(|| {
                            state = State::ReachesCycle;
                            0
                        })
                    };
                    let digest = match raw_targets {
                        Some(targets) => {
                            parts.clear();
                            parts.push(this.digests[id.index()].to_le_bytes());
                            parts.extend(targets.iter().map(|&it| content(it).to_le_bytes()));
                            xxh3_128(parts.as_flattened())
                        }
                        None => digester.object(side, id, &mut content),
                    };
                    (this.digests[id.index()], this.states[id.index()]) = (digest, state);
                }
            }
        }
        this
    }

    /// The digest of an object that reaches no cycle.
    pub fn settled(&self, id: InstanceId) -> Option<u128> {
        (self.states[id.index()] == State::Hashed).then(|| self.digests[id.index()])
    }

    pub fn sum_of_roots(&self) -> u128 {
        let objects = self.digests.iter().zip(&self.is_referred_to);
        let roots =
            objects.filter_map(|(&digest, &is_referred_to)| (!is_referred_to).then_some(digest));
        roots.fold(0, u128::wrapping_add)
    }
}
