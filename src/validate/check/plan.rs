//! What has to be checked for each shape and each defined type of one model.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::Diagnostics;
use crate::express::syntax::{DomainRule, TypeSyntax};
use crate::express::{AttributeId, AttributeKind, Definition, Dictionary, EntityId, Type, TypeId};
use crate::model::{Model, Shape};
use crate::validate::Scope;
use crate::validate::code::{Program, RoutineId, SelectorId};
use crate::validate::compile::{Compiler, Origin};

/// How much of a rule's text a finding quotes.
const QUOTED_CHARACTERS: usize = 140;

pub(in crate::validate) struct Plan {
    pub scope: Scope,
    /// One for each shape of the model.
    pub shapes: Vec<ShapePlan>,
    /// For the types that have rules or limits and that the model's attributes can hold.
    pub types: FxHashMap<TypeId, TypePlan>,
    /// The WHERE rules that search the model. Each is checked for all instances in one go, so that
    /// no part of the model is searched twice.
    pub searching_rules: Vec<(EntityId, Rule)>,
    pub unique_rules: Vec<Unique>,
    pub global_rules: Vec<Global>,
}

#[derive(Default)]
pub(in crate::validate) struct ShapePlan {
    pub combination_fault: Option<String>,
    /// Each with the position of its value.
    pub slots: Vec<(usize, Declared)>,
    pub inverses: Vec<Declared>,
    pub rules: Vec<(EntityId, Rule)>,
}

pub(in crate::validate) struct Declared {
    pub attribute: AttributeId,
    pub limits: Vec<Limit>,
}

#[derive(Default)]
pub(in crate::validate) struct TypePlan {
    pub rules: Vec<Rule>,
    pub limits: Vec<Limit>,
}

/// What is computed for one level of a type, from the outside.
pub(in crate::validate) enum Limit {
    None,
    Bounds([RoutineId; 2]),
    /// With whether it is FIXED.
    Width(RoutineId, bool),
}

pub(in crate::validate) struct Rule {
    pub routine: RoutineId,
    pub title: Title,
}

pub(in crate::validate) struct Title {
    /// The declaration and the label, as `representation_item.WR1`.
    pub name: String,
    pub text: String,
}

pub(in crate::validate) struct Unique {
    pub entity: EntityId,
    pub attributes: Vec<SelectorId>,
    pub title: Title,
}

pub(in crate::validate) struct Global {
    pub name: String,
    pub routine: RoutineId,
    /// One for each clause.
    pub titles: Vec<Title>,
}

fn rule_name(owner: &str, label: Option<&String>, kind: &str, position: usize) -> String {
    match label {
        Some(label) => format!("{owner}.{label}"),
        None => format!("{kind} rule {} of {owner}", position + 1),
    }
}

fn title(owner: &str, position: usize, rule: &DomainRule) -> Title {
    let words = rule.condition.text().split_whitespace();
    let mut characters = words
        .flat_map(|word| " ".chars().chain(word.chars()))
        .skip(1);
    let mut text: String = characters.by_ref().take(QUOTED_CHARACTERS).collect();
    if characters.next().is_some() {
        text += &format!("... (see {:?})", rule.condition.place);
    }
    Title {
        name: rule_name(owner, rule.label.as_ref(), "WHERE", position),
        text,
    }
}

pub(in crate::validate) fn prepare(
    model: &Model,
    scope: Scope,
    diagnostics: &mut Diagnostics,
) -> (Plan, Program) {
    let dictionary = &*model.dictionary;
    let mut planner = Planner {
        dictionary,
        compiler: Compiler::new(dictionary),
        scope,
        types: FxHashMap::default(),
    };
    let shapes = (model.shapes.iter().map(|(_, shape)| planner.shape(shape))).collect();
    let present = model.shapes.iter().flat_map(|(_, shape)| &shape.entities);
    let present = dictionary.closure(&present.copied().collect::<Vec<_>>());
    let unique_rules = (present.into_iter().flat_map(|id| planner.unique_rules(id))).collect();
    let global_rules = dictionary.global_rules.iter().map(|rule| {
        let clauses = rule.body.get().map_or(&[][..], |body| &body.where_rules);
        Global {
            name: rule.name.clone(),
            routine: planner.compiler.routine(Origin::Algorithm(rule)),
            titles: (clauses.iter().enumerate())
                .map(|(position, clause)| title(&rule.name, position, clause))
                .collect(),
        }
    });
    let mut plan = Plan {
        scope,
        searching_rules: Vec::new(),
        shapes,
        unique_rules,
        global_rules: global_rules.collect(),
        types: planner.types,
    };
    let program = planner.compiler.finish(diagnostics);
    let searches =
        |(_, rule): &mut (_, Rule)| program.routines[rule.routine.0 as usize].leads_to_search;
    for shape in &mut plan.shapes {
        plan.searching_rules
            .extend(shape.rules.extract_if(.., searches));
    }
    plan.searching_rules
        .sort_by_key(|(entity, rule)| (*entity, rule.routine.0));
    plan.searching_rules.dedup_by_key(|(_, rule)| rule.routine);
    (plan, program)
}

struct Planner<'a> {
    dictionary: &'a Dictionary,
    compiler: Compiler<'a>,
    scope: Scope,
    types: FxHashMap<TypeId, TypePlan>,
}

