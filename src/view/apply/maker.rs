//! Makes and removes objects, and knows nothing of rows.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::entries::{Marks, Taken, Typing};
use crate::express::{AttributeId, Dictionary, EntityId, Resolved, Type};
use crate::model::{InstanceId, Value, equal};
use crate::sheet::Entry;
use crate::view::Views;
use crate::view::graph::{Graph, as_object};
use crate::view::template::{Reuse, Template};

/// What a variable of a template stands for.
#[derive(Clone)]
pub(super) enum Variable<'a> {
    Unset,
    Entry(&'a Entry),
    Value(Value),
}

pub(super) struct Maker<'a> {
    pub views: &'a Views,
    pub arm: Arc<Dictionary>,
    pub graph: Graph<'a>,
    /// The objects that templates have found or made, by their types and values.
    same: FxHashMap<String, InstanceId>,
    usual: FxHashMap<(EntityId, AttributeId), Option<InstanceId>>,
    /// The model's units by their `Units::identity`, once one is needed.
    pub units: Option<Vec<(String, InstanceId)>>,
    /// What `unit_like` has answered.
    pub like_units: FxHashMap<String, InstanceId>,
    /// The frame at the origin of each space.
    pub origins: FxHashMap<InstanceId, InstanceId>,
}

impl<'a> Maker<'a> {
    pub fn new(views: &'a Views, graph: Graph<'a>) -> Self {
        Self {
            views,
            arm: Arc::clone(&graph.model.dictionary),
            graph,
            same: FxHashMap::default(),
            usual: FxHashMap::default(),
            units: None,
            like_units: FxHashMap::default(),
            origins: FxHashMap::default(),
        }
    }

    /// A new object whose mandatory texts and aggregates are empty.
    pub fn add(&mut self, types: &[EntityId]) -> InstanceId {
        let object = self.graph.add(types);
        for attribute in self.graph.attributes(object) {
            if let Some(value) = self
                .emptiness(object, attribute)
                .filter(|it| *it != Value::Absent)
            {
                self.graph.set(object, attribute, value);
            }
        }
        object
    }

    /// The value that says nothing, if the attribute has one.
    pub fn emptiness(&mut self, object: InstanceId, attribute: AttributeId) -> Option<Value> {
        let declared = self.graph.declaration(object, attribute)?;
        match self.arm.resolve(&declared.ty) {
            _ if declared.optional => Some(Value::Absent),
            Resolved::Plain(Type::String) => Some(self.graph.text("")),
            Resolved::Aggregate(it) if it.lower == 0 => {
                Some(self.graph.model.to_mut().add_list(&[]))
            }
            _ => None,
        }
    }

    pub fn fill(
        &mut self,
        object: InstanceId,
        (attribute, template): &(AttributeId, Template),
        variables: &[Variable],
    ) -> Taken<()> {
        let Some(declared) = self.graph.declaration(object, *attribute) else {
            return Ok(());
        };
        let (ty, owner) = (
            declared.ty.clone(),
            self.graph.model.shape(object).leaves[0],
        );
        let usual = match template {
            Template::Object(Reuse::Usual, ..) => {
                self.usual(owner, *attribute).map(Value::Reference)
            }
            _ => None,
        };
        if let Some(value) =
            usual.map_or_else(|| self.value(template, &ty, variables), |it| Ok(Some(it)))?
        {
            self.replace(object, *attribute, value);
        }
        Ok(())
    }

    fn usual(&mut self, owner: EntityId, attribute: AttributeId) -> Option<InstanceId> {
        let graph = &self.graph;
        let find = || {
            graph
                .extent(owner)
                .find_map(|it| graph.target(it, attribute))
        };
        self.usual
            .entry((owner, attribute))
            .or_insert_with(find)
            .filter(|&it| graph.is_live(it))
    }

    pub fn object(&mut self, template: &Template, variables: &[Variable]) -> Taken<InstanceId> {
        let value = self.value(template, &Type::Any, variables)?;
        value
            .and_then(as_object)
            .ok_or_else(|| "a declaration makes no object where it must".to_owned())
    }

