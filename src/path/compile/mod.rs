//! Checks a path against the MIM and turns it into a plan.

mod attributes;
mod comparison;
mod groups;
mod names;
mod operators;
mod reading;

pub(crate) use self::reading::member_type;

use super::plan::forks;
use super::syntax::Operator;
use super::{Position, Step, Term, TermKind};
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::express::{Dictionary, EntityId, Named, TypeId};
use crate::source::Snippet;

/// Bounds the time of a match, which is exponential in this number.
const MAX_FORKS: usize = 20;

/// What a path is checked against.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'a> {
    pub mim: &'a Dictionary,
    /// Overrules the schema on whether a select admits an entity. `false` is only remarked on, so
    /// that the faults behind it are found too.
    pub admits: &'a dyn Fn(TypeId, EntityId) -> Option<bool>,
    /// Takes the faults that leave the path one reading.
    pub remark: &'a dyn Fn(Diagnostic),
    /// Further instances of the object, at which a path may start, and the step to each.
    pub companions: &'a [(EntityId, Step)],
    /// The path only has to hold, so it need not end in one place.
    pub is_constraint: bool,
    /// A choice may lose the branches that do not fit the MIM, as long as one is left.
    pub drops_branches: bool,
    /// Entities at which the path is expected to end.
    pub expected: &'a [EntityId],
    /// The test that a template with this name stands for at a position.
    pub template: &'a dyn Fn(&str, &Position) -> Option<Compiled>,
}

#[derive(Clone)]
pub(crate) struct Compiled {
    pub steps: Vec<Step>,
    pub end: Position,
    /// Earlier positions outside brackets, each with the number of steps before it was left.
    pub passed: Vec<(usize, Position)>,
}

impl Compiled {
    pub fn new(steps: Vec<Step>, end: Position) -> Self {
        let passed = Vec::new();
        Self { steps, end, passed }
    }
}

pub(crate) fn compile(
    scope: Scope,
    text: &Snippet,
    terms: &[Term],
    start: &Position,
) -> Result<Compiled, Diagnostic> {
    let mut compiler = Compiler {
        scope,
        text,
        extensions: Vec::new(),
    };
    if scope
        .mim
        .schemas
        .iter()
        .any(|schema| !schema.is_builtin && !schema.has_imports)
    {
        compiler.find_extensions(terms);
    }
    let mut walk = Walk::from(start.clone());
    compiler.sequence(&mut walk, terms, scope.is_constraint)?;
    compiler.follow(&mut walk);
    if forks(&walk.steps) > MAX_FORKS {
        let message =
            format!("the path has more than {MAX_FORKS} choices, `[i]` and `<-` in a row");
        return Err(compiler.fault("broken-path", 0, message));
    }
    Ok(Compiled {
        steps: walk.steps,
        end: walk.at,
        passed: walk.history,
    })
}

/// `a.x`, stated and not yet followed: constraints that come next are still about `a`.
#[derive(Clone, PartialEq)]
struct Stated {
    steps: Vec<Step>,
    end: Position,
    name: String,
}

#[derive(Clone, Default)]
struct Walk {
    pub steps: Vec<Step>,
    pub at: Position,
    pub stated: Option<Stated>,
    pub operator: Option<Operator>,
    /// The left operand of the next operator.
    pub last: Option<Named>,
    /// The attribute that the last `->` followed.
    pub followed: String,
    /// Earlier positions, each with the number of steps before it was left.
    pub history: Vec<(usize, Position)>,
}

impl From<Position> for Walk {
    fn from(at: Position) -> Self {
        Self {
            at,
            ..Self::default()
        }
    }
}

impl Walk {
    pub fn move_by(&mut self, steps: impl IntoIterator<Item = Step>, to: Position) {
        self.history
            .push((self.steps.len(), std::mem::replace(&mut self.at, to)));
        self.steps.extend(steps);
        self.last = None;
    }
}

struct Compiler<'a> {
    pub scope: Scope<'a>,
    text: &'a Snippet,
    /// Names of select extensions, which a long form has folded away.
    extensions: Vec<String>,
}

type Checked = Result<(), Diagnostic>;

impl Compiler<'_> {
    pub fn fault(&self, code: &'static str, offset: usize, message: String) -> Diagnostic {
        Diagnostic::error(code, message).at(self.text.place_of(offset))
    }

    fn find_extensions(&mut self, terms: &[Term]) {
        for (index, term) in terms.iter().enumerate() {
            match &term.kind {
                TermKind::Group(_, inner) => self.find_extensions(inner),
                TermKind::Operator(Operator::ExtendedBy | Operator::Extends) => {
                    let operands = terms.iter().skip(index.saturating_sub(1)).take(3);
                    self.extensions.extend(
                        operands
                            .filter_map(Term::first_name)
                            .map(str::to_ascii_lowercase),
                    );
                }
                _ => {}
            }
        }
    }

    /// Handles any term that is no bracket.
    pub fn term(&self, walk: &mut Walk, term: &Term) -> Checked {
        match &term.kind {
            TermKind::Name(name) => self.name(walk, name, term.offset),
            TermKind::Attribute(name) => self.attribute(walk, name, term.offset),
            TermKind::Literal(literal) => self.compare(walk, literal.clone(), term.offset),
            TermKind::Operator(operator) => self.operator(walk, *operator, term.offset),
            TermKind::Supertype(name) => {
                let entity = self.entity(name, term.offset)?;
                self.name(walk, name, term.offset)?;
                walk.steps.push(Step::Exactly(entity));
                Ok(())
            }
            TermKind::Member(name, index) => self.member(walk, name, *index, term.offset),
            TermKind::Template(_, name) => {
                self.template(walk, name, term.offset);
                Ok(())
            }
            TermKind::Group(..) | TermKind::Repeat => Ok(()),
        }
    }

    fn template(&self, walk: &mut Walk, name: &str, offset: usize) {
        // `a <- /MAPPING_OF(X)/` is about an instance that the path has yet to reach.
        let is_here = !matches!(walk.operator, Some(Operator::Backward | Operator::NotEqual));
        if is_here && walk.stated.as_ref().is_some_and(|own| !own.end.is_value()) {
            self.follow(walk);
        }
        match (self.scope.template)(name, &walk.at).filter(|_| is_here) {
            Some(test) => {
                walk.steps.extend(test.steps);
                (walk.at, walk.operator, walk.last) = (test.end, None, None);
            }
            None => {
                let message =
                    format!("no mapping of `{name}` fits here, so the template is not tested");
                let remark = Diagnostic::warning("untested-template", message);
                (self.scope.remark)(remark.at(self.text.place_of(offset)));
            }
        }
    }

    pub fn follow(&self, walk: &mut Walk) {
        if let Some(stated) = walk.stated.take() {
            walk.move_by(stated.steps, stated.end);
            walk.followed = stated.name;
        }
    }

    fn unknown(&self, name: &str, offset: usize) -> Diagnostic {
        let mim = self.scope.mim;
        let names = mim
            .entities
            .iter()
            .map(|entity| &*entity.name)
            .chain(mim.types.iter().map(|ty| &*ty.name));
        let message = format!(
            "the MIM has no entity or type `{name}`{}",
            did_you_mean(name, names)
        );
        self.fault("unknown-name", offset, message)
    }

    fn entity(&self, name: &str, offset: usize) -> Result<EntityId, Diagnostic> {
        self.scope
            .mim
            .entity(name)
            .ok_or_else(|| self.unknown(name, offset))
    }
}
