//! Which objects are the nodes and links of a tree, and how they are found in a model.

use rustc_hash::FxHashMap;

use super::Views;
use super::fields::{self, Declared, Fields};
use super::graph::Graph;
use super::outline::{Link, Node, Outline, Quantity, Role};
use super::path::{self, Path, Selection};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::express::Dictionary;
use crate::model::InstanceId;
use crate::sheet::Cell;

#[derive(Default)]
pub(super) struct Hierarchy {
    nodes: Vec<NodeKind>,
    links: Vec<LinkKind>,
    not_roots: Vec<Selection>,
    files: Vec<FileKind>,
}

struct NodeKind {
    of: Selection,
    title: String,
    label: Option<Path>,
    id: Option<Path>,
    name: Option<Path>,
    version: Option<Path>,
    /// To what a bill of materials has a row for.
    counts_as: Option<Path>,
    /// To objects that stand for the node where a link ends on them.
    also: Vec<Path>,
}

struct LinkKind {
    of: Selection,
    parent: Path,
    child: Path,
    instance: Option<Path>,
    designator: Option<Path>,
    quantity: Option<Path>,
    role: Role,
}

struct FileKind {
    of: Selection,
    /// To the nodes that the file holds.
    nodes: Vec<Path>,
    names: Vec<Path>,
    folder: Option<Path>,
}

type Declare = fn(&mut Hierarchy, &Dictionary, &Fields) -> Declared<()>;

/// The objects that a declaration is about, and the paths from them.
struct Subject<'a> {
    arm: &'a Dictionary,
    fields: &'a Fields<'a>,
    of: Selection,
}

impl<'a> Subject<'a> {
    fn new(arm: &'a Dictionary, fields: &'a Fields) -> Declared<Self> {
        let of = path::selection(arm, fields.need("of")?)?;
        Ok(Self { arm, fields, of })
    }

    fn each(&self, key: &str) -> Declared<Vec<Path>> {
        self.fields
            .each(key, |node| path::path(self.arm, &self.of.filter.ends, node))
    }

    fn maybe(&self, key: &str) -> Declared<Option<Path>> {
        self.fields
            .maybe(key, |node| path::path(self.arm, &self.of.filter.ends, node))
    }

    fn object(&self, key: &str) -> Declared<Path> {
        let node = self.fields.need(key)?;
        match path::path(self.arm, &self.of.filter.ends, node)? {
            path if path.ends.is_empty() => {
                fields::fault(&node.place, "this path must end on an object")
            }
            path => Ok(path),
        }
    }
}

impl Hierarchy {
    /// Each list of a views file, the keys of its entries, and what takes one in.
    pub const SECTIONS: [(&str, &str, Declare); 4] = [
        (
            "nodes",
            "needs of title label id name version counts_as also",
            Self::node,
        ),
        (
            "links",
            "needs of parent child instance designator quantity role",
            Self::link,
        ),
        ("not_roots", "needs of", Self::not_root),
        ("files", "needs of nodes name folder", Self::file),
    ];

    fn node(&mut self, arm: &Dictionary, fields: &Fields) -> Declared<()> {
        let subject = Subject::new(arm, fields)?;
        self.nodes.push(NodeKind {
            title: fields::text(fields.need("title")?)?.to_owned(),
            label: subject.maybe("label")?,
            id: subject.maybe("id")?,
            name: subject.maybe("name")?,
            version: subject.maybe("version")?,
            counts_as: subject.maybe("counts_as")?,
            also: subject.each("also")?,
            of: subject.of,
        });
        Ok(())
    }

    fn link(&mut self, arm: &Dictionary, fields: &Fields) -> Declared<()> {
        let subject = Subject::new(arm, fields)?;
        let roles = [
            ("part", Role::Part),
            ("top", Role::Top),
            ("related", Role::Related),
            ("content", Role::Content),
        ];
        self.links.push(LinkKind {
            parent: subject.object("parent")?,
            child: subject.object("child")?,
            instance: subject.maybe("instance")?,
            designator: subject.maybe("designator")?,
            quantity: subject.maybe("quantity")?,
            role: fields
                .maybe("role", |node| fields::choice(node, &roles))?
                .unwrap_or(Role::Part),
            of: subject.of,
        });
        Ok(())
    }

    fn not_root(&mut self, arm: &Dictionary, fields: &Fields) -> Declared<()> {
        self.not_roots.push(Subject::new(arm, fields)?.of);
        Ok(())
    }

    fn file(&mut self, arm: &Dictionary, fields: &Fields) -> Declared<()> {
        let subject = Subject::new(arm, fields)?;
        self.files.push(FileKind {
            nodes: subject.each("nodes")?,
            names: subject.each("name")?,
            folder: subject.maybe("folder")?,
            of: subject.of,
        });
        Ok(())
    }
}

struct Finder<'a> {
    graph: &'a Graph<'a>,
    outline: Outline,
    /// The node that each object is, or stands for.
    nodes: FxHashMap<InstanceId, usize>,
}

