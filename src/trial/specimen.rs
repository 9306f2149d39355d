//! Makes an object of an ARM entity from the schema, with the objects that it refers to.

use super::samples::Samples;
use crate::express::{
    Aggregate, AggregateKind, AttributeId, Dictionary, EntityId, Named, Resolved, Type,
};
use crate::mapping::Mapping;
use crate::model::{InstanceId, Level, Model, Shapes, Slot, Value};
use crate::path::Position;

/// A schema whose least objects need more values, or deeper ones, than this gets no specimen.
const MAX_CELLS: usize = 20_000;
const MAX_DEPTH: usize = 64;
/// A user may need a user in turn.
const MAX_USERS: usize = 3;

/// Which attributes the object has. The objects that it refers to are always least ones.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// The mandatory ones, each with as few members as it may have.
    Least,
    /// All that the tables have not given up, with two members where an aggregate may have them.
    Full,
    /// The mandatory ones and this one, with values of this type.
    With(AttributeId, Option<Named>),
}

pub(super) struct Specimens {
    /// For each entity, the number of objects in its least model; `None` if it is abstract.
    sizes: Vec<Option<usize>>,
    pub settings: Vec<Setting>,
}

/// What an entity's least object has besides its mandatory attributes.
#[derive(Clone, Default)]
pub(super) struct Setting {
    /// Optional attributes that its rules demand.
    pub demanded: Vec<AttributeId>,
    /// The value of its BOOLEANs.
    pub flag: bool,
    /// How many of the types that suit a reference of its own best are passed over.
    pub passed_over: usize,
    /// Its aggregates have a member even where they may be empty, so it is not quite least.
    pub has_members: bool,
    /// An object that refers to it, and the attribute.
    pub user: Option<(EntityId, AttributeId)>,
    /// It is known to come back, so references prefer it.
    pub survives: bool,
}

/// The size of a least model that needs a cycle.
const CYCLIC: usize = 1 << 20;

fn least_count(aggregate: &Aggregate) -> usize {
    let count = match (aggregate.kind, aggregate.upper) {
        (AggregateKind::Array, Some(upper)) => {
            upper.saturating_sub(aggregate.lower).saturating_add(1)
        }
        (AggregateKind::Array, None) => 1,
        _ => aggregate.lower,
    };
    count.clamp(0, MAX_CELLS as i64) as usize
}

/// The entities whose objects are values of `ty`, subtypes included.
fn kinds(arm: &Dictionary, ty: &Type) -> Vec<EntityId> {
    let mut kinds = Position::of_type(arm, ty).candidates(arm);
    let mut done = 0;
    while let Some(&next) = kinds.get(done) {
        for &subtype in &arm[next].subtypes {
            kinds.extend((!kinds.contains(&subtype)).then_some(subtype));
        }
        done += 1;
    }
    kinds
}

impl Specimens {
    pub fn new(mapping: &Mapping) -> Self {
        let (arm, mut shapes) = (&*mapping.arm, Shapes::default());
        let mut needs_of = |entity| -> Vec<(usize, Vec<EntityId>)> {
            let shape = shapes.intern(arm, &[entity], &[]);
            let slots = shapes[shape].slots.iter();
            let mandatory = slots.filter(|slot| !slot.derived && !arm[slot.declaration].optional);
            let need = |slot: &Slot| {
                let ty = &arm[slot.declaration].ty;
                let (count, ty) = match arm.resolve(ty) {
                    Resolved::Aggregate(own) => (least_count(own), &own.member),
                    _ => (1, ty),
                };
                let is_plain =
                    matches!(arm.resolve(ty), Resolved::Select(own) if !own.tags.is_empty());
                Some((count, kinds(arm, ty))).filter(|(_, kinds)| !kinds.is_empty() && !is_plain)
            };
            mandatory.filter_map(need).collect()
        };
        let needs: Vec<_> = arm.entity_ids().map(&mut needs_of).collect();
        let concrete = arm.entities.iter().map(|own| !own.is_abstract);
        let mut sizes: Vec<_> = concrete.map(|own| own.then_some(CYCLIC)).collect();
        loop {
            let smallest =
                |kinds: &[EntityId]| kinds.iter().filter_map(|own| sizes[own.index()]).min();
            let size = |needs: &[(usize, Vec<EntityId>)]| {
                let each =
                    (needs.iter()).map(|(count, kinds)| count * smallest(kinds).unwrap_or(CYCLIC));
                each.sum::<usize>().saturating_add(1).min(CYCLIC)
            };
            let next: Vec<_> = (sizes.iter().zip(&needs))
                .map(|(old, needs)| old.map(|_| size(needs)))
                .collect();
            if std::mem::replace(&mut sizes, next) == sizes {
                let settings = vec![Setting::default(); sizes.len()];
                return Self { sizes, settings };
            }
        }
    }

