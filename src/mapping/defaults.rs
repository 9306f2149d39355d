//! What the standard leaves open, compiled: fills, required instances and units.

use rustc_hash::FxHashMap;

use super::compile::{Compiler, Fallible};
use super::errata::{self, ErrataFile, FillKind, UnitsData, locate};
use super::{Errata, ModuleFiles, Suitability};
use crate::diagnostic::Diagnostic;
use crate::express::{AttributeId, Dictionary, EntityId, Resolved, Type, TypeId};
use crate::path::{self, Literal, Position, Step};
use crate::source::{Place, Snippet};

#[derive(Default)]
pub(crate) struct Defaults {
    pub file_schema: Option<String>,
    /// How the names start of the schemas whose files need not hold every mandatory ARM string.
    lenient_schemas: Vec<String>,
    pub known: Vec<errata::Known>,
    /// In a file of `file_schema`, one instance of the entity meets the plan.
    pub required: Vec<(EntityId, Vec<Step>)>,
    /// Where a base lists instances of the entity in the attribute, it must list each new one.
    pub memberships: Vec<(EntityId, AttributeId)>,
    pub expected: Vec<Expectation>,
    pub fills: FxHashMap<AttributeId, Fill>,
    /// Those that name their schemas. There they replace the others, and fill what is optional too.
    schema_fills: Vec<(Vec<String>, AttributeId, Fill)>,
    pub units: Option<Units>,
    pub select_extensions: Vec<SelectExtension>,
}

/// A rule of a protocol that a model can break, and that writing does not make true.
pub(crate) struct Expectation {
    /// Those of the bases for whose edits it holds. With none, it holds for new files.
    pub schemas: Vec<String>,
    pub entity: EntityId,
    /// From each such instance it leads to exactly one other. With none, there is no such instance.
    pub plan: Option<Vec<Step>>,
    /// It may lead to several.
    pub or_more: bool,
    pub text: String,
}

/// What a mandatory MIM attribute gets when no path sets it.
pub(crate) enum Fill {
    /// The instance that a base file uses here, if there is one.
    Existing,
    /// A text that no other instance has.
    Unique,
    Value(Literal),
    Error(String),
}

/// An entity that an erratum adds to a select.
pub(crate) struct SelectExtension {
    pub erratum: String,
    pub select: TypeId,
    pub entity: EntityId,
}

pub(crate) struct Units {
    pub prefix: AttributeId,
    pub name: AttributeId,
    /// Other spellings of unit names, each with the schema's.
    pub spellings: Vec<(String, String)>,
    pub dimensions: AttributeId,
    /// From a unit to the unit in which it is defined.
    pub defined_by: Vec<Step>,
    /// From a derived unit to its factors, and from each to its unit and exponent.
    pub elements: Vec<Step>,
    pub element_unit: AttributeId,
    pub element_exponent: AttributeId,
    /// The entities that say what a unit measures, each with its SI units.
    pub kinds: Vec<(EntityId, Vec<String>)>,
}

impl Defaults {
    /// Whether a file of this schema may lack a string that the ARM demands.
    pub fn is_lenient(&self, file_schema: &str) -> bool {
        let name = file_schema.trim_start().to_ascii_uppercase();
        (self.lenient_schemas.iter()).any(|start| name.starts_with(start))
    }

    pub fn fills_for(&self, file_schema: &str) -> impl Iterator<Item = (AttributeId, &Fill)> {
        let fills = self.schema_fills.iter();
        (fills
            .filter(|(schemas, ..)| Suitability::of(schemas, file_schema) != Suitability::Excluded))
        .map(|(_, attribute, fill)| (*attribute, fill))
    }

    /// Whether the schema of this name is said to have the entity.
    pub fn knows(&self, file_schema: &str, entity: &str) -> bool {
        (self.known.iter())
            .filter(|it| Suitability::of(&it.schemas, file_schema) != Suitability::Excluded)
            .any(|it| {
                it.entities
                    .iter()
                    .any(|own| own.eq_ignore_ascii_case(entity))
            })
    }

