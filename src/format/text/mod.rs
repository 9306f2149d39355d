//! Bytes to text and back: the one place that unpacks and decodes any input.

mod ambiguity;
mod archive;
mod edit;
mod packing;
mod revision;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use memchr::memmem;
use rayon::prelude::*;

pub(crate) use edit::{Edit, Piece, write_edited};
pub(crate) use packing::Packing;
pub(crate) use revision::revision;

pub(crate) use archive::zip_names;

use self::ambiguity::Ambiguity;
use super::Limits;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{Form, Source, Storage};

/// Unpacks and decodes an input. `encoding` is for bytes that are not UTF-8.
/// `None` comes with an error.
pub(crate) fn decode(
    name: &str,
    bytes: Vec<u8>,
    encoding: Option<&'static Encoding>,
    limits: Limits,
    diagnostics: &mut Diagnostics,
) -> Option<Arc<Source>> {
    let (mut bytes, archive) = archive::unpack(name, bytes, limits.max_size, diagnostics)?;
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        let message = format!("{name} is UTF-32, which is not read; save it as UTF-8");
        diagnostics.push(Diagnostic::error("unsupported-encoding", message));
        return None;
    }
    let (form, mark_length) = form_of(&bytes, encoding);
    let storage = Storage {
        archive,
        byte_order_mark: bytes.drain(..mark_length).collect(),
        form,
        ..Storage::default()
    };
    let mut doubt = None;
    let bytes = match form {
        Form::Utf8 => match as_utf8(bytes) {
            Ok(text) => {
                let named = encoding.filter(|_| mark_length == 0);
                // YAML, JSON and schemas are UTF-8 by custom, whatever the data beside them is in.
                let ambiguity = (named.and_then(|named| Ambiguity::of(&text, named)))
                    .filter(|it| it.is_named || super::part21::recognises(&text));
                let is_named = ambiguity.as_ref().is_some_and(|it| it.is_named);
                doubt = ambiguity.map(|it| (it.offset, it.warning));
                if !is_named {
                    return Some(stored(name, text, storage, doubt, diagnostics));
                }
                text.into_bytes()
            }
            Err(error) => error.into_bytes(),
        },
        Form::Utf16Le | Form::Utf16Be => bytes,
    };
    let mut decoder = Decoder {
        text: String::new(),
        storage,
        doubt,
    };
    match form {
        Form::Utf8 => decoder.legacy(&bytes, encoding),
        Form::Utf16Le => decoder.utf16(&bytes, u16::from_le_bytes),
        Form::Utf16Be => decoder.utf16(&bytes, u16::from_be_bytes),
    }
    let Decoder {
        text,
        storage,
        doubt,
    } = decoder;
    Some(stored(name, text, storage, doubt, diagnostics))
}

/// Nearly all large inputs are ASCII, which threads can check in pieces.
fn as_utf8(bytes: Vec<u8>) -> Result<String, std::string::FromUtf8Error> {
    const PIECE: usize = 1 << 20;
    if bytes.len() > PIECE && bytes.par_chunks(PIECE).all(<[u8]>::is_ascii) {
        // SAFETY: ASCII is UTF-8.
        return Ok(unsafe { String::from_utf8_unchecked(bytes) });
    }
    String::from_utf8(bytes)
}

fn stored(
    name: &str,
    text: String,
    storage: Storage,
    doubt: Option<(usize, Diagnostic)>,
    diagnostics: &mut Diagnostics,
) -> Arc<Source> {
    let source = Source::stored(name, text, storage);
    if let Some((offset, warning)) = doubt
        && !follows_end_mark(source.text.as_bytes(), offset)
    {
        diagnostics.push(warning.at(source.place(offset)));
    }
    source
}

/// The encoding form, and the length of the byte-order marks that lead the bytes.
fn form_of(bytes: &[u8], given: Option<&'static Encoding>) -> (Form, usize) {
    let marks: [(&[u8], Form); 3] = [
        (b"\xEF\xBB\xBF", Form::Utf8),
        (b"\xFF\xFE", Form::Utf16Le),
        (b"\xFE\xFF", Form::Utf16Be),
    ];
    if let Some((mark, form)) = marks.into_iter().find(|(mark, _)| bytes.starts_with(mark)) {
        let count = bytes.chunks(mark.len()).take_while(|&next| next == mark);
        return (form, count.count() * mark.len());
    }
    // Every format that we read opens with ASCII, which in UTF-16 is half zeros.
    let units = || bytes.chunks_exact(2).take(256);
    let little = units().filter(|unit| unit[0] != 0 && unit[1] == 0).count();
    let big = units().filter(|unit| unit[0] == 0 && unit[1] != 0).count();
    let clearly = |this: usize, other: usize| this > 4 * other && 4 * this >= units().len();
    let asked = |utf16| given == Some(utf16) && std::str::from_utf8(bytes).is_err();
    if clearly(little, big) || asked(UTF_16LE) {
        (Form::Utf16Le, 0)
    } else if clearly(big, little) || asked(UTF_16BE) {
        (Form::Utf16Be, 0)
    } else {
        (Form::Utf8, 0)
    }
}

