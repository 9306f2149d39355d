//! Which route the writer takes, and what it says of the file that it makes.

use super::losses::with_base;
use crate::support::Folder;

#[test]
fn an_address_that_is_assigned_and_locates_is_written_once() {
    let folder = with_base("tests/writing/organizational-address.stp");
    let run =
        folder.run("arm2mim model.yaml --strict -o new.stp && stepmap diff model.yaml new.stp");
    assert!(!run.exits(0).stderr.contains("erratum"));
    assert_eq!(folder.read("new.stp").matches("ADDRESS(").count(), 1);
}

#[test]
fn a_product_needs_one_category_of_ap239() {
    let folder = with_base("examples/ship.mim.stp");
    let run = folder.run("arm2mim product-without-category.yaml --strict");
    run.exits(0).says(&[
        "note[protocol-rule]: Product `winch`",
        "exactly one of its categories",
    ]);
    let assigned = |names: &[&str]| {
        let of = |name| {
            format!(
                "{name}: {{category: {{Product_category: {{name: {name}}}}}, products: [winch]}}"
            )
        };
        let all = Vec::from_iter(names.iter().map(of)).join(", ");
        let model = format!(
            "objects: {{Product: {{winch: {{id: W}}}}, Product_category_assignment: {{{all}}}}}"
        );
        let run = folder.write("m.yaml", model).run("arm2mim m.yaml").exits(0);
        run.stderr.contains("protocol-rule")
    };
    assert!(!assigned(&["tool"]) && !assigned(&["tool", "deck"]));
    assert!(assigned(&["deck"]) && assigned(&["tool", "part"]));
}

const OWN_MODULE: &str =
    "arm2mim m.yaml --no-builtin --arm-schema a.exp --mim-schema m.exp --mapping t.yaml";

fn with_module(arm: &str, mim: &str, table: &str, objects: &str) -> Folder {
    let folder = Folder::new();
    folder.write("a.exp", format!("SCHEMA a; {arm} END_SCHEMA;"));
    folder.write("m.exp", format!("SCHEMA m; {mim} END_SCHEMA;"));
    folder.write("t.yaml", format!("ae: [{table}]"));
    folder.write("m.yaml", format!("objects: {objects}"));
    folder
}

#[test]
fn a_route_that_invents_no_object_comes_before_the_tables_order() {
    let arm = "ENTITY Item; id : STRING; END_ENTITY; ENTITY Tag; text : STRING; END_ENTITY;";
    let mim = "ENTITY item; id : STRING; END_ENTITY; ENTITY note; text : STRING; END_ENTITY;
        ENTITY copy; source : item; text : STRING; END_ENTITY;
        TYPE holder = SELECT (item, note); END_TYPE;
        ENTITY tag; text : OPTIONAL STRING; held_by : OPTIONAL holder; END_ENTITY;
        ENTITY remark; about : tag; author : item; text : STRING; END_ENTITY;";
    let text = |path: &str| format!("aa: [{{attribute: text, refpath: '{path}'}}]");
    for (row, expected) in [
        (
            format!(
                "aimelt: tag, {}",
                text("(tag <- remark.about remark.text)(tag.text)")
            ),
            "#1=TAG('red',$);",
        ),
        (
            format!("aimelt: (copy)(note), {}", text("(copy.text)(note.text)")),
            "#1=NOTE('red');",
        ),
        (
            format!(
                "aimelt: tag, refpath: 'tag {{tag.held_by -> holder (holder = item)(holder = note)}}', {}",
                text("tag.text")
            ),
            "=NOTE('');",
        ),
    ] {
        let table = format!(
            "{{entity: Item, aimelt: item, aa: [{{attribute: id, aimelt: item.id}}]}}, {{entity: Tag, {row}}}"
        );
        let run = with_module(arm, mim, &table, "{Tag: {t: {text: red}}}").run(OWN_MODULE);
        let run = run.exits(0).prints(&[expected]);
        assert!(!run.stdout.contains("ITEM("), "{run}");
    }
}

#[test]
fn a_search_that_is_cut_short_says_so() {
    let forks = "(node.left -> node)(node.right -> node) node ".repeat(11);
    let table = format!(
        "{{entity: Tree, aimelt: node, aa: [{{attribute: name, refpath: '{forks} node.name'}}]}}"
    );
    let mim = "ENTITY node; name : OPTIONAL STRING; left, right : OPTIONAL node; END_ENTITY;";
    let folder = with_module(
        "ENTITY Tree; name : STRING; END_ENTITY;",
        mim,
        &table,
        "{Tree: {t: {name: oak}}}",
    );
    (folder.run(OWN_MODULE).exits(0))
        .says(&["search-limit", "Tree.name has more than 1024 combinations"]);

    let each =
        |text: &dyn Fn(usize) -> String, between| Vec::from_iter((0..7).map(text)).join(between);
    let arm = each(
        &|n| format!("ENTITY K{n} SUBTYPE OF (Top); END_ENTITY;"),
        "",
    );
    let mim = each(
        &|n| {
            format!(
                "ENTITY a{n} SUBTYPE OF (top); END_ENTITY; ENTITY b{n} SUBTYPE OF (top); END_ENTITY;"
            )
        },
        "",
    );
    let folder = with_module(
        &format!("ENTITY Top; END_ENTITY; {arm}"),
        &format!("ENTITY top; END_ENTITY; {mim}"),
        &each(&|n| format!("{{entity: K{n}, aimelt: (a{n})(b{n})}}"), ", "),
        &format!("{{{}: {{t: {{}}}}}}", each(&|n| format!("K{n}"), "+")),
    );
    (folder.run(OWN_MODULE).exits(0)).says(&["search-limit", "more than 64 combinations of forms"]);
}

#[test]
fn a_fill_for_one_schema_fills_what_is_optional_there_alone() {
    let folder = with_base("examples/ship.mim.stp");
    let fill = "{attribute: location.description, with: value, text: \"''\", schemas: [AP239]}";
    folder.write("few.yaml", "objects: {Location: {quay: {name: Quay}}}");
    let script = "arm2mim few.yaml --base base.stp --merge --strict --mapping defaults.yaml";
    for (fill, expected) in [
        (fill, "'Quay','');"),
        (&fill.replace("AP239", "AP242"), "'Quay',$);"),
    ] {
        folder.write("defaults.yaml", format!("fills: [{fill}]"));
        folder.run(script).exits(0).prints(&[expected]);
    }
}

#[test]
fn an_entity_of_a_given_module_is_noted_under_the_name_of_ap239() {
    let mim = "USE FROM group_schema (group); ENTITY fleet SUBTYPE OF (group); END_ENTITY;";
    let (arm, table) = (
        "ENTITY Fleet; END_ENTITY;",
        "{entity: Fleet, aimelt: fleet}",
    );
    let folder = with_module(arm, mim, table, "{Fleet: {north: {}}}");
    let run = folder
        .run(&OWN_MODULE.replace("--no-builtin ", ""))
        .exits(0);
    run.prints(&["AP239_"])
        .says(&["note[protocol-rule]", "not known to have the entity fleet"]);
}