impl<'a> Planner<'a> {
    fn shape(&mut self, shape: &Shape) -> ShapePlan {
        let dictionary = self.dictionary;
        let mut plan = ShapePlan::default();
        // An unknown part may be the subtype that is missing, but cannot mend a ONEOF.
        if self.scope == Scope::Everything
            && (shape.unknown.is_empty() || dictionary.exclusion(&shape.entities).is_some())
        {
            plan.combination_fault = dictionary.combination_fault(&shape.entities);
        }
        for &entity in &shape.entities {
            self.compiler.expect_instances(entity);
            let declared = &dictionary[entity];
            let rules = self.rules(&declared.name, Some(entity), &declared.where_rules);
            plan.rules
                .extend(rules.into_iter().map(|rule| (entity, rule)));
        }
        for attribute in latest_declarations(dictionary, shape) {
            let Some(position) = shape.slot_of(dictionary[attribute].original) else {
                if matches!(dictionary[attribute].kind, AttributeKind::Inverse(_)) {
                    plan.inverses.push(self.declared(attribute));
                }
                continue;
            };
            if !shape.slots[position].derived
                && (self.plan_types(&dictionary[attribute].ty)
                    || dictionary[attribute].written.is_some()
                    || self.scope == Scope::Everything)
            {
                plan.slots.push((position, self.declared(attribute)));
            }
        }
        plan.slots.sort_by_key(|&(position, _)| position);
        plan
    }

    fn declared(&mut self, attribute: AttributeId) -> Declared {
        let declaration = &self.dictionary[attribute];
        let limits = self.limits(Some(declaration.owner), declaration.written.as_deref());
        Declared { attribute, limits }
    }

    fn rules(&mut self, owner: &str, entity: Option<EntityId>, of: &'a [DomainRule]) -> Vec<Rule> {
        let rules = of.iter().enumerate().map(|(position, rule)| Rule {
            routine: (self.compiler).routine(Origin::Condition(entity, &rule.condition)),
            title: title(owner, position, rule),
        });
        rules.collect()
    }

    fn limits(&mut self, entity: Option<EntityId>, written: Option<&'a TypeSyntax>) -> Vec<Limit> {
        let levels = std::iter::successors(written, |ty| match ty {
            TypeSyntax::Aggregate(aggregate) => Some(&aggregate.member),
            _ => None,
        });
        let mut routine = |tree| self.compiler.routine(Origin::Limit(entity, tree));
        let limits = levels.map(|ty| match ty {
            TypeSyntax::Aggregate(aggregate) => (aggregate.bounds.as_ref())
                .map_or(Limit::None, |b| {
                    Limit::Bounds(b.each_ref().map(&mut routine))
                }),
            TypeSyntax::String(Some(width)) | TypeSyntax::Binary(Some(width)) => {
                Limit::Width(routine(&width.size), width.fixed)
            }
            _ => Limit::None,
        });
        limits.collect()
    }

    /// Plans every defined type that a value of `ty` may have. Tells whether one has rules or a width.
    fn plan_types(&mut self, ty: &Type) -> bool {
        fn innermost(ty: &Type) -> Option<TypeId> {
            match ty {
                Type::Aggregate(aggregate) => innermost(&aggregate.member),
                Type::Defined(id) => Some(*id),
                _ => None,
            }
        }
        let (mut pending, mut seen) = (Vec::from_iter(innermost(ty)), FxHashSet::default());
        let mut has_rules = false;
        while let Some(id) = pending.pop() {
            if !seen.insert(id) {
                continue;
            }
            let defined = &self.dictionary[id];
            match &defined.definition {
                Definition::Alias(inner) => pending.extend(innermost(inner)),
                Definition::Select(select) => {
                    let members = select.selects.iter().chain(&select.tags);
                    pending.extend(members.filter(|&member| !seen.contains(member)));
                }
                Definition::Enumeration(_) => {}
            }
            let is_plain = defined.where_rules.is_empty() && defined.written.is_none();
            has_rules |= !is_plain;
            if !is_plain && !self.types.contains_key(&id) {
                let rules = self.rules(&defined.name, None, &defined.where_rules);
                let limits = self.limits(None, defined.written.as_deref());
                self.types.insert(id, TypePlan { rules, limits });
            }
        }
        has_rules
    }

    fn unique_rules(&mut self, entity: EntityId) -> Vec<Unique> {
        let dictionary = self.dictionary;
        let rules = dictionary[entity].unique_rules.iter().enumerate();
        let rules = rules.map(|(position, rule)| {
            let attributes = || rule.attributes.iter().map(|&id| &dictionary[id]);
            let names: Vec<&str> = attributes().map(|found| found.name.as_str()).collect();
            let owner = &dictionary[entity].name;
            Unique {
                entity,
                attributes: attributes()
                    .map(|found| self.compiler.selector(Some(found.owner), &found.name))
                    .collect(),
                title: Title {
                    name: rule_name(owner, rule.label.as_ref(), "UNIQUE", position),
                    text: names.join(", "),
                },
            }
        });
        rules.collect()
    }
}

/// The declarations of a shape's attributes that no subtype in it declares again.
fn latest_declarations(dictionary: &Dictionary, shape: &Shape) -> Vec<AttributeId> {
    let all = || (shape.entities.iter()).flat_map(|&entity| &dictionary[entity].attributes);
    let is_latest = |&id: &AttributeId| {
        !all().any(|&other| {
            other != id
                && dictionary[other].original == dictionary[id].original
                && dictionary[other].owner != dictionary[id].owner
                && dictionary.is_a(dictionary[other].owner, dictionary[id].owner)
        })
    };
    all().copied().filter(is_latest).collect()
}
