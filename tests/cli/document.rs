//! `Document`, as a program uses it.

use pretty_assertions::assert_eq;
use stepmap::{Builder, Cell, Document, Format, Missing, ObjectId, Query, Report, Value};

use crate::support::{Folder, in_project};

fn ship() -> Document {
    Document::open(in_project("examples/ship.mim.stp")).unwrap()
}

fn find(document: &Document, entity: &str, id: &str) -> ObjectId {
    let mut objects = document.by_type(entity).unwrap();
    objects
        .find(|it| it.get("id").unwrap() == id.into())
        .unwrap()
        .id()
}

fn part21(document: &Document) -> String {
    let mut bytes = Vec::new();
    document.write(Format::Part21, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn it_can_be_shared_between_threads() {
    let ship = ship();
    let count = || ship.by_type("Product").unwrap().count();
    assert_eq!(
        std::thread::scope(|scope| scope.spawn(count).join().unwrap()),
        3
    );
}

#[test]
fn saving_in_place_changes_only_what_was_set() {
    let folder = Folder::new();
    let (path, base) = (folder.path("ship.mim.stp"), folder.read("ship.mim.stp"));
    let mut edited = Document::open(&path).unwrap();
    assert_eq!(part21(&edited), base);
    edited
        .set(find(&edited, "Product", "Z-21"), "name", "Bilge")
        .unwrap();
    edited.save(&path).unwrap();
    assert_eq!(
        folder.read("ship.mim.stp"),
        base.replace("Pump bay", "Bilge")
    );
    let changes = ship().diff(&edited).unwrap();
    assert_eq!(changes.len(), 1);
    assert_eq!(changes[0].attributes[0].new, "Bilge");
    let error = edited.save(folder.path("nowhere/ship.stp")).unwrap_err();
    assert_eq!(error.code(), "cannot-write");
}

#[test]
fn a_saved_model_applies_to_its_file() {
    let folder = Folder::new();
    let mut edited = ship();
    edited.add("Location", [("name", "Quay".into())]).unwrap();
    edited.save(folder.path("ship.yaml")).unwrap();
    let run = folder.run("arm2mim ship.yaml --base ship.mim.stp --strict");
    assert_eq!(run.exits(0).stdout, part21(&edited));
}

#[test]
fn what_the_schema_forbids_is_refused_at_once() {
    let (mut ship, other) = (ship(), ship());
    let (before, pump) = (part21(&ship), find(&ship, "Product", "BP-9"));
    let assignment = ship
        .by_type("Product_category_assignment")
        .unwrap()
        .next()
        .unwrap()
        .id();
    let cases: [(Value, &str); 6] = [
        (Value::Absent, "missing-value"),
        (pump.into(), "wrong-type"),
        (vec![assignment].into(), "wrong-type"),
        (Value::List(Vec::new()), "broken-bound"),
        (vec![pump, pump].into(), "duplicate-member"),
        (
            vec![find(&other, "Product", "BP-9")].into(),
            "foreign-object",
        ),
    ];
    for (value, code) in cases {
        assert_eq!(
            ship.set(assignment, "products", value).unwrap_err().code(),
            code
        );
    }
    for (entity, code) in [
        ("Location", "missing-value"),
        ("Location_representation", "forbidden-type"),
        ("Location+Product", "forbidden-type"),
        ("Place", "unknown-type"),
    ] {
        assert_eq!(ship.add(entity, []).unwrap_err().code(), code);
    }
    assert_eq!(ship.remove(pump).unwrap_err().code(), "still-referenced");
    assert_eq!(part21(&ship), before);
}

#[test]
fn referrers_follow_every_change() {
    let mut document = Builder::default().modules("core").create().unwrap();
    let products = [0, 1, 2].map(|_| document.add("Product", [("id", "P".into())]).unwrap());
    let (mut versions, mut state) = (Vec::new(), 10303_usize);
    for _ in 0..200 {
        state = (state * 1103 + 12347) % 1_000_003;
        let (product, at) = (products[state % 3], state / 16 % versions.len().max(1));
        match state / 4 % 4 {
            0 if !versions.is_empty() => {
                let (version, _) = versions.remove(at);
                document.remove(version).unwrap();
                assert_eq!(
                    document.object(version).unwrap_err().code(),
                    "removed-object"
                );
            }
            1 if !versions.is_empty() => {
                versions[at] = (versions[at].0, product);
                document.set(versions[at].0, "of_product", product).unwrap();
            }
            _ => {
                let values = [("id", "A".into()), ("of_product", product.into())];
                versions.push((document.add("Product_version", values).unwrap(), product));
            }
        }
        for product in products {
            let found = document.object(product).unwrap().referrers();
            let expected = versions.iter().filter(|it| it.1 == product).map(|it| it.0);
            assert!(found.iter().map(|it| it.id()).eq(expected));
        }
    }
}

#[test]
fn rows_come_back_as_a_table_and_a_tree() {
    let mut document = Builder::default().create().unwrap();
    let row = |id, parent| {
        vec![
            ("id".into(), Cell::text(id)),
            ("parent".into(), Cell::text(parent)),
        ]
    };
    let tally = document.apply("zones", [row("Z-2", "Z-1"), row("Z-1", "")], Missing::Keep);
    assert_eq!(tally.unwrap().added, 2);
    let query = Query::new("zones").columns(["parent"]).filter("id = 'Z-2'");
    assert_eq!(document.table(query).unwrap().rows, [[Cell::text("Z-1")]]);
    let tree = document.tree().unwrap();
    let children: Vec<_> = tree.roots().flat_map(|it| it.children()).collect();
    assert_eq!(
        children.iter().map(|it| it.id()).collect::<Vec<_>>(),
        [Some("Z-2")]
    );
}

#[test]
fn tables_can_be_checked_and_explained() {
    let report = &mut Report::default();
    assert!(Builder::default().modules("class").check(report).unwrap() > 0);
    let faulty = stepmap::ModuleText::new("class").table("ae: [{entity: Class, aimelt: klass}]");
    let error = Builder::default().module(faulty).check(report).unwrap_err();
    assert_eq!(error.file(), Some("class/mapping.yaml"));
    let translator = Builder::default().build(report).unwrap();
    assert!(
        translator
            .explain("Zone_element")
            .unwrap()
            .contains("'zone element'")
    );
}
