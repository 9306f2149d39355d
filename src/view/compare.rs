//! Two tables of one view, compared by key.

use std::collections::VecDeque;
use std::io::{self, Write};

use rustc_hash::FxHashMap;

use super::View;
use crate::sheet::print::{json_cell, json_list, json_row, json_text};
use crate::sheet::{Cell, Table};

type Row = Vec<Cell>;

/// How two tables of one view differ.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RowChanges {
    /// Its name.
    pub view: String,
    /// Their names.
    pub columns: Vec<String>,
    /// The positions in `columns` by which rows are paired.
    pub key: Vec<usize>,
    /// The rows that only the second has.
    pub added: Vec<Row>,
    /// The rows that only the first has.
    pub removed: Vec<Row>,
    /// Each before and after.
    pub changed: Vec<(Row, Row)>,
}

/// Two exports of one number differ in its last digits.
fn is_same(a: &Cell, b: &Cell) -> bool {
    match (a, b) {
        (Cell::Number(a), Cell::Number(b)) => (a - b).abs() <= 1e-9 * a.abs().max(b.abs()),
        _ => a == b,
    }
}

impl View {
    /// Labels are left out, since they follow the numbering.
    pub fn compare(&self, [mut a, mut b]: [Table; 2]) -> RowChanges {
        for table in [&mut a, &mut b] {
            table.columns.truncate(self.columns.len());
            table
                .rows
                .iter_mut()
                .for_each(|row| row.truncate(self.columns.len()));
        }
        RowChanges::of([a, b], self.key.clone())
    }
}

impl RowChanges {
    /// Rows with one key are paired where they are equal, and then in their order.
    pub(crate) fn of([a, b]: [Table; 2], key: Vec<usize>) -> Self {
        let mut olds: Vec<Option<Row>> = a.rows.into_iter().map(Some).collect();
        let (mut news, mut changed) = (b.rows, Vec::new());
        for columns in [(0..a.columns.len()).collect(), key.clone()] {
            let text = |row: &Row| {
                columns
                    .iter()
                    .map(|&it| row[it].to_string())
                    .collect::<Vec<_>>()
            };
            let mut waiting: FxHashMap<_, VecDeque<usize>> = FxHashMap::default();
            for (position, row) in olds.iter().enumerate() {
                row.iter()
                    .for_each(|row| waiting.entry(text(row)).or_default().push_back(position));
            }
            news.retain(|new| {
                let partner = waiting.get_mut(&text(new)).and_then(VecDeque::pop_front);
                let old = partner.and_then(|it| olds[it].take());
                let differs = |old: &Row| !old.iter().zip(new).all(|(a, b)| is_same(a, b));
                changed.extend(old.filter(differs).map(|old| (old, new.clone())));
                partner.is_none()
            });
        }
        Self {
            view: a.name,
            columns: a.columns,
            key,
            added: news,
            removed: olds.into_iter().flatten().collect(),
            changed,
        }
    }

    /// Whether the tables are the same.
    pub fn is_empty(&self) -> bool {
        self.added.is_empty() && self.removed.is_empty() && self.changed.is_empty()
    }

    fn differences(&self, (old, new): &(Row, Row)) -> Vec<usize> {
        (0..self.columns.len())
            .filter(|&it| !is_same(&old[it], &new[it]))
            .collect()
    }

    /// Each starts with `-`, `+` or `~`.
    pub fn lines(&self) -> impl Iterator<Item = String> {
        let pair = |row: &Row, column: usize| {
            format!("{}={}", self.columns[column], json_cell(&row[column]))
        };
        let key = move |row: &Row| {
            self.key
                .iter()
                .map(|&it| pair(row, it))
                .collect::<Vec<_>>()
                .join(" ")
        };
        let whole = move |sign: char, row: &Row| {
            let others = (0..row.len()).filter(|it| !self.key.contains(it) && !row[*it].is_empty());
            others.fold(format!("{sign} {}", key(row)), |line, it| {
                format!("{line} {}", pair(row, it))
            })
        };
        let changed = self.changed.iter().map(move |both @ (old, new)| {
            let change = |it: usize| {
                format!(
                    "{} {} → {}",
                    self.columns[it],
                    json_cell(&old[it]),
                    json_cell(&new[it])
                )
            };
            let changes: Vec<String> = self.differences(both).into_iter().map(change).collect();
            format!("~ {}: {}", key(old), changes.join(", "))
        });
        let removed = self.removed.iter().map(move |row| whole('-', row));
        removed
            .chain(self.added.iter().map(move |row| whole('+', row)))
            .chain(changed)
    }

    /// As `stepmap diff --view --to json` writes it.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        let out = &mut out;
        let part = |row: &Row, columns: &[usize]| {
            let (names, cells): (Vec<_>, Vec<_>) = columns
                .iter()
                .map(|&it| (self.columns[it].clone(), row[it].clone()))
                .unzip();
            json_row(&names, &cells)
        };
        write!(out, "{{\n  \"view\": {}", json_text(&self.view))?;
        for (name, rows) in [("added", &self.added), ("removed", &self.removed)] {
            write!(out, ",\n  \"{name}\": ")?;
            json_list(
                rows.iter().map(|row| json_row(&self.columns, row)),
                "  ",
                out,
            )?;
        }
        let changed = self.changed.iter().map(|both @ (old, new)| {
            let columns = self.differences(both);
            let [key, before, after] = [
                part(old, &self.key),
                part(old, &columns),
                part(new, &columns),
            ];
            format!("{{\"key\": {key}, \"before\": {before}, \"after\": {after}}}")
        });
        write!(out, ",\n  \"changed\": ")?;
        json_list(changed, "  ", out)?;
        writeln!(out, "\n}}")
    }
}
