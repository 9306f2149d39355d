//! An outline unfolded, as text and as JSON.

use std::io::{self, Write};

use rustc_hash::{FxHashMap, FxHashSet};

use super::outline::{Link, Outline};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::printable::printable;
use crate::sheet::number::{rounded, show};
use crate::sheet::print::json_text;

pub(crate) const MOST_NODES: u64 = 1_000_000;
const MOST_LEVELS: usize = 1000;
/// How many designators a folded line names.
const MOST_DESIGNATORS: usize = 8;

/// An outline without a cycle, and small enough to unfold.
pub(crate) struct Tree<'a> {
    pub outline: &'a Outline,
    pub roots: Vec<usize>,
}

impl Outline {
    /// `None` comes with an error.
    pub fn tree(&self, most_nodes: u64, found: &mut Diagnostics) -> Option<Tree<'_>> {
        let mut measures = vec![(1u64, 1usize); self.nodes.len()];
        for node in self.bottom_up(found)? {
            for link in &self.nodes[node].links {
                let (size, depth) = if link.opens() {
                    measures[link.child]
                } else {
                    (1, 1)
                };
                let own = &mut measures[node];
                *own = (own.0.saturating_add(size), own.1.max(depth + 1));
            }
        }
        let links = self.nodes.iter().flat_map(|node| &node.links);
        let contents: FxHashSet<usize> =
            links.filter(|it| !it.opens()).map(|it| it.child).collect();
        // A single part that is shown where it lies needs no line of its own.
        let is_shown_elsewhere = |it: usize| {
            contents.contains(&it)
                && self.nodes[it].item.is_some()
                && self.nodes[it].links.is_empty()
        };
        let roots: Vec<usize> = self
            .roots
            .iter()
            .copied()
            .filter(|&it| !is_shown_elsewhere(it))
            .collect();
        let size = roots
            .iter()
            .fold(0u64, |sum, &it| sum.saturating_add(measures[it].0));
        let depth = roots.iter().map(|&it| measures[it].1).max().unwrap_or(0);
        let message = if size > most_nodes {
            let size = if size == u64::MAX {
                format!("over {size}")
            } else {
                size.to_string()
            };
            format!(
                "the tree has {size} nodes, and the limit is {most_nodes}; --max-nodes raises it, and `stepmap bom` counts the parts of any tree"
            )
        } else if depth > MOST_LEVELS {
            format!(
                "the tree has {depth} levels, and the limit is {MOST_LEVELS}; `stepmap bom` counts the parts of any tree"
            )
        } else {
            return Some(Tree {
                outline: self,
                roots,
            });
        };
        found.push(Diagnostic::error("tree-limit", message));
        None
    }
}

