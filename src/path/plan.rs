//! Plans: paths over numeric ids, which can be matched or made true.

use std::fmt;

use crate::express::{AttributeId, EntityId, TypeId};
use crate::model::{Logical, Model, Value};

/// One step from a position, which is an instance or a value. What the schema already
/// guarantees (a supertype, a select that holds the instance) leaves no step, so two spellings
/// of one path give equal plans.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Step {
    Is(EntityId),
    /// It is this entity and none of its subtypes.
    Exactly(EntityId),
    /// It is a value of this type inside a select.
    Tagged(TypeId),
    Equals(Literal),
    Get(AttributeId),
    /// Any member of an aggregate, or the one at this index, counted from 1.
    Member(Option<u32>),
    /// To an instance whose attribute refers to this one.
    Back {
        attribute: AttributeId,
        index: Option<u32>,
        /// There is one such instance, and all paths of an object share it.
        single: bool,
    },
    Hold(Vec<Step>),
    Not(Vec<Step>),
    Any(Vec<Vec<Step>>),
    /// To where all branches meet.
    All(Vec<Vec<Step>>),
    /// Once or more.
    Repeat(Vec<Step>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Literal {
    Text(Box<str>),
    /// The bits of an `f64`.
    Number(u64),
    Logical(Logical),
    /// An enumeration item in lower case.
    Item(Box<str>),
}

impl Literal {
    pub fn number(value: f64) -> Self {
        Self::Number(value.clamp(f64::MIN, f64::MAX).to_bits())
    }

    pub fn item(name: &str) -> Self {
        Self::Item(name.to_ascii_lowercase().into())
    }

    pub fn matches(&self, model: &Model, value: Value) -> bool {
        match (self, value) {
            (_, Value::Typed(_, cell)) => self.matches(model, model.value(cell)),
            (Self::Text(text), Value::Text(span))
            | (Self::Item(text), Value::Enumeration(span)) => {
                text.len() == span.len as usize && **text == *model.str(span)
            }
            (Self::Number(bits), Value::Real(real)) => f64::from_bits(*bits) == real,
            (Self::Number(bits), Value::Integer(integer)) => {
                f64::from_bits(*bits) == integer as f64
            }
            (Self::Logical(own), Value::Logical(other)) => *own == other,
            _ => false,
        }
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => write!(f, "'{text}'"),
            Self::Number(bits) => write!(f, "{}", f64::from_bits(*bits)),
            Self::Logical(logical) => write!(f, ".{}.", format!("{logical:?}").to_uppercase()),
            Self::Item(item) => write!(f, ".{}.", item.to_uppercase()),
        }
    }
}

impl Step {
    /// Whether the position after this step is another than before it.
    pub fn moves(&self) -> bool {
        match self {
            Self::Get(_) | Self::Member(_) | Self::Back { .. } | Self::All(_) | Self::Repeat(_) => {
                true
            }
            Self::Any(branches) => branches.iter().any(|branch| moves(branch)),
            _ => false,
        }
    }

    /// Whether it is a move that leads to one place at most.
    pub fn has_one_end(&self) -> bool {
        matches!(
            self,
            Self::Get(_) | Self::Member(Some(_)) | Self::Back { single: true, .. }
        )
    }
}

pub(crate) fn moves(steps: &[Step]) -> bool {
    steps.iter().any(Step::moves)
}

/// Splits into the steps that stay at the first position, and the rest.
pub(crate) fn split_here(steps: &[Step]) -> (&[Step], &[Step]) {
    steps.split_at(steps.iter().position(Step::moves).unwrap_or(steps.len()))
}

/// The entities that the first position must be.
pub(crate) fn types_here(steps: &[Step]) -> Vec<EntityId> {
    let mut types = Vec::new();
    for step in steps {
        match step {
            Step::Is(entity) | Step::Exactly(entity) => types.push(*entity),
            Step::Hold(inner) => types.extend(types_here(inner)),
            Step::All(branches) => {
                types.extend(branches.iter().flat_map(|branch| types_here(branch)))
            }
            _ => {}
        }
        if step.moves() {
            break;
        }
    }
    types
}

