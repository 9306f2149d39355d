//! Sorts the objects of two models into classes of equal content.
//!
//! Hashes tell most of them apart. Only those that reach a cycle need partition refinement.

use rustc_hash::FxHashMap;

use super::contents::Contents;
use super::digest::{Digester, combine};
use super::refine::Graph;
use super::side::{Datum, Side};
use super::{A, B, both};
use crate::model::{InstanceId, Value};

pub(super) struct Classes {
    /// For each object of each model. Numbers are dense, and shared by the models.
    of: [Vec<u32>; 2],
    is_referred_to: [Vec<bool>; 2],
    /// For each class, how many objects each model has in it.
    pub sizes: Vec<[u32; 2]>,
}

impl Classes {
    pub fn of(&self, side: usize, id: InstanceId) -> usize {
        self.of[side][id.index()] as usize
    }

    /// Whether nothing refers to it.
    pub fn is_root(&self, side: usize, id: InstanceId) -> bool {
        !self.is_referred_to[side][id.index()]
    }

    /// Whether the other model has an equal object.
    pub fn has_equal(&self, side: usize, id: InstanceId) -> bool {
        self.sizes[self.of(side, id)][1 - side] > 0
    }
}

/// `None` if the models are the same.
pub(super) fn classify(sides: &[Side; 2]) -> Option<Classes> {
    let mut contents = both(|side| Contents::new(&sides[side]));
    let has_same_cycles = settle_cycles(sides, &mut contents);
    // Every object is reached from a root or from a cycle.
    if has_same_cycles && contents[A].sum_of_roots() == contents[B].sum_of_roots() {
        return None;
    }
    let (of, sizes) = number_classes([&contents[A].digests, &contents[B].digests]);
    Some(Classes {
        of,
        is_referred_to: contents.map(|contents| contents.is_referred_to),
        sizes,
    })
}

/// The class of each object, numbered in the order of their first objects, and the classes' sizes.
fn number_classes(digests: [&[u128]; 2]) -> ([Vec<u32>; 2], Vec<[u32; 2]>) {
    const FREE: u32 = u32::MAX;
    // Objects go by their places in A followed by B. The table holds the first of each class.
    let in_a = digests[A].len();
    let digest = |place: usize| {
        digests[A]
            .get(place)
            .unwrap_or_else(|| &digests[B][place - in_a])
    };
    let total = in_a + digests[B].len();
    let mut table = vec![FREE; total + total / 4 + 1];
    let (mut of, mut sizes) = (Vec::<u32>::with_capacity(total), Vec::new());
    // Two revisions mostly keep their order, so the object after the latest equal is tried first.
    let mut likely = 0;
    for place in 0..total {
        let own = digest(place);
        if likely >= place || digest(likely) != own {
            let mut at = (((own >> 64) * table.len() as u128) >> 64) as usize;
            while table[at] != FREE && digest(table[at] as usize) != own {
                at = if at + 1 == table.len() { 0 } else { at + 1 };
            }
            if table[at] == FREE {
                table[at] = place as u32;
            }
            likely = table[at] as usize;
        }
        let class = of.get(likely).copied().unwrap_or_else(|| {
            sizes.push([0; 2]);
            sizes.len() as u32 - 1
        });
        sizes[class as usize][usize::from(place >= in_a)] += 1;
        of.push(class);
        likely += 1;
    }
    drop(table);
    let of_b = of.split_off(in_a);
    ([of, of_b], sizes)
}

/// Completes the digests of objects that reach a cycle, and tells whether each has an equal in
/// the other model.
fn settle_cycles(sides: &[Side; 2], contents: &mut [Contents; 2]) -> bool {
    let mut graph = Graph::default();
    let nodes = [A, B].map(|side| {
        let contents = &contents[side];
        let unsettled = || (sides[side].model.ids()).filter(|&id| contents.settled(id).is_none());
        let nodes = unsettled().map(|id| (id, graph.add_node(contents.digests[id.index()])));
        let mut linker = Linker {
            nodes: nodes.collect(),
            graph: &mut graph,
            contents,
        };
        for id in unsettled() {
            for (position, (_, datum)) in sides[side].fields(id).enumerate() {
                linker.link(linker.nodes[&id], combine(0, position as u128), datum);
            }
        }
        linker.nodes
    });
    let blocks = graph.refine();
    let mut is_in = vec![[false; 2]; blocks.len()];
    for side in [A, B] {
        for (id, &node) in &nodes[side] {
            let block = blocks[node as usize];
            is_in[block as usize][side] = true;
            contents[side].digests[id.index()] = combine(1, block.into());
        }
    }
    is_in.iter().all(|[in_a, in_b]| in_a == in_b)
}

struct Linker<'a> {
    graph: &'a mut Graph,
    contents: &'a Contents,
    nodes: FxHashMap<InstanceId, u32>,
}

impl Linker<'_> {
    /// Adds an edge for each reference in `datum`, labelled with where it stands in the node.
    fn link(&mut self, node: u32, position: u128, datum: Datum) {
        if let Value::Reference(target) = datum.value {
            if let Some(&target) = self.nodes.get(&target) {
                self.graph.add_edge(node, position as u64, target);
            }
        } else if let Some((_, value)) = datum.tagged() {
            self.link(node, position, value);
        }
        for (index, member) in datum.members().enumerate() {
            match member.value {
                _ if datum.is_ordered() => {
                    self.link(node, combine(position, index as u128), member);
                }
                // A set's member has no position, so what belongs together needs its own node.
                Value::List(_) | Value::Typed(..) => {
                    let mut settled = |target| self.contents.settled(target).unwrap_or(0);
                    let colour = Digester::default().value(member, &mut settled);
                    let inner = self.graph.add_node(colour);
                    self.graph.add_edge(node, position as u64, inner);
                    self.link(inner, position, member);
                }
                _ => self.link(node, position, member),
            }
        }
    }
}
