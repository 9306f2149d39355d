//! Reference paths: text to syntax tree to checked plan, and the matching of a plan.

mod compile;
mod conflict;
mod facts;
mod links;
mod matcher;
mod plan;
mod position;
mod syntax;
#[cfg(test)]
mod tests;
mod tidy;

pub(crate) use compile::{Compiled, Scope, compile, member_type};
pub(crate) use conflict::{Conflict, clash, conflict, contradiction};
pub(crate) use facts::Facts;
pub(crate) use links::Links;
pub(crate) use matcher::{Matcher, Touch};
pub(crate) use plan::{
    Literal, MAX_BRANCHES, Step, as_item, branches_for_writing, compared_with, each_step,
    for_writing, is_cut_short, moves, split_here, types_here,
};
pub(crate) use position::{Position, related};
pub(crate) use syntax::{Bracket, Template, Term, TermKind, parse};
pub(crate) use tidy::{
    computed, fold_constraints, list_members, spell_items, to_outer_members,
    without_computed_constraints,
};
