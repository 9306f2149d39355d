//! Rewrites a list member by member, so that those which stay keep their bytes and comments.

use std::ops::Range;

use super::super::cursor::Cursor;
use super::super::record::parameters;
use super::record::{Rewriter, comma_before};
use crate::format::text::Piece;
use crate::model::{InstanceId, Slot, Value};

impl Rewriter<'_> {
    /// What takes the place of the text of a parameter that has changed.
    pub(super) fn changed(
        &self,
        id: InstanceId,
        slot: &Slot,
        written: &Range<usize>,
    ) -> Vec<Piece> {
        let by_member = self.members(id, slot, written);
        by_member.unwrap_or_else(|| vec![self.printed(id, slot)])
    }

    /// `None` unless both values are lists, and each written member was read.
    fn members(&self, id: InstanceId, slot: &Slot, written: &Range<usize>) -> Option<Vec<Piece>> {
        let values = [self.base, self.edited].map(|model| model.get(id, slot.attribute));
        let [Value::List(old), Value::List(new)] = values else {
            return None;
        };
        let (old, mut new) = (self.base.members(old), self.edited.members(new));
        let mut cursor = Cursor::new(&self.text[..written.end], written.start);
        let members = cursor.eat(b'(').then(|| parameters(&mut cursor))?;
        // Under a redeclaration, a plain member may be printed as another type.
        let is_reference = |member: &Value| matches!(member, Value::Reference(_));
        if members.len() != old.len()
            || slot.declaration != slot.attribute && !new.iter().all(is_reference)
        {
            return None;
        }
        let is_one_for_one = old.len() == new.len();
        let (mut pieces, mut count) = (vec![Piece::new("(")], 0);
        for (member, &before) in members.iter().zip(old) {
            let (value, padded) = (&member.value, &member.padded);
            let (lead, trail) = (padded.start..value.start, value.end..padded.end);
            let kept = match new.first() {
                Some(&now) if self.is_same(before, now) => Piece::Kept(value.clone()),
                Some(&now) if is_one_for_one => self.member(slot, now),
                _ => {
                    pieces.extend([lead, trail].into_iter().flat_map(|gap| self.comments(gap)));
                    continue;
                }
            };
            pieces.extend([
                comma_before(count),
                Piece::Kept(lead),
                kept,
                Piece::Kept(trail),
            ]);
            (new, count) = (&new[1..], count + 1);
        }
        for (place, &added) in (count..).zip(new) {
            pieces.extend([comma_before(place), self.member(slot, added)]);
        }
        pieces.push(Piece::new(")"));
        Some(pieces)
    }

    fn member(&self, slot: &Slot, value: Value) -> Piece {
        let mut text = String::new();
        self.printer.slot(slot, value, &mut text);
        Piece::New(text)
    }
}
