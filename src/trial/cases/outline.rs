//! A model as text that depends on no label, number or order of a set.

use std::collections::BTreeMap;

use crate::diff::{Datum, Side, show};
use crate::model::{InstanceId, Level, Model, Value};

/// Each object that nothing refers to, with all that it reaches written in place. That hides what
/// is shared and what is copied, so a MIM also has the number of instances of each type.
pub(super) fn outline(model: &Model) -> String {
    let side = Side::new(model);
    let mut is_target = vec![false; model.len()];
    for id in model.ids() {
        side.each_target(id, &mut |target| is_target[target.index()] = true);
    }
    let mut unfolder = Unfolder {
        side: &side,
        above: Vec::new(),
        is_shown: vec![false; model.len()],
    };
    let roots = model.ids().filter(|id| !is_target[id.index()]);
    let mut trees: Vec<_> = roots.map(|id| unfolder.object(id)).collect();
    let on_cycles = model.ids().filter(|id| !unfolder.is_shown[id.index()]);
    for id in on_cycles.collect::<Vec<_>>() {
        trees.push(unfolder.object(id));
    }
    trees.sort();
    if model.level == Level::Mim {
        let mut counts = BTreeMap::<_, usize>::new();
        for id in model.ids() {
            *counts.entry(&model.shape(id).name).or_default() += 1;
        }
        trees.extend(counts.iter().map(|(name, count)| format!("{count} {name}")));
    }
    trees.join("\n")
}

struct Unfolder<'a> {
    side: &'a Side<'a>,
    above: Vec<InstanceId>,
    is_shown: Vec<bool>,
}

impl Unfolder<'_> {
    fn object(&mut self, id: InstanceId) -> String {
        let side = self.side;
        let mut text = side.model.shape(id).name.clone();
        if let Some(steps) = self.above.iter().rev().position(|&outer| outer == id) {
            return format!("the {text} {steps} above");
        }
        self.is_shown[id.index()] = true;
        self.above.push(id);
        for (key, datum) in side.fields(id).filter(|(_, datum)| datum.is_present()) {
            text += &indented(&format!("{key}: {}", self.value(datum)));
        }
        self.above.pop();
        text
    }

    fn value(&mut self, datum: Datum) -> String {
        match (datum.value, datum.tagged()) {
            (Value::Reference(target), _) => self.object(target),
            (_, Some((tag, inner))) => format!("{tag}({})", self.value(inner)),
            (Value::List(span), _) if span.len > 0 => {
                let members = datum.members().map(|it| format!("- {}", self.value(it)));
                let mut members: Vec<_> = members.collect();
                if !datum.is_ordered() {
                    members.sort();
                }
                indented(&members.join("\n"))
            }
            _ => show::value(datum, 0, &|_| String::new()),
        }
    }
}

fn indented(text: &str) -> String {
    text.lines().flat_map(|line| ["\n  ", line]).collect()
}
