//! A model that a program looks into, changes and saves.

mod edit;
mod error;
mod fit;
mod object;
mod open;
mod save;
mod tables;
mod tree;
mod value;

use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

pub use error::Error;
pub use object::{Object, ObjectId};
pub use tables::{Query, Row, ViewInfo};
pub use tree::{Node, Tree, TreeOptions};
pub use value::Value;

use super::base::Base;
use super::{Report, Translator};
use crate::builtin;
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::express::EntityId;
use crate::model::{InstanceId, Model};
use crate::translate::Draft;
use crate::view::Views;

/// The ARM objects of a file, to be read, changed and saved.
///
/// Every change is checked against the schema at once, and one that fails changes nothing. The
/// rules that span objects are checked on saving, and by [`validate`](Self::validate).
///
/// ```
/// use stepmap::{Document, Format};
///
/// let mut ship = Document::open("examples/ship.mim.stp")?;
/// let first = ship.by_type("Zone_element")?.next().unwrap().id();
/// ship.set(first, "name", "Forward hold")?;
/// ship.add("Zone_element", [("id", "Z-9".into())])?;
///
/// let mut file = Vec::new();
/// ship.write(Format::Part21, &mut file)?;
/// assert!(String::from_utf8_lossy(&file).contains("'Forward hold'"));
/// # Ok::<(), stepmap::Error>(())
/// ```
pub struct Document {
    /// Tells its objects from those of other documents.
    serial: u64,
    translator: Arc<Translator>,
    origin: Origin,
    /// Made when an object is first named or changed, since a table needs none.
    draft: OnceLock<Draft>,
    is_changed: bool,
    /// For each object, those that have referred to it at some time.
    referrers: OnceLock<Vec<Vec<InstanceId>>>,
    views: OnceLock<Arc<Views>>,
    /// The present state as all built-in modules read it.
    wider: OnceLock<Box<Document>>,
    followed: Mutex<Vec<std::path::PathBuf>>,
    diagnostics: Mutex<Vec<Diagnostic>>,
}

enum Origin {
    /// A Part 21 MIM, which saving edits.
    File(Box<Base>),
    Model(Box<Model>),
}

impl Document {
    /// The number of objects.
    pub fn len(&self) -> usize {
        self.objects().count()
    }

    /// Whether it has no object.
    pub fn is_empty(&self) -> bool {
        self.objects().next().is_none()
    }

