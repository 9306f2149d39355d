//! The rows of a table, from the tree of either file format.

use super::{Alternative, AttributeRow, EntityRow, RefpathExtend, names};
use crate::diagnostic::{Diagnostic, Diagnostics, did_you_mean};
use crate::format::tree::{Node, NodeKind};
use crate::source::{Place, Snippet};

const TABLE: &[&str] = &["ae", "sc"];
const ENTITY: &[&str] = &["entity", "extensible", "original_module", "aa", "alt_map"];
const ATTRIBUTE: &[&str] = &[
    "attribute",
    "assertion_to",
    "inherited_from_entity",
    "inherited_from_module",
    "alt_map",
];
const ALTERNATIVE: &[&str] = &["id", "alt_map_inc"];
const CONSTRAINT: &[&str] = &["constraint", "entity", "original_module", "alt_map"];
/// What every row and alternative may have.
const MAPPING: &[&str] = &[
    "aimelt",
    "refpath",
    "refpath_extend",
    "source",
    "description",
    "rules",
    "express_ref",
    "alt",
];
/// `space` is what a conversion from XML makes of `xml:space`.
const TEXT: &[&str] = &["content", "space"];

pub(super) fn entities(root: &Node, diagnostics: &mut Diagnostics) -> Vec<EntityRow> {
    let mut reader = Reader { diagnostics };
    if matches!(root.kind, NodeKind::Null) {
        reader.error(
            "empty-input",
            &root.place,
            "the mapping table is empty".into(),
        );
        return Vec::new();
    }
    let Some(table) = reader.fields(root, "a mapping table", &[TABLE]) else {
        return Vec::new();
    };
    if !table.entries.is_empty() && !TABLE.iter().any(|key| table.values(key).next().is_some()) {
        let message = "this is not a mapping table: it has no `ae`".into();
        reader.error("missing-key", &root.place, message);
    }
    // A subtype constraint maps to rules, which the schemas state themselves.
    for constraint in table.members("sc") {
        reader.fields(constraint, "an `sc` row", &[CONSTRAINT, MAPPING]);
    }
    let rows = table.members("ae");
    rows.filter_map(|row| reader.entity(row)).collect()
}

/// The entries of a map. XML repeats a key where YAML has a list.
#[derive(Clone, Copy)]
struct Fields<'n> {
    entries: &'n [(Snippet, Node)],
    place: &'n Place,
}

impl<'n> Fields<'n> {
    fn values(self, key: &str) -> impl Iterator<Item = &'n Node> {
        let entries = self.entries.iter();
        entries
            .filter(move |(own, _)| own.text.eq_ignore_ascii_case(key))
            .map(|(_, value)| value)
    }

    fn members(self, key: &str) -> impl Iterator<Item = &'n Node> {
        self.values(key)
            .flat_map(|value| match &value.kind {
                NodeKind::List(members) => members,
                _ => std::slice::from_ref(value),
            })
            .filter(|member| !matches!(member.kind, NodeKind::Null))
    }
}

struct Reader<'d> {
    diagnostics: &'d mut Diagnostics,
}

