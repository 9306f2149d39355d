//! The back references that plans follow, in an index that can grow while a model is built.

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
    /// Set on the first edge of an attribute's chain: the first edge of the next attribute.
    next_attribute: u32,
}

/// Each instance has a chain for each attribute, so a hub costs nothing to other attributes.
pub(crate) struct Links<'a> {
    wanted: &'a [bool],
    /// For each page of instances, where its `heads` start. Those to which nothing refers share
    /// the first, so the geometry of a CAD file costs next to nothing.
    pages: Vec<u32>,
    heads: Vec<u32>,
    edges: Vec<Edge>,
}

impl<'a> Links<'a> {
    /// Indexes the attributes that `wanted` marks. Chains are in file order.
    pub fn new(model: &Model, wanted: &'a [bool]) -> Self {
        let placeholder = Edge {
            attribute: AttributeId(0),
            referrer: InstanceId(0),
            cell: 0,
            next: END,
            next_attribute: END,
        };
        let mut links = Self {
            wanted,
            pages: vec![0; model.len().div_ceil(PAGE)],
            heads: vec![END; PAGE],
            edges: vec![placeholder],
        };
        let wanted_slots: Vec<Vec<AttributeId>> = (model.shapes.iter())
            .map(|(_, shape)| shape.slots.iter().map(|slot| slot.attribute))
            .map(|attributes| {
                attributes
                    .filter(|attribute| wanted[attribute.index()])
                    .collect()
            })
            .collect();
        for referrer in model.ids().rev() {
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
        let next_attribute = self.edges[first as usize].next_attribute;
        self.edges.push(Edge {
            attribute,
            referrer,
            cell,
            next: first,
            next_attribute,
        });
        self.relink(target, previous, self.edges.len() as u32 - 1);
    }

    pub fn remove(&mut self, target: InstanceId, attribute: AttributeId, referrer: InstanceId) {
        let (previous, first) = self.find(target, attribute);
        let (mut before, mut at) = (END, first);
        while at != END && self.edges[at as usize].referrer != referrer {
            (before, at) = (at, self.edges[at as usize].next);
        }
        let Edge {
            next,
            next_attribute,
            ..
        } = self.edges[at as usize];
        match (at, before, next) {
            (END, ..) => {}
            (_, END, END) => self.relink(target, previous, next_attribute),
            (_, END, _) => {
                self.edges[next as usize].next_attribute = next_attribute;
                self.relink(target, previous, next);
            }
            _ => self.edges[before as usize].next = next,
        }
    }

    fn relink(&mut self, target: InstanceId, previous: u32, first: u32) {
        match previous {
            END => {
                let place = self.place_of_head(target);
                self.heads[place] = first;
            }
            _ => self.edges[previous as usize].next_attribute = first,
        }
    }

    /// The first edges of the chain before the attribute's, and of the attribute's own.
    #[inline]
    fn find(&self, target: InstanceId, attribute: AttributeId) -> (u32, u32) {
        let (mut previous, mut at) = (END, self.head(target));
        while at != END && self.edges[at as usize].attribute != attribute {
            (previous, at) = (at, self.edges[at as usize].next_attribute);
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
        self.chain(self.head(target), |edge| edge.next_attribute)
    }
}
