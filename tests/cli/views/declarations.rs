//! A user's views, and their check.

use pretty_assertions::assert_eq;

use super::rows;
use crate::support::{Folder, in_project};

/// The examples, and a module that replaces the built-in one of its name.
fn with_views(views: &str) -> Folder {
    let folder = Folder::new();
    let table = std::fs::read(in_project("mappings/product_identification/mapping.yaml")).unwrap();
    folder
        .write("product_identification/mapping.yaml", table)
        .write("product_identification/views.yaml", views);
    folder
}

const OPTION: &str = "--mapping product_identification";

#[test]
fn the_built_in_views_pass_the_check_in_every_set() {
    for set in ["core", "pdm", "all"] {
        let run = Folder::new().run(&format!("stepmap check --modules {set} --all-messages"));
        assert!(
            run.stdout.contains("compiled") && !run.stderr.contains("views.yaml"),
            "{run}"
        );
    }
}

#[test]
fn each_member_of_a_set_is_a_row() {
    let folder = with_views(
        "views:\n  kinds:\n    root: Product_category_assignment\n    key: [part, kind]\n    \
         objects: {category: {path: category, own: true}}\n    \
         columns: {part: {path: products, refers: parts}, kind: category.name}\n",
    );
    let model = "objects:\n  Product: {a: {id: A}, b: {id: B}}\n  Product_category: {k: {name: tool}}\n  \
        Product_category_assignment: {s: {category: k, products: [a, b]}}\n";
    folder
        .write("a.yaml", model)
        .run("arm2mim a.yaml -o a.stp")
        .exits(0);
    assert_eq!(
        rows(&folder, "a.stp", &format!("kinds {OPTION}"), "part,kind"),
        ["A,tool", "B,tool"]
    );
    folder.write("kinds.csv", "part,kind\nB,tool\nA,spare\n");
    folder
        .run(&format!(
            "stepmap apply kinds.csv --base a.stp --delete-missing -o a.stp {OPTION}"
        ))
        .exits(0);
    assert_eq!(
        rows(&folder, "a.stp", &format!("kinds {OPTION}"), "part,kind"),
        ["B,tool", "A,spare"]
    );
}

#[test]
fn check_names_each_fault_at_its_line() {
    let faults = [
        ("a: {root: Prodct, key: id}", "did you mean `Product`"),
        (
            "b: {root: Product, key: id, columns: {id: idd}}",
            "did you mean `id`",
        ),
        (
            "c: {root: Product, key: name, columns: {id: id}}",
            "among the view's columns",
        ),
        (
            "d: {root: Product, key: id, colums: {}}",
            "did you mean `columns`",
        ),
        (
            "e: {root: Product_version, key: id, columns: {id: of_product}}",
            "ends on an object",
        ),
        (
            "f: {root: Product, key: id, columns: {id: <- Location_relationship.related .name}}",
            "refers to no Product",
        ),
        (
            "g: {root: Product, key: id, new: {name: $nid}, columns: {id: id}}",
            "`$nid` stands for nothing",
        ),
        (
            "h: {root: Product_version, key: id, columns: {id: {path: of_product, refers: zonse}}}",
            "did you mean `zones`",
        ),
        (
            "i: {root: Product_version, key: id, columns: {id: {path: of_product, refers: locations}}}",
            "cannot refer",
        ),
        ("j: {root: 'Product [id', key: id}", "expected `]`"),
    ];
    let folder = with_views(&faults.iter().fold("views:\n".to_owned(), |text, it| {
        format!("{text}  {}\n", it.0)
    }));
    let errors = folder
        .run(&format!("stepmap check {OPTION} --message-format json"))
        .exits(1)
        .messages("error");
    assert_eq!(errors.len(), faults.len(), "{errors:#?}");
    for ((_, cause), line) in faults.iter().zip(2..) {
        let is_it = |it: &serde_json::Value| {
            it["line"] == line && it["message"].as_str().unwrap().contains(cause)
        };
        assert!(errors.iter().any(is_it), "no `{cause}` in {errors:#?}");
    }
    folder
        .run(&format!("stepmap tree ship.mim.stp {OPTION}"))
        .exits(1)
        .says(&["views.yaml:2:"]);
    folder
        .run(&format!("mim2arm ship.mim.stp {OPTION}"))
        .exits(0);
}
