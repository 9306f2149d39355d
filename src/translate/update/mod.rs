//! Applies the edits of an ARM to the MIM that it was read from: first cut what has gone or
//! changed, then make what is new, through the same plans.

mod changes;
mod cut;
mod delete;
mod hosting;
mod pairing;
mod retype;
mod values;
mod verdict;

use self::changes::Change;
use self::cut::Hop;
use self::pairing::Pairing;
use super::to_arm::{Match, Reader, Recognition, ToArm};
use super::to_mim::{self, Builder, Job, Role, Task};
use crate::diagnostic::Diagnostics;
use crate::express::{AttributeId, EntityId};
use crate::format::part21;
use crate::mapping::{Form, Mapping};
use crate::model::{InstanceId, Model, Value, equal};
use crate::path;

pub(crate) struct Update {
    /// The base's instances under their ids, then the new ones.
    pub model: Model,
    /// For each instance of `model`, whether it is to be left out. Nothing refers to such a one.
    pub removed: Vec<bool>,
    /// For each instance that was made or changed, the object of the edited ARM behind that.
    pub origins: Vec<Option<InstanceId>>,
}

/// Whether a model is known to have been read from its base. If not, its labels must show that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Provenance {
    Certain,
    Unknown,
}

struct Editor<'m, 'a> {
    builder: Builder<'m, 'a>,
    /// Reads the base as it was.
    reader: Reader<'a, 'm>,
    base: &'m Model,
    base_arm: &'a ToArm,
    pairing: Pairing<'a>,
    /// Lists from which members were cut.
    holes: Vec<(InstanceId, AttributeId)>,
    /// Instances that an object has left or will be written on again, with the types it had there.
    stripped: Vec<(InstanceId, Vec<EntityId>)>,
}

/// Applies to `base` what differs between `base_arm`, which was read from it, and `arm`.
/// `None` comes with at least one error.
pub(crate) fn update(
    mapping: &Mapping,
    arm: &Model,
    base: &Model,
    base_arm: &ToArm,
    provenance: Provenance,
    diagnostics: &mut Diagnostics,
) -> Option<Update> {
    let pairing = Pairing::new(arm, &base_arm.model, provenance)
        .map_err(|error| diagnostics.push(error))
        .ok()?;
    let plans = to_mim::plans(mapping, arm, diagnostics)?;
    let recognition = Recognition::new(mapping, base);
    let mut editor = Editor {
        builder: Builder::new(mapping, arm, &plans, base.clone()),
        reader: Reader::new(&recognition),
        base,
        base_arm,
        pairing,
        holes: Vec::new(),
        stripped: Vec::new(),
    };
    let references = part21::raw_references(base, &|_| true);
    editor.count_users(&references);
    editor.apply();
    let mut dangling = editor.dangling(&references);
    dangling.extend(editor.anchored());
    let standing = editor
        .builder
        .finish(Some(base), diagnostics)
        .filter(|_| dangling.is_empty());
    diagnostics.extend(dangling);
    let standing = standing?;
    editor.warn_of_foreign_entities();
    diagnostics.extend(editor.builder.take_findings());
    Some(editor.into_update(&standing))
}

