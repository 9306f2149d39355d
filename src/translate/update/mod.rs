//! Applies an edit of an ARM to the MIM that it was read from: first retract what has gone or
//! changed, then write what is new, through the writer of a new file.

mod attributes;
mod base;
mod losses;
mod marks;
mod memberships;
mod neighbours;
mod removal;
mod rewrites;
mod roots;
mod sharers;
mod verdict;

use rustc_hash::FxHashSet;

use self::attributes::Rest;
use self::base::Base;
pub(crate) use self::memberships::JOINED;
use self::removal::Leftovers;
use self::rewrites::{Part, Rewrite};
use super::edit::{Change, Edit};
use super::interpret::{Retraction, Task};
use super::store::Store;
use super::to_arm::{Recognition, ToArm};
use super::to_mim::{Hosts, Plans, Writer, note_unmet};
use crate::diagnostic::Diagnostics;
use crate::format::part21;
use crate::mapping::Mapping;
use crate::model::{InstanceId, Model};

pub(crate) struct Update {
    /// The base's instances under their ids, then the new ones.
    pub model: Model,
    /// For each instance of `model`, whether it is to be left out. Nothing refers to such a one.
    pub removed: Vec<bool>,
    /// Each instance that was made or changed, with the object of the edited ARM behind that.
    pub origins: Vec<(InstanceId, InstanceId)>,
}

struct Editor<'m, 'a> {
    writer: Writer<'m, 'a>,
    plans: &'a Plans<'m, 'a>,
    base: Base<'m, 'a>,
    edit: Edit<'a>,
    leftovers: Leftovers,
    /// Instances of the base that may go though their object or value stays, with that object.
    replaced: Vec<(InstanceId, InstanceId)>,
}

/// Applies to `mim` an edit of `arm`, which was read from it. `None` comes with at least one error.
pub(crate) fn update(
    mapping: &Mapping,
    (mim, arm): (&Model, &ToArm),
    edit: Edit,
    diagnostics: &mut Diagnostics,
) -> Option<Update> {
    if edit.removed().next().is_none() && !edit.after.ids().any(|new| edit.is_changed(new)) {
        return Some(Update {
            model: mim.clone(),
            removed: vec![false; mim.len()],
            origins: Vec::new(),
        });
    }
    let schemas = part21::file_schemas(mim);
    let schema = schemas.first().map_or("", String::as_str);
    let mut plans = Plans::new(mapping, edit.after, schema, diagnostics)?;
    for (new, old) in edit.pairs() {
        if edit.keeps_type(new) {
            plans.pin(new, mim.shape(arm.origins[old.index()]));
        }
    }
    let (recognition, (mut store, references)) = rayon::join(
        || Recognition::new(mapping, mim),
        || {
            rayon::join(
                || Store::new(mapping, mim.clone(), edit.after),
                || part21::raw_references_to(mim, &mim.within_reach(), &|_| true),
            )
        },
    );
    store.count_base_users(&references);
    let mut editor = Editor {
        writer: Writer::new(&plans, store),
        plans: &plans,
        base: Base::new(&recognition, arm),
        replaced: (edit.pairs().into_iter())
            .map(|(new, old)| (arm.origins[old.index()], new))
            .collect(),
        edit,
        leftovers: Leftovers::default(),
    };
    editor.apply();
    let joined = editor.join_lists();

    let (store, base, edit) = (editor.writer.store(), &editor.base, &editor.edit);
    let mut errors = verdict::dangling(store, base, &references);
    errors.extend(verdict::anchored(store, mim));
    let roots: Vec<_> = edit.after.ids().map(|id| editor.writer.root(id)).collect();
    let (finished, mut findings) = editor.writer.finish(Some(mim));
    if errors.is_empty() {
        let store = finished.store();
        verdict::warn_of_foreign_entities(store, mim, &schemas, &mut findings);
        (joined.iter()).for_each(|own| own.note(store, edit.after, &mut findings));
        note_unmet(store, Some((schema, base.matcher())), &mut findings);
        losses::warn(store, base, &editor.replaced, &roots, &mut findings);
        sharers::warn(store, base, &references, &mut findings);
        neighbours::warn_of_stale(store, base, &mut findings);
        neighbours::warn_of_bare(store, base, edit, &roots, &mut findings);
    }
    let outcome = findings
        .conclude(diagnostics)
        .filter(|()| errors.is_empty());
    diagnostics.extend(errors);
    outcome.map(|()| finished.into_update(mim))
}

