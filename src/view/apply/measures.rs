//! Writes amounts in the units that the model has, and makes a unit only where it has none.

use super::entries::{Taken, usual_tag};
use super::maker::Maker;
use crate::express::{AttributeId, EntityId, Resolved};
use crate::model::{InstanceId, Value};
use crate::sheet::Cell;
use crate::view::units::Units;

impl<'a> Maker<'a> {
    pub fn unit_system(&self) -> Taken<&'a Units> {
        self.views
            .units
            .as_ref()
            .ok_or_else(|| "no loaded module declares `units`".to_owned())
    }

    fn known_units(&mut self, units: &Units) -> &mut Vec<(String, InstanceId)> {
        let graph = &self.graph;
        let named = |unit| (units.identity(&units.name_of(graph, unit)), unit);
        self.units
            .get_or_insert_with(|| graph.extent(units.name.0).map(named).collect())
    }

    /// The model's unit of this name, which is made if need be.
    pub fn unit_named(&mut self, name: &str) -> Taken<InstanceId> {
        let units = self.unit_system()?;
        let identity = units.identity(name);
        let known = self.known_units(units);
        if let Some(position) = known.iter().position(|(own, _)| *own == identity) {
            // Later rows will ask for the same few.
            known[..=position].rotate_right(1);
            return Ok(known[0].1);
        }
        let unit = self.new_unit(units, name)?;
        self.known_units(units).insert(0, (identity, unit));
        Ok(unit)
    }

    /// That unit if the model has it, else another that measures the same, else a new one.
    pub fn unit_like(&mut self, name: &str) -> Taken<InstanceId> {
        let units = self.unit_system()?;
        if let Some(&unit) = self.like_units.get(name) {
            return Ok(unit);
        }
        let (wanted, first_new) = (units.size_named(name), self.graph.first_new);
        let of_base = self
            .graph
            .extent(units.name.0)
            .take_while(|it| it.index() < first_new);
        let sized = of_base.filter_map(|unit| Some((unit, units.size(&self.graph, unit)?)));
        let alike = sized.filter(|(_, size)| Some(size.si) == wanted.map(|it| it.si));
        let unit = match alike.min_by_key(|&(_, size)| Some(size) != wanted) {
            Some((unit, _)) => unit,
            None => self.unit_named(name)?,
        };
        self.like_units.insert(name.to_owned(), unit);
        Ok(unit)
    }

    fn new_unit(&mut self, units: &Units, name: &str) -> Taken<InstanceId> {
        let usual = units.usual_name(name);
        let kind = units.size_named(name).map(|size| units.si[size.si].1);
        let definition = units.converted.iter().find(|(own, ..)| *own == usual);
        Ok(match (kind, definition, units.elements_in(name)) {
            (Some(kind), None, _) => self.bare_unit(units, &[kind], &usual, true),
            (Some(kind), Some((_, count, of)), _) => {
                let of = self.unit_named(of)?;
                let factor = self.new_measure(*count, of)?;
                let unit = self.bare_unit(units, &[kind, units.factor.0], &usual, false);
                self.graph.attach(unit, units.factor.1, factor);
                unit
            }
            (None, _, Some(elements)) => {
                let unit = self.bare_unit(units, &[units.elements.0], "", false);
                for (name, exponent) in elements {
                    let (base, element) = (self.unit_named(&name)?, self.add(&[units.base.0]));
                    self.graph.attach(element, units.base.1, base);
                    self.graph
                        .set(element, units.exponent.1, Value::Real(exponent));
                    self.graph.attach(unit, units.elements.1, element);
                }
                unit
            }
            (None, _, None) => self.bare_unit(units, &[units.other], name.trim(), false),
        })
    }

    fn bare_unit(
        &mut self,
        units: &Units,
        types: &[EntityId],
        name: &str,
        is_si: bool,
    ) -> InstanceId {
        let (unit, name) = (self.add(types), self.graph.text(name));
        self.graph.set(unit, units.name.1, name);
        self.graph
            .set(unit, units.is_si.1, Value::Logical(is_si.into()));
        unit
    }

    fn new_measure(&mut self, value: f64, unit: InstanceId) -> Taken<InstanceId> {
        let units = self.unit_system()?;
        let measure = self.add(&[units.value.0]);
        self.graph.attach(measure, units.unit.1, unit);
        self.set_amount(units, measure, value);
        Ok(measure)
    }

    /// For a measure that has got another unit.
    pub fn retag(&mut self, measure: InstanceId) {
        if let Some(units) = &self.views.units
            && let Cell::Number(amount) = self.graph.read(measure, units.value.1)
        {
            self.set_amount(units, measure, amount);
        }
    }

    /// With the tag that suits the measure's unit.
    fn set_amount(&mut self, units: &Units, measure: InstanceId, amount: f64) {
        let size = self
            .graph
            .target(measure, units.unit.1)
            .and_then(|it| units.size(&self.graph, it));
        let value = match self.arm.resolve(&self.arm[units.value.1].ty) {
            Resolved::Select(select) => size
                .and_then(|it| units.si[it.si].2)
                .or(usual_tag(&self.arm, &select.tags)),
            _ => None,
        };
        let value = value.map_or(Value::Real(amount), |tag| {
            self.graph
                .model
                .to_mut()
                .add_typed(tag, Value::Real(amount))
        });
        self.graph.set(measure, units.value.1, value);
    }

    /// Makes an attribute hold `amount` of the unit called `name`. A measure keeps its own unit.
    pub fn write_measure(
        &mut self,
        (holder, attribute): (InstanceId, AttributeId),
        amount: f64,
        name: &str,
    ) -> Taken<()> {
        let units = self.unit_system()?;
        let converted = |maker: &Self, unit| {
            units
                .size_named(name)?
                .convert(amount, units.size(&maker.graph, unit)?)
        };
        let old = self.graph.target(holder, attribute);
        let own = old
            .and_then(|it| self.graph.target(it, units.unit.1))
            .filter(|&it| converted(self, it).is_some());
        let unit = own.map_or_else(|| self.unit_like(name), Ok)?;
        let value = converted(self, unit).ok_or("the number is too large for the file's unit")?;
        match old.filter(|&it| own.is_some() && !self.graph.is_shared(it)) {
            Some(measure) => {
                let value = match self.graph.model.get(measure, units.value.1) {
                    Value::Typed(tag, cell)
                        if matches!(self.graph.model.value(cell), Value::Real(_)) =>
                    {
                        self.graph.model.to_mut().add_typed(tag, Value::Real(value))
                    }
                    _ => {
                        self.set_amount(units, measure, value);
                        return Ok(());
                    }
                };
                self.graph.set(measure, units.value.1, value);
            }
            None => {
                let measure = self.new_measure(value, unit)?;
                self.replace(holder, attribute, Value::Reference(measure));
            }
        }
        Ok(())
    }
}
