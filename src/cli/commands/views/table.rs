//! `stepmap table`.

use super::Opened;
use super::args::{self, TableFormat};
use crate::api::Builder;
use crate::cli::job::{Flow, Job, Status};
use crate::diagnostic::{Diagnostic, nearest};
use crate::sheet::{Cell, Table};
use crate::view::{Graph, View, keep_columns, keep_rows, object_table};

pub(in crate::cli::commands) fn run(args: &args::Table, options: Builder, job: &mut Job) -> Flow {
    let format = args.output.format(job)?;
    let opened = Opened::new(&args.file, args.output.output.as_ref(), options, job)?;
    let (views, graph) = (&opened.views, Graph::new(opened.arm));
    let filled: Vec<&View> = views
        .views
        .iter()
        .filter(|it| args.subject.is_none() && it.has_rows(&graph))
        .collect();
    let tables = match &args.subject {
        Some(subject) => vec![one_table(args, subject, &opened, &graph, job)?],
        None if format == TableFormat::Xlsx => {
            // A file without rows gives sheets to fill in.
            let wanted = if filled.is_empty() {
                views.views.iter().collect()
            } else {
                filled
            };
            wanted
                .into_iter()
                .map(|view| views.table(&graph, view, &mut job.report.diagnostics))
                .collect()
        }
        None => {
            let row = |view: &View| {
                vec![
                    Cell::text(&view.name),
                    Cell::Number(view.count_rows(&graph) as f64),
                    Cell::text(&view.about),
                ]
            };
            vec![Table {
                name: "views".to_owned(),
                columns: ["view", "rows", "about"].map(str::to_owned).into(),
                rows: filled.into_iter().map(row).collect(),
            }]
        }
    };
    args.output.write(format, &tables, job)
}

fn one_table(
    args: &args::Table,
    subject: &str,
    opened: &Opened,
    graph: &Graph,
    job: &mut Job,
) -> Flow<Table> {
    let (views, arm, condition) = (
        &opened.views,
        &opened.arm.dictionary,
        args.condition.as_deref(),
    );
    let found = &mut job.report.diagnostics;
    let table = match (views.named(subject), arm.entity(subject)) {
        (Ok(view), _) => {
            let mut table = views.table(graph, view, found);
            let rows = condition.map_or(Some(()), |it| keep_rows(&mut table, it, found));
            let columns = if args.columns.is_empty() {
                Some(())
            } else {
                keep_columns(&mut table, &args.columns, found)
            };
            rows.and(columns).map(|()| table)
        }
        (_, Some(entity)) => object_table(graph, entity, &args.columns, condition, found),
        (Err(error), None) => {
            let names = views
                .views
                .iter()
                .map(|it| &*it.name)
                .chain(arm.entities.iter().map(|it| &*it.name));
            let message = nearest(subject, names).map(|near| {
                format!("there is no view or type `{subject}`; did you mean `{near}`?")
            });
            found.push(Diagnostic::error(
                error.code,
                message.unwrap_or(error.message),
            ));
            None
        }
    };
    table.ok_or(Status::Usage)
}
