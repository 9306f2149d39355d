//! What the rows came to, as the steps that a `Draft` takes.

use rustc_hash::FxHashMap;

use super::entries::Literal;
use crate::express::{AttributeId, EntityId};
use crate::model::{InstanceId, Model, Value, equal};
use crate::source::Place;
use crate::translate::Draft;
use crate::view::Graph;

pub(super) struct Edit {
    /// The new objects, which take the next ids.
    added: Vec<Vec<EntityId>>,
    values: Vec<(InstanceId, AttributeId, Literal)>,
    removed: Vec<InstanceId>,
    places: Vec<(InstanceId, Place)>,
}

impl Edit {
    /// An object that was made and given up again leaves no trace.
    pub fn of(graph: &mut Graph, places: FxHashMap<InstanceId, Place>) -> Self {
        graph.settle();
        let (graph, model) = (&*graph, &*graph.model);
        let added: Vec<InstanceId> = model
            .ids()
            .skip(graph.first_new)
            .filter(|&it| graph.is_live(it))
            .collect();
        let id = |object: InstanceId| match graph.is_new(object) {
            true => InstanceId((graph.first_new + added.partition_point(|&it| it < object)) as u32),
            false => object,
        };
        let of_added = added.iter().flat_map(|&object| {
            graph
                .attributes(object)
                .into_iter()
                .map(move |it| (object, it))
        });
        let slots = graph
            .changed
            .iter()
            .copied()
            .filter(|it| graph.is_live(it.0))
            .chain(of_added);
        Self {
            values: slots
                .map(|(object, it)| (id(object), it, literal(model, model.get(object, it), &id)))
                .collect(),
            added: added
                .iter()
                .map(|&it| model.shape(it).leaves.clone())
                .collect(),
            removed: graph
                .removed
                .iter()
                .copied()
                .filter(|&it| !graph.is_new(it))
                .collect(),
            places: places
                .into_iter()
                .filter(|it| graph.is_live(it.0))
                .map(|(it, place)| (id(it), place))
                .collect(),
        }
    }

    pub fn make(self, draft: &mut Draft) {
        for types in &self.added {
            let model = draft.model();
            let label = format!(
                "new_{}_{}",
                model.dictionary[types[0]].name.to_lowercase(),
                model.len()
            );
            draft.add(types, &label);
        }
        for (object, attribute, literal) in &self.values {
            let value = store(literal, draft);
            let model = draft.model();
            if !equal(
                (model, value),
                (model, model.get(*object, *attribute)),
                &|a, b| a == b,
            ) {
                draft.set(*object, *attribute, value);
            }
        }
        self.removed.into_iter().for_each(|it| draft.remove(it));
        self.places
            .into_iter()
            .for_each(|(object, place)| draft.locate(object, Some(place)));
    }
}

fn literal(model: &Model, value: Value, id: &impl Fn(InstanceId) -> InstanceId) -> Literal {
    match value {
        Value::Text(span) | Value::Binary(span) => Literal::Text(model.str(span).to_owned()),
        Value::Enumeration(span) => Literal::Item(model.str(span).to_owned()),
        Value::Typed(tag, cell) => {
            Literal::Tagged(tag, literal(model, model.value(cell), id).into())
        }
        Value::List(span) => Literal::List(
            model
                .members(span)
                .iter()
                .map(|&it| literal(model, it, id))
                .collect(),
        ),
        Value::Reference(target) => Literal::Simple(Value::Reference(id(target))),
        simple => Literal::Simple(simple),
    }
}

fn store(literal: &Literal, draft: &mut Draft) -> Value {
    match literal {
        Literal::Simple(value) => *value,
        Literal::Text(text) => draft.text(text),
        Literal::Item(item) => draft.item(item),
        Literal::Tagged(tag, inner) => {
            let value = store(inner, draft);
            draft.typed(*tag, value)
        }
        Literal::List(members) => {
            let members: Vec<Value> = members.iter().map(|it| store(it, draft)).collect();
            draft.list(&members)
        }
    }
}
