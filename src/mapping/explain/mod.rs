//! The mapping of an entity or an attribute, as text for people.

mod layout;
mod pattern;
mod subject;
mod words;

use std::collections::BTreeSet;

use super::{Count, Form, Mapping, Origin, Route, Usage};
use crate::diagnostic::Diagnostic;
use crate::express::{AttributeId, AttributeKind, EntityId};
use crate::path;
use pattern::Pattern;
use subject::{find_attribute, find_entity};

/// `name` is `ENTITY` or `ENTITY.ATTRIBUTE`, in any letter case.
pub(crate) fn explain(mapping: &Mapping, name: &str) -> Result<String, Diagnostic> {
    let (entity, attribute) = match name.trim().split_once('.') {
        Some((entity, attribute)) => (entity, Some(attribute)),
        None => (name.trim(), None),
    };
    let entity = find_entity(mapping, entity)?;
    let mut page = Page {
        mapping,
        entity,
        text: String::new(),
        errata: BTreeSet::new(),
    };
    match attribute {
        Some(name) => page.one_attribute(find_attribute(mapping, entity, name)?),
        None => page.whole_entity(),
    }
    page.errata();
    Ok(page.text)
}

struct Page<'m> {
    mapping: &'m Mapping,
    entity: EntityId,
    text: String,
    /// Those of the rows shown so far.
    errata: BTreeSet<usize>,
}

impl<'m> Page<'m> {
    fn whole_entity(&mut self) {
        let (mapping, arm, entity) = (self.mapping, &*self.mapping.arm, self.entity);
        let supertypes: Vec<_> = arm[entity]
            .supertypes
            .iter()
            .map(|&id| &*arm[id].name)
            .collect();
        let mut title = arm[entity].name.clone();
        if !supertypes.is_empty() {
            title += &format!(", a subtype of {}", supertypes.join(" and "));
        }
        if arm[entity].is_abstract {
            title += " (abstract)";
        }
        self.line(0, &title);
        let forms = &mapping.rule(entity).forms;
        for form in forms {
            self.form(form);
        }
        self.left_out(&arm[entity].name);
        if forms.is_empty() {
            let is_mapped = |&id: &EntityId| {
                path::related(arm, id, entity) && !mapping.rule(id).forms.is_empty()
            };
            let kin: Vec<_> = arm
                .entity_ids()
                .filter(is_mapped)
                .map(|id| &*arm[id].name)
                .collect();
            match kin.is_empty() {
                true => self.line(2, "No loaded table maps it."),
                false => {
                    self.paragraph(2, "It has no MIM element of its own; see", &kin.join(", "))
                }
            }
        }
        let attributes = mapping.stated_attributes(entity);
        for &attribute in &attributes {
            self.line(0, "");
            self.attribute(attribute);
        }
        for form in forms.iter().filter(|form| form.usage != Usage::Never) {
            let mut pattern = Pattern::new(mapping, form);
            for &attribute in &attributes {
                let mut routes = self.routes(attribute).filter(|route| route.usage.writes());
                if let Some(route) = routes.find(|route| self.fits(form, route)) {
                    pattern.add(route, &arm[attribute].name);
                }
            }
            self.pattern(form.row, pattern);
        }
    }

    fn one_attribute(&mut self, attribute: AttributeId) {
        let mapping = self.mapping;
        self.attribute(attribute);
        let forms = mapping.forms_of(self.entity, false);
        for route in self
            .routes(attribute)
            .filter(|route| route.usage != Usage::Never)
        {
            if let Some(form) = forms.iter().find(|form| self.fits(form, route)) {
                let mut pattern = Pattern::new(mapping, form);
                pattern.add(route, &mapping.arm[attribute].name);
                self.pattern(route.row, pattern);
            }
        }
    }

    fn routes(&self, attribute: AttributeId) -> impl Iterator<Item = &'m Route> + use<'m> {
        let rule = self.mapping.rule_for(self.entity, attribute);
        rule.into_iter().flat_map(|rule| &rule.routes)
    }

    /// Whether the route can start at an instance of the form.
    fn fits(&self, form: &Form, route: &Route) -> bool {
        let mim = &*self.mapping.mim;
        let start = path::Position::instance(mim, &form.types);
        path::types_here(&route.steps)
            .into_iter()
            .all(|ty| start.can_also_be(mim, ty))
    }

    fn form(&mut self, form: &Form) {
        let (mapping, mim) = (self.mapping, &*self.mapping.mim);
        self.row(&mapping.rows[form.row], form.usage);
        let start = path::Position::instance(mim, &form.types).describe(mim);
        self.steps(format!("Take an instance of {start}."), &form.test);
        if let Some(users) = &mapping.rule(self.entity).used_by {
            self.line(
                4,
                "It is left out on reading if this leads only to instances that are no objects:",
            );
            self.sentences(6, users);
        }
    }

