//! Tables as people save them.

use pretty_assertions::assert_eq;
use rust_xlsxwriter::Workbook;

use super::{rows, with_ship};
use crate::support::{Folder, Run, utf16};

const CLEAN: &str = "name,description,latitude,longitude,altitude\nTromsø,007,69.65,18.95,1234.5\nRío,1.10,-22.5,-43.125,\n";

fn apply(folder: &Folder, table: impl AsRef<[u8]>) -> Run {
    folder
        .write("t", table)
        .run("stepmap apply --view locations t")
}

#[test]
fn each_form_gives_the_result_of_the_clean_file() {
    let folder = Folder::new();
    let expected = apply(&folder, CLEAN)
        .exits(0)
        .prints(&["'007'", "'1.10'"])
        .stdout;
    let semicolons = "name;description;latitude;longitude;altitude\r\nTromsø;007;69,65;18,95;1.234,5\r\nRío;1.10;-22,5;-43,125;\r\n";
    let windows_1252: Vec<u8> = semicolons.chars().map(|c| c as u8).collect();
    let forms: [Vec<u8>; 7] = [
        format!("\u{FEFF}sep=;\r\n{semicolons}").into(),
        windows_1252,
        utf16(&format!("\u{FEFF}{}", CLEAN.replace(',', "\t")), u16::to_le_bytes),
        format!("Harbours, by name\n\n,,\n{}", CLEAN.replace('\n', "\n,,,,\n\n")).into(),
        CLEAN.replace(',', " , ").into(),
        ", ALTITUDE (m),Longitude ,Latitude [°],Name,Description\n,1234.5 m,18°57'E,N 69 39,Tromsø,007\n,,43°7'30\"W,22.5 S,Río,1.10".into(),
        CLEAN.replace("69.65", "\"69,65\"").replace('-', "−").into(),
    ];
    for form in forms {
        assert_eq!(
            apply(&folder, &form).exits(0).stdout,
            expected,
            "{}",
            String::from_utf8_lossy(&form)
        );
    }
}

#[test]
fn what_is_ambiguous_is_named() {
    let folder = Folder::new();
    let header = "name,latitude,longitude,altitude\n";
    apply(&folder, format!("{header}A,1,2,\"1,234\"\n"))
        .exits(1)
        .says(&["t:2:7:", "may be 1.234 or 1234"]);
    apply(&folder, "name;latitude;longitude;altitude\nA;1,5;2;1.234\n")
        .exits(1)
        .says(&["ambiguous"]);
    apply(&folder, format!("{header}A,63,44,10,4\n"))
        .exits(1)
        .says(&["under no heading"]);
    apply(&folder, format!("{header}A,10E,63N,\n"))
        .exits(1)
        .says(&["takes N or S", "takes E or W"]);
    apply(&folder, header.replace("altitude", "altitude (ft)"))
        .exits(1)
        .says(&["is in metres"]);
    apply(&folder, format!("{header}A,1,2,\nTotal\n"))
        .exits(0)
        .says(&["t:3:1: warning[short-row]"]);
    apply(&folder, "").exits(1).says(&["t is empty"]);
    apply(&folder, b"\xD0\xCF\x11\xE0\xA1\xB1")
        .exits(1)
        .says(&["save it as xlsx or CSV"]);
}

#[test]
fn a_workbook_that_someone_made_is_read() {
    let folder = with_ship();
    let save = |id: f64| {
        let mut book = Workbook::new();
        book.add_worksheet()
            .set_name("Read me")
            .unwrap()
            .write(0, 0, "Notes")
            .unwrap();
        let sheet = book.add_worksheet().set_name("Zone Items").unwrap();
        sheet
            .write(0, 1, "What is where")
            .unwrap()
            .write_row(2, 1, ["Zone", "Item"])
            .unwrap();
        sheet.write(4, 1, "Z-1").unwrap().write(4, 2, id).unwrap();
        let sheet = book.add_worksheet().set_name("parts").unwrap();
        sheet.write(0, 0, "id").unwrap().write(1, 0, 12).unwrap();
        folder.write("book.xlsx", book.save_to_buffer().unwrap());
        folder.run("stepmap apply book.xlsx --base ship.stp -o out.stp")
    };
    save(12.0)
        .exits(0)
        .says(&["book.xlsx[Read me] is not read"]);
    assert_eq!(
        rows(&folder, "out.stp", "zone_items", "item,zone")[3],
        "12,Z-1"
    );
    save(7.0).exits(1).says(&[
        "book.xlsx[Zone Items]:5:",
        "row 5, column item",
        "the text `007`",
    ]);
    folder
        .run("stepmap apply book.xlsx --max-size 10K")
        .exits(1)
        .says(&["size-limit"]);
    folder
        .run("head -c 3000 book.xlsx > zones.xlsx; stepmap apply zones.xlsx")
        .exits(1)
        .says(&["cut short"]);
}

/// Needs LibreOffice.
#[test]
#[ignore]
fn a_workbook_that_libreoffice_saved_changes_nothing() {
    let folder = Folder::new();
    folder.write("ship.stp", folder.read("cart.stp"));
    let parts =
        "id,version,name,description\n007,1.10,'=1+1,\" two\r\nlines \"\n1E5,2024-01-02,'@x,TRUE\n";
    folder.write("parts.csv", parts).write(
        "components.csv",
        "parent,usage,part,x,xx,xy\nCART,01,007,0.1234567890123,1,2\n",
    );
    let script = "stepmap apply parts.csv components.csv zones.csv locations.csv --base ship.stp -o ship.stp \
        && stepmap table ship.stp -o ship.xlsx \
        && soffice -env:UserInstallation=file://$PWD/profile --headless --convert-to xlsx --outdir saved ship.xlsx \
        && stepmap apply saved/ship.xlsx --base ship.stp --delete-missing -o same.stp && cmp ship.stp same.stp";
    folder.run(script).exits(0);
    assert!(folder.read("ship.stp").contains("'=1+1'"));
}
