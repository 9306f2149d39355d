//! Values as one line of text, close to how YAML writes them.

use std::fmt::Write;

use super::side::Datum;
use crate::model::{InstanceId, Logical, Value};

/// Shows at most `limit` members of each aggregate.
pub(crate) fn value(datum: Datum, limit: usize, label: &impl Fn(InstanceId) -> String) -> String {
    match datum.value {
        Value::Absent => "null".to_owned(),
        Value::Integer(integer) => integer.to_string(),
        Value::Real(real) => format!("{real:?}"),
        Value::Logical(Logical::False) => "false".to_owned(),
        Value::Logical(Logical::Unknown) => "unknown".to_owned(),
        Value::Logical(Logical::True) => "true".to_owned(),
        Value::Text(span) => quoted(datum.arena.str(span)),
        Value::Binary(span) | Value::Enumeration(span) => datum.arena.str(span).to_owned(),
        Value::Reference(target) => label(target),
        Value::List(_) => list(datum.members(), limit, label),
        Value::Typed(..) => datum.tagged().map_or_else(String::new, |(tag, inner)| {
            format!("{{{tag}: {}}}", value(inner, limit, label))
        }),
    }
}

pub(super) fn list<'a>(
    members: impl ExactSizeIterator<Item = Datum<'a>>,
    limit: usize,
    label: &impl Fn(InstanceId) -> String,
) -> String {
    let hidden = members.len().saturating_sub(limit);
    let shown = members
        .take(limit)
        .map(|member| value(member, limit, label));
    let mut shown: Vec<String> = shown.collect();
    shown.extend((hidden > 0).then(|| format!("... {hidden} more")));
    format!("[{}]", shown.join(", "))
}

fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        if c == '"' || c == '\\' || c.is_control() {
            let _ = write!(quoted, "{}", c.escape_default());
        } else {
            quoted.push(c);
        }
    }
    quoted + "\""
}
