//! The hash that tells one revision of a file from another.
//!
//! Stored models hold it, so its value must never change: it is XXH3-64 of the file's unpacked
//! bytes, with UTF-16 as UTF-8, each line end as LF, and no byte-order mark or trailing blanks.
//! It depends on no schema, table or guess at an encoding.

use std::borrow::Cow;
use std::convert::Infallible;

use xxhash_rust::xxh3::Xxh3Default;

use crate::format::lanes::each_mark;
use crate::format::parallel::in_order;

use crate::source::{Form, Source};

/// So many bytes are hashed at a time, while they are in the cache.
const BLOCK: usize = 64 << 10;

/// Sixteen hexadecimal digits.
pub(crate) fn revision(source: &Source) -> String {
    let text = source.text.trim_end_matches(|c| c <= ' ').as_bytes();
    let storage = &source.storage;
    let mut hasher = Xxh3Default::new();
    let mut done = 0;
    if storage.form == Form::Utf8 {
        for (stretch, bytes) in &storage.irregular {
            add_lines(&mut hasher, &text[done..stretch.start]);
            hasher.update(&storage.irregular_bytes[bytes.clone()]);
            done = stretch.end.min(text.len());
        }
    }
    add_lines(&mut hasher, &text[done..]);
    format!("{:016x}", hasher.digest())
}

fn add_lines(hasher: &mut Xxh3Default, text: &[u8]) {
    let with_line_feeds = |job: usize| {
        let block = job * BLOCK..text.len().min((job + 1) * BLOCK);
        if memchr::memchr(b'\r', &text[block.clone()]).is_none() {
            return Cow::Borrowed(&text[block]);
        }
        let (mut lines, mut done) = (Vec::with_capacity(block.len()), block.start);
        each_mark(text, block.clone(), b'\r', |at| {
            lines.extend_from_slice(&text[done..at]);
            if text.get(at + 1) != Some(&b'\n') {
                lines.push(b'\n');
            }
            done = at + 1;
        });
        lines.extend_from_slice(&text[done..block.end]);
        Cow::Owned(lines)
    };
    let Ok(()) = in_order(text.len().div_ceil(BLOCK), with_line_feeds, |lines| {
        hasher.update(&lines);
        Ok::<(), Infallible>(())
    });
}

#[cfg(test)]
mod tests {
    use encoding_rs::GBK;
    use xxhash_rust::xxh3::xxh3_64;

    use crate::format::Limits;
    use crate::format::text::decode;

    fn revision(bytes: &[u8], encoding: Option<&'static encoding_rs::Encoding>) -> String {
        let limits = Limits::default();
        super::revision(&decode("in", bytes.into(), encoding, limits, &mut Vec::new()).unwrap())
    }

    #[test]
    fn how_a_text_is_stored_makes_no_other_revision() {
        // Lines of seven bytes put a line end across every place in a block.
        let text = "#1=Ж\n".repeat(80_000) + "END;";
        let expected = format!("{:016x}", xxh3_64(text.as_bytes()));
        let forms = [
            text.clone().into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            format!("\u{FEFF}{text}\r\n\x1A").into_bytes(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ];
        for bytes in forms {
            assert_eq!(revision(&bytes, None), expected);
        }
        assert_ne!(
            revision(text.replacen('1', "2", 1).as_bytes(), None),
            expected
        );
    }

    #[test]
    fn the_named_encoding_makes_no_other_revision() {
        for bytes in [&b"A('\xD0\xBE');"[..], b"A('\xD0\xBE\xC6\xAC \xB0\xE5');"] {
            let expected = format!("{:016x}", xxh3_64(bytes));
            assert_eq!(revision(bytes, None), expected);
            assert_eq!(revision(bytes, Some(GBK)), expected);
        }
    }
}
