//! Aggregates whose members must differ, checked once references are known.

use super::{References, Report, UNKNOWN};
use crate::format::document::syntax::excerpt;
use crate::model::{InstanceId, Model, Value};

impl References<'_> {
    pub(super) fn check_sets(&self, model: &Model, report: &mut Report) {
        let mut keys = Vec::new();
        for &(members, offset, site) in &self.sets {
            let members = model.members(members);
            keys.clear();
            let key = |(index, &member)| Some((self.key(member, model)?, index));
            keys.extend(members.iter().enumerate().filter_map(key));
            keys.sort_unstable();
            for pair in keys.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
                let (first, again) = (pair[0].1, pair[1].1);
                let (offset, what) = match members[again] {
                    Value::Reference(index) => {
                        let mention = &self.mentions[index.index()];
                        (mention.offset, self.label(mention, &report.source.text))
                    }
                    Value::Text(text) | Value::Enumeration(text) => (offset, model.str(text)),
                    _ => (offset, ""),
                };
                let what = match excerpt(what) {
                    what if what.is_empty() => "a value".into(),
                    what => format!("`{what}`"),
                };
                let message = format!(
                    "{} lists {what} twice (members {} and {}), but its members must differ",
                    site.name(model),
                    first + 1,
                    again + 1
                );
                report.error("duplicate-member", offset, message);
            }
        }
    }

    /// Equal for equal values; `None` for one that is absent or at fault.
    fn key<'m>(&self, value: Value, model: &'m Model) -> Option<Key<'m>> {
        Some(match value {
            Value::Absent => return None,
            Value::Reference(index) => match self.mentions[index.index()].target {
                UNKNOWN => return None,
                target => Key::Object(target),
            },
            Value::Integer(integer) => Key::Bits(integer as u64),
            // Adding zero turns -0 into 0.
            Value::Real(real) => Key::Bits((real + 0.0).to_bits()),
            Value::Logical(logical) => Key::Bits(logical as u64),
            Value::Text(text) | Value::Binary(text) | Value::Enumeration(text) => {
                Key::Text(model.str(text))
            }
            Value::List(members) => {
                let members = model.members(members).iter();
                Key::List(
                    members
                        .map(|&m| self.key(m, model))
                        .collect::<Option<_>>()?,
                )
            }
            Value::Typed(tag, cell) => Key::List(vec![
                Key::Bits(tag.0.into()),
                self.key(model.value(cell), model)?,
            ]),
        })
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key<'m> {
    Object(InstanceId),
    Bits(u64),
    Text(&'m str),
    List(Vec<Key<'m>>),
}
