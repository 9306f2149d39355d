//! The forms in which the objects of one ARM shape can stand in the MIM.

use crate::express::{Dictionary, EntityId};
use crate::mapping::{Form, LeftOut, Mapping, Suitability};
use crate::model::Shape;
use crate::path::{self, Facts, Step};
use crate::translate::interpret::Blueprint;

/// Complex objects try at most this many combinations of their types' forms.
pub(super) const MAX_LAYOUTS: usize = 64;

/// One form for each leaf type.
pub(in crate::translate) struct Layout<'m> {
    pub forms: Vec<&'m Form>,
    pub blueprint: Blueprint,
    facts: Facts,
    /// The slots that some routes cannot write from here, each with the ARM entities whose objects
    /// the others take.
    pub(super) misfits: Vec<(usize, Vec<EntityId>)>,
    /// It is for files of other schemas, so only an object that has it in a base keeps it.
    pub(super) is_excluded: bool,
    /// A fill would have to make an object for it.
    pub(super) invents: bool,
}

#[derive(Default)]
pub(super) struct Layouts<'m> {
    /// The preferred first. Empty if the MIM has no place for such an object.
    pub all: Vec<Layout<'m>>,
    /// Why there is none, or what is lost with those that there are.
    pub complaint: Option<String>,
    /// There were more than `MAX_LAYOUTS` combinations.
    pub is_cut_short: bool,
}

impl<'m> Layouts<'m> {
    pub fn of(mapping: &'m Mapping, shape: &Shape, file_schema: &str) -> Self {
        let (arm, mut layouts) = (&*mapping.arm, Self::default());
        let suitability = |form: &&Form| mapping.rows[form.row].suitability(file_schema);
        let is_excluded = |form: &&Form| suitability(form) == Suitability::Excluded;
        let forms_of = |entity| {
            let forms = mapping.rule(entity).forms.iter();
            let mut forms: Vec<_> = forms.filter(|form| form.usage.writes()).collect();
            forms.sort_by_key(suitability);
            forms
        };
        let mut combinations: Vec<Vec<&Form>> = vec![Vec::new()];
        for &leaf in &shape.leaves {
            let mut lineage = arm[leaf].lineage.iter().rev().copied();
            let Some(mapped) = lineage.find(|&entity| !forms_of(entity).is_empty()) else {
                layouts.complaint = Some(why_unmapped(mapping, leaf));
                return layouts;
            };
            if mapped != leaf {
                let (cause, written) = (why_unmapped(mapping, leaf), &arm[mapped].name);
                layouts.complaint = Some(format!("{cause}, so it is written as {written}"));
            }
            let forms = forms_of(mapped);
            layouts.is_cut_short |= combinations.len() * forms.len() > MAX_LAYOUTS;
            let extended = (combinations.iter()).flat_map(|start| {
                forms
                    .iter()
                    .map(move |&form| [&start[..], &[form]].concat())
            });
            combinations = extended.take(MAX_LAYOUTS).collect();
        }
        let mut fault = None;
        for forms in combinations {
            match Layout::new(&mapping.mim, forms) {
                Ok(layout) => layouts.all.push(Layout {
                    is_excluded: layout.forms.iter().any(is_excluded),
                    ..layout
                }),
                Err(cause) => drop(fault.get_or_insert(cause)),
            }
        }
        if let (Some(cause), []) = (fault, &layouts.all[..]) {
            layouts.complaint = Some(format!("the MIM has no place for such an object: {cause}"));
        }
        layouts
    }
}

fn why_unmapped(mapping: &Mapping, entity: EntityId) -> String {
    let name = &mapping.arm[entity].name;
    let is_its_row = |row: &&LeftOut| row.origin.name.split('#').next() == Some(name);
    match mapping.left_out.iter().find(is_its_row) {
        Some(row) => format!("the mapping of {name} cannot be used: {}", row.fault),
        None => format!("no loaded table maps {name}"),
    }
}

/// A later step may still add a subtype, so an abstract leaf is no fault yet.
fn cannot_combine(mim: &Dictionary, types: &[EntityId]) -> Option<String> {
    let is_leaf = |&own: &EntityId| {
        !types
            .iter()
            .any(|&other| other != own && mim.is_a(other, own))
    };
    let leaves: Vec<_> = types.iter().copied().filter(is_leaf).collect();
    let has_kin = |&own: &EntityId| {
        let mut others = leaves.iter().filter(|&&other| other != own);
        others.any(|&other| mim[own].lineage.iter().any(|&kin| mim.is_a(other, kin)))
    };
    let (one, other) = match leaves.iter().find(|leaf| !has_kin(leaf)) {
        Some(&apart) if leaves.len() > 1 => (apart, *leaves.iter().find(|&&own| own != apart)?),
        _ => mim.exclusion(types)?,
    };
    Some(format!(
        "no instance is both {} and {}",
        mim[one].name, mim[other].name
    ))
}

impl<'m> Layout<'m> {
    fn new(mim: &Dictionary, forms: Vec<&'m Form>) -> Result<Self, String> {
        let types: Vec<_> = forms.iter().flat_map(|form| form.types.clone()).collect();
        let types = mim.closure(&types);
        if let Some(cause) = cannot_combine(mim, &types) {
            return Err(cause);
        }
        let mut facts = Facts::of_instance(&types, &[]);
        (forms.iter()).for_each(|form| facts.extend(Facts::of(&form.demands)));
        let companions = forms.iter().flat_map(|form| form.companions.clone());
        Ok(Self {
            blueprint: Blueprint {
                number: 0,
                types,
                companions: companions.collect(),
            },
            forms,
            facts,
            misfits: Vec::new(),
            is_excluded: false,
            invents: false,
        })
    }

    /// Whether an instance of this shape has all its types.
    pub(super) fn fits(&self, shape: &Shape) -> bool {
        self.blueprint.types.iter().all(|&ty| shape.has(ty))
    }

    /// Whether an instance of this layout can also meet `steps` and be a `declared`.
    pub(super) fn admits(
        &self,
        mim: &Dictionary,
        steps: &[Step],
        declared: Option<EntityId>,
    ) -> bool {
        let types = [
            &self.blueprint.types[..],
            &path::types_here(steps),
            declared.as_slice(),
        ]
        .concat();
        cannot_combine(mim, &mim.closure(&types)).is_none()
            && path::conflict(mim, &self.facts, &Facts::of(steps)).is_none()
    }

    /// Whether meeting `steps` would also meet the constraints of another ARM entity.
    pub(super) fn disguises(&self, mapping: &Mapping, shape: &Shape, steps: &[Step]) -> bool {
        if self.unknown(steps) == 0 {
            return false;
        }
        let mut facts = self.facts.clone();
        facts.extend(Facts::of(steps));
        let types = mapping
            .mim
            .closure(&[&self.blueprint.types[..], &path::types_here(steps)].concat());
        let others = mapping
            .arm
            .entity_ids()
            .filter(|&entity| !shape.has(entity));
        let forms = others.flat_map(|entity| &mapping.rule(entity).forms);
        let mut fitting = forms
            .filter(|form| form.usage.reads() && form.types.iter().all(|ty| types.contains(ty)));
        fitting.any(|form| {
            self.unknown(&form.test) > 0 && Facts::of(&form.test).unknown_to(&facts) == 0
        })
    }

    pub(super) fn unknown(&self, steps: &[Step]) -> usize {
        Facts::of(steps).unknown_to(&self.facts)
    }
}
