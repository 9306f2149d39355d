//! What a YAML or JSON model asks to have loaded, found before there is a schema to read it with.
//!
//! Faults are left for the reader to report. Part 21 gives nothing.

use std::collections::BTreeSet;

use super::syntax::{Event, Events, Fault, Json, Kind, Lines, yaml_events};
use crate::format::is_part21;
use crate::model::Stated;
use crate::source::Source;

/// The names under `modules`. It costs next to nothing unless the key follows `objects`.
pub(crate) fn modules(source: &Source) -> Vec<Stated> {
    if is_part21(source) {
        return Vec::new();
    }
    let spellings = ["modules", "Modules", "MODULES"].into_iter();
    let last =
        spellings.filter_map(|it| memchr::memmem::rfind(source.text.as_bytes(), it.as_bytes()));
    last.max().map_or_else(Vec::new, |last| {
        peek(source, Wanted::Modules { last }).modules
    })
}

/// The entities and defined types that the model names, those in place too, in lower case. The
/// parts of a complex type count singly. It takes one pass over the text.
pub(crate) fn types(source: &Source) -> BTreeSet<String> {
    if is_part21(source) {
        return BTreeSet::new();
    }
    let keys = peek(source, Wanted::Types).type_keys;
    let parts = keys.iter().flat_map(|key| key.split('+'));
    parts.map(|part| part.trim().to_ascii_lowercase()).collect()
}

#[derive(Clone, Copy)]
enum Wanted {
    /// The key stands no later than the offset `last`.
    Modules {
        last: usize,
    },
    Types,
}

#[derive(Default)]
struct Found {
    modules: Vec<Stated>,
    type_keys: BTreeSet<String>,
}

fn peek(source: &Source, wanted: Wanted) -> Found {
    let text = source.text.trim_end_matches('\x1A');
    let mut found = Found::default();
    let quick = if text.trim_start().starts_with('{') {
        found.document(&mut Json::new(text), wanted)
    } else {
        found.document(&mut Lines::new(text), wanted)
    };
    if quick.is_err_and(|fault| fault.is_syntax()) {
        found = Found::default();
        let _ = found.document(&mut yaml_events(text), wanted);
    }
    found
}

impl Found {
    fn document<'t>(&mut self, events: &mut impl Events<'t>, wanted: Wanted) -> Result<(), Fault> {
        if events.next()?.kind != Kind::Map {
            return Ok(());
        }
        while let Some(key) = events.key()? {
            let value = events.next()?;
            let is = |name: &str, kind| key.text.eq_ignore_ascii_case(name) && value.kind == kind;
            match wanted {
                Wanted::Modules { last } if key.offset > last => break,
                Wanted::Modules { .. } if is("modules", Kind::List) => return self.names(events),
                Wanted::Types if is("objects", Kind::Map) => return self.objects(events),
                _ => events.skip(&value)?,
            }
        }
        Ok(())
    }

    fn names<'t>(&mut self, events: &mut impl Events<'t>) -> Result<(), Fault> {
        loop {
            match events.next()? {
                Event {
                    kind: Kind::Plain | Kind::Quoted,
                    text,
                    offset,
                } if !text.is_empty() => {
                    self.modules.push(Stated {
                        text: text.into(),
                        offset,
                    });
                }
                _ => return Ok(()),
            }
        }
    }

    fn objects<'t>(&mut self, events: &mut impl Events<'t>) -> Result<(), Fault> {
        while let Some(key) = events.key()? {
            self.add_type(&key);
            let labels = events.next()?;
            if labels.kind != Kind::Map {
                events.skip(&labels)?;
                continue;
            }
            while events.key()?.is_some() {
                let object = events.next()?;
                self.value(events, object.kind, false)?;
            }
        }
        Ok(())
    }

    /// Maps of attributes and maps with a type for their key alternate.
    fn value<'t>(
        &mut self,
        events: &mut impl Events<'t>,
        kind: Kind,
        is_typed: bool,
    ) -> Result<(), Fault> {
        match kind {
            Kind::Map => {
                while let Some(key) = events.key()? {
                    if is_typed {
                        self.add_type(&key);
                    }
                    let inner = events.next()?.kind;
                    self.value(events, inner, !is_typed)?;
                }
            }
            Kind::List => loop {
                match events.next()?.kind {
                    Kind::End => break,
                    member => self.value(events, member, true)?,
                }
            },
            _ => {}
        }
        Ok(())
    }

    fn add_type(&mut self, key: &Event) {
        if !self.type_keys.contains(&*key.text) {
            self.type_keys.insert(key.text.to_string());
        }
    }
}
