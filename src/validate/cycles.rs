//! Cycles in the hierarchies that `arm/cycles.txt` and `mim/cycles.txt` declare.
//!
//! The standard's own rules walk upwards from every relationship, which takes quadratic time or
//! worse, blames all that hang below a cycle, and does not say where the cycle is.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::Finding;
use crate::diagnostic::Severity;
use crate::express::{AttributeId, Dictionary, EntityId};
use crate::model::{InstanceId, Level, Model, Value};
use crate::printable::clipped;

/// So many members of a cycle are named.
const MOST_NAMED: usize = 12;

struct Hierarchy {
    severity: Severity,
    relationship: EntityId,
    /// To the parent and to the child.
    ends: [AttributeId; 2],
    /// The attributes that lead from a member to its name, with dots between them.
    name: &'static str,
}

fn declarations(level: Level) -> impl Iterator<Item = &'static str> {
    let text = match level {
        Level::Arm => include_str!("../../arm/cycles.txt"),
        Level::Mim => include_str!("../../mim/cycles.txt"),
    };
    text.lines().filter(|line| !line.starts_with('#'))
}

impl Hierarchy {
    /// `None` if the schemas lack its entity or attributes.
    fn of(line: &'static str, dictionary: &Dictionary) -> Option<Self> {
        let words: Vec<&str> = line.split_whitespace().collect();
        let [severity, entity, parent, child, name] = words[..] else {
            return None;
        };
        let relationship = dictionary.entity(entity)?;
        let end = |name| Some(dictionary[dictionary.attribute(relationship, name)?].original);
        Some(Self {
            severity: if severity == "error" {
                Severity::Error
            } else {
                Severity::Warning
            },
            relationship,
            ends: [end(parent)?, end(child)?],
            name,
        })
    }

    fn finding(&self, model: &Model, cycle: &[Edge], members: &[InstanceId]) -> Finding {
        let name = |node: u32| self.name_of(model, members[node as usize]);
        let named = cycle.iter().take(MOST_NAMED);
        let mut way: Vec<String> = named.clone().map(|edge| name(edge.from)).collect();
        let mut links: Vec<String> = named.map(|edge| tag(model, edge.relationship)).collect();
        if cycle.len() > MOST_NAMED {
            for list in [&mut way, &mut links] {
                list.push(format!("({} more)", cycle.len() - MOST_NAMED));
            }
        }
        way.push(name(cycle[0].from));
        Finding {
            code: "cycle",
            severity: self.severity,
            instance: Some(cycle[0].relationship),
            message: format!(
                "it is part of a cycle: {}, through {}",
                way.join(" -> "),
                links.join(", ")
            ),
        }
    }

    fn name_of(&self, model: &Model, member: InstanceId) -> String {
        let dictionary = &model.dictionary;
        let step = |value, name| {
            let Value::Reference(id) = value else {
                return None;
            };
            let mut leaves = model.shape(id).leaves.iter();
            let attribute = leaves.find_map(|&leaf| dictionary.attribute(leaf, name))?;
            Some(model.get(id, dictionary[attribute].original))
        };
        match self
            .name
            .split('.')
            .try_fold(Value::Reference(member), step)
        {
            Some(Value::Text(span)) => format!(
                "'{}' ({})",
                clipped(model.str(span), 60),
                tag(model, member)
            ),
            _ => tag(model, member),
        }
    }
}

fn tag(model: &Model, id: InstanceId) -> String {
    match model.labels.is_empty() && model.level == Level::Mim {
        true => format!("#{}", { model.instance(id).number }),
        false => format!("`{}`", clipped(&model.label(id), 60)),
    }
}

