//! Where an occurrence puts its child. A placement maps a frame in the child's space onto a frame
//! in the parent's, and each space has its own unit.

use super::fields::{self, Declared, Fields};
use super::graph::Graph;
use super::matrix::{Matrix, Vector, times};
use super::path::{self, Path, Selection};
use super::template::{Scope, Template, Values};
use super::units::Units;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::express::{AttributeId, Dictionary, EntityId};
use crate::format::tree::Node;
use crate::model::InstanceId;
use crate::sheet::Cell;

pub(super) const MILLIMETRE: &str = "millimetre";

pub(super) struct Placement {
    pub occurrence: Selection,
    /// From an occurrence: its child, then its parent. So are all pairs here.
    pub ends: [Path; 2],
    spaces: Path,
    /// The attribute by which a space holds its frames.
    pub items: AttributeId,
    units: Path,
    frames: Vec<Frame>,
    pub ways: Vec<Way>,
    /// With the variables `origin`, `x` and `z`.
    pub new_frame: (EntityId, Values),
    /// With `frame`.
    pub new_space: Template,
    /// With `node` and `space`.
    pub new_shape: Template,
    /// With `occurrence`, `source`, `target`, `source_space` and `target_space`.
    pub new: Template,
}

struct Frame {
    entity: EntityId,
    origin: Path,
    axes: [Option<Path>; 3],
    scale: Option<Path>,
}

/// One way in which files state a placement.
pub(super) struct Way {
    /// From the occurrence to the object from which the others start.
    pub path: Path,
    pub frames: [Option<Path>; 2],
    /// Without a path, a space is the first of the child or the parent.
    spaces: [Option<Path>; 2],
}

#[derive(Clone, Copy)]
pub(super) struct Side {
    pub frame: Option<InstanceId>,
    pub space: Option<InstanceId>,
    /// Which of the way's `frames` leads to it.
    pub position: usize,
}

pub(super) struct Placed<'a> {
    pub way: &'a Way,
    pub trail: Vec<InstanceId>,
    pub sides: [Side; 2],
}

impl Placement {
    pub fn declare(arm: &Dictionary, node: &Node) -> Declared<Self> {
        let keys =
            "of child parent spaces items units frames ways new_frame new_space new_shape new";
        let fields = Fields::of(node, keys)?;
        let occurrence = path::selection(arm, fields.need("of")?)?;
        let path = |from: &[EntityId], key| path::path(arm, from, fields.need(key)?);
        let from = &occurrence.filter.ends;
        let ends = [path(from, "child")?, path(from, "parent")?];
        let spaces = path(&ends[0].ends, "spaces")?;
        let frames = fields.each("frames", |node| Frame::declare(arm, node))?;
        let Some(usual_frame) = frames.first().map(|it| it.entity) else {
            return fields::fault(fields.place, "the key `frames` is missing");
        };
        let scope = |variables| Scope { arm, variables };
        let template = |key, variables| scope(variables).template(fields.need(key)?);
        let new_frame =
            scope(&["origin", "x", "z"]).values(&[usual_frame], fields.need("new_frame")?)?;
        Ok(Self {
            items: fields::qualified(arm, fields.need("items")?)?.1,
            units: path(&spaces.ends, "units")?,
            ways: fields.each("ways", |node| Way::declare(arm, from, node))?,
            new_frame: (usual_frame, new_frame),
            new_space: template("new_space", &["frame"])?,
            new_shape: template("new_shape", &["node", "space"])?,
            new: template(
                "new",
                &[
                    "occurrence",
                    "source",
                    "target",
                    "source_space",
                    "target_space",
                ],
            )?,
            occurrence,
            ends,
            spaces,
            frames,
        })
    }

    pub fn spaces(&self, graph: &Graph, node: Option<InstanceId>) -> Vec<InstanceId> {
        node.map_or_else(Vec::new, |node| self.spaces.objects(graph, node))
    }

