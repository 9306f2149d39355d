//! The rows of a view, and their cells.

use rustc_hash::FxHashSet;

use super::declaration::{Column, LABEL, Meaning, Measure, Source, Target};
use super::graph::Graph;
use super::path::Step;
use super::{View, Views};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::express::AttributeId;
use crate::model::InstanceId;
use crate::sheet::{Cell, Table};

/// What stands for each of a view's objects. The first is the root.
#[derive(Clone, Debug)]
pub(super) struct Row(pub Vec<Option<InstanceId>>);

/// Positions among a view's objects, each with what stands there.
type Binding = Vec<(usize, InstanceId)>;

impl Row {
    pub fn root(&self) -> InstanceId {
        self.0[0].expect("a row has a root")
    }
}

impl View {
    pub(super) fn rows(&self, graph: &Graph) -> Vec<Row> {
        self.root
            .objects(graph)
            .flat_map(|root| self.rows_of(graph, root))
            .collect()
    }

    fn rows_of(&self, graph: &Graph, root: InstanceId) -> impl Iterator<Item = Row> {
        self.bindings(graph, 0, root).into_iter().map(|binding| {
            let mut row = vec![None; self.objects.len()];
            binding
                .into_iter()
                .for_each(|(position, object)| row[position] = Some(object));
            Row(row)
        })
    }

    /// Each way to bind the objects that are reached from one.
    fn bindings(&self, graph: &Graph, position: usize, object: InstanceId) -> Vec<Binding> {
        let mut bindings = vec![vec![(position, object)]];
        for next in self.next_to(position) {
            let reached = self.reached(graph, next, object).into_iter();
            let mut ways: Vec<Binding> = reached
                .flat_map(|it| self.bindings(graph, next, it))
                .collect();
            let gives_row = |way: &Binding| way.iter().any(|&(it, _)| self.objects[it].each);
            if ways.iter().any(gives_row) {
                ways.retain(gives_row);
            } else {
                ways = Vec::from_iter(ways.into_iter().rev().max_by_key(Vec::len));
            }
            match &ways[..] {
                [] => {}
                [way] => bindings.iter_mut().for_each(|it| it.extend(way)),
                ways => {
                    let longer = |start: &Binding| {
                        ways.iter()
                            .map(|way| [&start[..], way].concat())
                            .collect::<Vec<_>>()
                    };
                    bindings = bindings.iter().flat_map(longer).collect();
                }
            }
        }
        bindings
    }

    /// What can stand at a position, given the object from which that is reached.
    pub(super) fn reached(
        &self,
        graph: &Graph,
        position: usize,
        from: InstanceId,
    ) -> Vec<InstanceId> {
        let mut objects = self
            .step_to(position)
            .map_or_else(Vec::new, |(_, step)| step.objects(graph, from));
        objects.retain(|&it| self.passes(graph, position, it));
        objects
    }

    fn passes(&self, graph: &Graph, position: usize, object: InstanceId) -> bool {
        self.objects[position]
            .test
            .as_ref()
            .is_none_or(|it| it.holds(graph, object))
    }

    /// The roots in whose rows `object` can stand at a position.
    pub(super) fn roots_of(
        &self,
        graph: &Graph,
        position: usize,
        object: InstanceId,
    ) -> Vec<InstanceId> {
        let mut objects = vec![object];
        for (position, (_, step)) in self
            .lineage(position)
            .filter_map(|it| Some((it, self.step_to(it)?)))
        {
            objects.retain(|&it| self.passes(graph, position, it));
            objects = objects
                .iter()
                .flat_map(|&it| step.sources(graph, it))
                .collect();
        }
        objects.retain(|&it| self.root.has(graph, it));
        objects
    }

    /// The first object that a root leads to at a position.
    fn first(&self, graph: &Graph, position: usize, root: InstanceId) -> Option<InstanceId> {
        match &self.objects[position].from {
            None => Some(root),
            Some((from, _)) => self
                .reached(graph, position, self.first(graph, *from, root)?)
                .first()
                .copied(),
        }
    }

