//! Plain values for specimens. They differ from each other, so that a mix-up shows.

use crate::express::{AttributeId, EntityId, Resolved, Type};
use crate::mapping::{Mapping, Route};
use crate::model::{Model, Slot, Value};
use crate::path::{self, Literal, Step};

#[derive(Default)]
pub(super) struct Samples {
    count: usize,
}

impl Samples {
    pub fn value(
        &mut self,
        mapping: &Mapping,
        model: &mut Model,
        ty: Resolved,
        (owner, slot): (EntityId, &Slot),
        is_least: bool,
    ) -> Value {
        self.count += 1;
        match ty {
            Resolved::Enumeration(items) => {
                let item = if is_least {
                    items.first()
                } else {
                    items.last()
                };
                item.map_or(Value::Absent, |own| Value::Enumeration(model.add_text(own)))
            }
            // Small, since many count months, hours or dimensions.
            Resolved::Plain(Type::Integer) => Value::Integer(1 + self.count as i64 % 3),
            Resolved::Plain(Type::Real | Type::Number) => Value::Real(self.count as f64 + 0.5),
            Resolved::Plain(Type::Binary) => Value::Binary(model.add_text("0A5")),
            _ => {
                let text = demanded_text(mapping, owner, slot.attribute);
                let text = text.unwrap_or_else(|| format!("{} {}", slot.key, self.count));
                Value::Text(model.add_text(&text))
            }
        }
    }
}

/// A text that the attribute can hold, where its rows leave it only some.
fn demanded_text(mapping: &Mapping, owner: EntityId, attribute: AttributeId) -> Option<String> {
    let (arm, mim) = (&*mapping.arm, &*mapping.mim);
    let rule = mapping.attribute_rule(&arm[owner].lineage, attribute)?;
    let routes = || rule.routes.iter().filter(|route| route.usage.writes());
    let forms = &mapping.rule(owner).forms;
    if routes().any(|route| route.conversion.is_some()) {
        let units = mapping.defaults.units.as_ref()?;
        let types = &forms.first()?.types;
        let own = units.kinds.iter().find(|(kind, _)| types.contains(kind));
        return own.or(units.kinds.first())?.1.first().cloned();
    }
    let by_type = |route: &Route| match mim.resolve(route.end.declared.as_ref()?) {
        Resolved::Enumeration(items) => items.first().cloned(),
        Resolved::Plain(Type::Integer) => Some("2".into()),
        Resolved::Plain(Type::Real | Type::Number) => Some("2.5".into()),
        Resolved::Plain(Type::Boolean | Type::Logical) => Some("true".into()),
        _ => None,
    };
    let route = routes().next()?;
    let &Step::Get(held_in) = route.steps.iter().rfind(|step| step.moves())? else {
        return None;
    };
    let plans = forms.first().map(|form| &form.test).into_iter();
    let mut compared = plans
        .chain([&route.steps])
        .flat_map(|plan| path::compared_with(plan, held_in));
    by_type(route).or_else(|| {
        compared.find_map(|own| match own {
            Literal::Text(text) => Some(text.to_string()),
            _ => None,
        })
    })
}