    fn attribute(&mut self, attribute: AttributeId) {
        let (mapping, arm) = (self.mapping, &*self.mapping.arm);
        let (own, owner) = (&arm[attribute], arm[arm[attribute].original].owner);
        let optional = if own.optional { "OPTIONAL " } else { "" };
        let name = format!("{}.{}", arm[self.entity].name, own.name);
        let mut title = format!("{name} : {optional}{}", arm.describe(&own.ty));
        if owner != self.entity {
            title += &format!(", inherited from {}", arm[owner].name);
        }
        self.line(0, &title);
        match mapping.rule_for(self.entity, attribute) {
            _ if own.kind != AttributeKind::Explicit => {
                self.line(2, "It is computed, and needs no mapping.")
            }
            None => self.line(2, "No loaded table maps it."),
            Some(rule) if rule.routes.is_empty() => {
                self.row(&mapping.rows[rule.row], Usage::Both);
                self.line(4, "The MIM has no place for it.");
            }
            Some(rule) => rule
                .routes
                .iter()
                .for_each(|route| self.route(attribute, route)),
        }
        for &ancestor in &arm[self.entity].lineage {
            self.left_out(&format!("{}.{}", arm[ancestor].name, own.name));
        }
    }

    fn route(&mut self, attribute: AttributeId, route: &Route) {
        let (mapping, arm, mim) = (self.mapping, &*self.mapping.arm, &*self.mapping.mim);
        self.row(&mapping.rows[route.row], route.usage);
        self.steps("Start at the object's instance.".into(), &route.steps);
        let targets = mapping.targets(attribute, route);
        let names: Vec<_> = targets.iter().take(6).map(|&id| &*arm[id].name).collect();
        let more = if targets.len() > names.len() {
            " or another member of the select"
        } else {
            ""
        };
        let outcome = match (names.is_empty(), &route.end.declared) {
            (false, _) => format!(
                "The value is the {}{more} that stands there.",
                names.join(" or ")
            ),
            (true, Some(_)) => "That is the value.".into(),
            (true, None) => "The value is true if all of that holds.".into(),
        };
        self.line(4, &outcome);
        let remarks = [
            route
                .is_fallback
                .then(|| "Read only when no other row gives a value.".to_owned()),
            route.count.map(|count| match count {
                Count::One => "Written for exactly one member.".into(),
                Count::NotOne => "Written for no member, or for several.".into(),
            }),
            route
                .conversion
                .map(|_| "The SI prefix and the unit's name make one word.".into()),
            route
                .position
                .map(|id| format!("`{}` holds a member's position.", mim.qualified(id))),
        ];
        for remark in remarks.into_iter().flatten() {
            self.line(4, &remark);
        }
        if let Some(condition) = &route.write_when {
            self.line(4, "Written only where this holds:");
            self.sentences(6, condition);
        }
    }

    fn row(&mut self, origin: &Origin, usage: Usage) {
        self.line(2, &format!("row {} at {:?}", origin.name, origin.place));
        if let Some(aimelt) = &origin.aimelt {
            self.paragraph(4, "MIM element:", &aimelt.text);
        }
        let lines = origin.refpath.iter().flat_map(|text| text.text.lines());
        for (index, line) in lines.enumerate() {
            self.line(
                4,
                &format!("{:6}{}", if index == 0 { "path:" } else { "" }, line.trim()),
            );
        }
        let ids: Vec<_> = origin
            .errata
            .iter()
            .map(|&index| &*self.mapping.errata[index].id)
            .collect();
        if !ids.is_empty() {
            self.line(4, &format!("errata: {}", ids.join(", ")));
        }
        self.errata.extend(&origin.errata);
        match usage {
            Usage::Both => {}
            Usage::Read => self.line(4, "Only read, never written."),
            Usage::Write => self.line(4, "Only written, never read."),
            Usage::Never => self.line(4, "Neither read nor written."),
        }
    }

    fn left_out(&mut self, name: &str) {
        let mapping = self.mapping;
        let excused = (mapping.left_out.iter()).map(|own| (&own.origin, &own.fault));
        let faulty = (mapping.faulty.iter()).map(|own| (&own.origin, &own.fault.message));
        for (origin, fault) in excused.chain(faulty) {
            let row = origin.name.split([':', '#']).next();
            if row.is_some_and(|row| row.eq_ignore_ascii_case(name)) {
                self.row(origin, Usage::Both);
                self.paragraph(4, "Not used:", fault);
            }
        }
    }

    fn pattern(&mut self, row: usize, pattern: Pattern) {
        self.line(0, "");
        self.line(
            0,
            &format!("MIM pattern of {}", self.mapping.rows[row].name),
        );
        for record in pattern.records() {
            self.line(2, &record);
        }
    }

    fn errata(&mut self) {
        for erratum in std::mem::take(&mut self.errata)
            .into_iter()
            .map(|index| &self.mapping.errata[index])
        {
            let mut title = format!("Erratum {}", erratum.id);
            if !erratum.clause.is_empty() {
                title += &format!(", clause {}", erratum.clause);
            }
            title.extend(erratum.place.iter().map(|place| format!(", at {place:?}")));
            self.line(0, "");
            self.line(0, &title);
            self.paragraph(2, "fault:", &erratum.fault);
            self.paragraph(2, "fix:  ", &erratum.fix);
        }
    }
}
