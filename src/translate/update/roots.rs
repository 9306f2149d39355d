//! Decides which objects keep the root that they have in the base.
//!
//! Most do. One that cannot is untied, so that the edit removes it and adds it again. That happens
//! when its new values call for another form, and when it leaves a host or comes to one.

use super::base::Base;
use crate::model::{InstanceId, Value};
use crate::translate::edit::Edit;
use crate::translate::to_mim::{AttributePlan, Hosts, Plans, Writer};

/// `hosts` are those after the edit.
pub(super) fn untie_displaced(edit: &mut Edit, base: &Base, writer: &mut Writer, hosts: &Hosts) {
    let plans = writer.chooser.plans;
    let is_unreferred = |writer: &Writer, old| writer.store().users(base.root(old)) == 0;
    for (new, old) in edit.pairs() {
        if needs_other_form(plans, edit, base, new, old) {
            // Where nothing refers to a value, the path to it ends backwards, on the old form.
            let mut members = targets(base, old);
            members.retain(|&member| is_unreferred(writer, member));
            members
                .into_iter()
                .chain([old])
                .for_each(|id| edit.untie(id));
        }
    }
    let (after, mut uses) = (edit.after, vec![0u32; edit.after.len()]);
    for &value in after.ids().flat_map(|id| after.values(id)) {
        after.each_reference(value, &mut |target| uses[target.index()] += 1);
    }
    for (new, old) in edit.pairs() {
        let has_new_host = new_host(edit, base, hosts, new, old).is_some();
        // The values that such backward paths have set on its root need not suit its other users.
        let is_tainted = is_unreferred(writer, old) && uses[new.index()] > u32::from(has_new_host);
        let is_displaced = match old_host(base, old).map(|host| edit.new_of(host)) {
            Some(Some(host)) => {
                edit.is_changed(host) && !writer.chooser.guests(host).contains(&new)
            }
            Some(None) => is_tainted,
            None => is_tainted && has_new_host,
        };
        if is_displaced {
            edit.untie(old);
        }
    }
}

/// Gives each object that is tied its old root, and each root its old companions.
pub(super) fn adopt(edit: &Edit, base: &Base, writer: &mut Writer) {
    for (companion, root) in base.companions() {
        writer.store_mut().add_companion(root, companion);
    }
    // In reverse, so that a root's first object has the last word.
    for old in base.arm.ids().rev() {
        if let Some(new) = edit.new_of(old) {
            writer.adopt(new, base.root(old));
        }
    }
}

/// An added host takes over the root of its guest, if its values have room there. Returns those
/// that do. Otherwise the guest is written again on its host, and its old root may go.
pub(super) fn take_over(
    edit: &Edit,
    base: &Base,
    writer: &mut Writer,
    hosts: &Hosts,
) -> Vec<InstanceId> {
    let (plans, mut settled) = (writer.chooser.plans, Vec::new());
    for (guest, old) in edit.pairs() {
        let root = writer.root(guest);
        let is_alone = (base.objects_on(root)).all(|own| own == old || edit.new_of(own).is_none());
        let Some(host) = new_host(edit, base, hosts, guest, old).filter(|_| is_alone) else {
            continue;
        };
        let model = writer.store().model();
        let has_room = (plans.of(host).writes.iter())
            .all(|&own| model.get(root, own) == Value::Absent)
            && model.shape(root).entities.len() <= plans.layout(guest).blueprint.types.len();
        if has_room && !writer.has_root(host) {
            writer.adopt(host, root);
            settled.push(host);
        } else {
            writer.supersede(root);
        }
    }
    settled
}

fn needs_other_form(
    plans: &Plans,
    edit: &Edit,
    base: &Base,
    new: InstanceId,
    old: InstanceId,
) -> bool {
    let mut attributes = plans.of(new).attributes.iter();
    if !edit.keeps_type(new) {
        // A route with numbered members finds them through values of the root, which an instance
        // of another type has set.
        let heads_list = attributes.any(|plan| {
            let size = plans.values(new, plan).len();
            let mut lists = plan.routes.iter().filter(|route| route.position.is_some());
            lists.any(|route| route.count.is_some_and(|count| count.admits(size)))
        });
        let mut types = plans.layout(new).blueprint.types.iter();
        return heads_list || !types.any(|&entity| base.mim.is_a(base.root(old), entity));
    }
    let has_changed = |plan: &AttributePlan| edit.has_changed(new, old, plan.slot);
    if plans.has_outgrown(new, base.mim.shape(base.root(old))) {
        return attributes.any(has_changed);
    }
    // An aggregate has changed to a size that its route in the base is not for.
    attributes.any(|plan| {
        let counts = || plan.routes.iter().filter_map(|route| route.count);
        if counts().next().is_none() || !has_changed(plan) {
            return false;
        }
        let before = match base.values(old, plan.slot).first() {
            Some(found) => found.route.count,
            None => counts().find(|count| count.admits(0)),
        };
        before.is_some_and(|count| !count.admits(plans.values(new, plan).len()))
    })
}

/// The object of the base that found `guest` on its own root, by a path with no move.
fn old_host(base: &Base, guest: InstanceId) -> Option<InstanceId> {
    let mut neighbours = base
        .objects_on(base.root(guest))
        .filter(|&own| own != guest);
    neighbours.find(|&host| {
        let mut values = (0..base.arm.values(host).len()).map(|slot| base.values(host, slot));
        values.any(|all| {
            (all.iter()).any(|found| found.object == Some(guest) && found.ways.is_empty())
        })
    })
}

/// The host of an object after the edit, unless that referred to it before, in whatever form.
fn new_host(
    edit: &Edit,
    base: &Base,
    hosts: &Hosts,
    new: InstanceId,
    old: InstanceId,
) -> Option<InstanceId> {
    let referred_before = |host| targets(base, host).contains(&old);
    (hosts.of_guest(new)).filter(|&host| !edit.unchanged(host).is_some_and(referred_before))
}

fn targets(base: &Base, old: InstanceId) -> Vec<InstanceId> {
    let mut targets = Vec::new();
    for &value in base.arm.values(old) {
        (base.arm).each_reference(value, &mut |target| targets.push(target));
    }
    targets
}