impl Views {
    /// Placements take time, and only a tree needs them.
    pub fn outline(
        &self,
        graph: &Graph,
        with_placements: bool,
        found: &mut Diagnostics,
    ) -> Outline {
        let mut finder = Finder {
            graph,
            outline: Outline::default(),
            nodes: FxHashMap::default(),
        };
        finder.find_nodes(&self.hierarchy);
        for kind in &self.hierarchy.links {
            for object in kind.of.objects(graph) {
                let Some(parent) = kind.parent.object(graph, object).map(|it| finder.node(it))
                else {
                    continue;
                };
                for child in kind.child.objects(graph, object) {
                    let matrix = with_placements.then(|| self.matrix(graph, object, found));
                    let measure = kind
                        .quantity
                        .as_ref()
                        .and_then(|it| it.object(graph, object));
                    let link = Link {
                        child: finder.node(child),
                        role: kind.role,
                        instance: finder.text(kind.instance.as_ref(), object),
                        designator: finder.text(kind.designator.as_ref(), object),
                        quantity: measure.and_then(|it| self.quantity(graph, it, found)),
                        placement: matrix.flatten().map(|it| Box::new(it.numbers())),
                        object,
                        place: graph.model.place(object),
                    };
                    finder.outline.nodes[parent].links.push(link);
                }
            }
        }
        self.hierarchy
            .files
            .iter()
            .for_each(|kind| finder.find_files(kind));
        finder.outline.find_roots();
        finder.outline
    }

    fn quantity(
        &self,
        graph: &Graph,
        measure: InstanceId,
        found: &mut Diagnostics,
    ) -> Option<Quantity> {
        let units = self.units.as_ref()?;
        let (value, unit) = units.measure(graph, measure);
        let Cell::Number(value) = value else {
            let message = format!("the quantity `{value}` is no number, and counts as 1");
            found.push(Diagnostic::warning("bad-quantity", message).at(graph.model.place(measure)));
            return None;
        };
        Some(Quantity {
            value,
            unit: unit
                .map(|it| units.name_of(graph, it))
                .filter(|it| !units.is_count(it)),
            size: unit.and_then(|it| units.size(graph, it)),
        })
    }
}

impl Finder<'_> {
    fn text(&self, path: Option<&Path>, object: InstanceId) -> Option<String> {
        let cell = path?.cell(self.graph, object);
        (!cell.is_blank()).then(|| cell.to_string())
    }

    fn find_nodes(&mut self, hierarchy: &Hierarchy) {
        let graph = self.graph;
        let mut items = FxHashMap::default();
        // A kind for a subtype wins over one for its supertype.
        let mut kinds: Vec<&NodeKind> = hierarchy.nodes.iter().collect();
        kinds.sort_by_key(|kind| std::cmp::Reverse(graph.arm()[kind.of.entity].lineage.len()));
        for kind in kinds {
            for object in kind.of.objects(graph) {
                if self.nodes.contains_key(&object) {
                    continue;
                }
                let position = self.outline.nodes.len();
                let labelled = kind.label.as_ref().and_then(|it| it.object(graph, object));
                let item = kind
                    .counts_as
                    .as_ref()
                    .and_then(|it| it.object(graph, object));
                self.outline.nodes.push(Node {
                    title: kind.title.clone(),
                    label: graph.model.label(labelled.unwrap_or(object)).into_owned(),
                    id: kind
                        .id
                        .as_ref()
                        .map(|it| it.cell(graph, object).to_string()),
                    name: self.text(kind.name.as_ref(), object),
                    version: self.text(kind.version.as_ref(), object),
                    item: item.map(|it| *items.entry(it).or_insert(position)),
                    may_be_root: !hierarchy.not_roots.iter().any(|it| it.has(graph, object)),
                    ..Node::default()
                });
                self.nodes.insert(object, position);
                for other in kind
                    .also
                    .iter()
                    .flat_map(|path| path.objects(graph, object))
                {
                    self.nodes.entry(other).or_insert(position);
                }
            }
        }
    }

    /// An object of no declared kind still shows where a link ends on it.
    fn node(&mut self, object: InstanceId) -> usize {
        let nodes = &mut self.outline.nodes;
        *self.nodes.entry(object).or_insert_with(|| {
            nodes.push(Node {
                title: self.graph.model.shape(object).name.clone(),
                label: self.graph.model.label(object).into_owned(),
                may_be_root: true,
                ..Node::default()
            });
            nodes.len() - 1
        })
    }

    fn find_files(&mut self, kind: &FileKind) {
        for object in kind.of.objects(self.graph) {
            let Some(name) = kind.names.iter().find_map(|it| self.text(Some(it), object)) else {
                continue;
            };
            // Some systems repeat the file's name where its folder belongs.
            let file = match self.text(kind.folder.as_ref(), object) {
                Some(folder) if folder.ends_with(&name) => folder,
                Some(folder) => format!("{}/{name}", folder.trim_end_matches(['/', '\\'])),
                None => name,
            };
            for holder in kind
                .nodes
                .iter()
                .flat_map(|it| it.objects(self.graph, object))
            {
                if let Some(&node) = self.nodes.get(&holder) {
                    self.outline.nodes[node]
                        .file
                        .get_or_insert_with(|| file.clone());
                }
            }
        }
    }
}