    /// Every object: those of the file in their order, then the new ones.
    pub fn objects(&self) -> impl Iterator<Item = Object<'_>> {
        let draft = self.draft();
        let live = draft.model().ids().filter(|&id| !draft.is_removed(id));
        live.map(|id| Object::new(self, id))
    }

    /// The objects of an entity and of its subtypes. Names are in any letter case.
    pub fn by_type(
        &self,
        entity: &str,
    ) -> Result<impl Iterator<Item = Object<'_>> + use<'_>, Error> {
        let entity = self.entity(entity)?;
        Ok(self.objects().filter(move |it| it.has(entity)))
    }

    /// The object with a label, such as `part_7`.
    pub fn by_label(&self, label: &str) -> Result<Object<'_>, Error> {
        let found = self.draft().labelled(label).map(|id| Object::new(self, id));
        found.ok_or_else(|| {
            Error::new(
                "unknown-label",
                format!("no object has the label `{label}`"),
            )
        })
    }

    /// Fails for an object that has been removed, or that is another document's.
    pub fn object(&self, id: ObjectId) -> Result<Object<'_>, Error> {
        self.own(id).map(|id| Object::new(self, id))
    }

    /// The warnings and notes of all calls so far that did not fail, each once.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        (self
            .diagnostics
            .lock()
            .unwrap_or_else(PoisonError::into_inner))
        .clone()
    }

    /// Gives them, and forgets them.
    pub fn take_diagnostics(&self) -> Vec<Diagnostic> {
        std::mem::take(
            &mut self
                .diagnostics
                .lock()
                .unwrap_or_else(PoisonError::into_inner),
        )
    }

    /// Checks the objects against every rule of the ARM. Each finding is an error.
    pub fn validate(&self) -> Result<(), Error> {
        let model = self.draft().revision()?.model;
        self.run(|report| self.translator.validate(&model, report))
    }

    /// What differs from here to `other`; nothing if only labels and the order of sets do.
    pub fn diff(&self, other: &Self) -> Result<Vec<crate::Change>, Error> {
        let [mut old, mut new] = [
            self.draft().revision()?.model,
            other.draft().revision()?.model,
        ];
        // Each document has a dictionary of its own.
        let has_more = self.translator.loaded.is_superset(&other.translator.loaded);
        let (reader, model) = if has_more {
            (self, &mut new)
        } else {
            (other, &mut old)
        };
        *model = reader.adopt(model)?;
        self.run(|report| reader.translator.changes(&old, &new, report))
    }

    fn adopt(&self, model: &Model) -> Result<Model, Error> {
        let mut text = Vec::new();
        (self.translator.write(model, crate::Format::Json, &mut text))
            .map_err(|error| Error::new(super::UNWRITABLE, error.to_string()))?;
        let mut copy = self
            .translator
            .read("the other model", text, &mut Report::default())?;
        let places: rustc_hash::FxHashMap<_, _> =
            model.ids().map(|id| (model.label(id), id)).collect();
        let place = |id| model.place(*places.get(&*copy.label(id))?);
        copy.places = copy.ids().map(place).collect();
        copy.source = None;
        Ok(copy)
    }

    fn first(&self) -> &Model {
        match &self.origin {
            Origin::File(base) => base.arm(),
            Origin::Model(model) => model,
        }
    }

    fn draft(&self) -> &Draft {
        self.draft.get_or_init(|| Draft::new(self.first()))
    }

    fn draft_mut(&mut self) -> &mut Draft {
        self.draft();
        (self.is_changed, self.wider) = (true, OnceLock::new());
        self.draft.get_mut().expect("it has just been made")
    }

    fn own(&self, id: ObjectId) -> Result<InstanceId, Error> {
        let (draft, instance) = (self.draft(), id.instance);
        if id.document != self.serial {
            Err(Error::new(
                "foreign-object",
                "the object belongs to another model",
            ))
        } else if draft.is_removed(instance) {
            let message = format!("{} has been removed", draft.model().mention(instance));
            Err(Error::new("removed-object", message))
        } else {
            Ok(instance)
        }
    }

    fn entity(&self, name: &str) -> Result<EntityId, Error> {
        let arm = &self.translator.schemas.arm;
        arm.entity(name.trim()).ok_or_else(|| {
            let declares = |schema: &builtin::Schema| {
                schema
                    .entities
                    .iter()
                    .any(|it| it.eq_ignore_ascii_case(name))
            };
            let hint = match builtin::modules().find(|(_, schema)| declares(schema)) {
                Some((module, _)) => {
                    let set = builtin::set_with([module].into_iter()).name;
                    format!("; open the file with the modules `{set}`, which have it")
                }
                None => did_you_mean(name, arm.entities.iter().map(|it| &*it.name)),
            };
            Error::new(
                "unknown-type",
                format!("the ARM has no entity `{name}`{hint}"),
            )
        })
    }

    /// Keeps the findings of a step that succeeds, and fails with those of one that does not.
    fn run<T>(&self, step: impl FnOnce(&mut Report) -> Result<T, Diagnostic>) -> Result<T, Error> {
        let (result, found) = attempt(step)?;
        self.keep(found);
        Ok(result)
    }

    fn keep(&self, mut found: Vec<Diagnostic>) {
        let mut kept = self
            .diagnostics
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        if !found.is_empty() && !kept.is_empty() {
            let key = |it: &Diagnostic| (it.message.clone(), it.place.as_ref().map(|it| it.offset));
            let known: rustc_hash::FxHashSet<_> = kept.iter().map(key).collect();
            found.retain(|it| !known.contains(&key(it)));
        }
        kept.append(&mut found);
    }
}

fn attempt<T>(
    step: impl FnOnce(&mut Report) -> Result<T, Diagnostic>,
) -> Result<(T, Vec<Diagnostic>), Error> {
    let mut report = Report::default();
    match step(&mut report) {
        Ok(result) => Ok((result, report.diagnostics)),
        Err(first) => Err(Error::with(first, report.diagnostics)),
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Document");
        (fields
            .field("name", &self.name())
            .field("objects", &self.len()))
        .finish_non_exhaustive()
    }
}
