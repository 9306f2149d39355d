//! Vector search for punctuation.
//!
//! Marks are a few bytes apart, too near for a call of `memchr` to pay, and there are more kinds
//! of them than it takes.

const BLOCK: usize = 16;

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
fn all_hits<const N: usize>(bytes: &[u8], marks: [u8; N]) -> u64 {
    let blocks = bytes.as_chunks().0.iter().rev();
    blocks.fold(0, |all, block| all << BLOCK | u64::from(hits(block, marks)))
}

/// Each bit becomes the parity of the bits up to it.
#[inline(always)]
fn prefix_parity(bits: u64) -> u64 {
    [1, 2, 4, 8, 16, 32]
        .into_iter()
        .fold(bits, |bits, by| bits ^ bits << by)
}

/// What 64 bytes of a record hold, as masks with a bit for each byte. A branch for each mark would
/// mostly be mispredicted.
#[derive(Default)]
struct Window {
    in_string: u64,
    /// Each `;` outside strings.
    ends: u64,
    /// Whether a string has closed, and its `,` or `)` is still to come.
    has_just_closed: bool,
}

impl Window {
    const LENGTH: usize = 4 * BLOCK;

    /// The window after this one. `None` if a comment, an escape or a fault precedes its first end.
    #[inline(always)]
    fn next(&self, bytes: &[u8; Self::LENGTH]) -> Option<Self> {
        let quotes = all_hits(bytes, *b"'");
        let in_string = prefix_parity(quotes) ^ (self.in_string >> 63).wrapping_neg();
        let closes = quotes & !in_string;
        // The carry of the sum takes the bit after each string through the spaces that follow.
        let spaces = all_hits(bytes, *b" ");
        let (sum, has_carry) =
            spaces.overflowing_add(closes << 1 | u64::from(self.has_just_closed));
        let faults = (sum & !spaces & !all_hits(bytes, *b",)"))
            | (all_hits(bytes, *b"/=") & !in_string)
            | all_hits(bytes, *b"\\");
        let next = Self {
            in_string,
            ends: all_hits(bytes, *b";") & !in_string,
            has_just_closed: has_carry | (closes >> 63 == 1),
        };
        (faults & next.up_to_end() == 0).then_some(next)
    }

    #[inline(always)]
    fn up_to_end(&self) -> u64 {
        self.ends ^ self.ends.wrapping_sub(1)
    }
}

/// Past the `;` of a record with no comment, escape or fault after `at`, as nearly all are.
/// `None` leaves the record to a slower reading.
#[inline(always)]
pub(super) fn end_of_plain_record(bytes: &[u8], mut at: usize) -> Option<usize> {
    let mut window = Window::default();
    loop {
        window = window.next(bytes[at..].first_chunk()?)?;
        if window.ends != 0 {
            let end = at + window.ends.trailing_zeros() as usize;
            // The `;` of an ENDSEC is not the record's.
            return (!bytes[..end].ends_with(b"C")).then_some(end + 1);
        }
        at += Window::LENGTH;
    }
}

/// A bit for each `#` outside the strings of such a record, if it ends within 64 bytes.
#[inline(always)]
pub(super) fn hashes_of_short_record(bytes: &[u8]) -> Option<u64> {
    let bytes = bytes.first_chunk()?;
    let window = Window::default().next(bytes).filter(|it| it.ends != 0)?;
    Some(all_hits(bytes, *b"#") & !window.in_string & window.up_to_end())
}

/// What stands before a `(`, padded with zeros, and its length.
pub(super) type ShortName = ([u64; 4], usize);

/// `None` unless a `(` is among the first 32 bytes.
#[inline(always)]
pub(super) fn short_name(bytes: &[u8]) -> Option<ShortName> {
    const ONES_THEN_ZEROS: [[u8; 32]; 2] = [[0xFF; 32], [0; 32]];
    let window = bytes.first_chunk::<32>()?;
    let length = all_hits(window, *b"(").trailing_zeros() as usize;
    let mask =
        ONES_THEN_ZEROS.as_flattened()[32usize.checked_sub(length)?..].first_chunk::<32>()?;
    let mut name = [0; 4];
    for (index, word) in name.iter_mut().enumerate() {
        let part = |bytes: &[u8; 32]| u64::from_le_bytes(bytes.as_chunks().0[index]);
        *word = part(window) & part(mask);
    }
    Some((name, length))
}

/// The number that up to seven digits make at the start of `bytes`, and their count.
#[inline(always)]
pub(super) fn short_number(bytes: &[u8; 8]) -> Option<(u64, usize)> {
    const EACH: u64 = u64::MAX / 0xFF;
    let values = u64::from_le_bytes(*bytes) ^ (EACH * 0x30);
    let no_digits = (values.wrapping_add(EACH * 0x76) | values) & (EACH * 0x80);
    let count = no_digits.trailing_zeros() as usize / 8;
    if !(1..8).contains(&count) {
        return None;
    }
    // Neighbours are joined: digits to pairs, pairs to fours, fours to the whole.
    let digits = values << (64 - 8 * count);
    let pairs = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    Some(((fours & 0xFFFF) * 10_000 + (fours >> 32), count))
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

    #[test]
    fn short_numbers_end_at_any_other_byte() {
        for end in (0..=u8::MAX).filter(|byte| !byte.is_ascii_digit()) {
            for (count, number) in [9, 90, 909, 9099, 90991, 909912, 9099123]
                .into_iter()
                .enumerate()
            {
                let mut bytes = *b"90991234";
                bytes[count + 1] = end;
                assert_eq!(short_number(&bytes), Some((number, count + 1)));
            }
        }
        assert_eq!([b"12345678", b"=1234567"].map(short_number), [None, None]);
    }
}
