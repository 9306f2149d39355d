//! Edits of assemblies with the set `pdm`, held against Open CASCADE and the file's own long form.

use std::collections::BTreeSet;
use std::path::PathBuf;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::support::{Folder, part21};

fn in_corpus(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("STEPMAP_CORPUS").expect("STEPMAP_CORPUS is not set")).join(path)
}

/// An ARM model as a user's script sees it.
struct Model(Value);

/// The labels that say where an occurrence is. `own` keys are the component's side.
struct Occurrence {
    usage: String,
    link: String,
    mapping: String,
    own_model: &'static str,
    parent_model: &'static str,
    own_axes: &'static str,
    parent_axes: &'static str,
}

impl Model {
    fn all(&self) -> impl Iterator<Item = (&String, &String, &Value)> {
        let types = self.0["objects"].as_object().unwrap().iter();
        types.flat_map(|(kind, objects)| {
            let objects = objects.as_object().unwrap().iter();
            objects.map(move |(label, object)| (kind, label, object))
        })
    }

    fn get(&self, label: &str) -> &Value {
        self.all().find(|it| it.1 == label).expect(label).2
    }

    fn get_mut(&mut self, label: &str) -> &mut Value {
        let kind = self.all().find(|it| it.1 == label).unwrap().0.clone();
        &mut self.0["objects"][kind][label]
    }

    /// The label at the end of some references.
    fn follow(&self, label: &str, keys: &[&str]) -> String {
        let step = |at: String, key: &&str| self.get(&at)[key].as_str().unwrap().to_owned();
        keys.iter().fold(label.to_owned(), step)
    }

    fn users(&self, kind: &str, key: &str, label: &str) -> Vec<String> {
        let users = self.all().filter(|it| it.0 == kind && it.2[key] == label);
        users.map(|it| it.1.clone()).collect()
    }

    fn add(&mut self, kind: &str, label: &str, object: Value) {
        self.0["objects"][kind][label] = object;
    }

    /// With the objects that cannot stand without it.
    fn delete(&mut self, label: &str) {
        let mut bereft = Vec::new();
        for objects in self.0["objects"].as_object_mut().unwrap().values_mut() {
            let objects = objects.as_object_mut().unwrap();
            objects.remove(label);
            for (user, object) in objects {
                for value in object.as_object_mut().unwrap().values_mut() {
                    if *value == label || *value == json!([label]) {
                        bereft.push(user.clone());
                    } else if let Some(members) = value.as_array_mut() {
                        members.retain(|member| member != label);
                    }
                }
            }
        }
        bereft.iter().for_each(|user| self.delete(user));
    }

    /// The occurrences in the top assembly.
    fn occurrences(&self) -> Vec<Occurrence> {
        let usages = self.all().filter(|it| it.0 == "Next_assembly_usage");
        let is_top = |usage: &&String| {
            let parent = self.follow(usage, &["relating_view"]);
            (self.users("Next_assembly_usage", "related_view", &parent)).is_empty()
        };
        let top = usages.map(|it| it.1).filter(is_top);
        top.map(|usage| self.occurrence(usage)).collect()
    }

    fn occurrence(&self, usage: &str) -> Occurrence {
        let shape = &self.users("Contextual_item_shape", "described_element", usage)[0];
        let place = &self.users("Contextual_shape_representation", "contextual_shape", shape)[0];
        let link = self.follow(place, &["representing_relationship"]);
        let first = self.follow(&link, &["rep_1"]);
        let is_own = |association: &String| {
            let view = ["represented_characteristic", "described_element"];
            self.follow(association, &view) == self.follow(usage, &["related_view"])
        };
        let associations = self.users("Shape_description_association", "representation", &first);
        let (mut models, mut axes) = (["rep_1", "rep_2"], ["source", "target"]);
        if !associations.iter().any(is_own) {
            models.reverse();
            axes.reverse();
        }
        Occurrence {
            usage: usage.to_owned(),
            mapping: self.follow(&link, &["transformation"]),
            link,
            own_model: models[0],
            parent_model: models[1],
            own_axes: axes[0],
            parent_axes: axes[1],
        }
    }

