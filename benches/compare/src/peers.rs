//! The other readers. Each runs in a process of its own, as stepmap does.

use std::fs;

use crate::Result;

pub const SCAN: &str = "ifc-lite";
pub const PARSE: &str = "ruststep";

pub fn run(peer: &str, file: &str) -> Result<()> {
    let records = match peer {
        SCAN => {
            let content = fs::read(file)?;
            let mut scanner = ifc_lite_core::EntityScanner::new(&content);
            std::iter::from_fn(|| scanner.next_entity()).count()
        }
        PARSE => {
            let exchange = ruststep::parser::parse(&fs::read_to_string(file)?)?;
            let records = exchange.data.iter().map(|data| data.entities.len()).sum();
            // Freeing the tree is no part of parsing.
            std::mem::forget(exchange);
            records
        }
        _ => return Err(format!("there is no peer `{peer}`").into()),
    };
    match records {
        0 => Err(format!("{peer} found no record in {file}").into()),
        _ => Ok(()),
    }
}
