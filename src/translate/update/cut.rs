//! The third reading of a plan: take away what made it true.

use super::Editor;
use crate::express::AttributeId;
use crate::mapping::{Form, Route};
use crate::model::{InstanceId, Model, Value};
use crate::path::{self, Step, Touch};
use crate::translate::to_arm::plan::slot_type;
use crate::translate::to_mim::{Role, Site, Task};

/// One move of a match in the base.
#[derive(Clone, Copy)]
pub(super) struct Hop {
    /// Where the reference or the value stands.
    pub site: Site,
    pub is_backward: bool,
}

/// The moves of a match. A conjunction of paths has a leg for each.
pub(super) fn legs(base: &Model, trail: &[Touch]) -> Vec<Vec<Hop>> {
    let mut legs: Vec<Vec<Hop>> = Vec::new();
    let mut arrived = Value::Absent;
    for touch in trail.iter().filter(|touch| !touch.in_constraint) {
        let (hop, value) = (hop(base, touch), base.value(touch.cell));
        let (here, there) = (Value::Reference(touch.instance), value);
        let (from, to) = if hop.is_backward {
            (there, here)
        } else {
            (here, there)
        };
        match (legs.last_mut(), arrived) {
            (Some(leg), Value::List(_) | Value::Typed(..)) => {
                if let Some(last) = leg.last_mut().filter(|last| last.site.member.is_none()) {
                    *last = hop;
                }
            }
            (Some(leg), _) if from == arrived => leg.push(hop),
            _ => legs.push(vec![hop]),
        }
        arrived = to;
    }
    legs
}

fn hop(base: &Model, touch: &Touch) -> Hop {
    let member = match base.get(touch.instance, touch.attribute) {
        Value::List(span) if span.range().contains(&(touch.cell as usize)) => {
            Some(touch.cell - span.start)
        }
        _ => None,
    };
    Hop {
        site: Site {
            holder: touch.instance,
            attribute: touch.attribute,
            member,
        },
        is_backward: touch.is_backward,
    }
}

impl Editor<'_, '_> {
    /// Whether a hop leads to an instance of which there is one for the object.
    fn is_single(&self, task: Task, hop: Hop) -> bool {
        match hop.is_backward {
            true => {
                self.builder.mapping.carries[hop.site.attribute.index()]
                    || self
                        .builder
                        .companions_of(task.root)
                        .contains(&hop.site.holder)
            }
            false => hop.site.member.is_none(),
        }
    }

    /// Whether a hop leads from the companion of another object to that object. The two belong
    /// together, so a path to the object is cut before it.
    pub(super) fn leaves_companion(&self, task: Task, hop: Hop) -> bool {
        let Site {
            holder, attribute, ..
        } = hop.site;
        let owner = self.reader.recognition.companions.get(&holder);
        !hop.is_backward
            && owner.is_some_and(|&owner| {
                owner != task.root && self.base.get(holder, attribute) == Value::Reference(owner)
            })
    }

    fn live_members(&self, site: Site) -> impl Iterator<Item = &Value> {
        let draft = &self.builder.draft;
        let cell = draft.model.cell(site.holder, site.attribute).into_iter();
        cell.flat_map(|cell| draft.members(cell))
            .filter(|member| **member != Value::Absent)
    }

    /// The first hop after which the way is also that of other objects, which one instance lists.
    pub(super) fn joint(&self, leg: &[Hop]) -> Option<usize> {
        let (_, inner) = leg.split_last()?;
        (inner.iter())
            .position(|hop| hop.is_backward && self.live_members(hop.site).nth(1).is_some())
    }

    /// The sites of `hops` in the draft, once each shared instance on the way has been copied.
    pub(super) fn own_way(&mut self, task: Task, hops: &[Hop]) -> Option<Vec<Site>> {
        let (mut at, mut sites) = (task.root, Vec::new());
        for (index, hop) in hops.iter().enumerate() {
            let holder = match hop.is_backward {
                false => at,
                true if self.builder.draft.is_from_base(at) => hop.site.holder,
                true => {
                    self.builder
                        .draft
                        .links
                        .through(at, hop.site.attribute)
                        .next()?
                        .referrer
                }
            };
            let site = Site { holder, ..hop.site };
            sites.push(site);
            at = match (hop.is_backward, hops.get(index + 1)) {
                (false, Some(&next)) => {
                    let Value::Reference(target) =
                        self.builder.draft.model.value(self.builder.cell(site)?)
                    else {
                        return None;
                    };
                    match next.is_backward && !self.is_single(task, next) {
                        true => target,
                        false => self.privatise(task, site, target),
                    }
                }
                _ => holder,
            };
        }
        Some(sites)
    }

    /// A copy of another object's instance leaves out what only that object says, or it would
    /// read back as one more such object.
    fn privatise(&mut self, task: Task, site: Site, instance: InstanceId) -> InstanceId {
        let own = self.builder.privatise(task, site, instance);
        if own != instance && self.base_arm.objects_on(instance).next().is_some() {
            for slot in &self.base.shape(instance).slots {
                let cell = self.base.cell(instance, slot.attribute);
                if !cell.is_some_and(|cell| self.base_arm.marks.through.has(cell as usize)) {
                    self.builder.draft.set(own, slot.attribute, Value::Absent);
                }
            }
        }
        own
    }

