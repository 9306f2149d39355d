//! Which rows the cases exercise. A row counts only where its plan matches, from the instance of
//! an object that the row is about.

use std::collections::BTreeSet;

use crate::express::{AttributeId, AttributeKind, Named};
use crate::mapping::{Form, Mapping, Route, Usage};
use crate::model::{InstanceId, Model, Value};
use crate::path::{Links, Matcher};
use crate::trial::cases::{Case, Direction};

pub(super) struct Coverage<'a> {
    mapping: &'a Mapping,
    /// Each row, in each direction in which it is used, and each of its choices.
    wanted: BTreeSet<(usize, Demand)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Demand {
    Use(Direction),
    /// Which of the ways through `(p)(q)` matches.
    Choice(usize),
    /// A row with `use: never` matches, and the case's expected model shows that it gave nothing.
    Disuse,
}

impl<'a> Coverage<'a> {
    pub fn new(mapping: &'a Mapping) -> Self {
        let mut wanted = BTreeSet::new();
        let mut want = |row, usage: Usage, choice| {
            let demands = [
                (usage.reads(), Demand::Use(Direction::ToArm)),
                (usage.writes(), Demand::Use(Direction::ToMim)),
                (usage != Usage::Never, Demand::Choice(choice)),
                (usage == Usage::Never, Demand::Disuse),
            ];
            wanted.extend(demands.iter().filter(|it| it.0).map(|it| (row, it.1)));
        };
        // A row that has no plan, such as `/SUBTYPE(x)/`, is covered by those that it points to.
        for rule in &mapping.rules {
            for (choice, form) in choices(&rule.forms) {
                want(form.row, form.usage, choice);
            }
            // An inverse or derived attribute holds no value, so its rows are never run.
            let explicit = (rule.attributes.iter())
                .filter(|rule| mapping.arm[rule.attribute].kind == AttributeKind::Explicit);
            for route in explicit.flat_map(|rule| &rule.routes) {
                (0..route.branches.len()).for_each(|choice| want(route.row, route.usage, choice));
            }
        }
        assert!(!wanted.is_empty(), "the tables have no rows");
        Self { mapping, wanted }
    }

    /// Wants only the rows of some modules.
    pub fn keep(&mut self, is_wanted: impl Fn(&str) -> bool) {
        (self.wanted).retain(|&(row, _)| is_wanted(&self.mapping.rows[row].module));
    }

    /// `pairs` has objects of `arm`, each with an instance of `mim` that stands for it.
    pub fn add(
        &mut self,
        case: &Case,
        direction: Direction,
        arm: &Model,
        mim: &Model,
        pairs: impl Iterator<Item = (InstanceId, InstanceId)>,
    ) {
        let mapping = self.mapping;
        let links = Links::new(mim, &mapping.followed_back);
        let matcher = &mut Matcher::new(mim, &links);
        for (object, instance) in pairs {
            // The rows of an abstract entity are met through the objects of its subtypes.
            let shape = arm.shape(object);
            for &entity in &shape.entities {
                for (choice, form) in choices(&mapping.rule(entity).forms) {
                    let has_types = form.types.iter().all(|&it| mim.is_a(instance, it));
                    let plan = match direction {
                        Direction::ToArm => &form.test,
                        Direction::ToMim => &form.demands,
                    };
                    if has_types && matcher.holds(plan, instance) {
                        self.meet(case, direction, form.row, choice);
                    }
                }
            }
            for attribute in shape.slots.iter().map(|slot| slot.attribute) {
                let rule = mapping.attribute_rule(&shape.entities, attribute);
                let routes = rule.iter().flat_map(|rule| &rule.routes);
                for route in routes.filter(|route| has_value_for(route, arm, object, attribute)) {
                    for (choice, plan) in route.branches.iter().enumerate() {
                        if matcher.holds(plan, instance) {
                            self.meet(case, direction, route.row, choice);
                        }
                    }
                }
            }
        }
    }

    fn meet(&mut self, case: &Case, direction: Direction, row: usize, choice: usize) {
        self.wanted.remove(&(row, Demand::Use(direction)));
        self.wanted.remove(&(row, Demand::Choice(choice)));
        if case.unused_rows.contains(&self.mapping.rows[row].name) {
            self.wanted.remove(&(row, Demand::Disuse));
        }
    }

    /// What no case does, in words.
    pub fn gaps(&self) -> Vec<String> {
        let describe = |&(row, demand): &(usize, Demand)| {
            let name = &self.mapping.rows[row].name;
            match demand {
                Demand::Use(Direction::ToArm) => format!("reads {name}"),
                Demand::Use(Direction::ToMim) => format!("writes {name}"),
                Demand::Choice(choice) => format!("matches choice {} of {name}", choice + 1),
                Demand::Disuse => format!("says `#! unused {name}` where that row matches"),
            }
        };
        self.wanted.iter().map(describe).collect()
    }
}

/// Each form with its place among those of its row.
fn choices(forms: &[Form]) -> impl Iterator<Item = (usize, &Form)> {
    let rows = forms.chunk_by(|a, b| a.row == b.row);
    rows.flat_map(|forms| forms.iter().enumerate())
}

/// Whether the object has a value, and one of the entity that the row asserts.
fn has_value_for(route: &Route, arm: &Model, object: InstanceId, attribute: AttributeId) -> bool {
    let value = arm.get(object, attribute);
    let Some(Named::Entity(entity)) = route.target else {
        return value != Value::Absent;
    };
    let mut has_one = false;
    arm.each_reference(value, &mut |target| has_one |= arm.is_a(target, entity));
    has_one
}

#[test]
fn a_row_stays_wanted_until_its_plan_matches() {
    use crate::{Report, Translator};

    let report = &mut Report::default();
    let translator = Translator::builder().build(report).unwrap();
    let case = &super::cases_in(&super::in_repository("tests/tables/class"))[0];
    let yaml = "objects: {Organization: {yard: {name: Yard}}}";
    let arm = translator.read("yard.yaml", yaml, report).unwrap();
    let mim = translator.to_mim(&arm, report).unwrap();
    let mut coverage = Coverage::new(&translator.mapping);
    let before = coverage.gaps();
    let pairs = mim.ids().map(|instance| (InstanceId(0), instance));
    coverage.add(case, Direction::ToMim, &arm, &mim, pairs);
    let after = coverage.gaps();
    let mut met: Vec<_> = before.iter().filter(|gap| !after.contains(gap)).collect();
    met.sort();
    let expected = [
        "matches choice 1 of Organization",
        "matches choice 1 of Organization.name",
        "writes Organization",
        "writes Organization.name",
    ];
    pretty_assertions::assert_eq!(met, expected);
}
