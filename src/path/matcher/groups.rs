//! Matches the brackets that compare or collect ends: `[p][q]` and `*`.

use rustc_hash::FxHashSet;

use super::{Found, Matcher, Rest, Touch};
use crate::express::{AttributeId, Resolved};
use crate::model::{Value, equal};
use crate::path::Step;

type Ends = Vec<(Value, Vec<Touch>)>;

/// How a branch is asked whether it reaches an end that another has reached.
enum Witness<'s> {
    Ends(Ends),
    /// Its last move is backwards, perhaps from an instance to which thousands refer. So the end
    /// is asked instead whether it refers to one of these, and meets the steps after the move.
    Before(Ends, AttributeId, &'s [Step]),
}

impl Matcher<'_> {
    /// Each end of `steps`, with the trail that it adds.
    fn ends(&mut self, steps: &[Step], at: Value) -> Vec<(Value, Vec<Touch>)> {
        let (mut ends, length) = (Vec::new(), self.trail.len());
        self.run(steps, None, at, &mut |end, trail| {
            ends.push((end, trail[length..].to_vec()));
            false
        });
        ends
    }

    /// The branch with about the fewest ends, found without listing all those of the others.
    fn narrowest(&mut self, branches: &[Vec<Step>], at: Value) -> usize {
        let (mut most, length) = (4, self.trail.len());
        loop {
            let narrow = branches.iter().position(|branch| {
                let mut count = 0;
                let has_more = self.run(branch, None, at, &mut |_, _| {
                    count += 1;
                    count > most
                });
                self.trail.truncate(length);
                !has_more
            });
            match narrow {
                Some(index) => return index,
                None => most *= 4_usize,
            }
        }
    }

    fn witness<'s>(&mut self, branch: &'s [Step], at: Value) -> Witness<'s> {
        let mim = &self.model.dictionary;
        if let Some(last) = branch.iter().rposition(Step::moves)
            && let Step::Back { attribute, .. } = branch[last]
            && !matches!(mim.resolve(&mim[attribute].ty), Resolved::Aggregate(_))
        {
            return Witness::Before(
                self.ends(&branch[..last], at),
                attribute,
                &branch[last + 1..],
            );
        }
        Witness::Ends(self.ends(branch, at))
    }

    /// Adds the branch's way to `end` to the trail, if it has one.
    fn reaches(&mut self, witness: &Witness, end: Value) -> bool {
        let model = self.model;
        // A value in a select, such as IDENTIFIER('a'), meets the same value outside one.
        let is_same = |own, wanted| {
            let (own, wanted) = match (own, wanted) {
                (Value::Typed(..), Value::Typed(..)) => (own, wanted),
                (Value::Typed(_, cell), bare) | (bare, Value::Typed(_, cell)) => {
                    (model.value(cell), bare)
                }
                _ => (own, wanted),
            };
            equal((model, own), (model, wanted), &|a, b| a == b)
        };
        let mut arrive = |ends: &Ends, wanted: Value| {
            let same = ends.iter().find(|(own, _)| is_same(*own, wanted));
            same.map(|(_, trail)| self.trail.extend(trail)).is_some()
        };
        match (witness, end) {
            (Witness::Ends(ends), _) => arrive(ends, end),
            (Witness::Before(starts, attribute, tail), Value::Reference(id)) => {
                let cell = model.cell(id, *attribute);
                cell.filter(|&cell| arrive(starts, model.value(cell)))
                    .is_some_and(|cell| {
                        self.touch(id, *attribute, cell, true);
                        self.run(tail, None, end, &mut |_, _| true)
                    })
            }
            _ => false,
        }
    }

    pub(super) fn meet(
        &mut self,
        branches: &[Vec<Step>],
        rest: &[Step],
        then: Option<&Rest>,
        at: Value,
        found: &mut Found,
    ) -> bool {
        if branches.is_empty() {
            return false;
        }
        let leader = self.narrowest(branches, at);
        let others = branches
            .iter()
            .enumerate()
            .filter(|(index, _)| *index != leader);
        let others: Vec<_> = others.map(|(_, branch)| self.witness(branch, at)).collect();
        let length = self.trail.len();
        self.ends(&branches[leader], at)
            .into_iter()
            .any(|(end, trail)| {
                self.trail.truncate(length);
                self.trail.extend(trail);
                others.iter().all(|other| self.reaches(other, end))
                    && self.advance(rest, then, end, found)
            })
    }

    /// Breadth first, so cycles end and long chains use no stack.
    pub(super) fn repeat(
        &mut self,
        once: &[Step],
        rest: &[Step],
        then: Option<&Rest>,
        at: Value,
        found: &mut Found,
    ) -> bool {
        let mut seen = FxHashSet::default();
        let mut queue = std::collections::VecDeque::from([at]);
        let length = self.trail.len();
        while let Some(from) = queue.pop_front() {
            self.trail.truncate(length);
            for (end, trail) in self.ends(once, from) {
                if !matches!(end, Value::Reference(id) if seen.insert(id)) {
                    continue;
                }
                queue.push_back(end);
                self.trail.truncate(length);
                self.trail.extend(trail);
                if self.advance(rest, then, end, found) {
                    return true;
                }
            }
        }
        false
    }
}
