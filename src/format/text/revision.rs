//! The hash that tells one revision of a file from another.
//!
//! Stored models hold it, so its value must never change: it is XXH3-64 of the file's unpacked
//! bytes, with UTF-16 as UTF-8, each line end as LF, and no byte-order mark or trailing blanks.
//! It depends on no schema, table or guess at an encoding.

use xxhash_rust::xxh3::Xxh3Default;

use crate::source::{Form, Source};

/// So many bytes are hashed at a time, while they are in the cache.
const BLOCK: usize = 16 << 10;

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
    let mut lines = Vec::new();
    for (index, block) in text.chunks(BLOCK).enumerate() {
        let mut done = 0;
        for at in memchr::memchr_iter(b'\r', block) {
            lines.extend_from_slice(&block[done..at]);
            if text.get(index * BLOCK + at + 1) != Some(&b'\n') {
                lines.push(b'\n');
            }
            done = at + 1;
        }
        hasher.update(&lines);
        hasher.update(&block[done..]);
        lines.clear();
    }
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
        let text = "#1=Ж\n".repeat(20_000) + "END;";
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
