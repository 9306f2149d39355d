//! ARM to MIM: give each object an instance, make its paths true, and fill the gaps.

mod choice;
mod draft;
mod fill;
mod jobs;
mod make;
mod merge;
mod moves;
mod objects;
mod plan;
mod references;
mod report;
mod share;
mod store;
mod values;

use std::mem::take;
use std::rc::Rc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

pub(super) use self::draft::Role;
pub(super) use self::jobs::{Job, Task};
pub(super) use self::make::Site;
pub(super) use self::plan::{AttributePlan, ObjectPlan};

use self::choice::Choice;
use self::draft::Draft;
use self::jobs::Jobs;
use self::report::Refusal;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, has_errors};
use crate::express::{AttributeId, EntityId};
use crate::mapping::Mapping;
use crate::model::{InstanceId, Level, Model, ShapeId, Value};
use crate::path::Step;

pub(crate) struct ToMim {
    pub model: Model,
    /// For each instance, the ARM object that it was made for.
    pub origins: Vec<Option<InstanceId>>,
}

/// An ARM shape and the number of a layout, or a tag.
type Class = (u32, u32);

pub(super) struct Builder<'m, 'a> {
    pub mapping: &'m Mapping,
    pub arm: &'a Model,
    pub draft: Draft<'m>,
    pub jobs: Jobs<'m>,
    /// For each object, the instance at which references to it end.
    pub roots: Vec<Option<InstanceId>>,
    pub companions: FxHashMap<InstanceId, Vec<InstanceId>>,
    /// For each ARM shape.
    plans: &'a [ObjectPlan<'m>],
    /// Where the draft has its copy of the ARM's text.
    arm_text_start: u32,
    root_shapes: FxHashMap<(ShapeId, usize), ShapeId>,
    choices: FxHashMap<(Class, u32, Class), Rc<[Choice<'m>]>>,
    plan_numbers: FxHashMap<&'m [Step], u32>,
    plans_by_address: FxHashMap<(*const Step, usize), u32>,
    /// What constraints have made, by the number of the plan that holds there.
    constants: FxHashMap<(ShapeId, u32), InstanceId>,
    collectors: FxHashMap<(AttributeId, u32), InstanceId>,
    /// The copy of an object's instance on which a plan holds, and the plans of each copy.
    variants: FxHashMap<(InstanceId, u32), InstanceId>,
    applied: FxHashMap<InstanceId, Vec<&'m [Step]>>,
    /// Instances of objects that have others, which go unless they still have a user.
    pub forsaken: Vec<InstanceId>,
    copy_count: usize,
    /// The instance on which the latest path ended by a backward step.
    last_referrer: Option<InstanceId>,
    /// Objects whose form is never read.
    faceless: Vec<Task>,
    fills: fill::Fills,
    anchors: Vec<InstanceId>,
    findings: Vec<(Option<InstanceId>, Diagnostic)>,
}

/// `None` comes with at least one error.
pub(crate) fn to_mim(
    mapping: &Mapping,
    arm: &Model,
    diagnostics: &mut Diagnostics,
) -> Option<ToMim> {
    let plans = plans(mapping, arm, diagnostics)?;
    let mut builder = Builder::new(
        mapping,
        arm,
        &plans,
        Model::new(Level::Mim, mapping.mim.clone()),
    );
    let hosts = builder.hosts();
    for object in builder.make_roots(&hosts) {
        builder.write_object(Task::new(object, builder.root(object)));
    }
    builder.run_jobs();
    let standing = builder.finish(None, diagnostics)?;
    Some(compact(builder.draft, &standing, arm.len()))
}

/// One for each shape of `arm`; `None` if an object has no place in the MIM at all.
pub(super) fn plans<'m>(
    mapping: &'m Mapping,
    arm: &Model,
    diagnostics: &mut Diagnostics,
) -> Option<Vec<ObjectPlan<'m>>> {
    let plans: Vec<_> = arm
        .shapes
        .iter()
        .map(|(_, shape)| ObjectPlan::new(mapping, shape))
        .collect();
    let before = diagnostics.len();
    for object in arm.ids() {
        let (plan, shape) = (
            &plans[arm.instance(object).shape.index()],
            arm.shape(object),
        );
        if plan.layouts.is_empty() || !shape.unknown.is_empty() {
            let cause = plan
                .complaint
                .as_deref()
                .unwrap_or("no loaded schema declares this type");
            let message = format!("{}: {cause}", arm.mention(object));
            diagnostics.push(Diagnostic::error("unmapped-type", message).at(arm.place(object)));
        }
    }
    (diagnostics.len() == before).then_some(plans)
}

