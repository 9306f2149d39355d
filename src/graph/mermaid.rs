//! Mermaid's flowchart language.

use super::Graph;

/// What Mermaid acts on even when it is written as numbers: a formula, a line break, an icon, and
/// its own marks for those numbers. An invisible character after the first one breaks each.
const SPELLS: [&str; 5] = ["$$", "\\n", ":fa-", "ﬂ°", "¶ß"];
const WORD_JOINER: &str = "#8288;";

pub(crate) fn mermaid(graph: &Graph) -> String {
    let mut text = "flowchart LR\n".to_owned();
    for (index, group) in graph.groups.iter().enumerate() {
        text += &format!("  subgraph g{index}[\"{}\"]\n", escaped(&group.title));
        text.extend(
            group
                .nodes
                .iter()
                .map(|&index| format!("    {}", node(graph, index))),
        );
        text += "  end\n";
    }
    text.extend(
        graph
            .loose_nodes()
            .map(|index| format!("  {}", node(graph, index))),
    );
    for edge in &graph.edges {
        let (from, to) = (edge.from, edge.to);
        text += &match edge.label.as_str() {
            "" => format!("  n{from} -.-> n{to}\n"),
            label => format!("  n{from} -->|\"{}\"| n{to}\n", escaped(label)),
        };
    }
    text
}

fn node(graph: &Graph, index: usize) -> String {
    let node = &graph.nodes[index];
    let mut label = format!("<b>{}</b>", escaped(&node.title));
    label.extend(
        node.lines
            .iter()
            .map(|line| format!("<br/>{}", escaped(line))),
    );
    if node.is_record {
        format!("n{index}[\"{label}\"]\n")
    } else {
        format!("n{index}(\"{label}\")\n")
    }
}

/// Inside quotes Mermaid still reads HTML, Markdown, formulas, icons, links and directives. So a
/// character is written as its number unless it is harmless where it stands.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for (at, c) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        let is_inside_word =
            before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric);
        let is_harmless = match c {
            ' ' => !before.is_empty() && !before.ends_with("direction"),
            '_' => is_inside_word,
            '.' => is_inside_word && !before.to_ascii_lowercase().ends_with("www"),
            ':' => after.starts_with(' '),
            '-' | '+' => !before.is_empty(),
            ',' | '/' | '(' | '=' => true,
            ')' => before.contains('('),
            _ => c.is_alphanumeric() || !(c.is_ascii() || c.is_whitespace()),
        };
        if is_harmless {
            escaped.push(c);
        } else {
            escaped += &format!("#{};", u32::from(c));
        }
        if SPELLS.iter().any(|spell| text[at..].starts_with(spell)) {
            escaped += WORD_JOINER;
        }
    }
    escaped
}
