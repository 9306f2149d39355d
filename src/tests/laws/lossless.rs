//! Steers a random model clear of what the errata say the MIM cannot hold, so that it must come
//! back exactly.

use serde_json::{Value, json};

use super::Random;
use super::population::{Object, Population};
use crate::express::Dictionary;

/// The SI unit for each kind, from ISO 80000-1.
const SI_UNITS: [(&str, &str); 9] = [
    ("Length_unit", "millimetre"),
    ("Mass_unit", "kilogram"),
    ("Time_unit", "second"),
    ("Electric_current_unit", "ampere"),
    ("Thermodynamic_temperature_unit", "degree_celsius"),
    ("Amount_of_substance_unit", "mole"),
    ("Luminous_intensity_unit", "candela"),
    ("Plane_angle_unit", "microradian"),
    ("Solid_angle_unit", "steradian"),
];

/// A type, an attribute, and the types of target under which the object reads back as a subtype
/// or has no place.
const UNFIT_TARGETS: [(&str, &str, &[&str]); 10] = [
    (
        "Product_version",
        "of_product",
        &["Breakdown_element", "Breakdown"],
    ),
    (
        "Breakdown_version",
        "of_product",
        &["Zone_breakdown", "Breakdown_element"],
    ),
    ("Breakdown_element_version", "of_product", &["Zone_element"]),
    ("Derived_unit_element", "base_unit", &["Derived_unit"]),
    (
        "Global_location_representation",
        "altitude",
        &["Duration", "Uncertainty_with_unit"],
    ),
    (
        "Global_location_representation",
        "latitude",
        &["Duration", "Uncertainty_with_unit"],
    ),
    (
        "Global_location_representation",
        "longitude",
        &["Duration", "Uncertainty_with_unit"],
    ),
    (
        "Product_definition_element_relationship",
        "product",
        &["Breakdown_element_usage"],
    ),
    (
        "Breakdown_element_realization",
        "product",
        &["Breakdown_element_usage"],
    ),
    (
        "Address_assignment",
        "located_person_organizations",
        &["Person_in_organization"],
    ),
];

impl<'d> Population<'d> {
    /// A random model that the MIM can hold.
    pub fn lossless(arm: &'d Dictionary, random: &mut Random) -> Self {
        loop {
            let mut population = Self::random(arm, random, false);
            if population.make_lossless(random, |_| false) {
                return population;
            }
        }
    }

    fn has_type(&self, object: &Object, name: &str) -> bool {
        self.is_a(object, self.arm.entity(name).unwrap())
    }

    fn users(&self, label: &str) -> impl Iterator<Item = &Object> {
        let refers = move |own: &&Object| {
            own.values.values().any(|value| {
                value == label
                    || value
                        .as_array()
                        .is_some_and(|members| members.iter().any(|own| own == label))
            })
        };
        self.objects.iter().filter(refers)
    }

    /// Mends what is simple to mend, and tells whether the model is then lossless.
    pub fn make_lossless(&mut self, random: &mut Random, is_old: impl Fn(&Object) -> bool) -> bool {
        let mut index = 0;
        while index < self.objects.len() {
            if !is_old(&self.objects[index]) {
                self.mend_values(random, index);
            }
            self.mend_users(random, index);
            index += 1;
        }
        self.objects.iter().all(|object| {
            is_old(object) && !self.has_type(object, "Product_version") || self.is_lossless(object)
        })
    }

    fn mend_values(&mut self, random: &mut Random, index: usize) {
        let object = self.objects[index].clone();
        let is = |name| self.has_type(&object, name);
        let mut values = object.values.clone();
        if is("Unit") {
            let kind = SI_UNITS.iter().find(|(kind, _)| is(kind));
            let has_name =
                is("Conversion_based_unit") || is("Context_dependent_unit") || is("Derived_unit");
            let is_si = !has_name && !is("Ratio_unit") && values["si_unit"] == true;
            values["si_unit"] = is_si.into();
            if !has_name {
                values["name"] = if is_si {
                    kind.map_or("kilopascal", |(_, name)| name)
                } else {
                    ""
                }
                .into();
            }
        }
        for (kind, key) in [
            ("Representation", "name"),
            ("Representation_relationship", "relation_type"),
        ] {
            if is(kind) {
                values.entry(key).or_insert("".into());
            }
        }
        if is("Breakdown_element_usage") {
            values.remove("relation_type");
        }
        if is("Numerical_representation_context")
            && !values.contains_key("accuracies")
            && !values.contains_key("units")
        {
            let unit = self.reference(random, self.arm.entity("Unit").unwrap(), 1);
            values.insert("units".into(), json!([unit]));
        }
        self.objects[index].values = values;
    }

    /// Gives an object the user without which it has no form in the MIM (L9, L11).
    fn mend_users(&mut self, random: &mut Random, index: usize) {
        let object = self.objects[index].clone();
        for (kind, user, key) in [
            (
                "Location_representation",
                "Location",
                "alternative_location_representations",
            ),
            (
                "Regional_grid_location_representation",
                "Regional_coordinate",
                "grid_system",
            ),
            (
                "Organizational_location_identification",
                "Organization_based_location_representation",
                "location_identifications",
            ),
        ] {
            if self.has_type(&object, kind)
                && !self.users(&object.label).any(|own| own.kind == user)
            {
                self.add(random, self.arm.entity(user).unwrap(), 9);
                let value = &mut self.objects.last_mut().unwrap().values[key];
                let label = Value::from(object.label.clone());
                *value = if value.is_array() {
                    json!([label])
                } else {
                    label
                };
            }
        }
    }

    fn is_lossless(&self, object: &Object) -> bool {
        let is = |name| self.has_type(object, name);
        let references = self.references(object);
        let target = |label: &str| self.objects.iter().find(|own| own.label == label).unwrap();
        let has_unfit_target = UNFIT_TARGETS.iter().any(|(kind, key, unfit)| {
            let mut targets = references
                .iter()
                .filter(|(own, _)| own == key)
                .map(|(_, label)| target(label));
            let is_one_person = *kind == "Address_assignment"
                && references.len() == 2
                && self
                    .objects
                    .iter()
                    .filter(|own| own.kind == "Person_in_organization")
                    .count()
                    == 1;
            object.kind == *kind
                && !is_one_person
                && targets.any(|own| unfit.iter().any(|name| self.has_type(own, name)))
        });
        // Only units have forms of several types that do not get in each other's way.
        let is_mixed = object.kind.contains('+')
            && (!is("Unit")
                || is("Derived_unit")
                || is("Conversion_based_unit") && is("Context_dependent_unit"));
        !has_unfit_target && !is_mixed
    }
}
