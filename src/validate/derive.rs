//! The values of derived attributes, for those who need them outside a rule.

use super::compile::Compiler;
use super::eval::{self, Datum, Machine};
use super::population::Population;
use crate::express::{AttributeId, EntityId, TypeId};
use crate::model::{InstanceId, Model, Value};

/// So many steps for one value, and no more than this deep.
const STEPS: i64 = 1_000_000;
const MAX_DEPTH: usize = 32;

/// A value that belongs to no model yet.
#[derive(Clone, PartialEq)]
pub(crate) enum Derived {
    /// Absent, a number, a logical, or a reference to an instance of the model.
    Simple(Value),
    Text(String),
    Item(String),
    List(Vec<Derived>),
    /// With the defined type that it has.
    Typed(TypeId, Box<Derived>),
    /// What an entity constructor has made: its entities, and its values.
    Built(Vec<EntityId>, Vec<(AttributeId, Derived)>),
}

/// One result for each request; the error says why the expression gives none.
pub(crate) fn derive(
    model: &Model,
    requests: &[(InstanceId, AttributeId)],
) -> Vec<Result<Derived, String>> {
    eval::with_stack(|| {
        let dictionary = &*model.dictionary;
        let mut compiler = Compiler::new(dictionary);
        for (_, shape) in model.shapes.iter() {
            (shape.leaves.iter()).for_each(|&leaf| compiler.expect_instances(leaf));
        }
        let selector = |&(_, id): &(_, AttributeId)| {
            compiler.selector(Some(dictionary[id].owner), &dictionary[id].name)
        };
        let selectors: Vec<_> = requests.iter().map(selector).collect();
        let program = compiler.finish(&mut Vec::new());
        let population = Population::new(model, &program);
        let mut machine = Machine::new(&population, &program);
        let each = requests.iter().zip(selectors).map(|(&(id, _), selector)| {
            machine.begin(STEPS);
            let value = machine.attribute(&Datum::Instance(id), selector);
            let (value, mut room) = (value.map_err(|fault| *fault.0)?, STEPS);
            owned(&machine, &value, MAX_DEPTH, &mut room)
                .ok_or_else(|| "no file could hold its value".into())
        });
        each.collect()
    })
}

fn owned(machine: &Machine, datum: &Datum, depth: usize, room: &mut i64) -> Option<Derived> {
    *room -= 1;
    let depth = depth.checked_sub(1).filter(|_| *room > 0)?;
    let (value, tag) = match datum {
        Datum::Indeterminate => (Derived::Simple(Value::Absent), None),
        &Datum::Instance(id) => (Derived::Simple(Value::Reference(id)), None),
        &Datum::Integer(own, tag) => (Derived::Simple(Value::Integer(own)), tag.ty()),
        // Adding zero makes the -0.0 of a product the 0.0 that a file would state.
        &Datum::Real(own, tag) if own.is_finite() => {
            (Derived::Simple(Value::Real(own + 0.0)), tag.ty())
        }
        &Datum::Logical(own, tag) => (Derived::Simple(Value::Logical(own)), tag.ty()),
        Datum::Text(own, tag) => (Derived::Text(own.to_string()), tag.ty()),
        Datum::Item(own, tag) => (Derived::Item(own.to_ascii_lowercase()), tag.ty()),
        Datum::Aggregate(own) => {
            let members = own
                .members
                .iter()
                .map(|own| owned(machine, own, depth, room));
            (Derived::List(members.collect::<Option<_>>()?), own.tag.ty())
        }
        Datum::Built(built) => {
            let shape = machine.shape(built.shape);
            let values = shape.slots.iter().zip(&built.values);
            let values =
                values.map(|(slot, own)| Some((slot.attribute, owned(machine, own, depth, room)?)));
            (
                Derived::Built(shape.entities.clone(), values.collect::<Option<_>>()?),
                None,
            )
        }
        Datum::Real(..) | Datum::Binary(..) => return None,
    };
    Some(match tag {
        Some(tag) => Derived::Typed(tag, Box::new(value)),
        None => value,
    })
}
