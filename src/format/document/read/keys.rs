//! Keys of an object that are at fault.

use super::hints::suggest;
use super::layout::{Layout, Lookup};
use super::objects::Given;
use super::{Reader, object_name};
use crate::diagnostic::nearest;
use crate::express::AttributeKind;
use crate::format::document::syntax::{Event, Kind, excerpt};
use crate::model::InstanceId;

impl<E> Reader<'_, E> {
    /// Reports a key that names no slot which is open for a value.
    #[cold]
    pub(super) fn misplaced(
        &mut self,
        lookup: Lookup,
        layout: &Layout,
        id: InstanceId,
        base: usize,
        key: &Event,
        value: &Event,
    ) {
        let (name, object) = (excerpt(&key.text), object_name(&self.model, id));
        let slots = &layout.shape.slots;
        let (code, message) = match lookup {
            Lookup::Slot(slot) if !slots[slot].derived => (
                "duplicate-attribute",
                format!("`{}` of {object} is given twice", slots[slot].key),
            ),
            Lookup::Slot(_) | Lookup::Computed(_) if value.kind == Kind::Null => return,
            Lookup::Computed(AttributeKind::Inverse(_)) => (
                "derived-attribute",
                format!("`{name}` of {object} is an inverse attribute, and takes no value"),
            ),
            Lookup::Slot(_) | Lookup::Computed(_) => (
                "derived-attribute",
                format!("`{name}` of {object} is derived, and takes no value"),
            ),
            Lookup::Ambiguous(meant) => {
                meant.iter().for_each(|&slot| self.excuse(base + slot));
                let keys: Vec<_> = meant.iter().map(|&slot| slots[slot].key.as_str()).collect();
                let keys = keys.join("` or `");
                let message = format!("{object} inherits `{name}` more than once; write `{keys}`");
                ("ambiguous-attribute", message)
            }
            Lookup::Unknown if self.split_at_comma(key) => return,
            Lookup::Unknown => {
                let open = slots.iter().filter(|slot| !slot.derived);
                let keys: Vec<_> = open.map(|slot| slot.key.as_str()).collect();
                let meant = nearest(&key.text, keys.iter().copied());
                if let Some(slot) = slots.iter().position(|slot| Some(&*slot.key) == meant) {
                    self.excuse(base + slot);
                }
                let hint = match meant {
                    Some(_) => suggest(meant),
                    None if value.kind == Kind::Null && self.follows_comma(key) => {
                        "; between `{` and `}`, text with a comma needs quotes".into()
                    }
                    None if keys.is_empty() => String::new(),
                    None => format!("; it has `{}`", keys.join("`, `")),
                };
                let message = format!("{object} has no attribute `{name}`{hint}");
                ("unknown-attribute", message)
            }
        };
        self.report.error(code, key.offset, message);
    }

    fn excuse(&mut self, index: usize) {
        self.given[index] = self.given[index].max(Given::Misspelt);
    }

    fn follows_comma(&self, key: &Event) -> bool {
        let before = self.report.source.text.get(..key.offset).unwrap_or("");
        before.trim_end().ends_with(',')
    }

    /// In `{x: 47,5}` YAML sees a second key, `5`. Reports that, if `key` is such a one.
    pub(super) fn split_at_comma(&mut self, key: &Event) -> bool {
        let before = self.report.source.text.get(..key.offset).unwrap_or("");
        let is_digit = |c: char| c.is_ascii_digit();
        let whole = before.strip_suffix(',').filter(|w| w.ends_with(is_digit));
        let Some(whole) = whole.filter(|_| key.text.starts_with(is_digit)) else {
            return false;
        };
        let start = whole
            .trim_end_matches(|c| is_digit(c) || "+-.".contains(c))
            .len();
        let message = format!(
            "`{}{}` has a comma; a number takes a decimal point, and text with a comma takes quotes",
            excerpt(&before[start..]),
            excerpt(&key.text)
        );
        self.report.error("decimal-comma", start, message);
        true
    }
}