impl Tree<'_> {
    /// The links that are shown below a node, which a root reaches by no link.
    pub fn links(&self, node: usize, by: Option<&Link>) -> &[Link] {
        match by.is_none_or(Link::opens) {
            true => &self.outline.nodes[node].links,
            false => &[],
        }
    }

    /// Repeats are folded. Where the roots are of several kinds, each kind has a heading.
    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let title = |root: &usize| &self.outline.nodes[*root].title;
        let sections: Vec<&[usize]> = self.roots.chunk_by(|a, b| title(a) == title(b)).collect();
        for (position, roots) in sections.iter().enumerate() {
            if sections.len() > 1 {
                let gap = if position > 0 { "\n" } else { "" };
                writeln!(out, "{gap}{}:", printable(title(&roots[0])))?;
            }
            for &root in *roots {
                writeln!(out, "{}", printable(&self.line(root, &[])))?;
                self.branches(self.links(root, None), &mut String::new(), out)?;
            }
        }
        Ok(())
    }

    fn branches(&self, links: &[Link], indent: &mut String, out: &mut dyn Write) -> io::Result<()> {
        let (mut groups, mut positions) = (Vec::<Vec<&Link>>::new(), FxHashMap::default());
        for link in links {
            let unit = link.quantity.as_ref().and_then(|it| it.unit.as_ref());
            let position = *positions
                .entry((link.child, link.opens(), unit))
                .or_insert(groups.len());
            groups.resize_with(groups.len().max(position + 1), Vec::new);
            groups[position].push(link);
        }
        for (position, group) in groups.iter().enumerate() {
            let (first, is_last) = (group[0], position + 1 == groups.len());
            let (branch, trunk) = if is_last {
                ('└', "    ")
            } else {
                ('├', "│   ")
            };
            let twig = if first.opens() { "── " } else { "─• " };
            writeln!(
                out,
                "{indent}{branch}{twig}{}",
                printable(&self.line(first.child, group))
            )?;
            indent.push_str(trunk);
            self.branches(self.links(first.child, Some(first)), indent, out)?;
            indent.truncate(indent.len() - trunk.len());
        }
        Ok(())
    }

    /// `links` all lead to the node, and have one unit.
    fn line(&self, node: usize, links: &[&Link]) -> String {
        let node = &self.outline.nodes[node];
        let mut line = node.caption();
        let total: f64 = links
            .iter()
            .map(|it| it.quantity.as_ref().map_or(1.0, |it| it.value))
            .sum();
        match links
            .first()
            .map(|it| it.quantity.as_ref().and_then(|it| it.unit.as_ref()))
        {
            Some(Some(unit)) => line += &format!(", {} {unit}", show(rounded(total))),
            Some(None) if total != 1.0 => line += &format!(" ×{}", show(rounded(total))),
            _ => {}
        }
        let designators = links.iter().filter_map(|it| it.designator.as_deref());
        let mut designators: Vec<&str> = designators.take(MOST_DESIGNATORS + 1).collect();
        designators
            .iter_mut()
            .skip(MOST_DESIGNATORS)
            .for_each(|it| *it = "…");
        if !designators.is_empty() {
            line += &format!("  [{}]", designators.join(", "));
        }
        node.file
            .iter()
            .fold(line, |line, file| format!("{line}  → {file}"))
    }

    /// A list of roots, with each node on a line.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        self.json_list(&mut self.roots.iter().map(|&root| (root, None)), 0, out)?;
        writeln!(out)
    }

    fn json_list(
        &self,
        nodes: &mut dyn Iterator<Item = (usize, Option<&Link>)>,
        depth: usize,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (mut lead, indent) = ("[", "  ".repeat(depth));
        for (node, link) in nodes {
            write!(
                out,
                "{lead}\n{indent}  {{{}, \"children\": ",
                self.json_fields(node, link)
            )?;
            let mut children = self.links(node, link).iter().map(|it| (it.child, Some(it)));
            self.json_list(&mut children, depth + 1, out)?;
            write!(out, "}}")?;
            lead = ",";
        }
        if lead == "[" {
            write!(out, "[]")
        } else {
            write!(out, "\n{indent}]")
        }
    }

    fn json_fields(&self, node: usize, link: Option<&Link>) -> String {
        let node = &self.outline.nodes[node];
        let text = |text: Option<&String>| text.map(|it| json_text(it));
        let quantity = link.and_then(|it| it.quantity.as_ref());
        let placement = link.and_then(|it| it.placement.as_ref());
        let fields = [
            ("label", text(Some(&node.label))),
            ("id", text(node.id.as_ref()).or(Some("null".to_owned()))),
            ("name", Some(json_text(node.name()))),
            ("instance", text(link.and_then(|it| it.instance.as_ref()))),
            (
                "designator",
                text(link.and_then(|it| it.designator.as_ref())),
            ),
            ("quantity", quantity.map(|it| show(it.value))),
            ("unit", text(quantity.and_then(|it| it.unit.as_ref()))),
            ("file", text(node.file.as_ref())),
            (
                "placement",
                placement.map(|it| format!("[{}]", it.map(show).join(", "))),
            ),
        ];
        let given = fields
            .into_iter()
            .filter_map(|(key, value)| Some(format!("\"{key}\": {}", value?)));
        given.collect::<Vec<_>>().join(", ")
    }
}
