//! Work that waits until what it depends on has been written.

use super::make::Site;
use crate::mapping::Route;
use crate::model::InstanceId;
use crate::path::Step;

/// Whose path is being made true.
#[derive(Clone, Copy)]
pub(in crate::translate) struct Task {
    pub object: Option<InstanceId>,
    /// The instance at which the object's paths start.
    pub root: InstanceId,
    /// The ARM attribute; `None` for the entity mapping.
    pub slot: Option<u16>,
    /// How many objects host this one.
    pub depth: u8,
}

impl Task {
    pub fn new(object: InstanceId, root: InstanceId) -> Self {
        Self {
            object: Some(object),
            root,
            slot: None,
            depth: 0,
        }
    }
}

/// A constraint to make true at an instance.
#[derive(Clone, Copy)]
pub(in crate::translate) struct Job<'m> {
    pub task: Task,
    pub steps: &'m [Step],
    pub at: InstanceId,
}

impl<'m> Job<'m> {
    pub fn new(task: Task, steps: &'m [Step], at: InstanceId) -> Self {
        Self { task, steps, at }
    }
}

/// Each kind waits for all kinds above it.
#[derive(Default)]
pub(in crate::translate) struct Jobs<'m> {
    /// Further instances of objects.
    pub objects: Vec<Task>,
    /// Late attributes, by their index in the object's plan.
    pub attributes: Vec<(Task, u32)>,
    /// The constraints of entity mappings.
    pub demands: Vec<Job<'m>>,
    /// The constraints along attribute paths.
    pub holds: Vec<Job<'m>>,
    /// What a path demands of the object at its end, which stands at the site.
    pub tails: Vec<(Job<'m>, Site, InstanceId)>,
    /// List members that take values from their owner: the owner's instance, then theirs.
    pub members: Vec<(InstanceId, InstanceId, &'m Route)>,
}

impl Jobs<'_> {
    #[inline]
    pub fn savepoint(&self) -> [usize; 6] {
        [
            self.objects.len(),
            self.attributes.len(),
            self.demands.len(),
            self.holds.len(),
            self.tails.len(),
            self.members.len(),
        ]
    }

    pub fn roll_back(&mut self, [objects, attributes, demands, holds, tails, members]: [usize; 6]) {
        self.objects.truncate(objects);
        self.attributes.truncate(attributes);
        self.demands.truncate(demands);
        self.holds.truncate(holds);
        self.tails.truncate(tails);
        self.members.truncate(members);
    }
}
