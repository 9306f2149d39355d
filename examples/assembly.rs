//! Prints the tree of a STEP file, with where each occurrence is, and its bill of materials.
//!
//!     cargo run --example assembly -- FILE

use stepmap::{Builder, Node};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1);
    let path = path.as_deref().unwrap_or("examples/cart.stp");
    let document = Builder::default().modules("all").open(path)?;

    document.tree()?.roots().for_each(|root| print(root, 0));
    let bom = document.bom()?;
    println!("\n{}", bom.columns.join("\t"));
    for row in &bom.rows {
        let cells: Vec<String> = row.iter().map(ToString::to_string).collect();
        println!("{}", cells.join("\t"));
    }
    Ok(())
}

fn print(node: Node, depth: usize) {
    print!("{}{}", "  ".repeat(depth), node.name());
    match node.placement() {
        Some(matrix) => println!(" at ({}, {}, {})", matrix[3], matrix[7], matrix[11]),
        None => println!(),
    }
    node.children().for_each(|child| print(child, depth + 1));
}
