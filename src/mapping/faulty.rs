//! Rows that do not compile: what each was meant to map, so that data which needs one can be told.

use std::collections::BTreeSet;

use super::compile::{Compiler, PlanOptions};
use super::row::{Element, Row};
use super::{Mapping, Origin};
use crate::diagnostic::{Diagnostic, nearest};
use crate::express::{AttributeId, Dictionary, EntityId, Named};
use crate::model::Shape;
use crate::path::{self, Step, Term, TermKind};
use crate::source::Snippet;

pub(crate) struct FaultyRow {
    pub origin: Origin,
    /// Its message starts with the row's name.
    pub fault: Diagnostic,
    /// What the row names, or else most likely misspells.
    pub entity: Option<EntityId>,
    pub meaning: Meaning,
    /// The MIM entities that its text names or misspells, its MIM element first.
    pub mentioned: Vec<EntityId>,
}

pub(crate) enum Meaning {
    Entity {
        /// The strings that its constraints quote.
        texts: Vec<String>,
    },
    Attribute {
        /// The original declaration.
        attribute: Option<AttributeId>,
        target: Option<Named>,
        /// As much of its path as compiles.
        sound_start: Vec<Step>,
    },
}

impl FaultyRow {
    /// Whether it would be used for an object of this shape, if it were sound.
    pub fn is_about(&self, mapping: &Mapping, shape: &Shape) -> bool {
        let Some(entity) = self.entity.filter(|&entity| shape.has(entity)) else {
            return false;
        };
        match self.meaning {
            Meaning::Entity { .. } => shape.entities.iter().all(|&own| {
                own == entity
                    || !mapping.arm.is_a(own, entity)
                    || mapping.rule(own).forms.is_empty()
            }),
            // Rows that add to the inherited ones keep the index of the first of those.
            Meaning::Attribute { attribute, .. } => {
                let first_row =
                    |entities: &[EntityId]| Some(mapping.attribute_rule(entities, attribute?)?.row);
                first_row(&shape.entities) == first_row(&mapping.arm[entity].lineage)
            }
        }
    }

    /// The row, its place and its fault, for the message about data that needs it.
    pub fn describe(&self) -> String {
        let name = &self.origin.name;
        let cause = self.fault.message.strip_prefix(&format!("{name}: "));
        let place = self.fault.place.as_ref().unwrap_or(&self.origin.place);
        let cause = cause.unwrap_or(&self.fault.message);
        format!("the row {name} ({place:?}) is faulty: {cause}")
    }
}

/// The one note on all of them. `selector` picks the first in an erratum.
pub(super) fn note(rows: &[FaultyRow], selector: &str) -> Diagnostic {
    const SHOWN: usize = 4;
    let modules: BTreeSet<_> = rows.iter().map(|row| &*row.origin.module).collect();
    let mut names = Vec::from_iter(modules.iter().copied().take(SHOWN)).join(", ");
    if modules.len() > SHOWN {
        names += &format!(" and {} more modules", modules.len() - SHOWN);
    }
    let count = match rows.len() {
        1 => format!("1 faulty row of {names} is"),
        count => format!("{count} faulty rows of {names} are"),
    };
    let message = format!(
        "{count} left out, and stepmap check lists each; an errata.yaml beside the table corrects \
         a row or switches it off, as in `errata: [{{id: E1, fault: unusable, fix: left out, \
         changes: [{{{selector}, use: never}}]}}]`"
    );
    Diagnostic::note("faulty-table", message)
}

impl Mapping {
    /// The search for data that needs a faulty row follows what is sound of its path.
    pub(super) fn index_faulty_rows(&mut self) {
        for row in &self.faulty {
            let Meaning::Attribute { sound_start, .. } = &row.meaning else {
                continue;
            };
            path::each_step(sound_start, &mut |step| {
                self.needs.add(&self.mim, step);
                if let Step::Back { attribute, .. } = step {
                    self.followed_back[attribute.index()] = true;
                }
            });
        }
    }
}

