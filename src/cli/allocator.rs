//! mimalloc for small blocks, and the system's allocator for large ones.
//!
//! The system grows an arena without a copy and gives it back at once. With mimalloc alone, reading
//! a CAD file takes half as much memory again.

use std::alloc::{GlobalAlloc, Layout, System};

use mimalloc::MiMalloc;

const LARGE: usize = 1 << 20;
/// Filling an arena costs mostly page faults. Below this size, the unused rest of a huge page
/// would be too large a share.
const HUGE: usize = 8 << 20;

/// The allocator of the binaries. It has no state of its own.
pub struct Allocator;

// SAFETY: its size alone decides whose a block is, so each block goes back to where it came from,
// and both allocators get the caller's own arguments.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match layout.size() {
            ..LARGE => unsafe { MiMalloc.alloc(layout) },
            size => advised(unsafe { System.alloc(layout) }, size),
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        match layout.size() {
            ..LARGE => unsafe { MiMalloc.alloc_zeroed(layout) },
            size => advised(unsafe { System.alloc_zeroed(layout) }, size),
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match (layout.size(), size) {
            (..LARGE, ..LARGE) => unsafe { MiMalloc.realloc(block, layout, size) },
            (LARGE.., LARGE..) => advised(unsafe { System.realloc(block, layout, size) }, size),
            _ => unsafe {
                let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                if !moved.is_null() {
                    moved.copy_from_nonoverlapping(block, layout.size().min(size));
                    self.dealloc(block, layout);
                }
                moved
            },
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match layout.size() {
            ..LARGE => unsafe { MiMalloc.dealloc(block, layout) },
            _ => unsafe { System.dealloc(block, layout) },
        }
    }
}

/// Asks for huge pages.
#[inline(never)]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= HUGE && !block.is_null() {
        // From the start of its page, since advice on a part would split the block's mapping.
        // SAFETY: this advice changes no content, and a range that it does not suit is refused.
        #[cfg(target_os = "linux")]
        unsafe {
            let before = block.addr() % 4096;
            libc::madvise(
                block.wrapping_sub(before).cast(),
                size + before,
                libc::MADV_HUGEPAGE,
            );
        }
    }
    block
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_keeps_its_bytes_and_alignment_from_one_allocator_to_the_other() {
        let mut layout = Layout::from_size_align(100, 64).unwrap();
        let mut block = unsafe { Allocator.alloc_zeroed(layout) };
        unsafe { block.add(99).write(7) };
        for size in [LARGE - 1, LARGE, HUGE, LARGE, 100] {
            block = unsafe { Allocator.realloc(block, layout, size) };
            layout = Layout::from_size_align(size, 64).unwrap();
            assert_eq!(block.addr() % 64, 0);
            assert_eq!(unsafe { [block.read(), block.add(99).read()] }, [0, 7]);
        }
        unsafe { Allocator.dealloc(block, layout) };
    }
}
