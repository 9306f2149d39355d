//! A table of any ARM type, with no declaration behind it.

use super::declaration::LABEL;
use super::graph::Graph;
use super::path::{Parser, Path};
use crate::diagnostic::Diagnostics;
use crate::express::{AttributeKind, EntityId};
use crate::model::InstanceId;
use crate::sheet::{Cell, Table};
use crate::source::{Snippet, Source};
use crate::validate::select;

/// A row for each object for which the EXPRESS `condition` is true. `columns` are paths, or `label` or `type`; without
/// any, those two and the type's attributes. `None` comes with an error.
pub(crate) fn object_table(
    graph: &Graph,
    entity: EntityId,
    columns: &[String],
    condition: Option<&str>,
    found: &mut Diagnostics,
) -> Option<Table> {
    let arm = graph.arm();
    let columns = match columns {
        [] => usual_columns(graph, entity),
        given => given.iter().map(|it| it.trim().to_owned()).collect(),
    };
    let parse = |text: &String| {
        if [LABEL, "type"].contains(&&**text) && arm.attribute(entity, text).is_none() {
            return Some(None);
        }
        let place = Source::new("--columns", text).place(0);
        let mut parser = Parser::new(
            arm,
            Snippet {
                text: text.clone(),
                place,
            },
        );
        let path = parser
            .path(&[entity])
            .and_then(|path| parser.finish().map(|()| path));
        path.map_err(|mut error| {
            error.code = "unknown-column";
            found.push(error);
        })
        .ok()
        .map(Some)
    };
    let paths: Vec<Option<Option<Path>>> = columns.iter().map(parse).collect();
    let paths: Vec<Option<Path>> = paths.into_iter().collect::<Option<_>>()?;
    let mut objects: Vec<InstanceId> = graph.extent(entity).collect();
    if let Some(condition) = condition {
        objects = select(
            &graph.model,
            entity,
            objects,
            &Source::new("--where", condition),
            found,
        )?;
    }
    let row = |object| {
        let cell = |(name, path): (&String, &Option<Path>)| match path {
            Some(path) => path.cell(graph, object),
            None if name == LABEL => Cell::text(graph.model.label(object)),
            None => Cell::text(&graph.model.shape(object).name),
        };
        columns.iter().zip(&paths).map(cell).collect()
    };
    Some(Table {
        name: arm[entity].name.clone(),
        rows: objects.into_iter().map(row).collect(),
        columns,
    })
}

fn usual_columns(graph: &Graph, entity: EntityId) -> Vec<String> {
    let arm = graph.arm();
    let declared = || {
        arm[entity]
            .lineage
            .iter()
            .flat_map(|&it| &arm[it].attributes)
            .map(|&it| (it, &arm[it]))
    };
    let stored =
        declared().filter(|(id, it)| it.original == *id && it.kind == AttributeKind::Explicit);
    let latest = stored.filter_map(|(id, _)| declared().rfind(|(_, it)| it.original == id));
    let mut names = vec![LABEL.to_owned(), "type".to_owned()];
    for (_, attribute) in latest {
        if !names.contains(&attribute.name) {
            names.push(attribute.name.clone());
        }
    }
    names
}
