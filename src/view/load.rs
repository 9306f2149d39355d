//! From the views files of the loaded modules to `Views`.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Views;
use super::declaration::{self, Meaning, View};
use super::fields::{self, Declared, Fields, fault};
use super::hierarchy::Hierarchy;
use super::path::Step;
use super::placement::Placement;
use super::units::Units;
use crate::diagnostic::{Diagnostic, Diagnostics, did_you_mean, nearest};
use crate::express::Dictionary;
use crate::format::tree::{self, Node};
use crate::source::Source;

impl Views {
    /// What is at fault is left out. A later file replaces what an earlier one declares by name.
    pub fn load(arm: &Dictionary, files: &[Arc<Source>], faults: &mut Diagnostics) -> Self {
        let mut loader = Loader {
            arm,
            views: Self::default(),
            absent: Vec::new(),
            faults,
        };
        for source in files {
            if let Some(root) = tree::parse(source, loader.faults) {
                let result = loader.file(&root);
                loader.keep(result);
            }
        }
        loader.finish()
    }
}

struct Loader<'a> {
    arm: &'a Dictionary,
    views: Views,
    /// The names of views that are declared and left out.
    absent: Vec<String>,
    faults: &'a mut Diagnostics,
}

impl Loader<'_> {
    fn keep<T>(&mut self, result: Declared<T>) -> Option<T> {
        result.map_err(|error| self.faults.push(error)).ok()
    }

    /// `None` if the declaration needs an entity that no loaded module has.
    fn applying<'n>(&mut self, node: &'n Node, keys: &str) -> Option<Fields<'n>> {
        let fields = self.keep(Fields::of(node, keys))?;
        let needs = self.keep(fields.each("needs", fields::text))?;
        needs
            .iter()
            .all(|name| self.arm.entity(name).is_some())
            .then_some(fields)
    }

    fn file(&mut self, root: &Node) -> Declared<()> {
        let arm = self.arm;
        let file = Fields::of(
            root,
            "version views nodes links not_roots files owned placement units",
        )?;
        file.maybe("version", |node| fields::choice(node, &[("1", ())]))?;
        for (name, node) in file.entries("views")? {
            let view = self
                .applying(node, declaration::KEYS)
                .map(|it| View::declare(arm, name, &it, self.faults));
            match view.and_then(|it| self.keep(it)) {
                Some(view) => {
                    self.views.views.retain(|it| it.name != view.name);
                    self.views.views.push(view);
                }
                None => self.absent.push(name.text.clone()),
            }
        }
        for (section, keys, declare) in Hierarchy::SECTIONS {
            for node in file.each(section, Ok)? {
                if let Some(fields) = self.applying(node, keys) {
                    let result = declare(&mut self.views.hierarchy, arm, &fields);
                    self.keep(result);
                }
            }
        }
        let owned = self.keep(file.each("owned", |node| Ok(fields::qualified(arm, node)?.1)));
        self.views.owned.extend(owned.into_iter().flatten());
        let placement = self.keep(file.maybe("placement", |node| Placement::declare(arm, node)));
        self.views.placement = placement.flatten().or(self.views.placement.take());
        let units = self.keep(file.maybe("units", |node| Units::declare(arm, node)));
        self.views.units = units.flatten().or(self.views.units.take());
        Ok(())
    }

    fn finish(mut self) -> Views {
        self.order();
        for view in 0..self.views.views.len() {
            for column in 0..self.views.views[view].columns.len() {
                let result = self.join(view, column);
                self.keep(result);
            }
        }
        let owned: FxHashSet<_> = self.views.views.iter().flat_map(owned_attributes).collect();
        self.views.owned.extend(owned);
        self.views
    }

    /// A view comes after those that it refers to, which is also how people fill them in.
    fn order(&mut self) {
        let mut rest = std::mem::take(&mut self.views.views);
        while !rest.is_empty() {
            let waits = |view: &View| {
                let mut names = view
                    .targets()
                    .filter_map(|it| it.name.text.split('.').next());
                names.any(|name| name != view.name && rest.iter().any(|it| it.name == name))
            };
            let next = rest.iter().position(|view| !waits(view)).unwrap_or(0);
            self.views.views.push(rest.remove(next));
        }
    }

    /// Finds what a column needs of the other declarations.
    fn join(&mut self, view: usize, position: usize) -> Declared<()> {
        let (views, own) = (&self.views, &self.views.views[view]);
        let column = &own.columns[position];
        let found: Vec<_> = match (&column.meaning, &views.units) {
            (Meaning::Placement(0), _) if views.placement.is_none() => {
                return fault(&own.place, "no loaded module declares a `placement`");
            }
            (Meaning::Measure(_) | Meaning::Unit(_) | Meaning::Placement(0), None) => {
                return fault(&own.place, "no loaded module declares `units`");
            }
            (Meaning::Measure(it), Some(units)) if units.size_named(&it.unit).is_none() => {
                return fault(&it.place, format!("the unit `{}` is not known", it.unit));
            }
            (Meaning::Reference(targets), _) => {
                let find = |it: &declaration::Target| self.target(&it.name, &column.sources);
                targets.iter().map(find).collect::<Declared<_>>()?
            }
            _ => return Ok(()),
        };
        if let Meaning::Reference(targets) = &mut self.views.views[view].columns[position].meaning {
            targets
                .iter_mut()
                .zip(found)
                .for_each(|(target, found)| target.found = found);
        }
        Ok(())
    }

    /// With `?` at its end, a target may be in a module that is not loaded.
    fn target(
        &self,
        given: &crate::source::Snippet,
        sources: &[declaration::Source],
    ) -> Declared<Option<(usize, usize)>> {
        let (views, place) = (&self.views.views, &given.place);
        let text = given.text.trim_end_matches('?');
        let (name, object) = text.split_once('.').unwrap_or((text, ""));
        let Some(position) = views.iter().position(|it| it.name == name) else {
            if text != given.text || self.absent.iter().any(|it| it == name) {
                return Ok(None);
            }
            let hint = did_you_mean(name, views.iter().map(|it| &*it.name));
            return fault(place, format!("there is no view `{name}`{hint}"));
        };
        let view = &views[position];
        let Some(found) = view.object_named(object).or(object.is_empty().then_some(0)) else {
            let hint = did_you_mean(
                object,
                view.objects.iter().filter_map(|it| it.name.as_deref()),
            );
            return fault(
                place,
                format!("the view `{name}` has no object `{object}`{hint}"),
            );
        };
        if !matches!(view.key[..], [key] if matches!(view.columns[key].meaning, Meaning::Plain)) {
            return fault(
                place,
                format!("the key of `{name}` is not one column of plain values"),
            );
        }
        let mut attributes = sources.iter().flat_map(|it| &it.attributes);
        if text == given.text && !attributes.any(|&it| view.objects[found].fits(self.arm, it)) {
            return fault(
                place,
                format!("this column's attribute cannot refer to `{text}`"),
            );
        }
        Ok(Some((position, found)))
    }
}