    /// Its first object is the one asked for. The error says why the schema allows none.
    pub fn make(
        &self,
        mapping: &Mapping,
        entity: EntityId,
        setting: &Setting,
        extent: Extent,
    ) -> Result<Model, String> {
        let mut maker = Maker {
            specimens: self,
            mapping,
            model: Model::new(Level::Arm, mapping.arm.clone()),
            samples: Samples::default(),
            open: Vec::new(),
            used: None,
            depth: 0,
        };
        let (mut object, mut user) = (maker.object(entity, setting, extent)?, setting.user);
        for _ in 0..MAX_USERS {
            let Some((entity, attribute)) = user else {
                break;
            };
            let setting = &self.settings[entity.index()];
            maker.used = Some((attribute, object));
            (object, user) = (
                maker.object(entity, setting, Extent::With(attribute, None))?,
                setting.user,
            );
        }
        Ok(maker.model)
    }

    /// The concrete entities among `kinds`, the best for a specimen first.
    pub fn ranked(&self, mapping: &Mapping, mut kinds: Vec<EntityId>) -> Vec<EntityId> {
        kinds.retain(|own| self.sizes[own.index()].is_some());
        kinds.sort_by_key(|&own| {
            let is_unmapped = mapping.rule(own).forms.is_empty();
            (
                !self.settings[own.index()].survives,
                is_unmapped,
                self.sizes[own.index()],
            )
        });
        kinds
    }
}

struct Maker<'a> {
    specimens: &'a Specimens,
    mapping: &'a Mapping,
    model: Model,
    samples: Samples,
    /// The objects whose values are being made.
    open: Vec<InstanceId>,
    /// The object that this attribute is next to refer to.
    used: Option<(AttributeId, InstanceId)>,
    depth: usize,
}

/// What is asked of the value of one attribute.
#[derive(Clone, Copy)]
struct Wish<'a> {
    owner: EntityId,
    slot: &'a Slot,
    target: Option<Named>,
    /// How many members an aggregate has, if its bounds allow. With none, the value is a least one.
    members: usize,
    flag: bool,
    passed_over: usize,
}

