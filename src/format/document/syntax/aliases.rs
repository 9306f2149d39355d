//! Records anchored values and plays them again at each alias, within a limit.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Event, Fault, Kind};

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

struct Anchored {
    items: Range<usize>,
    /// With its own aliases expanded, so that an excess is refused before any of it is played.
    size: usize,
}

struct Open {
    anchor: usize,
    depth: usize,
    first_item: usize,
    size_before: usize,
}

#[derive(Default)]
pub(super) struct Aliases<'t> {
    recorded: Vec<Item<'t>>,
    recorded_size: usize,
    open: Vec<Open>,
    anchored: FxHashMap<usize, Anchored>,
    playing: Vec<Range<usize>>,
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
            match self.playing.last_mut()?.next().map(|at| &self.recorded[at]) {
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
                    self.record(&event, anchor, depth);
                }
                Ok(Some(event))
            }
        }
    }

    fn record(&mut self, event: &Event<'t>, anchor: usize, depth: usize) {
        if anchor != 0 {
            self.open.push(Open {
                anchor,
                depth,
                first_item: self.recorded.len(),
                size_before: self.recorded_size,
            });
        }
        self.recorded.push(Item::Event(event.clone()));
        self.recorded_size += EVENT_SIZE + event.text.len();
        let depth_after = depth + usize::from(event.opens()) - usize::from(event.kind == Kind::End);
        if let Some(open) = self.open.pop_if(|open| open.depth == depth_after) {
            let items = open.first_item..self.recorded.len();
            let size = self.recorded_size - open.size_before;
            self.anchored.insert(open.anchor, Anchored { items, size });
        }
    }

    fn play(&mut self, anchor: usize, offset: usize) -> Result<(), Fault> {
        let Some(anchored) = self.anchored.get(&anchor) else {
            let message = "this alias stands inside the value that it names";
            return Err(Fault::new("alias-cycle", offset, message));
        };
        self.allowance = self.allowance.checked_sub(anchored.size).ok_or_else(|| {
            let message = format!(
                "aliases stand for more than {} MiB plus {FACTOR} times the file's size, \
                 the limit on alias expansion",
                ALLOWANCE >> 20
            );
            Fault::new("alias-expansion", offset, message)
        })?;
        self.playing.push(anchored.items.clone());
        if !self.open.is_empty() {
            self.recorded.push(Item::Alias(anchor, offset));
            self.recorded_size += anchored.size;
        }
        Ok(())
    }
}
