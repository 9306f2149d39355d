//! What a plan demands of its first instance, flattened so that two plans can be compared.

use super::Step;
use crate::express::EntityId;

/// A way from the first instance, and what must be true at its end.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Fact {
    pub way: Vec<Step>,
    /// `None` when the way only has to exist.
    pub test: Option<Step>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Facts(pub(super) Vec<Fact>);

impl Facts {
    pub fn of(steps: &[Step]) -> Self {
        let mut facts = Self::default();
        facts.collect(steps, Vec::new());
        facts
    }

    /// Of an instance that has these types and meets `steps`.
    pub fn of_instance(types: &[EntityId], steps: &[Step]) -> Self {
        let types: Vec<_> = types.iter().map(|&entity| Step::Is(entity)).collect();
        let mut facts = Self::of(&types);
        facts.collect(steps, Vec::new());
        facts
    }

    /// Of the position at the end of `way`.
    pub(super) fn after(way: &[Step], steps: &[Step]) -> Self {
        let mut facts = Self::default();
        facts.collect(steps, way.to_vec());
        facts
    }

    pub fn extend(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    fn collect(&mut self, steps: &[Step], mut way: Vec<Step>) {
        for step in steps {
            match step {
                Step::Hold(inner) => self.collect(inner, way.clone()),
                Step::Any(branches) if !step.moves() && branches.len() == 1 => {
                    self.collect(&branches[0], way.clone())
                }
                _ if step.moves() => {
                    way.push(step.clone());
                    self.0.push(Fact {
                        way: way.clone(),
                        test: None,
                    });
                }
                test => self.0.push(Fact {
                    way: way.clone(),
                    test: Some(test.clone()),
                }),
            }
        }
    }

    /// How many of these facts `known` does not state.
    pub fn unknown_to(&self, known: &Self) -> usize {
        let is_known = |fact: &Fact| {
            known.0.contains(fact)
                || matches!(&fact.test, Some(Step::Any(branches)) if branches.iter().any(|branch| {
                    Self::after(&fact.way, branch).unknown_to(known) == 0
                }))
        };
        self.0.iter().filter(|fact| !is_known(fact)).count()
    }

    /// Those that speak of one value, not of some member or some referrer.
    pub(super) fn definite(&self) -> impl Iterator<Item = &Fact> {
        (self.0.iter()).filter(|fact| fact.way.iter().all(Step::has_one_end))
    }
}