impl Maker<'_> {
    fn object(
        &mut self,
        entity: EntityId,
        setting: &Setting,
        extent: Extent,
    ) -> Result<InstanceId, String> {
        let arm = &*self.mapping.arm;
        let shape = self.model.shape_of(&[entity]);
        let id = self.model.add(shape, self.model.len() as u64 + 1, 0);
        let slots = self.model.shapes[shape].slots.clone();
        self.open.push(id);
        for slot in slots.iter().filter(|slot| !slot.derived) {
            let is_optional = arm[slot.declaration].optional;
            let (target, members) = match extent {
                Extent::With(attribute, target) if attribute == slot.attribute => (target, 1),
                Extent::Full if !self.is_given_up(entity, slot) => (None, 2),
                _ if is_optional && !setting.demanded.contains(&slot.attribute) => continue,
                _ => (None, usize::from(setting.has_members)),
            };
            let wish = Wish {
                owner: entity,
                slot,
                target,
                members,
                passed_over: setting.passed_over,
                flag: setting.flag
                    || matches!(extent, Extent::With(own, _) if own == slot.attribute),
            };
            let value = match self.value(&arm[slot.declaration].ty, wish) {
                // Such as an extensible select that no loaded module extends.
                Err(_) if extent == Extent::Full && self.model.cells.len() <= MAX_CELLS => {
                    match is_optional {
                        true => continue,
                        false => {
                            self.value(&arm[slot.declaration].ty, Wish { members: 0, ..wish })?
                        }
                    }
                }
                value => value?,
            };
            if let Some(cell) = self.model.cell(id, slot.attribute) {
                self.model.cells[cell as usize] = value;
            }
        }
        self.open.pop();
        Ok(id)
    }

    /// Whether the table or its errata say that the attribute does not go both ways.
    fn is_given_up(&self, entity: EntityId, slot: &Slot) -> bool {
        let lineage = &self.mapping.arm[entity].lineage;
        (self.mapping.attribute_rule(lineage, slot.attribute)).is_some_and(|rule| {
            let usages = || rule.routes.iter().map(|route| route.usage);
            !(usages().any(|own| own.reads()) && usages().any(|own| own.writes()))
        })
    }

    fn value(&mut self, ty: &Type, wish: Wish) -> Result<Value, String> {
        if self.depth == MAX_DEPTH || self.model.cells.len() > MAX_CELLS {
            return Err("its mandatory attributes need too many values".into());
        }
        self.depth += 1;
        let value = self.value_within_limits(ty, wish);
        self.depth -= 1;
        value
    }

    fn value_within_limits(&mut self, ty: &Type, wish: Wish) -> Result<Value, String> {
        let arm = &*self.mapping.arm;
        match arm.resolve(ty) {
            Resolved::Aggregate(aggregate) => {
                let room = match aggregate.kind {
                    AggregateKind::Array => 0,
                    _ => aggregate
                        .upper
                        .map_or(usize::MAX, |upper| upper.max(0) as usize),
                };
                let count = least_count(aggregate).max(wish.members.min(room));
                let members = (0..count).map(|_| self.value(&aggregate.member, wish));
                let members = members.collect::<Result<Vec<_>, _>>()?;
                Ok(self.model.add_list(&members))
            }
            Resolved::Select(select) => {
                let is_wanted = |tag| match wish.target {
                    Some(Named::Type(ty)) => match arm.resolve_defined(ty) {
                        Resolved::Select(own) => own.tags.contains(&tag),
                        _ => ty == tag,
                    },
                    target => target.is_none(),
                };
                let Some(&tag) = select.tags.iter().find(|&&tag| is_wanted(tag)) else {
                    return self.reference(ty, wish);
                };
                let inner = self.value(&Type::Defined(tag), wish)?;
                Ok(self.model.add_typed(tag, inner))
            }
            Resolved::Plain(Type::Boolean | Type::Logical) => Ok(Value::Logical(wish.flag.into())),
            Resolved::Plain(Type::Entity(_)) => self.reference(ty, wish),
            plain => {
                let attribute = (wish.owner, wish.slot);
                let is_least = wish.members == 0;
                Ok((self.samples).value(self.mapping, &mut self.model, plain, attribute, is_least))
            }
        }
    }

    fn reference(&mut self, ty: &Type, wish: Wish) -> Result<Value, String> {
        let (mapping, arm) = (self.mapping, &*self.mapping.arm);
        if let Some((_, object)) = self.used.take_if(|(own, _)| *own == wish.slot.attribute) {
            return Ok(Value::Reference(object));
        }
        let of_target = |target| match target {
            Named::Entity(entity) => kinds(arm, &Type::Entity(entity)),
            Named::Type(ty) => kinds(arm, &Type::Defined(ty)),
        };
        let mut kinds = kinds(arm, ty);
        if let Some(asserted) = wish.target.map(of_target) {
            kinds.retain(|own| asserted.contains(own));
        }
        let mut ranked = self.specimens.ranked(mapping, kinds);
        // A member of a select for which there is a row comes before one for which there is none.
        let rule = mapping.attribute_rule(&arm[wish.owner].lineage, wish.slot.attribute);
        let routes =
            || (rule.iter().flat_map(|rule| &rule.routes)).filter(|own| own.usage.writes());
        let has_row = |&own: &EntityId| {
            routes().any(|route| match route.target {
                Some(Named::Entity(target)) => arm.is_a(own, target),
                _ => false,
            })
        };
        let settings = &self.specimens.settings;
        ranked.sort_by_key(|own| (!settings[own.index()].survives, !has_row(own)));
        let passed_over = wish.passed_over.min(ranked.len().saturating_sub(1));
        ranked.rotate_left(passed_over);
        let is_open = |&entity: &EntityId| {
            let mut open = self.open.iter().skip(1).copied();
            open.find(|&id| self.model.shape(id).leaves == [entity])
        };
        match (
            ranked.iter().find(|own| is_open(own).is_none()),
            ranked.first(),
        ) {
            (Some(&entity), _) => Ok(Value::Reference(self.object(
                entity,
                &settings[entity.index()],
                Extent::Least,
            )?)),
            (None, first) => first
                .and_then(is_open)
                .map(Value::Reference)
                .ok_or_else(|| {
                    let (owner, key) = (&arm[wish.owner].name, &wish.slot.key);
                    format!("no loaded entity can be such a value of {owner}.{key}")
                }),
        }
    }
}