    fn value(
        &mut self,
        template: &Template,
        ty: &Type,
        variables: &[Variable],
    ) -> Taken<Option<Value>> {
        let arm = Arc::clone(&self.arm);
        let typing = Typing {
            arm: &arm,
            marks: Marks::default(),
            tag: None,
        };
        let mut literal = |entry: &Entry| {
            Ok::<_, String>(typing.literal(entry, ty)?.store(self.graph.model.to_mut()))
        };
        Ok(Some(match template {
            Template::Literal(text) => literal(&Entry::Text(text.clone()))?,
            Template::Variables(choices) => {
                match choices
                    .iter()
                    .map(|&it| &variables[it])
                    .find(|it| !matches!(it, Variable::Unset))
                {
                    Some(Variable::Entry(entry)) => literal(entry)?,
                    Some(Variable::Value(value)) => *value,
                    _ => return Ok(None),
                }
            }
            Template::List(members) => {
                let Resolved::Aggregate(aggregate) = arm.resolve(ty) else {
                    return Err(format!(
                        "a declaration gives a list for {}",
                        arm.describe(ty)
                    ));
                };
                let mut values = Vec::new();
                for member in members {
                    values.extend(self.value(member, &aggregate.member, variables)?);
                }
                self.graph.model.to_mut().add_list(&values)
            }
            Template::Unit(name) => Value::Reference(self.unit_like(name)?),
            Template::Object(reuse, types, values) => {
                let object = self.add(types);
                values
                    .iter()
                    .try_for_each(|value| self.fill(object, value, variables))?;
                let given: Vec<AttributeId> = values.iter().map(|it| it.0).collect();
                Value::Reference(if *reuse == Reuse::Never {
                    object
                } else {
                    self.first_alike(object, &given)
                })
            }
        }))
    }

    /// Gives up a new object for an older one of its types that agrees with it in `attributes`.
    fn first_alike(&mut self, new: InstanceId, attributes: &[AttributeId]) -> InstanceId {
        let (graph, model) = (&self.graph, &*self.graph.model);
        let shown = |&it: &AttributeId| {
            (
                graph.targets(new, it).collect::<Vec<_>>(),
                graph
                    .target(new, it)
                    .map_or_else(|| graph.read(new, it), |_| Default::default()),
            )
        };
        let key = format!(
            "{:?}{:?}",
            model.shape(new).leaves,
            attributes.iter().map(shown).collect::<Vec<_>>()
        );
        let is_alike = |&other: &InstanceId| {
            let agrees = |&it: &AttributeId| {
                equal(
                    (model, model.get(new, it)),
                    (model, model.get(other, it)),
                    &|a, b| a == b,
                )
            };
            graph.is_live(other)
                && model.shape(other).entities == model.shape(new).entities
                && attributes.iter().all(agrees)
        };
        let search = || match attributes
            .iter()
            .find_map(|&it| Some((graph.target(new, it)?, it)))
        {
            Some((target, attribute)) => graph
                .users(target, Some(attribute))
                .map(|it| it.1)
                .find(is_alike),
            None => (0..graph.first_new as u32).map(InstanceId).find(is_alike),
        };
        let first = self
            .same
            .get(&key)
            .copied()
            .filter(is_alike)
            .or_else(search)
            .unwrap_or(new);
        self.same.insert(key, first);
        if first != new {
            self.graph.remove(new);
        }
        first
    }

    /// Sets a value, and removes what only the old one kept alive.
    pub fn replace(&mut self, object: InstanceId, attribute: AttributeId, value: Value) {
        let old: Vec<InstanceId> = self.graph.targets(object, attribute).collect();
        self.graph.set(object, attribute, value);
        old.into_iter().for_each(|it| self.release(attribute, it));
    }

    /// For an object that an attribute has just let go of.
    pub fn release(&mut self, attribute: AttributeId, object: InstanceId) {
        if self.views.owned.contains(&attribute) && self.graph.is_unused(object) {
            self.remove(object);
        }
    }

    /// With what cannot be without it, and what exists only for it.
    pub fn remove(&mut self, object: InstanceId) {
        let mut doomed = vec![object];
        while let Some(object) = doomed.pop() {
            if !self.graph.is_live(object) {
                continue;
            }
            self.unplace(object);
            let graph = &mut self.graph;
            let attributes = graph
                .attributes(object)
                .into_iter()
                .filter(|it| self.views.owned.contains(it));
            let owned: Vec<InstanceId> = attributes
                .flat_map(|it| graph.targets(object, it))
                .collect();
            graph.remove(object);
            for (attribute, user) in graph.users(object, None).collect::<Vec<_>>() {
                let is_essential = graph
                    .declaration(user, attribute)
                    .is_some_and(|it| !it.optional);
                if is_essential && !graph.is_aggregate(user, attribute) {
                    doomed.push(user);
                    continue;
                }
                graph.detach(user, attribute, object);
                doomed.extend(graph.lacks(user, attribute).then_some(user));
            }
            doomed.extend(owned.into_iter().filter(|&it| self.graph.is_unused(it)));
        }
    }
}
