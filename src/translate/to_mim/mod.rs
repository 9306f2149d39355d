//! ARM to MIM: give each object a root, make its paths true, and fill the gaps.

mod attributes;
mod choice;
mod fill;
mod findings;
mod hosts;
mod layout;
mod plan;
mod protocol;
mod references;

use std::mem::take;

pub(super) use self::choice::{Chooser, end_of};
pub(super) use self::findings::Findings;
pub(super) use self::hosts::Hosts;
pub(super) use self::plan::{AttributePlan, Plans};
pub(super) use self::protocol::note_unmet;
use super::interpret::{Constraint, Interpreter, Made, Refusal, Task};
use super::store::{Finished, Store};
use crate::diagnostic::{Diagnostics, Severity};
use crate::express::EntityId;
use crate::mapping::{Form, Mapping, Route, Usage};
use crate::model::{InstanceId, Level, Model};

pub(crate) struct ToMim {
    pub model: Model,
    /// For each instance, the ARM object that it was made for.
    pub origins: Vec<Option<InstanceId>>,
}

/// `None` comes with at least one error.
pub(crate) fn to_mim(
    mapping: &Mapping,
    arm: &Model,
    diagnostics: &mut Diagnostics,
) -> Option<ToMim> {
    let plans = Plans::new(mapping, arm, &mapping.file_schema(Level::Mim), diagnostics)?;
    let empty = Model::new(Level::Mim, mapping.mim.clone());
    let mut writer = Writer::new(&plans, Store::new(mapping, empty, arm));
    let hosts = Hosts::of(&mut writer.chooser);
    for object in writer.make_roots(arm.ids(), &hosts) {
        writer.write_object(object);
    }
    writer.settle();
    let (finished, findings) = writer.finish(None);
    findings.conclude(diagnostics)?;
    Some(finished.into_new_file(arm.len()))
}

/// Writes objects, whole or an attribute at a time, into an empty model or a base.
pub(super) struct Writer<'m, 'a> {
    pub chooser: Chooser<'m, 'a>,
    pub findings: Findings<'a>,
    plans: &'a Plans<'m, 'a>,
    interpreter: Interpreter<'m, 'a>,
    /// For each object, the instance at which references to it end.
    roots: Vec<Option<InstanceId>>,
    later: Later<'m>,
    /// How many hosts are waiting for the guest that is being written.
    depth: u8,
}

/// Work that waits until what it depends on has been written.
#[derive(Default)]
struct Later<'m> {
    /// Late attributes, by their index in the object's plan.
    attributes: Vec<(Task, usize)>,
    /// The constraints of entity mappings.
    demands: Vec<Constraint<'m>>,
    /// List members that take values from their owner: the owner's root, then theirs.
    members: Vec<(InstanceId, InstanceId, &'m Route)>,
    /// Objects whose form is never read, which may come back as another type.
    write_only: Vec<Task>,
}

#[derive(Clone, Copy)]
struct Savepoint {
    interpreter: super::interpret::Savepoint,
    later: [usize; 4],
}

impl<'m, 'a> Writer<'m, 'a> {
    pub fn new(plans: &'a Plans<'m, 'a>, store: Store<'m>) -> Self {
        Self {
            chooser: Chooser::new(plans),
            findings: Findings::new(plans.arm),
            plans,
            interpreter: Interpreter::new(store, plans),
            roots: vec![None; plans.arm.len()],
            later: Later::default(),
            depth: 0,
        }
    }

