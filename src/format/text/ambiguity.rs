//! Bytes that are good UTF-8, and good text in the encoding that the user named too.

use encoding_rs::{Encoding, UTF_8};

use crate::diagnostic::Diagnostic;

pub(super) struct Ambiguity {
    /// Whether the named encoding is the likelier one.
    pub is_named: bool,
    /// Of the first character that the two read differently.
    pub offset: usize,
    pub warning: Diagnostic,
}

impl Ambiguity {
    pub fn of(text: &str, named: &'static Encoding) -> Option<Self> {
        let offset = Encoding::ascii_valid_up_to(text.as_bytes());
        if offset == text.len() || named == UTF_8 || !named.is_ascii_compatible() {
            return None;
        }
        let rest = &text[offset..];
        let other = named.decode_without_bom_handling_and_without_replacement(rest.as_bytes())?;
        let is_named = !named.is_single_byte() && is_unlikely_utf8(text);
        let word = |text: &str| -> String {
            text.chars()
                .take_while(|c| !c.is_ascii())
                .take(12)
                .collect()
        };
        let name = named.name();
        let advice = match is_named {
            true => format!("{name} is used; leave out --encoding for UTF-8"),
            false => {
                format!("UTF-8 is used; if that is wrong, convert the file from {name} to UTF-8")
            }
        };
        let message = format!(
            "the input is valid both as UTF-8, where this reads `{}`, and as {name}, where it reads `{}`; {advice}",
            word(rest),
            word(&other)
        );
        let warning = Diagnostic::warning("ambiguous-encoding", message);
        Some(Self {
            is_named,
            offset,
            warning,
        })
    }
}

/// The common characters of the East Asian encodings have two bytes from 0xA1 up. As UTF-8 they
/// are stray letters of any alphabet, and not a sign such as `°` or an accent in a Latin word.
fn is_unlikely_utf8(text: &str) -> bool {
    let is_letter = |at: Option<usize>| {
        let byte = at.and_then(|at| text.as_bytes().get(at));
        byte.is_some_and(u8::is_ascii_alphabetic)
    };
    let mut others = text.char_indices().filter(|(_, c)| !c.is_ascii());
    others.all(|(at, c)| match c {
        _ if c.len_utf8() != 2 || text.as_bytes()[at + 1] < 0xA1 => false,
        ..='\u{BF}' | '÷' => false,
        ..='\u{24F}' => !is_letter(at.checked_sub(1)) && !is_letter(Some(at + 2)),
        _ => true,
    })
}