impl<'m, 'a> Builder<'m, 'a> {
    pub fn new(
        mapping: &'m Mapping,
        arm: &'a Model,
        plans: &'a [ObjectPlan<'m>],
        mut start: Model,
    ) -> Self {
        let arm_text_start = start.text.len() as u32;
        start.text.reserve(arm.text.len() + (1 << 16));
        start.text.push_str(&arm.text);
        // A usual size, so that the arenas seldom move. Without it they only grow as needed.
        let _ = start.instances.try_reserve(2 * arm.len());
        let _ = start.cells.try_reserve(3 * arm.cells.len());
        Self {
            mapping,
            arm,
            draft: Draft::new(mapping, start),
            jobs: Jobs::default(),
            roots: vec![None; arm.len()],
            companions: FxHashMap::default(),
            plans,
            arm_text_start,
            root_shapes: FxHashMap::default(),
            choices: FxHashMap::default(),
            plan_numbers: FxHashMap::default(),
            plans_by_address: FxHashMap::default(),
            constants: FxHashMap::default(),
            collectors: FxHashMap::default(),
            variants: FxHashMap::default(),
            applied: FxHashMap::default(),
            forsaken: Vec::new(),
            copy_count: 0,
            last_referrer: None,
            faceless: Vec::new(),
            fills: fill::Fills::default(),
            anchors: Vec::new(),
            findings: Vec::new(),
        }
    }

    pub fn run_jobs(&mut self) {
        loop {
            if !self.jobs.objects.is_empty() {
                take(&mut self.jobs.objects)
                    .into_iter()
                    .for_each(|task| self.write_object(task));
            } else if !self.jobs.attributes.is_empty() {
                for (task, index) in take(&mut self.jobs.attributes) {
                    let plan = task
                        .object
                        .map(|object| &self.plan_of(object).attributes[index as usize]);
                    plan.inspect(|plan| {
                        self.write_attribute(Task { depth: 0, ..task }, plan, |_| true)
                    });
                }
            } else if !self.jobs.demands.is_empty() {
                take(&mut self.jobs.demands)
                    .into_iter()
                    .for_each(|job| self.run(job, None));
            } else if !self.jobs.holds.is_empty() {
                take(&mut self.jobs.holds)
                    .into_iter()
                    .for_each(|job| self.run(job, None));
            } else if let Some((job, site, object)) = self.jobs.tails.pop() {
                // The latest first: its reference is the cheapest to take out of the index.
                self.run(job, Some((site, object)));
            } else {
                break;
            }
        }
        for (owner, member, route) in take(&mut self.jobs.members) {
            for &attribute in &route.shared {
                (self.draft).set(member, attribute, self.draft.model.get(owner, attribute));
            }
        }
        self.draft.commit();
    }

    fn run(&mut self, job: Job<'m>, end: Option<(Site, InstanceId)>) {
        self.draft.actor = job.task.object;
        let outcome = self.attempt(|own| match end {
            Some((site, object)) => own.specialise(job, site, Some(object)),
            None => own.establish(job.task, job.steps, job.at),
        });
        self.draft.commit();
        if let Err(refusal) = outcome {
            self.complain(job.task, refusal);
        }
    }

    /// Returns, for each instance, the one that stands for it. `None` comes with an error.
    pub fn finish(
        &mut self,
        base: Option<&Model>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Vec<InstanceId>> {
        self.remove_forsaken();
        self.warn_of_faceless();
        self.check_references();
        self.fill_all(base);
        if self
            .draft
            .model
            .cells
            .len()
            .max(self.draft.model.text.len())
            >= u32::MAX as usize
        {
            let cause = "the MIM would have more than 4 GiB of text or 2^32 values";
            self.report(None, Severity::Error, "too-large", cause);
        }
        let before = diagnostics.len();
        diagnostics.extend(self.take_findings());
        (!has_errors(&diagnostics[before..])).then(|| merge::merge(&mut self.draft, &self.anchors))
    }

    pub fn remove_forsaken(&mut self) {
        for id in take(&mut self.forsaken) {
            if self.draft.notes[id.index()].users == 0 {
                self.draft.remove(id);
            }
        }
    }

    /// An object is told from its supertype only if one of its attributes has added a type.
    fn warn_of_faceless(&mut self) {
        for task in take(&mut self.faceless) {
            let Some(object) = task.object else { continue };
            if self.draft.model.shape(task.root).entities.len() <= self.layout(object).types.len() {
                let (mapping, shape) = (self.mapping, self.arm.shape(object));
                let is_read = |entity: &&EntityId| {
                    !shape.leaves.contains(entity)
                        && mapping
                            .rule(**entity)
                            .forms
                            .iter()
                            .any(|form| form.usage.reads())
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
                self.warn(object, "lost-type", &cause);
            }
        }
    }
}

/// Leaves out what was removed, and numbers the rest in the order of their objects.
fn compact(draft: Draft, standing: &[InstanceId], object_count: usize) -> ToMim {
    let Draft {
        mut model,
        notes,
        links,
        ..
    } = draft;
    drop(links);
    let bucket = |index: usize| notes[index].object.map_or(0, |object| object.index() + 1);
    let live = || (0..notes.len()).filter(|&index| notes[index].role != Role::Removed);
    let mut starts = vec![0u32; object_count + 2];
    live().for_each(|index| starts[bucket(index) + 1] += 1);
    for index in 1..starts.len() {
        starts[index] += starts[index - 1];
    }
    let count = starts[object_count + 1] as usize;
    let (mut instances, mut origins) = (model.instances[..count].to_vec(), vec![None; count]);
    let mut new_ids = vec![0; notes.len()];
    for index in live() {
        let id = &mut starts[bucket(index)];
        instances[*id as usize] = model.instances[index];
        instances[*id as usize].number = u64::from(*id) + 1;
        origins[*id as usize] = notes[index].object;
        new_ids[index] = *id;
        *id += 1;
    }
    model.instances = instances;
    model
        .cells
        .par_iter_mut()
        .with_min_len(1 << 14)
        .for_each(|value| {
            if let Value::Reference(target) = value {
                target.0 = new_ids[standing[target.index()].index()];
            }
        });
    ToMim { model, origins }
}