    /// Takes one value away. If the object's instance goes too, so does all that it alone uses.
    pub(super) fn cut(&mut self, task: Task, route: &Route, mut leg: &[Hop], root_goes: bool) {
        if let [inner @ .., last] = leg
            && last.is_backward
        {
            let cell = self.base.cell(last.site.holder, last.site.attribute);
            // The path only follows what the target says of itself.
            if !inner.is_empty()
                && cell.is_some_and(|cell| self.base_arm.marks.own.has(cell as usize))
            {
                leg = inner;
            }
            for &attribute in route.shared.iter().chain(&route.position) {
                self.builder
                    .draft
                    .set(last.site.holder, attribute, Value::Absent);
            }
        }
        if let [inner @ .., last] = leg
            && self.leaves_companion(task, *last)
        {
            leg = inner;
        }
        let own_part = leg.iter().rposition(|&hop| !self.is_single(task, hop));
        let Some(end) = self.joint(leg).or(own_part).or(leg.len().checked_sub(1)) else {
            return;
        };
        let leg = &leg[..=end];
        let sites = match root_goes {
            true if !leg[0].is_backward && !leg[end].is_backward => return,
            true => Some(leg.iter().map(|hop| hop.site).collect()),
            false => self.own_way(task, leg),
        };
        let Some(sites): Option<Vec<Site>> = sites else {
            return;
        };
        let mut is_indexed = false;
        path::each_step(&route.steps, &mut |step| {
            is_indexed |= matches!(
                step,
                Step::Member(Some(_)) | Step::Back { index: Some(_), .. }
            );
        });
        self.clear(sites[end], !is_indexed);
        // Helpers that were there for this value alone go with it.
        for index in (0..=end)
            .rev()
            .filter(|&index| index < end || leg[end].is_backward)
        {
            let holder = sites[index].holder;
            let is_idle = match (leg.get(index + 1), sites.get(index + 1)) {
                (Some(next), _) if next.is_backward => {
                    self.builder.draft.notes[holder.index()].users == 0
                }
                (_, next) => self
                    .live_members(*next.unwrap_or(&sites[index]))
                    .next()
                    .is_none(),
            };
            if !leg[index].is_backward || !is_idle || !self.is_helper(task, holder) {
                break;
            }
            self.builder.draft.remove(holder);
        }
        // A helper that is about this instance alone is of no use without it.
        let Hop { site, is_backward } = leg[0];
        if root_goes && is_backward && site.member.is_none() && self.is_helper(task, site.holder) {
            self.builder.draft.remove(site.holder);
        }
    }

    fn is_helper(&self, task: Task, instance: InstanceId) -> bool {
        let is_base_object = self.base_arm.objects_on(instance).next().is_some();
        self.builder.draft.role(instance) != Role::Root
            && !is_base_object
            && !self.builder.companions_of(task.root).contains(&instance)
    }

    /// A cleared member is a hole until `close_holes`, so that the others keep their sites.
    pub(super) fn clear(&mut self, site: Site, closes_up: bool) {
        if let Some(cell) = self.builder.cell(site) {
            (self.builder.draft).put(site.holder, site.attribute, cell, Value::Absent);
        }
        if site.member.is_some() && closes_up {
            self.holes.push((site.holder, site.attribute));
        }
    }

    pub(super) fn close_holes(&mut self) {
        self.holes.sort_unstable();
        self.holes.dedup();
        let model = &mut self.builder.draft.model;
        for (holder, attribute) in self.holes.drain(..) {
            let Some(cell) = model.cell(holder, attribute) else {
                continue;
            };
            if let Value::List(span) = model.value(cell) {
                let mut members = model.members(span).to_vec();
                members.retain(|member| *member != Value::Absent);
                model.cells[cell as usize] = match members.is_empty() {
                    true => Value::Absent,
                    false => model.add_list(&members),
                };
            }
        }
    }

    /// Takes away what an entity mapping's constraints put on the instance or attached to it.
    pub(super) fn cut_demands(&mut self, task: Task, form: &Form) {
        if !self.reader.matcher.holds(&form.demands, task.root) {
            return;
        }
        for touch in self.reader.matcher.trail.clone() {
            let (site, value) = (hop(self.base, &touch).site, self.base.value(touch.cell));
            if touch.is_backward
                && value == Value::Reference(task.root)
                && self.is_helper(task, site.holder)
            {
                self.clear(site, true);
                if self.live_members(site).next().is_none() {
                    self.builder.draft.remove(site.holder);
                }
            } else if site.holder == task.root
                && !matches!(value, Value::Reference(_) | Value::List(_))
            {
                self.clear(site, true);
            }
        }
    }

    /// Writes a plain value over the one that a match ended on, which keeps its MIM type.
    pub(super) fn overwrite(&mut self, task: Task, leg: &[Hop], value: Value) -> Option<()> {
        let site = *self.own_way(task, leg)?.last()?;
        let (mapping, cell) = (self.builder.mapping, self.builder.cell(site)?);
        let (_, slot) = self.builder.draft.slot(site.holder, site.attribute)?;
        let (_, ty) = slot_type(&mapping.mim, slot);
        let converted = match self.builder.draft.model.value(cell) {
            Value::Typed(tag, _) => self.builder.converter().tagged(value, tag),
            _ => self.builder.converter().convert(value, ty),
        };
        (self.builder.draft).put(site.holder, site.attribute, cell, converted?);
        Some(())
    }

    /// The attributes of an instance that had a value in the base and have none now.
    pub(super) fn emptied(&self, id: InstanceId) -> impl Iterator<Item = AttributeId> {
        let model = &self.builder.draft.model;
        let has_value = |value| {
            !matches!(
                value,
                Value::Absent | Value::List(crate::model::Span { len: 0, .. })
            )
        };
        (model.shape(id).slots.iter().map(|slot| slot.attribute))
            .filter(move |&own| has_value(self.base.get(id, own)) && !has_value(model.get(id, own)))
    }
}
