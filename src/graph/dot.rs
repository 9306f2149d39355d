//! Graphviz's DOT language.

use super::Graph;

const PREAMBLE: &str = r##"digraph model {
  graph [rankdir=LR, fontname="Helvetica", fontsize=11, nodesep=0.2, ranksep=0.3];
  node [shape=box, style="rounded,filled", fillcolor="#e8f0fb", color="#4a6fa5", fontname="Helvetica", fontsize=10];
  edge [color="#666666", arrowsize=0.7, fontname="Helvetica", fontsize=9];
"##;
const RECORD: &str = r##", style=filled, fillcolor="#fdf6e3", color="#a58a4a""##;
const GROUP: &str = r##"style="rounded,filled", fillcolor="#e8f0fb", color="#4a6fa5""##;

/// Graphviz refuses a quoted string of more than 16 KiB, but joins several.
const LONGEST_STRING: usize = 8000;

pub(crate) fn dot(graph: &Graph) -> String {
    let mut text = PREAMBLE.to_owned();
    for (index, group) in graph.groups.iter().enumerate() {
        let title = escaped(&group.title);
        text +=
            &format!("  subgraph cluster_{index} {{\n    graph [label=\"{title}\", {GROUP}];\n");
        text.extend(
            group
                .nodes
                .iter()
                .map(|&index| format!("    {}", node(graph, index))),
        );
        text += "  }\n";
    }
    text.extend(
        graph
            .loose_nodes()
            .map(|index| format!("  {}", node(graph, index))),
    );
    for edge in &graph.edges {
        text += &format!(
            "  n{} -> n{} [label=\"{}\"];\n",
            edge.from,
            edge.to,
            escaped(&edge.label)
        );
    }
    text + "}\n"
}

fn node(graph: &Graph, index: usize) -> String {
    let node = &graph.nodes[index];
    let mut strings = vec![escaped(&node.title) + r"\n"];
    for line in node.lines.iter().map(|line| escaped(line) + r"\l") {
        match strings.last_mut() {
            Some(last) if last.len() < LONGEST_STRING => *last += &line,
            _ => strings.push(line),
        }
    }
    let style = if node.is_record { RECORD } else { "" };
    format!("n{index} [label=\"{}\"{style}];\n", strings.join("\" + \""))
}

/// Even in a plain label, Graphviz acts on `\N` and on `&amp;`.
fn escaped(text: &str) -> String {
    text.replace('\\', r"\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