/// The values that the constraints on the first position allow in one of its attributes.
pub(crate) fn compared_with(steps: &[Step], attribute: AttributeId) -> Vec<&Literal> {
    let (here, onward) = split_here(steps);
    if let [Step::Get(own), Step::Equals(literal), ..] = onward
        && *own == attribute
    {
        return vec![literal];
    }
    let inner = here
        .iter()
        .chain(onward.first())
        .flat_map(|step| match step {
            Step::Hold(inner) => std::slice::from_ref(inner),
            Step::Any(branches) => branches,
            _ => &[],
        });
    inner
        .flat_map(|own| compared_with(own, attribute))
        .collect()
}

/// The enumeration item that a text spells.
pub(crate) fn as_item(text: &str) -> String {
    text.to_lowercase().replace([' ', '-'], "_")
}

pub(crate) fn each_step<'a>(steps: &'a [Step], visit: &mut impl FnMut(&'a Step)) {
    for step in steps {
        visit(step);
        match step {
            Step::Hold(inner) | Step::Not(inner) | Step::Repeat(inner) => each_step(inner, visit),
            Step::Any(branches) | Step::All(branches) => {
                branches.iter().for_each(|branch| each_step(branch, visit));
            }
            _ => {}
        }
    }
}

/// Later choices are cut to their first branches, so that a plan has about this many at most.
pub(crate) const MAX_BRANCHES: usize = 1024;

/// Whether writing leaves out some combinations of the plan's choices.
pub(crate) fn is_cut_short(steps: &[Step]) -> bool {
    let mut is_cut = false;
    rewrite(steps, 1, &mut is_cut);
    is_cut
}

/// The plan in the form in which it is made true: a repetition happens once, and a choice or a
/// meeting is the last step of its sequence, with what followed it moved into each branch.
pub(crate) fn for_writing(steps: &[Step]) -> Vec<Step> {
    rewrite(steps, 1, &mut false)
}

fn rewrite(steps: &[Step], branches_so_far: usize, is_cut: &mut bool) -> Vec<Step> {
    let mut plan = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let rest = &steps[index + 1..];
        let distribute = |branches: &[Vec<Step>], is_cut: &mut bool| -> Vec<Vec<Step>> {
            let kept = branches.len().min((MAX_BRANCHES / branches_so_far).max(1));
            *is_cut |= kept < branches.len();
            let joined = branches[..kept]
                .iter()
                .map(|branch| [branch, rest].concat());
            joined
                .map(|branch| rewrite(&branch, branches_so_far * kept, is_cut))
                .collect()
        };
        match step {
            Step::Hold(inner) => plan.push(Step::Hold(rewrite(inner, branches_so_far, is_cut))),
            Step::Any(_) if !step.moves() && moves(rest) => {
                plan.push(Step::Hold(rewrite(
                    &steps[index..=index],
                    branches_so_far,
                    is_cut,
                )));
            }
            Step::Any(branches) => plan.push(Step::Any(distribute(branches, is_cut))),
            Step::All(branches) => plan.push(Step::All(distribute(branches, is_cut))),
            Step::Repeat(once) => {
                plan.extend(rewrite(&[once, rest].concat(), branches_so_far, is_cut));
                break;
            }
            other => plan.push(other.clone()),
        }
        if matches!(plan.last(), Some(Step::Any(_) | Step::All(_))) {
            break;
        }
    }
    plan
}

/// One plan for each way through the choices, in the table's order.
pub(crate) fn branches_for_writing(steps: &[Step]) -> Vec<Vec<Step>> {
    fn flatten(start: &[Step], plan: &[Step]) -> Vec<Vec<Step>> {
        let Some((Step::Any(branches), before)) = plan.split_last() else {
            return vec![[start, plan].concat()];
        };
        let start = [start, before].concat();
        branches
            .iter()
            .flat_map(|branch| flatten(&start, branch))
            .collect()
    }
    flatten(&[], &for_writing(steps))
}

/// The most steps with several ends that a match has open at once. Each multiplies its time.
pub(super) fn forks(steps: &[Step]) -> usize {
    let deepest = |branches: &[Vec<Step>]| branches.iter().map(|own| forks(own)).max().unwrap_or(0);
    let (mut open, mut most) = (0, 0);
    for step in steps {
        match step {
            Step::Hold(inner) | Step::Not(inner) => most = most.max(open + forks(inner)),
            Step::Any(branches) if !step.moves() => most = most.max(open + deepest(branches)),
            Step::Any(branches) | Step::All(branches) => open += 1 + deepest(branches),
            Step::Repeat(once) => open += 1 + forks(once),
            _ => open += usize::from(step.moves() && !step.has_one_end()),
        }
    }
    most.max(open)
}
