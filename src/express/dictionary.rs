//! The resolved declarations of a set of schemas, addressed by dense ids.

use std::ops::Index;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::syntax::{Algorithm, Constant, DomainRule, Expression, Lazy, Subtypes, TypeSyntax};
use crate::source::Place;

macro_rules! id {
    ($name:ident, $table:ident, $item:ty) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(pub u32);

        impl $name {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Index<$name> for Dictionary {
            type Output = $item;

            fn index(&self, id: $name) -> &$item {
                &self.$table[id.index()]
            }
        }
    };
}

id!(SchemaId, schemas, Schema);
id!(EntityId, entities, Entity);
id!(AttributeId, attributes, Attribute);
id!(TypeId, types, DefinedType);

/// All schemas of one level share one namespace, as in a long form.
#[derive(Default)]
pub(crate) struct Dictionary {
    pub schemas: Vec<Schema>,
    pub entities: Vec<Entity>,
    pub attributes: Vec<Attribute>,
    pub types: Vec<DefinedType>,
    pub global_rules: Vec<Algorithm>,
    /// Functions and procedures, by their names in lower case. AS gives one a second name.
    pub algorithms: FxHashMap<String, Arc<Algorithm>>,
    /// Likewise.
    pub constants: FxHashMap<String, Arc<Constant>>,
    /// Keys are in lower case.
    pub(super) names: FxHashMap<String, Named>,
}