/// One finding for each group of members that all reach each other.
pub(super) fn findings(model: &Model) -> Vec<Finding> {
    let dictionary = &model.dictionary;
    let all: Vec<Hierarchy> = (declarations(model.level))
        .filter_map(|line| Hierarchy::of(line, dictionary))
        .collect();
    let mut found = Vec::new();
    for hierarchy in &all {
        let entity = hierarchy.relationship;
        let subtypes = all.iter().map(|other| other.relationship);
        let subtypes: Vec<_> = subtypes
            .filter(|&it| it != entity && dictionary.is_a(it, entity))
            .collect();
        let is_wanted: Vec<bool> = (model.shapes.iter())
            .map(|(_, shape)| shape.has(entity) && !subtypes.iter().any(|&it| shape.has(it)))
            .collect();
        if is_wanted.contains(&true) {
            let relationships = model
                .read_ids()
                .filter(|&id| is_wanted[model.instance(id).shape.index()]);
            let graph = Graph::of(model, relationships, hierarchy.ends);
            found.extend(
                graph
                    .cycles()
                    .iter()
                    .map(|cycle| hierarchy.finding(model, cycle, &graph.members)),
            );
        }
    }
    found
}

#[derive(Clone, Copy)]
struct Edge {
    from: u32,
    to: u32,
    relationship: InstanceId,
}

struct Graph {
    /// For each node.
    members: Vec<InstanceId>,
    /// Sorted by where they start.
    edges: Vec<Edge>,
    /// For each node, and for the one past the last.
    first_edge: Vec<u32>,
}

impl Graph {
    fn of(
        model: &Model,
        relationships: impl Iterator<Item = InstanceId>,
        ends: [AttributeId; 2],
    ) -> Self {
        let (mut nodes, mut members, mut edges) = (FxHashMap::default(), Vec::new(), Vec::new());
        for relationship in relationships {
            if let [Value::Reference(from), Value::Reference(to)] =
                ends.map(|end| model.get(relationship, end))
            {
                let [from, to] = [from, to].map(|member| {
                    *nodes.entry(member).or_insert_with(|| {
                        members.push(member);
                        members.len() as u32 - 1
                    })
                });
                edges.push(Edge {
                    from,
                    to,
                    relationship,
                });
            }
        }
        edges.sort_by_key(|edge| edge.from);
        let mut first_edge = vec![0; members.len() + 1];
        for edge in &edges {
            first_edge[edge.from as usize + 1] += 1;
        }
        for node in 0..members.len() {
            first_edge[node + 1] += first_edge[node];
        }
        Self {
            members,
            edges,
            first_edge,
        }
    }

    fn edges_from(&self, node: u32) -> &[Edge] {
        &self.edges
            [self.first_edge[node as usize] as usize..self.first_edge[node as usize + 1] as usize]
    }

    /// For each strongly connected component that has an edge, the shortest cycle through its
    /// earliest relationship.
    fn cycles(&self) -> Vec<Vec<Edge>> {
        let component = self.components();
        let is_inner = |edge: &&Edge| component[edge.from as usize] == component[edge.to as usize];
        let mut firsts: Vec<&Edge> = self.edges.iter().filter(is_inner).collect();
        firsts.sort_by_key(|edge| (component[edge.from as usize], edge.relationship));
        firsts.dedup_by_key(|edge| component[edge.from as usize]);
        let through = |first: &Edge| {
            let mut reached_by = FxHashMap::from_iter([(first.to, *first)]);
            let mut pending = VecDeque::from([first.to]);
            while let Some(node) = pending.pop_front().filter(|&node| node != first.from) {
                for edge in self.edges_from(node).iter().filter(is_inner) {
                    reached_by.entry(edge.to).or_insert_with(|| {
                        pending.push_back(edge.to);
                        *edge
                    });
                }
            }
            let before = |edge: &Edge| (edge.to != first.to).then(|| reached_by[&edge.from]);
            let mut cycle: Vec<Edge> =
                std::iter::successors(Some(reached_by[&first.from]), before).collect();
            cycle.reverse();
            cycle
        };
        firsts.into_iter().map(through).collect()
    }

