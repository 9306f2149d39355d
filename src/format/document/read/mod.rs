//! Streams events into a model. The schema decides how each scalar is read.

mod foreign;
mod hints;
mod layout;
mod objects;
mod references;
mod scalars;
mod values;

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use self::hints::Hints;
use self::layout::Layout;
use self::objects::Given;
use self::references::References;
use super::syntax::{Event, Events, Fault, Json, Kind, Lines, excerpt, yaml_events};
use super::{VERSION, level_name};
use crate::diagnostic::{Diagnostic, Diagnostics, did_you_mean, has_errors};
use crate::express::{Dictionary, Type, TypeId};
use crate::format::ReadOptions;
use crate::model::{Level, Model, Value};
use crate::source::Source;

/// `$schema` is how a JSON file tells an editor its JSON Schema.
const TOP_KEYS: [&str; 4] = ["version", "level", "objects", "$schema"];

/// `None` comes with at least one error.
pub(in crate::format) fn read(
    source: &Arc<Source>,
    options: &ReadOptions,
    diagnostics: &mut Diagnostics,
) -> Option<Model> {
    let text = content(source);
    if let Some(fault) = foreign::recognise(text) {
        diagnostics.push(fault.diagnostic(source));
        return None;
    }
    let mut reading = if text.trim_start().starts_with('{') {
        read_with(Json::new, source, options)
    } else {
        read_with(Lines::new, source, options)
    };
    if let Some(reached) = reading.syntax_fault() {
        reading.model = None;
        let full = read_with(yaml_events, source, options);
        // Of a text that is neither JSON nor YAML, the reading that got further explains best.
        let is_json = reached > 0 && text.trim_start()[1..].trim_start().starts_with('"');
        if !is_json || full.syntax_fault().is_none_or(|offset| offset > reached) {
            reading = full;
        }
    }
    let mut found = reading.diagnostics;
    found.sort_by_key(|diagnostic| diagnostic.place.as_ref().map(|place| place.offset));
    found.extend(reading.fault.map(|fault| fault.diagnostic(source)));
    found.extend(foreign::sign_of_a_cut(source, text, &found));
    let model = reading.model.filter(|_| !has_errors(&found));
    diagnostics.append(&mut found);
    model
}

/// Without the end-of-file mark that DOS tools add.
fn content(source: &Source) -> &str {
    source.text.trim_end_matches('\x1A')
}

struct Reading {
    model: Option<Model>,
    diagnostics: Diagnostics,
    fault: Option<Fault>,
}

impl Reading {
    fn syntax_fault(&self) -> Option<usize> {
        let fault = self.fault.as_ref().filter(|fault| fault.is_syntax());
        fault.map(Fault::offset)
    }
}

/// Reads at the likely level, and again if the file names the other, perhaps on its last line.
fn read_with<'r, E: Events<'r>>(
    events: impl Fn(&'r str) -> E,
    source: &'r Arc<Source>,
    options: &'r ReadOptions,
) -> Reading {
    let mut level = options.level.unwrap_or(Level::Arm);
    loop {
        let dictionary = match level {
            Level::Arm => options.arm,
            Level::Mim => options.mim,
        };
        let types = 0..dictionary.types.len() as u32;
        let tags: Vec<Type> = types.map(|id| Type::Defined(TypeId(id))).collect();
        let mut reader = Reader {
            events: events(content(source)),
            report: Report {
                source,
                diagnostics: Vec::new(),
                hints: Hints::default(),
            },
            options,
            dictionary,
            tags: &tags,
            model: Model::new(level, Arc::clone(dictionary)),
            layouts: FxHashMap::default(),
            references: References::default(),
            members: Vec::new(),
            given: Vec::new(),
        };
        match reader.document() {
            Ok(Some(other)) => level = other,
            Ok(None) => return reader.finish(),
            Err(fault) => {
                return Reading {
                    model: None,
                    diagnostics: reader.report.diagnostics,
                    fault: Some(fault),
                };
            }
        }
    }
}

struct Report<'d> {
    source: &'d Arc<Source>,
    diagnostics: Diagnostics,
    hints: Hints,
}

impl Report<'_> {
    #[cold]
    fn error(&mut self, code: &'static str, offset: usize, message: String) {
        let error = Diagnostic::error(code, message);
        self.diagnostics.push(error.at(self.source.place(offset)));
    }

    fn line(&self, offset: usize) -> usize {
        self.source.place(offset).line()
    }
}

struct Reader<'d, E> {
    events: E,
    report: Report<'d>,
    options: &'d ReadOptions<'d>,
    dictionary: &'d Dictionary,
    /// Each defined type as a `Type`, by its id.
    tags: &'d [Type],
    model: Model,
    /// By the type's key as it was typed; only those without a fault.
    layouts: FxHashMap<String, Rc<Layout<'d>>>,
    references: References<'d>,
    /// The members read so far of each open list.
    members: Vec<Value>,
    /// For each slot of each open object, whether it was given.
    given: Vec<Given>,
}

