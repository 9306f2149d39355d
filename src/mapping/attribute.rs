//! Compiles attribute rows into routes.

use super::compile::{Compiler, Fallible, PlanOptions};
use super::row::{Element, Row};
use super::{AttributeRule, Route, Usage};
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::express::{AttributeId, EntityId, Named, Resolved, Type};
use crate::path::{self, Compiled, Position, Step, Term, TermKind};
use crate::source::Snippet;

/// What the paths of one row start from and must lead to.
struct Subject {
    entity: EntityId,
    /// The original declaration.
    attribute: AttributeId,
    start: Position,
    companions: Vec<(EntityId, Step)>,
    /// The ARM type of one value.
    value: Type,
    /// The MIM entities on which a value can stand; `None` if that is not known.
    ends: Option<Vec<EntityId>>,
}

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
            let has_failed = rule.forms.is_empty() && rule.place.is_some() && row.is_builtin;
            if let (false, Err(fault)) = (has_failed, self.attribute(entity, row)) {
                self.report_row(row, fault);
            }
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
        let declaration = self.arm_attribute(entity, name)?;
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
        let inherited = self
            .mapping
            .attribute_rule(&arm[entity].lineage, attribute)
            .cloned();
        if route.is_some() {
            self.mapping.rows.push(row.origin());
        }
        let own = &mut self.mapping.rules[entity.index()];
        own.failed.pop();
        let index = own
            .attributes
            .iter()
            .position(|rule| rule.attribute == attribute)
            .unwrap_or_else(|| {
                let extended = inherited.filter(|_| row.adds_to_inherited || row.is_extension);
                own.attributes.push(extended.unwrap_or(AttributeRule {
                    attribute,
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

    fn value_type(&self, declaration: AttributeId) -> Type {
        let arm = &self.mapping.arm;
        match arm.resolve(&arm[declaration].ty) {
            Resolved::Aggregate(aggregate) => aggregate.member.clone(),
            _ => arm[declaration].ty.clone(),
        }
    }

    fn target(&self, declaration: AttributeId, name: &Snippet) -> Fallible<Named> {
        let arm = &*self.mapping.arm;
        let fault = |code, message| Diagnostic::error(code, message).at(name.place.clone());
        let value = self.value_type(declaration);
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

    /// The forms of an entity; failing those, of its subtypes or its nearest supertype.
    fn forms_of(&self, entity: EntityId, with_subtypes: bool) -> Vec<&super::Form> {
        let (arm, mapping) = (&self.mapping.arm, &self.mapping);
        let own = &mapping.rule(entity).forms;
        if !own.is_empty() && !with_subtypes {
            return own.iter().collect();
        }
        let family = arm
            .entity_ids()
            .filter(|&id| !mapping.rule(id).forms.is_empty() && arm.is_a(id, entity));
        let forms: Vec<_> = family.flat_map(|id| &mapping.rule(id).forms).collect();
        let above = arm[entity]
            .lineage
            .iter()
            .rev()
            .map(|&id| &mapping.rule(id).forms)
            .find(|forms| !forms.is_empty());
        if forms.is_empty() {
            above.into_iter().flatten().collect()
        } else {
            forms
        }
    }

    fn subject(
        &self,
        entity: EntityId,
        declaration: AttributeId,
        target: Option<Named>,
    ) -> Subject {
        let (arm, mim) = (&*self.mapping.arm, &*self.mapping.mim);
        let forms = self.forms_of(entity, false);
        let starts: Vec<_> = forms
            .iter()
            .map(|form| Position::instance(mim, &form.types))
            .collect();
        let value = match target {
            Some(Named::Entity(entity)) => Type::Entity(entity),
            Some(Named::Type(ty)) => Type::Defined(ty),
            None => self.value_type(declaration),
        };
        let holders = Position::of_type(arm, &value).candidates(arm);
        let end_forms: Vec<_> = holders
            .iter()
            .map(|&holder| self.forms_of(holder, true))
            .collect();
        let is_known = !holders.is_empty() && end_forms.iter().all(|forms| !forms.is_empty());
        let ends = end_forms
            .iter()
            .flatten()
            .flat_map(|form| Position::instance(mim, &form.types).candidates(mim));
        let mut start = Position::either(mim, &starts);
        // A subtype may stand on another MIM entity, so an inherited path tests its own start.
        if !arm[entity].subtypes.is_empty() {
            let family = self.forms_of(entity, true);
            start.maybe = start.candidates(mim);
            start
                .known
                .retain(|known| family.iter().all(|form| form.types.contains(known)));
        }
        Subject {
            entity,
            attribute: arm[declaration].original,
            start,
            companions: forms
                .iter()
                .flat_map(|form| form.companions.clone())
                .collect(),
            value,
            ends: is_known.then(|| ends.collect()),
        }
    }

    fn route(
        &mut self,
        subject: &Subject,
        row: &Row,
        target: Option<Named>,
    ) -> Fallible<Option<Route>> {
        let mut usage = row.setting(|change| change.usage).unwrap_or_default();
        let Some(mut compiled) = self.steps(subject, row)? else {
            return Ok(None);
        };
        if usage != Usage::Never && !self.check_end(subject, row, &mut compiled)? {
            usage = Usage::Never;
        }
        let Compiled { steps, end } = compiled;
        let from_value = subject
            .ends
            .as_ref()
            .map(|_| &end)
            .unwrap_or(&subject.start);
        let write_when = row
            .texts(|change| &change.write_when)
            .pop()
            .map(|text| self.free_path(&text, from_value))
            .transpose()?;
        let attributes = |texts: Vec<Snippet>| {
            texts
                .iter()
                .map(|text| self.mim_attribute(text))
                .collect::<Fallible<Vec<_>>>()
        };
        Ok(Some(Route {
            row: self.mapping.rows.len(),
            usage,
            target,
            branches: path::branches_for_writing(&steps),
            steps,
            end,
            is_fallback: row.flag(|change| change.fallback),
            write_when,
            count: row.setting(|change| change.count),
            conversion: row.setting(|change| change.convert),
            position: attributes(row.texts(|change| &change.position))?.pop(),
            shared: attributes(row.texts(|change| &change.shared))?,
        }))
    }

    /// `None` when the row says that the attribute has no place.
    fn steps(&self, subject: &Subject, row: &Row) -> Fallible<Option<Compiled>> {
        let options = PlanOptions {
            companions: &subject.companions,
            is_constraint: false,
            expected: subject.ends.as_deref().unwrap_or(&[]),
        };
        let extension = row.alternative.refpath_extend.as_ref();
        let refpath = row
            .alternative
            .refpath
            .as_ref()
            .or(extension.and_then(|extension| extension.content.as_ref()));
        let text = match (
            refpath.filter(|text| !text.text.trim().is_empty()),
            row.element(),
        ) {
            (Some(text), _) | (None, Element::Named(text)) => text,
            (None, Element::Identical) => {
                return Ok(Some(Compiled {
                    steps: Vec::new(),
                    end: subject.start.clone(),
                }));
            }
            (None, Element::NoMapping) => return Ok(None),
            (None, Element::Path) => {
                return match self.extended(subject, row) {
                    Some(base) => Ok(Some(Compiled {
                        steps: base.steps.clone(),
                        end: base.end.clone(),
                    })),
                    None => Err(
                        Diagnostic::error("missing-path", "the row has no `refpath`")
                            .at(row.place()),
                    ),
                };
            }
        };
        let terms = path::parse(text)?;
        if terms.iter().all(is_template) {
            return Ok(None);
        }
        let alone = self.plan(text, &terms, &subject.start, options);
        let continues = extension.is_some()
            || terms[0]
                .first_name()
                .is_some_and(|name| self.mapping.mim.entity(name).is_none());
        match self.extended(subject, row) {
            Some(base)
                if continues && !alone.as_ref().is_ok_and(|alone| path::moves(&alone.steps)) =>
            {
                let tail = self.plan(text, &terms, &base.end, options)?;
                Ok(Some(Compiled {
                    steps: [&base.steps[..], &tail.steps].concat(),
                    end: tail.end,
                }))
            }
            _ => alone.map(Some),
        }
    }

    /// The route to a select, which a row about an extension of that select continues.
    fn extended(&self, subject: &Subject, row: &Row) -> Option<&Route> {
        let arm = &self.mapping.arm;
        let rule = self
            .mapping
            .attribute_rule(&arm[subject.entity].lineage, subject.attribute)?;
        let select = row
            .alternative
            .refpath_extend
            .as_ref()
            .and_then(|extension| extension.extended_select.as_ref());
        let select = select.and_then(|name| arm.named(&name.text));
        let open = || {
            rule.routes
                .iter()
                .filter(|route| route.end.declared.is_some() && path::moves(&route.steps))
        };
        open()
            .find(|route| select.is_some() && route.target == select)
            .or_else(|| open().next())
    }

    /// Checks that the path ends where a value can be. False for a mere placeholder.
    fn check_end(
        &mut self,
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
            let terms = path::parse(aimelt)?;
            // A path may stop at the entity and leave the attribute to the MIM element.
            if is_plain
                && compiled.end.declared.is_none()
                && let Ok(tail) = self.plan(aimelt, &terms, &compiled.end, PlanOptions::default())
            {
                compiled.steps.extend(tail.steps);
                compiled.end = tail.end;
            } else if row.alternative.refpath.is_some()
                && let Err(mut remark) = self.check_element(aimelt, &terms, compiled)
                && !(row.is_builtin && self.has_given_mim)
            {
                remark.message = format!("{}: {}", row.name(), remark.message);
                self.mapping.remarks.push(remark);
            }
        }
        let declared = arm.describe(&subject.value);
        let end = &compiled.end;
        if is_plain {
            let is_flag = matches!(
                arm.resolve(&subject.value),
                Resolved::Plain(Type::Boolean | Type::Logical)
            );
            return match end.declared.is_some() || end.is_open() || is_flag {
                true => Ok(true),
                false => Err(elsewhere(
                    end,
                    format!("a `{declared}` needs a value; name the attribute that holds it"),
                )),
            };
        }
        let fits = |ends: &Vec<EntityId>| ends.iter().any(|&entity| end.can_also_be(&mim, entity));
        match &subject.ends {
            _ if is_open_select && !path::moves(&compiled.steps) => {
                Ok(subject.ends.as_ref().is_some_and(fits))
            }
            Some(ends) if !fits(ends) && !is_open_select => {
                let holders = Position {
                    maybe: ends.iter().copied().take(1).collect(),
                    ..Position::default()
                };
                let hint = match compiled.steps.last() {
                    Some(Step::Hold(inner)) if path::moves(inner) => {
                        "; a constraint does not move the path, so take the last steps out of the braces"
                    }
                    _ => "",
                };
                Err(elsewhere(
                    end,
                    format!(
                        "a `{declared}` is mapped to {}{hint}",
                        holders.describe(&mim)
                    ),
                ))
            }
            _ => Ok(true),
        }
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
                "{}; the path ends at {end}",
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

fn is_template(term: &Term) -> bool {
    match &term.kind {
        TermKind::Group(_, inner) => inner.iter().all(is_template),
        kind => matches!(kind, TermKind::Template { .. }),
    }
}
