//! Puts a value at the end of a plan.

use super::moves::Opening;
use super::{Interpreter, Made, Refusal};
use crate::express::TypeId;
use crate::mapping::Conversion;
use crate::model::{Value, equal};
use crate::path::{self, Literal, Step};
use crate::translate::{convert, units};

fn tag_in(steps: &[Step]) -> Option<TypeId> {
    steps.iter().find_map(|step| match step {
        Step::Tagged(tag) => Some(*tag),
        _ => None,
    })
}

impl Interpreter<'_, '_> {
    /// Never overwrites: another path may rely on the value that is there.
    #[inline]
    pub(super) fn put(&mut self, Opening { site, cell, .. }: Opening, value: Value) -> Made {
        let model = self.store.model();
        match model.value(cell) {
            Value::Absent => self.store.put(site.holder, site.attribute, cell, value),
            old if equal((model, old), (model, value), &|a, b| a == b) => {}
            old => {
                let name = model.dictionary.qualified(site.attribute);
                let old = match old {
                    Value::Reference(_) => "another instance".into(),
                    _ => convert::show(model, old),
                };
                return Err(Refusal::NoPlace(format!("{name} is already {old}")));
            }
        }
        Ok(())
    }

    /// `tail` is what the plan says of the value.
    #[inline]
    pub(super) fn put_plain(
        &mut self,
        opening: Opening,
        tail: &[Step],
        value: Value,
        conversion: Option<Conversion>,
    ) -> Made {
        let arm = self.objects.arm();
        if let (Some(Conversion::SiUnitName), Value::Text(word)) = (conversion, value) {
            return self.put_si_name(opening, arm.str(word));
        }
        // A table spells an item with spaces, in one branch for each.
        if let (Value::Enumeration(item), [Step::Equals(literal @ Literal::Text(text))]) =
            (value, tail)
        {
            return match path::as_item(text) == arm.str(item) {
                true => self.put_literal(opening, tail),
                false => Err(Refusal::NoPlace(format!("the path demands {literal}"))),
            };
        }
        let converted = self.store.convert(arm, value, opening.ty, tag_in(tail));
        let converted = converted.ok_or_else(|| {
            let mim = &self.store.mapping().mim;
            let (name, ty) = (
                mim.qualified(opening.site.attribute),
                mim.describe(opening.ty),
            );
            Refusal::NoPlace(format!("{name} is of type {ty}"))
        })?;
        self.put(opening, converted)
    }

    fn put_si_name(&mut self, opening: Opening, word: &str) -> Made {
        let (mapping, unit) = (self.store.mapping(), opening.site.holder);
        let units = (mapping.defaults.units.as_ref()).ok_or_else(Refusal::unwritable)?;
        let is_kind = |kind| self.store.model().is_a(unit, kind);
        let (prefix, name) =
            units::split_si_name(units, &mapping.mim, is_kind, word).map_err(Refusal::Fault)?;
        let prefix = prefix.map_or(Value::Absent, |prefix| self.store.item(prefix));
        self.store.set(unit, units.prefix, prefix);
        let name = self.store.item(name);
        self.put(opening, name)
    }

    /// For a constraint that compares with a literal, or only demands some value.
    pub(super) fn put_literal(&mut self, opening: Opening, tail: &[Step]) -> Made {
        let literal = tail.iter().find_map(|step| match step {
            Step::Equals(literal) => Some(literal),
            _ => None,
        });
        if literal.is_none() && self.store.model().value(opening.cell) != Value::Absent {
            return Ok(());
        }
        let empty = Literal::Text("".into());
        let value = (self.store).literal(literal.unwrap_or(&empty), opening.ty, tag_in(tail));
        self.put(opening, value.ok_or_else(Refusal::unwritable)?)
    }
}
