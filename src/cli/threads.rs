//! The threads that do the work, and their memory.

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

/// Enough for the bounded recursion of the parsers and the plans, in a debug build too. The
/// evaluator starts here and grows its own.
const STACK_SIZE: usize = 16 << 20;
/// A thread's stack and its arena in the allocator reserve about a quarter of this.
const ADDRESS_SPACE_FOR_A_THREAD: u64 = 320 << 20;

/// One thread for each core, or as RAYON_NUM_THREADS says; fewer under a cap on memory.
pub(super) fn pool() -> Result<ThreadPool, ThreadPoolBuildError> {
    grow_heaps_in_steps();
    let mut builder = ThreadPoolBuilder::new().stack_size(STACK_SIZE);
    if let Some(cap) = address_space() {
        let asked = std::env::var("RAYON_NUM_THREADS")
            .ok()
            .and_then(|it| it.parse().ok());
        let wanted = asked.or_else(|| std::thread::available_parallelism().ok());
        let affordable = (cap / ADDRESS_SPACE_FOR_A_THREAD).clamp(1, 1024) as usize;
        builder = builder.num_threads(wanted.map_or(1, usize::from).min(affordable));
    }
    builder.build()
}

/// By default glibc grows a thread's heap a page at a time, and hands it back as eagerly.
fn grow_heaps_in_steps() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    for (option, bytes) in [
        (libc::M_TOP_PAD, 4 << 20),
        (libc::M_TRIM_THRESHOLD, 16 << 20),
        (libc::M_MMAP_THRESHOLD, 4 << 20),
    ] {
        // SAFETY: the call takes two numbers, and ignores what it does not know.
        unsafe { libc::mallopt(option, bytes) };
    }
}

/// The bytes that `ulimit -v` allows.
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
fn address_space() -> Option<u64> {
    let mut limit = libc::rlimit {
        rlim_cur: 0,
        rlim_max: 0,
    };
    // SAFETY: the call only fills in `limit`.
    let is_known = unsafe { libc::getrlimit(libc::RLIMIT_AS, &mut limit) } == 0;
    (is_known && limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur)
}

#[cfg(not(all(target_os = "linux", target_pointer_width = "64")))]
fn address_space() -> Option<u64> {
    None
}