fn owned_attributes(view: &View) -> impl Iterator<Item = crate::express::AttributeId> {
    let of_objects = view
        .objects
        .iter()
        .filter(|it| it.own)
        .flat_map(|it| match &it.from {
            Some((_, Step::Forward(attributes))) => &attributes[..],
            _ => &[],
        });
    let columns = view
        .columns
        .iter()
        .filter(|it| matches!(it.meaning, Meaning::Measure(_) | Meaning::Date(..)));
    of_objects
        .chain(
            columns
                .flat_map(|it| &it.sources)
                .flat_map(|it| &it.attributes),
        )
        .copied()
}

impl Views {
    /// The view that a name stands for, in any letter case and with spaces or hyphens.
    pub fn named(&self, name: &str) -> Result<&View, Diagnostic> {
        let spelled = crate::sheet::heading_name(name);
        self.views
            .iter()
            .find(|it| it.name == spelled)
            .ok_or_else(|| {
                let names: Vec<&str> = self.views.iter().map(|it| &*it.name).collect();
                let hint = match nearest(&spelled, names.iter().copied()) {
                    Some(near) => format!("did you mean `{near}`?"),
                    None if names.is_empty() => "no loaded module has one".to_owned(),
                    None => format!("the views are {}", names.join(", ")),
                };
                Diagnostic::error("unknown-view", format!("there is no view `{name}`; {hint}"))
            })
    }
}