    #[inline]
    pub fn store(&self) -> &Store<'m> {
        &self.interpreter.store
    }

    #[inline]
    pub fn store_mut(&mut self) -> &mut Store<'m> {
        &mut self.interpreter.store
    }

    /// For an object that has one.
    #[inline]
    pub fn root(&self, object: InstanceId) -> InstanceId {
        self.roots[object.index()].unwrap_or(InstanceId(0))
    }

    pub fn has_root(&self, object: InstanceId) -> bool {
        self.roots[object.index()].is_some()
    }

    /// Begins work on an object that has a root.
    #[inline]
    pub fn task(&mut self, object: InstanceId) -> Task {
        self.store_mut().act_for(Some(object));
        Task::new(object, self.root(object))
    }

    /// Gives an object an instance of the base as its root.
    pub fn adopt(&mut self, object: InstanceId, root: InstanceId) {
        self.roots[object.index()] = Some(root);
        self.store_mut().adopt(root, object);
    }

    /// Gives the root that an object has adopted the types and companions of that object.
    pub fn move_in(&mut self, object: InstanceId) {
        let task = self.task(object);
        if let Err(refusal) = self.interpreter.move_in(object, task.root) {
            self.findings.refusal(task, refusal);
        }
    }

    /// Gives a root to each of `objects` that has none: its host's, or a new one. Returns those
    /// with a new one. The others are written by their hosts.
    pub fn make_roots(
        &mut self,
        objects: impl Iterator<Item = InstanceId>,
        hosts: &Hosts,
    ) -> Vec<InstanceId> {
        let (mut own, guests): (Vec<_>, Vec<_>) = (objects.filter(|&id| !self.has_root(id)))
            .partition(|&object| hosts.chain(object).nth(1).is_none());
        for &object in &own {
            self.roots[object.index()] = Some(self.interpreter.new_root(object));
            self.store_mut().commit();
        }
        for guest in guests {
            let root = hosts.chain(guest).find_map(|host| self.roots[host.index()]);
            if let (Some(root), true) = (root, hosts.has_partner(guest)) {
                let forms = self.plans.layout(guest).forms.iter().copied();
                self.demand(Task::new(guest, root), forms);
            }
            // Objects that stand on each other in a circle still need one instance.
            self.roots[guest.index()] = root.or_else(|| {
                own.push(guest);
                Some(self.interpreter.new_root(guest))
            });
        }
        own
    }

    /// A further root for an object. `instead_of` goes in the end unless it still has a user.
    pub fn copy_object(
        &mut self,
        object: InstanceId,
        instead_of: InstanceId,
    ) -> Option<InstanceId> {
        self.supersede(instead_of);
        self.interpreter.copy_object(object).ok()
    }

    /// The instance goes in the end, unless it still has a user.
    pub fn supersede(&mut self, root: InstanceId) {
        self.interpreter.supersede(root);
    }

    pub fn write_object(&mut self, object: InstanceId) {
        let task = self.task(object);
        self.write_on(task);
    }

    fn write_on(&mut self, task: Task) {
        let Some(object) = task.object else { return };
        let (plan, layout) = (self.plans.of(object), self.plans.layout(object));
        if let Some(complaint) = &plan.complaint {
            self.findings.warn(object, "unmapped-type", complaint);
        }
        for (index, attribute) in plan.attributes.iter().enumerate() {
            match attribute.is_late {
                true => self.later.attributes.push((task, index)),
                false => self.write_attribute(task, attribute, |_| true),
            }
        }
        self.demand(task, layout.forms.iter().copied());
        if layout.forms.iter().any(|form| form.usage == Usage::Write) {
            self.later.write_only.push(task);
        }
    }

    /// The constraints of these entity mappings will be made true.
    pub fn demand(&mut self, task: Task, forms: impl Iterator<Item = &'m Form>) {
        let constrained = forms.filter(|form| !form.demands.is_empty());
        (self.later.demands)
            .extend(constrained.map(|form| Constraint::new(task, &form.demands, task.root)));
    }

    /// `member` will take from `owner` the values that `route` says they share.
    pub fn share_with(&mut self, owner: InstanceId, member: InstanceId, route: &'m Route) {
        self.later.members.push((owner, member, route));
    }

    /// Does all that waits. Each kind of work waits for the kinds before it.
    pub fn settle(&mut self) {
        loop {
            let copies = self.interpreter.take_copies();
            if !copies.is_empty() {
                copies.into_iter().for_each(|task| self.write_on(task));
                continue;
            }
            if !self.later.attributes.is_empty() {
                for (task, index) in take(&mut self.later.attributes) {
                    let plan = task.object.map(|id| &self.plans.of(id).attributes[index]);
                    plan.inspect(|plan| self.write_attribute(task, plan, |_| true));
                }
                continue;
            }
            let constraints = match self.later.demands.is_empty() {
                true => self.interpreter.next_constraints(),
                false => self.interpreter.skip_met(take(&mut self.later.demands)),
            };
            if constraints.is_empty() {
                break;
            }
            for constraint in constraints {
                if let Err(refusal) = self.interpreter.settle(constraint) {
                    self.findings.refusal(constraint.task, refusal);
                }
            }
        }
        let store = &mut self.interpreter.store;
        for (owner, member, route) in take(&mut self.later.members) {
            for &attribute in &route.shared {
                store.set(member, attribute, store.model().get(owner, attribute));
            }
        }
        store.commit();
    }

    pub fn remove_superseded(&mut self) {
        self.interpreter.remove_superseded();
    }

    /// Checks and completes the instances. `base` is the model that the writer started from.
    pub fn finish(mut self, base: Option<&Model>) -> (Finished<'m>, Findings<'a>) {
        self.remove_superseded();
        self.warn_of_lost_types();
        references::check(&mut self.interpreter.store, &mut self.findings);
        let mut filler = fill::Filler::new(self.plans, base, &self.interpreter.store);
        filler.fill(&mut self.interpreter.store, &mut self.findings);
        let mut anchors = Vec::new();
        if base.is_none() && self.plans.is_own_protocol() {
            anchors =
                protocol::make_required(&mut self.interpreter, &mut filler, &mut self.findings);
            filler.fill(&mut self.interpreter.store, &mut self.findings);
            let (store, schema) = (&self.interpreter.store, &self.plans.file_schema);
            note_unmet(store, None, &mut self.findings);
            protocol::note_given_entity(store, schema, &mut self.findings);
        }
        if self.store().is_too_large() {
            let cause = "the MIM would have more than 4 GiB of text or 2^32 values";
            (self.findings).add(None, Severity::Error, "too-large", cause);
        }
        (self.interpreter.store.finish(&anchors), self.findings)
    }

    /// An object is told from its supertype only if one of its attributes has added a type.
    fn warn_of_lost_types(&mut self) {
        let Plans { mapping, arm, .. } = self.plans;
        for task in take(&mut self.later.write_only) {
            let Some(object) = task.object else { continue };
            let types = &self.store().model().shape(task.root).entities;
            if types.len() > self.plans.layout(object).blueprint.types.len() {
                continue;
            }
            let shape = arm.shape(object);
            let is_read = |entity: &&EntityId| {
                let mut forms = mapping.rule(**entity).forms.iter();
                !shape.leaves.contains(entity) && forms.any(|form| form.usage.reads())
            };
            let supertype = (shape.entities.iter().filter(is_read))
                .max_by_key(|&&entity| mapping.arm[entity].lineage.len());
            let cause = match supertype {
                Some(&entity) => format!(
                    "it reads back as {}, since nothing in the MIM tells them apart",
                    mapping.arm[entity].name
                ),
                None => "its form in the MIM is never read back".into(),
            };
            self.findings.warn(object, "lost-type", &cause);
        }
    }

    /// Writes `guest` on the root of the object that refers to it.
    fn lodge(&mut self, guest: InstanceId, root: InstanceId) -> Made {
        if self.depth >= hosts::MAX_DEPTH {
            let cause = "objects stand on each other in a circle";
            return Err(Refusal::NoPlace(cause.into()));
        }
        self.interpreter.move_in(guest, root)?;
        self.depth += 1;
        self.write_on(Task::new(guest, root));
        self.depth -= 1;
        Ok(())
    }

    #[inline]
    fn savepoint(&self) -> Savepoint {
        let later = &self.later;
        Savepoint {
            interpreter: self.interpreter.savepoint(),
            later: [
                later.attributes.len(),
                later.demands.len(),
                later.members.len(),
                later.write_only.len(),
            ],
        }
    }

    fn roll_back(&mut self, savepoint: Savepoint) {
        let [attributes, demands, members, write_only] = savepoint.later;
        self.interpreter.roll_back(savepoint.interpreter);
        self.later.attributes.truncate(attributes);
        self.later.demands.truncate(demands);
        self.later.members.truncate(members);
        self.later.write_only.truncate(write_only);
    }
}
