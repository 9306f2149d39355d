//! The checks of instances, and how their results are counted.

mod budget;
mod plan;
mod population_rules;
mod selects;
mod values;

use std::ops::Range;

use rustc_hash::FxHashMap;

use self::budget::{Account, Budget};
use self::plan::{Declared, Rule, Title};
pub(super) use self::plan::{Plan, prepare};
use super::code::Program;
use super::eval::{Datum, Eval, Fault, Machine};
use super::population::Population;
use super::{Finding, Outcome};
use crate::diagnostic::Severity;
use crate::express::{AttributeId, Dictionary, EntityId, Type, TypeId};
use crate::model::{InstanceId, Logical, Model, UNDECODED};

pub(super) struct Checker<'a> {
    model: &'a Model,
    dictionary: &'a Dictionary,
    population: &'a Population<'a>,
    program: &'a Program,
    plan: &'a Plan,
    machine: Machine<'a>,
    budget: Budget,
    admissions: FxHashMap<(TypeId, selects::Member), selects::Admission>,
    pub outcome: Outcome,
}

impl<'a> Checker<'a> {
    pub fn new(population: &'a Population<'a>, program: &'a Program, plan: &'a Plan) -> Self {
        let model = population.model;
        Self {
            model,
            dictionary: &model.dictionary,
            population,
            program,
            plan,
            machine: Machine::new(population, program),
            budget: Budget::new(model, program),
            admissions: FxHashMap::default(),
            outcome: Outcome::default(),
        }
    }

    pub fn instances(&mut self, ids: Range<usize>) {
        for id in self.model.read_ids_in(ids) {
            let instance = self.model.instance(id);
            if instance.first == UNDECODED || self.model.shape(id).entities.is_empty() {
                continue;
            }
            self.outcome.instances_checked += 1;
            let plan = &self.plan.shapes[instance.shape.index()];
            if let Some(fault) = &plan.combination_fault {
                self.report("bad-combination", Some(id), fault.clone());
            }
            for (position, declared) in &plan.slots {
                self.attribute(id, declared, self.model.values(id)[*position]);
            }
            for inverse in &plan.inverses {
                self.inverse(id, inverse);
            }
            for (_, rule) in &plan.rules {
                self.where_rule(rule, Datum::Instance(id), id, None);
            }
        }
    }

    pub fn searching_rule(&mut self, entity: EntityId, rule: &Rule) {
        for id in self.population.extent(entity) {
            if self.model.instance(id).first != UNDECODED {
                self.where_rule(rule, Datum::Instance(id), id, None);
            }
        }
    }

    fn report(&mut self, code: &'static str, instance: Option<InstanceId>, message: String) {
        self.outcome.findings.push(Finding {
            code,
            severity: Severity::Error,
            instance,
            message,
        });
    }

    fn not_evaluated(&mut self, name: &str, instance: Option<InstanceId>, fault: &Fault) {
        self.outcome.rules_not_evaluated += 1;
        let message = format!("{name} could not be evaluated: {}", fault.0);
        self.report("rule-not-evaluated", instance, message);
    }

    /// Runs one evaluation on the steps of an account. The machine's doubt is then its own.
    fn metered<T>(
        &mut self,
        account: Account,
        work: impl FnOnce(&mut Machine<'a>) -> Eval<T>,
    ) -> Eval<T> {
        self.machine.begin(self.budget.draw(account));
        let result = work(&mut self.machine);
        self.budget.settle(account, self.machine.meter.steps_left);
        result
    }

    /// Counts the result of a rule, and tells whether it is certainly broken.
    fn is_broken(&mut self, truth: Eval<Logical>, title: &Title, at: Option<InstanceId>) -> bool {
        match truth {
            Err(fault) => self.not_evaluated(&title.name, at, &fault),
            Ok(_) if self.machine.doubt => self.outcome.rules_undecided += 1,
            Ok(truth) => {
                self.outcome.rules_checked += 1;
                return truth == Logical::False;
            }
        }
        false
    }

    /// `holder` is the attribute whose value `this` is, for the rule of a defined type.
    fn where_rule(
        &mut self,
        rule: &Rule,
        this: Datum<'a>,
        id: InstanceId,
        holder: Option<AttributeId>,
    ) {
        let truth = self.metered(Account::Rule(rule.routine), |machine| {
            machine.apply_once(rule.routine, this)?.logical()
        });
        if self.is_broken(truth, &rule.title, Some(id)) {
            let Title { name, text } = &rule.title;
            let by = holder.map_or_else(String::new, |a| format!(" by {}", self.qualified(a)));
            let message = format!("{name} is broken{by}: {text}");
            self.report("where-rule", Some(id), message);
        }
    }

    fn inverse(&mut self, id: InstanceId, declared: &Declared) {
        let attribute = &self.dictionary[declared.attribute];
        let (bounds, member) = match &attribute.ty {
            Type::Aggregate(aggregate) => {
                let site = (id, declared.attribute);
                (
                    self.bounds(site, aggregate, &declared.limits),
                    &aggregate.member,
                )
            }
            single => (Some((1, Some(1))), single),
        };
        let Some((least, most)) = bounds else { return };
        let count = self.machine.count_inverse(id, declared.attribute) as i64;
        let too_many = most.is_some_and(|most| count > most);
        if !too_many && (count < least || most.is_some()) && self.population.has_hidden_users(id) {
            self.outcome.rules_undecided += 1;
            return;
        }
        self.outcome.rules_checked += 1;
        if too_many || count < least {
            let message = format!(
                "INVERSE {} needs {} {} to refer to it, and {count} do",
                self.qualified(declared.attribute),
                values::range_in_words(least, most),
                self.dictionary.describe(member),
            );
            self.report("inverse-rule", Some(id), message);
        }
    }

    fn qualified(&self, id: AttributeId) -> String {
        let attribute = &self.dictionary[id];
        let owner = &self.dictionary[attribute.owner].name;
        format!("{owner}.{}", attribute.name)
    }
}
