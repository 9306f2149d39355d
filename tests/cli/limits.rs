//! Past a limit the refusal is quick and names it; and no size overflows the stack.

use std::fmt::Write;

use stepmap::{Report, Translator};

use crate::support::{Folder, Run, gzip, part21};

/// With 300 MB of address space, on what looks like a machine with many cores.
fn capped(folder: &Folder, script: &str) -> Run {
    let cap = if cfg!(target_os = "linux") {
        "ulimit -v 300000;"
    } else {
        ""
    };
    folder.run(&format!("{cap} export RAYON_NUM_THREADS=64; {script}"))
}

#[test]
fn an_input_past_the_size_limit_is_refused_unread() {
    let folder = Folder::new();
    let sparse = std::fs::File::create(folder.path("huge.stp")).unwrap();
    sparse.set_len(5 << 30).unwrap();
    capped(&folder, "mim2arm huge.stp")
        .exits(1)
        .says(&["4294967296 bytes", "--max-size"]);
    capped(&folder, "yes | mim2arm --max-size 1M")
        .exits(1)
        .says(&["1048576 bytes", "--max-size"]);
    let size = folder.read("ship.mim.stp").len();
    capped(&folder, &format!("mim2arm ship.mim.stp --max-size {size}")).exits(0);
    capped(
        &folder,
        &format!("mim2arm ship.mim.stp --max-size {}", size - 1),
    )
    .exits(1);
}

#[test]
#[cfg(target_os = "linux")]
fn an_input_that_does_not_fit_in_memory_is_an_error() {
    let folder = Folder::new();
    let sparse = std::fs::File::create(folder.path("huge.stp")).unwrap();
    sparse.set_len(1 << 30).unwrap();
    capped(&folder, "mim2arm huge.stp")
        .exits(2)
        .says(&["huge.stp", "out of memory"]);
}

#[test]
fn an_archive_that_unpacks_past_the_limit_is_refused() {
    let folder = Folder::new();
    folder.write("bomb.stpZ", gzip(&vec![b' '; 1 << 20]).repeat(1000));
    capped(&folder, "mim2arm bomb.stpZ --max-size 20M")
        .exits(1)
        .says(&["unpacks", "--max-size"]);
}

#[test]
fn a_model_past_the_instance_limit_is_refused() {
    let folder = Folder::new();
    for script in ["mim2arm ship.mim.stp", "arm2mim ship.arm.yaml"] {
        let run = capped(&folder, &format!("{script} --max-instances 20"));
        run.exits(1).says(&["20", "--max-instances"]);
    }
}

