//! A table as one flat list of alternatives, with the errata laid over it.

use super::errata::{Change, locate};
use super::table::{Alternative, Table};
use super::{Erratum, Origin};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{Place, Snippet};

#[derive(Clone)]
pub(super) struct Row<'a> {
    pub module: &'a str,
    pub is_builtin: bool,
    pub entity: Snippet,
    pub attribute: Option<Snippet>,
    pub assertion_to: Option<Snippet>,
    /// The row is about an entity that another module maps.
    pub is_extension: bool,
    /// The row adds to the rows that the attribute inherits.
    pub adds_to_inherited: bool,
    pub alternative: Alternative,
    /// Where the table has the row, once an erratum has changed it.
    printed: Option<Place>,
    changes: Vec<Applied<'a>>,
}

#[derive(Clone)]
struct Applied<'a> {
    erratum: usize,
    place: Place,
    change: &'a Change,
}

pub(super) fn rows<'a>(module: &'a str, is_builtin: bool, table: Table) -> Vec<Row<'a>> {
    let at_least_one = |alternatives: Vec<Alternative>| match alternatives.is_empty() {
        true => vec![Alternative::default()],
        false => alternatives,
    };
    let mut rows = Vec::new();
    for entity in table.entities {
        let row = Row {
            module,
            is_builtin,
            entity: entity.entity,
            attribute: None,
            assertion_to: None,
            is_extension: entity.original_module.is_some(),
            adds_to_inherited: false,
            alternative: Alternative::default(),
            printed: None,
            changes: Vec::new(),
        };
        rows.extend(
            at_least_one(entity.alternatives)
                .into_iter()
                .map(|alternative| Row {
                    alternative,
                    ..row.clone()
                }),
        );
        for attribute in entity.attributes {
            rows.extend(
                at_least_one(attribute.alternatives)
                    .into_iter()
                    .map(|alternative| Row {
                        attribute: Some(attribute.attribute.clone()),
                        assertion_to: attribute.assertion_to.clone(),
                        adds_to_inherited: attribute.inherited_from_entity.is_some(),
                        alternative,
                        ..row.clone()
                    }),
            );
        }
    }
    rows
}

/// `index` is the erratum's in the whole mapping.
pub(super) fn correct<'a>(
    rows: &mut Vec<Row<'a>>,
    erratum: &'a Erratum,
    index: usize,
    diagnostics: &mut Diagnostics,
) {
    let Some(start) = &erratum.place else { return };
    let mut place = start.clone();
    for change in &erratum.changes {
        place = locate(
            &place.source.place(place.offset + 1),
            &format!("entity: {}", change.entity),
        )
        .place;
        let applied = Applied {
            erratum: index,
            place: place.clone(),
            change,
        };
        if change.add {
            let sibling = rows.iter().rposition(|row| row.is_of(change));
            if let Some(sibling) = sibling.or_else(|| {
                rows.iter()
                    .rposition(|row| same(&row.entity, &change.entity))
            }) {
                let mut row = Row {
                    entity: locate(&place, &change.entity),
                    attribute: change.attribute.as_ref().map(|name| locate(&place, name)),
                    assertion_to: change
                        .assertion_to
                        .as_ref()
                        .map(|name| locate(&place, name)),
                    alternative: Alternative {
                        id: change.alternative.clone(),
                        ..Alternative::default()
                    },
                    printed: Some(place.clone()),
                    changes: Vec::new(),
                    ..rows[sibling].clone()
                };
                row.apply(applied);
                rows.insert(sibling + 1, row);
                continue;
            }
        } else if rows.iter().any(|row| row.is_picked_by(change)) {
            rows.iter_mut()
                .filter(|row| row.is_picked_by(change))
                .for_each(|row| row.apply(applied.clone()));
            continue;
        }
        let message = format!(
            "erratum {} changes a row that the table does not have",
            erratum.id
        );
        diagnostics.push(Diagnostic::error("stale-erratum", message).at(place.clone()));
    }
}

fn same(snippet: &Snippet, name: &str) -> bool {
    snippet.text.eq_ignore_ascii_case(name)
}

impl<'a> Row<'a> {
    fn is_of(&self, change: &Change) -> bool {
        same(&self.entity, &change.entity)
            && match (&self.attribute, &change.attribute) {
                (Some(own), Some(wanted)) => same(own, wanted),
                (own, wanted) => own.is_none() && wanted.is_none(),
            }
    }

    fn is_picked_by(&self, change: &Change) -> bool {
        let has_target = |wanted: &String| {
            self.assertion_to
                .as_ref()
                .is_some_and(|own| same(own, wanted))
        };
        self.is_of(change)
            && change.assertion_to.as_ref().is_none_or(has_target)
            && (change.alternative.is_none() || change.alternative == self.alternative.id)
    }

