//! The library's `Session`, and the files that it writes. The commands' tests cover the rest.

use std::fs;
use std::sync::{Arc, Mutex};

use pretty_assertions::assert_eq;
use stepmap::{Builder, Cell, Format, Input, OutputFile, Report, Table};

#[test]
fn a_session_edits_in_memory_and_tells_its_steps() {
    let steps = Arc::new(Mutex::new(Vec::new()));
    let heard = Arc::clone(&steps);
    let options =
        Builder::default().progress(move |step| heard.lock().unwrap().push(step.to_owned()));
    let mut report = Report::default();
    let session = options.session(&mut report).unwrap();
    let base = fs::read_to_string("examples/ship.mim.stp").unwrap();
    let change = "objects: {Zone_element: {zone_element_10: {name: Galley}}}";
    let (change, old) = (Input::bytes("change", change), Input::bytes("base", &*base));
    let edit = session.merge(change, old, &mut report).unwrap();

    let mut file = Vec::new();
    edit.write(&mut file).unwrap();
    assert_eq!(
        String::from_utf8_lossy(&file),
        base.replacen("'Engine room'", "'Galley'", 1)
    );
    assert_eq!(
        edit.to_string(),
        "0 instances added to base, 1 rewritten, 0 removed"
    );
    assert_eq!(
        *steps.lock().unwrap(),
        ["reading the base", "translating", "checking the output"]
    );

    let both = [Input::bytes("old", base), Input::bytes("new", file)];
    let changes = session.compare_as_arm(both, &mut report).unwrap().changes();
    let [change] = &changes[..] else {
        panic!("{changes:?}")
    };
    assert_eq!(change.attributes[0].new, "Galley");
}

#[test]
fn an_output_changes_nothing_until_it_is_committed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.txt");
    fs::write(&path, "old").unwrap();
    let written = || {
        let mut output = OutputFile::create(&path).unwrap();
        output.write(|out| out.write_all(b"new")).unwrap();
        output
    };
    drop(written());
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    written().commit().unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), "new");
}

#[test]
fn a_name_shows_the_format_inside_its_packing() {
    let formats = ["a.YML.gz", "a.stpZ", "a.json", "a.gz", "a.txt"].map(Format::of_name);
    let known = [Format::Yaml, Format::Part21, Format::Json].map(Some);
    assert_eq!(formats[..], [&known[..], &[None, None]].concat());
}

#[test]
fn a_table_with_a_short_row_is_refused() {
    let table = Table::new("t", vec!["a".into(), "b".into()], vec![vec![Cell::Empty]]);
    let error = table.write_text(Vec::new()).unwrap_err();
    assert_eq!(error.to_string(), "row 1 has not one cell for each column");
}