impl<'m, 'a> Editor<'m, 'a> {
    fn apply(&mut self) {
        let hosts = Hosts::of(&mut self.writer.chooser);
        roots::untie_displaced(&mut self.edit, &self.base, &mut self.writer, &hosts);
        roots::adopt(&self.edit, &self.base, &mut self.writer);
        let changes = self.edit.changes();
        let rewrites = rewrites::of_changes(self.plans, &self.base, &changes);
        let rests = self.retract(&changes, &rewrites);
        self.write(&changes, &rewrites, rests, &hosts);
        self.follow_conditions();
        marks::shed(&self.edit, &self.base, &mut self.writer);
        self.share_again();
        self.writer.remove_superseded();
        self.collect_garbage();
    }

    /// Gives what is left to write of the attributes that were cut.
    fn retract(&mut self, changes: &[Change], rewrites: &[Rewrite]) -> Vec<Rest<'m, 'a>> {
        let mut rests = Vec::new();
        // Bystanders take their copies before the originals change.
        for bystander in rewrites::of_bystanders(&self.edit, &self.base, rewrites) {
            rests.extend(self.cut(&bystander, false));
        }
        for rewrite in rewrites {
            rests.extend(self.cut(rewrite, true));
        }
        let removed = changes.iter().filter_map(|change| match *change {
            Change::Remove { old } => Some(old),
            _ => None,
        });
        self.remove_objects(&removed.collect::<Vec<_>>());
        self.drop_idle_types();
        rests
    }

    fn write(
        &mut self,
        changes: &[Change],
        rewrites: &[Rewrite],
        mut rests: Vec<Rest<'m, 'a>>,
        hosts: &Hosts,
    ) {
        let rebuilt = rewrites.iter().filter(|own| own.part == Part::Whole);
        let mut whole: Vec<_> = rebuilt.map(|own| own.new).collect();
        whole.extend(roots::take_over(
            &self.edit,
            &self.base,
            &mut self.writer,
            hosts,
        ));
        whole.iter().for_each(|&object| self.writer.move_in(object));
        let added = changes.iter().filter_map(|change| match *change {
            Change::Add { new } => Some(new),
            _ => None,
        });
        whole.extend(self.writer.make_roots(added, hosts));
        whole
            .into_iter()
            .for_each(|object| self.writer.write_object(object));
        rests.sort_by_key(Rest::is_late);
        rests
            .into_iter()
            .for_each(|rest| rest.write(&mut self.writer));
        // An edit of one object may have taken away what the entity mapping of another needs.
        for (new, old) in self.edit.pairs() {
            if self.edit.keeps_type(new) {
                let task = Task::new(new, self.writer.root(new));
                self.writer.demand(task, self.base.forms(old));
            }
        }
        self.writer.settle();
    }

    /// Writes again the values for which the edit of another object has picked another route.
    fn follow_conditions(&mut self) {
        let store = self.writer.store();
        for rewrite in rewrites::of_conditions(self.plans, &self.edit, &self.base, store) {
            let rests = self.cut(&rewrite, false);
            self.writer.store_mut().close_holes();
            rests
                .into_iter()
                .for_each(|rest| rest.write(&mut self.writer));
        }
        self.writer.settle();
    }

    /// List members follow their owner in what they share with it.
    fn share_again(&mut self) {
        let touched: FxHashSet<_> = self.writer.store().touched().into_iter().collect();
        for (new, _) in self.edit.pairs() {
            let root = self.writer.root(new);
            if !touched.contains(&root) {
                continue;
            }
            let routes = self
                .plans
                .of(new)
                .attributes
                .iter()
                .flat_map(|plan| &plan.routes);
            for &route in routes.filter(|route| !route.shared.is_empty()) {
                let members = self.writer.store().matcher().instances(&route.steps, root);
                for member in members.into_iter().filter(|&member| member != root) {
                    self.writer.share_with(root, member, route);
                }
            }
        }
        self.writer.settle();
    }

    fn retraction(&mut self, task: Task) -> Retraction<'_, 'm> {
        Retraction {
            store: self.writer.store_mut(),
            base: &self.base,
            task,
        }
    }
}
