//! Compiles the path of one attribute row into a route.

use super::compile::{Compiler, Fallible, PlanOptions};
use super::row::{Element, Row};
use super::template::is_template;
use super::{Route, Usage};
use crate::diagnostic::Diagnostic;
use crate::express::{AggregateKind, AttributeId, EntityId, Named, Resolved, Type};
use crate::path::{self, Compiled, Position, Step, Term, TermKind};
use crate::source::Snippet;

/// What the paths of one row start from and must lead to.
pub(super) struct Subject {
    pub entity: EntityId,
    /// The original declaration.
    pub attribute: AttributeId,
    pub start: Position,
    pub companions: Vec<(EntityId, Step)>,
    /// The ARM type of one value.
    pub value: Type,
    /// The attribute is an aggregate that must have two members or more.
    pub needs_several: bool,
    /// The attribute's levels of aggregate.
    pub depth: usize,
    /// The MIM entities on which a value can stand; `None` if that is not known.
    pub ends: Option<Vec<EntityId>>,
}

impl Compiler {
    pub fn subject(
        &self,
        entity: EntityId,
        declaration: AttributeId,
        target: Option<Named>,
    ) -> Subject {
        let (arm, mim) = (&*self.mapping.arm, &*self.mapping.mim);
        let forms = self.mapping.forms_of(entity, false);
        let starts: Vec<_> = forms
            .iter()
            .map(|form| Position::instance(mim, &form.types))
            .collect();
        let value = match target {
            Some(Named::Entity(entity)) => Type::Entity(entity),
            Some(Named::Type(ty)) => Type::Defined(ty),
            None => self.mapping.value_type(declaration).clone(),
        };
        let holders = Position::of_type(arm, &value).candidates(arm);
        let end_forms: Vec<_> = holders
            .iter()
            .map(|&holder| self.mapping.forms_of(holder, true))
            .collect();
        let is_known = !holders.is_empty() && end_forms.iter().all(|forms| !forms.is_empty());
        let ends = end_forms
            .iter()
            .flatten()
            .flat_map(|form| Position::instance(mim, &form.types).candidates(mim));
        let mut start = Position::either(mim, &starts);
        // A subtype may stand on another MIM entity, so an inherited path tests its own start.
        if !arm[entity].subtypes.is_empty() {
            let family = self.mapping.forms_of(entity, true);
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
            depth: path::member_type(arm, &arm[declaration].ty).1,
            needs_several: match arm.resolve(&arm[declaration].ty) {
                Resolved::Aggregate(own) if own.kind == AggregateKind::Array => {
                    own.upper > Some(own.lower)
                }
                Resolved::Aggregate(own) => own.lower > 1,
                _ => false,
            },
            ends: is_known.then(|| ends.collect()),
        }
    }

    pub fn route(
        &self,
        subject: &Subject,
        row: &Row,
        mut target: Option<Named>,
    ) -> Fallible<Option<Route>> {
        let mut usage = row.setting(|change| change.usage).unwrap_or_default();
        let printed = (self.steps(subject, row, |text| self.parse(text)))
            .or_else(|fault| self.through_only_reference(subject, row, fault).map(Some));
        let Some(mut compiled) = printed? else {
            return Ok(None);
        };
        // The inner `[i]` of a nested aggregate of objects may be left out.
        if let (Some(ty), Some(_), 2..) = (&compiled.end.declared, &subject.ends, subject.depth) {
            let (member, levels) = path::member_type(&self.mapping.mim, ty);
            compiled.steps.extend(vec![Step::Member(None); levels]);
            compiled.end = Position::of_type(&self.mapping.mim, member);
        }
        if usage != Usage::Never {
            match self.check_end(subject, row, &mut compiled) {
                Ok(true) => {}
                Ok(false) => usage = Usage::Never,
                Err(fault) => compiled = self.reread(subject, row, compiled, fault)?,
            }
        }
        let conversion = row.setting(|change| change.convert);
        if conversion.is_some() && self.mapping.defaults.units.is_none() {
            let message = "`convert` needs `units`, which no errata.yaml gives for this MIM";
            return Err(Diagnostic::error("errata-format", message).at(row.place()));
        }
        let Compiled { mut steps, end, .. } = compiled;
        path::fold_constraints(&mut steps);
        if let Resolved::Enumeration(_) = self.mapping.arm.resolve(&subject.value) {
            path::spell_items(&mut steps);
        }
        if subject.depth > 1 {
            match path::to_outer_members(&steps, subject.depth) {
                Some(outer) => (steps, target) = (outer, None),
                None if subject.ends.is_none() => {}
                None => {
                    let message = format!(
                        "the attribute has {} levels of aggregate, and the path must end in as many",
                        subject.depth
                    );
                    return Err(Diagnostic::error("wrong-end", message).at(row.place()));
                }
            }
        }
        if subject.needs_several {
            steps = path::list_members(&steps).unwrap_or(steps);
        }
        let mim = &*self.mapping.mim;
        // An inherited row need not ask for the supertype's MIM entity just to leave it again.
        if let [Step::Is(stated), Step::Get(attribute), ..] = &mut steps[..]
            && mim.is_a(*stated, mim[*attribute].owner)
            && (self.mapping.forms_of(subject.entity, false).iter())
                .all(|own| own.types.contains(stated))
        {
            *stated = mim[*attribute].owner;
        }
        let written_as = row.texts(|change| &change.written_as).pop();
        let written_as = written_as
            .map(|text| self.free_path(&text, &subject.start))
            .transpose()?;
        let written = written_as.as_ref().unwrap_or(&steps);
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
            branches: path::branches_for_writing(&path::without_computed_constraints(mim, written)),
            steps,
            end,
            is_fallback: row.flag(|change| change.fallback),
            write_when,
            count: row.setting(|change| change.count),
            conversion,
            position: attributes(row.texts(|change| &change.position))?.pop(),
            shared: attributes(row.texts(|change| &change.shared))?,
        }))
    }

    /// `None` when the row says that the attribute has no place.
    pub fn steps(
        &self,
        subject: &Subject,
        row: &Row,
        parse: impl Fn(&Snippet) -> Fallible<Vec<Term>>,
    ) -> Fallible<Option<Compiled>> {
        let mut options = PlanOptions {
            companions: &subject.companions,
            is_constraint: false,
            asserted: None,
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
                return Ok(Some(Compiled::new(Vec::new(), subject.start.clone())));
            }
            (None, Element::NoMapping) => return Ok(None),
            (None, Element::Path) => {
                return match self.extended(subject, row) {
                    Some(base) => Ok(Some(Compiled::new(base.steps.clone(), base.end.clone()))),
                    None => Err(
                        Diagnostic::error("missing-path", "the row has no `refpath`")
                            .at(row.place()),
                    ),
                };
            }
        };
        let terms = parse(text)?;
        self.check_templates(text, &terms);
        if let (Type::Entity(entity), Some(TermKind::Template(..))) =
            (&subject.value, terms.last().map(|term| &term.kind))
        {
            options.asserted = Some(*entity);
        }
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
                Ok(Some(Compiled::new(
                    [&base.steps[..], &tail.steps].concat(),
                    tail.end,
                )))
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
}
