//! Hopcroft's partition refinement, with counted edges.

use std::ops::Range;

#[derive(Default)]
pub(super) struct Graph {
    colours: Vec<u128>,
    edges: Vec<Edge>,
}

struct Edge {
    source: u32,
    target: u32,
    /// A hash, so that a sum of labels stands for their multiset.
    label: u64,
}

impl Graph {
    pub fn add_node(&mut self, colour: u128) -> u32 {
        self.colours.push(colour);
        self.colours.len() as u32 - 1
    }

    pub fn add_edge(&mut self, source: u32, label: u64, target: u32) {
        self.edges.push(Edge {
            source,
            target,
            label,
        });
    }

    /// The block of each node in the coarsest partition in which the nodes of a block have one
    /// colour and, for each label, equally many edges into each block.
    pub fn refine(mut self) -> Vec<u32> {
        let count = self.colours.len();
        self.edges.sort_unstable_by_key(|edge| edge.target);
        let mut first_edge = vec![0; count + 1];
        for edge in &self.edges {
            first_edge[edge.target as usize + 1] += 1;
        }
        for node in 0..count {
            first_edge[node + 1] += first_edge[node];
        }
        let mut partition = Partition::new(&self.colours);
        let mut sums: Vec<Option<u64>> = vec![None; count];
        let mut touched = Vec::new();
        while let Some(splitter) = partition.waiting.pop() {
            partition.is_waiting[splitter] = false;
            for &node in &partition.order[partition.blocks[splitter].clone()] {
                for edge in &self.edges[first_edge[node as usize]..first_edge[node as usize + 1]] {
                    let sum = sums[edge.source as usize].get_or_insert_with(|| {
                        touched.push(edge.source);
                        0
                    });
                    *sum = sum.wrapping_add(edge.label);
                }
            }
            let marks = touched.drain(..).map(|node| Mark {
                block: partition.block_of[node as usize],
                sum: sums[node as usize].take(),
                node,
            });
            let mut marks: Vec<Mark> = marks.collect();
            marks.sort_unstable();
            for marks in marks.chunk_by(|left, right| left.block == right.block) {
                partition.split(marks);
            }
        }
        partition.block_of
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Mark {
    block: u32,
    sum: Option<u64>,
    node: u32,
}

struct Partition {
    /// The nodes, with each block as one run.
    order: Vec<u32>,
    position: Vec<usize>,
    block_of: Vec<u32>,
    blocks: Vec<Range<usize>>,
    waiting: Vec<usize>,
    is_waiting: Vec<bool>,
}

impl Partition {
    fn new(colours: &[u128]) -> Self {
        let mut order: Vec<u32> = (0..colours.len() as u32).collect();
        order.sort_unstable_by_key(|&node| colours[node as usize]);
        let (mut position, mut block_of) = (vec![0; order.len()], vec![0; order.len()]);
        let mut blocks = Vec::new();
        let mut start = 0;
        for run in order.chunk_by(|&left, &right| colours[left as usize] == colours[right as usize])
        {
            for (index, &node) in run.iter().enumerate() {
                position[node as usize] = start + index;
                block_of[node as usize] = blocks.len() as u32;
            }
            blocks.push(start..start + run.len());
            start += run.len();
        }
        Self {
            waiting: (0..blocks.len()).collect(),
            is_waiting: vec![true; blocks.len()],
            order,
            position,
            block_of,
            blocks,
        }
    }

    /// Parts the marked nodes of one block by their sums, in time that depends on them alone.
    fn split(&mut self, marks: &[Mark]) {
        let block = marks[0].block as usize;
        let first_new = self.blocks.len();
        for run in marks.chunk_by(|left, right| left.sum == right.sum) {
            if run.len() == self.blocks[block].len() {
                break;
            }
            let end = self.blocks[block].end;
            for mark in run {
                self.blocks[block].end -= 1;
                let (from, to) = (self.position[mark.node as usize], self.blocks[block].end);
                self.position[self.order[to] as usize] = from;
                self.position[mark.node as usize] = to;
                self.order.swap(from, to);
                self.block_of[mark.node as usize] = self.blocks.len() as u32;
            }
            self.blocks.push(end - run.len()..end);
            self.is_waiting.push(false);
        }
        let parts = (first_new..self.blocks.len()).chain([block]);
        // Once the whole has served as a splitter, its largest part follows from the others.
        let spared = match self.is_waiting[block] {
            true => Some(block),
            false => parts.clone().max_by_key(|&part| self.blocks[part].len()),
        };
        for part in parts.filter(|&part| Some(part) != spared) {
            self.is_waiting[part] = true;
            self.waiting.push(part);
        }
    }
}