    pub fn find(
        &self,
        graph: &Graph,
        occurrence: InstanceId,
        found: &mut Diagnostics,
    ) -> Option<Placed<'_>> {
        if !self.occurrence.has(graph, occurrence) {
            return None;
        }
        let own = [0, 1].map(|end| self.spaces(graph, self.ends[end].object(graph, occurrence)));
        let belongs = |side: &Side, end: usize| side.space.is_some_and(|it| own[end].contains(&it));
        let fit = |sides: &[Side; 2], [a, b]: [usize; 2]| {
            u8::from(belongs(&sides[0], a)) + u8::from(belongs(&sides[1], b))
        };
        let mut all = Vec::new();
        for way in &self.ways {
            for trail in way.path.trails(graph, occurrence) {
                let start = trail.last().copied().unwrap_or(occurrence);
                let mut sides = [0, 1].map(|position| Side {
                    frame: way.frames[position]
                        .as_ref()
                        .and_then(|it| it.object(graph, start)),
                    space: match &way.spaces[position] {
                        Some(path) => path.object(graph, start),
                        None => own[position].first().copied(),
                    },
                    position,
                });
                // Many systems name the parent's space first.
                if fit(&sides, [1, 0]) > fit(&sides, [0, 1]) {
                    sides.swap(0, 1);
                }
                all.push(Placed { way, trail, sides });
            }
        }
        let mut placed = all
            .into_iter()
            .rev()
            .max_by_key(|it| fit(&it.sides, [0, 1]))?;
        let [child, parent] = &mut placed.sides;
        let is_in = |frame: &Side, space: &Side| {
            (frame.frame.zip(space.space))
                .is_some_and(|(frame, space)| graph.holds(space, self.items, frame))
        };
        if is_in(child, parent)
            && is_in(parent, child)
            && !is_in(child, child)
            && !is_in(parent, parent)
        {
            std::mem::swap(&mut child.frame, &mut parent.frame);
            std::mem::swap(&mut child.position, &mut parent.position);
            let cause =
                "each of its two frames belongs to the other's shape; they are read as swapped";
            found.push(warning(graph, occurrence, "swapped-placement", cause));
        }
        Some(placed)
    }

    /// In millimetres.
    pub fn matrix(
        &self,
        graph: &Graph,
        units: &Units,
        occurrence: InstanceId,
        found: &mut Diagnostics,
    ) -> Option<Matrix> {
        let placed = self.find(graph, occurrence, found)?;
        let mut warn = |cause| found.push(warning(graph, occurrence, "doubtful-placement", cause));
        let [source, target] = placed.sides.map(|side| self.frame(graph, units, side));
        let matrix = source
            .zip(target)
            .map(|(source, target)| target.after(&source.inverse()));
        let matrix =
            matrix.filter(|it| it.is_finite() && placed.sides.iter().any(|it| it.frame.is_some()));
        let has_no_unit = |side: &Side| self.millimetres(graph, units, side.space).is_none();
        match matrix {
            None => warn("it cannot be computed, and is left out"),
            Some(it) if it.origin != [0.0; 3] && placed.sides.iter().any(has_no_unit) => {
                warn("a shape has no unit of length; millimetres are assumed")
            }
            Some(_) => {}
        }
        matrix.map(|it| it.tidied())
    }

    /// The size of a space's unit of length.
    pub fn millimetres(
        &self,
        graph: &Graph,
        units: &Units,
        space: Option<InstanceId>,
    ) -> Option<f64> {
        let millimetre = units.size_named(MILLIMETRE)?;
        let mut own = self.units.objects(graph, space?).into_iter();
        own.find_map(|unit| units.size(graph, unit)?.convert(1.0, millimetre))
    }

    /// In millimetres. A side without a frame has the axes of its space.
    pub fn frame(&self, graph: &Graph, units: &Units, side: Side) -> Option<Matrix> {
        let Some(object) = side.frame else {
            return Some(Matrix::IDENTITY);
        };
        let frame = self
            .frames
            .iter()
            .find(|it| graph.model.is_a(object, it.entity))?;
        let vector = |path: &Path| -> Option<Vector> {
            let values = path.values(graph, object);
            let number = |at: usize| match values.get(at).map(|&it| graph.cell(it)) {
                Some(Cell::Number(value)) => value,
                _ => 0.0,
            };
            (!values.is_empty()).then(|| [0, 1, 2].map(number))
        };
        let unit = self.millimetres(graph, units, side.space).unwrap_or(1.0);
        let axes = frame.axes.each_ref().map(|it| it.as_ref().and_then(vector));
        let mut matrix = Matrix::of_axes(times(vector(&frame.origin)?, unit), axes);
        if let Some([scale, ..]) = frame.scale.as_ref().and_then(vector) {
            matrix.axes = matrix.axes.map(|axis| times(axis, scale));
        }
        Some(matrix)
    }
}

fn warning(graph: &Graph, occurrence: InstanceId, code: &'static str, cause: &str) -> Diagnostic {
    let message = format!(
        "the placement of {}: {cause}",
        graph.model.mention(occurrence)
    );
    Diagnostic::warning(code, message).at(graph.model.place(occurrence))
}

impl Frame {
    fn declare(arm: &Dictionary, node: &Node) -> Declared<Self> {
        let fields = Fields::of(node, "type origin x y z scale")?;
        let entity = fields::entity(arm, fields.need("type")?)?;
        let maybe = |key| fields.maybe(key, |node| path::path(arm, &[entity], node));
        Ok(Self {
            entity,
            origin: path::path(arm, &[entity], fields.need("origin")?)?,
            axes: [maybe("x")?, maybe("y")?, maybe("z")?],
            scale: maybe("scale")?,
        })
    }
}

impl Way {
    fn declare(arm: &Dictionary, from: &[EntityId], node: &Node) -> Declared<Self> {
        let fields = Fields::of(node, "path source target source_space target_space")?;
        let path = path::path(arm, from, fields.need("path")?)?;
        let maybe = |key| fields.maybe(key, |node| path::path(arm, &path.ends, node));
        Ok(Self {
            frames: [maybe("source")?, maybe("target")?],
            spaces: [maybe("source_space")?, maybe("target_space")?],
            path,
        })
    }
}
