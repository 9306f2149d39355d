//! The ends, names and numbers of plain records, found many bytes at a time.

#[cfg(target_arch = "x86_64")]
use crate::format::lanes::Wide;
use crate::format::lanes::{Lanes, Narrow, WINDOW, all_hits};

/// How far the ends of records are sought ahead, which a faulty record may make in vain.
pub(super) const RUN_BYTES: usize = 4096;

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
    /// Each `=` outside strings.
    equals: u64,
    /// Each comment and escape, and what should not follow a string.
    oddities: u64,
    /// Whether a string has closed, and its `,` or `)` is still to come.
    has_just_closed: bool,
}

impl Window {
    /// The window after this one.
    #[inline(always)]
    fn next(&self, lanes: impl Lanes, bytes: &[u8; WINDOW]) -> Self {
        let quotes = lanes.hits(bytes, *b"'");
        let in_string = prefix_parity(quotes) ^ (self.in_string >> 63).wrapping_neg();
        let closes = quotes & !in_string;
        // The carry of the sum takes the bit after each string through the spaces that follow.
        let spaces = lanes.hits(bytes, *b" ");
        let (sum, has_carry) =
            spaces.overflowing_add(closes << 1 | u64::from(self.has_just_closed));
        Self {
            in_string,
            ends: lanes.hits(bytes, *b";") & !in_string,
            equals: lanes.hits(bytes, *b"=") & !in_string,
            oddities: (sum & !spaces & !lanes.hits(bytes, *b",)"))
                | (lanes.hits(bytes, *b"/") & !in_string)
                | lanes.hits(bytes, *b"\\"),
            has_just_closed: has_carry | (closes >> 63 == 1),
        }
    }

    /// For the inside of a record. `None` if anything odd precedes its first end.
    #[inline(always)]
    fn if_plain(self) -> Option<Self> {
        ((self.oddities | self.equals) & self.up_to_end() == 0).then_some(self)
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
        window = window.next(Narrow, bytes[at..].first_chunk()?).if_plain()?;
        if window.ends != 0 {
            let end = at + window.ends.trailing_zeros() as usize;
            // The `;` of an ENDSEC is not the record's.
            return (!bytes[..end].ends_with(b"C")).then_some(end + 1);
        }
        at += WINDOW;
    }
}

/// Puts in `ends` the place past the `;` of each such record, from that whose head starts at `at`,
/// until one is not plain or `limit` is near. Each has one `=`.
///
/// Here no window waits for the end of the record before, so the processor works on several.
pub(super) fn ends_of_plain_records(bytes: &[u8], at: usize, limit: usize, ends: &mut Vec<usize>) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1") {
        #[target_feature(enable = "avx2,bmi1")]
        fn wide(bytes: &[u8], at: usize, limit: usize, ends: &mut Vec<usize>) {
            run_of_ends(Wide::new(), bytes, at, limit, ends);
        }
        // SAFETY: the processor has both.
        return unsafe { wide(bytes, at, limit, ends) };
    }
    run_of_ends(Narrow, bytes, at, limit, ends);
}

#[inline(always)]
fn run_of_ends(lanes: impl Lanes, bytes: &[u8], at: usize, limit: usize, ends: &mut Vec<usize>) {
    let (mut window, mut in_body) = (Window::default(), 0u64);
    let windows = bytes[at..].as_chunks().0.iter();
    for (start, block) in (at..limit).step_by(WINDOW).zip(windows) {
        lanes.prefetch(block.as_ptr().wrapping_add(RUN_BYTES));
        window = window.next(lanes, block);
        in_body = prefix_parity(window.equals | window.ends) ^ (in_body >> 63).wrapping_neg();
        let faults = window.oddities | (window.equals & !in_body) | (window.ends & in_body);
        let mut sound = window.ends & faults.wrapping_sub(1) & !faults;
        while sound != 0 {
            let end = start + sound.trailing_zeros() as usize;
            if bytes[end - 1] == b'C' {
                return;
            }
            ends.push(end + 1);
            sound &= sound - 1;
        }
        if faults != 0 {
            return;
        }
    }
}

/// A bit for each `#` outside the strings of a plain record, if it ends within 64 bytes.
#[inline(always)]
pub(super) fn hashes_of_short_record(bytes: &[u8]) -> Option<u64> {
    let bytes = bytes.first_chunk()?;
    let window = Window::default()
        .next(Narrow, bytes)
        .if_plain()
        .filter(|it| it.ends != 0)?;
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
    fn narrow_lanes_find_the_ends_that_the_widest_do() {
        let text = "#1=A('a;b' ,#2);\r\n#22 = BB('=',(1.,2.));\n".repeat(9) + &" ".repeat(64);
        let expected = text.match_indices(");").map(|(at, _)| at + 2);
        let [mut narrow, mut widest] = [Vec::new(), Vec::new()];
        run_of_ends(Narrow, text.as_bytes(), 0, text.len(), &mut narrow);
        ends_of_plain_records(text.as_bytes(), 0, text.len(), &mut widest);
        assert_eq!(narrow, expected.collect::<Vec<_>>());
        assert_eq!(widest, narrow);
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
