//! A view: a tree of objects around a root, and the columns that show their attributes.

use super::fields::{self, Declared, Fields, fault};
use super::path::{self, Parser, Reach, Selection, Step, Test, entities_in};
use super::template::{Scope, Values};
use crate::diagnostic::Diagnostics;
use crate::express::{AttributeId, Dictionary, EntityId, Resolved, Type};
use crate::format::tree::{Node, NodeKind};
use crate::sheet::heading_name;
use crate::source::{Place, Snippet};

/// The column that tells rows with one key apart. Every view has it.
pub(super) const LABEL: &str = "label";
/// The origin, the x axis and the z axis.
pub(super) const PLACEMENT_COLUMNS: [&str; 9] = ["x", "y", "z", "xx", "xy", "xz", "zx", "zy", "zz"];
pub(super) const KEYS: &str = "about needs root make new key objects columns placement";

pub(crate) struct View {
    pub name: String,
    pub about: String,
    pub(super) place: Place,
    pub(super) root: Selection,
    /// First the root. Each other comes after the one from which it is reached.
    pub(super) objects: Vec<Object>,
    pub(super) columns: Vec<Column>,
    /// Positions in `columns`.
    pub(super) key: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Object {
    pub name: Option<String>,
    /// The object from which it is reached, and how. Only the root has none.
    pub from: Option<(usize, Step)>,
    /// What it must pass, if its path ends on a test.
    pub test: Option<Test>,
    types: Vec<EntityId>,
    /// The types that a new one can have, the preferred one first.
    pub make: Vec<EntityId>,
    pub new: Values,
    /// It is made with the object from which it is reached.
    pub always: bool,
    /// Each one that is reached gives a row.
    pub each: bool,
    /// It exists only for the object that refers to it.
    pub own: bool,
}

pub(super) struct Column {
    pub name: String,
    pub meaning: Meaning,
    /// The first that has a value is read.
    pub sources: Vec<Source>,
    pub holds_numbers: bool,
}

pub(super) struct Source {
    pub object: usize,
    pub attributes: Vec<AttributeId>,
    /// For a reference in an aggregate: the object that is the row's member of it.
    pub member: Option<usize>,
}

pub(super) enum Meaning {
    Plain,
    Measure(Measure),
    /// The name of a unit, and the one name that an empty cell stands for.
    Unit(Option<String>),
    /// A type, and its year, month and day.
    Date(EntityId, [AttributeId; 3]),
    Reference(Vec<Target>),
    /// A position in `PLACEMENT_COLUMNS`.
    Placement(usize),
}

pub(super) struct Measure {
    pub unit: String,
    pub place: Place,
    pub range: Option<[f64; 2]>,
    /// The letters for plus and minus in an angle.
    pub sides: Option<[char; 2]>,
}

/// An object in the rows of another view.
pub(super) struct Target {
    /// `view` or `view.object`.
    pub name: Snippet,
    /// The positions of both, once all views are known. `None` if the view is not loaded.
    pub found: Option<(usize, usize)>,
}

impl View {
    pub(super) fn declare(
        arm: &Dictionary,
        name: &Snippet,
        fields: &Fields,
        faults: &mut Diagnostics,
    ) -> Declared<Self> {
        let root = path::selection(arm, fields.need("root")?)?;
        let declared = fields.entries("columns")?;
        let variables: Vec<&str> = declared.iter().map(|(name, _)| &*name.text).collect();
        let scope = Scope {
            arm,
            variables: &variables,
        };
        let mut view = Self {
            name: spelled(name)?,
            about: fields
                .maybe("about", fields::text)?
                .unwrap_or("")
                .to_owned(),
            place: name.place.clone(),
            objects: vec![Object::of_types(arm, None, root.filter.ends.clone())],
            root,
            columns: Vec::new(),
            key: Vec::new(),
        };
        view.objects[0].describe(scope, fields)?;
        for (name, node) in fields.entries("objects")? {
            let fields = Fields::of(node, "path make new always each own")?;
            let position = view.follow(arm, fields.need("path")?)?;
            let object = &mut view.objects[position];
            if position == 0 || object.types.is_empty() || object.name.is_some() {
                return fault(
                    fields.place,
                    "the path must end on an object that has no name yet",
                );
            }
            object.name = Some(name.text.clone());
            object.describe(scope, &fields)?;
        }
        let mut errors = Vec::new();
        for (name, node) in declared {
            match view.column(arm, name, node) {
                Ok(column) => view.columns.push(column),
                Err(error) => errors.push(error),
            }
        }
        if let Some(last) = errors.pop() {
            faults.append(&mut errors);
            return Err(last);
        }
        fields.need("key")?;
        view.key = fields.each("key", |node| {
            match variables
                .iter()
                .position(|it| Ok(*it) == fields::text(node).map_err(drop))
            {
                Some(position) => Ok(position),
                None => fault(&node.place, "the key must be among the view's columns"),
            }
        })?;
        if view.key.is_empty() {
            return fault(fields.place, "the key needs a column");
        }
        if fields.flag("placement")? {
            view.columns.extend(
                PLACEMENT_COLUMNS
                    .iter()
                    .enumerate()
                    .map(|(position, name)| Column {
                        name: (*name).to_owned(),
                        meaning: Meaning::Placement(position),
                        sources: Vec::new(),
                        holds_numbers: true,
                    }),
            );
        }
        Ok(view)
    }

