//! Routes that differ only after a common start, as the rows for the members of a select do. The
//! start is followed once, and the type of the instance there picks the routes that can go on.

use rustc_hash::FxHashMap;

use super::plan::RoutePlan;
use crate::model::{InstanceId, Shapes, Value};
use crate::path::{self, Matcher, Step, Touch};

/// Fewer routes are matched one by one.
const LEAST_ROUTES: usize = 3;

pub(in crate::translate) struct Fork<'m> {
    start: &'m [Step],
    /// For each MIM shape, the ranks of the routes that admit it, each with its further steps.
    onward: Vec<Vec<(usize, &'m [Step])>>,
}

/// Gets the rank of a route, its end, and its trail in two parts. Returns whether to stop.
pub(super) type Visit<'v> = dyn FnMut(usize, Value, [&[Touch]; 2]) -> bool + 'v;

impl Fork<'_> {
    /// `onward` is a second matcher. Returns whether `visit` stopped.
    #[inline]
    pub fn each(
        &self,
        matcher: &mut Matcher,
        onward: &mut Matcher,
        root: InstanceId,
        visit: &mut Visit,
    ) -> bool {
        let mim = matcher.model;
        matcher.each(self.start, root, &mut |at, head| {
            let Value::Reference(at) = at else {
                return false;
            };
            let mut routes = self.onward[mim.instance(at).shape.index()].iter();
            routes.any(|&(rank, steps)| {
                onward.each(steps, at, &mut |end, tail| visit(rank, end, [head, tail]))
            })
        })
    }
}

/// The forks among `routes`, and the ranks of the routes that are in none.
pub(super) fn forks<'m>(routes: &[RoutePlan<'m>], shapes: &Shapes) -> (Vec<Fork<'m>>, Vec<usize>) {
    let (mut forks, mut lone) = (Vec::<Fork>::new(), Vec::new());
    if routes.len() < LEAST_ROUTES {
        return (forks, (0..routes.len()).collect());
    }
    let mut counts: FxHashMap<&[Step], usize> = FxHashMap::default();
    for (start, _) in routes.iter().flat_map(splits) {
        *counts.entry(start).or_default() += 1;
    }
    for (rank, route) in routes.iter().enumerate() {
        let shared = splits(route).filter(|(start, _)| counts[start] >= LEAST_ROUTES);
        let Some((start, rest)) = shared.max_by_key(|(start, _)| counts[start]) else {
            lone.push(rank);
            continue;
        };
        let known = forks.iter().position(|fork| fork.start == start);
        let index = known.unwrap_or_else(|| {
            let onward = vec![Vec::new(); shapes.len()];
            forks.push(Fork { start, onward });
            forks.len() - 1
        });
        let types = path::types_here(rest);
        for (id, shape) in shapes.iter() {
            if types.iter().all(|&entity| shape.has(entity)) {
                forks[index].onward[id.index()].push((rank, rest));
            }
        }
    }
    (forks, lone)
}

/// Each way to cut a route to an object after a move, where only an instance can go on.
fn splits<'m>(plan: &RoutePlan<'m>) -> impl Iterator<Item = (&'m [Step], &'m [Step])> + use<'m> {
    let steps = &plan.route.steps[..];
    let last = if plan.accepts.is_empty() || plan.is_flag {
        0
    } else {
        steps.len()
    };
    (1..=last)
        .map(move |length| steps.split_at(length))
        .filter(|(start, rest)| {
            start.last().is_some_and(Step::moves)
                && matches!(rest.first(), None | Some(Step::Is(_) | Step::Exactly(_)))
        })
}
