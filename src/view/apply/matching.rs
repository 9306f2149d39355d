//! Finds the row of the base that each given row stands for.

use std::cell::OnceCell;
use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::entries::lost_zeros;
use super::input::Given;
use crate::diagnostic::Diagnostics;
use crate::model::InstanceId;
use crate::printable::clipped;
use crate::sheet::{Cell, Entry};
use crate::view::declaration::Meaning;
use crate::view::rows::Row;
use crate::view::{Graph, View, Views};

/// How many pairs of rows with one key are compared cell by cell.
const MOST_COMPARISONS: usize = 1_000_000;
const MOST_NAMED: usize = 6;

type Key = Vec<String>;

/// The rows of one view: the base's, and then the new ones.
#[derive(Default)]
pub(super) struct Store {
    pub rows: Vec<Row>,
    /// Of the base's rows.
    pub cells: Vec<Vec<Cell>>,
    pub by_key: FxHashMap<Key, Vec<usize>>,
    /// The first row of the base that holds each object.
    by_object: OnceCell<FxHashMap<InstanceId, usize>>,
    /// Keys such as `007`, by the bits of the number that a spreadsheet makes of them.
    by_number: OnceCell<FxHashMap<u64, String>>,
}

impl Store {
    pub fn new(views: &Views, view: &View, graph: &Graph) -> Self {
        let rows = view.rows(graph);
        let cells: Vec<_> = rows
            .iter()
            .map(|row| views.cells(graph, view, row, &mut Vec::new()))
            .collect();
        let mut by_key: FxHashMap<Key, Vec<usize>> = FxHashMap::default();
        for (position, cells) in cells.iter().enumerate() {
            by_key
                .entry(view.key_text(cells))
                .or_default()
                .push(position);
        }
        Self {
            rows,
            cells,
            by_key,
            ..Self::default()
        }
    }

    pub fn row_with(&self, object: InstanceId) -> Option<usize> {
        let index = self.by_object.get_or_init(|| {
            let rows = self.rows[..self.cells.len()].iter().enumerate().rev();
            rows.flat_map(|(position, row)| row.0.iter().flatten().map(move |&it| (it, position)))
                .collect()
        });
        index.get(&object).copied()
    }

    /// Why a number that is no key is likely to be one that has lost its zeros.
    pub fn mangled(&self, entry: &Entry) -> Option<String> {
        let Entry::Number(value, _) = entry else {
            return None;
        };
        let index = self.by_number.get_or_init(|| {
            let texts = self
                .by_key
                .iter()
                .filter(|(key, rows)| key.len() == 1 && rows[0] < self.cells.len())
                .map(|(key, _)| &key[0]);
            texts
                .filter_map(|text| Some((text.parse::<f64>().ok()?.to_bits(), text.clone())))
                .collect()
        });
        lost_zeros(entry, index.get(&value.to_bits())?)
    }

    /// The labels of some rows, for a message.
    pub fn labels(&self, view: &View, graph: &Graph, rows: &[usize]) -> String {
        let label = |&it: &usize| format!("`{}`", view.label(graph, &self.rows, it));
        let mut labels: Vec<String> = rows.iter().take(MOST_NAMED).map(label).collect();
        labels.extend((rows.len() > MOST_NAMED).then(|| "…".to_owned()));
        labels.join(", ")
    }
}

/// The objects of the base, by label.
#[derive(Default)]
pub(super) struct Labels(OnceCell<FxHashMap<String, InstanceId>>);

impl Labels {
    pub fn object(&self, graph: &Graph, label: &str) -> Option<InstanceId> {
        let all = || {
            (0..graph.first_new as u32)
                .rev()
                .map(InstanceId)
                .filter(|&it| graph.is_live(it))
                .map(|it| (graph.model.label(it).into_owned(), it))
                .collect()
        };
        (!label.is_empty()).then(|| self.0.get_or_init(all).get(label).copied())?
    }
}

pub(super) struct Matcher<'a> {
    pub views: &'a Views,
    pub graph: &'a Graph<'a>,
    pub stores: &'a [Store],
    pub labels: &'a Labels,
}

/// A given row, and the base's row if it has one.
pub(super) type Match<'g> = (Given<'g>, Option<usize>);