impl<'d, 't, E: Events<'t>> Reader<'d, E> {
    /// Gives the other level if the file must be read again at that.
    fn document(&mut self) -> Result<Option<Level>, Fault> {
        let root = self.events.next()?;
        if root.kind != Kind::Map {
            return Err(not_a_model(&root));
        }
        let mut seen = [false; TOP_KEYS.len()];
        while let Some(key) = self.events.key()? {
            let name = &key.text;
            let Some(index) = TOP_KEYS.iter().position(|k| k.eq_ignore_ascii_case(name)) else {
                self.unknown_top_key(&key)?;
                continue;
            };
            let value = self.events.next()?;
            match (TOP_KEYS[index], std::mem::replace(&mut seen[index], true)) {
                (_, true) => {
                    let message = format!("the key `{name}` is given twice");
                    self.report.error("duplicate-key", key.offset, message);
                    self.events.skip(&value)?;
                }
                ("version", _) => self.version(&value)?,
                ("level", _) => match (self.level(&value)?, self.options.level) {
                    (level, _) if level == self.model.level => {}
                    (level, None) => return Ok(Some(level)),
                    (level, Some(_)) => {
                        let cause = format!("it says `level: {}`", level_name(level));
                        return Err(self.other_level(value.offset, &cause));
                    }
                },
                ("objects", _) => self.types(&key, &value)?,
                _ => self.events.skip(&value)?,
            }
        }
        self.events.finish()?;
        let [_, has_level, has_objects, _] = seen;
        if !has_objects {
            let message = "the file has no `objects`: it is not a model, or it is cut short";
            return Err(Fault::new("missing-key", root.offset, message));
        }
        if !has_level && self.model.level == Level::Mim {
            return Err(self.other_level(root.offset, "it has no `level: mim`"));
        }
        Ok(None)
    }

    fn unknown_top_key(&mut self, key: &Event) -> Result<(), Fault> {
        let hint = match self.dictionary.entity(&key.text) {
            Some(_) => "; types stand under `objects`".to_owned(),
            None => did_you_mean(&key.text, TOP_KEYS),
        };
        let name = excerpt(&key.text);
        let message =
            format!("a model has `version`, `level` and `objects`, but no `{name}`{hint}");
        self.report.error("unknown-key", key.offset, message);
        self.events.skip_value()
    }

    /// A fault that makes all that was found so far meaningless.
    fn refuse(&mut self, code: &'static str, offset: usize, message: String) -> Fault {
        self.report.diagnostics.clear();
        Fault::new(code, offset, message)
    }

    fn other_level(&mut self, offset: usize, cause: &str) -> Fault {
        let (found, wanted) = match self.model.level {
            Level::Arm => ("a MIM", "an ARM"),
            Level::Mim => ("an ARM", "a MIM"),
        };
        let message = format!("this model is {found} ({cause}), but {wanted} is expected");
        self.refuse("wrong-level", offset, message)
    }

    fn version(&mut self, value: &Event) -> Result<(), Fault> {
        let message = match value.text.parse::<f64>() {
            Ok(version) if version == f64::from(VERSION) => return Ok(()),
            Ok(version) if version > f64::from(VERSION) => format!(
                "version {} of the model format needs a newer stepmap; this one reads version {VERSION}",
                excerpt(&value.text)
            ),
            _ => format!(
                "`version` must be {VERSION}, not {}; any other needs a newer stepmap",
                describe(value)
            ),
        };
        Err(self.refuse("unsupported-version", value.offset, message))
    }

    fn level(&mut self, value: &Event) -> Result<Level, Fault> {
        let mut levels = [Level::Arm, Level::Mim].into_iter();
        let level = levels.find(|&level| level_name(level).eq_ignore_ascii_case(&value.text));
        level.ok_or_else(|| {
            let message = format!("`level` must be `arm` or `mim`, not {}", describe(value));
            self.refuse("unknown-level", value.offset, message)
        })
    }

    fn finish(mut self) -> Reading {
        let checks = !self.options.for_validation;
        (self.references).resolve(&mut self.model, checks, &mut self.report);
        if self.model.level == Level::Mim {
            number_by_labels(&mut self.model);
        }
        self.model.source = Some(Arc::clone(self.report.source));
        Reading {
            model: Some(self.model),
            diagnostics: self.report.diagnostics,
            fault: None,
        }
    }
}

fn not_a_model(root: &Event) -> Fault {
    if root.kind == Kind::Null && root.text.is_empty() {
        return Fault::new("empty-input", 0, "the file is empty: it holds no model");
    }
    let found = describe(root);
    let message =
        format!("expected Part 21, or a YAML or JSON map with `objects`, but found {found}");
    Fault::new("not-a-model", root.offset, message)
}

/// The value that an event starts, for a message.
fn describe(event: &Event) -> String {
    match event.kind {
        Kind::Map => "a map".into(),
        Kind::List => "a list".into(),
        Kind::Null | Kind::End if event.text.is_empty() => "nothing".into(),
        Kind::Quoted if event.text.is_empty() => "empty text".into(),
        _ => format!("`{}`", excerpt(&event.text)),
    }
}

/// If all labels end in distinct `_N`, those are the numbers; objects in place follow the last.
fn number_by_labels(model: &mut Model) {
    let number = |label: &str| {
        let (_, digits) = label.rsplit_once('_')?;
        let number = digits.parse::<u64>().ok()?;
        (!digits.starts_with('+') && (1..=i64::MAX as u64).contains(&number)).then_some(number)
    };
    let labels = model.labels.iter().filter(|label| label.len > 0);
    let numbers: Option<Vec<u64>> = labels.map(|&label| number(model.str(label))).collect();
    let Some(numbers) = numbers else { return };
    let mut sorted = numbers.clone();
    sorted.sort();
    if sorted.windows(2).any(|pair| pair[0] == pair[1]) {
        return;
    }
    let mut labelled = numbers.into_iter();
    let mut unused = sorted.last().map_or(1, |last| last + 1)..;
    for (instance, label) in model.instances.iter_mut().zip(&model.labels) {
        let number = if label.len > 0 {
            labelled.next()
        } else {
            unused.next()
        };
        instance.number = number.unwrap_or(instance.number);
    }
}