impl Compiler {
    pub fn faulty_row(&self, row: &Row, fault: Diagnostic) -> FaultyRow {
        let (arm, mim) = (&*self.mapping.arm, &*self.mapping.mim);
        let origin = row.origin();
        let entity = meant_entity(arm, &row.entity.text);
        let element = match row.element() {
            Element::Named(text) => Some(text),
            _ => None,
        };
        let texts = || element.into_iter().chain(&origin.refpath);
        let quoted = texts().flat_map(|text| text.text.split(['\'', '`']).skip(1).step_by(2));
        let meaning = match &row.attribute {
            None => Meaning::Entity {
                texts: quoted.map(str::to_owned).collect(),
            },
            Some(name) => {
                let declaration = entity.and_then(|own| meant_attribute(arm, own, &name.text));
                let target = (row.assertion_to.as_ref()).and_then(|name| arm.named(&name.text));
                let sound_start = (entity.zip(declaration).zip(texts().next_back()))
                    .and_then(|((entity, own), text)| self.sound_start(entity, own, target, text));
                Meaning::Attribute {
                    attribute: declaration.map(|own| arm[own].original),
                    target,
                    sound_start: sound_start.unwrap_or_default(),
                }
            }
        };
        self.pending.take();
        FaultyRow {
            mentioned: texts().flat_map(|own| mentioned(mim, &own.text)).collect(),
            origin,
            fault,
            entity,
            meaning,
        }
    }

    fn sound_start(
        &self,
        entity: EntityId,
        declaration: AttributeId,
        target: Option<Named>,
        text: &Snippet,
    ) -> Option<Vec<Step>> {
        let (subject, all) = (
            self.subject(entity, declaration, target),
            self.parse(text).ok()?,
        );
        let terms = match &all[..] {
            [
                Term {
                    kind: TermKind::Group(path::Bracket::OneOf, inner),
                    ..
                },
            ] => inner,
            _ => &all,
        };
        let options = PlanOptions {
            companions: &subject.companions,
            ..PlanOptions::default()
        };
        let plan = |length: usize| self.plan(text, &terms[..length], &subject.start, options);
        let lengths: Vec<usize> = (1..=terms.len()).collect();
        let length = lengths.partition_point(|&length| plan(length).is_ok());
        let mut start = plan(length).ok()?;
        // Rows for the members of one select start alike, and differ in where they end.
        let (mim, ends) = (&self.mapping.mim, subject.ends.unwrap_or_default());
        let fits =
            |&end: &EntityId| start.end.declared.is_some() && start.end.can_also_be(mim, end);
        if ends.iter().any(fits) && !terms[length..].iter().any(Term::follows_reference) {
            let each = ends.iter().map(|&end| vec![Step::Is(end)]);
            start.steps.push(Step::Any(each.collect()));
        }
        Some(start.steps)
    }
}

fn meant_entity(dictionary: &Dictionary, name: &str) -> Option<EntityId> {
    let names = dictionary.entities.iter().map(|entity| &*entity.name);
    match dictionary.named(name) {
        Some(_) => dictionary.entity(name),
        None => dictionary.entity(nearest(name, names)?),
    }
}

fn meant_attribute(arm: &Dictionary, entity: EntityId, name: &str) -> Option<AttributeId> {
    let lineage = arm[entity].lineage.iter();
    let names = lineage.flat_map(|&owner| &arm[owner].attributes);
    (arm.attribute(entity, name))
        .or_else(|| arm.attribute(entity, nearest(name, names.map(|&id| &*arm[id].name))?))
}

/// Goes by words, since the text may not even parse.
fn mentioned<'a>(mim: &'a Dictionary, text: &'a str) -> impl Iterator<Item = EntityId> + 'a {
    const MOST_WORDS: usize = 100;
    let unquoted = text.split(['\'', '`']).step_by(2);
    let is_part = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '.';
    let words = unquoted.flat_map(move |text| text.split(move |c| !is_part(c)));
    let names = words.filter_map(|word| word.split('.').next().filter(|name| name.len() > 1));
    (names.take(MOST_WORDS)).filter_map(|name| meant_entity(mim, name))
}
