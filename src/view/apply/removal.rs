//! Removes the rows that the tables lack.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::writer::{Task, Writer};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::model::InstanceId;
use crate::view::Graph;
use crate::view::declaration::Meaning;
use crate::view::path::Step;
use crate::view::rows::Row;

impl Writer<'_> {
    /// Removes the base's rows of a view that no task is about, and gives them.
    pub fn remove_missing(&mut self, view: usize, tasks: &[Task]) -> Vec<Row> {
        let (declared, store) = (&self.maker.views.views[view], &self.stores[view]);
        let kept: FxHashSet<usize> = tasks
            .iter()
            .filter(|it| it.view == view)
            .map(|it| it.row)
            .collect();
        // Each object of a row, with the one from which it is reached.
        let link = |row: &Row, position: usize| {
            (
                row.0[position],
                declared.step_to(position).and_then(|it| row.0[it.0]),
            )
        };
        let links = kept.iter().flat_map(|&it| {
            (0..declared.objects.len()).map(move |position| link(&store.rows[it], position))
        });
        let needed: FxHashSet<_> = links.collect();
        let missing = (0..store.cells.len()).filter(|it| !kept.contains(it));
        let missing: Vec<Row> = missing.map(|it| store.rows[it].clone()).collect();
        for row in &missing {
            // Where the root has other rows, only what is this row's alone goes.
            let own =
                (0..declared.objects.len()).filter(|&it| it == 0 || declared.objects[it].each);
            let first = own
                .map(|it| (it, link(row, it)))
                .find(|(_, link)| link.0.is_some() && !needed.contains(link));
            match first.map(|(position, link)| (link, declared.step_to(position))) {
                Some(((Some(object), Some(owner)), Some((_, Step::Forward(attributes))))) => {
                    for &attribute in attributes {
                        self.maker.graph.detach(owner, attribute, object);
                        self.maker.release(attribute, object);
                    }
                }
                Some(((Some(object), _), _)) => self.maker.remove(object),
                _ => {}
            }
        }
        missing
    }

    /// A row that stays must not refer to one that has gone.
    pub fn check_survival(&self, task: &Task, found: &mut Diagnostics) {
        let (graph, row) = (&self.maker.graph, &self.stores[task.view].rows[task.row]);
        let columns = self.view(task).columns.iter().enumerate();
        let mut broken = columns.filter(|(position, column)| {
            let mut targets = column
                .sources
                .iter()
                .filter_map(|it| it.target(graph, row))
                .peekable();
            let is_lost = targets.peek().is_none() || targets.any(|it| !graph.is_live(it));
            matches!(column.meaning, Meaning::Reference(_))
                && task.given.entry(*position).is_some_and(|it| !it.is_blank())
                && is_lost
        });
        match broken.next() {
            Some((position, _)) => {
                let cause = format!(
                    "--delete-missing removes `{}`, which this row refers to",
                    task.given.trimmed(position)
                );
                found.push(task.given.error("unknown-key", Some(position), &cause));
            }
            None if self.bound(task, 0).is_none() => {
                found.push(task.given.error(
                    "unknown-key",
                    None,
                    "--delete-missing removes what this row needs",
                ));
            }
            None => {}
        }
    }

    /// Says what went with the rows whose roots are `asked`.
    pub fn report_removed(
        &self,
        base: &Graph,
        asked: &FxHashSet<InstanceId>,
        found: &mut Diagnostics,
    ) {
        let graph = &self.maker.graph;
        let others = || {
            graph
                .removed
                .iter()
                .copied()
                .filter(|it| !graph.is_new(*it) && base.is_live(*it) && !asked.contains(it))
        };
        for view in &self.maker.views.views {
            let roots: Vec<InstanceId> = others().filter(|&it| view.root.has(base, it)).collect();
            if let Some(&first) = roots.first() {
                let count = if roots.len() == 1 {
                    "a row".to_owned()
                } else {
                    format!("{} rows", roots.len())
                };
                let message = format!(
                    "{count} of {} cannot be without the removed rows, and will go too; the first is {}",
                    view.name,
                    base.model.mention(first)
                );
                found.push(
                    Diagnostic::warning("removed-with-row", message).at(base.model.place(first)),
                );
            }
        }
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        others().for_each(|it| *counts.entry(&base.model.shape(it).name).or_default() += 1);
        if !counts.is_empty() {
            let counts: Vec<String> = counts
                .iter()
                .map(|(name, count)| format!("{count} {name}"))
                .collect();
            found.push(Diagnostic::note(
                "removed-with-row",
                format!("removed with the rows: {}", counts.join(", ")),
            ));
        }
    }
}
