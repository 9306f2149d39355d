//! Syntax trees. Names inside expressions and algorithms are in lower case.

use std::sync::OnceLock;

use super::AggregateKind;
use crate::diagnostic::Diagnostic;
use crate::source::Place;

/// Text that was skimmed while loading, and is parsed when first needed.
pub(crate) struct Lazy<T> {
    pub place: Place,
    pub(super) end: usize,
    pub(super) parsed: OnceLock<Box<Result<T, Diagnostic>>>,
}

#[cfg(test)]
impl<T> std::fmt::Debug for Lazy<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (self.place.offset..self.end).fmt(f)
    }
}

impl<T> Lazy<T> {
    /// For a text that stands alone.
    pub fn whole(source: &std::sync::Arc<crate::source::Source>) -> Self {
        Self {
            place: source.place(0),
            end: source.text.len(),
            parsed: OnceLock::new(),
        }
    }

    pub fn text(&self) -> &str {
        &self.place.source.text[self.place.offset..self.end]
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Expression {
    Integer(i64),
    Real(f64),
    Text(String),
    /// One `0` or `1` for each bit.
    Binary(String),
    #[default]
    Indeterminate,
    /// Also SELF, TRUE, PI and the other built-in constants.
    Name(String),
    /// A function call or an entity constructor.
    Call(String, Vec<Expression>),
    Unary(UnaryOperator, Box<Expression>),
    /// Operators of one precedence, applied from the left. Flat, so that a long sum is not deep.
    Chain(Box<Expression>, Vec<(Operator, Expression)>),
    Qualified(Box<Expression>, Vec<Qualifier>),
    /// Each element with its repetition.
    Aggregate(Vec<(Expression, Option<Expression>)>),
    /// Low, item and high, with the two comparisons between them.
    Interval(Box<[Expression; 3]>, [Operator; 2]),
    Query {
        variable: String,
        source: Box<Expression>,
        condition: Box<Expression>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UnaryOperator {
    Plus,
    Minus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Power,
    Multiply,
    Divide,
    Div,
    Mod,
    And,
    /// `||`, which joins partial entity values.
    Combine,
    Add,
    Subtract,
    Or,
    Xor,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    /// `:=:`
    Same,
    /// `:<>:`
    NotSame,
    In,
    Like,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Qualifier {
    Attribute(String),
    Group(String),
    Index(Expression),
    Range(Expression, Expression),
}

#[derive(Debug, PartialEq)]
pub(crate) enum Statement {
    /// A variable, its qualifiers, and the value.
    Assign(String, Vec<Qualifier>, Expression),
    Call(String, Vec<Expression>),
    If(Expression, Vec<Statement>, Vec<Statement>),
    Case {
        selector: Expression,
        actions: Vec<(Vec<Expression>, Statement)>,
        otherwise: Option<Box<Statement>>,
    },
    Repeat(Box<Repeat>),
    Alias {
        name: String,
        variable: String,
        qualifiers: Vec<Qualifier>,
        body: Vec<Statement>,
    },
    /// BEGIN to END; the null statement is an empty one.
    Block(Vec<Statement>),
    Return(Option<Expression>),
    Escape,
    Skip,
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Repeat {
    /// The variable, with its first value, last value and increment.
    pub counter: Option<(String, [Expression; 3])>,
    pub while_condition: Option<Expression>,
    pub until_condition: Option<Expression>,
    pub body: Vec<Statement>,
}

/// A name in a declaration, as written.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Name {
    pub text: String,
    pub offset: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum TypeSyntax {
    Integer,
    Real,
    Number,
    Boolean,
    Logical,
    String(Option<Box<Width>>),
    Binary(Option<Box<Width>>),
    Named(Name),
    Aggregate(Box<AggregateSyntax>),
    #[default]
    Generic,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Width {
    pub size: Expression,
    pub fixed: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct AggregateSyntax {
    /// `None` for AGGREGATE.
    pub kind: Option<AggregateKind>,
    pub bounds: Option<[Expression; 2]>,
    pub unique: bool,
    pub optional_members: bool,
    pub member: TypeSyntax,
}

#[cfg_attr(test, derive(Debug))]
pub(crate) struct DomainRule {
    pub label: Option<String>,
    pub condition: Lazy<Expression>,
}

#[cfg_attr(test, derive(Debug))]
pub(crate) struct Constant {
    pub ty: TypeSyntax,
    pub value: Lazy<Expression>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AlgorithmKind {
    Function,
    Procedure,
    Rule,
}

/// A function, a procedure or a global rule.
#[cfg_attr(test, derive(Debug))]
pub(crate) struct Algorithm {
    /// As the schema spells it.
    pub name: String,
    pub kind: AlgorithmKind,
    pub body: Lazy<Body>,
}

#[derive(Default)]
pub(crate) struct Body {
    pub parameters: Vec<Variable>,
    pub result: TypeSyntax,
    /// The entities after a rule's FOR.
    pub populations: Vec<String>,
    /// What the algorithm declares for itself, constants included.
    pub declarations: Vec<Declaration>,
    pub locals: Vec<Variable>,
    pub statements: Vec<Statement>,
    pub where_rules: Vec<DomainRule>,
}

pub(crate) struct Variable {
    pub name: String,
    pub ty: TypeSyntax,
    /// A VAR parameter.
    pub by_reference: bool,
    pub initial: Option<Expression>,
}

/// Which subtypes may stand together. `E` is a name or an id.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Subtypes<E> {
    Entity(E),
    OneOf(Vec<Subtypes<E>>),
    And(Vec<Subtypes<E>>),
    AndOr(Vec<Subtypes<E>>),
}

#[cfg_attr(test, derive(Debug))]
pub(crate) struct Declaration {
    pub name: Name,
    /// Where its text ends.
    pub end: usize,
    pub content: Content,
}

#[cfg_attr(test, derive(Debug))]
pub(crate) enum Content {
    Entity(Box<EntitySyntax>),
    Type(DefinitionSyntax, Vec<DomainRule>),
    /// A SUBTYPE_CONSTRAINT, with the entity that it is for.
    Constraint(Name, ConstraintSyntax),
    Algorithm(Algorithm),
    Constant(Constant),
}

#[derive(Default)]
#[cfg_attr(test, derive(Debug))]
pub(crate) struct EntitySyntax {
    pub constraint: ConstraintSyntax,
    pub supertypes: Vec<Name>,
    pub attributes: Vec<AttributeSyntax>,
    pub unique_rules: Vec<(Option<String>, Vec<AttributeName>)>,
    pub where_rules: Vec<DomainRule>,
}

#[derive(Default)]
#[cfg_attr(test, derive(Debug))]
pub(crate) struct ConstraintSyntax {
    pub is_abstract: bool,
    pub total_over: Vec<Name>,
    pub subtypes: Option<Subtypes<Name>>,
}

#[cfg_attr(test, derive(Debug))]
pub(crate) struct AttributeSyntax {
    pub name: AttributeName,
    pub ty: TypeSyntax,
    pub optional: bool,
    pub derivation: Option<Lazy<Expression>>,
    /// What stands after an inverse attribute's FOR.
    pub inverts: Option<AttributeName>,
}

#[derive(Default)]
#[cfg_attr(test, derive(Debug))]
pub(crate) struct AttributeName {
    /// The entity in `SELF\entity.name`, or in `FOR entity.name`.
    pub entity: Option<Name>,
    pub name: Name,
    pub renamed: Option<Name>,
}

#[cfg_attr(test, derive(Debug))]
pub(crate) enum DefinitionSyntax {
    Alias(TypeSyntax),
    Enumeration(Choices),
    Select(Choices),
}

#[derive(Default)]
#[cfg_attr(test, derive(Debug))]
pub(crate) struct Choices {
    pub extensible: bool,
    pub based_on: Option<Name>,
    pub listed: Vec<Name>,
}

/// A USE or REFERENCE clause.
#[cfg_attr(test, derive(Debug))]
pub(super) struct Interface {
    pub schema: Name,
    /// Each name, with the one that AS gives it.
    pub names: Vec<(Name, Option<Name>)>,
}

pub(super) struct SchemaSyntax {
    pub name: String,
    pub place: Place,
    pub interfaces: Vec<Interface>,
    pub declarations: Vec<Declaration>,
}
