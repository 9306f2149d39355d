//! Parallel work whose results are used in order.

use rayon::prelude::*;

/// Makes `count` results on all threads, and hands them to `consume` in order on this thread,
/// until it fails. Only a few results exist at a time.
pub(super) fn in_order<T: Send, E>(
    count: usize,
    produce: impl Fn(usize) -> T + Sync,
    mut consume: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    // A small file does not pay for starting threads.
    if count <= 1 {
        return (0..count).map(produce).try_for_each(consume);
    }
    let wave = 4 * rayon::current_num_threads();
    let mut ready = Vec::new();
    for first in (0..count).step_by(wave) {
        let mut next = Vec::new();
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| {
                let jobs = (first..count.min(first + wave)).into_par_iter();
                next = jobs.with_max_len(1).map(&produce).collect();
            });
            ready.drain(..).try_for_each(&mut consume)
        })?;
        ready = next;
    }
    ready.into_iter().try_for_each(consume)
}
