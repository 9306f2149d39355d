//! Entities and attributes that a reader cannot tell apart.

use super::Checker;
use crate::diagnostic::Severity;
use crate::express::{AttributeId, EntityId, Resolved, Type};
use crate::mapping::{Form, Route, Usage};
use crate::path::{Facts, Step, related};

/// Of the ways through a route's choices, so many are compared.
const MAX_COMPARED: usize = 32;

impl<'m> Checker<'m> {
    pub(super) fn like_entities(&mut self) {
        let (mapping, arm) = (self.mapping, self.arm);
        let forms: Vec<(EntityId, &Form)> = (arm.entity_ids().filter(|&id| !arm[id].is_abstract))
            .flat_map(|id| mapping.rule(id).forms.iter().map(move |form| (id, form)))
            .collect();
        for (index, &first) in forms.iter().enumerate() {
            let (entity, form) = first;
            if form.is_borrowed && form.usage == Usage::Write {
                let cause = "it takes another entity's mapping and has no narrower reference, so it reads back as that entity";
                self.report(Severity::Warning, "write-only", (form.row, None), cause);
            }
            for &second in forms[..index].iter().filter(|other| other.0 != entity) {
                // The fault is the given table's, or else that of the later row.
                let rank = |form: &Form| (!mapping.rows[form.row].is_builtin, form.row);
                let (own, other) = if rank(form) > rank(second.1) {
                    (first, second)
                } else {
                    (second, first)
                };
                if self.is_excused(own.1.row) {
                    continue;
                }
                let mut pairs = [(own, other), (other, own)].into_iter();
                let Some(((written, _), (read, _))) = pairs.find(|&(a, b)| self.is_mistaken(a, b))
                else {
                    continue;
                };
                let cause = format!(
                    "it cannot be told apart from {}: what is written for `{}` also reads as `{}`; \
                     give each a constraint or a MIM subtype of its own",
                    self.mention(other.1.row),
                    arm[written].name,
                    arm[read].name
                );
                self.report(
                    Severity::Error,
                    "ambiguous-entities",
                    (own.1.row, None),
                    &cause,
                );
            }
        }
    }

    /// Whether `read` has as good a claim to every instance that is made for `written`.
    fn is_mistaken(&self, written: (EntityId, &Form), read: (EntityId, &Form)) -> bool {
        let (mapping, arm) = (self.mapping, self.arm);
        written.1.usage == Usage::Both
            && read.1.usage.reads()
            && read.1.types.iter().all(|ty| written.1.types.contains(ty))
            && !arm.is_a(written.0, read.0)
            && read.1.facts().unknown_to(&written.1.facts()) == 0
            && !mapping.hosts(written.0, read.0)
            && !mapping.hosts(read.0, written.0)
            && (arm.is_a(read.0, written.0) || !mapping.beats(written, read))
            && (mapping.stated_attributes(read.0).into_iter())
                .all(|needed| !self.is_needed(needed) || self.supplies(written, (read.0, needed)))
    }

    /// Whether an instance with no value for it is no such object.
    fn is_needed(&self, attribute: AttributeId) -> bool {
        let attribute = &self.arm[attribute];
        !attribute.optional
            && match self.arm.resolve(&attribute.ty) {
                Resolved::Aggregate(aggregate) => aggregate.lower > 0,
                Resolved::Plain(Type::String | Type::Boolean | Type::Logical) => false,
                _ => true,
            }
    }

    /// Whether writing an object gives a value to another entity's attribute.
    fn supplies(
        &self,
        (entity, form): (EntityId, &Form),
        (other, needed): (EntityId, AttributeId),
    ) -> bool {
        let mapping = self.mapping;
        let within = |own: &[EntityId], wanted: &[EntityId]| {
            own.is_empty() == wanted.is_empty()
                && own
                    .iter()
                    .all(|&own| wanted.iter().any(|&wanted| self.arm.is_a(own, wanted)))
        };
        let mut sources = mapping.stated_attributes(entity);
        sources.retain(|&own| !self.arm[own].optional);
        sources.into_iter().any(|own| {
            self.routes(entity, own).any(|written| {
                self.routes(other, needed).any(|read| {
                    within(
                        &mapping.targets(own, written),
                        &mapping.targets(needed, read),
                    ) && finds(form, read, written)
                })
            })
        })
    }

    fn routes(
        &self,
        entity: EntityId,
        attribute: AttributeId,
    ) -> impl Iterator<Item = &'m Route> + use<'m> {
        let rule = self.mapping.rule_for(entity, attribute);
        rule.into_iter().flat_map(|rule| &rule.routes)
    }

    pub(super) fn like_attributes(&mut self, entity: EntityId) {
        let (mapping, arm) = (self.mapping, self.arm);
        let Some(form) = mapping.rule(entity).forms.first() else {
            return;
        };
        let mut attributes = mapping.stated_attributes(entity);
        attributes.retain(|&own| {
            mapping
                .rule_for(entity, own)
                .is_some_and(|rule| rule.distinct_from.is_none())
        });
        for (index, &first) in attributes.iter().enumerate() {
            for &second in &attributes[..index] {
                let mut pairs = [(first, second), (second, first)].into_iter();
                let Some((reader, writer, read, written)) = pairs.find_map(|(reader, writer)| {
                    let (read, written) = self.overlap((entity, form), reader, writer)?;
                    Some((reader, writer, read, written))
                }) else {
                    continue;
                };
                let (own, other) = if self.is_excused(read) {
                    (written, read)
                } else {
                    (read, written)
                };
                let cause = format!(
                    "it cannot be told apart from {}: what is written for `{}` also reads as `{}`; \
                     give each a MIM attribute or a constraint of its own, such as a role",
                    self.mention(other),
                    arm[writer].name,
                    arm[reader].name
                );
                self.report(Severity::Error, "ambiguous-attributes", (own, None), &cause);
            }
        }
    }

    /// A row of `reader` that finds what a row of `writer` writes, and that row.
    fn overlap(
        &self,
        (entity, form): (EntityId, &Form),
        reader: AttributeId,
        writer: AttributeId,
    ) -> Option<(usize, usize)> {
        let mapping = self.mapping;
        let mut reading = self
            .routes(entity, reader)
            .filter(|route| route.usage.reads() && !route.is_fallback);
        reading.find_map(|read| {
            let wanted = mapping.targets(reader, read);
            let written = self.routes(entity, writer).find(|written| {
                let given = mapping.targets(writer, written);
                let is_taken =
                    |&own: &EntityId| wanted.iter().any(|&other| related(self.arm, own, other));
                // A BOOLEAN that only tests a constraint takes no value from anywhere.
                let are_values = [read, written]
                    .iter()
                    .all(|route| route.end.declared.is_some());
                written.usage.writes()
                    && (wanted.is_empty() && given.is_empty() && are_values
                        || given.iter().any(is_taken))
                    && finds(form, read, written)
            })?;
            Some((read.row, written.row))
        })
    }
}

/// Whether `read` goes the way of `written`, and demands no more on it.
fn finds(form: &Form, read: &Route, written: &Route) -> bool {
    fn way(steps: &[Step]) -> impl Iterator<Item = &Step> {
        steps.iter().filter(|step| step.moves())
    }
    written.branches.iter().take(MAX_COMPARED).any(|made| {
        let mut alike =
            (read.branches.iter().take(MAX_COMPARED)).filter(|own| way(own).eq(way(made)));
        alike.any(|own| {
            let mut known = form.facts();
            known.extend(Facts::of(made));
            Facts::of(own).unknown_to(&known) == 0
        })
    })
}
