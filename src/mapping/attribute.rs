//! Compiles attribute rows into routes.

use super::AttributeRule;
use super::compile::{Compiler, Fallible};
use super::row::{Element, Row};
use super::template::is_template;
use crate::diagnostic::{Diagnostic, did_you_mean, nearest};
use crate::express::{AttributeId, EntityId, Named};
use crate::path::{self, Position};
use crate::source::Snippet;

impl Compiler {
    pub fn attributes(&mut self, rows: &[Row]) {
        let arm = self.mapping.arm.clone();
        let is_remapped = |row: &Row| {
            row.is_builtin
                && !row.is_extension
                && rows.iter().any(|other| {
                    !other.is_builtin
                        && !other.is_extension
                        && other.attribute.is_none()
                        && other.alternative.aimelt.is_some()
                        && other.entity.text.eq_ignore_ascii_case(&row.entity.text)
                })
        };
        let has_given = rows.iter().any(|row| !row.is_builtin);
        let mut rows: Vec<(EntityId, &Row)> = (rows.iter())
            .filter(|row| row.attribute.is_some() && !(has_given && is_remapped(row)))
            .filter_map(|row| Some((arm.entity(&row.entity.text)?, row)))
            .collect();
        // A row that extends another needs that one first.
        rows.sort_by_key(|(entity, row)| (arm[*entity].lineage.len(), row.is_extension));
        for (entity, row) in rows {
            let rule = self.mapping.rule(entity);
            // What is left out takes its attributes with it.
            if rule.forms.is_empty() && rule.is_left_out {
                continue;
            }
            self.with_row(row, |own| own.attribute(entity, row));
        }
    }

    fn arm_attribute(&self, entity: EntityId, name: &Snippet) -> Fallible<AttributeId> {
        let arm = &self.mapping.arm;
        arm.attribute(entity, &name.text).ok_or_else(|| {
            let own = arm[entity]
                .lineage
                .iter()
                .flat_map(|&owner| &arm[owner].attributes);
            let hint = did_you_mean(&name.text, own.map(|&id| &*arm[id].name));
            let message = format!(
                "`{}` has no attribute `{}`{hint}",
                arm[entity].name, name.text
            );
            Diagnostic::error("unknown-name", message).at(name.place.clone())
        })
    }

    fn attribute(&mut self, entity: EntityId, row: &Row) -> Fallible<()> {
        let arm = self.mapping.arm.clone();
        let Some(name) = &row.attribute else {
            return Ok(());
        };
        let declaration = self.arm_attribute(entity, name).inspect_err(|_| {
            let own = arm[entity]
                .lineage
                .iter()
                .flat_map(|&owner| &arm[owner].attributes);
            let meant = nearest(&name.text, own.map(|&id| &*arm[id].name));
            let meant = meant.and_then(|name| arm.attribute(entity, name));
            self.mapping.rules[entity.index()]
                .failed
                .extend(meant.map(|id| arm[id].original));
        })?;
        let attribute = arm[declaration].original;
        self.mapping.rules[entity.index()].failed.push(attribute);
        let target = row
            .assertion_to
            .as_ref()
            .map(|name| self.target(declaration, name))
            .transpose()?;
        let subject = self.subject(entity, declaration, target);
        let route = self.route(&subject, row, target)?;
        let distinct_from = row
            .texts(|change| &change.distinct_from)
            .pop()
            .map(|name| self.arm_attribute(entity, &name))
            .transpose()?;
        let is_first =
            (self.mapping.rule(entity).attributes.iter()).all(|rule| rule.attribute != attribute);
        // Only the first row starts from the inherited routes, so only it copies them.
        let extended = (self.mapping.attribute_rule(&arm[entity].lineage, attribute))
            .filter(|_| is_first && extends_inherited(row))
            .cloned();
        self.mapping.rows.push(row.origin());
        let own = &mut self.mapping.rules[entity.index()];
        own.failed.pop();
        let index = own
            .attributes
            .iter()
            .position(|rule| rule.attribute == attribute)
            .unwrap_or_else(|| {
                own.attributes.push(extended.unwrap_or(AttributeRule {
                    attribute,
                    row: self.mapping.rows.len() - 1,
                    routes: Vec::new(),
                    keep_empty_on: None,
                    empty_when_absent: false,
                    distinct_from: None,
                    advice: None,
                }));
                own.attributes.len() - 1
            });
        let rule = &mut own.attributes[index];
        rule.routes.extend(route);
        rule.keep_empty_on = rule
            .keep_empty_on
            .or(row.flag(|change| change.keep_empty).then_some(entity));
        rule.empty_when_absent |= row.flag(|change| change.empty_when_absent);
        rule.distinct_from = rule
            .distinct_from
            .or(distinct_from.map(|id| arm[id].original));
        rule.advice = row
            .setting(|change| change.advice.clone())
            .or(rule.advice.take());
        Ok(())
    }

    fn target(&self, declaration: AttributeId, name: &Snippet) -> Fallible<Named> {
        let arm = &*self.mapping.arm;
        let fault = |code, message| Diagnostic::error(code, message).at(name.place.clone());
        let value = self.mapping.value_type(declaration).clone();
        let declared = arm.describe(&value);
        let Some(target) = arm.named(&name.text) else {
            let names = arm
                .entities
                .iter()
                .map(|entity| &*entity.name)
                .chain(arm.types.iter().map(|ty| &*ty.name));
            let hint = Some(did_you_mean(&name.text, names)).filter(|hint| !hint.is_empty());
            let hint = hint.unwrap_or_else(|| format!("; the attribute holds `{declared}`"));
            return Err(fault(
                "unknown-name",
                format!("the ARM has no entity or type `{}`{hint}", name.text),
            ));
        };
        match target {
            Named::Entity(entity) if !Position::of_type(arm, &value).can_also_be(arm, entity) => {
                Err(fault(
                    "wrong-assertion",
                    format!(
                        "the attribute holds `{declared}`, which is never a `{}`",
                        name.text
                    ),
                ))
            }
            _ => Ok(target),
        }
    }
}

fn extends_inherited(row: &Row) -> bool {
    // `/SUPERTYPE(x)/` refers to the rows that the attribute has there.
    let refers = matches!(row.element(), Element::Named(aimelt)
        if path::parse(aimelt).is_ok_and(|terms| terms.iter().all(is_template)));
    row.adds_to_inherited || row.is_extension || refers
}