    /// Of a view that others refer to.
    fn key_of_root(&self, graph: &Graph, root: InstanceId) -> Cell {
        let sources = self.columns[self.key[0]].sources.iter();
        let mut cells = sources.filter_map(|source| {
            let object = self.first(graph, source.object, root)?;
            Some(graph.read(object, source.attribute(graph, object)?))
        });
        cells.find(|it| !it.is_empty()).unwrap_or_default()
    }

    pub(super) fn key_text(&self, cells: &[Cell]) -> Vec<String> {
        self.key
            .iter()
            .map(|&it| cells[it].to_string().trim().to_owned())
            .collect()
    }

    /// That of the root, unless the root has other rows too.
    pub(super) fn label(&self, graph: &Graph, rows: &[Row], position: usize) -> String {
        let row = &rows[position];
        let neighbours = [position.wrapping_sub(1), position + 1].map(|it| rows.get(it));
        let is_alone = neighbours
            .iter()
            .flatten()
            .all(|it| it.root() != row.root());
        let members =
            (self.objects.iter().zip(&row.0)).filter(|(declared, _)| declared.each && !is_alone);
        let object = members.rev().find_map(|(_, object)| *object);
        graph.model.label(object.unwrap_or(row.root())).into_owned()
    }

    pub fn count_rows(&self, graph: &Graph) -> usize {
        self.root
            .objects(graph)
            .map(|root| self.bindings(graph, 0, root).len())
            .sum()
    }

    pub fn column_names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|it| &*it.name)
    }

    pub(super) fn step_to(&self, position: usize) -> Option<(usize, &Step)> {
        self.objects[position]
            .from
            .as_ref()
            .map(|(from, step)| (*from, step))
    }
}

impl Source {
    /// The one of its attributes that this object has.
    pub fn attribute(&self, graph: &Graph, object: InstanceId) -> Option<AttributeId> {
        self.attributes
            .iter()
            .copied()
            .find(|&it| graph.declaration(object, it).is_some())
    }

    pub fn place(&self, graph: &Graph, row: &Row) -> Option<(InstanceId, AttributeId)> {
        let object = row.0[self.object]?;
        Some((object, self.attribute(graph, object)?))
    }

    pub fn target(&self, graph: &Graph, row: &Row) -> Option<InstanceId> {
        let (object, attribute) = self.place(graph, row)?;
        self.member
            .map_or_else(|| graph.target(object, attribute), |member| row.0[member])
    }
}

impl Views {
    /// A `label` column is added where a key is blank or repeated.
    pub fn table(&self, graph: &Graph, view: &View, found: &mut Diagnostics) -> Table {
        let rows = view.rows(graph);
        let mut cells: Vec<Vec<Cell>> = rows
            .iter()
            .map(|row| self.cells(graph, view, row, found))
            .collect();
        let mut columns: Vec<String> = view.column_names().map(str::to_owned).collect();
        let mut keys = FxHashSet::default();
        let mut is_distinct =
            |key: Vec<String>| key.iter().any(|it| !it.is_empty()) && keys.insert(key);
        if !cells.iter().all(|row| is_distinct(view.key_text(row))) {
            columns.push(LABEL.to_owned());
            for (position, row) in cells.iter_mut().enumerate() {
                row.push(Cell::text(view.label(graph, &rows, position)));
            }
        }
        Table {
            name: view.name.clone(),
            columns,
            rows: cells,
        }
    }

