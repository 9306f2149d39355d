//! Strings and numbers that every YAML 1.1, YAML 1.2 and JSON reader reads back unchanged.

/// Where a YAML scalar stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Context {
    Block,
    /// Between brackets.
    Flow,
}

/// Bytes that are, or may start, a character which must be escaped.
const SUSPECT: u8 = 1;
/// Bytes that have a meaning in some plain scalars.
const INDICATOR: u8 = 2;

const CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        classes[byte] = match byte as u8 {
            ..b' ' | b'"' | b'\\' | 0x7F | 0xC2 | 0xE2 | 0xEF => SUSPECT,
            b':' | b'#' | b',' | b'?' | b'[' | b']' | b'{' | b'}' => INDICATOR,
            _ => 0,
        };
        byte += 1;
    }
    classes
};

#[inline]
fn classes(text: &str) -> u8 {
    text.bytes()
        .fold(0, |all, byte| all | CLASSES[usize::from(byte)])
}

/// Control characters, what YAML 1.1 takes for line breaks, and what YAML forbids in a file.
fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(
            c,
            '\u{2028}' | '\u{2029}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}'
        )
}

/// In double quotes, with only the escapes that JSON and YAML share.
#[inline]
pub(super) fn quoted(out: &mut String, text: &str) {
    out.push('"');
    if classes(text) & SUSPECT == 0 {
        out.push_str(text);
    } else {
        text.chars().for_each(|c| escape(out, c));
    }
    out.push('"');
}

fn escape(out: &mut String, c: char) {
    match c {
        '"' => out.push_str("\\\""),
        '\\' => out.push_str("\\\\"),
        '\n' => out.push_str("\\n"),
        '\r' => out.push_str("\\r"),
        '\t' => out.push_str("\\t"),
        c if is_unprintable(c) => {
            out.push_str("\\u");
            let digit = |shift: u32| char::from_digit(u32::from(c) >> shift & 15, 16);
            out.extend([12, 8, 4, 0].into_iter().filter_map(digit));
        }
        c => out.push(c),
    }
}

#[inline]
pub(super) fn yaml(out: &mut String, text: &str, context: Context) {
    if can_be_plain(text, context) {
        out.push_str(text);
    } else {
        quoted(out, text);
    }
}

/// The words that some reader takes for a truth value, null or a number.
const RETYPED_WORDS: [&str; 12] = [
    "y", "n", "yes", "no", "on", "off", "true", "false", "null", "nan", "inf", "infinity",
];

fn can_be_plain(text: &str, context: Context) -> bool {
    let classes = classes(text);
    let breaks_structure = || match context {
        Context::Flow => true,
        Context::Block => text.ends_with(':') || text.contains(": ") || text.contains(" #"),
    };
    if text.ends_with(' ')
        || (classes & SUSPECT != 0 && text.contains(is_unprintable))
        || (classes & INDICATOR != 0 && breaks_structure())
    {
        return false;
    }
    match text.chars().next() {
        // Numbers, dates, times, `=` and `<<` in all their dialects, then nested structures.
        None | Some('0'..='9' | '+' | '-' | '.' | ',' | ':' | '=' | '<' | '[' | '{') => false,
        // YAML 1.1 lets a number do without its leading digits, as in `E5` and `_1`.
        Some('e' | 'E' | '_') if is_rest_of_number(&text[1..]) => false,
        Some(first) if first.is_alphabetic() => {
            text.len() > 8 || !RETYPED_WORDS.iter().any(|w| w.eq_ignore_ascii_case(text))
        }
        // Text that starts with a symbol is rare, so a YAML reader can be asked.
        Some(_) => {
            text.len() <= 64
                && serde_yaml::from_str::<serde_yaml::Value>(text).is_ok_and(
                    |value| matches!(value, serde_yaml::Value::String(read) if read == text),
                )
        }
    }
}

fn is_rest_of_number(text: &str) -> bool {
    let is_part = |byte: u8| matches!(byte, b'0'..=b'9' | b'_' | b'.' | b'+' | b'-' | b'e' | b'E');
    text.bytes().all(is_part) && text.bytes().any(|byte| byte.is_ascii_digit())
}

/// The shortest digits that give the same bits, with the point and the exponent's sign that
/// YAML 1.1 needs to see a number.
pub(super) fn real(out: &mut String, number: f64) {
    let mut buffer = zmij::Buffer::new();
    let text = buffer.format(number);
    let Some((digits, exponent)) = text.split_once('e') else {
        return out.push_str(text);
    };
    out.push_str(digits);
    out.push_str(if digits.contains('.') { "e" } else { ".0e" });
    if !exponent.starts_with(['+', '-']) {
        out.push('+');
    }
    out.push_str(exponent);
}