    pub(super) fn plans(&self) -> impl Iterator<Item = &Vec<Step>> {
        let units = self
            .units
            .iter()
            .flat_map(|units| [&units.defined_by, &units.elements]);
        let expected = self.expected.iter().filter_map(|own| own.plan.as_ref());
        self.required
            .iter()
            .map(|(_, plan)| plan)
            .chain(units)
            .chain(expected)
    }
}

/// The entity of which a fill for this type would make an instance.
pub(crate) fn fill_type(mim: &Dictionary, ty: &Type) -> Option<EntityId> {
    let member = match mim.resolve(ty) {
        Resolved::Aggregate(aggregate) => &aggregate.member,
        _ => ty,
    };
    match mim.resolve(member) {
        Resolved::Plain(Type::Entity(entity)) => Some(*entity),
        _ => None,
    }
}

impl Compiler {
    pub(super) fn defaults(&mut self, files: &ModuleFiles, file: &ErrataFile) {
        let Some(start) = files.errata.as_ref().map(|source| source.place(0)) else {
            return;
        };
        self.drops_choices = files.is_builtin && self.mapping.excuses_builtin;
        let mut outcomes = Vec::new();
        for erratum in &file.errata {
            let from = erratum.place.as_ref().unwrap_or(&start);
            outcomes.extend(
                erratum
                    .extends_select
                    .iter()
                    .map(|extension| self.select_extension(&erratum.id, extension, from)),
            );
        }
        if self.errata == Errata::Apply {
            let lenient = file.lenient_schemas.iter();
            (self.mapping.defaults.lenient_schemas)
                .extend(lenient.map(|start| start.to_ascii_uppercase()));
            self.mapping.defaults.known.extend_from_slice(&file.known);
            if file.file_schema.is_some() {
                self.mapping
                    .defaults
                    .file_schema
                    .clone_from(&file.file_schema);
            }
            outcomes.extend(
                file.required
                    .iter()
                    .map(|required| self.required(required, &start)),
            );
            outcomes.extend(file.expected.iter().map(|own| self.expected(own, &start)));
            outcomes.extend((file.memberships.iter()).map(|own| self.membership(own, &start)));
            outcomes.extend(file.fills.iter().map(|fill| self.fill(fill, &start)));
            outcomes.extend(file.units.iter().map(|units| self.units(units, &start)));
        }
        let remarks = self.pending.take();
        if !self.drops_choices {
            self.mapping.remarks.extend(remarks);
            self.faults
                .extend(outcomes.into_iter().filter_map(Result::err));
        }
    }

    /// An explicit attribute, written `entity.attribute`.
    pub(super) fn mim_attribute(&self, text: &Snippet) -> Fallible<AttributeId> {
        let steps = self.free_path(text, &Position::default())?;
        match path::split_here(&steps).1 {
            [Step::Get(attribute)] | [Step::Get(attribute), Step::Member(_)] => Ok(*attribute),
            _ => Err(Diagnostic::error(
                "errata-format",
                format!("`{}` is no explicit attribute", text.text),
            )
            .at(text.place.clone())),
        }
    }

    fn listed_entity(&self, name: &str, from: &Place) -> Fallible<EntityId> {
        let text = locate(from, name);
        match self.free_path(&text, &Position::default())?[..] {
            [Step::Is(entity)] => Ok(entity),
            _ => Err(
                Diagnostic::error("errata-format", format!("`{name}` is no entity")).at(text.place),
            ),
        }
    }

    fn select_extension(
        &mut self,
        erratum: &str,
        extension: &errata::SelectExtension,
        from: &Place,
    ) -> Fallible<()> {
        let select = self
            .mapping
            .mim
            .defined_type(&extension.select)
            .ok_or_else(|| {
                let message = format!("the MIM has no type `{}`", extension.select);
                Diagnostic::error("unknown-name", message).at(locate(from, &extension.select).place)
            })?;
        for name in &extension.with {
            let entity = self.listed_entity(name, from)?;
            self.mapping
                .defaults
                .select_extensions
                .push(SelectExtension {
                    erratum: erratum.to_owned(),
                    select,
                    entity,
                });
        }
        Ok(())
    }

