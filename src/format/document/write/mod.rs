//! Writes a model flat: types by name, objects in instance order.

mod labels;
mod plan;
mod scalars;

use std::io::{self, Write};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use self::plan::{Field, fields, order, refuse_loss};
use self::scalars::Context;
use super::{VERSION, level_name};
use crate::format::{Format, WriteOptions};
use crate::model::{InstanceId, Logical, Model, Span, Value};

/// Objects that one thread renders at a time.
const CHUNK: usize = 2048;
/// A YAML list longer than this many bytes gets a line for each member.
const FLOW_WIDTH: usize = 80;
/// YAML allows a key 1024 characters, unless `?` introduces it.
const MAX_IMPLICIT_KEY: usize = 1000;

pub(in crate::format) fn write(
    model: &Model,
    options: &WriteOptions,
    out: &mut dyn Write,
) -> io::Result<()> {
    refuse_loss(model)?;
    let is_json = options.format == Format::Json;
    let shapes = model.shapes.iter();
    let writer = Writer {
        model,
        is_json,
        order: order(model),
        fields: shapes.map(|(_, s)| fields(model, s, is_json)).collect(),
        replacements: labels::replacements(model),
    };
    out.write_all(writer.head().as_bytes())?;
    writer.write_objects(out)?;
    out.write_all(match (is_json, model.is_empty()) {
        (true, true) => b"}\n}\n",
        (true, false) => b"\n    }\n  }\n}\n",
        (false, true) => b" {}\n",
        (false, false) => b"\n",
    })
}

struct Writer<'m> {
    model: &'m Model,
    is_json: bool,
    order: Vec<InstanceId>,
    /// By shape, then by slot.
    fields: Vec<Vec<Field>>,
    replacements: FxHashMap<InstanceId, String>,
}

