//! `stepmap table`.

use stepmap::{Builder, Cell, Query, Table, ViewInfo};

use super::args::{self, TableFormat};
use super::{answer, open_document};
use crate::cli::job::{Flow, Job, Status};

pub(in crate::cli::commands) fn run(args: &args::Table, options: Builder, job: &mut Job) -> Flow {
    let format = args.output.format(job)?;
    let document = open_document(&args.file, args.output.output.as_ref(), options, job)?;
    if let Some(subject) = &args.subject {
        let query = Query::new(subject).columns(&args.columns);
        let query = args.condition.iter().fold(query, Query::filter);
        let table = answer(document.table(query), document, job).or(Err(Status::Usage))?;
        return args.output.write(format, &[table], job);
    }
    let mut views = answer(document.list_views(), document, job)?;
    // A file without rows gives sheets to fill in.
    if format != TableFormat::Xlsx || views.iter().any(|view| view.rows > 0) {
        views.retain(|view| view.rows > 0);
    }
    let tables = if format == TableFormat::Xlsx {
        let tables = views.iter().map(|view| document.table(&*view.name));
        answer(tables.collect(), document, job)?
    } else {
        let row = |view: ViewInfo| {
            let count = Cell::Number(view.rows as f64);
            vec![Cell::text(view.name), count, Cell::text(view.about)]
        };
        let columns = ["view", "rows", "about"].map(str::to_owned).into();
        vec![Table::new(
            "views",
            columns,
            views.into_iter().map(row).collect(),
        )]
    };
    args.output.write(format, &tables, job)
}
