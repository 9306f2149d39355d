//! Puts the names of all products in capitals, tells what changed, and saves the result as an
//! edit of the file.
//!
//!     cargo run --example rename -- FILE OUT

use stepmap::Document;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let path = arguments.next().unwrap_or("examples/ship.mim.stp".into());
    let (before, mut document) = (Document::open(&path)?, Document::open(&path)?);

    let mut names = Vec::new();
    for product in document.by_type("Product")? {
        if let Some(name) = product.get("name")?.as_str() {
            names.push((product.id(), name.to_uppercase()));
        }
    }
    for (product, name) in names {
        document.set(product, "name", name)?;
    }

    for change in before.diff(&document)? {
        for attribute in &change.attributes {
            println!("{}: {} -> {}", attribute.name, attribute.old, attribute.new);
        }
    }
    if let Some(output) = arguments.next() {
        document.save(output)?;
    }
    Ok(())
}
