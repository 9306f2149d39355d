//! What a plan demands of its first instance, flattened so that two plans can be compared.

use super::{Literal, Step};
use crate::express::{AttributeId, Dictionary};

/// A way from the first instance, and what must be true at its end.
#[derive(Clone, Debug, PartialEq)]
struct Fact {
    way: Vec<Step>,
    /// `None` when the way only has to exist.
    test: Option<Step>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Facts(Vec<Fact>);

impl Facts {
    pub fn of(steps: &[Step]) -> Self {
        let mut facts = Self::default();
        facts.collect(steps, Vec::new());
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
                    let mut facts = Self::default();
                    facts.collect(branch, fact.way.clone());
                    facts.unknown_to(known) == 0
                }))
        };
        self.0.iter().filter(|fact| !is_known(fact)).count()
    }

    /// Those that speak of one value, not of some member or some referrer.
    fn definite(&self) -> impl Iterator<Item = &Fact> {
        let is_single = |step: &Step| {
            matches!(
                step,
                Step::Get(_) | Step::Member(Some(_)) | Step::Back { single: true, .. }
            )
        };
        self.0
            .iter()
            .filter(move |fact| fact.way.iter().all(is_single))
    }
}

/// Why no instance can meet both sets of facts, in words.
pub(crate) fn conflict(dictionary: &Dictionary, a: &Facts, b: &Facts) -> Option<String> {
    let describe = |attribute: AttributeId| {
        format!(
            "{}.{}",
            dictionary[dictionary[attribute].owner].name, dictionary[attribute].name
        )
    };
    let two_values = |way: &[Step], one: &Literal, other: &Literal| {
        let subject = way.iter().rev().find_map(|step| match step {
            Step::Get(attribute) => Some(describe(*attribute)),
            _ => None,
        });
        format!(
            "`{}` must be both {one} and {other}",
            subject.unwrap_or_default()
        )
    };
    for (first, second) in [(a, b), (b, a)] {
        for fact in first.definite() {
            if let Some(Step::Not(inner)) = &fact.test {
                let mut denied = Facts::default();
                denied.collect(inner, fact.way.clone());
                let is_one_fact = denied.definite().count() == denied.0.len()
                    || denied.0.iter().filter(|fact| fact.test.is_some()).count() <= 1;
                if is_one_fact && denied.unknown_to(second) == 0 {
                    return Some("one constraint denies what another demands".into());
                }
            }
            for other in second.definite().filter(|other| other.way == fact.way) {
                match (&fact.test, &other.test) {
                    (Some(Step::Equals(one)), Some(Step::Equals(other))) if one != other => {
                        return Some(two_values(&fact.way, one, other));
                    }
                    (Some(Step::Is(one)), Some(Step::Is(other))) => {
                        if let Some((one, other)) =
                            dictionary.exclusion(&dictionary.closure(&[*one, *other]))
                        {
                            let (one, other) = (&dictionary[one].name, &dictionary[other].name);
                            return Some(format!("no instance is both a `{one}` and a `{other}`"));
                        }
                    }
                    _ => {}
                }
            }
        }
    }
    None
}
