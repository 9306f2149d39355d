//! ARM models of any size, as JSON. Everything in them maps.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::ops::Range;
use std::path::Path;

/// Writes a model of some size. The text is the name of one of its objects, for `diff` to find.
pub type Generator = fn(&Path, usize, &str) -> io::Result<()>;

struct Json {
    out: BufWriter<File>,
    separator: &'static str,
}

impl Json {
    fn create(path: &Path) -> io::Result<Self> {
        let mut out = BufWriter::new(File::create(path)?);
        out.write_all(br#"{"version":1,"objects":{"#)?;
        Ok(Self { out, separator: "" })
    }

    fn objects(
        &mut self,
        ty: &str,
        stem: &str,
        places: Range<usize>,
        attributes: impl Fn(usize) -> String,
    ) -> io::Result<()> {
        write!(self.out, "{}\n\"{ty}\":{{", self.separator)?;
        for place in places.clone() {
            let comma = if place > places.start { "," } else { "" };
            write!(
                self.out,
                "{comma}\n\"{stem}{place}\":{{{}}}",
                attributes(place)
            )?;
        }
        self.separator = ",";
        self.out.write_all(b"}")
    }

    fn one(&mut self, ty: &str, stem: &str, attributes: &str) -> io::Result<()> {
        self.objects(ty, stem, 0..1, |_| attributes.to_owned())
    }

    /// Locations, each with a position in `radian0`.
    fn positions(&mut self, count: usize) -> io::Result<()> {
        self.objects("Value_with_unit", "angle", 0..2 * count, |n| {
            format!(r#""unit":"radian0","value_component":{{"plane_angle_measure":0.{n:07}1}}"#)
        })?;
        self.objects(
            "Global_location_representation",
            "position",
            0..count,
            |n| {
                format!(
                    r#""latitude":"angle{}","longitude":"angle{}""#,
                    2 * n,
                    2 * n + 1
                )
            },
        )?;
        self.objects("Location", "site", 0..count, |n| {
            format!(r#""name":"Site {n}","alternative_location_representations":["position{n}"]"#)
        })
    }

    fn finish(mut self) -> io::Result<()> {
        self.out.write_all(b"}}\n")?;
        self.out.into_inner()?.sync_all()
    }
}

/// A tree of zones and a tree of locations, each with `count` nodes. All angles share one unit.
pub fn zones(path: &Path, count: usize, first_name: &str) -> io::Result<()> {
    let mut json = Json::create(path)?;
    json.one(
        "View_definition_context",
        "context",
        r#""application_domain":"maintenance","life_cycle_stage":"support""#,
    )?;
    json.one(
        "Plane_angle_unit",
        "radian",
        r#""name":"radian","si_unit":true"#,
    )?;
    json.one(
        "Zone_breakdown",
        "breakdown",
        &format!(r#""id":"ZB-1","name":"{first_name}""#),
    )?;
    json.one(
        "Zone_breakdown_version",
        "edition",
        r#""id":"1","of_product":"breakdown0""#,
    )?;
    json.one("Product", "jet", r#""id":"J-1","name":"Jet""#)?;
    json.one(
        "Product_version",
        "build",
        r#""id":"A","of_product":"jet0""#,
    )?;
    json.one(
        "Product_view_definition",
        "whole",
        r#""id":"J","initial_context":"context0","defined_version":"build0""#,
    )?;
    json.one(
        "Breakdown_of",
        "of",
        r#""id":"B-1","name":"Zones","breakdown":"edition0","of_view":"whole0""#,
    )?;
    json.objects("Zone_element", "zone", 0..count, |n| {
        format!(r#""id":"Z-{n}","name":"Zone {n}","description":"Behind panel {n}""#)
    })?;
    json.objects("Zone_element_version", "version", 0..count, |n| {
        format!(r#""id":"1","of_product":"zone{n}""#)
    })?;
    json.objects("Zone_element_definition", "view", 0..count, |n| {
        format!(r#""id":"D-{n}","initial_context":"context0","defined_version":"version{n}""#)
    })?;
    json.objects("Zone_breakdown_context", "member", 0..count, |n| {
        format!(
            r#""id":"C-{n}","name":"member","breakdown":"edition0","breakdown_element":"view{n}""#
        )
    })?;
    json.objects("Zone_element_usage", "usage", 1..count, |n| {
        format!(
            r#""name":"decomposition","parent_element":"view{}","child_element":"view{n}""#,
            n / 8
        )
    })?;
    json.objects("In_zone", "inside", 1..count, |n| {
        format!(
            r#""id":"I-{n}","name":"Position","located_item":"view{n}","zone":"view{}""#,
            n / 2
        )
    })?;
    json.positions(count)?;
    json.objects("Location_relationship", "within", 1..count, |n| {
        format!(
            r#""name":"contains","relating":"site{}","related":"site{n}""#,
            n / 8
        )
    })?;
    json.finish()
}

/// `count` products in one category, and as many values of one unit.
pub fn category(path: &Path, count: usize, first_name: &str) -> io::Result<()> {
    let mut json = Json::create(path)?;
    json.one(
        "Mass_unit",
        "kilogram",
        r#""name":"kilogram","si_unit":true"#,
    )?;
    json.one("Product_category", "category", r#""name":"part""#)?;
    json.objects("Product", "p", 0..count, |n| {
        format!(
            r#""id":"P-{n}","name":"{}""#,
            if n == 0 { first_name } else { "Bolt" }
        )
    })?;
    json.objects("Value_with_unit", "mass", 0..count, |n| {
        format!(r#""unit":"kilogram0","value_component":{{"any_number_value":{n}.5}}"#)
    })?;
    json.out.write_all(
        br#","Product_category_assignment":{"all":{"category":"category0","products":["p0""#,
    )?;
    (1..count).try_for_each(|n| write!(json.out, ",\"p{n}\""))?;
    json.out.write_all(b"]}}")?;
    json.finish()
}

/// `count` locations with a position each, all in one unit.
pub fn positions(path: &Path, count: usize, _: &str) -> io::Result<()> {
    let mut json = Json::create(path)?;
    json.one(
        "Plane_angle_unit",
        "radian",
        r#""name":"radian","si_unit":true"#,
    )?;
    json.positions(count)?;
    json.finish()
}
