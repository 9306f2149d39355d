//! Vector search for punctuation.
//!
//! Marks are a few bytes apart, too near for a call of `memchr` to pay, and there are more kinds
//! of them than it takes.

use std::ops::Range;

const BLOCK: usize = 16;
pub(super) const WINDOW: usize = 4 * BLOCK;

/// A bit for each byte of the block that is one of `marks`.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
fn hits<const N: usize>(block: &[u8; BLOCK], marks: [u8; N]) -> u32 {
    use std::arch::x86_64::*;

    // SAFETY: SSE2 is enabled, and the unaligned load reads just the sixteen bytes of `block`.
    unsafe {
        let block = _mm_loadu_si128(block.as_ptr().cast());
        let mut hits = _mm_setzero_si128();
        for mark in marks {
            hits = _mm_or_si128(hits, _mm_cmpeq_epi8(block, _mm_set1_epi8(mark as i8)));
        }
        _mm_movemask_epi8(hits) as u32
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use portable_hits as hits;

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[inline(always)]
fn portable_hits<const N: usize>(block: &[u8; BLOCK], marks: [u8; N]) -> u32 {
    let is_mark = |byte: u8| marks.iter().fold(false, |any, &mark| any | (byte == mark));
    let flags = u128::from_le_bytes(block.map(|byte| is_mark(byte).into()));
    // The product gathers the lowest bit of each byte in the highest byte.
    let gather = |flags: u64| (flags.wrapping_mul(0x0102_0408_1020_4080) >> 56) as u32;
    gather(flags as u64) | gather((flags >> 64) as u64) << 8
}

/// The first of `marks` at or after `at`, or the length of `bytes`.
#[inline(always)]
pub(super) fn find<const N: usize>(bytes: &[u8], mut at: usize, marks: [u8; N]) -> usize {
    while let Some(block) = bytes[at..].first_chunk() {
        match hits(block, marks) {
            0 => at += BLOCK,
            hits => return at + hits.trailing_zeros() as usize,
        }
    }
    let rest = bytes[at..].iter().position(|byte| marks.contains(byte));
    rest.map_or(bytes.len(), |found| at + found)
}

/// The same for a run of blocks.
#[inline(always)]
pub(super) fn all_hits<const N: usize>(bytes: &[u8], marks: [u8; N]) -> u64 {
    let blocks = bytes.as_chunks().0.iter().rev();
    blocks.fold(0, |all, block| all << BLOCK | u64::from(hits(block, marks)))
}

/// A way to find the marks in a window.
pub(super) trait Lanes: Copy {
    fn hits<const N: usize>(self, bytes: &[u8; WINDOW], marks: [u8; N]) -> u64;

    /// Has the memory start on what will be needed soon.
    #[inline(always)]
    fn prefetch(self, _: *const u8) {}
}

/// That of every processor.
#[derive(Clone, Copy)]
pub(super) struct Narrow;

impl Lanes for Narrow {
    #[inline(always)]
    fn hits<const N: usize>(self, bytes: &[u8; WINDOW], marks: [u8; N]) -> u64 {
        all_hits(bytes, marks)
    }
}

#[cfg(target_arch = "x86_64")]
pub(super) use wide::Wide;

#[cfg(target_arch = "x86_64")]
mod wide {
    use std::arch::x86_64::*;

    use super::{Lanes, WINDOW};

    /// Can be made only where AVX2 is enabled.
    #[derive(Clone, Copy)]
    pub struct Wide(());

    impl Wide {
        #[target_feature(enable = "avx2")]
        pub fn new() -> Self {
            Self(())
        }
    }

    impl Lanes for Wide {
        #[inline(always)]
        fn hits<const N: usize>(self, bytes: &[u8; WINDOW], marks: [u8; N]) -> u64 {
            let mut all = 0;
            for half in [32, 0] {
                // SAFETY: AVX2 is enabled, and the unaligned load reads one half of `bytes`.
                let found = unsafe {
                    let block = _mm256_loadu_si256(bytes[half..].as_ptr().cast());
                    let mut hits = _mm256_setzero_si256();
                    for mark in marks {
                        let equal = _mm256_cmpeq_epi8(block, _mm256_set1_epi8(mark as i8));
                        hits = _mm256_or_si256(hits, equal);
                    }
                    _mm256_movemask_epi8(hits) as u32
                };
                all = all << 32 | u64::from(found);
            }
            all
        }

        #[inline(always)]
        fn prefetch(self, place: *const u8) {
            // SAFETY: a prefetch reads nothing, and takes any address.
            unsafe { _mm_prefetch::<_MM_HINT_T0>(place.cast()) };
        }
    }
}

/// Calls `visit` with the place of each `mark` in `range`, in strings and comments too.
#[inline(always)]
pub(super) fn each_mark(bytes: &[u8], range: Range<usize>, mark: u8, mut visit: impl FnMut(usize)) {
    let (blocks, rest) = bytes[range.clone()].as_chunks::<WINDOW>();
    for (start, block) in range.clone().step_by(WINDOW).zip(blocks) {
        let mut hits = all_hits(block, [mark]);
        while hits != 0 {
            visit(start + hits.trailing_zeros() as usize);
            hits &= hits - 1;
        }
    }
    (range.end - rest.len()..range.end)
        .filter(|&at| bytes[at] == mark)
        .for_each(visit);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_searches_mark_the_same_bytes() {
        let block = b";ab'\xFF\0cdefghij;'";
        assert_eq!(hits(block, *b";'"), 0b1100_0000_0000_1001);
        assert_eq!(portable_hits(block, *b";'"), 0b1100_0000_0000_1001);
    }
}
