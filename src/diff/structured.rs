//! A comparison as data.

use serde::Serialize;
use serde_json::{Value as Json, json};

use super::changes::{Comparison, Difference};
use super::side::Datum;
use super::unified::objects;
use super::{A, B};
use crate::model::{InstanceId, Logical, Model, Value};

/// All that differs in one object.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// What has become of the object.
    pub change: Kind,
    /// The object in the first model.
    pub old: Option<Object>,
    /// The object in the second.
    pub new: Option<Object>,
    /// Those that differ; of an object that is added or removed, all that have a value.
    pub attributes: Vec<Attribute>,
}

/// What has become of an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// Only the second model has it.
    Added,
    /// Only the first has it.
    Removed,
    /// Both have it, and differ.
    Changed,
}

/// An object of one of the two models.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Object {
    /// Its label there.
    pub label: String,
    /// Its entity.
    #[serde(rename = "type")]
    pub type_name: String,
    /// Where its file has it.
    pub line: Option<usize>,
}

/// Values are as in the model format, and each names objects by the labels of its own model.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Attribute {
    /// Its key in the model format.
    pub name: String,
    /// Its value in the first model.
    pub old: Json,
    /// Its value in the second.
    pub new: Json,
    /// For a set or a bag that both objects have.
    #[serde(flatten)]
    pub members: Option<Members>,
}

/// How a set or a bag differs.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Members {
    /// Those that only the first has.
    pub removed: Vec<Json>,
    /// Those that only the second has.
    pub added: Vec<Json>,
}

impl Comparison<'_> {
    /// One for each hunk of the unified diff.
    pub fn changes(&self) -> impl Iterator<Item = Change> {
        let is_same_object =
            |left: &Difference, right: &Difference| objects(left) == objects(right);
        (self.differences.chunk_by(is_same_object)).map(|differences| self.change(differences))
    }

    fn change(&self, differences: &[Difference]) -> Change {
        let ids = objects(&differences[0]);
        let keys_of = |side: usize, id| {
            let fields = self.sides[side]
                .fields(id)
                .filter(|(_, it)| it.is_present());
            fields.map(|(key, _)| key).collect()
        };
        let changed_keys = differences
            .iter()
            .filter_map(|difference| match difference {
                Difference::AttributeChanged { key, .. } => Some(key.as_str()),
                _ => None,
            });
        let (change, keys): (_, Vec<&str>) = match ids {
            [Some(a), None] => (Kind::Removed, keys_of(A, a)),
            [None, Some(b)] => (Kind::Added, keys_of(B, b)),
            _ => (Kind::Changed, changed_keys.collect()),
        };
        let [old, new] = [A, B].map(|side| {
            let (model, id) = (self.sides[side].model, ids[side]?);
            Some(Object {
                label: model.label(id).into_owned(),
                type_name: model.shape(id).name.clone(),
                line: model.place(id).map(|place| place.line()),
            })
        });
        let attributes = keys
            .into_iter()
            .map(|key| self.attribute(ids, key))
            .collect();
        Change {
            change,
            old,
            new,
            attributes,
        }
    }

    fn attribute(&self, ids: [Option<InstanceId>; 2], key: &str) -> Attribute {
        let values = [A, B].map(|side| self.sides[side].field(ids[side]?, key));
        let json = |side: usize, datum| as_json(self.sides[side].model, datum);
        let [old, new] = [A, B].map(|side| values[side].map_or(Json::Null, |it| json(side, it)));
        let members = match values {
            [Some(a), Some(b)] if !a.is_ordered() && !b.is_ordered() => {
                let unmatched = self.unmatched_members(a, b);
                let [removed, added] =
                    [A, B].map(|side| unmatched[side].iter().map(|&it| json(side, it)).collect());
                Some(Members { removed, added })
            }
            _ => None,
        };
        Attribute {
            name: key.to_owned(),
            old,
            new,
            members,
        }
    }
}

fn as_json(model: &Model, datum: Datum) -> Json {
    match datum.value {
        Value::Absent => Json::Null,
        Value::Integer(integer) => integer.into(),
        Value::Real(real) => real.into(),
        Value::Logical(Logical::Unknown) => "unknown".into(),
        Value::Logical(truth) => (truth == Logical::True).into(),
        Value::Text(span) | Value::Binary(span) | Value::Enumeration(span) => {
            datum.arena.str(span).into()
        }
        Value::Reference(target) => model.label(target).into(),
        Value::List(_) => datum
            .members()
            .map(|member| as_json(model, member))
            .collect(),
        Value::Typed(..) => (datum.tagged()).map_or(
            Json::Null,
            |(tag, inner)| json!({tag: as_json(model, inner)}),
        ),
    }
}
