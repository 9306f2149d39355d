//! Puts a value at the end of a path.

use super::make::{Made, Site};
use super::{Builder, Refusal};
use crate::express::{Resolved, Type, TypeId};
use crate::mapping::Conversion;
use crate::model::{Cell, InstanceId, Value};
use crate::path::{Literal, Step};
use crate::translate::convert::{self, Converter};
use crate::translate::units;

fn tag_in(steps: &[Step]) -> Option<TypeId> {
    steps.iter().find_map(|step| match step {
        Step::Tagged(tag) => Some(*tag),
        _ => None,
    })
}

impl Builder<'_, '_> {
    /// Never overwrites: another path may rely on the value that is there.
    #[inline]
    pub fn store(&mut self, site: Site, cell: Cell, value: Value) -> Made {
        let model = &self.draft.model;
        match model.value(cell) {
            Value::Absent => self.draft.put(site.holder, site.attribute, cell, value),
            old if crate::model::equal((model, old), (model, value), &|a, b| a == b) => {}
            old => {
                let name = self.mapping.mim.qualified(site.attribute);
                let old = match old {
                    Value::Reference(_) => "another instance".into(),
                    _ => convert::show(model, old),
                };
                return Err(Refusal::NoPlace(format!("{name} is already {old}")));
            }
        }
        Ok(())
    }

    /// A constraint that waits must at least not contradict what is there, or the next
    /// alternative would never be tried.
    pub(super) fn refuse_contradiction(&self, steps: &[Step], at: InstanceId) -> Made {
        let model = &self.draft.model;
        match steps {
            [Step::Get(attribute), Step::Equals(literal)] => match model.get(at, *attribute) {
                value if value == Value::Absent || literal.matches(model, value) => Ok(()),
                _ => Err(Refusal::NoPlace(format!(
                    "{} must be {literal}",
                    self.mapping.mim.qualified(*attribute)
                ))),
            },
            [Step::Hold(inner), rest @ ..] => {
                self.refuse_contradiction(inner, at)?;
                self.refuse_contradiction(rest, at)
            }
            [Step::Any(branches)] => {
                let outcomes = branches
                    .iter()
                    .map(|branch| self.refuse_contradiction(branch, at));
                outcomes.reduce(Result::or).unwrap_or(Ok(()))
            }
            [step, rest @ ..] if !step.moves() => self.refuse_contradiction(rest, at),
            _ => Ok(()),
        }
    }

    pub fn converter(&mut self) -> Converter<'_> {
        Converter {
            from: self.arm,
            to: &self.mapping.mim,
            cells: &mut self.draft.model.cells,
            text: &mut self.draft.model.text,
            text_start: 0,
            copy_start: self.arm_text_start,
        }
    }

    #[inline]
    pub(super) fn store_plain(
        &mut self,
        site: Site,
        cell: Cell,
        ty: &Type,
        tail: &[Step],
        (value, conversion): (Value, Option<Conversion>),
    ) -> Made {
        if let (Some(Conversion::SiUnitName), Value::Text(word)) = (conversion, value) {
            return self.store_si_name(site, cell, self.arm.str(word));
        }
        let converted = match tag_in(tail) {
            Some(tag) => self.converter().tagged(value, tag),
            None => self.converter().convert(value, ty),
        };
        let converted = converted.ok_or_else(|| {
            let (name, ty) = (
                self.mapping.mim.qualified(site.attribute),
                self.mapping.mim.describe(ty),
            );
            Refusal::NoPlace(format!("{name} is of type {ty}"))
        })?;
        self.store(site, cell, converted)
    }

    fn store_si_name(&mut self, site: Site, cell: Cell, word: &str) -> Made {
        let mapping = self.mapping;
        let units = mapping
            .defaults
            .units
            .as_ref()
            .ok_or_else(Refusal::unwritable)?;
        let is_kind = |kind| self.draft.model.is_a(site.holder, kind);
        let (prefix, name) =
            units::split_si_name(units, &mapping.mim, is_kind, word).map_err(Refusal::Fault)?;
        let [prefix, name] = [prefix, Some(name)].map(|item| {
            item.map_or(Value::Absent, |item| {
                Value::Enumeration(self.draft.model.add_text(item))
            })
        });
        self.draft.set(site.holder, units.prefix, prefix);
        self.store(site, cell, name)
    }

    /// For a constraint that compares with a literal, or only demands some value.
    pub(super) fn store_literal(
        &mut self,
        site: Site,
        cell: Cell,
        ty: &Type,
        tail: &[Step],
    ) -> Made {
        let literal = tail.iter().find_map(|step| match step {
            Step::Equals(literal) => Some(literal),
            _ => None,
        });
        if literal.is_none() && self.draft.model.value(cell) != Value::Absent {
            return Ok(());
        }
        let empty = Literal::Text("".into());
        let value = self.literal(literal.unwrap_or(&empty), ty, tag_in(tail));
        self.store(site, cell, value.ok_or_else(Refusal::unwritable)?)
    }

    /// A literal as a value of `ty`.
    pub(super) fn literal(
        &mut self,
        literal: &Literal,
        ty: &Type,
        tag: Option<TypeId>,
    ) -> Option<Value> {
        let (mapping, model) = (self.mapping, &mut self.draft.model);
        Some(match (mapping.mim.resolve(ty), literal) {
            (Resolved::Select(select), _) => {
                let mut tags = select
                    .tags
                    .iter()
                    .filter(|&&own| tag.is_none_or(|tag| tag == own));
                let (tag, inner) = tags.find_map(|&own| {
                    Some((own, self.literal(literal, &Type::Defined(own), None)?))
                })?;
                self.draft.model.add_typed(tag, inner)
            }
            (Resolved::Plain(Type::String), Literal::Text(text)) => {
                Value::Text(model.add_text(text))
            }
            (Resolved::Enumeration(items), Literal::Item(item))
                if items.iter().any(|own| **own == **item) =>
            {
                Value::Enumeration(model.add_text(item))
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
