//! An ARM model as plain JSON, which grows at random under the rules of its schema.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use serde_json::{Map, Value, json};

use super::Random;
use crate::express::{Dictionary, EntityId, Resolved, Type};
use crate::model::{Shape, Shapes, Slot};
use crate::path::Position;

/// Few, so that equal objects are common.
const WORDS: [&str; 7] = ["a", "b", "007", "it's", "no", "Ж 🔩", "x\\y\n"];

/// Texts that mean something to the mappings.
const RESERVED: [&str; 8] = [
    "",
    "",
    "zone element",
    "latitude",
    "metre",
    "global location representation",
    "hierarchy",
    "1",
];

#[derive(Clone)]
pub(super) struct Object {
    pub label: String,
    pub kind: String,
    pub values: Map<String, Value>,
}

#[derive(Clone)]
pub(super) struct Population<'d> {
    pub arm: &'d Dictionary,
    pub objects: Vec<Object>,
    /// Whether texts may be empty or reserved.
    pub is_wild: bool,
    made: usize,
    shapes: RefCell<HashMap<String, Rc<Shape>>>,
}

impl<'d> Population<'d> {
    pub fn parse(arm: &'d Dictionary, text: &str) -> Self {
        let model: Value = serde_json::from_str(text).unwrap();
        let mut objects = Vec::new();
        for (kind, labelled) in model["objects"].as_object().into_iter().flatten() {
            objects.extend(
                labelled
                    .as_object()
                    .unwrap()
                    .iter()
                    .map(|(label, values)| Object {
                        label: label.clone(),
                        kind: kind.clone(),
                        values: values.as_object().unwrap().clone(),
                    }),
            );
        }
        Self {
            arm,
            objects,
            is_wild: false,
            made: 0,
            shapes: RefCell::default(),
        }
    }

    pub fn random(arm: &'d Dictionary, random: &mut Random, is_wild: bool) -> Self {
        let mut population = Self {
            is_wild,
            ..Self::parse(arm, "{}")
        };
        // A few types many times over share more than many types once each.
        let types: Vec<_> = (0..1 + random.below(5))
            .map(|_| population.any_entity(random))
            .collect();
        for _ in 0..1 + random.below(10) {
            let entity = random.pick(&types);
            population.add(random, entity, 0);
        }
        population
    }

    pub fn text(&self) -> String {
        let mut objects = json!({});
        for object in &self.objects {
            objects[&object.kind][&object.label] = object.values.clone().into();
        }
        format!("{:#}", json!({ "objects": objects }))
    }

    pub fn any_entity(&self, random: &mut Random) -> EntityId {
        let concrete: Vec<_> = self
            .arm
            .entity_ids()
            .filter(|&id| !self.arm[id].is_abstract)
            .collect();
        random.pick(&concrete)
    }

    pub fn shape(&self, kind: &str) -> Rc<Shape> {
        let mut known = self.shapes.borrow_mut();
        let shape = known.entry(kind.to_owned());
        shape
            .or_insert_with(|| Rc::new(self.new_shape(kind)))
            .clone()
    }

    fn new_shape(&self, kind: &str) -> Shape {
        let leaves: Vec<_> = kind
            .split('+')
            .map(|name| self.arm.entity(name).unwrap())
            .collect();
        let mut shapes = Shapes::default();
        let id = shapes.intern(self.arm, &leaves, &[]);
        shapes[id].clone()
    }

    pub fn is_a(&self, object: &Object, entity: EntityId) -> bool {
        self.shape(&object.kind).has(entity)
    }

    /// The labels to which an object refers, each with the key of its attribute.
    pub fn references(&self, object: &Object) -> Vec<(String, String)> {
        let mut references = Vec::new();
        for slot in &self.shape(&object.kind).slots {
            let ty = &self.arm[slot.declaration].ty;
            let member = match self.arm.resolve(ty) {
                Resolved::Aggregate(aggregate) => &aggregate.member,
                _ => ty,
            };
            let labels = match object.values.get(&slot.key) {
                _ if Position::of_type(self.arm, member).is_value() => continue,
                Some(Value::Array(members)) => &members[..],
                value => value.map_or(&[][..], std::slice::from_ref),
            };
            references.extend(
                labels
                    .iter()
                    .map(|label| (slot.key.clone(), label.as_str().unwrap().to_owned())),
            );
        }
        references
    }

