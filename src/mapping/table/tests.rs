use pretty_assertions::assert_eq;

use super::*;

/// One line for each row, alternative and diagnostic; a snippet is `text@line:column`.
fn outline(text: &str) -> Vec<String> {
    let mut diagnostics = Vec::new();
    let table = read(&Source::new("t", text), &mut diagnostics);
    let show = |s: &Snippet| format!("{}@{}:{}", s.text, s.place.line(), s.place.column());
    let join = |parts: Vec<Option<String>>| {
        let parts: Vec<_> = parts.into_iter().flatten().collect();
        parts.join(" | ")
    };
    let alternative = |a: &Alternative| {
        let extension = a.refpath_extend.clone();
        let (select, content) = extension.map(|e| (e.extended_select, e.content)).unzip();
        let snippets = [&a.aimelt, &a.refpath, &select.flatten(), &content.flatten()];
        let mut parts = vec![Some("-".into()), a.id.clone()];
        parts.extend(snippets.map(|snippet| snippet.as_ref().map(show)));
        join(parts)
    };
    let mut lines: Vec<String> = table.module.into_iter().collect();
    for row in table.entities {
        lines.push(join(vec![Some(show(&row.entity)), row.original_module]));
        lines.extend(row.alternatives.iter().map(alternative));
        for row in row.attributes {
            let name = Some(format!(".{}", show(&row.attribute)));
            let target = row.assertion_to.as_ref().map(show);
            lines.push(join(vec![name, target, row.inherited_from_entity]));
            lines.extend(row.alternatives.iter().map(alternative));
        }
    }
    lines.extend(diagnostics.iter().map(ToString::to_string));
    lines
}

#[test]
fn every_key_of_mapping_yaml_is_read() {
    let text = r"---
ae:
- entity: <<express:Shed_arm.Shed,Shed>>
  extensible: YES
  original_module: barn
  aimelt: <<express:shed_mim.hut,hut>>
  source: [ISO 10303-41, ISO 10303-43]
  rules: [one_roof]
  express_ref: []
  aa:
  - attribute: SELF\Barn.door RENAMED gate
    assertion_to: <Shed_arm.Gate>
    inherited_from_entity: Barn
    inherited_from_module: barn
    AIMELT: PATH
    refpath:
      content: |- # hut
        hut.door -> door
  - attribute: items
    alt_map:
    - id: 1
      description: If wooden.
      aimelt: <shed_mim.hut.name>
      refpath: <<express:shed_mim.hut,hut.name>>
    - id: 2
      refpath_extend: {extended_select: item, content: a *> b}
sc:
- {constraint: one_kind, entity: Shed, rules: [r], source: ISO 10303-41}
";
    assert_eq!(
        outline(text),
        [
            "Shed@3:30 | barn",
            "- | hut@6:11",
            ".gate@11:39 | Gate@12:29 | Barn",
            "- | PATH@15:13 | hut.door -> door@18:9",
            ".items@19:16",
            "- | 1 | hut.name@23:25 | hut.name@24:16",
            "- | 2 | item@26:41 | a *> b@26:56",
        ]
    );
}

#[test]
fn several_elements_are_alternatives_unless_they_have_brackets() {
    let rows = |keys: &str| outline(&format!("ae:\n- entity: A\n  {keys}"))[1..].to_vec();
    assert_eq!(rows("aimelt: [a, b]"), ["- | a@3:12", "- | b@3:15"]);
    assert_eq!(rows("aimelt: ['[a]', '[b]']"), ["- | [a]\n[b]@3:12"]);
    assert_eq!(
        rows("aimelt: [a, b]\n  refpath: [p, q]"),
        ["- | a@3:12 | p@4:13", "- | b@3:15 | q@4:16"]
    );
    assert!(rows("aimelt: [a, b]\n  refpath: [p, q, r]")[3].contains("unpaired-alternatives"));
}

