//! The records that a mapping makes, with `<name>` where an attribute's value goes.

use std::collections::BTreeMap;

use crate::express::{AttributeId, Dictionary, EntityId, Resolved, Type, TypeId};
use crate::mapping::{Fill, Form, Mapping, Route, fill_type};
use crate::model::{Shapes, Slot};
use crate::path::{Literal, Position, Step};

pub(super) struct Pattern<'m> {
    mapping: &'m Mapping,
    mim: &'m Dictionary,
    records: Vec<Record>,
}

#[derive(Default)]
struct Record {
    entities: Vec<EntityId>,
    values: BTreeMap<AttributeId, Vec<Value>>,
    /// The type of each aggregate that stands inside a select.
    tags: BTreeMap<AttributeId, TypeId>,
    /// The attributes whose objects stand on it.
    objects: Vec<String>,
    is_fill: bool,
}

#[derive(Clone, PartialEq)]
enum Value {
    Record(usize),
    Text(String),
}

impl<'m> Pattern<'m> {
    pub fn new(mapping: &'m Mapping, form: &Form) -> Self {
        let mut pattern = Self {
            mapping,
            mim: &mapping.mim,
            records: Vec::new(),
        };
        pattern.record(form.types.clone());
        pattern.make(0, &form.demands, None);
        pattern
    }

    pub fn add(&mut self, route: &Route, attribute: &str) {
        if let Some(branch) = route.branches.first() {
            self.make(0, branch, Some(&format!("<{attribute}>")));
        }
    }

    fn record(&mut self, entities: Vec<EntityId>) -> usize {
        self.records.push(Record {
            entities,
            ..Record::default()
        });
        self.records.len() - 1
    }

    fn values(&mut self, at: usize, attribute: AttributeId) -> &mut Vec<Value> {
        self.records[at].entities.push(self.mim[attribute].owner);
        self.records[at].values.entry(attribute).or_default()
    }

    /// With no `goal` the steps are a constraint.
    fn make(&mut self, mut at: usize, steps: &[Step], goal: Option<&str>) {
        for (index, step) in steps.iter().enumerate() {
            let rest = &steps[index + 1..];
            match step {
                Step::Is(entity) | Step::Exactly(entity) => self.records[at].entities.push(*entity),
                Step::Hold(inner) if goal.is_none() || !self.restates(at, inner) => {
                    self.make(at, inner, None)
                }
                Step::Any(branches) => return self.make(at, &branches[0], goal),
                Step::All(branches) => {
                    return branches.iter().for_each(|own| self.make(at, own, goal));
                }
                Step::Get(attribute) => match self.forward(at, *attribute, rest, goal) {
                    Some(next) => at = next,
                    None => return,
                },
                &Step::Back {
                    attribute, single, ..
                } => {
                    let known = self.referrer(at, attribute).filter(|_| single);
                    let referrer = known.unwrap_or_else(|| self.record(Vec::new()));
                    *self.values(referrer, attribute) = vec![Value::Record(at)];
                    at = referrer;
                }
                _ => {}
            }
        }
        self.records[at].objects.extend(goal.map(str::to_owned));
        self.records[at].objects.dedup();
    }

    fn referrer(&self, target: usize, attribute: AttributeId) -> Option<usize> {
        let refers = |own: &Vec<Value>| own.contains(&Value::Record(target));
        (self.records.iter()).position(|record| record.values.get(&attribute).is_some_and(refers))
    }

    /// Whether an attribute's constraint repeats one that has made its records already.
    fn restates(&self, at: usize, steps: &[Step]) -> bool {
        matches!(steps.first(), Some(Step::Back { attribute, single: false, .. }) if self.referrer(at, *attribute).is_some())
    }

    /// The record that the attribute refers to, unless the steps end on its value.
    fn forward(
        &mut self,
        at: usize,
        attribute: AttributeId,
        rest: &[Step],
        goal: Option<&str>,
    ) -> Option<usize> {
        let mim = self.mim;
        let (ty, member, tail) = match rest {
            [Step::Member(index), tail @ ..] => (mim[attribute].ty.clone(), Some(*index), tail),
            &[Step::Tagged(tag), Step::Member(index), ref tail @ ..] => {
                self.records[at].tags.insert(attribute, tag);
                (Type::Defined(tag), Some(index), tail)
            }
            _ => (mim[attribute].ty.clone(), None, rest),
        };
        let ty = member_type(mim, &ty);
        let is_last = !tail
            .iter()
            .any(|step| step.moves() && !matches!(step, Step::Member(_)));
        let (mut tag, mut literal) = (None, None);
        for step in tail.iter().filter(|_| is_last) {
            match step {
                Step::Tagged(own) => tag = Some(mim[*own].name.to_ascii_uppercase()),
                Step::Equals(own) => literal = Some(spelling(own)),
                _ => {}
            }
        }
        let is_plain = tag.is_some() || literal.is_some() || Position::of_type(mim, ty).is_value();
        let is_bare = goal.is_some() && tail.iter().all(|step| matches!(step, Step::Is(_)));
        let place = match member {
            Some(None) => self.values(at, attribute).len(),
            Some(Some(index)) => index as usize - 1,
            None => 0,
        };
        let value = match self.values(at, attribute).get(place) {
            Some(&Value::Record(next)) => return Some(next),
            _ if is_last && (is_plain || is_bare) => {
                let text = literal
                    .or(goal.map(str::to_owned))
                    .unwrap_or_else(|| "''".into());
                Value::Text(tag.map_or(text.clone(), |tag| format!("{tag}({text})")))
            }
            _ => Value::Record(self.record(Vec::from_iter(fill_type(mim, ty)))),
        };
        let values = self.values(at, attribute);
        values.resize(values.len().max(place + 1), Value::Text("...".into()));
        values[place] = value.clone();
        match value {
            Value::Record(next) => Some(next),
            Value::Text(_) => None,
        }
    }

