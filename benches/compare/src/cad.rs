//! Large CAD files, made by repeating the DATA of a small one under new numbers.

use std::fmt::Write as _;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use crate::Result;

/// A file cut at each instance number in its DATA.
struct Template<'a> {
    head: &'a [u8],
    /// The text up to and with each `#`, and the number after it.
    pieces: Vec<(&'a [u8], u64)>,
    /// From the last number to the end of the last record.
    rest: &'a [u8],
    tail: &'a [u8],
    records: u64,
}

impl<'a> Template<'a> {
    fn of(text: &'a [u8]) -> Result<Self> {
        let past = |from: usize, mark: &[u8]| {
            let found = text[from..]
                .windows(mark.len())
                .position(|window| window == mark);
            found.map_or(text.len(), |at| from + at + mark.len())
        };
        let (mut at, mut done, mut head, mut records) = (0, 0, None, 0);
        let mut pieces = Vec::new();
        while at < text.len() {
            at = match (&text[at..], head) {
                ([b'\'', ..], _) => past(at + 1, b"'"),
                ([b'/', b'*', ..], _) => past(at + 2, b"*/"),
                ([b'D', b'A', b'T', b'A', b';' | b'(' | b' ', ..], None) => {
                    done = past(at, b";");
                    head = Some(&text[..done]);
                    done
                }
                ([b'#', after @ ..], Some(_)) => {
                    let digits = after
                        .iter()
                        .take_while(|byte| byte.is_ascii_digit())
                        .count();
                    pieces.push((&text[done..=at], str::from_utf8(&after[..digits])?.parse()?));
                    records += u64::from(after[digits..].trim_ascii_start().starts_with(b"="));
                    done = at + 1 + digits;
                    done
                }
                (tail, Some(head)) if tail.starts_with(b"ENDSEC") && records > 0 => {
                    return Ok(Self {
                        head,
                        pieces,
                        rest: &text[done..at],
                        tail,
                        records,
                    });
                }
                _ => at + 1,
            };
        }
        Err("the file is not plain Part 21 with records in a DATA section".into())
    }
}

/// Writes at least `size` bytes, and gives the count of records.
pub fn repeat(seed: &[u8], size: usize, path: &Path) -> Result<u64> {
    let template = Template::of(seed)?;
    let stride = template
        .pieces
        .iter()
        .map(|piece| piece.1)
        .max()
        .unwrap_or(0)
        + 1;
    let mut out = BufWriter::new(File::create(path)?);
    out.write_all(template.head)?;
    let (mut copies, mut written, mut copy) = (0, 0, Vec::new());
    while written < size {
        copy.clear();
        for (text, number) in &template.pieces {
            copy.extend_from_slice(text);
            write!(copy, "{}", number + copies * stride)?;
        }
        copy.extend_from_slice(template.rest);
        out.write_all(&copy)?;
        (copies, written) = (copies + 1, written + copy.len());
    }
    out.write_all(template.tail)?;
    out.into_inner()?.sync_all()?;
    Ok(copies * template.records)
}

#[derive(Default)]
struct Records {
    text: String,
    count: u64,
}

impl Records {
    /// Gives the new record's name.
    fn add(&mut self, body: impl AsRef<str>) -> String {
        self.count += 1;
        _ = writeln!(self.text, "#{}={};", self.count, body.as_ref());
        format!("#{}", self.count)
    }

    fn face(&mut self, place: u32) -> String {
        let corners = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(x, y)| {
            let (x, y, z) = (
                f64::from(x) * 12.7,
                f64::from(y) / 3.0,
                f64::from(place) / 7.0,
            );
            self.add(format!("CARTESIAN_POINT('',({x:.4},{y:.9},{z:.12}))"))
        });
        let vertices = corners
            .each_ref()
            .map(|point| self.add(format!("VERTEX_POINT('',{point})")));
        let edges = [0, 1, 2, 3].map(|side| {
            let along = ["1.,0.,0.", "0.,1.,0.", "-1.,0.,0.", "0.,-1.,0."][side];
            let direction = self.add(format!("DIRECTION('',({along}))"));
            let vector = self.add(format!("VECTOR('',{direction},1.)"));
            let line = self.add(format!("LINE('',{},{vector})", corners[side]));
            let (from, to) = (&vertices[side], &vertices[(side + 1) % 4]);
            let edge = self.add(format!("EDGE_CURVE('',{from},{to},{line},.T.)"));
            self.add(format!("ORIENTED_EDGE('',*,*,{edge},.T.)"))
        });
        let edges = self.add(format!("EDGE_LOOP('',({}))", edges.join(",")));
        let bound = self.add(format!("FACE_OUTER_BOUND('',{edges},.T.)"));
        let axes = self.add(format!("AXIS2_PLACEMENT_3D('',{},$,$)", corners[0]));
        let plane = self.add(format!("PLANE('',{axes})"));
        self.add(format!("ADVANCED_FACE('',({bound}),{plane},.T.)"))
    }

    /// Gives the part's definition.
    fn part(&mut self, place: u32) -> String {
        let faces: Vec<String> = (0..50).map(|face| self.face(50 * place + face)).collect();
        let shell = self.add(format!("OPEN_SHELL('',({}))", faces.join(",")));
        let surface = self.add(format!("SHELL_BASED_SURFACE_MODEL('',({shell}))"));
        let length = self.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))");
        let angle = self.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
        let accuracy = self.add(format!(
            "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-6),{length},'closure','')"
        ));
        let space = self.add(format!(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({accuracy}))\
             GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle}))REPRESENTATION_CONTEXT('{place}','3D'))"
        ));
        let shape = self.add(format!("SHAPE_REPRESENTATION('',({surface}),{space})"));
        let application = self.add("APPLICATION_CONTEXT('mechanical design')");
        let frame = self.add(format!("PRODUCT_CONTEXT('',{application},'mechanical')"));
        let stage = self.add(format!(
            "PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"
        ));
        let product = self.add(format!("PRODUCT('P-{place}','Plate','',({frame}))"));
        self.add(format!(
            "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))"
        ));
        let version = self.add(format!("PRODUCT_DEFINITION_FORMATION('A','',{product})"));
        let definition = self.add(format!("PRODUCT_DEFINITION('design','',{version},{stage})"));
        let property = self.add(format!("PRODUCT_DEFINITION_SHAPE('','',{definition})"));
        self.add(format!(
            "SHAPE_DEFINITION_REPRESENTATION({property},{shape})"
        ));
        definition
    }
}

/// An assembly of plates, of which 99 records in 100 are geometry.
pub fn generated() -> Vec<u8> {
    let mut records = Records::default();
    let assembly = records.part(0);
    for place in 1..6 {
        let part = records.part(place);
        records.add(format!(
            "NEXT_ASSEMBLY_USAGE_OCCURRENCE('{place}','','',{assembly},{part},$)"
        ));
    }
    let file = format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n\
         FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\n\
         DATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
        records.text
    );
    file.into_bytes()
}