pub(crate) struct Schema {
    pub name: String,
    pub is_builtin: bool,
    /// Whether it has a USE or REFERENCE clause; a long form has none.
    pub has_imports: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Named {
    Entity(EntityId),
    Type(TypeId),
}

pub(crate) struct Entity {
    /// As the schema spells it.
    pub name: String,
    pub schema: SchemaId,
    pub place: Place,
    pub is_abstract: bool,
    pub supertypes: Vec<EntityId>,
    pub subtypes: Vec<EntityId>,
    /// Every supertype once, in the order in which Part 21 lists their attributes; last, itself.
    pub lineage: Vec<EntityId>,
    /// What its own declaration lists, redeclarations included, in order.
    pub attributes: Vec<AttributeId>,
    /// From SUPERTYPE OF and from each SUBTYPE_CONSTRAINT. All of them hold.
    pub subtype_constraints: Vec<Subtypes<EntityId>>,
    /// An instance has at least one entity of each list.
    pub total_over: Vec<Vec<EntityId>>,
    pub unique_rules: Vec<UniqueRule>,
    pub where_rules: Vec<DomainRule>,
}

impl Entity {
    pub(super) fn new(name: String, schema: SchemaId, place: Place) -> Self {
        Self {
            name,
            schema,
            place,
            is_abstract: false,
            supertypes: Vec::new(),
            subtypes: Vec::new(),
            lineage: Vec::new(),
            attributes: Vec::new(),
            subtype_constraints: Vec::new(),
            total_over: Vec::new(),
            unique_rules: Vec::new(),
            where_rules: Vec::new(),
        }
    }
}

pub(crate) struct UniqueRule {
    pub label: Option<String>,
    pub attributes: Vec<AttributeId>,
}

pub(crate) struct Attribute {
    /// As the schema spells it; the new name if RENAMED.
    pub name: String,
    pub owner: EntityId,
    /// The first declaration, which holds the value: this attribute, unless it is a redeclaration.
    pub original: AttributeId,
    pub kind: AttributeKind,
    pub ty: Type,
    pub optional: bool,
    /// Only where the type has a width or a computed bound, which `ty` does not hold.
    pub written: Option<Box<TypeSyntax>>,
    pub derivation: Option<Lazy<Expression>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AttributeKind {
    Explicit,
    Derived,
    /// Holds the original declaration of the attribute after FOR.
    Inverse(AttributeId),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Type {
    Integer,
    Real,
    Number,
    Boolean,
    Logical,
    String,
    Binary,
    Entity(EntityId),
    Defined(TypeId),
    Aggregate(Box<Aggregate>),
    /// GENERIC, or a name that no loaded schema declares: any value fits.
    Any,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Aggregate {
    pub kind: AggregateKind,
    /// An ARRAY's first index, else the least size; 0 when the bound is not a constant.
    pub lower: i64,
    /// `None` for `?`, or when the bound is not a constant.
    pub upper: Option<i64>,
    pub unique: bool,
    pub optional_members: bool,
    pub member: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AggregateKind {
    Array,
    Bag,
    List,
    Set,
}

impl AggregateKind {
    pub fn is_ordered(self) -> bool {
        matches!(self, Self::Array | Self::List)
    }
}

pub(crate) struct DefinedType {
    pub name: String,
    pub schema: SchemaId,
    pub place: Place,
    pub definition: Definition,
    /// Only for an alias with a width or a computed bound, which `Type` does not hold.
    pub written: Option<Box<TypeSyntax>>,
    pub where_rules: Vec<DomainRule>,
}

pub(crate) enum Definition {
    /// Never part of a cycle.
    Alias(Type),
    /// Lower-case items, with those of its bases and extensions.
    Enumeration(Vec<String>),
    Select(Select),
}

pub(crate) struct Select {
    pub extensible: bool,
    pub based_on: Option<TypeId>,
    /// What the declaration itself lists.
    pub listed: Vec<Named>,
    /// Every entity that it admits, through nested selects, bases and extensions; sorted.
    pub entities: Vec<EntityId>,
    /// Likewise every defined type that is no select: the tags that a value may carry; sorted.
    pub tags: Vec<TypeId>,
    /// Likewise every select that it passes through, itself included; sorted.
    pub selects: Vec<TypeId>,
}

/// A type with its aliases followed.
#[derive(Clone, Copy)]
pub(crate) enum Resolved<'a> {
    /// Never `Type::Defined` or `Type::Aggregate`.
    Plain(&'a Type),
    Aggregate(&'a Aggregate),
    Enumeration(&'a [String]),
    Select(&'a Select),
}

/// A derived attribute that reads `value` of the one instance whose `link` refers to SELF.
#[derive(Clone, Copy)]
pub(crate) struct Carrier {
    pub entity: EntityId,
    pub link: AttributeId,
    pub value: AttributeId,
}

impl Dictionary {
    /// Finds an entity or a type in any letter case.
    pub fn named(&self, name: &str) -> Option<Named> {
        match self.names.get(name) {
            Some(&found) => Some(found),
            None => self.names.get(&name.to_ascii_lowercase()).copied(),
        }
    }

    pub fn entity(&self, name: &str) -> Option<EntityId> {
        match self.named(name)? {
            Named::Entity(entity) => Some(entity),
            Named::Type(_) => None,
        }
    }

    pub fn defined_type(&self, name: &str) -> Option<TypeId> {
        match self.named(name)? {
            Named::Type(ty) => Some(ty),
            Named::Entity(_) => None,
        }
    }

    pub fn entity_ids(&self) -> impl Iterator<Item = EntityId> + use<> {
        (0..self.entities.len() as u32).map(EntityId)
    }

    /// Whether `entity` is `ancestor` or one of its subtypes.
    pub fn is_a(&self, entity: EntityId, ancestor: EntityId) -> bool {
        self[entity].lineage.contains(&ancestor)
    }

    /// `entities` with all their supertypes, sorted by id.
    pub fn closure(&self, entities: &[EntityId]) -> Vec<EntityId> {
        let lineages = entities.iter().flat_map(|&entity| &self[entity].lineage);
        let mut all: Vec<EntityId> = lineages.copied().collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    /// The most specific declaration called `name` that `entity` has or inherits.
    pub fn attribute(&self, entity: EntityId, name: &str) -> Option<AttributeId> {
        let lineage = self[entity].lineage.iter().rev();
        lineage
            .flat_map(|&ancestor| self[ancestor].attributes.iter().copied())
            .find(|&attribute| self[attribute].name.eq_ignore_ascii_case(name))
    }

    pub fn resolve<'a>(&'a self, ty: &'a Type) -> Resolved<'a> {
        match ty {
            Type::Defined(id) => self.resolve_defined(*id),
            Type::Aggregate(aggregate) => Resolved::Aggregate(aggregate),
            plain => Resolved::Plain(plain),
        }
    }

    pub fn resolve_defined(&self, id: TypeId) -> Resolved<'_> {
        match &self[id].definition {
            Definition::Alias(ty) => self.resolve(ty),
            Definition::Enumeration(items) => Resolved::Enumeration(items),
            Definition::Select(select) => Resolved::Select(select),
        }
    }

    /// `entity.attribute`, for messages.
    pub fn qualified(&self, attribute: AttributeId) -> String {
        let attribute = &self[attribute];
        format!("{}.{}", self[attribute.owner].name, attribute.name)
    }

    /// A type as EXPRESS writes it, for messages.
    pub fn describe(&self, ty: &Type) -> String {
        let word = match ty {
            Type::Integer => "INTEGER",
            Type::Real => "REAL",
            Type::Number => "NUMBER",
            Type::Boolean => "BOOLEAN",
            Type::Logical => "LOGICAL",
            Type::String => "STRING",
            Type::Binary => "BINARY",
            Type::Any => "GENERIC",
            Type::Entity(entity) => &self[*entity].name,
            Type::Defined(defined) => &self[*defined].name,
            Type::Aggregate(aggregate) => {
                let kind = format!("{:?}", aggregate.kind).to_ascii_uppercase();
                let bounds = match (aggregate.lower, aggregate.upper) {
                    (0, None) => String::new(),
                    (lower, None) => format!(" [{lower}:?]"),
                    (lower, Some(upper)) => format!(" [{lower}:{upper}]"),
                };
                let optional = if aggregate.optional_members {
                    "OPTIONAL "
                } else {
                    ""
                };
                let unique = if aggregate.unique { "UNIQUE " } else { "" };
                let member = self.describe(&aggregate.member);
                return format!("{kind}{bounds} OF {optional}{unique}{member}");
            }
        };
        word.to_owned()
    }
}
