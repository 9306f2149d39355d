//! Takes away what made a plan true, given the way along which it matched.

use super::Task;
use crate::express::AttributeId;
use crate::model::{InstanceId, Model, Value};
use crate::translate::store::{Role, Site, Store};

/// One move of a match in the base.
#[derive(Clone, Copy)]
pub(in crate::translate) struct Hop {
    /// Where the reference or the value stands.
    pub site: Site,
    pub is_backward: bool,
}

/// The moves from a root to one value.
pub(in crate::translate) type Way = Vec<Hop>;

/// What reading the base made of its instances.
pub(in crate::translate) trait BaseUse {
    /// Whether an object was read from the instance.
    fn is_object(&self, id: InstanceId) -> bool;

    /// Whether the path of an object on another instance went through this attribute.
    fn is_passed(&self, id: InstanceId, attribute: AttributeId) -> bool;
}

/// Changes what the paths of one object have matched.
pub(in crate::translate) struct Retraction<'r, 'm> {
    pub store: &'r mut Store<'m>,
    pub base: &'r dyn BaseUse,
    pub task: Task,
}

impl Retraction<'_, '_> {
    /// The first hop after which the way is also that of other objects, which one instance lists.
    pub fn joint(&mut self, way: &[Hop]) -> Option<usize> {
        let (_, inner) = way.split_last()?;
        (inner.iter()).position(|hop| hop.is_backward && self.store.member_count(hop.site) > 1)
    }

    /// Takes one value away, with the helpers that were there for it alone. If the root goes too,
    /// what it refers to is left to lose its user. Numbered members leave a gap.
    pub fn cut(&mut self, way: &[Hop], is_numbered: bool, root_goes: bool) {
        let last_fork = way.iter().rposition(|&hop| !self.is_single(hop));
        let Some(end) = self.joint(way).or(last_fork).or(way.len().checked_sub(1)) else {
            return;
        };
        let way = &way[..=end];
        let sites = match root_goes {
            true if !way[0].is_backward && !way[end].is_backward => None,
            true => Some(way.iter().map(|hop| hop.site).collect()),
            false => self.own_sites(way),
        };
        let Some(sites): Option<Vec<Site>> = sites else {
            return;
        };
        self.store.clear(sites[end], !is_numbered);
        for index in (0..=end).rev() {
            if index == end && !way[end].is_backward {
                continue;
            }
            let holder = sites[index].holder;
            let is_idle = match way.get(index + 1) {
                Some(next) if next.is_backward => self.store.users(holder) == 0,
                _ => self.store.member_count(sites[end.min(index + 1)]) == 0,
            };
            if !way[index].is_backward || !is_idle || !self.is_helper(holder) {
                break;
            }
            self.store.remove(holder);
        }
        // A helper that is about this instance alone is of no use without it.
        let Hop { site, is_backward } = way[0];
        if root_goes && is_backward && site.member.is_none() && self.is_helper(site.holder) {
            self.store.remove(site.holder);
        }
    }

    /// Takes away what a constraint put on the root or attached to it. Each hop of its match comes
    /// with the value that stood there.
    pub fn cut_constraint(&mut self, hops: &[(Hop, Value)]) {
        let root = self.task.root;
        for &(Hop { site, is_backward }, value) in hops {
            if is_backward && value == Value::Reference(root) && self.is_helper(site.holder) {
                self.store.clear(site, true);
                if self.store.member_count(site) == 0 {
                    self.store.remove(site.holder);
                }
            } else if site.holder == root && !matches!(value, Value::Reference(_) | Value::List(_))
            {
                self.store.clear(site, true);
            }
        }
    }

    /// Writes a plain value of `arm` over the one that a way ends on, which keeps its MIM type.
    pub fn overwrite(&mut self, way: &[Hop], arm: &Model, value: Value) -> Option<()> {
        let site = *self.own_sites(way)?.last()?;
        let (_, slot) = self.store.slot(site.holder, site.attribute)?;
        let (_, ty) = slot.value_type(&self.store.mapping().mim);
        let tag = match self.store.value_at(site)? {
            Value::Typed(tag, _) => Some(tag),
            _ => None,
        };
        let converted = self.store.convert(arm, value, ty, tag)?;
        self.store.put_at(site, converted);
        Some(())
    }

    /// Whether a hop leads to an instance of which there is one for the object.
    fn is_single(&self, Hop { site, is_backward }: Hop) -> bool {
        match is_backward {
            true => {
                self.store.mapping().carries[site.attribute.index()]
                    || self.is_companion(site.holder)
            }
            false => site.member.is_none(),
        }
    }

    fn is_companion(&self, id: InstanceId) -> bool {
        self.store.companions(self.task.root).contains(&id)
    }

    fn is_helper(&self, id: InstanceId) -> bool {
        self.store.role(id) != Role::Root && !self.base.is_object(id) && !self.is_companion(id)
    }

    /// The sites of a way in the store, once each shared instance on it has been copied.
    fn own_sites(&mut self, way: &[Hop]) -> Option<Vec<Site>> {
        let (mut at, mut sites) = (self.task.root, Vec::new());
        for (index, hop) in way.iter().enumerate() {
            let holder = match hop.is_backward {
                false => at,
                true if self.store.is_from_base(at) => hop.site.holder,
                true => self.store.referrers(at, hop.site.attribute).next()?,
            };
            let site = Site { holder, ..hop.site };
            sites.push(site);
            at = match (hop.is_backward, way.get(index + 1)) {
                (false, Some(&next)) => match self.store.value_at(site)? {
                    Value::Reference(target) if next.is_backward && !self.is_single(next) => target,
                    Value::Reference(target) => self.privatise(site, target),
                    _ => return None,
                },
                _ => holder,
            };
        }
        Some(sites)
    }

    /// A copy of another object's instance leaves out what only that object says, or it would
    /// read back as one more such object.
    fn privatise(&mut self, site: Site, id: InstanceId) -> InstanceId {
        let own = self.store.privatise(self.task.owner(), site, id);
        if own != id && self.base.is_object(id) {
            for index in 0..self.store.model().shape(own).slots.len() {
                let attribute = self.store.model().shape(own).slots[index].attribute;
                if !self.base.is_passed(id, attribute) {
                    self.store.set(own, attribute, Value::Absent);
                }
            }
        }
        own
    }
}
