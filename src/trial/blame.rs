//! From what did not come back to the row that is at fault.

use super::results::{Fault, Verdict};
use crate::api::is_asserted;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::diff::{Comparison, Difference};
use crate::express::EntityId;
use crate::mapping::{self, Mapping, Meaning};
use crate::model::{InstanceId, Model, Slot};
use crate::path;
use crate::source::Place;
use crate::translate::ToArm;

/// What `check` says of the tables, errors first.
pub(super) struct Findings(Diagnostics);

impl Findings {
    pub fn new(mapping: &Mapping) -> Self {
        let mut found = Vec::new();
        mapping::check(mapping, &mut found);
        found.retain(|own| own.place.is_some());
        found.sort_by_key(|own| std::cmp::Reverse(own.severity));
        Self(found)
    }

    /// The first on the rows of `Entity` or `Entity.attribute`, or on a row that is like them.
    fn on(&self, name: &str) -> Option<&Diagnostic> {
        let is_named = |text: &str| {
            (text.split_at_checked(name.len())).is_some_and(|(start, rest)| {
                start.eq_ignore_ascii_case(name) && rest.starts_with([':', '#', ' '])
            })
        };
        self.0.iter().find(|own| {
            let other = own.message.split_once("told apart from ");
            own.code != "wrong-end"
                && (is_named(&own.message) || other.is_some_and(|(_, rest)| is_named(rest)))
        })
    }
}

pub(super) fn fault_of(finding: &Diagnostic, otherwise: &Place) -> Fault {
    let place = finding.place.as_ref().unwrap_or(otherwise);
    Fault {
        code: finding.code,
        message: finding.message.clone(),
        file: place.source.name.clone(),
        line: place.line(),
        erratum: None,
    }
}

pub(super) struct Blame<'a> {
    pub mapping: &'a Mapping,
    pub findings: &'a Findings,
    pub arm: &'a Model,
}

/// A MIM, with the object that each instance was made for.
type Made<'a> = (&'a Model, &'a [Option<InstanceId>]);

