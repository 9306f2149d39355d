//! Attribute paths over the ARM, such as `<- Product_version.of_product [id = 'A'] .description`.

mod parse;

pub(super) use parse::{Parser, entities_in, path, selection};
use rustc_hash::FxHashSet;

use super::graph::{Graph, as_object};
use crate::express::{AttributeId, EntityId};
use crate::model::{InstanceId, Value};
use crate::sheet::Cell;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Step {
    /// One name may be different attributes in the types that an object can have.
    Forward(Vec<AttributeId>),
    /// To the objects of a type that refer to this one.
    Backward(EntityId, AttributeId),
    Keep(Test),
}

/// A step, and the types that it reaches.
pub(super) type Reach = (Step, Vec<EntityId>);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Test {
    Is(EntityId),
    /// Of that type and of no subtype.
    Only(EntityId),
    /// The path reaches something, or this text in any letter case.
    Reaches(Path, Option<String>),
    Not(Box<Test>),
    Any(Vec<Test>),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Path {
    pub steps: Vec<Step>,
    /// What its objects can be. Empty if it ends on a plain value.
    pub ends: Vec<EntityId>,
}

/// The objects of a type that pass some tests.
#[derive(Clone, Debug)]
pub(super) struct Selection {
    pub entity: EntityId,
    pub filter: Path,
}

impl Step {
    pub fn each(&self, graph: &Graph, from: InstanceId, visit: &mut impl FnMut(Value)) {
        match self {
            Self::Forward(attributes) => {
                (attributes.iter().flat_map(|&it| graph.values(from, it))).for_each(visit)
            }
            Self::Backward(entity, attribute) => graph
                .users(from, Some(*attribute))
                .filter(|&(_, user)| graph.model.is_a(user, *entity))
                .for_each(|(_, user)| visit(Value::Reference(user))),
            Self::Keep(test) if test.holds(graph, from) => visit(Value::Reference(from)),
            Self::Keep(_) => {}
        }
    }

    pub fn objects(&self, graph: &Graph, from: InstanceId) -> Vec<InstanceId> {
        let mut found = Vec::new();
        self.each(graph, from, &mut |value| found.extend(as_object(value)));
        found
    }

    /// The objects from which this step leads to `to`.
    pub fn sources(&self, graph: &Graph, to: InstanceId) -> Vec<InstanceId> {
        match self {
            Self::Forward(attributes) => {
                let users = attributes.iter().flat_map(|&it| graph.users(to, Some(it)));
                users.map(|(_, user)| user).collect()
            }
            Self::Backward(entity, attribute) if graph.model.is_a(to, *entity) => {
                graph.targets(to, *attribute).collect()
            }
            Self::Backward(..) => Vec::new(),
            Self::Keep(_) => self.objects(graph, to),
        }
    }
}

impl Test {
    pub fn holds(&self, graph: &Graph, object: InstanceId) -> bool {
        match self {
            Self::Is(entity) => graph.model.is_a(object, *entity),
            Self::Only(entity) => graph.model.shape(object).leaves == [*entity],
            Self::Reaches(path, None) => !path.values(graph, object).is_empty(),
            Self::Reaches(path, Some(text)) => {
                let values = path.values(graph, object).into_iter();
                { values }.any(|it| graph.cell(it).to_string().trim().eq_ignore_ascii_case(text))
            }
            Self::Not(test) => !test.holds(graph, object),
            Self::Any(tests) => tests.iter().any(|test| test.holds(graph, object)),
        }
    }
}

impl Path {
    /// Each object comes once.
    pub fn values(&self, graph: &Graph, from: InstanceId) -> Vec<Value> {
        let mut values = vec![Value::Reference(from)];
        for step in &self.steps {
            let mut next = Vec::new();
            for object in values.iter().copied().filter_map(as_object) {
                step.each(graph, object, &mut |value| next.push(value));
            }
            if values.len() > 1 {
                let mut seen = FxHashSet::default();
                next.retain(|&value| as_object(value).is_none_or(|it| seen.insert(it)));
            }
            values = next;
        }
        values
    }

    pub fn objects(&self, graph: &Graph, from: InstanceId) -> Vec<InstanceId> {
        self.values(graph, from)
            .into_iter()
            .filter_map(as_object)
            .collect()
    }

    pub fn object(&self, graph: &Graph, from: InstanceId) -> Option<InstanceId> {
        self.values(graph, from).into_iter().find_map(as_object)
    }

    pub fn cell(&self, graph: &Graph, from: InstanceId) -> Cell {
        graph.joined(self.values(graph, from).into_iter())
    }

    /// Each way to the end, as the object after each step.
    pub fn trails(&self, graph: &Graph, from: InstanceId) -> Vec<Vec<InstanceId>> {
        self.steps.iter().fold(vec![Vec::new()], |trails, step| {
            let longer = |trail: &Vec<InstanceId>| {
                let next = step.objects(graph, trail.last().copied().unwrap_or(from));
                next.into_iter()
                    .map(|it| [trail, &[it][..]].concat())
                    .collect::<Vec<_>>()
            };
            trails.iter().flat_map(longer).collect()
        })
    }
}

impl Selection {
    pub fn has(&self, graph: &Graph, object: InstanceId) -> bool {
        let passes = |step: &Step| matches!(step, Step::Keep(test) if test.holds(graph, object));
        graph.model.is_a(object, self.entity) && self.filter.steps.iter().all(passes)
    }

    pub fn objects(&self, graph: &Graph) -> impl Iterator<Item = InstanceId> {
        graph.extent(self.entity).filter(|&it| self.has(graph, it))
    }
}
