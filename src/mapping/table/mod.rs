//! A mapping table as its file states it, before any name is resolved.

mod names;
mod rows;
#[cfg(test)]
mod tests;
mod xml;

use std::sync::Arc;

pub(super) use self::names::bare;
use crate::diagnostic::Diagnostics;
use crate::format::tree;
use crate::source::{Snippet, Source};

#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    /// The module's name, where the file states one (`module.xml` does).
    pub module: Option<String>,
    pub entities: Vec<EntityRow>,
}

/// An `ae` element.
#[derive(Clone, Debug)]
pub(crate) struct EntityRow {
    /// The bare name, with any link syntax and schema prefix taken off.
    pub entity: Snippet,
    /// Set when the row only extends an entity that another module maps.
    pub original_module: Option<String>,
    pub alternatives: Vec<Alternative>,
    pub attributes: Vec<AttributeRow>,
}

/// An `aa` element. One attribute may have several, one for each `assertion_to`.
#[derive(Clone, Debug)]
pub(crate) struct AttributeRow {
    /// The bare name; of `SELF\a.x RENAMED y`, it is `y`.
    pub attribute: Snippet,
    /// The bare name of an ARM entity or type.
    pub assertion_to: Option<Snippet>,
    pub inherited_from_entity: Option<String>,
    pub alternatives: Vec<Alternative>,
}

/// The row's own `aimelt` and `refpath` if it has either, then each entry of its `alt_map`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Alternative {
    pub id: Option<String>,
    pub aimelt: Option<Snippet>,
    pub refpath: Option<Snippet>,
    pub refpath_extend: Option<RefpathExtend>,
}

impl Alternative {
    fn has_path(&self) -> bool {
        self.refpath.is_some() || self.refpath_extend.is_some()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct RefpathExtend {
    pub extended_select: Option<Snippet>,
    pub content: Option<Snippet>,
}

/// Reads a `mapping.yaml` or a STEPmod `module.xml`, whichever the content is.
pub(crate) fn read(source: &Arc<Source>, diagnostics: &mut Diagnostics) -> Table {
    let start = source.text.trim_start();
    let (module, root) = if start.starts_with('<') && !start.starts_with("<<") {
        xml::parse(source, diagnostics).unzip()
    } else {
        (None, tree::parse(source, diagnostics))
    };
    Table {
        module: module.flatten(),
        entities: root.map_or_else(Vec::new, |root| rows::entities(&root, diagnostics)),
    }
}
