//! Streams events into a model. The schema decides how each scalar is read.

mod foreign;
mod hints;
mod keys;
mod layout;
mod objects;
mod overlay;
mod references;
mod root;
mod scalars;
mod values;

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use self::hints::Hints;
use self::layout::Layout;
use self::objects::Given;
use self::overlay::Overlay;
use self::references::References;
use super::syntax::{Event, Events, Fault, Json, Kind, Lines, excerpt, json_slip, yaml_events};
use crate::diagnostic::{Diagnostic, Diagnostics, has_errors};
use crate::express::{Dictionary, Type, TypeId};
use crate::format::ReadOptions;
use crate::model::{InstanceId, Level, Model, Value};
use crate::source::Source;

/// With `amended`, the document may refer to that model's labels, and that model supplies what the
/// document leaves out. `None` comes with at least one error.
pub(in crate::format) fn read(
    source: &Arc<Source>,
    options: &ReadOptions,
    amended: Option<&Model>,
    diagnostics: &mut Diagnostics,
) -> Option<Model> {
    let text = content(source);
    if let Some(fault) = foreign::recognise(text) {
        diagnostics.push(fault.diagnostic(source));
        return None;
    }
    let is_flow = text.trim_start().starts_with('{');
    let mut reading = if is_flow {
        read_with(Json::new, source, options, amended)
    } else {
        read_with(Lines::new, source, options, amended)
    };
    let may_have_slip = is_flow && reading.syntax_fault().is_some();
    if let Some(slip) = may_have_slip
        .then(|| json_slip(&source.name, text))
        .flatten()
    {
        reading.fault = Some(slip);
    } else if let Some(reached) = reading.syntax_fault() {
        reading.model = None;
        let full = read_with(yaml_events, source, options, amended);
        // Of a text that is neither JSON nor YAML, the reading that got further explains best.
        let is_json = reached > 0 && text.trim_start()[1..].trim_start().starts_with('"');
        if !is_json || full.syntax_fault().is_none_or(|offset| offset > reached) {
            reading = full;
        }
    }
    let mut found = reading.diagnostics;
    found.sort_by_key(|diagnostic| diagnostic.place.as_ref().map(|place| place.offset));
    found.extend(reading.fault.map(|fault| fault.diagnostic(source)));
    if !found.is_empty() {
        found.extend(foreign::sign_of_a_cut(source, text, &found));
        found.extend(foreign::no_break_space(source, text));
    }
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
    amended: Option<&'r Model>,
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
            overlay: amended.map(Overlay::new),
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
    overlay: Option<Overlay<'d>>,
}

impl<E> Reader<'_, E> {
    fn finish(mut self) -> Reading {
        let checks = !self.options.for_validation;
        if let Some(overlay) = &mut self.overlay {
            overlay.add_objects(&mut self.model, &mut self.report);
        }
        (self.references).resolve(&mut self.model, checks, &mut self.report);
        if let Some(overlay) = &self.overlay {
            overlay.add_values(&mut self.model);
        }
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

/// As `Model::mention`, but short: a label is repeated in the message of each fault of its object.
fn object_name(model: &Model, id: InstanceId) -> String {
    match model.str(model.labels[id.index()]) {
        "" => model.mention(id),
        label => format!("{} `{}`", model.shape(id).name, excerpt(label)),
    }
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
