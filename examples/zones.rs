//! Makes a PLCS file from nothing: zones from rows, and a location object by object.
//!
//!     cargo run --example zones > ship.stp

use stepmap::{Builder, Cell, Format, Missing};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut ship = Builder::default().create()?;

    let zones = [("Z-1", "Hull", ""), ("Z-2", "Forward hold", "Z-1")];
    let rows = zones.map(|(id, name, parent)| {
        let cells = [("id", id), ("name", name), ("parent", parent)];
        Vec::from(cells.map(|(column, text)| (column.to_owned(), Cell::text(text))))
    });
    ship.apply("zones", rows, Missing::Keep)?;

    let berth = ship.add("Location", [("name", "Berth 4".into())])?;
    ship.set(berth, "description", "North quay")?;

    ship.write(Format::Part21, std::io::stdout())?;
    for diagnostic in ship.diagnostics() {
        eprintln!("{diagnostic}");
    }
    Ok(())
}
