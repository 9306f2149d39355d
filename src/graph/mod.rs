//! A model as a picture: nodes, boxes and edges, written as Graphviz DOT or Mermaid.

mod boxes;
mod choice;
mod dot;
mod mermaid;

pub(crate) use boxes::Boxes;
pub(crate) use choice::{around, named};
pub(crate) use dot::dot;
pub(crate) use mermaid::mermaid;

use crate::diff::{Datum, Side, show};
use crate::model::{InstanceId, Level, Model, Value};
use crate::printable::{clipped, printable};

/// How many members of an aggregate, and how many characters of a value, a node shows.
const MOST_MEMBERS: usize = 8;
const MOST_CHARACTERS: usize = 200;

/// All its text is printable, and has no line break.
#[derive(Default)]
pub(crate) struct Graph {
    nodes: Vec<Node>,
    groups: Vec<Group>,
    edges: Vec<Edge>,
}

struct Node {
    title: String,
    lines: Vec<String>,
    is_record: bool,
    is_grouped: bool,
}

struct Group {
    title: String,
    /// Never empty.
    nodes: Vec<usize>,
}

struct Edge {
    from: usize,
    to: usize,
    label: String,
}

impl Graph {
    /// A node for each of `drawn`, which is sorted, and an edge for each reference among them.
    pub fn of(model: &Model, drawn: &[InstanceId]) -> Self {
        let side = Side::new(model);
        let mut graph = Self::default();
        for (from, &id) in drawn.iter().enumerate() {
            let mut lines = Vec::new();
            for (key, datum) in side.fields(id).filter(|(_, it)| it.is_present()) {
                let (mut targets, mut is_whole) = (Vec::new(), holds_only_references(datum));
                datum.each_target(&mut |target| match drawn.binary_search(&target) {
                    Ok(to) => targets.push(to),
                    Err(_) => is_whole = false,
                });
                if !is_whole {
                    lines.push(format!("{}: {}", shown(key), shown(&value(model, datum))));
                }
                let is_numbered = targets.len() > 1 && datum.is_ordered() && is_whole;
                for (position, to) in (1..).zip(targets) {
                    let label = if is_numbered {
                        format!("{key}[{position}]")
                    } else {
                        key.into()
                    };
                    graph.edges.push(Edge {
                        from,
                        to,
                        label: shown(&label),
                    });
                }
            }
            graph.nodes.push(Node {
                title: title(model, id),
                lines,
                is_record: model.level == Level::Mim,
                is_grouped: false,
            });
        }
        graph
    }

    /// The records of `mim`, in a box for each object of `arm`.
    pub fn boxed(arm: &Model, mim: &Model, boxes: &Boxes) -> Self {
        let mut graph = Self::of(mim, &boxes.records);
        let node = |record: &InstanceId| boxes.records.binary_search(record).ok();
        for object in &boxes.objects {
            let mut nodes: Vec<usize> = object.own.iter().filter_map(node).collect();
            if nodes.is_empty() {
                // Its records stand in other boxes or in none, so it points at them.
                let from = graph.nodes.len();
                let edge = |to| Edge {
                    from,
                    to,
                    label: String::new(),
                };
                graph
                    .edges
                    .extend(object.shared.iter().filter_map(node).map(edge));
                graph.nodes.push(Node {
                    title: "no record of its own".to_owned(),
                    lines: Vec::new(),
                    is_record: false,
                    is_grouped: true,
                });
                nodes.push(from);
            }
            nodes
                .iter()
                .for_each(|&node| graph.nodes[node].is_grouped = true);
            graph.groups.push(Group {
                title: title(arm, object.id),
                nodes,
            });
        }
        graph
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    fn loose_nodes(&self) -> impl Iterator<Item = usize> {
        (0..self.nodes.len()).filter(|&index| !self.nodes[index].is_grouped)
    }
}

fn holds_only_references(datum: Datum) -> bool {
    match datum.value {
        Value::Reference(_) => true,
        Value::List(_) => datum.members().all(holds_only_references),
        _ => false,
    }
}

fn value(model: &Model, datum: Datum) -> String {
    match datum.value {
        Value::Text(span) if span.len > 0 => datum.arena.str(span).to_owned(),
        _ => show::value(datum, MOST_MEMBERS, &|target| name(model, target)),
    }
}

fn name(model: &Model, id: InstanceId) -> String {
    match model.level {
        Level::Mim if model.labels.is_empty() => format!("#{}", { model.instance(id).number }),
        _ => model.label(id).into_owned(),
    }
}

fn title(model: &Model, id: InstanceId) -> String {
    format!(
        "{}: {}",
        shown(&name(model, id)),
        shown(&model.shape(id).name)
    )
}

fn shown(text: &str) -> String {
    printable(&clipped(text, MOST_CHARACTERS)).into_owned()
}