impl Reader<'_> {
    fn error(&mut self, code: &'static str, place: &Place, message: String) {
        let error = Diagnostic::error(code, message);
        self.diagnostics.push(error.at(place.clone()));
    }

    fn fields<'n>(&mut self, node: &'n Node, what: &str, known: &[&[&str]]) -> Option<Fields<'n>> {
        let NodeKind::Map(entries) = &node.kind else {
            let message = format!("{what} must be a map with keys such as `{}`", known[0][0]);
            self.error("wrong-type", &node.place, message);
            return None;
        };
        let known = || known.iter().copied().flatten().copied();
        for (Snippet { text, place }, _) in entries {
            if !known().any(|key| key.eq_ignore_ascii_case(text)) {
                let hint = did_you_mean(text, known());
                let message = format!("`{text}` is no key of {what}, and is ignored{hint}");
                let warning = Diagnostic::warning("unknown-key", message);
                self.diagnostics.push(warning.at(place.clone()));
            }
        }
        let place = &node.place;
        Some(Fields { entries, place })
    }

    /// The trimmed text of a scalar or of a map's `content`, unless it is blank.
    fn text(&mut self, node: &Node, key: &str) -> Option<Snippet> {
        match &node.kind {
            NodeKind::Null => None,
            NodeKind::Scalar(text) => (!text.trim().is_empty()).then(|| Snippet {
                text: text.trim().to_owned(),
                place: node.place.clone(),
            }),
            NodeKind::Map(_) => {
                let fields = self.fields(node, &format!("`{key}`"), &[TEXT])?;
                self.single(fields, "content")
            }
            NodeKind::List(_) => {
                let message = format!("`{key}` takes text; quote text that starts with `[`");
                self.error("wrong-type", &node.place, message);
                None
            }
        }
    }

    fn texts(&mut self, fields: Fields, key: &str) -> Vec<Snippet> {
        let members = fields.members(key);
        members.filter_map(|node| self.text(node, key)).collect()
    }

    fn single(&mut self, fields: Fields, key: &str) -> Option<Snippet> {
        let mut values = fields.values(key);
        let first = values.next()?;
        if let Some(second) = values.next() {
            let message = format!("the key `{key}` is given twice");
            self.error("duplicate-key", &second.place, message);
        }
        self.text(first, key)
    }

    fn name(&mut self, fields: Fields, key: &str) -> Option<Snippet> {
        self.single(fields, key).map(names::bare)
    }

    fn required_name(&mut self, fields: Fields, key: &str) -> Option<Snippet> {
        let name = self.name(fields, key);
        if name.is_none() {
            let message = format!("this row names no `{key}`");
            self.error("missing-key", fields.place, message);
        }
        name
    }

    fn entity(&mut self, node: &Node) -> Option<EntityRow> {
        let fields = self.fields(node, "an `ae` row", &[ENTITY, MAPPING])?;
        let entity = self.required_name(fields, "entity");
        let original_module = self.name(fields, "original_module").map(|name| name.text);
        let alternatives = self.alternatives(fields);
        let rows = fields.members("aa");
        let attributes = rows.filter_map(|row| self.attribute(row)).collect();
        Some(EntityRow {
            entity: entity?,
            original_module,
            alternatives,
            attributes,
        })
    }

    fn attribute(&mut self, node: &Node) -> Option<AttributeRow> {
        let fields = self.fields(node, "an `aa` row", &[ATTRIBUTE, MAPPING])?;
        let attribute = self.required_name(fields, "attribute");
        let inherited_from = self.name(fields, "inherited_from_entity");
        Some(AttributeRow {
            // STEPmod writes `*` for any member of a select.
            assertion_to: self
                .name(fields, "assertion_to")
                .filter(|name| name.text != "*"),
            inherited_from_entity: inherited_from.map(|name| name.text),
            alternatives: self.alternatives(fields),
            attribute: attribute?,
        })
    }

    fn alternatives(&mut self, row: Fields) -> Vec<Alternative> {
        let mut own = self.mappings(row, None);
        let mut alternatives = Vec::new();
        for node in row.members("alt_map") {
            let Some(fields) = self.fields(node, "an `alt_map` entry", &[ALTERNATIVE, MAPPING])
            else {
                continue;
            };
            let id = self.single(fields, "id").map(|id| id.text);
            let mappings = self.mappings(fields, id.clone());
            if mappings.is_empty() {
                alternatives.push(Alternative {
                    id,
                    ..Alternative::default()
                });
            }
            alternatives.extend(mappings);
        }
        // A MIM element with no path is a heading for entries that have only paths.
        let lacks_element = |entry: &Alternative| entry.aimelt.is_none() && entry.has_path();
        if let [heading] = &own[..]
            && !heading.has_path()
            && !alternatives.is_empty()
            && (alternatives.iter().any(lacks_element)
                || heading
                    .aimelt
                    .as_ref()
                    .is_some_and(|own| own.text == "PATH"))
        {
            for entry in alternatives.iter_mut().filter(|entry| lacks_element(entry)) {
                entry.aimelt.clone_from(&heading.aimelt);
            }
            own.clear();
        }
        own.extend(alternatives);
        own
    }

    /// Several elements or paths are alternatives: paired in order, or all with a single other.
    fn mappings(&mut self, fields: Fields, id: Option<String>) -> Vec<Alternative> {
        let elements = self.texts(fields, "aimelt").into_iter();
        let paths = self.texts(fields, "refpath").into_iter();
        let mut elements: Vec<_> = elements.map(names::element).collect();
        let mut paths: Vec<_> = paths.map(names::without_links).collect();
        let extensions = fields.members("refpath_extend");
        let extensions: Vec<_> = extensions.filter_map(|node| self.extension(node)).collect();
        if elements.len() != paths.len() || elements.iter().any(|part| part.text.starts_with('[')) {
            join_bracketed(&mut elements);
            join_bracketed(&mut paths);
        }
        let counts = [elements.len(), paths.len(), extensions.len()];
        let count = counts.into_iter().max().unwrap_or(0);
        if counts.iter().any(|&own| own > 1 && own < count) {
            let [elements, paths, extensions] = counts;
            let message = format!(
                "{elements} `aimelt`, {paths} `refpath` and {extensions} `refpath_extend` \
                 cannot be paired; give each alternative an entry of `alt_map`"
            );
            self.error("unpaired-alternatives", fields.place, message);
        }
        (0..count)
            .map(|index| Alternative {
                id: id.clone(),
                aimelt: nth_or_only(&elements, index),
                refpath: nth_or_only(&paths, index),
                refpath_extend: nth_or_only(&extensions, index),
            })
            .collect()
    }

    fn extension(&mut self, node: &Node) -> Option<RefpathExtend> {
        let (extended_select, content) = if let NodeKind::Map(_) = node.kind {
            let fields = self.fields(node, "`refpath_extend`", &[&["extended_select"], TEXT])?;
            let select = self.name(fields, "extended_select");
            (select, self.single(fields, "content"))
        } else {
            (None, self.text(node, "refpath_extend"))
        };
        (extended_select.is_some() || content.is_some()).then(|| RefpathExtend {
            extended_select,
            content: content.map(names::without_links),
        })
    }
}

/// Parts in `()` or `[]` say themselves how they combine, so they are one text.
fn join_bracketed(parts: &mut Vec<Snippet>) {
    if parts.len() > 1 && parts.iter().all(|part| part.text.starts_with(['(', '['])) {
        for part in parts.split_off(1) {
            parts[0].text.push('\n');
            parts[0].text.push_str(&part.text);
        }
    }
}

fn nth_or_only<T: Clone>(items: &[T], index: usize) -> Option<T> {
    items.get(if items.len() == 1 { 0 } else { index }).cloned()
}
