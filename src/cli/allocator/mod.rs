//! The system's allocator, with a pool for small blocks and huge pages for the arenas of large
//! models.

mod small;

use std::alloc::{GlobalAlloc, Layout, System};

use self::small::Class;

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

// SAFETY: a layout alone decides whether its block is the pool's or the system's, so each block
// goes back to where it came from. `System` gets the caller's own arguments.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match Class::of(layout.size(), layout.align()) {
            Some(class) => class.take(),
            None => advised(unsafe { System.alloc(layout) }, layout.size()),
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let Some(class) = Class::of(layout.size(), layout.align()) else {
            return advised(unsafe { System.alloc_zeroed(layout) }, layout.size());
        };
        let block = class.take();
        if !block.is_null() {
            unsafe { block.write_bytes(0, layout.size()) };
        }
        block
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match [layout.size(), size].map(|size| Class::of(size, layout.align())) {
            [None, None] => advised(unsafe { System.realloc(block, layout, size) }, size),
            [old, new] if old == new => block,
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
        match Class::of(layout.size(), layout.align()) {
            Some(class) => unsafe { class.give_back(block) },
            None => unsafe { System.dealloc(block, layout) },
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::with_cases(64)
        })]

        /// Each step makes, resizes or frees one of a few blocks, which holds its own number.
        #[test]
        fn blocks_are_aligned_and_keep_their_bytes(
            steps in prop::collection::vec((0..16usize, 1..700usize, 0..7u32, any::<bool>()), 0..400),
        ) {
            let mut blocks: [Option<(*mut u8, Layout)>; 16] = [None; 16];
            let holds = |block: *mut u8, size, byte| {
                unsafe { std::slice::from_raw_parts(block, size) }.iter().all(|&own| own == byte)
            };
            for (index, size, shift, frees) in steps {
                let mark = index as u8 + 1;
                let (block, align, kept, byte) = match blocks[index].take() {
                    None => {
                        let layout = Layout::from_size_align(size, 1 << shift).unwrap();
                        (unsafe { Allocator.alloc_zeroed(layout) }, layout.align(), size, 0)
                    }
                    Some((block, layout)) if frees => {
                        prop_assert!(holds(block, layout.size(), mark));
                        unsafe { Allocator.dealloc(block, layout) };
                        continue;
                    }
                    Some((block, layout)) => {
                        let block = unsafe { Allocator.realloc(block, layout, size) };
                        (block, layout.align(), size.min(layout.size()), mark)
                    }
                };
                prop_assert!(block.addr() % align == 0 && holds(block, kept, byte));
                unsafe { block.write_bytes(mark, size) };
                blocks[index] = Some((block, Layout::from_size_align(size, align).unwrap()));
            }
        }
    }
}
