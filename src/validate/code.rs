//! Rules and algorithms with every name resolved: what `compile` makes and `eval` runs.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::express::syntax::{Operator, UnaryOperator};
use crate::express::{AggregateKind, AttributeId, Dictionary, EntityId, Named, TypeId};
use crate::model::Logical;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct RoutineId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct SelectorId(pub u32);

#[derive(Default)]
pub(super) struct Program {
    pub routines: Vec<Routine>,
    pub selectors: Vec<Selector>,
    /// For each derived attribute of an entity that the model has or the code constructs.
    pub derivations: FxHashMap<AttributeId, RoutineId>,
    /// The attributes that are followed backwards, unless all of them are.
    pub inverted: FxHashSet<AttributeId>,
    pub inverts_all: bool,
}

/// A function, a procedure, a constant, a global rule, or an expression whose parameter is SELF.
#[derive(Default)]
pub(super) struct Routine {
    /// For each parameter, whether it is VAR.
    pub parameters: Vec<bool>,
    /// How many variables it has, parameters first.
    pub frame: usize,
    pub body: Vec<Statement>,
    /// Declared inside another algorithm, so that its result depends on more than its arguments.
    pub is_nested: bool,
    pub search: Option<Search>,
    /// Whether it is a search, or calls one at any depth.
    pub leads_to_search: bool,
    /// The WHERE rules of a global rule.
    pub clauses: Vec<Clause>,
}

/// Marks a function that only calls itself to pass on one answer. It can run as a graph search.
#[derive(Clone, Copy)]
pub(super) struct Search {
    /// The answer that ends the search.
    pub decisive: Logical,
    /// The answer for an instance met again, if the last parameter collects those on the way.
    pub on_cycle: Option<Logical>,
}

pub(super) enum Clause {
    Holds(Node),
    /// `SIZEOF(QUERY(...)) = 0`, whose members are the instances at fault.
    FindsNone(Box<Query>),
}

/// An attribute name, with the entity that the text leads one to expect.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Selector {
    pub entity: Option<EntityId>,
    pub name: String,
}

