//! Aggregates that grow and shrink in place.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Site, Store, Undo};
use crate::express::{AttributeId, TypeId};
use crate::model::{Cell, InstanceId, Model, Span, Value};

/// Spare room after a list, so that appending seldom moves it.
const SPARE: Value = Value::List(Span {
    start: u32::MAX,
    len: 0,
});

type ListKey = (InstanceId, AttributeId);

#[derive(Default)]
pub(super) struct Lists {
    /// Those from which members were cut. The others keep their sites until `close_holes`.
    with_holes: FxHashSet<ListKey>,
    /// How many members that are no holes a long list has, once that was asked.
    counts: FxHashMap<ListKey, usize>,
}

impl Lists {
    #[inline]
    pub(super) fn note_change(
        &mut self,
        model: &Model,
        key: ListKey,
        cell: Cell,
        [old, new]: [Value; 2],
    ) {
        if self.counts.is_empty() {
            return;
        }
        if model.cell(key.0, key.1) == Some(cell) {
            self.counts.remove(&key);
        } else if let Some(count) = self.counts.get_mut(&key) {
            *count = *count + usize::from(new != Value::Absent) - usize::from(old != Value::Absent);
        }
    }
}

/// The cell that holds an attribute's aggregate: its own, or the one inside its select.
#[inline]
fn list_cell(model: &Model, cell: Cell) -> Cell {
    match model.value(cell) {
        Value::Typed(_, inner) => inner,
        _ => cell,
    }
}

impl Store<'_> {
    pub fn empty_list_of(&mut self, tag: TypeId) -> Value {
        self.model.add_typed(tag, Value::List(Span::default()))
    }

    pub fn cell(&self, site: Site) -> Option<Cell> {
        let cell = self.model.cell(site.holder, site.attribute)?;
        match (site.member, self.model.value(list_cell(&self.model, cell))) {
            (None, _) => Some(cell),
            (Some(member), Value::List(span)) => (member < span.len).then(|| span.start + member),
            _ => None,
        }
    }

    pub fn value_at(&self, site: Site) -> Option<Value> {
        Some(self.model.value(self.cell(site)?))
    }

    pub fn members(&self, cell: Cell) -> &[Value] {
        match self.model.value(list_cell(&self.model, cell)) {
            Value::List(span) => self.model.members(span),
            _ => &[],
        }
    }

    /// How many members the attribute of a site has, without its holes.
    pub fn member_count(&mut self, site: Site) -> usize {
        const SHORT: usize = 32;
        let key = (site.holder, site.attribute);
        if let Some(&count) = self.lists.counts.get(&key) {
            return count;
        }
        let members = (self.model.cell(key.0, key.1)).map_or(&[][..], |cell| self.members(cell));
        let count = members.iter().filter(|own| **own != Value::Absent).count();
        if members.len() > SHORT {
            self.lists.counts.insert(key, count);
        }
        count
    }

    /// Appends an absent member to the list in `cell`.
    pub fn grow(&mut self, cell: Cell) {
        let cell = list_cell(&self.model, cell);
        let old = self.model.value(cell);
        let mut span = match old {
            Value::List(span) => span,
            _ => Span::default(),
        };
        let cells = &mut self.model.cells;
        if span.len == 0 || cells.get(span.range().end) != Some(&SPARE) {
            let start = cells.len();
            cells.extend_from_within(span.range());
            cells.resize(start + (2 * span.len as usize).max(1), SPARE);
            span.start = start as u32;
        }
        cells[span.range().end] = Value::Absent;
        span.len += 1;
        cells[cell as usize] = Value::List(span);
        self.undos.push(Undo::Grow(cell, old));
    }

    /// Empties a site. With `closes_up`, a member leaves a hole that `close_holes` takes out.
    pub fn clear(&mut self, site: Site, closes_up: bool) {
        self.put_at(site, Value::Absent);
        if site.member.is_some() && closes_up {
            self.lists.with_holes.insert((site.holder, site.attribute));
        }
    }

    /// This cannot be taken back. A list of nothing but holes becomes absent.
    pub fn close_holes(&mut self) {
        let model = &mut self.model;
        for (holder, attribute) in self.lists.with_holes.drain() {
            if let Some(cell) = model.cell(holder, attribute)
                && let Value::List(span) = model.value(list_cell(model, cell))
            {
                let mut members = model.members(span).to_vec();
                members.retain(|member| *member != Value::Absent);
                let (cell, value) = match members.is_empty() {
                    true => (cell, Value::Absent),
                    false => (list_cell(model, cell), model.add_list(&members)),
                };
                model.cells[cell as usize] = value;
            }
        }
    }

    /// The same value, with cells of its own if it is a list.
    pub(super) fn unshared(&mut self, value: Value) -> Value {
        if let Value::Typed(tag, inner) = value
            && let list @ Value::List(_) = self.model.value(inner)
        {
            let list = self.unshared(list);
            return self.model.add_typed(tag, list);
        }
        let Value::List(span) = value else {
            return value;
        };
        let start = self.model.cells.len();
        self.model.cells.extend_from_within(span.range());
        Value::List(Span::new(start, span.len as usize))
    }
}