    fn membership(&mut self, membership: &errata::Membership, from: &Place) -> Fallible<()> {
        let entity = self.listed_entity(&membership.entity, from)?;
        let attribute = self.mim_attribute(&locate(from, &membership.attribute))?;
        self.mapping.defaults.memberships.push((entity, attribute));
        Ok(())
    }

    fn required(&mut self, required: &errata::Required, from: &Place) -> Fallible<()> {
        let entity = self.listed_entity(&required.entity, from)?;
        let start = Position::instance(&self.mapping.mim, &[entity]);
        let steps = self.free_path(&locate(from, &required.refpath), &start)?;
        self.mapping
            .defaults
            .required
            .push((entity, path::for_writing(&steps)));
        Ok(())
    }

    fn expected(&mut self, expected: &errata::Expected, from: &Place) -> Fallible<()> {
        let entity = self.listed_entity(&expected.entity, from)?;
        let start = Position::instance(&self.mapping.mim, &[entity]);
        let plan =
            (expected.refpath.as_ref()).map(|text| self.free_path(&locate(from, text), &start));
        let (plan, text) = (plan.transpose()?, expected.text.clone());
        self.mapping.defaults.expected.push(Expectation {
            schemas: expected.schemas.clone(),
            entity,
            plan,
            or_more: expected.or_more,
            text,
        });
        Ok(())
    }

    fn fill(&mut self, fill: &errata::Fill, from: &Place) -> Fallible<()> {
        let name = locate(from, &fill.attribute);
        let attribute = self.mim_attribute(&name)?;
        let text = fill.text.clone().unwrap_or_default();
        let compiled = match fill.with {
            FillKind::Existing => Fill::Existing,
            FillKind::Unique => Fill::Unique,
            FillKind::Error => Fill::Error(text),
            FillKind::Value => {
                let comparison = Snippet {
                    text: format!("{} = {text}", name.text),
                    place: name.place.clone(),
                };
                let mut literal = None;
                path::each_step(
                    &self.free_path(&comparison, &Position::default())?,
                    &mut |step| {
                        if let Step::Equals(found) = step {
                            literal = Some(found.clone());
                        }
                    },
                );
                let fault = || {
                    Diagnostic::error(
                        "errata-format",
                        format!("`{text}` is no string, number or item"),
                    )
                    .at(name.place)
                };
                Fill::Value(literal.ok_or_else(fault)?)
            }
        };
        let defaults = &mut self.mapping.defaults;
        match fill.schemas.is_empty() {
            true => drop(defaults.fills.insert(attribute, compiled)),
            false => defaults
                .schema_fills
                .push((fill.schemas.clone(), attribute, compiled)),
        }
        Ok(())
    }

    fn units(&mut self, data: &UnitsData, from: &Place) -> Fallible<()> {
        let attribute = |name: &str| self.mim_attribute(&locate(from, name));
        let plan = |text: &str| self.free_path(&locate(from, text), &Position::default());
        // An application protocol keeps only the kinds and the forms of unit that it needs.
        let kinds = data
            .kinds
            .iter()
            .filter_map(|(name, units)| Some((self.mapping.mim.entity(name)?, units.clone())));
        let dimensions = attribute(&data.dimensions)?;
        let nowhere = || vec![Step::Not(Vec::new())];
        let factors = plan(&data.elements).and_then(|elements| {
            Ok((
                elements,
                attribute(&data.element_unit)?,
                attribute(&data.element_exponent)?,
            ))
        });
        let (elements, element_unit, element_exponent) = match factors {
            // With no elements, their attributes are never read.
            Err(_) if self.drops_choices => (nowhere(), dimensions, dimensions),
            factors => factors?,
        };
        let defined_by = match plan(&data.defined_by) {
            Err(_) if self.drops_choices => nowhere(),
            defined_by => defined_by?,
        };
        let units = Units {
            prefix: attribute(&data.prefix)?,
            name: attribute(&data.name)?,
            spellings: data.spellings.clone().into_iter().collect(),
            dimensions,
            defined_by,
            elements,
            element_unit,
            element_exponent,
            kinds: kinds.collect(),
        };
        self.mapping.defaults.units = Some(units);
        Ok(())
    }
}
