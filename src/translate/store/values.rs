//! Plain values in the store's arenas, made from the ARM's or from a path's literals.

use super::Store;
use crate::express::{Resolved, Type, TypeId};
use crate::model::{InstanceId, Model, Value};
use crate::path::Literal;
use crate::translate::convert::{Converter, nested_references};

impl Store<'_> {
    /// A value of `arm` as a `ty`, or as the type `tag` inside a select. `None` if it cannot be.
    #[inline]
    pub fn convert(
        &mut self,
        arm: &Model,
        value: Value,
        ty: &Type,
        tag: Option<TypeId>,
    ) -> Option<Value> {
        let mut converter = Converter {
            from: arm,
            to: &self.mapping.mim,
            cells: &mut self.model.cells,
            text: &mut self.model.text,
            text_start: 0,
            copy_start: self.arm_text_start,
        };
        match tag {
            Some(tag) => converter.tagged(value, tag),
            None => converter.convert(value, ty),
        }
    }

    /// An aggregate of objects of `arm`, as one of their instances. `None` for any other value.
    pub fn instances(
        &mut self,
        arm: &Model,
        value: Value,
        roots: &[Option<InstanceId>],
    ) -> Option<Value> {
        nested_references(arm, value, &mut self.model.cells, &|id| roots[id.index()])
    }

    pub fn text(&mut self, text: &str) -> Value {
        Value::Text(self.model.add_text(text))
    }

    pub fn item(&mut self, item: &str) -> Value {
        Value::Enumeration(self.model.add_text(item))
    }

    /// A literal as a value of `ty`. In a select it takes `tag`, or the first type that holds it.
    pub fn literal(&mut self, literal: &Literal, ty: &Type, tag: Option<TypeId>) -> Option<Value> {
        Some(match (self.mapping.mim.resolve(ty), literal) {
            (Resolved::Select(select), _) => {
                let mut tags =
                    (select.tags.iter()).filter(|&&own| tag.is_none_or(|tag| tag == own));
                let (tag, inner) = tags.find_map(|&own| {
                    Some((own, self.literal(literal, &Type::Defined(own), None)?))
                })?;
                self.model.add_typed(tag, inner)
            }
            (Resolved::Plain(Type::String), Literal::Text(text)) => self.text(text),
            (Resolved::Enumeration(items), Literal::Item(item))
                if items.iter().any(|own| **own == **item) =>
            {
                self.item(item)
            }
            (Resolved::Plain(Type::Integer), Literal::Number(bits)) => {
                Value::Integer(f64::from_bits(*bits) as i64)
            }
            (Resolved::Plain(Type::Real | Type::Number), Literal::Number(bits)) => {
                Value::Real(f64::from_bits(*bits))
            }
            (Resolved::Plain(Type::Boolean | Type::Logical), Literal::Logical(logical)) => {
                Value::Logical(*logical)
            }
            _ => return None,
        })
    }
}
