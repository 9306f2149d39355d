//! Makes one plan true in a store, or retracts it.
//!
//! The interpreter knows the store, and of the ARM only what [`Objects`] answers. What it cannot
//! do yet it puts on a list, and its caller decides when that runs.

mod ends;
mod make;
mod moves;
mod retract;
mod reuse;

use std::mem::take;

use rayon::prelude::*;

pub(super) use self::retract::{BaseUse, Hop, Retraction, Way};
use self::reuse::Reuse;
use super::store::{self, Site, Store};
use crate::express::{AttributeId, EntityId};
use crate::mapping::Conversion;
use crate::model::{InstanceId, Model, Value};
use crate::path::{Matcher, Step};

/// What the interpreter must know of the objects that it writes for.
pub(super) trait Objects {
    /// Holds the plain values of goals.
    fn arm(&self) -> &Model;

    fn blueprint(&self, object: InstanceId) -> &Blueprint;

    /// Whether one of the object's own attributes sets this attribute of its root.
    fn sets(&self, object: InstanceId, attribute: AttributeId) -> bool;

    /// Whether an instance that a path made on its way would be an object that says nothing.
    fn is_invented(&self, store: &Store, id: InstanceId) -> bool;
}

/// The empty instances of an object.
pub(super) struct Blueprint {
    /// Tells it from the others, and is small.
    pub number: usize,
    /// Of the root, with all supertypes.
    pub types: Vec<EntityId>,
    /// The entity of each companion, and the step to it from the root.
    pub companions: Vec<(EntityId, Step)>,
}

/// Whose path is being made true.
#[derive(Clone, Copy)]
pub(super) struct Task {
    pub object: Option<InstanceId>,
    /// The instance at which the object's paths start.
    pub root: InstanceId,
    /// The ARM attribute; `None` for the entity mapping.
    pub slot: Option<u16>,
}

impl Task {
    pub fn new(object: InstanceId, root: InstanceId) -> Self {
        Self {
            object: Some(object),
            root,
            slot: None,
        }
    }

    pub fn at_slot(self, slot: usize) -> Self {
        let slot = Some(slot as u16);
        Self { slot, ..self }
    }

    fn owner(self) -> (Option<InstanceId>, InstanceId) {
        (self.object, self.root)
    }
}

/// What a plan is to end on.
#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// Anything: the plan is a constraint.
    Holds,
    /// A value of the ARM.
    Plain(Value, Option<Conversion>),
    Object(Target),
    /// An aggregate of instances, which is a member of another.
    Instances(Value),
}

#[derive(Clone, Copy)]
pub(super) struct Target {
    pub object: InstanceId,
    pub root: InstanceId,
    /// The end of the plan demands more of the object than its own mapping states.
    pub has_tail: bool,
}

/// Why a plan could not be made true.
pub(super) enum Refusal {
    /// Another alternative may do; if none does, the value is lost with a warning.
    NoPlace(String),
    /// The model is wrong.
    Fault(String),
}

impl Refusal {
    pub fn unwritable() -> Self {
        Self::NoPlace("its path can be read but not written; see `stepmap check`".into())
    }

    fn denied() -> Self {
        Self::NoPlace("a constraint of the path denies it".into())
    }
}

pub(super) type Made<T = ()> = Result<T, Refusal>;

/// A constraint to make true at an instance.
#[derive(Clone, Copy)]
pub(super) struct Constraint<'m> {
    pub task: Task,
    pub steps: &'m [Step],
    pub at: InstanceId,
    /// For a tail: the object that the path ended on, and where the reference to it stands.
    end: Option<(InstanceId, Site)>,
}

impl<'m> Constraint<'m> {
    pub fn new(task: Task, steps: &'m [Step], at: InstanceId) -> Self {
        Self {
            task,
            steps,
            at,
            end: None,
        }
    }
}

