//! Checks that an attribute's path ends where its row says.

use super::compile::{Compiler, Fallible, PlanOptions};
use super::route::Subject;
use super::row::{Element, Row};
use crate::diagnostic::Diagnostic;
use crate::express::{AttributeId, EntityId, Resolved, Type};
use crate::path::{self, Compiled, Position, Step, Term};
use crate::source::Snippet;

impl Compiler {
    /// Checks that the path ends where a value can be. False for a mere placeholder.
    pub fn check_end(
        &self,
        subject: &Subject,
        row: &Row,
        compiled: &mut Compiled,
    ) -> Fallible<bool> {
        let (arm, mim) = (self.mapping.arm.clone(), self.mapping.mim.clone());
        let place = row
            .origin()
            .refpath
            .map_or_else(|| row.place(), |text| text.place_of(text.text.len()));
        let elsewhere = |end: &Position, wanted: String| {
            Diagnostic::error(
                "wrong-end",
                format!("the path ends at {}, but {wanted}", end.describe(&mim)),
            )
            .at(place.clone())
        };
        let is_open_select = matches!(arm.resolve(&subject.value), Resolved::Select(select) if select.extensible && select.tags.is_empty());
        let is_plain = Position::of_type(&arm, &subject.value).is_value() && !is_open_select;
        if let Element::Named(aimelt) = row.element() {
            let terms = self.parse(aimelt)?;
            // A path may stop at the entity and leave the attribute to the MIM element.
            if is_plain
                && compiled.end.declared.is_none()
                && let Ok(tail) = self.plan(aimelt, &terms, &compiled.end, PlanOptions::default())
            {
                compiled.steps.extend(tail.steps);
                compiled.end = tail.end;
            } else if row.alternative.refpath.is_some()
                && let Err(remark) = self.check_element(aimelt, &terms, compiled)
            {
                self.pending.borrow_mut().push(remark);
            }
        }
        let declared = arm.describe(&subject.value);
        let end = &compiled.end;
        if is_plain {
            let is_flag = matches!(
                arm.resolve(&subject.value),
                Resolved::Plain(Type::Boolean | Type::Logical)
            );
            let holds_value = end.declared.as_ref().is_some_and(
                |ty| !matches!(mim.resolve(ty), Resolved::Select(select) if select.tags.is_empty()),
            );
            return match holds_value || end.is_open() || is_flag {
                true => Ok(true),
                false => Err(elsewhere(
                    end,
                    format!("`{declared}` needs a value; name the attribute that holds it"),
                )),
            };
        }
        let fits = |ends: &Vec<EntityId>| ends.iter().any(|&entity| end.can_also_be(&mim, entity));
        match &subject.ends {
            _ if is_open_select && !path::moves(&compiled.steps) => {
                Ok(subject.ends.as_ref().is_some_and(fits))
            }
            Some(ends) if !fits(ends) && !is_open_select => {
                let hint = match compiled.steps.last() {
                    Some(Step::Hold(inner)) if path::moves(inner) => {
                        "; a constraint does not move the path, so take the last steps out of the braces"
                    }
                    _ => "",
                };
                Err(elsewhere(
                    end,
                    format!(
                        "`{declared}` is mapped to {}{hint}",
                        self.element_of(&subject.value)
                    ),
                ))
            }
            _ => Ok(true),
        }
    }

    /// What the rows of an ARM type name as its MIM element, and not what those of its subtypes do.
    fn element_of(&self, ty: &Type) -> String {
        let (arm, mim) = (&*self.mapping.arm, &*self.mapping.mim);
        let entities = Position::of_type(arm, ty).candidates(arm).into_iter();
        let forms = entities.flat_map(|entity| self.mapping.forms_of(entity, false));
        let each = forms.flat_map(|form| Position::instance(mim, &form.types).candidates(mim));
        let holders = Position {
            maybe: each.collect(),
            ..Position::default()
        };
        holders.describe(mim)
    }

    /// Whether a path ends on the row's MIM element.
    fn check_element(&self, aimelt: &Snippet, terms: &[Term], compiled: &Compiled) -> Fallible<()> {
        let mim = &*self.mapping.mim;
        let element = self.plan(aimelt, terms, &Position::default(), PlanOptions::default());
        let last_attributes = |steps: &[Step]| -> Vec<AttributeId> {
            let last = |branch: &Vec<Step>| {
                branch.iter().rev().find_map(|step| match step {
                    Step::Get(attribute) => Some(*attribute),
                    _ => None,
                })
            };
            path::branches_for_writing(steps)
                .iter()
                .filter_map(last)
                .collect()
        };
        let reached = last_attributes(&compiled.steps);
        let end = match reached.first().filter(|_| compiled.end.declared.is_some()) {
            Some(&id) => format!("`{}.{}`", mim[mim[id].owner].name, mim[id].name),
            None => compiled.end.describe(mim),
        };
        let element = element.map_err(|mut fault| {
            fault.message = format!(
                "{}; the path ends at {end}, so did you mean that?",
                fault.message.split("; did").next().unwrap_or_default()
            );
            fault
        })?;
        let agrees = match &last_attributes(&element.steps)[..] {
            [] => {
                compiled.end.declared.is_some()
                    || element
                        .end
                        .candidates(mim)
                        .iter()
                        .any(|&entity| compiled.end.can_also_be(mim, entity))
            }
            named => named.iter().any(|attribute| reached.contains(attribute)),
        };
        let message = format!(
            "the path ends at {end}, but `aimelt` is `{}`; did you mean {end}?",
            aimelt.text.trim()
        );
        if agrees {
            Ok(())
        } else {
            Err(Diagnostic::error("wrong-end", message).at(aimelt.place.clone()))
        }
    }
}