#[test]
fn all_faults_of_a_table_are_reported() {
    assert_eq!(
        outline("ae:\n- entity: A\n  aimlet: a\n- aimelt: b\n- C\n"),
        [
            "A@2:11",
            "t:3:3: warning[unknown-key]: `aimlet` is no key of an `ae` row, and is ignored; did you mean `aimelt`?",
            "t:4:3: error[missing-key]: this row names no `entity`",
            "t:5:3: error[wrong-type]: an `ae` row must be a map with keys such as `entity`",
        ]
    );
    for (text, code) in [
        ("", "empty-input"),
        ("objects: {}", "missing-key"),
        ("<html/>", "missing-key"),
        ("<module><mapping_table><ae entity='A'>", "cut-short"),
        ("<module><mapping_table/>", "cut-short"),
        ("<mapping_table><ae></aa></mapping_table>", "syntax"),
        (
            &format!("<mapping_table>{}", "<ae>".repeat(999)),
            "too-deep",
        ),
    ] {
        let last = outline(text).pop().unwrap();
        assert!(last.contains(&format!("error[{code}]")), "{last}");
    }
}

#[test]
fn module_xml_is_read() {
    let text = r#"<?xml version="1.0"?>
<!DOCTYPE module SYSTEM "module.dtd" [<!ENTITY part "ISO 10303-41"><!ENTITY more SYSTEM "more.xml">]>
<module name="shed"><purpose>&unknown; <b>text</b></purpose>
<mapping_table>
<ae entity="Shed" original_module="barn">
<alt id="1">If <b>small</b></alt><aimelt xml:space="preserve">hut</aimelt><source>&part;</source>
<aa attribute="gate" assertion_to="Gate">
<alt_map id="1" alt_map.inc="2"><aimelt>PATH</aimelt><source/><refpath>
  hut &lt;=&#32;<!-- c --><![CDATA[a -> b]]>
</refpath></alt_map>
<alt_map id="2"><refpath_extend extended_select="item"><![CDATA[ a *> b]]></refpath_extend></alt_map>
</aa>
<aa attribute="name"><aimelt>a.x</aimelt><refpath>a</refpath><aimelt>b.x</aimelt><refpath>b</refpath></aa>
</ae>&more;
</mapping_table></module>"#;
    assert_eq!(
        outline(text),
        [
            "shed",
            "Shed@5:13 | barn",
            "- | hut@6:63",
            ".gate@7:16 | Gate@7:36",
            "- | 1 | PATH@8:41 | hut <= a -> b@9:3",
            "- | 2 | item@11:50 | a *> b@11:66",
            ".name@13:16",
            "- | a.x@13:30 | a@13:51",
            "- | b.x@13:70 | b@13:91",
            "t:14:6: warning[unknown-xml-entity]: `&more;` is left out: the file does not declare it as plain text",
        ]
    );
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn the_published_activity_table_is_read() {
    let path = std::env::var("STEPMAP_CORPUS").unwrap() + "/stepmod/activity.module.xml";
    let source = Source::new("activity", std::fs::read_to_string(path).unwrap());
    let mut diagnostics = Vec::new();
    let table = read(&source, &mut diagnostics);
    assert_eq!(diagnostics.len(), 0);
    assert_eq!(table.module.as_deref(), Some("activity"));
    let rows = table.entities.iter();
    let rows: Vec<_> = rows
        .map(|e| (&*e.entity.text, e.attributes.len()))
        .collect();
    assert_eq!(
        rows,
        [
            ("Activity", 4),
            ("Activity_relationship", 4),
            ("Activity_status", 2),
            ("Applied_activity_assignment", 3)
        ]
    );
}

#[test]
fn an_element_with_no_path_heads_the_entries_that_have_only_paths() {
    let text = "ae:\n- entity: A\n  aimelt: a\n  alt_map: [{refpath: p}, {aimelt: b, refpath: q}]";
    assert_eq!(
        outline(text)[1..],
        ["- | a@3:11 | p@4:23", "- | b@4:36 | q@4:48"]
    );
}