    pub fn records(mut self) -> Vec<String> {
        let (mim, mut shapes, mut lines) = (self.mim, Shapes::default(), Vec::new());
        // Fills add records as this goes on.
        while lines.len() < self.records.len() {
            let at = lines.len();
            let shape = shapes.intern(mim, &self.records[at].entities, &[]);
            let shape = &shapes[shape];
            let values: Vec<_> = shape
                .slots
                .iter()
                .map(|slot| (mim[slot.attribute].owner, self.slot(at, slot)))
                .collect();
            let part = |entity: EntityId, is_whole: bool| {
                let own = values
                    .iter()
                    .filter(|(owner, _)| is_whole || *owner == entity);
                let own: Vec<_> = own.map(|(_, text)| text.as_str()).collect();
                format!(
                    "{}({})",
                    mim[entity].name.to_ascii_uppercase(),
                    own.join(",")
                )
            };
            let body = match shape.leaves[..] {
                [] => "...".into(),
                [only] => part(only, true),
                _ => {
                    let mut parts: Vec<_> =
                        shape.entities.iter().map(|&own| part(own, false)).collect();
                    parts.sort();
                    format!("({})", parts.concat())
                }
            };
            let record = &self.records[at];
            let comment = match (&record.objects[..], record.is_fill) {
                ([], false) => String::new(),
                ([], true) => " /* a fill */".into(),
                (objects, _) => format!(" /* {} */", objects.join(", ")),
            };
            lines.push(format!("#{}={body};{comment}", at + 1));
        }
        lines
    }

    fn slot(&mut self, at: usize, slot: &Slot) -> String {
        let declared = &self.mim[slot.declaration];
        let least = match self.mim.resolve(&declared.ty) {
            Resolved::Aggregate(aggregate) => Some(aggregate.lower),
            _ => None,
        };
        let values = match self.records[at].values.get(&slot.attribute) {
            _ if slot.derived => return "*".into(),
            Some(values) => values.clone(),
            // The rest of such a record is the business of the object that stands on it.
            None if at > 0 && !self.records[at].objects.is_empty() => return "...".into(),
            None if declared.optional => return "$".into(),
            None if least == Some(0) => Vec::new(),
            None => vec![self.fill(slot.attribute, member_type(self.mim, &declared.ty))],
        };
        let texts = values.into_iter().map(|value| match value {
            Value::Record(index) => format!("#{}", index + 1),
            Value::Text(text) => text,
        });
        let text = texts.collect::<Vec<_>>().join(",");
        if let Some(&tag) = self.records[at].tags.get(&slot.attribute) {
            format!("{}(({text}))", self.mim[tag].name.to_ascii_uppercase())
        } else if least.is_some() {
            format!("({text})")
        } else {
            text
        }
    }

    fn fill(&mut self, attribute: AttributeId, ty: &Type) -> Value {
        let mim = self.mim;
        Value::Text(
            match (
                self.mapping.defaults.fills.get(&attribute),
                fill_type(mim, ty),
            ) {
                (Some(Fill::Value(literal)), _) => spelling(literal),
                (Some(Fill::Unique | Fill::Error(_)), _) => "...".into(),
                (_, Some(entity)) if !mim[entity].is_abstract => {
                    let is_same = |own: &Record| own.is_fill && own.entities == [entity];
                    let known = self.records.iter().position(is_same);
                    let index = known.unwrap_or_else(|| self.record(vec![entity]));
                    self.records[index].is_fill = true;
                    return Value::Record(index);
                }
                _ if matches!(mim.resolve(ty), Resolved::Plain(Type::String)) => "''".into(),
                _ => "...".into(),
            },
        )
    }
}

fn member_type<'d>(mim: &'d Dictionary, ty: &'d Type) -> &'d Type {
    match mim.resolve(ty) {
        Resolved::Aggregate(aggregate) => &aggregate.member,
        _ => ty,
    }
}

/// As Part 21 writes it.
fn spelling(literal: &Literal) -> String {
    match literal {
        Literal::Text(text) => format!("'{}'", text.replace('\'', "''")),
        Literal::Logical(_) => format!("{}.", &literal.to_string()[..2]),
        _ => literal.to_string(),
    }
}