pub(super) enum Node {
    Indeterminate,
    Integer(i64),
    Real(f64),
    Logical(Logical),
    Text(String),
    Binary(String),
    Item(String, Option<TypeId>),
    Variable(Variable),
    Population(EntityId),
    Call(RoutineId, Vec<Node>),
    Builtin(Builtin, Vec<Node>),
    Construct(EntityId, Vec<Node>),
    Unary(UnaryOperator, Box<Node>),
    Chain(Box<Node>, Vec<(Operator, Node)>),
    Path(Box<Node>, Vec<Step>),
    Aggregate(Vec<(Node, Option<Node>)>),
    Interval(Box<[Node; 3]>, [Operator; 2]),
    Query(Box<Query>),
    Coerce(Box<Node>, Box<Coercion>),
    /// `'S.T' IN TYPEOF(x)`
    IsA(Box<Node>, TypeName),
    /// `SIZEOF(['S.T', 'S.U'] * TYPEOF(x))`
    CountTypes(Box<Node>, Vec<TypeName>),
    /// `TYPEOF(x\entity)`
    GroupTypes(Box<Node>, EntityId),
    UsedIn(Box<Node>, Role),
    /// `SIZEOF(USEDIN(x, role))` compared with a number.
    CompareUsers(Box<Node>, Role, Operator, i64),
    /// `f(x) AND (a = b)`, where the comparison may spare the call.
    CallAndComparison(Box<[Node; 2]>),
    /// What could not be compiled, and why. It matters only if it is reached.
    Fault(String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Variable {
    Local(usize),
    /// In the latest call of an enclosing algorithm.
    Outer(RoutineId, usize),
}

pub(super) enum Step {
    Attribute(SelectorId),
    Group(EntityId),
    Index(Node),
    Range(Node, Node),
}

pub(super) struct Query {
    pub slot: usize,
    pub source: Node,
    pub condition: Node,
}

/// What a declared type does to a value that is given to it.
#[derive(Default)]
pub(super) struct Coercion {
    pub tag: Option<TypeId>,
    /// One for each level of aggregate, from the outside.
    pub levels: Vec<Level>,
}

pub(super) struct Level {
    /// `None` for AGGREGATE.
    pub kind: Option<AggregateKind>,
    pub bounds: Option<[Node; 2]>,
}

pub(super) struct Target {
    pub variable: Variable,
    pub steps: Vec<Step>,
}

pub(super) enum Statement {
    Assign(Target, Node),
    /// `x := x + a - b`, which changes `x` in place.
    Accumulate(Variable, Vec<(Operator, Node)>, Option<Coercion>),
    /// Each argument, with where a VAR parameter is written back.
    Call(RoutineId, Vec<(Node, Option<Target>)>),
    /// The list, the element and the position.
    Insert(Target, Node, Node),
    Remove(Target, Node),
    If(Node, Vec<Statement>, Vec<Statement>),
    /// `IF f(...) THEN RETURN (TRUE)` or `IF NOT f(...) THEN RETURN (FALSE)` inside `f`.
    Descend(RoutineId, Vec<Node>, Logical),
    Case(Node, Vec<(Vec<Node>, Statement)>, Option<Box<Statement>>),
    Repeat(Box<Repeat>),
    /// The body, and then what writes the alias back however the body ends.
    Alias(Vec<Statement>, Option<Box<Statement>>),
    Block(Vec<Statement>),
    Return(Node),
    Escape,
    Skip,
    Fault(String),
}

pub(super) struct Repeat {
    pub counter: Option<(usize, [Node; 3])>,
    pub while_condition: Option<Node>,
    pub until_condition: Option<Node>,
    pub body: Vec<Statement>,
}

/// A longer string names no type or role, so that looking one up takes a bounded time.
const MAX_NAME: usize = 1024;

/// What a string means when it is looked for in the result of TYPEOF.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TypeName {
    Named(Named),
    Simple(&'static str),
    Undeclared,
}

impl TypeName {
    /// All schemas share one namespace, so any schema name may stand before the dot.
    pub fn parse(text: &str, dictionary: &Dictionary) -> Self {
        const SIMPLE: [&str; 11] = [
            "INTEGER", "REAL", "NUMBER", "STRING", "BINARY", "BOOLEAN", "LOGICAL", "ARRAY", "BAG",
            "LIST", "SET",
        ];
        let found = match text.split_once('.') {
            _ if text.len() > MAX_NAME => None,
            Some((_, name)) => dictionary.named(name).map(Self::Named),
            None => (SIMPLE.into_iter())
                .find(|simple| simple.eq_ignore_ascii_case(text))
                .map(Self::Simple),
        };
        found.unwrap_or(Self::Undeclared)
    }
}

/// The second argument of USEDIN.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Any,
    /// Holds the original declaration of the attribute.
    Attribute(EntityId, AttributeId),
    Undeclared,
}

impl Role {
    pub fn parse(text: &str, dictionary: &Dictionary) -> Self {
        let declared = || {
            let mut words = text.rsplit('.');
            let (name, entity) = (words.next()?, dictionary.entity(words.next()?)?);
            let attribute = dictionary.attribute(entity, name)?;
            Some(Self::Attribute(entity, dictionary[attribute].original))
        };
        match text {
            "" => Self::Any,
            _ if text.len() > MAX_NAME => Self::Undeclared,
            _ => declared().unwrap_or(Self::Undeclared),
        }
    }
}

macro_rules! builtins {
    ($($variant:ident $name:literal $arity:literal,)*) => {
        /// The functions of ISO 10303-11, clause 15.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Builtin { $($variant,)* }

        impl Builtin {
            /// The function, and how many arguments it takes.
            pub fn named(name: &str) -> Option<(Self, usize)> {
                match name {
                    $($name => Some((Self::$variant, $arity)),)*
                    _ => None,
                }
            }

            pub fn name(self) -> String {
                match self { $(Self::$variant => $name,)* }.to_ascii_uppercase()
            }
        }
    };
}

builtins! {
    Abs "abs" 1, Acos "acos" 1, Asin "asin" 1, Atan "atan" 2, Blength "blength" 1, Cos "cos" 1,
    Exists "exists" 1, Exp "exp" 1, Format "format" 2, HiBound "hibound" 1, HiIndex "hiindex" 1,
    Length "length" 1, LoBound "lobound" 1, Log "log" 1, Log2 "log2" 1, Log10 "log10" 1,
    LoIndex "loindex" 1, Nvl "nvl" 2, Odd "odd" 1, RolesOf "rolesof" 1, Sin "sin" 1,
    SizeOf "sizeof" 1, Sqrt "sqrt" 1, Tan "tan" 1, TypeOf "typeof" 1, UsedIn "usedin" 2,
    Value "value" 1, ValueIn "value_in" 2, ValueUnique "value_unique" 1,
}
