//! Warns where an edit is right by the loaded modules, and at odds with what they do not map.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::base::Base;
use super::verdict::name_some;
use crate::diagnostic::Severity;
use crate::express::EntityId;
use crate::format::part21;
use crate::model::{InstanceId, Shape, Value};
use crate::translate::edit::Edit;
use crate::translate::store::{Role, Store};
use crate::translate::to_mim::Findings;

pub(super) type Link = (InstanceId, InstanceId);

/// Each link the other way round, ascending.
pub(super) fn reversed(links: &[Link]) -> Vec<Link> {
    let mut reversed: Vec<_> = links.iter().map(|&(from, to)| (to, from)).collect();
    reversed.sort_unstable();
    reversed
}

/// Where the links from an instance end. `links` ascend by their starts.
pub(super) fn ends(links: &[Link], from: InstanceId) -> impl Iterator<Item = InstanceId> {
    let own = links[links.partition_point(|link| link.0 < from)..].iter();
    own.take_while(move |link| link.0 == from)
        .map(|link| link.1)
}

/// The references of the base, to be followed in either direction.
struct Graph {
    /// As (referrer, target), ascending by referrer.
    down: Vec<Link>,
    /// As (target, referrer), ascending.
    up: Vec<Link>,
}

/// The ends of `links` that at most `depth` steps reach from `starts`, through what `may_enter`.
fn reach(
    links: &[Link],
    starts: &[InstanceId],
    depth: usize,
    may_enter: impl Fn(InstanceId) -> bool,
) -> Vec<InstanceId> {
    // A solid has millions of records, and what ties it to a product is near its top.
    const MOST_LINKS: usize = 64;
    let mut seen: FxHashSet<_> = starts.iter().copied().collect();
    let (mut found, mut level) = (Vec::new(), starts.to_vec());
    for _ in 0..depth {
        let first_new = found.len();
        for from in level {
            let own = ends(links, from).take(MOST_LINKS);
            found.extend(own.filter(|&id| may_enter(id) && seen.insert(id)));
        }
        level = found[first_new..]
            .iter()
            .copied()
            .take(MOST_LINKS)
            .collect();
    }
    found
}

impl Graph {
    /// An instance, and what the records that hang from it say of it, such as a part's shape.
    fn surroundings(&self, id: InstanceId, without: InstanceId) -> FxHashSet<InstanceId> {
        let hanging = reach(&self.up, &[id], 2, |own| own != without);
        let said = reach(&self.down, &hanging, 1, |own| own != without);
        said.into_iter().chain([id]).collect()
    }

    /// The records near `root` that still lead to the surroundings of `old`, and not of `new`.
    fn stale(
        &self,
        base: &Base,
        root: InstanceId,
        old: InstanceId,
        new: InstanceId,
    ) -> Vec<InstanceId> {
        let hanging = reach(&self.up, &[root], 2, |id| base.is_unmapped(id));
        if hanging.is_empty() {
            return hanging;
        }
        let (of_old, of_new) = (self.surroundings(old, root), self.surroundings(new, root));
        let is_outdated = |id: &InstanceId| of_old.contains(id) && !of_new.contains(id);
        let near = reach(&self.down, &hanging, 3, |id| {
            id != root && !of_old.contains(&id)
        });
        let refers = |&id: &InstanceId| {
            reach(&self.down, &[id], 1, |_| true)
                .iter()
                .any(is_outdated)
        };
        let naming: Vec<_> = hanging.iter().copied().chain(near).filter(refers).collect();
        let leads_there = |&id: &InstanceId| {
            let below = reach(&self.down, &[id], 3, |own| own != root);
            naming.contains(&id) || below.iter().any(|own| naming.contains(own))
        };
        let mut stale: Vec<_> = hanging.into_iter().filter(leads_there).collect();
        stale.extend(naming);
        stale.sort_unstable();
        stale.dedup();
        stale
    }
}