    /// The component's view, model and axes.
    fn component(&self, of: &Occurrence) -> [String; 3] {
        [
            self.follow(&of.usage, &["related_view"]),
            self.follow(&of.link, &[of.own_model]),
            self.follow(&of.mapping, &[of.own_axes]),
        ]
    }

    fn repoint(&mut self, occurrence: &Occurrence, [view, model, axes]: [String; 3]) {
        self.get_mut(&occurrence.usage)["related_view"] = view.into();
        self.get_mut(&occurrence.link)[occurrence.own_model] = model.into();
        self.get_mut(&occurrence.mapping)[occurrence.own_axes] = axes.into();
    }
}

/// A file that is edited step by step.
struct Session {
    folder: Folder,
    is_ap203: bool,
}

impl Session {
    fn edit<T>(&self, change: impl FnOnce(&mut Model) -> T) -> T {
        let read = "mim2arm file.stp --modules pdm --to json";
        let mut model = Model(self.folder.run(read).exits(0).json());
        let result = change(&mut model);
        self.folder.write("model.json", model.0.to_string());
        let write = "arm2mim model.json --base file.stp -o file.stp --strict";
        self.folder.run(write).exits(0);
        result
    }

    fn open_cascade(&self, script: &str) -> String {
        let script = format!("pload MODELING XDE OCAF\n{script}\nexit\n");
        self.folder.write("script.tcl", script);
        self.folder.run("occt-draw -b -f script.tcl").stdout
    }

    /// The centre of each solid's box, in whole millimetres.
    fn solids(&self) -> Vec<[i64; 3]> {
        let script = "testreadstep file.stp all
            foreach solid [explode all So] {
              lassign [bounding $solid] x y z X Y Z
              puts \"at [expr $x + $X] [expr $y + $Y] [expr $z + $Z]\"
            }";
        let centre = |line: &str| {
            let half = |sum: &str| (sum.parse::<f64>().unwrap() / 2.0 + 0.123).floor() as i64;
            let centre: Vec<_> = line.strip_prefix("at ")?.split(' ').map(half).collect();
            Some(centre.try_into().unwrap())
        };
        let mut solids: Vec<_> = (self.open_cascade(script).lines().filter_map(centre)).collect();
        solids.sort();
        solids
    }

    /// Each rule or other demand of the long form that the file breaks.
    fn broken_rules(&self, long_form: &str) -> BTreeSet<String> {
        let schema = in_corpus("express/long-forms").join(long_form);
        let options = "--message-format json --all-messages";
        let command = format!("stepmap validate file.stp --mim-schema {schema:?} {options}");
        let run = self.folder.run(&command);
        let findings = [run.messages("error"), run.messages("warning")].concat();
        let without_numbers = |finding: &Value| {
            let message = finding["message"].as_str().unwrap().split(' ');
            let words =
                message.filter(|word| !word.contains(['#', '=']) && word.contains(['_', '.']));
            format!(
                "{} {}",
                finding["code"],
                words.collect::<Vec<_>>().join(" ")
            )
        };
        findings.iter().map(without_numbers).collect()
    }
}

const SHIFT: i64 = 12_700;