    /// Tarjan's algorithm, without recursion. A component goes by the rank of its first node.
    fn components(&self) -> Vec<u32> {
        const NONE: u32 = u32::MAX;
        let count = self.members.len();
        let [mut rank, mut low, mut component] = [(); 3].map(|()| vec![NONE; count]);
        let (mut open, mut way, mut ranks) = (Vec::new(), Vec::new(), 0..);
        for root in 0..count {
            way.extend((rank[root] == NONE).then_some((root, 0)));
            while let Some((node, taken)) = way.pop() {
                if taken == 0 {
                    rank[node] = ranks.next().unwrap_or(NONE);
                    low[node] = rank[node];
                    open.push(node);
                }
                if let Some(edge) = self.edges_from(node as u32).get(taken) {
                    let next = edge.to as usize;
                    way.push((node, taken + 1));
                    if rank[next] == NONE {
                        way.push((next, 0));
                    } else if component[next] == NONE {
                        low[node] = low[node].min(rank[next]);
                    }
                } else if low[node] == rank[node] {
                    while let Some(member) = open.pop_if(|member| rank[*member] >= rank[node]) {
                        component[member] = rank[node];
                    }
                } else if let Some(&(parent, _)) = way.last() {
                    low[parent] = low[parent].min(low[node]);
                }
            }
        }
        component
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::validate::tests::built_in;

    fn categories(count: usize, links: &[(usize, usize)]) -> Model {
        let mut text = "objects:\n  Product_category:\n".to_owned();
        text.extend((0..count).map(|n| format!("    c{n}: {{name: C{n}}}\n")));
        text += "  Product_category_hierarchy:\n";
        let link = |(n, (a, b)): (usize, &(usize, usize))| {
            format!("    h{n}: {{super_category: c{a}, sub_category: c{b}}}\n")
        };
        text.extend(links.iter().enumerate().map(link));
        built_in(&text)
    }

    fn messages(model: &Model) -> Vec<String> {
        findings(model).into_iter().map(|it| it.message).collect()
    }

    #[test]
    fn every_line_fits_the_built_in_schemas() {
        for (level, dictionary) in [Level::Arm, Level::Mim]
            .into_iter()
            .zip(crate::builtin::dictionaries())
        {
            assert!(declarations(level).all(|line| Hierarchy::of(line, dictionary).is_some()));
        }
    }

    #[test]
    fn a_cycle_is_named_once_whatever_hangs_from_it() {
        assert_eq!(
            messages(&categories(5, &[(0, 1), (1, 2), (2, 3), (2, 1), (3, 4)])),
            [
                "it is part of a cycle: 'C1' (`c1`) -> 'C2' (`c2`) -> 'C1' (`c1`), through `h1`, `h3`"
            ]
        );
    }

    #[test]
    fn a_deep_chain_needs_no_stack() {
        let mut links: Vec<_> = (1..30_000).map(|n| (n - 1, n)).collect();
        assert!(messages(&categories(30_000, &links)).is_empty());
        links.push((29_999, 0));
        let found = messages(&categories(30_000, &links));
        assert!(
            found.len() == 1 && found[0].ends_with("`h11`, (29988 more)"),
            "{found:?}"
        );
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn the_findings_agree_with_the_transitive_closure(
            links in prop::collection::vec((0..7usize, 0..7usize), 1..12),
        ) {
            let mut reach = [0u8; 7];
            for _ in 0..7 {
                links.iter().for_each(|&(a, b)| reach[a] |= 1 << b | reach[b]);
            }
            let is_mutual = |a: usize, b: usize| reach[a] >> b & reach[b] >> a & 1 == 1;
            let groups = (0..7).filter(|&a| (0..7).find(|&b| is_mutual(a, b)) == Some(a));
            prop_assert_eq!(findings(&categories(7, &links)).len(), groups.count());
        }
    }
}
