//! The back references that plans follow, in an index that can grow while a model is built.

use rustc_hash::FxHashMap;

use crate::express::AttributeId;
use crate::model::{Cell, InstanceId, Model, Value};

/// Edge 0 is a placeholder, so that a fresh index is all zeros.
const END: u32 = 0;

const PAGE: usize = 32;

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub attribute: AttributeId,
    pub referrer: InstanceId,
    /// Where the reference stood when the edge was added.
    pub cell: Cell,
    next: u32,
    /// For the first edge of an attribute's chain, the first edge of the next attribute. For any
    /// other, the edge before it.
    beside: u32,
}

/// The edges of each referrer in one chain, the nearest to its start last.
type Directory = FxHashMap<InstanceId, Vec<u32>>;

/// Each instance has a chain for each attribute, so a hub costs nothing to other attributes.
pub(crate) struct Links<'a> {
    wanted: &'a [bool],
    /// For each page of instances, where its `heads` start. Those to which nothing refers share
    /// the first, so the geometry of a CAD file costs next to nothing.
    pages: Vec<u32>,
    heads: Vec<u32>,
    edges: Vec<Edge>,
    /// For the long chains from which an edge was removed.
    directories: FxHashMap<(InstanceId, AttributeId), Directory>,
}

impl<'a> Links<'a> {
    /// Indexes the attributes that `wanted` marks. Chains are in file order.
    pub fn new(model: &Model, wanted: &'a [bool]) -> Self {
        let placeholder = Edge {
            attribute: AttributeId(0),
            referrer: InstanceId(0),
            cell: 0,
            next: END,
            beside: END,
        };
        let mut links = Self {
            wanted,
            pages: vec![0; model.len().div_ceil(PAGE)],
            heads: vec![END; PAGE],
            edges: vec![placeholder],
            directories: FxHashMap::default(),
        };
        let wanted_slots: Vec<Vec<AttributeId>> = (model.shapes.iter())
            .map(|(_, shape)| shape.slots.iter().map(|slot| slot.attribute))
            .map(|attributes| {
                attributes
                    .filter(|attribute| wanted[attribute.index()])
                    .collect()
            })
            .collect();
        for referrer in model.read_ids().rev() {
            for &attribute in &wanted_slots[model.instance(referrer).shape.index()] {
                if let Some(cell) = model.cell(referrer, attribute) {
                    links.add_value(model, referrer, attribute, cell);
                }
            }
        }
        links
    }

    /// Frees the index, which then knows no reference.
    pub fn clear(&mut self) {
        (self.pages, self.heads) = (Vec::new(), vec![END; PAGE]);
        self.edges.truncate(1);
        self.edges.shrink_to_fit();
    }

    pub fn add_value(
        &mut self,
        model: &Model,
        referrer: InstanceId,
        attribute: AttributeId,
        cell: Cell,
    ) {
        match model.value(cell) {
            Value::Reference(target) => self.add(target, attribute, referrer, cell),
            Value::Typed(_, inner) => self.add_value(model, referrer, attribute, inner),
            Value::List(span) => {
                for member in span.range().rev() {
                    self.add_value(model, referrer, attribute, member as Cell);
                }
            }
            _ => {}
        }
    }

    fn add(
        &mut self,
        target: InstanceId,
        attribute: AttributeId,
        referrer: InstanceId,
        cell: Cell,
    ) {
        if !self.wanted[attribute.index()] {
            return;
        }
        let page = target.index() / PAGE;
        if self.pages.len() <= page {
            self.pages.resize(page + 1, 0);
        }
        if self.pages[page] == 0 {
            self.pages[page] = self.heads.len() as u32;
            self.heads.extend([END; PAGE]);
        }
        let (previous, first) = self.find(target, attribute);
        let new = self.edges.len() as u32;
        self.edges.push(Edge {
            attribute,
            referrer,
            cell,
            next: first,
            beside: self.edges[first as usize].beside,
        });
        if first != END {
            self.edges[first as usize].beside = new;
        }
        self.relink(target, previous, new);
        if !self.directories.is_empty()
            && let Some(directory) = self.directories.get_mut(&(target, attribute))
        {
            directory.entry(referrer).or_default().push(new);
        }
    }

    /// Takes out the first edge of a referrer. Its cost does not grow with the chain.
    pub fn remove(&mut self, target: InstanceId, attribute: AttributeId, referrer: InstanceId) {
        let (previous, first) = self.find(target, attribute);
        let Some(at) = self.take_edge((target, attribute), first, referrer) else {
            return;
        };
        let Edge { next, beside, .. } = self.edges[at as usize];
        if next != END {
            self.edges[next as usize].beside = beside;
        }
        match (at == first, next) {
            (true, END) => self.relink(target, previous, beside),
            (true, _) => self.relink(target, previous, next),
            (false, _) => self.edges[beside as usize].next = next,
        }
    }

    /// Finds an edge near the start of its chain, or else takes it from the chain's directory.
    fn take_edge(
        &mut self,
        key: (InstanceId, AttributeId),
        first: u32,
        referrer: InstanceId,
    ) -> Option<u32> {
        const WALKED: usize = 16;
        let edges = &self.edges;
        let chain = || {
            let next = |&at: &u32| Some(edges[at as usize].next);
            std::iter::successors(Some(first), next).take_while(|&at| at != END)
        };
        if !self.directories.contains_key(&key) {
            let near = (chain().take(WALKED)).find(|&at| edges[at as usize].referrer == referrer);
            if near.is_some() || chain().nth(WALKED).is_none() {
                return near;
            }
        }
        let directory = self.directories.entry(key).or_insert_with(|| {
            let mut directory = Directory::default();
            for at in chain().collect::<Vec<_>>().into_iter().rev() {
                (directory.entry(edges[at as usize].referrer).or_default()).push(at);
            }
            directory
        });
        directory.get_mut(&referrer)?.pop()
    }

    fn relink(&mut self, target: InstanceId, previous: u32, first: u32) {
        match previous {
            END => {
                let place = self.place_of_head(target);
                self.heads[place] = first;
            }
            _ => self.edges[previous as usize].beside = first,
        }
    }

    /// The first edges of the chain before the attribute's, and of the attribute's own.
    #[inline]
    fn find(&self, target: InstanceId, attribute: AttributeId) -> (u32, u32) {
        let (mut previous, mut at) = (END, self.head(target));
        while at != END && self.edges[at as usize].attribute != attribute {
            (previous, at) = (at, self.edges[at as usize].beside);
        }
        (previous, at)
    }

    #[inline]
    fn place_of_head(&self, target: InstanceId) -> usize {
        let page = self.pages.get(target.index() / PAGE);
        page.map_or(0, |&start| start as usize) + target.index() % PAGE
    }

    #[inline]
    fn head(&self, target: InstanceId) -> u32 {
        self.heads[self.place_of_head(target)]
    }

    #[inline]
    fn chain(&self, mut at: u32, next: fn(&Edge) -> u32) -> impl Iterator<Item = &Edge> {
        std::iter::from_fn(move || {
            let edge = (at != END).then(|| &self.edges[at as usize])?;
            at = next(edge);
            Some(edge)
        })
    }

    #[inline]
    pub fn through(
        &self,
        target: InstanceId,
        attribute: AttributeId,
    ) -> impl Iterator<Item = &Edge> {
        self.chain(self.find(target, attribute).1, |edge| edge.next)
    }

    /// The first edge of each attribute through which something refers to `target`.
    pub fn firsts(&self, target: InstanceId) -> impl Iterator<Item = &Edge> {
        self.chain(self.head(target), |edge| edge.beside)
    }
}
