//! What a table says about one ARM entity, compiled.

use super::{Conversion, Count, Usage};
use crate::express::{AttributeId, Dictionary, EntityId, Named, Resolved, Type};
use crate::path::{Position, Step};
use crate::source::{Place, Snippet};

/// Where a form or a route comes from.
#[derive(Clone)]
pub(crate) struct Origin {
    /// `Entity`, or `Entity.attribute`, with `:Target` for an assertion and `#id` for an alternative.
    pub name: String,
    pub module: String,
    pub is_builtin: bool,
    pub place: Place,
    /// As they stand after the errata.
    pub aimelt: Option<Snippet>,
    pub refpath: Option<Snippet>,
    /// Indices into `Mapping::errata`.
    pub errata: Vec<usize>,
    /// The one of them that accepts what the row loses.
    pub accepted_by: Option<usize>,
    /// The schemas of the files in which it is written; see `Suitability`.
    pub schemas: Vec<String>,
}

/// A row that does not compile, and that is switched off or was written for other schemas.
pub(crate) struct LeftOut {
    pub origin: Origin,
    pub fault: String,
}

#[derive(Clone, Default)]
pub(crate) struct EntityRule {
    /// Where the entity's own row stands, even if nothing of it compiled.
    pub place: Option<Place>,
    /// The alternatives of the entity mapping. They replace the supertype's.
    pub forms: Vec<Form>,
    /// Only those that this entity's rows name.
    pub attributes: Vec<AttributeRule>,
    /// No object is read when this leads only to instances that are no objects.
    pub used_by: Option<Vec<Step>>,
    /// An object is read only where an attribute of another ends on it.
    pub is_on_demand: bool,
    /// An ARM attribute whose rows failed, so that its lack of a mapping is no second fault.
    pub failed: Vec<AttributeId>,
    /// A row of the entity itself is switched off, or is built in and does not fit the schemas.
    pub is_left_out: bool,
    /// A table that is not built in has a row for the entity itself.
    pub is_given: bool,
}

/// One way in which an object stands in the MIM.
#[derive(Clone)]
pub(crate) struct Form {
    pub row: usize,
    pub usage: Usage,
    /// What its instance is, with all supertypes.
    pub types: Vec<EntityId>,
    /// Further instances of the object: the entity, and the step from the first instance.
    pub companions: Vec<(EntityId, Step)>,
    /// What must hold for an instance to be read.
    pub test: Vec<Step>,
    /// What is made true on writing.
    pub demands: Vec<Step>,
    /// The form is the supertype's, by `/SUPERTYPE(x)/`.
    pub is_borrowed: bool,
}

#[derive(Clone)]
pub(crate) struct AttributeRule {
    /// The original declaration in the ARM.
    pub attribute: AttributeId,
    /// The first row that names it.
    pub row: usize,
    /// Empty when the table says that the attribute has no place.
    pub routes: Vec<Route>,
    /// On an object of exactly this entity, `''` is read as `''`.
    pub keep_empty_on: Option<EntityId>,
    /// The attribute is `''`, without a warning, where the MIM has no value.
    pub empty_when_absent: bool,
    /// Of several matches, avoid the one that this earlier or later attribute takes.
    pub distinct_from: Option<AttributeId>,
    /// Added to the warning about a value that has no place.
    pub advice: Option<String>,
}

/// One way from an object's instance to a value of an attribute.
#[derive(Clone)]
pub(crate) struct Route {
    pub row: usize,
    pub usage: Usage,
    /// The ARM type that the row is about, from `assertion_to`.
    pub target: Option<Named>,
    pub steps: Vec<Step>,
    /// The same, as it is made true: one plan for each way through its choices.
    pub branches: Vec<Vec<Step>>,
    pub end: Position,
    /// Read only when no other route gives a value.
    pub is_fallback: bool,
    /// Preferred for writing where this holds, and else not used. It starts at the value's
    /// instance, or for a plain value at the object's.
    pub write_when: Option<Vec<Step>>,
    pub count: Option<Count>,
    pub conversion: Option<Conversion>,
    /// The MIM attribute of a list member that holds its position.
    pub position: Option<AttributeId>,
    /// MIM attributes that a member takes from the object's own instance.
    pub shared: Vec<AttributeId>,
}

impl Route {
    /// Whether it maps a BOOLEAN to the mere existence of an instance.
    pub fn is_flag(&self, arm: &Dictionary, member: &Type) -> bool {
        let is_logical = matches!(
            arm.resolve(member),
            Resolved::Plain(Type::Boolean | Type::Logical)
        );
        is_logical && self.end.declared.is_none()
    }
}