    /// Adds an object of exactly `entity`, or now and then a complex one, and returns its label.
    pub fn add(&mut self, random: &mut Random, entity: EntityId, depth: usize) -> String {
        let (arm, mut names) = (self.arm, vec![&*self.arm[entity].name]);
        let siblings: Vec<_> = arm[entity]
            .supertypes
            .iter()
            .flat_map(|&parent| arm[parent].subtypes.clone())
            .collect();
        if !siblings.is_empty() && depth < 4 && random.one_in(3) {
            let sibling = random.pick(&siblings);
            if sibling != entity
                && arm
                    .combination_fault(&arm.closure(&[entity, sibling]))
                    .is_none()
            {
                names.push(&arm[sibling].name);
            }
        }
        let shape = self.shape(&names.join("+"));
        let mut values = Map::new();
        for slot in &shape.slots {
            values.extend(
                self.attribute(random, slot, depth)
                    .map(|value| (slot.key.clone(), value)),
            );
        }
        self.made += 1;
        let label = format!("new{}", self.made);
        self.objects.push(Object {
            label: label.clone(),
            kind: shape.name.clone(),
            values,
        });
        label
    }

    pub fn attribute(&mut self, random: &mut Random, slot: &Slot, depth: usize) -> Option<Value> {
        let declared = &self.arm[slot.declaration];
        (!declared.optional || random.one_in(2)).then(|| self.value(random, &declared.ty, depth))
    }

    pub fn value(&mut self, random: &mut Random, ty: &Type, depth: usize) -> Value {
        match self.arm.resolve(ty) {
            Resolved::Plain(Type::String) if self.is_wild && random.one_in(4) => {
                random.pick(&RESERVED).into()
            }
            Resolved::Plain(Type::String) => random.pick(&WORDS).into(),
            Resolved::Plain(Type::Boolean) => random.one_in(2).into(),
            Resolved::Plain(Type::Real | Type::Number) => {
                random.pick(&[0.5, 2.0, -3.0, 1e-300]).into()
            }
            Resolved::Aggregate(aggregate) => {
                let mut members = Vec::new();
                for _ in 0..aggregate.lower as usize + random.below(3) {
                    let member = self.value(random, &aggregate.member, depth);
                    if aggregate.kind.is_ordered() || !members.contains(&member) {
                        members.push(member);
                    }
                }
                members.into()
            }
            Resolved::Select(select) if !select.tags.is_empty() => {
                let tag = random.pick(&select.tags);
                json!({ &self.arm[tag].name: self.value(random, &Type::Defined(tag), depth) })
            }
            _ => {
                let wanted = random.pick(&Position::of_type(self.arm, ty).candidates(self.arm));
                self.reference(random, wanted, depth + 1).into()
            }
        }
    }

    pub fn reference(&mut self, random: &mut Random, wanted: EntityId, depth: usize) -> String {
        let existing: Vec<_> = (self.objects.iter().filter(|own| self.is_a(own, wanted)))
            .map(|own| own.label.clone())
            .collect();
        if !existing.is_empty() && !random.one_in(3) {
            return random.pick(&existing);
        }
        let arm = self.arm;
        let kinds: Vec<_> = arm
            .entity_ids()
            .filter(|&id| arm.is_a(id, wanted) && !arm[id].is_abstract)
            .collect();
        let is_plain = !arm[wanted].is_abstract && (depth > 4 || random.one_in(2));
        let entity = if is_plain {
            wanted
        } else {
            random.pick(&kinds)
        };
        self.add(random, entity, depth)
    }
}
