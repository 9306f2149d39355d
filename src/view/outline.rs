//! The hierarchies of a model as one graph, in which a shared subassembly is one node. It refers
//! to no model, so the outlines of several files can be joined.

use rustc_hash::{FxHashMap, FxHashSet};

use super::units::Size;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::model::InstanceId;
use crate::source::Place;

/// How many cycles are named, and how many nodes of each.
const MOST_NAMED: usize = 50;

#[derive(Default)]
pub(crate) struct Outline {
    pub nodes: Vec<Node>,
    pub roots: Vec<usize>,
}

#[derive(Default)]
pub(crate) struct Node {
    /// The heading of its kind, such as `Zones`.
    pub title: String,
    pub label: String,
    pub id: Option<String>,
    pub(super) name: Option<String>,
    pub version: Option<String>,
    pub file: Option<String>,
    pub links: Vec<Link>,
    /// The node as which a bill of materials counts it.
    pub(super) item: Option<usize>,
    pub(super) may_be_root: bool,
}

#[derive(Clone)]
pub(crate) struct Link {
    pub child: usize,
    pub(super) role: Role,
    pub instance: Option<String>,
    pub designator: Option<String>,
    pub quantity: Option<Quantity>,
    /// Three rows of four, in millimetres.
    pub placement: Option<Box<[f64; 12]>>,
    pub(super) object: InstanceId,
    pub(super) place: Option<Place>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    /// The child is a part of the parent. A cycle is an error.
    Part,
    /// Likewise, but only if the child is a part of nothing else.
    Top,
    /// The child stands below the parent, and where that closes a cycle it is content.
    Related,
    /// The child is shown without its own children.
    Content,
}

#[derive(Clone, Debug)]
pub(crate) struct Quantity {
    pub value: f64,
    /// `None` for a count.
    pub unit: Option<String>,
    pub(super) size: Option<Size>,
}

impl Node {
    /// A blank name falls back to the id, then the label.
    pub fn name(&self) -> &str {
        let id = self.id.as_deref().filter(|it| !it.trim().is_empty());
        self.name.as_deref().or(id).unwrap_or(&self.label)
    }

    /// Its id, unless that says no more than its name.
    pub(super) fn other_id(&self) -> Option<&str> {
        self.id
            .as_deref()
            .filter(|id| !id.trim().is_empty() && *id != self.name())
    }

    pub(super) fn caption(&self) -> String {
        match self.other_id() {
            Some(id) => format!("{} ({id})", self.name()),
            None => self.name().to_owned(),
        }
    }
}

impl Link {
    /// Whether the child's own children are shown below it.
    pub fn opens(&self) -> bool {
        self.role != Role::Content
    }
}

/// A node, and the position of one of its links.
pub(super) type Edge = (usize, usize);

impl Outline {
    fn children(&self, wanted: impl Fn(&Link) -> bool) -> FxHashSet<usize> {
        let links = self.nodes.iter().flat_map(|node| &node.links);
        links.filter(|it| wanted(it)).map(|it| it.child).collect()
    }

    pub(super) fn find_roots(&mut self) {
        let parts = self.children(|link| link.role == Role::Part);
        for node in &mut self.nodes {
            node.links
                .retain(|link| link.role != Role::Top || !parts.contains(&link.child));
        }
        let mut closing = Vec::new();
        self.walk(|path| closing.extend(path.last().copied()));
        for (node, link) in closing {
            let role = &mut self.nodes[node].links[link].role;
            *role = if *role == Role::Related {
                Role::Content
            } else {
                *role
            };
        }
        let below = self.children(Link::opens);
        let is_joined = |it: usize| below.contains(&it) || !self.nodes[it].links.is_empty();
        let all = 0..self.nodes.len();
        let mut counted: FxHashSet<usize> = all
            .clone()
            .filter(|&it| is_joined(it))
            .filter_map(|it| self.nodes[it].item)
            .collect();
        // Another definition of a version that is shown anyway says nothing new.
        self.roots = all
            .filter(|&it| !below.contains(&it) && (self.nodes[it].may_be_root || is_joined(it)))
            .filter(|&it| {
                is_joined(it) || self.nodes[it].item.is_none_or(|item| counted.insert(item))
            })
            .collect();
        // Parts come first, and the roots under one title stand together.
        let (nodes, mut firsts) = (&self.nodes, FxHashMap::default());
        self.roots.sort_by_cached_key(|&it| {
            (
                nodes[it].item.is_none(),
                *firsts.entry(&nodes[it].title).or_insert(it),
            )
        });
    }

