//! Large buffers. Filling one costs mostly page faults, and large pages have fewer.

/// Asks for large pages behind the room that a buffer has, which is best done before it is filled.
pub(crate) fn prefer_large<T>(buffer: &Vec<T>) {
    const LEAST_BYTES: usize = 8 << 20;
    let length = buffer.capacity() * size_of::<T>();
    if length >= LEAST_BYTES {
        advise(buffer.as_ptr().cast(), length);
    }
}

#[cfg(target_os = "linux")]
fn advise(start: *const u8, length: usize) {
    use rustix::mm::{Advice, madvise};

    // Whole pages, the allocator's header included, so that the block can still grow in place.
    let before = start.addr() % rustix::param::page_size();
    let first_page = start.wrapping_sub(before).cast_mut().cast();
    // SAFETY: the pages are mapped, and this advice changes neither their content nor their access.
    let _ = unsafe { madvise(first_page, before + length, Advice::LinuxHugepage) };
}

#[cfg(not(target_os = "linux"))]
fn advise(_: *const u8, _: usize) {}