/// Whether `offset` is past the end of a Part 21 file, where padding means nothing.
fn follows_end_mark(bytes: &[u8], offset: usize) -> bool {
    memmem::rfind(bytes, b"END-ISO-10303-21;").is_some_and(|mark| {
        let line = bytes[..mark].trim_ascii_end();
        mark < offset && line.ends_with(b"ENDSEC;")
    })
}

struct Decoder {
    text: String,
    storage: Storage,
    /// The first guess or loss, with its offset in the text.
    doubt: Option<(usize, Diagnostic)>,
}

impl Decoder {
    fn push_irregular(&mut self, text: &str, bytes: &[u8]) {
        let (start, stored) = (self.text.len(), self.storage.irregular_bytes.len());
        self.text.push_str(text);
        self.storage.irregular_bytes.extend_from_slice(bytes);
        let entry = (start..self.text.len(), stored..stored + bytes.len());
        self.storage.irregular.push(entry);
    }

    fn doubt(&mut self, code: &'static str, message: impl FnOnce() -> String) {
        let offset = self.text.len();
        self.doubt
            .get_or_insert_with(|| (offset, Diagnostic::warning(code, message())));
    }

    fn malformed(&mut self, encoding: &str) {
        self.doubt("malformed-encoding", || {
            format!(
                "these bytes are not {encoding}, and are read as U+FFFD; \
                 --encoding names another encoding"
            )
        });
    }

    fn utf16(&mut self, bytes: &[u8], unit: impl Fn([u8; 2]) -> u16) {
        self.text.reserve(bytes.len() / 2);
        let (pairs, odd) = bytes.as_chunks::<2>();
        let mut index = 0;
        for decoded in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
            match decoded {
                Ok(character) => self.text.push(character),
                Err(_) => {
                    self.malformed("UTF-16");
                    self.push_irregular("\u{FFFD}", &pairs[index]);
                }
            }
            index += decoded.map_or(1, char::len_utf16);
        }
        // A tool that knows no UTF-16 may have added a line end or an end-of-file byte.
        match odd {
            [] => {}
            [b'\n' | b'\r' | 0 | 0x1A] => self.push_irregular("\n", odd),
            _ => {
                self.malformed("UTF-16");
                self.push_irregular("\u{FFFD}", odd);
            }
        }
    }

    /// Decodes word by word, so that the bytes of each word can be remembered.
    fn legacy(&mut self, mut bytes: &[u8], given: Option<&'static Encoding>) {
        self.text.reserve(bytes.len() + bytes.len() / 16);
        let valid = std::str::from_utf8(bytes).map_or_else(|error| error.valid_up_to(), str::len);
        let given = given.filter(|_| valid == bytes.len() || !follows_end_mark(bytes, valid));
        loop {
            let (ascii, rest) = bytes.split_at(Encoding::ascii_valid_up_to(bytes));
            self.text.push_str(&String::from_utf8_lossy(ascii));
            if rest.is_empty() {
                return;
            }
            // No encoding uses these as the later bytes of a character.
            let ends_word = |&byte: &u8| matches!(byte, 0..=0x2F | 0x3A..=0x3F);
            let word;
            (word, bytes) = rest.split_at(rest.iter().position(ends_word).unwrap_or(rest.len()));
            match (given, std::str::from_utf8(word)) {
                // A file that two programs wrote may be UTF-8 in part.
                (None, Ok(text)) => self.text.push_str(text),
                (None, Err(_)) => {
                    let text = WINDOWS_1252.decode_without_bom_handling(word).0;
                    self.doubt("guessed-encoding", || {
                        "the input is not UTF-8, and is read as Windows-1252; if it is in \
                         another encoding, name that with --encoding"
                            .to_owned()
                    });
                    self.push_irregular(&text, word);
                }
                (Some(encoding), _) => {
                    let (text, malformed) = encoding.decode_without_bom_handling(word);
                    if malformed {
                        self.malformed(encoding.name());
                    }
                    self.push_irregular(&text, word);
                }
            }
        }
    }
}