impl Writer<'_> {
    /// All that comes before the first type.
    fn head(&self) -> String {
        let mut out = String::from(if self.is_json { "{" } else { "" });
        let key = |out: &mut String, name: &str| {
            out.push_str(&match (self.is_json, name) {
                (true, "version") => format!("\n  \"{name}\": "),
                (true, _) => format!(",\n  \"{name}\": "),
                (false, "version") => format!("{name}: "),
                (false, _) => format!("\n{name}: "),
            });
        };
        key(&mut out, "version");
        out.push_str(&VERSION.to_string());
        key(&mut out, "level");
        self.string(&mut out, level_name(self.model.level), Context::Block);
        let head = &self.model.head;
        if let Some(base) = &head.base {
            key(&mut out, "base");
            scalars::quoted(&mut out, &base.text);
        }
        if !head.modules.is_empty() {
            key(&mut out, "modules");
            for (index, module) in head.modules.iter().enumerate() {
                out.push_str(if index == 0 { "[" } else { ", " });
                self.string(&mut out, &module.text, Context::Flow);
            }
            out.push(']');
        }
        out.push_str(if self.is_json {
            ",\n  \"objects\": {"
        } else {
            "\nobjects:"
        });
        out
    }

    /// Each chunk's text depends on the model alone, so the bytes do not depend on the threads.
    /// While one wave of chunks is rendered, the wave before it is written.
    fn write_objects(&self, out: &mut dyn Write) -> io::Result<()> {
        let count = self.order.len();
        if count <= 2 * CHUNK {
            let mut text = String::new();
            (0..count).for_each(|index| self.object(&mut text, index));
            return out.write_all(text.as_bytes());
        }
        let wave = 4 * rayon::current_num_threads().min(8);
        let mut ready = vec![String::new(); wave];
        let mut next = ready.clone();
        let mut emit =
            |texts: &[String]| texts.iter().try_for_each(|t| out.write_all(t.as_bytes()));
        for first in (0..count).step_by(wave * CHUNK) {
            let render = |(chunk, buffer): (usize, &mut String)| {
                // On this thread's stack, so that two threads do not share its cache line.
                let mut text = std::mem::take(buffer);
                text.clear();
                let start = first + chunk * CHUNK;
                (start..count.min(start + CHUNK)).for_each(|index| self.object(&mut text, index));
                *buffer = text;
            };
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| next.par_iter_mut().enumerate().for_each(render));
                emit(&ready)
            })?;
            std::mem::swap(&mut ready, &mut next);
        }
        emit(&ready)
    }

    /// The object at `index` of the order, after the line break and any type key before it.
    fn object(&self, out: &mut String, index: usize) {
        let (model, id) = (self.model, self.order[index]);
        let shape = model.instance(id).shape;
        let previous = index.checked_sub(1).map(|index| self.order[index]);
        let opens_type = previous.is_none_or(|id| { model.instance(id).shape } != shape);
        let values = self.fields[shape.index()].iter().zip(model.values(id));
        let values = values.filter_map(|(field, &value)| match value {
            Value::Absent if field.absent_is_empty => Some((field, Value::List(Span::default()))),
            Value::Absent => None,
            _ => Some((field, value)),
        });
        if self.is_json {
            if opens_type {
                out.push_str(if index == 0 {
                    "\n    "
                } else {
                    "\n    },\n    "
                });
                scalars::quoted(out, &model.shapes[shape].name);
                out.push_str(": {\n      ");
            } else {
                out.push_str(",\n      ");
            }
            self.json_object(out, id, values);
        } else {
            if opens_type {
                out.push_str("\n  ");
                scalars::yaml(out, &model.shapes[shape].name, Context::Block);
                out.push(':');
            }
            self.yaml_object(out, id, values);
        }
    }

    #[inline]
    fn json_object<'f>(
        &self,
        out: &mut String,
        id: InstanceId,
        values: impl Iterator<Item = (&'f Field, Value)>,
    ) {
        self.label(out, id, Context::Flow);
        out.push_str(": {");
        for (index, (field, value)) in values.enumerate() {
            if index > 0 {
                out.push_str(", ");
            }
            out.push_str(&field.key);
            self.value(out, value, Context::Flow);
        }
        out.push('}');
    }

    #[inline]
    fn yaml_object<'f>(
        &self,
        out: &mut String,
        id: InstanceId,
        values: impl Iterator<Item = (&'f Field, Value)>,
    ) {
        out.push_str("\n    ");
        let start = out.len();
        self.label(out, id, Context::Block);
        if out.len() - start > MAX_IMPLICIT_KEY {
            out.insert_str(start, "? ");
            out.push_str("\n    ");
        }
        out.push(':');
        let start = out.len();
        for (field, value) in values {
            out.push_str(&field.key);
            match value {
                Value::List(members) => self.yaml_list(out, members),
                _ => self.value(out, value, Context::Block),
            }
        }
        if out.len() == start {
            out.push_str(" {}");
        }
    }

    fn yaml_list(&self, out: &mut String, span: Span) {
        let (start, members) = (out.len(), self.model.members(span));
        // Each member takes three bytes at least.
        if members.len() <= FLOW_WIDTH / 3 {
            self.value(out, Value::List(span), Context::Block);
            if members.len() <= 1 || out.len() - start <= FLOW_WIDTH {
                return;
            }
        }
        out.truncate(start - " ".len());
        for &member in members {
            out.push_str("\n        - ");
            self.value(out, member, Context::Block);
        }
    }

    /// A value on one line.
    fn value(&self, out: &mut String, value: Value, context: Context) {
        let model = self.model;
        match value {
            Value::Absent => out.push_str("null"),
            Value::Integer(integer) => out.push_str(itoa::Buffer::new().format(integer)),
            Value::Real(real) => scalars::real(out, real),
            Value::Logical(Logical::True) => out.push_str("true"),
            Value::Logical(Logical::False) => out.push_str("false"),
            Value::Logical(Logical::Unknown) => self.string(out, "unknown", context),
            Value::Text(text) | Value::Binary(text) | Value::Enumeration(text) => {
                self.string(out, model.str(text), context);
            }
            Value::Reference(id) => self.label(out, id, context),
            Value::List(members) => {
                out.push('[');
                for (index, &member) in model.members(members).iter().enumerate() {
                    if index > 0 {
                        out.push_str(", ");
                    }
                    self.value(out, member, Context::Flow);
                }
                out.push(']');
            }
            Value::Typed(tag, cell) => {
                out.push('{');
                self.string(out, &model.dictionary[tag].name, Context::Flow);
                out.push_str(": ");
                self.value(out, model.value(cell), Context::Flow);
                out.push('}');
            }
        }
    }

    #[inline]
    fn string(&self, out: &mut String, text: &str, context: Context) {
        if self.is_json {
            scalars::quoted(out, text);
        } else {
            scalars::yaml(out, text, context);
        }
    }

    #[inline]
    fn label(&self, out: &mut String, id: InstanceId, context: Context) {
        let replacement = || self.replacements.get(&id).map(String::as_str);
        if let Some(label) = self.model.given_label(id).or_else(replacement) {
            self.string(out, label, context);
        } else if self.is_json {
            out.push('"');
            self.model.push_made_label(id, out);
            out.push('"');
        } else {
            self.model.push_made_label(id, out);
        }
    }
}