/// Moves the first occurrence, adds one where it was, deletes it, and repoints the new one.
fn edit_occurrences(session: &Session, unit_in_mm: f64) {
    let before = session.solids();
    let (first, old_place) = session.edit(|model| {
        let first = model.occurrences().remove(0);
        let axes = model.follow(&first.mapping, &[first.parent_axes]);
        let mut place = model.get(&axes).clone();
        let point = model.follow(&axes, &["origin"]);
        place["origin"] = json!({"Cartesian_point": model.get(&point)});
        let x = &mut model.get_mut(&point)["coordinates"][0];
        *x = (x.as_f64().unwrap() + SHIFT as f64 / unit_in_mm).into();
        (first, place)
    });
    let moved = session.solids();
    let (mut back, mut count) = (moved.clone(), 0);
    for centre in back.iter_mut().filter(|it| it[0] > SHIFT / 2) {
        centre[0] -= SHIFT;
        count += 1;
    }
    back.sort();
    assert!(0 < count && count < before.len(), "{moved:?}");
    assert_eq!(back, before, "moved");

    session.edit(|model| {
        let [view, own_model, own_axes] = model.component(&first);
        let parent_model = model.follow(&first.link, &[first.parent_model]);
        let parent = model.follow(&first.usage, &["relating_view"]);
        model.add("Axis_placement_3d", "place", old_place);
        let items = model.get_mut(&parent_model)["items"].as_array_mut();
        items.unwrap().push("place".into());
        let usage = json!({"id": "added", "relating_view": parent, "related_view": view});
        model.add("Next_assembly_usage", "usage", usage);
        let mapping = json!({"Axis_placement_mapping": {"source": own_axes, "target": "place"}});
        let link = json!({"rep_1": own_model, "rep_2": parent_model, "transformation": mapping});
        let placed = json!({
            "contextual_shape": {"Contextual_item_shape": {"described_element": "usage"}},
            "representing_relationship":
                {"Geometric_relationship_with_placement_transformation": link}});
        model.add("Contextual_shape_representation", "placed", placed);
    });
    let mut both = [&before[..], &moved[moved.len() - count..]].concat();
    both.sort();
    assert_eq!(session.solids(), both, "added");

    session.edit(|model| {
        let shape = &model.users("Contextual_item_shape", "described_element", &first.usage)[0];
        // Its centroid is a validation property, whose values are objects of their own.
        for property in model.users("Assigned_property", "described_element", shape) {
            let value = &model.users("Property_representation", "property", &property)[0];
            let point = model.get(&model.follow(value, &["rep"]))["items"][0].clone();
            model.delete(point.as_str().unwrap());
        }
        model.delete(&model.follow(&first.mapping, &[first.parent_axes, "origin"]));
        model.delete(&first.usage);
    });
    assert_eq!(session.solids(), before, "deleted");

    // Two occurrences swap their components, and swap back.
    let swap = |model: &mut Model| {
        let mut all = model.occurrences();
        let added = all
            .iter()
            .position(|it| model.get(&it.usage)["id"] == "added");
        let added = all.remove(added.unwrap());
        let component = model.component(&added);
        let other = all
            .into_iter()
            .find(|it| model.component(it)[0] != component[0]);
        let other = other.unwrap();
        model.repoint(&added, model.component(&other));
        model.repoint(&other, component);
        [added.usage, other.usage]
    };
    let usages = session.edit(swap);
    let swapped = session.solids();
    assert!(swapped.len() == before.len() && swapped != before);
    session.edit(|model| {
        let [one, other] = usages.map(|usage| model.occurrence(&usage));
        let component = model.component(&one);
        model.repoint(&one, model.component(&other));
        model.repoint(&other, component);
    });
    assert_eq!(session.solids(), before, "repointed twice");
}

