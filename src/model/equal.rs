//! Equality of values by what they hold, not by where it stands.

use super::{InstanceId, Model, Value};

/// Whether two values have the same content. `same` judges two references.
pub(crate) fn equal(
    (a_model, a): (&Model, Value),
    (b_model, b): (&Model, Value),
    same: &impl Fn(InstanceId, InstanceId) -> bool,
) -> bool {
    let inner = |a, b| equal((a_model, a), (b_model, b), same);
    match (a, b) {
        (Value::Text(a), Value::Text(b))
        | (Value::Binary(a), Value::Binary(b))
        | (Value::Enumeration(a), Value::Enumeration(b)) => a_model.str(a) == b_model.str(b),
        (Value::Reference(a), Value::Reference(b)) => same(a, b),
        (Value::Real(a), Value::Real(b)) => a.to_bits() == b.to_bits(),
        (Value::Typed(a_tag, a), Value::Typed(b_tag, b)) => {
            a_tag == b_tag && inner(a_model.value(a), b_model.value(b))
        }
        (Value::List(a), Value::List(b)) => {
            let mut pairs = a_model.members(a).iter().zip(b_model.members(b));
            a.len == b.len && pairs.all(|(&a, &b)| inner(a, b))
        }
        _ => a == b,
    }
}
