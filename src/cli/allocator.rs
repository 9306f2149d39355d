//! The system's allocator, with huge pages for the arenas of large models.

use std::alloc::{GlobalAlloc, Layout, System};

/// Filling an arena costs mostly page faults. Below this size, the unused rest of a huge page
/// would be too large a share.
const LEAST_SIZE: usize = 8 << 20;

/// The allocator of the binaries.
pub struct Allocator;

#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= LEAST_SIZE && !block.is_null() {
        ask_for_huge_pages(block, size);
    }
    block
}

#[cfg(target_os = "linux")]
#[cold]
fn ask_for_huge_pages(block: *mut u8, size: usize) {
    // From the start of its page, since advice on a part would split the block's mapping.
    let before = block.addr() % 4096;
    // SAFETY: this advice changes no content, and a range that it does not suit is only refused.
    unsafe {
        libc::madvise(
            block.wrapping_sub(before).cast(),
            size + before,
            libc::MADV_HUGEPAGE,
        )
    };
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages(_: *mut u8, _: usize) {}

// SAFETY: every call goes to `System` with the caller's own arguments.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        advised(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
