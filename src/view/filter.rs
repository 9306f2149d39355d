//! Picks rows and columns from the table of a view.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Diagnostics, did_you_mean};
use crate::express::{self, Builtins};
use crate::model::{Level, Model, Value};
use crate::sheet::{Cell, Table, heading_name};
use crate::source::Source;
use crate::validate::select;

/// Keeps the rows for which an EXPRESS expression over the columns is true. `None` comes with
/// an error.
pub(crate) fn keep_rows(table: &mut Table, condition: &str, found: &mut Diagnostics) -> Option<()> {
    let attributes: String = table
        .columns
        .iter()
        .map(|name| format!("{name} : OPTIONAL GENERIC;"))
        .collect();
    let schema = Source::new(
        "the columns",
        format!("SCHEMA table; ENTITY row; {attributes} END_ENTITY; END_SCHEMA;"),
    );
    let dictionary = Arc::new(express::load_with(
        &[schema],
        &Default::default(),
        &[],
        Builtins::All,
        found,
    ));
    let entity = dictionary.entity("row")?;
    let mut model = Model::new(Level::Arm, dictionary);
    let shape = model.shape_of(&[entity]);
    for (row, number) in table.rows.iter().zip(2..) {
        let object = model.add(shape, number, 0);
        let first = model.instance(object).first as usize;
        for (position, cell) in row.iter().enumerate() {
            model.cells[first + position] = match cell {
                Cell::Empty => Value::Absent,
                Cell::Text(text) => Value::Text(model.add_text(text)),
                Cell::Number(value) => Value::Real(*value),
                Cell::Truth(value) => Value::Logical((*value).into()),
            };
        }
    }
    let kept = select(
        &model,
        entity,
        model.ids().collect(),
        &Source::new("--where", condition),
        found,
    )?;
    table.rows = kept
        .iter()
        .map(|it| std::mem::take(&mut table.rows[it.index()]))
        .collect();
    Some(())
}

/// Keeps the named columns, in their order. `None` comes with an error.
pub(crate) fn keep_columns(
    table: &mut Table,
    names: &[String],
    found: &mut Diagnostics,
) -> Option<()> {
    let position = |name: &String| {
        let position = table
            .columns
            .iter()
            .position(|it| *it == heading_name(name));
        if position.is_none() {
            let hint = did_you_mean(name.trim(), table.columns.iter().map(String::as_str));
            found.push(Diagnostic::error(
                "unknown-column",
                format!("the view {} has no column `{name}`{hint}", table.name),
            ));
        }
        position
    };
    let positions: Vec<Option<usize>> = names.iter().map(position).collect();
    let positions: Vec<usize> = positions.into_iter().collect::<Option<_>>()?;
    table.columns = positions
        .iter()
        .map(|&it| table.columns[it].clone())
        .collect();
    table
        .rows
        .iter_mut()
        .for_each(|row| *row = positions.iter().map(|&it| row[it].clone()).collect());
    Some(())
}