#[test]
fn deep_nesting_is_refused() {
    let folder = Folder::new();
    let nested = |open: &str, close: &str| open.repeat(200_000) + &close.repeat(200_000);
    let record = format!("#1=PRODUCT('','',$,{});", nested("(", ")"));
    folder.write("deep.stp", part21(&record));
    let object = format!(r#"{{"name": {}}}"#, nested("[", "]"));
    folder.write(
        "deep.json",
        format!(r#"{{"objects": {{"Location": {{"a": {object}}}}}}}"#),
    );
    folder.write(
        "deep.yaml",
        format!("objects:\n  Location:\n    a: {object}"),
    );
    for script in [
        "mim2arm deep.stp --strict",
        "arm2mim deep.json",
        "arm2mim deep.yaml",
    ] {
        capped(&folder, script).exits(1).says(&["128"]);
    }
}

#[test]
fn aliases_that_expand_without_end_are_refused() {
    let mut model = "objects:\n  Representation_context:\n    c: {id: c, kind: k}\n  Derived_unit:\n    \
        u0: &u0 {name: u, si_unit: false, elements: [{Derived_unit_element: {exponent: 1, base_unit: u0}}]}\n"
        .to_owned();
    for n in 1..40 {
        let element = format!(
            "{{Derived_unit_element: {{exponent: 1, base_unit: {{Derived_unit: *u{}}}}}}}",
            n - 1
        );
        let elements = vec![element; 9].join(", ");
        writeln!(
            model,
            "    u{n}: &u{n} {{name: u, si_unit: false, elements: [{elements}]}}"
        )
        .unwrap();
    }
    let folder = Folder::new();
    capped(folder.write("bomb.yaml", model), "arm2mim bomb.yaml")
        .exits(1)
        .says(&["alias", "limit"]);
}

/// `length` objects in a row: each unit is a multiple of the next. The last one is the metre, or
/// in a cycle the first.
fn chain(length: usize, is_cycle: bool) -> String {
    let (mut units, mut values) = (String::new(), String::new());
    let count = length / 2;
    for n in 0..count {
        let next = if is_cycle { (n + 1) % count } else { n + 1 };
        let factor = if n == 0 { 3 } else { 2 };
        writeln!(
            units,
            "    u{n}: {{name: u, si_unit: false, conversion_factor: v{n}}}"
        )
        .unwrap();
        writeln!(
            values,
            "    v{n}: {{unit: u{next}, value_component: {{length_measure: {factor}}}}}"
        )
        .unwrap();
    }
    format!(
        "objects:\n  Conversion_based_unit+Length_unit:\n{units}  Value_with_unit:\n{values}  \
         Length_unit:\n    u{count}: {{name: metre, si_unit: true}}\n"
    )
}

/// A stack of 1 MiB cannot hold a frame for each of 20,000 links.
#[test]
fn long_chains_and_cycles_need_no_stack() {
    let translator = Translator::builder().build(&mut Report::default()).unwrap();
    let pool = rayon::ThreadPoolBuilder::new()
        .stack_size(1 << 20)
        .build()
        .unwrap();
    for is_cycle in [false, true] {
        pool.install(|| {
            let report = &mut Report::default();
            let arm = translator
                .read("chain", chain(20_000, is_cycle), report)
                .unwrap();
            let mim = translator.to_mim(&arm, report).unwrap();
            assert!(mim.len() > 20_000);
            assert_eq!(translator.diff(&arm, &mim, report).unwrap(), "");
        });
    }
}

#[test]
#[ignore = "takes minutes in a debug build"]
fn chains_and_cycles_a_million_long_go_there_and_back() {
    for is_cycle in [false, true] {
        let folder = Folder::new();
        folder.write("chain.yaml", chain(1_000_000, is_cycle));
        folder
            .run("arm2mim chain.yaml --no-validate -o chain.stp")
            .exits(0);
        folder.run("stepmap diff chain.yaml chain.stp").exits(0);
    }
}

#[test]
fn a_long_path_needs_little_of_the_callers_stack() {
    let folder = Folder::new();
    let path = "node node.next -> ".repeat(490) + "node node.name";
    let table = format!(
        "ae: [{{entity: Tank, aimelt: tank, aa: [{{attribute: tag, aimelt: node.name, refpath: 'tank tank.first -> {path}'}}]}}]"
    );
    let mim = "SCHEMA m; ENTITY tank; first : node; END_ENTITY;
        ENTITY node; name : OPTIONAL STRING; next : OPTIONAL node; END_ENTITY; END_SCHEMA;";
    let arm = "SCHEMA a; ENTITY Tank; tag : STRING; END_ENTITY; END_SCHEMA;";
    folder
        .write("t.yaml", table)
        .write("mim.exp", mim)
        .write("arm.exp", arm);
    let there_and_back = move || {
        let report = &mut stepmap::Report::default();
        let builder = stepmap::Translator::builder()
            .builtin(false)
            .mapping(folder.path("t.yaml"));
        let builder = builder
            .arm_schema(folder.path("arm.exp"))
            .mim_schema(folder.path("mim.exp"));
        let translator = builder.build(report).unwrap();
        let arm = translator
            .read("a", "objects: {Tank: {t: {tag: T-1}}}", report)
            .unwrap();
        let mim = translator.to_mim(&arm, report).unwrap();
        let back = translator.to_arm(&mim, report).unwrap();
        (mim.len(), translator.diff(&arm, &back, report).unwrap())
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    assert_eq!(
        thread.spawn(there_and_back).unwrap().join().unwrap(),
        (492, String::new())
    );
}
