//! Broken JSON that a YAML parser accepts, with a meaning that its writer cannot have had in mind.
//!
//! What is not JSON is read as YAML in flow style, which gets past a trailing comma or a key
//! without quotes. It would also take `// "a"` for a key, and `\a` in a path for a bell.

use super::{Fault, json, near};

/// The first such slip in a text that starts with `{`. `name` is the file's.
pub(in crate::format) fn json_slip(name: &str, text: &str) -> Option<Fault> {
    let name = name.to_ascii_lowercase();
    let has_ending = |ending| name.trim_end_matches(".gz").ends_with(ending);
    let is_named_json = has_ending(".json");
    let opens_as_json = text.trim_start()[1..].trim_start().starts_with(['"', '/']);
    if !is_named_json && (!opens_as_json || has_ending(".yaml") || has_ending(".yml")) {
        return None;
    }
    let (bytes, mut at) = (text.as_bytes(), 0);
    let (mut in_value, mut has_yaml) = (None, false);
    let past = |from: usize, ends: &dyn Fn(usize) -> bool| {
        (from..bytes.len())
            .find(|&at| ends(at))
            .unwrap_or(bytes.len())
    };
    let opens_comment = |at: usize| matches!(bytes[at..], [b'/', b'/' | b'*', ..]);
    while let Some(&byte) = bytes.get(at) {
        at = match byte {
            ..=b' ' | b'{' | b'}' | b'[' | b']' | b',' | b':' => at + 1,
            b'"' => json::string(text, at).map_or_else(
                |fault| {
                    in_value.get_or_insert(fault);
                    end_of_string(bytes, at)
                },
                |(_, end)| end,
            ),
            b'#' => past(at, &|at| matches!(bytes[at], b'\n' | b'\r')),
            b'\'' => {
                has_yaml = true;
                past(at + 1, &|at| bytes[at] == b'\'') + 1
            }
            _ if opens_comment(at) => {
                let message = format!(
                    "not valid JSON{}: JSON has no comments; remove it",
                    near(text, at)
                );
                return Some(Fault::syntax(at, message));
            }
            _ => {
                let end = past(at + 1, &|at| match bytes[at] {
                    b',' | b'{' | b'}' | b'[' | b']' | b'\n' | b'\r' => true,
                    b':' => bytes.get(at + 1).is_none_or(|&next| next <= b' '),
                    // As in `7// pieces`, but not in a URL.
                    _ => opens_comment(at) && bytes[at - 1] != b':' && bytes[at - 1] != b'/',
                });
                let is_key = bytes.get(end) == Some(&b':');
                has_yaml |= is_key;
                if !is_key && let Some(fault) = json::foreign_null(text[at..end].trim_end(), at) {
                    in_value.get_or_insert(fault);
                }
                end
            }
        };
    }
    in_value.filter(|_| is_named_json || !has_yaml)
}

fn end_of_string(bytes: &[u8], open: usize) -> usize {
    let mut at = open + 1;
    while let Some(&byte) = bytes.get(at).filter(|&&byte| byte != b'"') {
        at += if byte == b'\\' { 2 } else { 1 };
    }
    at + 1
}