    /// Adds an object for each step of a path, and gives the last.
    fn follow(&mut self, arm: &Dictionary, node: &Node) -> Declared<usize> {
        let known = self.objects.len();
        Ok(match self.follow_but_last(arm, node)? {
            // The test belongs to the step before it, so that an object which passes can be made.
            (from, Some((Step::Keep(test), types))) if from >= known => {
                self.objects[from] = Object::of_types(arm, self.objects[from].from.take(), types);
                self.objects[from].test = Some(test);
                from
            }
            (from, Some((step, types))) => self.reach(arm, from, step, types),
            (from, None) => from,
        })
    }

    fn follow_but_last(
        &mut self,
        arm: &Dictionary,
        node: &Node,
    ) -> Declared<(usize, Option<Reach>)> {
        let mut parser = Parser::of(arm, node)?;
        let start = self.object_named(parser.next_word());
        if start.is_some() {
            parser.word()?;
        }
        let mut from = start.unwrap_or(0);
        let mut last = parser.step(&self.objects[from].types, start.is_none())?;
        while let Some((step, types)) = last.take() {
            let Some(next) = parser.step(&types, false)? else {
                last = Some((step, types));
                break;
            };
            from = self.reach(arm, from, step, types);
            last = Some(next);
        }
        parser.finish().map(|()| (from, last))
    }

    fn reach(&mut self, arm: &Dictionary, from: usize, step: Step, types: Vec<EntityId>) -> usize {
        let from = Some((from, step));
        self.objects
            .iter()
            .position(|it| it.from == from && it.test.is_none())
            .unwrap_or_else(|| {
                self.objects.push(Object::of_types(arm, from, types));
                self.objects.len() - 1
            })
    }

    pub(super) fn object_named(&self, name: &str) -> Option<usize> {
        self.objects
            .iter()
            .position(|it| it.name.as_deref() == Some(name))
    }

    fn column(&mut self, arm: &Dictionary, name: &Snippet, node: &Node) -> Declared<Column> {
        let (paths, meaning) = match node.kind {
            NodeKind::Map(_) => {
                let fields = Fields::of(node, "path refers unit range sides as blank date")?;
                (fields.need("path")?, Meaning::declare(arm, &fields)?)
            }
            _ => (node, Meaning::Plain),
        };
        let mut source = |node: &Node| {
            let (object, Some((Step::Forward(attributes), types))) =
                self.follow_but_last(arm, node)?
            else {
                return fault(&node.place, "a column's path must end on an attribute");
            };
            match (&meaning, types.is_empty()) {
                (Meaning::Plain, false) => {
                    return fault(
                        &node.place,
                        "this path ends on an object; go on to a value, or add `refers`, `unit`, `date` or `as: unit`",
                    );
                }
                (Meaning::Plain, true) | (_, false) => {}
                (_, true) => return fault(&node.place, "this path must end on an object"),
            }
            let is_aggregate =
                |&it: &AttributeId| matches!(arm.resolve(&arm[it].ty), Resolved::Aggregate(_));
            let has_members =
                matches!(meaning, Meaning::Reference(_)) && attributes.iter().any(is_aggregate);
            let member = has_members
                .then(|| self.reach(arm, object, Step::Forward(attributes.clone()), types));
            member
                .into_iter()
                .for_each(|it| self.objects[it].each = true);
            Ok(Source {
                object,
                attributes,
                member,
            })
        };
        let sources: Vec<Source> = fields::list(paths)
            .iter()
            .map(&mut source)
            .collect::<Declared<_>>()?;
        if sources.is_empty() || name.text == LABEL {
            return fault(
                &name.place,
                format!("a column needs a path, and another name than `{LABEL}`"),
            );
        }
        let is_text =
            |&it: &AttributeId| matches!(arm.resolve(&arm[it].ty), Resolved::Plain(Type::String));
        Ok(Column {
            name: spelled(name)?,
            holds_numbers: match meaning {
                Meaning::Plain => !sources.iter().flat_map(|it| &it.attributes).all(is_text),
                _ => matches!(meaning, Meaning::Measure(_)),
            },
            meaning,
            sources,
        })
    }

