//! Text from a file, made safe to show.

use std::borrow::Cow;

/// Whether a terminal acts on a character, or reorders a line for it.
pub(crate) fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
}

/// A space other than the plain one, or a character that takes no room.
pub(crate) fn is_invisible(c: char) -> bool {
    (c.is_whitespace() && !c.is_ascii())
        || matches!(
            c,
            '\u{AD}' | '\u{34F}' | '\u{61C}' | '\u{180E}' | '\u{200B}'..='\u{200F}'
                | '\u{2060}'..='\u{206F}' | '\u{3164}' | '\u{FEFF}' | '\u{E0000}'..='\u{E007F}'
        )
}

/// One line, with escapes such as `\n` and `\u{1b}` for the unprintable characters.
pub fn printable(text: &str) -> Cow<'_, str> {
    escaped(text, is_unprintable)
}

/// [`printable`], with escapes for invisible characters too: one of them may be what a message is about.
pub fn visible(text: &str) -> Cow<'_, str> {
    escaped(text, |c| is_unprintable(c) || is_invisible(c))
}

fn escaped(text: &str, is_escaped: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(&is_escaped) {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        if is_escaped(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown.into()
}

/// The same JSON value without unprintable characters, of which serde_json escapes only some.
pub fn printable_json(json: &str) -> String {
    let mut shown = String::with_capacity(json.len());
    for c in json.chars() {
        if c != '\n' && is_unprintable(c) {
            shown += &format!("\\u{:04x}", u32::from(c));
        } else {
            shown.push(c);
        }
    }
    shown
}

/// At most `limit` characters of a text, and `…` if it has more.
pub fn clipped(text: &str, limit: usize) -> Cow<'_, str> {
    match text.char_indices().nth(limit) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// Such as `1 error` or `2 errors`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn controls_and_direction_marks_become_escapes() {
        let shown = printable("Ж\x1b[2J\u{9b}\r\n\u{202e}🔩");
        assert_eq!(shown, r"Ж\u{1b}[2J\u{9b}\r\n\u{202e}🔩");
    }

    #[test]
    fn json_keeps_its_value() {
        let text = "a\x7f\u{9b}\n\u{2066}";
        let json = printable_json(&serde_json::to_string(text).unwrap());
        assert!(!json.contains(is_unprintable));
        assert_eq!(serde_json::from_str::<String>(&json).unwrap(), text);
    }

    #[test]
    fn clipping_counts_characters() {
        assert_eq!(clipped("åäö", 3), "åäö");
        assert_eq!(clipped("åäö", 2), "åä…");
    }
}
