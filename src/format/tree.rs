//! A small YAML file as a tree in which every node has its place. For mapping files; models are
//! streamed.

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub(crate) use super::document::syntax::simple_yaml;
use super::document::syntax::{Event, Events, Fault, Kind, Lines, excerpt, yaml_events};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{Place, Snippet, Source};

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub place: Place,
    pub kind: NodeKind,
}

#[derive(Clone, Debug)]
pub(crate) enum NodeKind {
    Null,
    /// As typed: `007` and `no` stay text.
    Scalar(String),
    List(Vec<Node>),
    Map(Vec<(Snippet, Node)>),
}

/// Expands aliases and merge keys. An empty file is a null. A key given twice is an error, and
/// its first value is kept. `None` comes with an error.
pub(crate) fn parse(source: &Arc<Source>, diagnostics: &mut Diagnostics) -> Option<Node> {
    let (lines, mut faults) = (&mut Lines::new(&source.text), Vec::new());
    let simple = lines
        .next()
        .and_then(|first| node(first, lines, source, &mut faults));
    if let Some(root) = simple.ok().filter(|_| faults.is_empty()) {
        return Some(root);
    }
    let mut events = yaml_events(&source.text);
    let root = events
        .next()
        .and_then(|first| node(first, &mut events, source, diagnostics))
        .and_then(|root| events.finish().map(|()| root));
    root.map_err(|fault| diagnostics.push(fault.diagnostic(source)))
        .ok()
}

/// The error if a text nests too deep or its aliases stand for too much. To be asked before a
/// text goes to serde_yaml, which takes quadratic time to refuse it and names no limit.
pub(crate) fn broken_limit(source: &Arc<Source>) -> Option<Diagnostic> {
    let fault = yaml_events(&source.text).skip_value().err()?;
    Some(fault.diagnostic(source)).filter(|it| ["too-deep", "alias-expansion"].contains(&it.code))
}

fn node<'t>(
    first: Event<'t>,
    events: &mut impl Events<'t>,
    source: &Arc<Source>,
    diagnostics: &mut Diagnostics,
) -> Result<Node, Fault> {
    let kind = match first.kind {
        Kind::Null | Kind::End => NodeKind::Null,
        Kind::Plain | Kind::Quoted => NodeKind::Scalar(first.text.into_owned()),
        Kind::List => {
            let mut members = Vec::new();
            loop {
                match events.next()? {
                    member if member.kind == Kind::End => break NodeKind::List(members),
                    member => members.push(node(member, events, source, diagnostics)?),
                }
            }
        }
        Kind::Map => {
            let mut entries = Vec::new();
            let mut seen = FxHashMap::default();
            while let Some(key) = events.key()? {
                let value = node(events.next()?, events, source, diagnostics)?;
                let place = source.place(key.offset);
                if let Some(&earlier) = seen.get(&key.text) {
                    let (key, line) = (excerpt(&key.text), source.place(earlier).line());
                    let message = format!("the key `{key}` is given twice, first on line {line}");
                    diagnostics.push(Diagnostic::error("duplicate-key", message).at(place));
                } else {
                    let text = key.text.to_string();
                    entries.push((Snippet { text, place }, value));
                    seen.insert(key.text, key.offset);
                }
            }
            NodeKind::Map(entries)
        }
    };
    let place = source.place(first.offset);
    Ok(Node { place, kind })
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::*;

    fn show(node: &Node) -> String {
        let join = |parts: Vec<String>| parts.join(" ");
        match &node.kind {
            NodeKind::Null => "-".into(),
            NodeKind::Scalar(text) => format!("{text}@{}", node.place.line()),
            NodeKind::List(members) => format!("[{}]", join(members.iter().map(show).collect())),
            NodeKind::Map(entries) => {
                let entry =
                    |(key, value): &(Snippet, Node)| format!("{}={}", key.text, show(value));
                format!("{{{}}}", join(entries.iter().map(entry).collect()))
            }
        }
    }

    fn read(text: &str) -> String {
        let mut diagnostics = Vec::new();
        let root = parse(&Source::new("t", text), &mut diagnostics);
        let faults = diagnostics.iter();
        let faults = faults.map(|d| format!("{}@{}", d.code(), d.line().unwrap()));
        let parts: Vec<_> = root.iter().map(show).chain(faults).collect();
        parts.join(" ")
    }

    #[test]
    fn scalars_stay_as_typed() {
        assert_eq!(
            read("---\né: 007\r\nb: [no, 1.10, 'null', ~]\nc:\nd: !!str null\ne: !!str\n---\n"),
            "{é=007@2 b=[no@3 1.10@3 null@3 -] c=- d=null@5 e=@6}"
        );
        assert_eq!(read("# nothing\n"), "-");
    }

    #[test]
    fn aliases_and_merge_keys_are_expanded() {
        assert_eq!(
            read(
                "a: &a {x: &one 1, y: [*one]}\nb: &b {y: 2, <<: *a}\nc: {<<: [*b, {x: 3, z: 3}], y: 4}"
            ),
            "{a={x=1@1 y=[1@1]} b={y=2@2 x=1@1} c={y=4@3 x=1@1 z=3@3}}"
        );
    }

    #[test]
    fn faults_have_a_code_and_a_line() {
        assert_eq!(read("a: 1\na: 2"), "{a=1@1} duplicate-key@2");
        assert_eq!(read("a: 1\nb: c: d"), "syntax@2");
        assert_eq!(read("a: &a [*a]"), "alias-cycle@1");
        assert_eq!(read("a: !include b"), "unknown-tag@1");
        assert_eq!(read("a: 1\n---\nb: 2"), "several-documents@3");
        assert_eq!(read("<<: 1"), "syntax@1");
        assert_eq!(read(&"[".repeat(100_000)), "too-deep@1");
        assert_eq!(read(&"- ".repeat(100_000)), "too-deep@1");
        assert_eq!(read(&"{<<: ".repeat(100_000)), "too-deep@1");
    }

    #[test]
    fn a_chain_of_merges_is_flat() {
        let link = |n| format!("- &a{n} {{<<: *a{}, y: {n}}}\n", n - 1);
        let text = "- &a0 {x: 0, y: 0}\n".to_owned() + &(1..=5000).map(link).collect::<String>();
        assert!(read(&text).ends_with("{y=4999@5000 x=0@1} {y=5000@5001 x=0@1}]"));
        assert_eq!(
            read("- &a {x: 1}\n- &b [&c {<<: *a, y: <<}, *c]\n- *b"),
            "[{x=1@1} [{y=<<@2 x=1@1} {y=<<@2 x=1@1}] [{y=<<@2 x=1@1} {y=<<@2 x=1@1}]]"
        );
    }

    #[test]
    fn limits_are_found_for_another_parser() {
        let limit = |text: String| broken_limit(&Source::new("t", text)).map(|it| it.code);
        for level in ["[", "{a: ", "- ", "? ", "[']', "] {
            assert_eq!(limit(level.repeat(50_000)), Some("too-deep"), "{level}");
        }
        assert_eq!(limit("- [a]\n".repeat(500) + "b: c: d"), None);
    }

    #[test]
    fn alias_expansion_is_limited() {
        let mut text = String::from("[&a0 [x, x]");
        for level in 1..60 {
            text += &format!(", &a{level} [*a{0}, *a{0}]", level - 1);
        }
        assert_eq!(read(&(text + "]")), "alias-expansion@1");
    }
}