/// Renames a part, and gives it a property and an approval.
fn edit_part(session: &Session) {
    session.edit(|model| {
        let occurrence = model.occurrences().remove(0);
        let [view, shape, _] = model.component(&occurrence);
        let version = model.follow(&view, &["defined_version"]);
        let part = model.follow(&version, &["of_product"]);
        model.get_mut(&part)["name"] = "Renamed part".into();

        let finish = json!({"name": "Finish", "description": "anodised", "described_element": view});
        model.add("Assigned_property", "finish", finish);
        if session.is_ap203 {
            // There a version has one approval, and a property has no value.
            let assignments = model.all().filter(|it| it.0 == "Approval_assignment");
            let mut own = assignments.filter(|it| it.2["items"] == json!([version]));
            let approval = model.follow(own.next().unwrap().1, &["assigned_approval"]);
            let status = model.follow(&approval, &["status"]);
            drop(own);
            model.delete(&approval);
            model.add("Approval", "approval", json!({"status": status}));
        } else {
            let value = json!({"name": "", "context_of_items": model.get(&shape)["context_of_items"],
                "items": [{"String_representation_item": {"string_value": "black"}}]});
            let value = json!({"property": "finish", "rep": {"Representation": value}});
            model.add("Property_representation", "value", value);
            let status = json!({"Approval_status": {"status_name": "approved"}});
            model.add("Approval", "approval", json!({"status": status}));
        }
        model.get_mut("approval")["purpose"] = "release".into();
        let assignment = json!({"assigned_approval": "approval", "items": [version]});
        model.add("Approval_assignment", "approves", assignment);
        let day = json!({"year_component": 2025, "month_component": 5, "day_component": 6});
        let zone = json!({"Time_offset": {"hour_offset": 1, "sense": "ahead"}});
        let time = json!({"Local_time": {"hour_component": 9, "zone": zone}});
        model.get_mut("approval")["actual_date"] =
            json!({"Date_time": {"date_component": {"Calendar_date": day}, "time_component": time}});
        if session.is_ap203 {
            let person = model.all().find(|it| it.0 == "Person_in_organization");
            let signer = json!({"person_organization": person.unwrap().1,
                "authorized_approval": "approval", "role": "approver"});
            model.add("Approving_person_organization", "signer", signer);
        }
    });
    let tree = session.open_cascade("ReadStep document file.stp\nputs [Xdump document]");
    assert!(tree.contains("Renamed part"), "{tree}");
}

fn edit_everything(folder: Folder, long_form: &str, unit_in_mm: f64) {
    let is_ap203 = long_form == "ap203.exp";
    let session = Session { folder, is_ap203 };
    let before = session.broken_rules(long_form);
    edit_occurrences(&session, unit_in_mm);
    edit_part(&session);
    let after = session.broken_rules(long_form);
    assert_eq!(after.difference(&before).collect::<Vec<_>>(), [""; 0]);
}

fn with_file(path: &str) -> Folder {
    let folder = Folder::new();
    folder.write("file.stp", std::fs::read(in_corpus(path)).unwrap());
    folder
}

#[test]
#[ignore = "needs STEPMAP_CORPUS and occt-draw"]
fn an_ap203_assembly_with_reversed_placements_is_edited() {
    edit_everything(with_file("assemblies/SAM_AP203.STEP"), "ap203.exp", 1.0);
}

#[test]
#[ignore = "needs STEPMAP_CORPUS and occt-draw"]
fn an_ap214_assembly_in_inches_is_edited() {
    edit_everything(with_file("step/dm1-id-214.stp"), "AP214E3_2010.exp", 25.4);
}

#[test]
#[ignore = "needs STEPMAP_CORPUS and occt-draw"]
fn an_ap242_assembly_is_edited() {
    let folder = with_file("step/as1-oc-214.stp");
    let script = "pload MODELING XDE OCAF\nReadStep document file.stp\n\
        param write.step.schema AP242DIS\nWriteStep document file.stp\nexit\n";
    folder.write("export.tcl", script);
    folder.run("occt-draw -b -f export.tcl");
    assert!(folder.read("file.stp").contains("AP242_MANAGED_MODEL"));
    edit_everything(folder, "242_n8324_mim_lf.exp", 1.0);
}

/// A cart whose two usages have different classifications, as AP203 writes them.
const CLASSIFIED: &str = "#1=APPLICATION_CONTEXT('');
#2=MECHANICAL_CONTEXT('',#1,'mechanical');
#3=DESIGN_CONTEXT('',#1,'design');
#4=PRODUCT('CART','','',(#2));
#5=PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE('A','',#4,.MADE.);
#6=PRODUCT_DEFINITION('cart','',#5,#3);
#7=PRODUCT_DEFINITION('wheel','',#5,#3);
#8=PRODUCT_DEFINITION('motor','',#5,#3);
#9=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','','',#6,#7,$);
#10=NEXT_ASSEMBLY_USAGE_OCCURRENCE('2','','',#6,#8,$);
#11=SECURITY_CLASSIFICATION_LEVEL('unclassified');
#12=SECURITY_CLASSIFICATION('','',#11);
#13=CC_DESIGN_SECURITY_CLASSIFICATION(#12,(#5,#9));
#14=SECURITY_CLASSIFICATION_LEVEL('secret');
#15=SECURITY_CLASSIFICATION('','',#14);
#16=CC_DESIGN_SECURITY_CLASSIFICATION(#15,(#10));";

