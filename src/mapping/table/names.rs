//! Takes the link syntax of published tables off names and paths.

use crate::source::Snippet;

/// The last name in `Schema.Name`, `<Schema.Name>`, `<<express:Schema.Name,Name>>` or
/// `SELF\a.x RENAMED name`.
pub(in crate::mapping) fn bare(snippet: Snippet) -> Snippet {
    let text = snippet.text.as_str();
    let target = match text.split_once(',') {
        Some((target, _)) if text.starts_with("<<") && text.ends_with(">>") => target,
        _ => text,
    };
    let target = target.trim_end_matches(|c: char| c == '>' || c.is_whitespace());
    let is_qualified = target.contains(['.', '<', '\\']);
    let separates = |c: char| matches!(c, '.' | '<' | ':' | '\\') || c.is_whitespace();
    match target.rsplit(separates).next() {
        Some(name) if is_qualified && !name.is_empty() => Snippet {
            text: name.to_owned(),
            place: snippet.place_of(target.len() - name.len()),
        },
        _ => snippet,
    }
}

/// Replaces each `<<express:schema.entity.attribute,text>>` by `entity.attribute`.
pub(super) fn without_links(mut snippet: Snippet) -> Snippet {
    const OPEN: &str = "<<express:";
    if !snippet.text.contains(OPEN) {
        return snippet;
    }
    let (mut plain, mut rest) = (String::new(), snippet.text.as_str());
    while let Some((before, tail)) = rest.split_once(OPEN)
        && let Some((link, after)) = tail.split_once(">>")
    {
        let (target, shown) = link.split_once(',').unwrap_or((link, ""));
        plain += before;
        // A link to an entity may show one of its attributes.
        plain += match shown.trim() {
            shown if shown.matches('.').count() == 1 && shown != target => shown,
            _ => without_schema(target.trim()),
        };
        rest = after;
    }
    snippet.text = plain + rest;
    snippet
}

/// A MIM element may also be the short link `<schema.entity>`, which in a path means otherwise.
pub(super) fn element(snippet: Snippet) -> Snippet {
    let mut snippet = without_links(snippet);
    let is_name = |text: &&str| {
        text.chars()
            .all(|c| c.is_alphanumeric() || "_.".contains(c))
    };
    let link = snippet.text.strip_prefix('<');
    if let Some(target) = link.and_then(|link| link.strip_suffix('>')).filter(is_name) {
        let name = without_schema(target);
        snippet = Snippet {
            text: name.to_owned(),
            place: snippet.place_of(1 + target.len() - name.len()),
        };
    }
    snippet
}

fn without_schema(target: &str) -> &str {
    target.split_once('.').map_or(target, |(_, name)| name)
}
