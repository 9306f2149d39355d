//! The edits that turn one record of the base into the edited instance.

use std::io;
use std::ops::Range;

use super::super::cursor::Cursor;
use super::super::edition::editions;
use super::super::layout::{Layout, Names, PartLayout, slots_of_part};
use super::super::print::Printer;
use super::super::record::{Outline, Parameter, Part};
use crate::express::EntityId;
use crate::format::text::{Edit, Piece};
use crate::model::{InstanceId, Model, Slot, Value, equal};

pub(super) struct Rewriter<'a> {
    pub base: &'a Model,
    pub edited: &'a Model,
    pub text: &'a str,
    pub printer: &'a Printer<'a>,
    pub names: Names<'a>,
}

impl Rewriter<'_> {
    pub fn differs(&self, id: InstanceId) -> bool {
        let slots = &self.edited.shape(id).slots[..self.edited.values(id).len()];
        !self.has_same_types(id) || slots.iter().any(|slot| self.has_changed(id, slot))
    }

    fn has_same_types(&self, id: InstanceId) -> bool {
        self.base.instance(id).shape.index() == self.edited.instance(id).shape.index()
            || self.base.shape(id).entities == self.edited.shape(id).entities
    }

    /// For an instance that `differs`.
    pub fn rewrite(&self, id: InstanceId, edits: &mut Vec<Edit>) -> io::Result<()> {
        let (before, after) = (self.base.shape(id), self.edited.shape(id));
        let has_same_types = self.has_same_types(id);
        let outline = Outline::of_record(self.text, self.base.instance(id).offset());
        if !outline.is_complex && !before.unknown.is_empty() {
            let message = format!(
                "{} cannot be changed, as no loaded schema declares its type",
                self.base.mention(id)
            );
            return Err(io::Error::new(io::ErrorKind::InvalidData, message));
        }
        let is_complex = match has_same_types {
            true => outline.is_complex,
            false => after.leaves.len() > 1 || !before.unknown.is_empty(),
        };
        let layout = Layout::in_form(&self.edited.dictionary, after, is_complex);
        if is_complex == outline.is_complex && (is_complex || has_same_types) {
            self.in_place(id, &outline, &layout, edits);
        } else {
            edits.push(self.rebuilt(id, &outline, &layout));
        }
        Ok(())
    }

    /// Edits the parts that stay, drops those that go and puts new ones in their sorted places.
    fn in_place(&self, id: InstanceId, outline: &Outline, layout: &Layout, edits: &mut Vec<Edit>) {
        let mut missing: Vec<&PartLayout> = layout.parts.iter().collect();
        for part in &outline.parts {
            let Some(entity) = self.entity(id, part) else {
                continue;
            };
            if let Some(place) = missing.iter().position(|new| new.entity == entity) {
                self.parameters(id, part, &missing.remove(place).slots, edits);
            } else if !self.edited.is_a(id, entity) {
                edits.push(Edit {
                    range: part.range.clone(),
                    pieces: Vec::new(),
                });
            }
        }
        let slots = &self.edited.shape(id).slots;
        for new in missing {
            // A part that the base left out stays out, unless it has something to say.
            if self.base.is_a(id, new.entity)
                && !new
                    .slots
                    .iter()
                    .any(|&slot| self.has_changed(id, &slots[slot]))
            {
                continue;
            }
            let later = outline
                .parts
                .iter()
                .find(|part| part.name.to_ascii_uppercase() > new.name);
            let last_end = outline
                .parts
                .last()
                .map_or(outline.body.end, |last| last.range.end);
            let at = later.map_or(last_end, |later| later.range.start);
            edits.push(Edit {
                range: at..at,
                pieces: self.part(id, new, |_| None),
            });
        }
    }

    fn parameters(&self, id: InstanceId, part: &Part, slots: &[usize], edits: &mut Vec<Edit>) {
        let slots = slots.iter().map(|&slot| &self.edited.shape(id).slots[slot]);
        for (slot, parameter) in slots.clone().zip(&part.parameters) {
            if self.has_changed(id, slot) {
                edits.push(Edit {
                    range: parameter.value.clone(),
                    pieces: self.changed(id, slot, &parameter.value),
                });
            }
        }
        let lacking = slots.enumerate().skip(part.parameters.len());
        if lacking.clone().any(|(_, slot)| self.has_changed(id, slot)) {
            let at = part
                .parameters
                .last()
                .map_or(part.inside, |last| last.value.end);
            let pieces =
                lacking.flat_map(|(place, slot)| [comma_before(place), self.printed(id, slot)]);
            edits.push(Edit {
                range: at..at,
                pieces: pieces.collect(),
            });
        }
    }

    /// The record under another name or in the other form, with its parameters moved.
    fn rebuilt(&self, id: InstanceId, outline: &Outline, layout: &Layout) -> Edit {
        let before = self.base.shape(id);
        let mut written = Vec::new();
        let (mut pieces, mut gap_start) = (Vec::new(), outline.body.start);
        for part in &outline.parts {
            pieces.extend(self.comments(gap_start..part.inside));
            gap_start = part
                .parameters
                .last()
                .map_or(part.inside, |last| last.padded.end);
            if let Some(entity) = self.entity(id, part) {
                let slots =
                    slots_of_part(&self.base.dictionary, before, entity, outline.is_complex);
                written.extend(
                    slots
                        .into_iter()
                        .map(|slot| before.slots[slot].attribute)
                        .zip(&part.parameters),
                );
            }
        }
        pieces.extend(self.comments(gap_start..outline.body.end));
        let old = |slot: &Slot| {
            Some(
                written
                    .iter()
                    .find(|(attribute, _)| *attribute == slot.attribute)?
                    .1,
            )
        };
        pieces.extend(layout.is_complex.then(|| Piece::new("(")));
        pieces.extend(
            layout
                .parts
                .iter()
                .flat_map(|part| self.part(id, part, old)),
        );
        pieces.extend(layout.is_complex.then(|| Piece::new(")")));
        Edit {
            range: outline.body.clone(),
            pieces,
        }
    }

    /// The comments in a stretch that holds no string.
    pub(super) fn comments(&self, range: Range<usize>) -> Vec<Piece> {
        let (mut cursor, mut comments) = (
            Cursor::new(&self.text[..range.end], range.start),
            Vec::new(),
        );
        while cursor.seek(*b"/").is_some() {
            let start = cursor.at;
            cursor.skip_opaque();
            comments.push(Piece::Kept(start..cursor.at));
        }
        comments
    }

    fn part<'p>(
        &self,
        id: InstanceId,
        part: &PartLayout,
        old: impl Fn(&Slot) -> Option<&'p Parameter>,
    ) -> Vec<Piece> {
        let mut pieces = vec![Piece::New(format!("{}(", part.name))];
        for (place, &slot) in part.slots.iter().enumerate() {
            let slot = &self.edited.shape(id).slots[slot];
            pieces.push(comma_before(place));
            match old(slot) {
                None => pieces.push(self.printed(id, slot)),
                Some(old) if !self.has_changed(id, slot) => {
                    pieces.push(Piece::Kept(old.padded.clone()))
                }
                Some(Parameter { value, padded }) => {
                    pieces.push(Piece::Kept(padded.start..value.start));
                    pieces.extend(self.changed(id, slot, value));
                    pieces.push(Piece::Kept(value.end..padded.end));
                }
            }
        }
        pieces.push(Piece::new(")"));
        pieces
    }

    fn entity(&self, id: InstanceId, part: &Part) -> Option<EntityId> {
        let entity = self.names.entity(&part.name.to_ascii_lowercase())?;
        editions(&self.base.dictionary, entity).find(|&entity| self.base.is_a(id, entity))
    }

    pub(super) fn printed(&self, id: InstanceId, slot: &Slot) -> Piece {
        let mut text = String::new();
        self.printer
            .slot(slot, self.edited.get(id, slot.attribute), &mut text);
        Piece::New(text)
    }

    fn has_changed(&self, id: InstanceId, slot: &Slot) -> bool {
        let before = self.base.shape(id);
        let was_derived = before
            .slot_of(slot.attribute)
            .is_some_and(|old| before.slots[old].derived);
        let [old, new] = [self.base, self.edited].map(|model| model.get(id, slot.attribute));
        was_derived != slot.derived || !self.is_same(old, new)
    }

    pub(super) fn is_same(&self, old: Value, new: Value) -> bool {
        equal((self.base, old), (self.edited, new), &|a, b| a == b)
    }
}

pub(super) fn comma_before(place: usize) -> Piece {
    Piece::new(if place > 0 { "," } else { "" })
}