/// For each root of the base that now refers to another object, as an occurrence may to another
/// part: the unmapped records about it that still go by the old one.
pub(super) fn warn_of_stale(store: &Store, base: &Base, findings: &mut Findings) {
    let mut graph = None;
    for root in store.touched() {
        let Some(object) = store
            .object(root)
            .filter(|_| store.role(root) == Role::Root)
        else {
            continue;
        };
        for (slot, &before) in base.mim.shape(root).slots.iter().zip(base.mim.values(root)) {
            let (Value::Reference(old), Value::Reference(new)) =
                (before, store.model().get(root, slot.attribute))
            else {
                continue;
            };
            if old == new || store.role(old) != Role::Root || store.object(old) == store.object(new)
            {
                continue;
            }
            let graph = graph.get_or_insert_with(|| {
                let down = part21::raw_references(base.mim, &|_| true);
                let up = reversed(&down);
                Graph { down, up }
            });
            let mut stale = graph.stale(base, root, old, new);
            stale.retain(|&id| store.is_live(id));
            if !stale.is_empty() {
                let cause = format!(
                    "{} no longer refers to {}, but records that the edit leaves alone still go by \
                     that one: {}",
                    base.mim.dictionary.qualified(slot.attribute),
                    base.mim.mention(old),
                    name_some(base.mim, &stale)
                );
                findings.warn(object, "stale-records", &cause);
            }
        }
    }
}

/// For each added object whose like are, in most of the base, of a MIM subtype that the mapping
/// does not write. Other systems go by the subtype of a relationship, so there it is a warning.
pub(super) fn warn_of_bare(
    store: &Store,
    base: &Base,
    edit: &Edit,
    roots: &[InstanceId],
    findings: &mut Findings,
) {
    let mut usual_by_shape = FxHashMap::default();
    for object in edit.after.ids().filter(|&new| edit.old(new).is_none()) {
        let (shape, root) = (edit.after.shape(object), roots[object.index()]);
        let usual = usual_by_shape.entry(edit.after.instance(object).shape);
        let usual = usual.or_insert_with(|| usual_subtype(store, base, shape));
        let own = store.model().shape(root);
        let Some((entity, count)) = usual.filter(|(entity, _)| !own.has(*entity)) else {
            continue;
        };
        let cause = format!(
            "it is written as a bare {}, where the base has {count} of the subtype {}, which no \
             loaded module maps; other systems may not take it for one of them",
            own.name, base.mim.dictionary[entity].name
        );
        match is_relationship(edit, shape) {
            true => findings.warn(object, "bare-supertype", &cause),
            false => findings.add(Some(object), Severity::Note, "bare-supertype", &cause),
        }
    }
}

/// The leaf type that no row names and that most objects of this shape have, with their number.
fn usual_subtype(store: &Store, base: &Base, shape: &Shape) -> Option<(EntityId, usize)> {
    let (mapping, mut mapped) = (store.mapping(), FxHashSet::default());
    for rule in &mapping.rules {
        mapped.extend(rule.forms.iter().flat_map(|form| form.types.clone()));
        for route in rule.attributes.iter().flat_map(|own| &own.routes) {
            crate::path::each_step(&route.steps, &mut |step| {
                if let crate::path::Step::Is(entity) = step {
                    mapped.extend(&mapping.mim[*entity].lineage);
                }
            });
        }
    }
    let (mut counts, mut total) = (BTreeMap::<EntityId, usize>::new(), 0);
    for old in (base.arm.ids()).filter(|&old| base.arm.shape(old).entities == shape.entities) {
        total += 1;
        let leaves = base.mim.shape(base.root(old)).leaves.iter();
        for &leaf in leaves.filter(|leaf| !mapped.contains(*leaf)) {
            *counts.entry(leaf).or_default() += 1;
        }
    }
    let has_most = 2 * counts.values().sum::<usize>() >= total;
    (counts.into_iter().max_by_key(|(_, count)| *count)).filter(|_| has_most)
}

/// Whether two mandatory attributes refer to the same kind of object.
fn is_relationship(edit: &Edit, shape: &Shape) -> bool {
    let arm = &*edit.after.dictionary;
    let mandatory = shape
        .slots
        .iter()
        .map(|slot| &arm[slot.attribute])
        .filter(|own| !own.optional);
    let mut seen = FxHashSet::default();
    (mandatory.filter_map(|own| crate::mapping::fill_type(arm, &own.ty))).any(|ty| !seen.insert(ty))
}