impl Blame<'_> {
    pub fn refused(&self, said: &[Diagnostic]) -> Verdict {
        let errors = said.iter().filter(|own| own.severity == Severity::Error);
        (self.complaint(errors)).unwrap_or_else(|| self.unreadable("there is no result"))
    }

    pub fn unreadable(&self, cause: &str) -> Verdict {
        let fault = self.fault(InstanceId(0), None, "invalid-mim", cause);
        Verdict::lost("no valid MIM is written", fault)
    }

    pub fn changed(
        &self,
        said: &[Diagnostic],
        comparison: &Comparison,
        mim: Made,
        back: &ToArm,
    ) -> Verdict {
        let losses = said
            .iter()
            .filter(|own| ["no-place", "unmapped-type"].contains(&own.code));
        (self.complaint(losses)).unwrap_or_else(|| self.difference(comparison, mim, back))
    }

    /// Objects are made before those that they refer to, so the last one's loss explains the rest.
    fn complaint<'d>(
        &self,
        said: impl DoubleEndedIterator<Item = &'d Diagnostic>,
    ) -> Option<Verdict> {
        let finding = said.last()?;
        let about = |object| {
            let rest = finding.message.strip_prefix(&self.arm.mention(object))?;
            Some((object, rest.trim_start_matches([':', ' '])))
        };
        let (object, cause) =
            (self.arm.ids().find_map(about)).unwrap_or((InstanceId(0), &finding.message));
        let mut slots = self.arm.shape(object).slots.iter();
        let slot = slots.find(|slot| cause.starts_with(&format!("`{}`: ", slot.key)));
        let fault = self.fault(object, slot, finding.code, cause);
        Some(Verdict::lost(&finding.message, fault))
    }

    fn difference(&self, comparison: &Comparison, (mim, origins): Made, back: &ToArm) -> Verdict {
        let (arm, mapping) = (self.arm, self.mapping);
        let instances = |object| {
            mim.ids()
                .filter(move |id| origins[id.index()] == Some(object))
        };
        let latest = |difference: &&Difference| match **difference {
            Difference::Added { .. } => None,
            Difference::Missing { a } | Difference::TypeChanged { a, .. } => Some((true, a)),
            Difference::AttributeChanged { a, .. } => Some((false, a)),
        };
        let worst = comparison.differences.iter().max_by_key(latest);
        match *worst.unwrap_or(&comparison.differences[0]) {
            Difference::AttributeChanged { a, b, ref key } => {
                let [old, new] = comparison
                    .values(a, b, key)
                    .map(|own| own.unwrap_or("nothing".into()));
                let slot = arm.shape(a).slots.iter().find(|slot| slot.key == *key);
                let cause = format!("it reads {new} where {old} was written");
                let reason = format!("{} comes back with another `{key}`", arm.mention(a));
                Verdict::lost(reason, self.fault(a, slot, "value-changed", &cause))
            }
            Difference::Added { b } => {
                let instance = back.origins[b.index()];
                let object = origins[instance.index()].unwrap_or(InstanceId(0));
                let reader = self.mention_row(back.model.shape(b).leaves[0]);
                let name = &mim.shape(instance).name;
                let cause =
                    format!("it needs a `{name}`, which {reader} reads as an object of its own");
                let reason = format!(
                    "one more object comes back: {}",
                    comparison.describe_added(b)
                );
                Verdict::lost(reason, self.fault(object, None, "object-added", &cause))
            }
            Difference::Missing { a } | Difference::TypeChanged { a, .. } => {
                let own: Vec<_> = instances(a).collect();
                let lack = ToArm::lack(mapping, mim, self.entity(a));
                let slot = lack
                    .and_then(|lack| arm.shape(a).slots.iter().find(|own| own.attribute == lack));
                let read = back.origins.iter().position(|id| own.first() == Some(id));
                let read = read.map(|index| back.model.shape(InstanceId(index as u32)));
                let reason = match read {
                    Some(shape) => format!("{} comes back as {}", arm.mention(a), shape.name),
                    None => format!("{} does not come back", arm.mention(a)),
                };
                let other =
                    read.and_then(|shape| shape.leaves.iter().find(|&&own| own != self.entity(a)));
                let (code, cause) = match (slot, other) {
                    (Some(_), _) => (
                        "object-lost",
                        "the value is mandatory, and the row does not read what is written for it"
                            .into(),
                    ),
                    (None, Some(&other)) => {
                        let reader = self.mention_row(other);
                        (
                            "ambiguous-entities",
                            format!(
                                "what it writes also fits {reader}, and no constraint tells them apart"
                            ),
                        )
                    }
                    (None, None) => (
                        "object-lost",
                        "it does not read what it writes as an object".into(),
                    ),
                };
                Verdict::lost(reason, self.fault(a, slot, code, &cause))
            }
        }
    }

    fn entity(&self, object: InstanceId) -> EntityId {
        self.arm.shape(object).leaves[0]
    }

    fn mention_row(&self, entity: EntityId) -> String {
        let name = &self.mapping.arm[entity].name;
        format!("the row {name} ({:?})", self.place(entity))
    }

    /// Of the entity's row, or of its declaration if it has none.
    fn place(&self, entity: EntityId) -> &Place {
        let own = self.mapping.rule(entity).place.as_ref();
        own.unwrap_or(&self.mapping.arm[entity].place)
    }

    /// A faulty row for the object or its attribute, else what `check` says of its rows, else
    /// `cause`, at the row.
    fn fault(
        &self,
        object: InstanceId,
        slot: Option<&Slot>,
        code: &'static str,
        cause: &str,
    ) -> Fault {
        let (mapping, entity) = (self.mapping, self.entity(object));
        let rule = slot
            .and_then(|slot| mapping.attribute_rule(&mapping.arm[entity].lineage, slot.attribute));
        let value = slot.map(|slot| self.arm.get(object, slot.attribute));
        let route = rule.zip(value).and_then(|(rule, value)| {
            (rule.routes.iter()).find(|route| is_asserted(self.arm, route.target, value))
        });
        let row = (route.map(|route| route.row).or(rule.map(|rule| rule.row)))
            .map(|row| &mapping.rows[row]);
        let entity_name = &mapping.arm[entity].name;
        let (name, place) = match (row, slot) {
            (Some(row), _) if route.is_some() => (row.name.clone(), &row.place),
            (_, Some(slot)) => {
                let place = row.map_or(self.place(entity), |row| &row.place);
                (format!("{entity_name}.{}", slot.key), place)
            }
            (_, None) => (entity_name.clone(), self.place(entity)),
        };
        let faulty = mapping
            .faulty
            .iter()
            .find(|row| match (&row.meaning, slot.zip(value)) {
                (Meaning::Entity { .. }, None) => row.entity == Some(entity),
                (
                    Meaning::Attribute {
                        attribute, target, ..
                    },
                    Some((slot, value)),
                ) => {
                    *attribute == Some(slot.attribute)
                        && row.entity.is_some_and(|own| self.arm.is_a(object, own))
                        && is_asserted(self.arm, *target, value)
                }
                _ => false,
            });
        let forms = &mapping.rule(entity).forms;
        let start = route.map_or_else(Vec::new, |route| path::types_here(&route.steps));
        let foreign = start
            .iter()
            .find(|ty| forms.iter().all(|form| !form.types.contains(ty)));
        let hint = foreign.map_or_else(String::new, |&ty| {
            format!(
                "; the path starts at `{}`, which the row of {entity_name} does not name",
                mapping.mim[ty].name
            )
        });
        let own = Diagnostic::error(code, format!("{name}: {cause}{hint}"));
        let known = (faulty.map(|row| &row.fault))
            .or_else(|| self.findings.on(&name).filter(|_| code != "object-added"));
        // An entity's row also speaks for what becomes of the attributes that it inherits.
        let is_inherited = !name.starts_with(&format!("{entity_name}."));
        let mut rows = mapping.rows.iter().filter(|row| {
            let own = row.name.split([':', '#']).next();
            own == name.split([':', '#']).next() || is_inherited && own == Some(entity_name)
        });
        Fault {
            erratum: rows.find_map(|row| Some(mapping.errata[row.accepted_by?].id.clone())),
            ..fault_of(known.unwrap_or(&own), place)
        }
    }
}