impl<'m> Editor<'m, '_> {
    fn count_users(&mut self, references: &[(InstanceId, InstanceId)]) {
        let draft = &mut self.builder.draft;
        for &(referrer, target) in references {
            draft.note(target).users += u32::from(referrer != target);
        }
        for id in self.base.ids() {
            let carriers = draft.carriers(id).count() as u32;
            draft.note(id).users = draft.note(id).users.saturating_sub(carriers);
        }
    }

    fn apply(&mut self) {
        let hosts = self.builder.hosts();
        self.untie_moved(&hosts);
        self.adopt_instances();
        let changes = self.changes();
        // Bystanders take their copies before the originals change.
        let mut edits = Vec::new();
        for change in self.bystanders(&changes) {
            edits.extend(self.cut_change(&change, false));
        }
        for change in &changes {
            edits.extend(self.cut_change(change, true));
        }
        self.delete_objects();
        self.close_holes();
        self.drop_emptied_types();
        let mut whole: Vec<_> = changes
            .iter()
            .filter(|change| change.is_rebuilt)
            .map(|change| change.new)
            .collect();
        whole.extend(self.take_over_guests(&hosts));
        for &object in &whole {
            let task = self.task(object);
            if let Err(refusal) = self.builder.take_types(object, task.root) {
                self.builder.complain(task, refusal);
            }
        }
        whole.extend(self.builder.make_roots(&hosts));
        for object in whole {
            let task = self.task(object);
            self.builder.write_object(task);
        }
        edits.sort_by_key(|edit| edit.plan.is_late);
        edits.into_iter().for_each(|edit| self.write(edit));
        self.restate_demands();
        self.builder.run_jobs();
        self.shed_disguises();
        self.share_again();
        self.builder.remove_forsaken();
        self.collect_garbage();
    }

    fn task(&mut self, object: InstanceId) -> Task {
        self.builder.draft.actor = Some(object);
        Task::new(object, self.builder.root(object))
    }

    fn adopt_instances(&mut self) {
        for (&companion, &root) in &self.reader.recognition.companions {
            self.builder
                .companions
                .entry(root)
                .or_default()
                .push(companion);
        }
        self.builder
            .companions
            .values_mut()
            .for_each(|own| own.sort_unstable());
        // In reverse, so that an instance's first object has the last word.
        for old in self.base_arm.model.ids().rev() {
            let (Some(new), instance) =
                (self.pairing.new_of(old), self.base_arm.origins[old.index()])
            else {
                continue;
            };
            self.builder.roots[new.index()] = Some(instance);
            let note = self.builder.draft.note(instance);
            (note.role, note.object) = (Role::Root, Some(new));
        }
    }

    fn forms(&self, old: InstanceId) -> Vec<&'m Form> {
        let (_, _, leaves) = self
            .reader
            .recognition
            .object(self.base_arm.keys[old.index()]);
        leaves.iter().map(|(_, form)| *form).collect()
    }

    /// The values of an attribute in the base, each with the way to it.
    fn matches(&mut self, old: InstanceId, slot: usize) -> Vec<(Match<'m>, Vec<Vec<Hop>>)> {
        let (root, plans, _) = self
            .reader
            .recognition
            .object(self.base_arm.keys[old.index()]);
        self.reader.read(plans, slot, root);
        let with_legs = |found: &Match<'m>| {
            (
                found.clone(),
                cut::legs(self.base, self.reader.trail(found)),
            )
        };
        self.reader.matches.iter().map(with_legs).collect()
    }

    /// An edit of one object may have taken away what the entity mapping of another needs.
    fn restate_demands(&mut self) {
        for (new, old) in self.pairing.pairs() {
            let task = Task::new(new, self.builder.root(new));
            let forms = self
                .forms(old)
                .into_iter()
                .filter(|_| self.pairing.has_same_type(new, old));
            let jobs = forms
                .filter(|form| !form.demands.is_empty())
                .map(|form| Job::new(task, &form.demands, task.root));
            self.builder.jobs.demands.extend(jobs.collect::<Vec<_>>());
        }
    }

    /// List members follow their owner in what they share with it.
    fn share_again(&mut self) {
        let touched: rustc_hash::FxHashSet<_> =
            self.builder.draft.touched.iter().copied().collect();
        for (new, _) in self.pairing.pairs() {
            let root = self.builder.root(new);
            let plans = self
                .builder
                .plan_of(new)
                .attributes
                .iter()
                .filter(|_| touched.contains(&root));
            for &route in plans
                .flat_map(|plan| &plan.routes)
                .filter(|route| !route.shared.is_empty())
            {
                let draft = &self.builder.draft;
                let members =
                    path::Matcher::new(&draft.model, &draft.links).instances(&route.steps, root);
                let members = members.into_iter().filter(|&member| member != root);
                self.builder
                    .jobs
                    .members
                    .extend(members.map(|member| (root, member, route)));
            }
        }
        self.builder.run_jobs();
    }

    fn into_update(self, standing: &[InstanceId]) -> Update {
        let draft = self.builder.draft;
        let removed: Vec<bool> = draft.model.ids().map(|id| !draft.is_live(id)).collect();
        let mut model = draft.model;
        for value in &mut model.cells {
            if let Value::Reference(target) = value {
                *target = standing[target.index()];
            }
        }
        let is_as_before = |id: InstanceId| {
            let mut pairs = model.values(id).iter().zip(self.base.values(id));
            model.shape(id).entities == self.base.shape(id).entities
                && pairs.all(|(&new, &old)| equal((&model, new), (self.base, old), &|a, b| a == b))
        };
        let changed = draft
            .touched
            .iter()
            .copied()
            .filter(|&id| !is_as_before(id));
        let mut origins = vec![None; removed.len()];
        for id in changed
            .chain(model.ids().skip(draft.base_len))
            .filter(|id| !removed[id.index()])
        {
            origins[id.index()] = draft.notes[id.index()].object;
        }
        Update {
            model,
            removed,
            origins,
        }
    }
}
