//! YAML merge keys: `<<: *defaults` adds the entries that a map does not give itself.

use std::borrow::Cow;
use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::{Event, Events, Fault, Kind};

pub(super) fn is_merge_key(event: &Event) -> bool {
    event.kind == Kind::Plain && event.text == "<<"
}

/// Holds merged entries back until their map ends, when its own keys are known.
pub(super) struct Merging<'t, E> {
    inner: E,
    /// Whether the text has `<<` at all; if not, no key is remembered.
    active: bool,
    open: Vec<Collection<'t>>,
    ready: VecDeque<Event<'t>>,
}

#[derive(Default)]
struct Collection<'t> {
    is_map: bool,
    at_value: bool,
    keys: Vec<Cow<'t, str>>,
    /// The events of each merged entry, key first. An earlier entry wins.
    merged: Vec<Vec<Event<'t>>>,
}

impl<'t, E: Events<'t>> Merging<'t, E> {
    pub fn new(inner: E, text: &str) -> Self {
        Self {
            inner,
            active: memchr::memmem::find(text.as_bytes(), b"<<").is_some(),
            open: Vec::new(),
            ready: VecDeque::new(),
        }
    }

    fn next_merged(&mut self) -> Result<Event<'t>, Fault> {
        loop {
            if let Some(event) = self.ready.pop_front() {
                return Ok(event);
            }
            let event = self.inner.next()?;
            if event.kind == Kind::End {
                self.close(event);
                continue;
            }
            if let Some(map) = self.open.last_mut().filter(|open| open.is_map) {
                map.at_value = !map.at_value;
                if map.at_value && is_merge_key(&event) {
                    self.read_merged()?;
                    continue;
                } else if map.at_value {
                    map.keys.push(event.text.clone());
                }
            }
            if event.opens() {
                self.open.push(Collection {
                    is_map: event.kind == Kind::Map,
                    ..Collection::default()
                });
            }
            return Ok(event);
        }
    }

    fn close(&mut self, end: Event<'t>) {
        if let Some(map) = self.open.pop().filter(|map| !map.merged.is_empty()) {
            let mut keys: FxHashSet<_> = map.keys.into_iter().collect();
            let merged = map.merged.into_iter();
            let new = merged.filter(|entry| keys.insert(entry[0].text.clone()));
            self.ready.extend(new.flatten());
        }
        self.ready.push_back(end);
    }

    /// Reads the value of `<<`: a map, or a list of maps.
    fn read_merged(&mut self) -> Result<(), Fault> {
        let mut entries = Vec::new();
        let value = self.next()?;
        if value.kind == Kind::List {
            loop {
                match self.next()? {
                    member if member.kind == Kind::End => break,
                    member => self.read_entries(&member, &mut entries)?,
                }
            }
        } else {
            self.read_entries(&value, &mut entries)?;
        }
        if let Some(map) = self.open.last_mut() {
            map.merged.append(&mut entries);
        }
        Ok(())
    }

    fn read_entries(
        &mut self,
        start: &Event,
        entries: &mut Vec<Vec<Event<'t>>>,
    ) -> Result<(), Fault> {
        if start.kind != Kind::Map {
            let message = "the merge key `<<` takes a map or a list of maps";
            return Err(Fault::syntax(start.offset, message));
        }
        while let Some(key) = self.key()? {
            let mut entry = vec![key];
            let mut depth = 0;
            while entry.len() == 1 || depth > 0 {
                let event = self.next()?;
                depth += i32::from(event.opens()) - i32::from(event.kind == Kind::End);
                entry.push(event);
            }
            entries.push(entry);
        }
        Ok(())
    }
}

impl<'t, E: Events<'t>> Events<'t> for Merging<'t, E> {
    #[inline]
    fn next(&mut self) -> Result<Event<'t>, Fault> {
        if self.active {
            self.next_merged()
        } else {
            self.inner.next()
        }
    }

    fn finish(&mut self) -> Result<(), Fault> {
        self.inner.finish()
    }
}