/// What waits, since the moves of other paths may yet make it true.
#[derive(Default)]
struct Waiting<'m> {
    /// Further roots of objects, still without their values.
    copies: Vec<Task>,
    /// The constraints along attribute paths.
    holds: Vec<Constraint<'m>>,
    /// What a path demands of the object at its end.
    tails: Vec<Constraint<'m>>,
}

#[derive(Clone, Copy)]
pub(super) struct Savepoint {
    store: store::Savepoint,
    waiting: [usize; 3],
}

pub(super) struct Interpreter<'m, 'a> {
    pub store: Store<'m>,
    objects: &'a dyn Objects,
    waiting: Waiting<'m>,
    reuse: Reuse<'m>,
    /// The instance on which the latest plan ended by a backward step.
    last_referrer: Option<InstanceId>,
}

impl<'m, 'a> Interpreter<'m, 'a> {
    pub fn new(store: Store<'m>, objects: &'a dyn Objects) -> Self {
        Self {
            store,
            objects,
            waiting: Waiting::default(),
            reuse: Reuse::default(),
            last_referrer: None,
        }
    }

    #[inline]
    pub fn savepoint(&self) -> Savepoint {
        let Waiting {
            copies,
            holds,
            tails,
        } = &self.waiting;
        Savepoint {
            store: self.store.savepoint(),
            waiting: [copies.len(), holds.len(), tails.len()],
        }
    }

    pub fn roll_back(&mut self, savepoint: Savepoint) {
        let [copies, holds, tails] = savepoint.waiting;
        self.store.roll_back(savepoint.store);
        self.waiting.copies.truncate(copies);
        self.waiting.holds.truncate(holds);
        self.waiting.tails.truncate(tails);
    }

    /// Takes back what `make` did if it fails.
    fn attempt(&mut self, make: impl FnOnce(&mut Self) -> Made) -> Made {
        let savepoint = self.savepoint();
        make(self).inspect_err(|_| self.roll_back(savepoint))
    }

    /// Whether what was made since a savepoint includes an object that no model has asked for.
    pub fn has_invented(&self, since: Savepoint) -> bool {
        let waiting = &self.waiting.holds[since.waiting[1]..];
        self.store.added_since(since.store).any(|id| {
            self.objects.is_invented(&self.store, id) && !waiting.iter().any(|own| own.at == id)
        })
    }

    pub fn postpone(&mut self, constraint: Constraint<'m>) {
        self.waiting.holds.push(constraint);
    }

    pub fn take_copies(&mut self) -> Vec<Task> {
        take(&mut self.waiting.copies)
    }

    /// The constraints along paths, else one tail: the latest, whose reference is the cheapest to
    /// take out of the index. Each may call for copies, which come first.
    pub fn next_constraints(&mut self) -> Vec<Constraint<'m>> {
        match self.waiting.holds.is_empty() {
            true => Vec::from_iter(self.waiting.tails.pop()),
            false => take(&mut self.waiting.holds),
        }
    }

    /// Leaves out the constraints at the start that hold, as in an edit nearly all do. The last
    /// one stays, since it names the object for which the store goes on to act.
    pub fn skip_met(&self, mut constraints: Vec<Constraint<'m>>) -> Vec<Constraint<'m>> {
        let (store, last) = (&self.store, constraints.len().saturating_sub(1));
        let others = constraints[..last].par_iter().with_min_len(1 << 12);
        let holds = |matcher: &mut Matcher, own: &Constraint| matcher.holds(own.steps, own.at);
        let first_unmet = (others.map_init(|| store.matcher(), holds)).position_first(|met| !met);
        constraints.drain(..first_unmet.unwrap_or(last));
        constraints
    }

    /// Makes a constraint true for good, or changes nothing.
    pub fn settle(&mut self, constraint: Constraint<'m>) -> Made {
        let Constraint {
            task, steps, at, ..
        } = constraint;
        self.store.act_for(task.object);
        let outcome = self.attempt(|own| match constraint.end {
            Some((object, site)) => own.specialise(constraint, site, Some(object)),
            None => own.establish(task, steps, at),
        });
        self.store.commit();
        outcome
    }
}
