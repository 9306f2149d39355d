//! Reads the maps of a views file, and refuses the keys that nobody asks for.

use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::express::{AttributeId, Dictionary, EntityId};
use crate::format::tree::{Node, NodeKind};
use crate::source::{Place, Snippet};

pub(super) type Declared<T> = Result<T, Diagnostic>;

pub(super) fn fault<T>(place: &Place, message: impl Into<String>) -> Declared<T> {
    Err(Diagnostic::error("bad-view", message).at(place.clone()))
}

pub(super) struct Fields<'a> {
    pub place: &'a Place,
    entries: &'a [(Snippet, Node)],
}

impl<'a> Fields<'a> {
    /// `keys` are all that it may have, with spaces between them.
    pub fn of(node: &'a Node, keys: &str) -> Declared<Self> {
        let entries = entries(node)?;
        let known = || keys.split_whitespace();
        match entries
            .iter()
            .find(|(key, _)| known().all(|it| it != key.text))
        {
            Some((key, _)) => {
                let hint = match did_you_mean(&key.text, known()) {
                    hint if hint.is_empty() => {
                        format!("; the keys are {}", known().collect::<Vec<_>>().join(", "))
                    }
                    hint => hint,
                };
                fault(&key.place, format!("unknown key `{}`{hint}", key.text))
            }
            None => Ok(Self {
                place: &node.place,
                entries,
            }),
        }
    }

    pub fn get(&self, key: &str) -> Option<&'a Node> {
        let found = self.entries.iter().find(|(own, _)| own.text == key);
        found.map(|(_, node)| node)
    }

    pub fn need(&self, key: &str) -> Declared<&'a Node> {
        let missing = || fault(self.place, format!("the key `{key}` is missing"));
        self.get(key).map_or_else(missing, Ok)
    }

    pub fn maybe<T>(
        &self,
        key: &str,
        read: impl FnOnce(&'a Node) -> Declared<T>,
    ) -> Declared<Option<T>> {
        self.get(key).map(read).transpose()
    }

    /// Takes one value for a list of it, and no key for an empty list.
    pub fn each<T>(
        &self,
        key: &str,
        read: impl FnMut(&'a Node) -> Declared<T>,
    ) -> Declared<Vec<T>> {
        self.get(key)
            .map_or(&[][..], list)
            .iter()
            .map(read)
            .collect()
    }

    pub fn entries(&self, key: &str) -> Declared<&'a [(Snippet, Node)]> {
        self.get(key).map_or(Ok(&[]), entries)
    }

    pub fn flag(&self, key: &str) -> Declared<bool> {
        Ok(self.maybe(key, |node| {
            choice(node, &[("true", true), ("false", false)])
        })? == Some(true))
    }
}

pub(super) fn entries(node: &Node) -> Declared<&[(Snippet, Node)]> {
    match &node.kind {
        NodeKind::Map(entries) => Ok(entries),
        NodeKind::Null => Ok(&[]),
        _ => fault(&node.place, "expected keys and values here"),
    }
}

pub(super) fn list(node: &Node) -> &[Node] {
    match &node.kind {
        NodeKind::List(members) => members,
        _ => std::slice::from_ref(node),
    }
}

pub(super) fn text(node: &Node) -> Declared<&str> {
    match &node.kind {
        NodeKind::Scalar(text) => Ok(text),
        _ => fault(
            &node.place,
            "expected a text here; one that starts with [ needs quotes",
        ),
    }
}

pub(super) fn number(node: &Node) -> Declared<f64> {
    let value = text(node)?.parse().ok().filter(|it: &f64| it.is_finite());
    value.map_or_else(|| fault(&node.place, "expected a number here"), Ok)
}

pub(super) fn choice<T: Copy>(node: &Node, choices: &[(&str, T)]) -> Declared<T> {
    let given = text(node)?;
    let words: Vec<&str> = choices.iter().map(|(word, _)| *word).collect();
    match words.iter().position(|word| *word == given) {
        Some(position) => Ok(choices[position].1),
        None => fault(&node.place, format!("expected {} here", words.join(" or "))),
    }
}

pub(super) fn entity_named(arm: &Dictionary, name: &str, place: &Place) -> Declared<EntityId> {
    let unknown = || {
        let hint = did_you_mean(name, arm.entities.iter().map(|it| &*it.name));
        fault(place, format!("the ARM has no entity `{name}`{hint}"))
    };
    arm.entity(name).map_or_else(unknown, Ok)
}

pub(super) fn entity(arm: &Dictionary, node: &Node) -> Declared<EntityId> {
    entity_named(arm, text(node)?, &node.place)
}

/// The original declaration of an attribute that one of `types` has or inherits.
pub(super) fn attribute_named(
    arm: &Dictionary,
    types: &[EntityId],
    name: &str,
    place: &Place,
) -> Declared<AttributeId> {
    match types.iter().find_map(|&ty| arm.attribute(ty, name)) {
        Some(attribute) => Ok(arm[attribute].original),
        None => no_attribute(arm, types, name, place),
    }
}

pub(super) fn no_attribute<T>(
    arm: &Dictionary,
    types: &[EntityId],
    name: &str,
    place: &Place,
) -> Declared<T> {
    let attributes = arm
        .closure(types)
        .into_iter()
        .flat_map(|ty| &arm[ty].attributes);
    let hint = did_you_mean(name, attributes.map(|&it| &*arm[it].name));
    let owners: Vec<&str> = types.iter().take(4).map(|&ty| &*arm[ty].name).collect();
    let owners = if types.is_empty() {
        "a plain value".to_owned()
    } else {
        owners.join(" or ")
    };
    fault(place, format!("{owners} has no attribute `{name}`{hint}"))
}

/// `Entity.attribute`.
pub(super) fn qualified(arm: &Dictionary, node: &Node) -> Declared<(EntityId, AttributeId)> {
    let Some((owner, name)) = text(node)?.split_once('.') else {
        return fault(&node.place, "expected Entity.attribute here");
    };
    let owner = entity_named(arm, owner, &node.place)?;
    Ok((owner, attribute_named(arm, &[owner], name, &node.place)?))
}
