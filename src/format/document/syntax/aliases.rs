//! Records anchored values and plays them again at each alias, within a limit.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::merge::{Merging, is_merge_key};
use super::{Event, Events, Fault, Kind};

/// All aliases together may stand for this many bytes, plus `FACTOR` times the file's size.
const ALLOWANCE: usize = 16 << 20;
const FACTOR: usize = 64;
/// What an event counts for beside its text.
const EVENT_SIZE: usize = 16;

pub(super) enum Item<'t> {
    Event(Event<'t>),
    /// An anchor's id, and the offset of the alias.
    Alias(usize, usize),
}

/// Where the items of a value are.
#[derive(Clone)]
enum Items {
    Recorded(Range<usize>),
    /// With its merge keys resolved, so that a chain of merges neither nests nor is played anew.
    Merged(Range<usize>),
}

struct Anchored {
    items: Items,
    /// With its own aliases expanded, so that an excess is refused before any of it is played.
    size: usize,
}

struct Open {
    anchor: usize,
    depth: usize,
    first_item: usize,
    size_before: usize,
    merge_keys_before: usize,
}

#[derive(Default)]
pub(super) struct Aliases<'t> {
    recorded: Vec<Item<'t>>,
    recorded_size: usize,
    recorded_merge_keys: usize,
    merged: Vec<Event<'t>>,
    open: Vec<Open>,
    anchored: FxHashMap<usize, Anchored>,
    playing: Vec<Items>,
    allowance: usize,
}

impl<'t> Aliases<'t> {
    pub fn new(file_size: usize) -> Self {
        Self {
            allowance: file_size.saturating_mul(FACTOR).saturating_add(ALLOWANCE),
            ..Self::default()
        }
    }

    /// The next event of the alias that is being played.
    #[inline]
    pub fn replayed(&mut self) -> Option<Event<'t>> {
        loop {
            let item = match self.playing.last_mut()? {
                Items::Recorded(range) => range.next().map(|at| &self.recorded[at]),
                Items::Merged(range) => match range.next() {
                    Some(at) => return Some(self.merged[at].clone()),
                    None => None,
                },
            };
            match item {
                Some(Item::Event(event)) => return Some(event.clone()),
                Some(Item::Alias(anchor, _)) => {
                    self.playing.push(self.anchored[anchor].items.clone());
                }
                None => drop(self.playing.pop()),
            }
        }
    }

    /// Takes the next item of the text, met inside `depth` maps and lists. Gives an event back;
    /// an alias starts to play instead.
    #[inline]
    pub fn take(
        &mut self,
        item: Item<'t>,
        anchor: usize,
        depth: usize,
    ) -> Result<Option<Event<'t>>, Fault> {
        match item {
            Item::Alias(anchor, offset) => self.play(anchor, offset).map(|()| None),
            Item::Event(event) => {
                if anchor != 0 || !self.open.is_empty() {
                    self.record(&event, anchor, depth)?;
                }
                Ok(Some(event))
            }
        }
    }

    fn record(&mut self, event: &Event<'t>, anchor: usize, depth: usize) -> Result<(), Fault> {
        if anchor != 0 {
            self.open.push(Open {
                anchor,
                depth,
                first_item: self.recorded.len(),
                size_before: self.recorded_size,
                merge_keys_before: self.recorded_merge_keys,
            });
        }
        self.recorded.push(Item::Event(event.clone()));
        self.recorded_size += EVENT_SIZE + event.text.len();
        self.recorded_merge_keys += usize::from(is_merge_key(event));
        let depth_after = depth + usize::from(event.opens()) - usize::from(event.kind == Kind::End);
        if let Some(open) = self.open.pop_if(|open| open.depth == depth_after) {
            let items = Items::Recorded(open.first_item..self.recorded.len());
            let anchored = if self.recorded_merge_keys > open.merge_keys_before {
                self.merge(items, event.offset)?
            } else {
                let size = self.recorded_size - open.size_before;
                Anchored { items, size }
            };
            self.anchored.insert(open.anchor, anchored);
        }
        Ok(())
    }

    /// Nothing is playing, since the value's last event has just come from the text.
    fn merge(&mut self, items: Items, offset: usize) -> Result<Anchored, Fault> {
        self.playing.push(items);
        let mut merging = Merging::new(Replay(self), "<<");
        let (mut events, mut depth) = (Vec::new(), 0);
        while events.is_empty() || depth > 0 {
            let event = merging.next()?;
            depth += i32::from(event.opens()) - i32::from(event.kind == Kind::End);
            events.push(event);
        }
        let size = events.iter().map(|it| EVENT_SIZE + it.text.len()).sum();
        self.spend(size, offset)?;
        let first = self.merged.len();
        self.merged.append(&mut events);
        let items = Items::Merged(first..self.merged.len());
        Ok(Anchored { items, size })
    }

    fn spend(&mut self, size: usize, offset: usize) -> Result<(), Fault> {
        self.allowance = self.allowance.checked_sub(size).ok_or_else(|| {
            let message = format!(
                "aliases stand for more than {} MiB plus {FACTOR} times the file's size, \
                 the limit on alias expansion",
                ALLOWANCE >> 20
            );
            Fault::new("alias-expansion", offset, message)
        })?;
        Ok(())
    }

    fn play(&mut self, anchor: usize, offset: usize) -> Result<(), Fault> {
        let Some(anchored) = self.anchored.get(&anchor) else {
            let message = "this alias stands inside the value that it names";
            return Err(Fault::new("alias-cycle", offset, message));
        };
        let size = anchored.size;
        self.playing.push(anchored.items.clone());
        self.spend(size, offset)?;
        if !self.open.is_empty() {
            self.recorded.push(Item::Alias(anchor, offset));
            self.recorded_size += size;
        }
        Ok(())
    }
}

/// The events of what is playing.
struct Replay<'a, 't>(&'a mut Aliases<'t>);

impl<'t> Events<'t> for Replay<'_, 't> {
    fn next(&mut self) -> Result<Event<'t>, Fault> {
        (self.0.replayed()).ok_or_else(|| Fault::syntax(0, "an anchored value does not end"))
    }

    fn finish(&mut self) -> Result<(), Fault> {
        Ok(())
    }
}