    fn apply(&mut self, applied: Applied<'a>) {
        let change = applied.change;
        self.printed = self.printed.take().or_else(|| Some(self.place()));
        for (own, new) in [
            (&mut self.attribute, &change.rename),
            (&mut self.assertion_to, &change.retarget),
            (&mut self.alternative.aimelt, &change.aimelt),
            (&mut self.alternative.refpath, &change.refpath),
        ] {
            if let Some(text) = new {
                *own = Some(locate(&applied.place, text));
            }
        }
        self.changes.push(applied);
    }

    /// What the last erratum that states it says.
    pub fn setting<T>(&self, field: impl Fn(&'a Change) -> Option<T>) -> Option<T> {
        self.changes
            .iter()
            .rev()
            .find_map(|applied| field(applied.change))
    }

    pub fn flag(&self, field: impl Fn(&Change) -> bool) -> bool {
        self.changes.iter().any(|applied| field(applied.change))
    }

    pub fn texts<I: IntoIterator<Item = &'a String>>(
        &self,
        field: impl Fn(&'a Change) -> I,
    ) -> Vec<Snippet> {
        let located = |applied: &Applied<'a>| -> Vec<Snippet> {
            field(applied.change)
                .into_iter()
                .map(|text| locate(&applied.place, text))
                .collect()
        };
        self.changes.iter().flat_map(located).collect()
    }

    pub fn place(&self) -> Place {
        let own = self
            .alternative
            .refpath
            .as_ref()
            .or(self.alternative.aimelt.as_ref());
        let heading = self.attribute.as_ref().unwrap_or(&self.entity);
        own.filter(|_| self.alternative.id.is_some())
            .unwrap_or(heading)
            .place
            .clone()
    }

    pub fn name(&self) -> String {
        let mut name = self.entity.text.clone();
        let parts =
            [&self.attribute, &self.assertion_to].map(|part| part.as_ref().map(|part| &part.text));
        for (mark, part) in ['.', ':', '#']
            .into_iter()
            .zip(parts.into_iter().chain([self.alternative.id.as_ref()]))
        {
            if let Some(part) = part {
                name.push(mark);
                name += part;
            }
        }
        name
    }

    /// The keys by which an erratum picks this row.
    pub fn selector(&self) -> String {
        let text = |part: &Option<Snippet>| part.as_ref().map(|part| part.text.clone());
        let keys = [
            ("entity", Some(self.entity.text.clone())),
            ("attribute", text(&self.attribute)),
            ("assertion_to", text(&self.assertion_to)),
            (
                "alternative",
                self.alternative.id.as_ref().map(|id| format!("'{id}'")),
            ),
        ];
        let stated = keys
            .into_iter()
            .filter_map(|(key, value)| Some(format!("{key}: {}", value?)));
        stated.collect::<Vec<_>>().join(", ")
    }

    pub fn origin(&self) -> Origin {
        let mut errata: Vec<_> = self.changes.iter().map(|applied| applied.erratum).collect();
        errata.dedup();
        let extension = self
            .alternative
            .refpath_extend
            .as_ref()
            .and_then(|extension| extension.content.clone());
        Origin {
            name: self.name(),
            module: self.module.to_owned(),
            is_builtin: self.is_builtin,
            place: self.printed.clone().unwrap_or_else(|| self.place()),
            aimelt: self.alternative.aimelt.clone(),
            refpath: self.alternative.refpath.clone().or(extension),
            errata,
            accepted_by: (self.changes.iter())
                .find_map(|applied| applied.change.accept_loss.then_some(applied.erratum)),
            schemas: self
                .setting(|change| change.schemas.clone())
                .unwrap_or_default(),
        }
    }

    /// The MIM element, unless it is one of the notation's keywords.
    pub fn element(&self) -> Element<'_> {
        let Some(aimelt) = &self.alternative.aimelt else {
            return Element::Path;
        };
        let words: Vec<_> = aimelt
            .text
            .trim_matches(|c: char| !c.is_alphabetic())
            .split_whitespace()
            .collect();
        match &*words.join(" ").to_ascii_uppercase() {
            // A lower-case `path` is an entity.
            "PATH" if aimelt.text.contains("PATH") => Element::Path,
            "" => Element::Path,
            "IDENTICAL MAPPING" | "IDENTICAL" => Element::Identical,
            words if words.starts_with("NO MAPPING") => Element::NoMapping,
            _ => Element::Named(aimelt),
        }
    }
}

pub(super) enum Element<'a> {
    Path,
    Identical,
    NoMapping,
    Named(&'a Snippet),
}
