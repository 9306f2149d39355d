//! The bill of materials: each link is followed once, however often the tree repeats it.

use rustc_hash::FxHashMap;

use super::outline::{Link, Outline, Quantity, Role};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::sheet::number::rounded;
use crate::sheet::{Cell, Table};

/// A node, and how much of it there is in one unit.
type Line = (usize, Quantity);

#[derive(Default)]
struct Bill {
    lines: Vec<Line>,
    /// The lines of each item.
    of_item: FxHashMap<usize, Vec<usize>>,
}

impl Bill {
    fn add(&mut self, item: usize, node: usize, amount: Quantity) {
        let own = self.of_item.entry(item).or_default();
        for &line in own.iter() {
            let total = &mut self.lines[line].1;
            let converted = || amount.size?.convert(amount.value, total.size?);
            if let Some(value) = (total.unit == amount.unit)
                .then_some(amount.value)
                .or_else(converted)
            {
                total.value += value;
                return;
            }
        }
        own.push(self.lines.len());
        self.lines.push((node, amount));
    }
}

impl Outline {
    /// One row for each leaf, in the order of the file. `None` comes with an error.
    pub fn bom(&self, found: &mut Diagnostics) -> Option<Table> {
        let order = self.bottom_up(found)?;
        let is_part = |link: &&Link| link.role == Role::Part;
        let mut counts: Vec<Option<f64>> = vec![None; self.nodes.len()];
        for &root in self
            .roots
            .iter()
            .filter(|&&it| self.nodes[it].item.is_some())
        {
            counts[root] = Some(1.0);
        }
        let mut bill = Bill::default();
        let mut add =
            |node: usize, amount| bill.add(self.nodes[node].item.unwrap_or(node), node, amount);
        for &node in order.iter().rev() {
            let Some(count) = counts[node] else {
                continue;
            };
            let links = || self.nodes[node].links.iter().filter(is_part);
            if links().next().is_none() {
                add(
                    node,
                    Quantity {
                        value: count,
                        unit: None,
                        size: None,
                    },
                );
            }
            for link in links() {
                let value = count * link.quantity.as_ref().map_or(1.0, |it| it.value);
                match &link.quantity {
                    // What 15 grams of a mixture hold cannot be counted, so it is a leaf.
                    Some(own) if own.unit.is_some() => add(
                        link.child,
                        Quantity {
                            value,
                            ..own.clone()
                        },
                    ),
                    _ => *counts[link.child].get_or_insert(0.0) += value,
                }
            }
        }
        bill.lines.sort_by_key(|(node, _)| *node);
        let rows = bill
            .lines
            .into_iter()
            .map(|line| self.row(line).map_err(|error| found.push(error)).ok());
        Some(Table {
            name: "bom".to_owned(),
            columns: ["id", "name", "version", "quantity", "unit"]
                .map(str::to_owned)
                .into(),
            rows: rows.collect::<Option<_>>()?,
        })
    }

    fn row(&self, (node, total): Line) -> Result<Vec<Cell>, Diagnostic> {
        let node = &self.nodes[node];
        if !total.value.is_finite() {
            let message = format!(
                "the quantity of {} is too large for a number",
                node.caption()
            );
            return Err(Diagnostic::error("bad-quantity", message));
        }
        let text = |text: &Option<String>| Cell::text(text.clone().unwrap_or_default());
        let value = if total.value.fract() == 0.0 {
            total.value
        } else {
            rounded(total.value)
        };
        Ok(vec![
            text(&node.id),
            Cell::text(node.name()),
            text(&node.version),
            Cell::Number(value),
            text(&total.unit),
        ])
    }
}