#[test]
fn a_new_part_stays_in_the_application_context_of_its_base() {
    let folder = Folder::new();
    folder.write("new.yaml", "objects: {Part: {bell: {id: BELL}}}");
    let edit = "arm2mim new.yaml --modules pdm --base cart.stp --merge --strict";
    let file = folder.run(edit).exits(0).prints(&["'BELL'"]).stdout;
    assert_eq!(file.matches("=APPLICATION_CONTEXT(").count(), 1, "{file}");
}

#[test]
fn a_new_ap203_occurrence_is_classified_as_the_one_most_like_it_unless_the_model_says() {
    let folder = Folder::new();
    let ap239 = "AP239_PRODUCT_LIFE_CYCLE_SUPPORT_MIM_LF";
    let base = part21(CLASSIFIED).replace(ap239, "CONFIG_CONTROL_DESIGN");
    let motor = "modules: [pdm]
objects:
  Next_assembly_usage:
    new: {id: '3', relating_view: part_view_definition_6, related_view: part_view_definition_8}
";
    let stated = "  Security_classification_assignment:
    security_classification_assignment_13: {items: [part_version_5, next_assembly_usage_9, new]}
";
    folder.write("base.stp", base).write("motor.yaml", motor);
    folder.write("stated.yaml", [motor, stated].concat());
    let edit = |name: &str| folder.run(&format!("arm2mim {name} --base base.stp --merge --strict"));
    (edit("motor.yaml").exits(0).says(&["note[joined-list]"])).prints(&[
        "#17=NEXT_ASSEMBLY_USAGE_OCCURRENCE('3','','',#6,#8,$);",
        "(#12,(#5,#9));",
        "(#15,(#10,#17));",
    ]);
    (edit("stated.yaml").exits(0)).prints(&["(#12,(#5,#9,#17));", "(#15,(#10));"]);
}

/// The rules are `approval_requires_*`, `restrict_approval_status` and `product_requires_person_organization`.
#[test]
fn an_edit_says_what_ap203_still_wants_and_nothing_of_what_the_base_lacked() {
    let folder = Folder::new();
    let ap239 = "AP239_PRODUCT_LIFE_CYCLE_SUPPORT_MIM_LF";
    folder.write(
        "base.stp",
        part21(CLASSIFIED).replace(ap239, "CONFIG_CONTROL_DESIGN"),
    );
    let edit = |objects: &str| {
        folder.write("edit.yaml", format!("objects: {{{objects}}}"));
        let done = folder.run("arm2mim edit.yaml --modules pdm --base base.stp --merge");
        let notes = done
            .stderr
            .lines()
            .filter(|it| it.contains("note[protocol-rule]"));
        notes
            .filter_map(|it| Some(it.split_once("AP203")?.1.to_owned()))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        edit("Part: {bell: {id: BELL}}"),
        [" wants one owner assigned to each part"]
    );
    let approval = "Approval_assignment: {a: {items: [part_version_5], assigned_approval: \
                    {Approval: {purpose: use, status: {Approval_status: {status_name: fine}}}}}}";
    assert_eq!(
        edit(approval),
        [
            " wants one date on each Approval",
            " wants an Approving_person_organization for each Approval",
            "'s statuses are 'approved', 'not_yet_approved', 'disapproved' and 'withdrawn'",
        ]
    );
    assert_eq!(
        edit(
            "Security_classification_assignment: {security_classification_assignment_13: {items: [part_version_5]}}"
        ),
        [" wants each occurrence in one Security_classification_assignment"]
    );
}
