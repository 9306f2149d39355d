//! Runs every rule of the long forms, on instances of every entity with random values of the
//! right types. `--nocapture` lists the rules that have no result.

use std::collections::BTreeMap;
use std::sync::Arc;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::corpus::long_form;
use super::outcome;
use crate::express::{Dictionary, EntityId, Resolved, Type};
use crate::model::{InstanceId, Level, Model, Value};

struct Generator<'a> {
    dictionary: &'a Dictionary,
    model: Model,
    /// For each entity, its instances and those of its subtypes.
    extents: Vec<Vec<InstanceId>>,
    random: TestRng,
}

impl Generator<'_> {
    fn below(&mut self, end: usize) -> usize {
        self.random.next_u32() as usize % end.max(1)
    }

    fn instance(&mut self, entity: EntityId) -> Value {
        let position = self.below(self.extents[entity.index()].len());
        Value::Reference(self.extents[entity.index()][position])
    }

    fn value(&mut self, ty: &Type, depth: usize) -> Value {
        match self.dictionary.resolve(ty) {
            _ if depth > 8 => Value::Absent,
            Resolved::Plain(&Type::Entity(entity)) => self.instance(entity),
            Resolved::Plain(Type::Integer) => Value::Integer(1 + self.below(3) as i64),
            Resolved::Plain(Type::Real | Type::Number) => {
                Value::Real((1 + self.below(999)) as f64 / 1000.0)
            }
            Resolved::Plain(Type::Boolean | Type::Logical) => {
                Value::Logical((self.below(2) == 0).into())
            }
            Resolved::Plain(Type::Binary) => Value::Binary(self.model.add_text("0FF")),
            Resolved::Plain(_) => Value::Text(self.model.add_text("a")),
            Resolved::Enumeration(items) => match items.get(self.below(items.len())) {
                Some(item) => Value::Enumeration(self.model.add_text(item)),
                None => Value::Absent,
            },
            Resolved::Aggregate(aggregate) => {
                let size = aggregate.upper.unwrap_or(2).min(3).max(aggregate.lower);
                let members = (0..size).map(|_| self.value(&aggregate.member, depth + 1));
                let members: Vec<Value> = members.collect();
                self.model.add_list(&members)
            }
            Resolved::Select(select) => {
                let choice = self.below(select.entities.len() + select.tags.len());
                match (select.tags.get(choice), select.entities.is_empty()) {
                    (Some(&tag), _) => {
                        let value = self.value(&Type::Defined(tag), depth + 1);
                        self.model.add_typed(tag, value)
                    }
                    (None, true) => Value::Absent,
                    (None, false) => self.instance(select.entities[choice - select.tags.len()]),
                }
            }
        }
    }
}

fn one_of_each(dictionary: &Arc<Dictionary>) -> Model {
    let mut generator = Generator {
        dictionary,
        model: Model::new(Level::Mim, Arc::clone(dictionary)),
        extents: vec![Vec::new(); dictionary.entities.len()],
        random: TestRng::deterministic_rng(RngAlgorithm::ChaCha),
    };
    for entity in dictionary.entity_ids() {
        let shape = generator.model.shape_of(&[entity]);
        let id = generator.model.add(shape, entity.0.into(), 0);
        for ancestor in &dictionary[entity].lineage {
            generator.extents[ancestor.index()].push(id);
        }
    }
    for id in generator.model.ids() {
        let first = generator.model.instance(id).first as usize;
        for (cell, slot) in (first..).zip(generator.model.shape(id).slots.clone()) {
            if !slot.derived {
                generator.model.cells[cell] = generator.value(&dictionary[slot.declaration].ty, 0);
            }
        }
    }
    generator.model
}

/// Random references form cycles, on which some published functions do not end.
#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn every_published_rule_that_ends_has_a_result() {
    for name in [
        "ap203.exp",
        "AP214E3_2010.exp",
        "ap210e2_v1_40_mim_lf.exp",
        "242_n8324_mim_lf.exp",
        "ap209_N8334_mim_lf.exp",
        "10303-0439-arm_lf-ap239_product_life_cycle_support.exp",
        "10303-0439-mim_lf-ap239_product_life_cycle_support.exp",
    ] {
        let outcome = outcome(&one_of_each(&long_form(name)));
        let mut causes = BTreeMap::<_, Vec<_>>::new();
        for finding in &outcome.findings {
            if let Some((rule, cause)) = finding.message.split_once(" could not be evaluated: ") {
                causes.entry(cause).or_default().push(rule);
            }
        }
        println!("{name}: {} rules checked", outcome.rules_checked);
        for (cause, rules) in &mut causes {
            rules.sort_unstable();
            rules.dedup();
            println!("  {cause}: {}", rules.join(", "));
        }
        causes.retain(|cause, _| !cause.contains("recurse"));
        assert!(causes.is_empty() && outcome.rules_checked > 0);
    }
}
