//! Strings that are longer than ISO 10303-21 allows, and that another reader may cut or refuse.

use super::string;
use crate::diagnostic::Diagnostic;
use crate::model::{Model, Value};

/// As stored, with the escapes and both apostrophes.
const MAX_OCTETS: usize = 32_769;
/// A control character between two letters is written `\X2\0001\X0\`.
const MOST_OCTETS_FOR_A_BYTE: usize = 12;

/// A warning for each such string of a model, unless the text of `base` holds it already.
pub(crate) fn long_strings(model: &Model, base: &str) -> Vec<Diagnostic> {
    let may_be_long = |value: &Value| matches!(value, Value::Text(span) if span.len as usize * MOST_OCTETS_FOR_A_BYTE + 2 > MAX_OCTETS);
    let mut found = Vec::new();
    if !model.cells.iter().any(may_be_long) {
        return found;
    }
    for id in model.ids() {
        for (slot, &value) in model.shape(id).slots.iter().zip(model.values(id)) {
            let mut pending = vec![value];
            while let Some(value) = pending.pop() {
                let mut written = String::new();
                match value {
                    Value::List(span) => pending.extend(model.members(span)),
                    Value::Typed(_, cell) => pending.push(model.value(cell)),
                    Value::Text(span) if may_be_long(&value) => {
                        string::encode(model.str(span), &mut written)
                    }
                    _ => {}
                }
                if written.len() > MAX_OCTETS && !base.contains(&written) {
                    let message = format!(
                        "{}, attribute `{}`: the text takes {} octets in Part 21, which allows a \
                         string 32,769; it is written whole, but another reader may refuse it",
                        model.mention(id),
                        slot.key,
                        written.len()
                    );
                    found.push(Diagnostic::warning("long-string", message).at(model.place(id)));
                }
            }
        }
    }
    found
}