    /// What its columns refer to.
    pub(super) fn targets(&self) -> impl Iterator<Item = &Target> {
        self.columns
            .iter()
            .flat_map(|column| match &column.meaning {
                Meaning::Reference(targets) => &targets[..],
                _ => &[],
            })
    }

    /// The object itself, then those from which it is reached, up to the root.
    pub(super) fn lineage(&self, object: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(object), |&it| Some(self.objects[it].from.as_ref()?.0))
    }

    /// The objects that are one step from this one.
    pub(super) fn next_to(&self, object: usize) -> impl Iterator<Item = usize> {
        (object..self.objects.len())
            .filter(move |&it| self.step_to(it).is_some_and(|(from, _)| from == object))
    }

    /// The columns that show an object, or one that is reached through it.
    pub(super) fn columns_below(&self, object: usize) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(move |&column| {
            let mut sources = self.columns[column].sources.iter();
            sources.any(|source| self.lineage(source.object).any(|it| it == object))
        })
    }
}

/// Headings are matched in this spelling.
fn spelled(name: &Snippet) -> Declared<String> {
    match heading_name(&name.text) {
        own if own == name.text && !own.is_empty() => Ok(own),
        own => fault(
            &name.place,
            format!("write this name in lower case, as `{own}`"),
        ),
    }
}

impl Object {
    fn of_types(arm: &Dictionary, from: Option<(usize, Step)>, types: Vec<EntityId>) -> Self {
        let can_be_made = !matches!(from, Some((_, Step::Keep(_))));
        let make = types
            .first()
            .filter(|&&it| can_be_made && !arm[it].is_abstract);
        Self {
            make: make.into_iter().copied().collect(),
            from,
            types,
            ..Self::default()
        }
    }

    fn describe(&mut self, scope: Scope, fields: &Fields) -> Declared<()> {
        let arm = scope.arm;
        let make = fields.each("make", |node| match fields::entity(arm, node)? {
            ty if !arm[ty].is_abstract && self.types.iter().any(|&it| arm.is_a(ty, it)) => Ok(ty),
            ty => fault(&node.place, format!("no {} can be made here", arm[ty].name)),
        })?;
        if !make.is_empty() {
            self.make = make;
        }
        self.new = fields
            .maybe("new", |node| scope.values(&self.make, node))?
            .unwrap_or_default();
        (self.always, self.each, self.own) = (
            fields.flag("always")?,
            fields.flag("each")?,
            fields.flag("own")?,
        );
        Ok(())
    }

    /// Whether any object that is read or made here may stand in an attribute.
    pub fn fits(&self, arm: &Dictionary, attribute: AttributeId) -> bool {
        let admitted = entities_in(arm, &arm[attribute].ty);
        let meets = |&ty: &EntityId| {
            admitted
                .iter()
                .any(|&it| arm.is_a(it, ty) || arm.is_a(ty, it))
        };
        self.types.iter().chain(&self.make).any(meets)
    }
}

impl Meaning {
    fn declare(arm: &Dictionary, fields: &Fields) -> Declared<Self> {
        let given = ["refers", "unit", "as", "date"].map(|key| fields.get(key));
        Ok(match given {
            [None, None, None, None] => Self::Plain,
            [Some(_), None, None, None] => Self::Reference(fields.each("refers", |node| {
                let (text, place) = (fields::text(node)?.to_owned(), node.place.clone());
                Ok(Target {
                    name: Snippet { text, place },
                    found: None,
                })
            })?),
            [None, Some(unit), None, None] => Self::Measure(Measure {
                unit: fields::text(unit)?.to_owned(),
                place: unit.place.clone(),
                range: fields.maybe("range", |node| match fields::list(node) {
                    [least, most] => Ok([fields::number(least)?, fields::number(most)?]),
                    _ => fault(
                        &node.place,
                        "expected the least and the greatest value here",
                    ),
                })?,
                sides: fields.maybe("sides", |node| {
                    fields::choice(node, &[("NS", ['N', 'S']), ("EW", ['E', 'W'])])
                })?,
            }),
            [None, None, Some(node), None] => {
                fields::choice(node, &[("unit", ())])?;
                Self::Unit(fields.maybe("blank", fields::text)?.map(str::to_owned))
            }
            [None, None, None, Some(node)] => {
                let fields = Fields::of(node, "type year month day")?;
                let entity = fields::entity(arm, fields.need("type")?)?;
                let part = |key| {
                    let node = fields.need(key)?;
                    fields::attribute_named(arm, &[entity], fields::text(node)?, &node.place)
                };
                Self::Date(entity, [part("year")?, part("month")?, part("day")?])
            }
            _ => {
                return fault(
                    fields.place,
                    "a column takes only one of `refers`, `unit`, `as` and `date`",
                );
            }
        })
    }
}