    pub(super) fn cells(
        &self,
        graph: &Graph,
        view: &View,
        row: &Row,
        found: &mut Diagnostics,
    ) -> Vec<Cell> {
        let mut placement = None;
        let cell = |column: &Column| match column.meaning {
            Meaning::Placement(position) => {
                let matrix =
                    *placement.get_or_insert_with(|| self.matrix(graph, row.root(), found));
                let number = |it: super::matrix::Matrix| {
                    [it.origin, it.axes[0], it.axes[2]].as_flattened()[position]
                };
                matrix.map_or(Cell::Empty, |it| Cell::Number(number(it)))
            }
            _ => self
                .reading(graph, column, row, found)
                .map(|(_, cell)| cell)
                .unwrap_or_default(),
        };
        view.columns.iter().map(cell).collect()
    }

    pub(super) fn matrix(
        &self,
        graph: &Graph,
        occurrence: InstanceId,
        found: &mut Diagnostics,
    ) -> Option<super::matrix::Matrix> {
        self.placement
            .as_ref()?
            .matrix(graph, self.units.as_ref()?, occurrence, found)
    }

    /// A column's value, and the source that gives it.
    pub(super) fn reading<'c>(
        &self,
        graph: &Graph,
        column: &'c Column,
        row: &Row,
        found: &mut Diagnostics,
    ) -> Option<(&'c Source, Cell)> {
        let read = |source: &'c Source| {
            let target = || source.target(graph, row);
            let cell = match &column.meaning {
                Meaning::Plain | Meaning::Placement(_) => {
                    let (object, attribute) = source.place(graph, row)?;
                    Some(graph.read(object, attribute)).filter(|it| !it.is_empty())?
                }
                Meaning::Measure(measure) => self.measured(graph, measure, target()?, found)?,
                Meaning::Unit(blank) => {
                    let name = self.units.as_ref()?.name_of(graph, target()?);
                    Cell::text(if blank.as_ref() == Some(&name) {
                        ""
                    } else {
                        &name
                    })
                }
                Meaning::Date(entity, parts) => {
                    let date = target().filter(|&it| graph.model.is_a(it, *entity))?;
                    let [year, month, day] = parts.map(|it| graph.read(date, it).to_string());
                    Cell::text(format!("{year:0>4}-{month:0>2}-{day:0>2}"))
                }
                Meaning::Reference(targets) => {
                    let (view, root) = self.referred(graph, targets, target()?)?;
                    view.key_of_root(graph, root)
                }
            };
            Some((source, cell))
        };
        // An object that is in no row of the other view shows as its label.
        let stranger = |source: &'c Source| {
            let target = source
                .target(graph, row)
                .filter(|_| matches!(column.meaning, Meaning::Reference(_)))?;
            Some((source, Cell::text(graph.model.label(target))))
        };
        (column.sources.iter().find_map(read)).or_else(|| column.sources.iter().find_map(stranger))
    }

    /// The view and the root of the row that holds an object.
    pub(super) fn referred(
        &self,
        graph: &Graph,
        targets: &[Target],
        object: InstanceId,
    ) -> Option<(&View, InstanceId)> {
        targets
            .iter()
            .filter_map(|it| it.found)
            .find_map(|(view, position)| {
                let view = &self.views[view];
                Some((view, *view.roots_of(graph, position, object).first()?))
            })
    }

    fn measured(
        &self,
        graph: &Graph,
        column: &Measure,
        measure: InstanceId,
        found: &mut Diagnostics,
    ) -> Option<Cell> {
        let units = self.units.as_ref()?;
        let (value, unit) = units.measure(graph, measure);
        let Cell::Number(number) = value else {
            return Some(value);
        };
        let converted = units.size(graph, unit?).zip(units.size_named(&column.unit));
        let converted = converted.and_then(|(own, wanted)| own.convert(number, wanted));
        Some(converted.map(Cell::Number).unwrap_or_else(|| {
            let name = unit.map(|it| units.name_of(graph, it)).unwrap_or_default();
            let message = format!(
                "{} is in `{name}`, which cannot be converted to {}",
                graph.model.mention(measure),
                column.unit
            );
            found.push(
                Diagnostic::warning("unconverted-unit", message).at(graph.model.place(measure)),
            );
            Cell::text(format!("{value} {name}"))
        }))
    }
}
