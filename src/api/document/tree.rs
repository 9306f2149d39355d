//! A document as a tree and as a bill of materials.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::PoisonError;

use super::{Document, Error};
use crate::sheet::Table;
use crate::view::{self, Link, MOST_NODES, Outline};

/// How far [`Document::tree_with`] and [`Document::bom_with`] go.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct TreeOptions {
    follow: bool,
    placements: bool,
    max_nodes: u64,
}

impl Default for TreeOptions {
    fn default() -> Self {
        Self {
            follow: false,
            placements: true,
            max_nodes: MOST_NODES,
        }
    }
}

impl TreeOptions {
    /// The default of [`max_nodes`](Self::max_nodes).
    pub const MAX_NODES: u64 = MOST_NODES;

    /// Whether to open the files of external parts, which must lie below the folder of the file
    /// that was opened. Off by default.
    pub fn follow(self, follow: bool) -> Self {
        Self { follow, ..self }
    }

    /// Whether a tree's nodes get their placements. On by default.
    pub fn placements(self, placements: bool) -> Self {
        Self { placements, ..self }
    }

    /// The most nodes of a tree. A bill of materials has no such limit.
    pub fn max_nodes(self, max_nodes: u64) -> Self {
        Self { max_nodes, ..self }
    }
}

/// Assemblies, breakdowns and locations, with a node for each occurrence.
pub struct Tree {
    outline: Outline,
    roots: Vec<usize>,
}

/// One occurrence in a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'a> {
    outline: &'a Outline,
    index: usize,
    link: Option<&'a Link>,
}

impl Document {
    /// What `stepmap tree` shows.
    pub fn tree(&self) -> Result<Tree, Error> {
        self.tree_with(TreeOptions::default())
    }

    /// Likewise, with other options.
    pub fn tree_with(&self, options: TreeOptions) -> Result<Tree, Error> {
        let outline = self.outline(options)?;
        let roots = self.step(|found| Some(outline.tree(options.max_nodes, found)?.roots))?;
        Ok(Tree { outline, roots })
    }

    /// The bill of materials, as `stepmap bom` gives it.
    pub fn bom(&self) -> Result<Table, Error> {
        self.bom_with(TreeOptions::default())
    }

    /// Likewise, with other options.
    pub fn bom_with(&self, options: TreeOptions) -> Result<Table, Error> {
        let outline = self.outline(options.placements(false))?;
        self.step(|found| outline.bom(found))
    }

    /// The files that the latest tree or bill of materials has followed.
    pub fn followed_files(&self) -> Vec<PathBuf> {
        match self.wider.get() {
            Some(wider) => wider.followed_files(),
            None => (self.followed.lock().unwrap_or_else(PoisonError::into_inner)).clone(),
        }
    }

    fn outline(&self, options: TreeOptions) -> Result<Outline, Error> {
        if self.shows_less() {
            return self.widely(|wider| wider.outline(options));
        }
        let (views, name) = (self.views()?, self.name().unwrap_or("the model"));
        let mut outline =
            self.step(|found| Some(views.outline(&self.graph(), options.placements, found)))?;
        let mut followed = Vec::new();
        if options.follow {
            let top = (Path::new(name), &mut outline);
            followed = self.run(|report| {
                self.translator
                    .follow(&views, top, options.placements, report)
            })?;
        }
        *self.followed.lock().unwrap_or_else(PoisonError::into_inner) = followed;
        if outline.nodes.is_empty() {
            let message = format!("{name} has no part, breakdown or location");
            self.keep(vec![crate::Diagnostic::note("empty-tree", message)]);
        }
        Ok(outline)
    }
}

impl Tree {
    /// What is inside nothing else.
    pub fn roots(&self) -> impl Iterator<Item = Node<'_>> {
        self.roots.iter().map(|&index| Node {
            outline: &self.outline,
            index,
            link: None,
        })
    }

    /// As `stepmap tree` prints it.
    pub fn write_text(&self, mut out: impl Write) -> io::Result<()> {
        self.shown().write_text(&mut out)
    }

    /// As `stepmap tree --to json` does.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        self.shown().write_json(&mut out)
    }

    fn shown(&self) -> view::Tree<'_> {
        view::Tree {
            outline: &self.outline,
            roots: self.roots.clone(),
        }
    }
}

impl<'a> Node<'a> {
    /// The label of its object.
    pub fn label(self) -> &'a str {
        &self.outline.nodes[self.index].label
    }

    /// Its identifier, such as a part number.
    pub fn id(self) -> Option<&'a str> {
        self.outline.nodes[self.index].id.as_deref()
    }

    /// Its name; failing that, its id or its label.
    pub fn name(self) -> &'a str {
        self.outline.nodes[self.index].name()
    }

    /// The name of the occurrence.
    pub fn instance(self) -> Option<&'a str> {
        self.link?.instance.as_deref()
    }

    /// How much of it the parent has, with the unit unless that is a count.
    pub fn quantity(self) -> Option<(f64, Option<&'a str>)> {
        let quantity = self.link?.quantity.as_ref()?;
        Some((quantity.value, quantity.unit.as_deref()))
    }

    /// The file of an external part.
    pub fn file(self) -> Option<&'a str> {
        self.outline.nodes[self.index].file.as_deref()
    }

    /// A 3x4 matrix row by row, relative to the parent, in millimetres.
    pub fn placement(self) -> Option<[f64; 12]> {
        self.link?.placement.as_deref().copied()
    }

    /// What it holds.
    pub fn children(self) -> impl Iterator<Item = Node<'a>> {
        let links = self.outline.nodes[self.index].links.iter();
        let shown = links.filter(move |_| self.link.is_none_or(Link::opens));
        shown.map(move |link| Self {
            index: link.child,
            link: Some(link),
            ..self
        })
    }
}