impl Matcher<'_> {
    /// `rows` are all of one view. Those at fault are left out; the others keep their order.
    pub fn pair<'g>(&self, rows: &[Given<'g>], found: &mut Diagnostics) -> Vec<Match<'g>> {
        let mut groups: FxHashMap<Key, Vec<usize>> = FxHashMap::default();
        for (position, row) in rows.iter().enumerate() {
            groups.entry(self.key(*row)).or_default().push(position);
        }
        let mut results = vec![None; rows.len()];
        for (key, positions) in groups {
            let group: Vec<Given> = positions.iter().map(|&it| rows[it]).collect();
            let store = &self.stores[group[0].input.position];
            let candidates = store.by_key.get(&key).map_or(&[][..], Vec::as_slice);
            let chosen = self.choose(&group, candidates);
            for (at, &position) in positions.iter().enumerate() {
                results[position] = Some(match chosen[at] {
                    Some(row) => Ok(Some(row)),
                    None => self
                        .unmatched(&group, at, &chosen, candidates)
                        .map_or(Ok(None), Err),
                });
            }
        }
        let results = rows.iter().zip(results.into_iter().flatten());
        results
            .filter_map(|(&row, result)| {
                result
                    .map(|it| (row, it))
                    .map_err(|error| found.push(error))
                    .ok()
            })
            .collect()
    }

    /// A reference that is given as a label counts as the key of that row.
    fn key(&self, row: Given) -> Key {
        let view = row.input.view;
        let text = |&column: &usize| match self.labelled(row, column) {
            Some((view, position)) => self.views.views[view]
                .key_text(&self.stores[view].cells[position])
                .concat(),
            None => row.trimmed(column),
        };
        view.key.iter().map(text).collect()
    }

    /// The view and the row that a cell names by a label, and not by a key.
    fn labelled(&self, row: Given, column: usize) -> Option<(usize, usize)> {
        let Meaning::Reference(targets) = &row.input.view.columns[column].meaning else {
            return None;
        };
        let (key, views) = (vec![row.trimmed(column)], || {
            targets.iter().filter_map(|it| Some(it.found?.0))
        });
        if views().any(|view| self.stores[view].by_key.contains_key(&key)) {
            return None;
        }
        let object = self.labels.object(self.graph, &key[0])?;
        views().find_map(|view| Some((view, self.stores[view].row_with(object)?)))
    }

    /// Whether a candidate refers to the rows that the key names by their labels.
    fn admits(&self, row: Given, candidate: usize) -> bool {
        let (view, own) = (
            row.input.view,
            &self.stores[row.input.position].rows[candidate],
        );
        view.key.iter().all(|&column| {
            self.labelled(row, column).is_none_or(|(other, position)| {
                let mut targets = view.columns[column]
                    .sources
                    .iter()
                    .filter_map(|it| it.target(self.graph, own));
                targets.any(|it| self.stores[other].rows[position].0.contains(&Some(it)))
            })
        })
    }

    /// Labels decide first, then rows that are equal, and then the most cells that are.
    fn choose(&self, group: &[Given], candidates: &[usize]) -> Vec<Option<usize>> {
        let store = &self.stores[group[0].input.position];
        match (group, candidates) {
            (_, []) => return vec![None; group.len()],
            ([row], &[candidate]) => {
                return vec![Some(candidate).filter(|&it| self.admits(*row, it))];
            }
            _ => {}
        }
        let mut chosen = vec![None; group.len()];
        let mut free: std::collections::BTreeSet<usize> = candidates.iter().copied().collect();
        for (row, choice) in group.iter().zip(&mut chosen) {
            let labelled = self
                .labels
                .object(self.graph, &row.label())
                .and_then(|it| store.row_with(it));
            *choice =
                labelled.filter(|it| self.is_only_holder(*row, *it, candidates) && free.remove(it));
        }
        self.choose_equal(group, &mut free, &mut chosen);
        let open: Vec<usize> = (0..group.len())
            .filter(|&it| chosen[it].is_none())
            .collect();
        if open.len() * free.len() <= MOST_COMPARISONS {
            let best: Vec<Option<usize>> = open
                .iter()
                .map(|&it| self.most_alike(group[it], &free))
                .collect();
            for (&at, best) in open.iter().zip(best) {
                chosen[at] = best.filter(|it| free.remove(it));
            }
        }
        chosen
    }

    /// The label of a root that has several rows tells none of them from the others.
    fn is_only_holder(&self, row: Given, position: usize, candidates: &[usize]) -> bool {
        let rows = &self.stores[row.input.position].rows;
        let object = self.labels.object(self.graph, &row.label());
        candidates.binary_search(&(position + 1)).is_err()
            || !rows[position + 1].0.contains(&object)
    }

    /// Rows that say the same are paired in order if there are as many on both sides.
    fn choose_equal(
        &self,
        group: &[Given],
        free: &mut std::collections::BTreeSet<usize>,
        chosen: &mut [Option<usize>],
    ) {
        let input = group[0].input;
        let columns: Vec<usize> = (0..input.view.columns.len())
            .filter(|&it| input.has(it))
            .collect();
        let mut alike: FxHashMap<Vec<String>, (Vec<usize>, VecDeque<usize>)> = FxHashMap::default();
        for at in (0..group.len())
            .filter(|&it| chosen[it].is_none() && std::ptr::eq(group[it].input, input))
        {
            alike
                .entry(columns.iter().map(|&it| group[at].trimmed(it)).collect())
                .or_default()
                .0
                .push(at);
        }
        for &candidate in free.iter() {
            let cells = &self.stores[input.position].cells[candidate];
            let texts: Vec<String> = columns
                .iter()
                .map(|&it| cells[it].to_string().trim().to_owned())
                .collect();
            alike
                .get_mut(&texts)
                .into_iter()
                .for_each(|it| it.1.push_back(candidate));
        }
        for (rows, candidates) in alike
            .into_values()
            .filter(|(rows, candidates)| rows.len() >= candidates.len())
        {
            for (at, candidate) in rows.into_iter().zip(candidates) {
                chosen[at] = free.take(&candidate);
            }
        }
    }

    fn most_alike(&self, row: Given, free: &std::collections::BTreeSet<usize>) -> Option<usize> {
        let (input, store) = (row.input, &self.stores[row.input.position]);
        let likeness = |&candidate: &usize| {
            let (cells, columns) = (&store.cells[candidate], &input.view.columns);
            let is_same = |&at: &usize| {
                input.has(at)
                    && input.marks.is_same(
                        row.entry(at),
                        &cells[at],
                        &columns[at],
                        self.views.units.as_ref(),
                    )
            };
            ((0..columns.len()).filter(is_same).count(), candidate)
        };
        let mut scores: Vec<(usize, usize)> = free
            .iter()
            .filter(|&&it| self.admits(row, it))
            .map(likeness)
            .collect();
        scores.sort_unstable();
        match scores[..] {
            [.., (second, _), (first, _)] if first == second => None,
            _ => scores.last().map(|it| it.1),
        }
    }

    /// Why a row that is paired with none cannot be a new one.
    fn unmatched(
        &self,
        group: &[Given],
        at: usize,
        chosen: &[Option<usize>],
        candidates: &[usize],
    ) -> Option<crate::diagnostic::Diagnostic> {
        let (row, view) = (group[at], group[at].input.view);
        let (store, first) = (&self.stores[row.input.position], Some(view.key[0]));
        let key = |row: Given| {
            view.key
                .iter()
                .map(|&it| format!("`{}`", clipped(&row.trimmed(it), 80)))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let is_open = candidates.iter().take(1000).any(|&it| self.admits(row, it));
        if is_open && candidates.len() > 1 && group.len() <= candidates.len() {
            let labels = store.labels(view, self.graph, candidates);
            let cause = format!(
                "the key {} fits {} objects, and the other columns do not decide; add a `label` column with one of {labels}",
                key(row),
                candidates.len()
            );
            return Some(row.error("ambiguous-key", first, &cause));
        }
        if let Some(&blank) = view.key.iter().find(|&&it| row.trimmed(it).is_empty()) {
            return Some(row.error(
                "missing-key",
                Some(blank),
                "the cell is empty, and it is in the key",
            ));
        }
        let mut others = (0..group.len()).filter(|&it| it < at || it > at && chosen[it].is_some());
        if let Some(other) = others.find(|&it| is_open || key(group[it]) == key(row)) {
            let cause = format!(
                "the key {} is repeated; {} has it too",
                key(row),
                group[other].mention(row)
            );
            return Some(row.error("repeated-key", first, &cause));
        }
        let mangled = row.entry(view.key[0]).and_then(|it| store.mangled(it));
        mangled.map(|cause| row.error("bad-cell", first, &cause))
    }
}