    /// Gives every node after all that are below it. `on_cycle` gets each cycle that it meets.
    pub(super) fn walk(&self, mut on_cycle: impl FnMut(&[Edge])) -> Vec<usize> {
        #[derive(Clone, Copy, PartialEq)]
        enum State {
            Unseen,
            /// With its position on the path.
            Open(usize),
            Done,
        }
        let mut states = vec![State::Unseen; self.nodes.len()];
        let (mut order, mut path) = (Vec::new(), Vec::<Edge>::new());
        let below = self.children(Link::opens);
        let (lower, upper): (Vec<usize>, Vec<usize>) =
            (0..states.len()).partition(|it| below.contains(it));
        for start in upper.into_iter().chain(lower) {
            if states[start] == State::Unseen {
                states[start] = State::Open(0);
                path.push((start, 0));
            }
            while let Some(&(node, position)) = path.last() {
                let top = path.len() - 1;
                match self.nodes[node]
                    .links
                    .get(position)
                    .map(|it| (it, states[it.child]))
                {
                    None => {
                        states[node] = State::Done;
                        order.push(node);
                        path.pop();
                        continue;
                    }
                    Some((link, State::Unseen)) if link.opens() => {
                        states[link.child] = State::Open(path.len());
                        path.push((link.child, 0));
                        continue;
                    }
                    Some((link, State::Open(first))) if link.opens() => on_cycle(&path[first..]),
                    Some(_) => {}
                }
                path[top].1 += 1;
            }
        }
        order
    }

    /// Like `walk`, but a cycle is an error.
    pub(super) fn bottom_up(&self, found: &mut Diagnostics) -> Option<Vec<usize>> {
        let mut errors = Vec::new();
        let order = self.walk(|cycle| {
            if errors.len() < MOST_NAMED {
                let (node, link) = cycle[cycle.len() - 1];
                errors.push(
                    self.cycle_error(cycle)
                        .at(self.nodes[node].links[link].place.clone()),
                );
            }
        });
        let is_sound = errors.is_empty();
        found.append(&mut errors);
        is_sound.then_some(order)
    }

    pub(super) fn cycle_error(&self, cycle: &[Edge]) -> Diagnostic {
        let name = |&(node, _): &Edge| self.nodes[node].caption();
        let mut names: Vec<String> = cycle.iter().take(MOST_NAMED).map(name).collect();
        if cycle.len() > MOST_NAMED {
            names.push(format!("{} more", cycle.len() - MOST_NAMED));
        }
        let first = name(&cycle[0]);
        Diagnostic::error(
            "cycle",
            format!(
                "{first} contains itself, in the cycle {} → {first}",
                names.join(" → ")
            ),
        )
    }

    /// Adds the nodes of another file. Gives its roots, which are no roots here.
    pub fn include(&mut self, other: Self) -> Vec<usize> {
        let shift = self.nodes.len();
        self.nodes.extend(other.nodes.into_iter().map(|mut node| {
            node.item = node.item.map(|it| it + shift);
            node.links.iter_mut().for_each(|link| link.child += shift);
            node
        }));
        other.roots.into_iter().map(|it| it + shift).collect()
    }

    /// Gives a node the children that it has in its own file, of which `roots` are the roots.
    /// False if none of those is the node.
    pub fn graft(&mut self, node: usize, roots: &[usize]) -> bool {
        let parts: Vec<usize> = roots
            .iter()
            .copied()
            .filter(|&it| self.nodes[it].item.is_some())
            .collect();
        let same = parts
            .iter()
            .find(|&&it| self.nodes[it].id == self.nodes[node].id);
        let Some(&root) = same.or(parts.first().filter(|_| parts.len() == 1)) else {
            return false;
        };
        self.nodes[node].links = self.nodes[root].links.clone();
        self.nodes[node].item = self.nodes[root].item;
        true
    }
}
