//! What a YAML or JSON model asks to have loaded, found before there is a schema to read it with.
//!
//! Faults are left for the reader to report. Part 21 gives nothing.

use memchr::memmem;

use super::syntax::{Event, Events, Fault, Json, Kind, Lines, yaml_events};
use crate::format::is_part21;
use crate::model::Stated;
use crate::source::Source;

/// The names under `modules`. It costs next to nothing unless the key follows `objects`.
pub(crate) fn modules(source: &Source) -> Vec<Stated> {
    if is_part21(source) {
        return Vec::new();
    }
    let text = source.text.trim_end_matches('\x1A');
    // Forwards, since only that search has vector instructions.
    let last_of = |word: &str| memmem::find_iter(text.as_bytes(), word).last();
    let (lower, upper) = rayon::join(|| last_of("odules"), || last_of("ODULES"));
    let Some(last) = lower.max(upper) else {
        return Vec::new();
    };
    let quick = if text.trim_start().starts_with('{') {
        names(Json::new(text), last)
    } else {
        names(Lines::new(text), last)
    };
    quick
        .or_else(|_| names(yaml_events(text), last))
        .unwrap_or_default()
}

/// The key stands no later than the offset `last`.
fn names<'t>(mut events: impl Events<'t>, last: usize) -> Result<Vec<Stated>, Fault> {
    let mut names = Vec::new();
    if events.next()?.kind != Kind::Map {
        return Ok(names);
    }
    while let Some(key) = events.key()?.filter(|key| key.offset <= last) {
        let value = events.next()?;
        if key.text.eq_ignore_ascii_case("modules") && value.kind == Kind::List {
            while let Event {
                kind: Kind::Plain | Kind::Quoted,
                text,
                offset,
            } = events.next()?
            {
                names.extend((!text.is_empty()).then(|| Stated {
                    text: text.into(),
                    offset,
                }));
            }
            break;
        }
        if value.offset > last {
            break;
        }
        events.skip(&value)?;
    }
    Ok(names)
}
