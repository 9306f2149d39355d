//! Small blocks, kept for each thread. Loading the schemas and tables makes some hundred thousand
//! of them, and the system's allocator would take a fifth of a short run.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::null_mut;

/// Every block is aligned to this, and a multiple of it long.
const GRAIN: usize = 16;
const CLASSES: usize = 32;
/// What is taken from the system at a time. It is never given back.
const CHUNK: Layout = Layout::new::<[Grain; 4096]>();

#[repr(align(16))]
struct Grain(#[expect(dead_code)] [u8; GRAIN]);

struct Pool {
    /// For each class, the block freed last. A free block holds the address of the one before.
    freed: [Cell<*mut u8>; CLASSES],
    /// The unused rest of the newest chunk, and its length.
    rest: Cell<(*mut u8, usize)>,
}

thread_local! {
    // With a constant start and no destructor, using it allocates nothing and cannot fail.
    static POOL: Pool = const {
        Pool {
            freed: [const { Cell::new(null_mut()) }; CLASSES],
            rest: Cell::new((null_mut(), 0)),
        }
    };
}

/// The blocks of one length.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Class(usize);

impl Class {
    /// `None` for what the system has to serve.
    #[inline]
    pub fn of(size: usize, align: usize) -> Option<Self> {
        let index = size.wrapping_sub(1) / GRAIN;
        (index < CLASSES && align <= GRAIN).then_some(Self(index))
    }

    /// Null if the system has no memory.
    #[inline]
    pub fn take(self) -> *mut u8 {
        POOL.with(|pool| {
            let block = pool.freed[self.0].get();
            if block.is_null() {
                return pool.cut((self.0 + 1) * GRAIN);
            }
            // SAFETY: `give_back` wrote an address there, and nobody else has the block.
            pool.freed[self.0].set(unsafe { block.cast::<*mut u8>().read() });
            block
        })
    }

    /// # Safety
    /// The block came from `take` of this class, on any thread, and is no longer used.
    #[inline]
    pub unsafe fn give_back(self, block: *mut u8) {
        let before = POOL.with(|pool| pool.freed[self.0].replace(block));
        // SAFETY: a block is long and aligned enough for an address.
        unsafe { block.cast::<*mut u8>().write(before) };
    }
}

impl Pool {
    #[inline]
    fn cut(&self, size: usize) -> *mut u8 {
        let (mut block, mut length) = self.rest.get();
        if length < size {
            // SAFETY: the layout is not empty.
            (block, length) = (unsafe { System.alloc(CHUNK) }, CHUNK.size());
            if block.is_null() {
                return block;
            }
        }
        self.rest.set((block.wrapping_add(size), length - size));
        block
    }
}
