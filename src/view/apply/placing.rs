//! Makes, moves and removes the placement of an occurrence.

use super::entries::Taken;
use super::maker::{Maker, Variable};
use crate::model::{InstanceId, Value};
use crate::view::matrix::{Matrix, is_near, times};
use crate::view::path::{Path, Step};
use crate::view::placement::{Placed, Placement, Side};

fn object<'a>(object: InstanceId) -> Variable<'a> {
    Variable::Value(Value::Reference(object))
}

impl Maker<'_> {
    /// `matrix` is in millimetres.
    pub fn place(&mut self, occurrence: InstanceId, matrix: Matrix) -> Taken<()> {
        let placement = self
            .views
            .placement
            .as_ref()
            .ok_or("no loaded module declares a `placement`")?;
        let old = self.views.matrix(&self.graph, occurrence, &mut Vec::new());
        if old.is_some_and(|old| is_near(&old.numbers(), &matrix.numbers())) {
            return Ok(());
        }
        self.expect_rigid(occurrence)?;
        if let Some(placed) = placement.find(&self.graph, occurrence, &mut Vec::new())
            && self.move_frame(placement, &placed, matrix)?
        {
            return Ok(());
        }
        self.unplace(occurrence);
        let [child, parent] = placement
            .ends
            .each_ref()
            .map(|it| it.object(&self.graph, occurrence));
        let Some((child, parent)) = child.zip(parent) else {
            return Ok(());
        };
        let (source_space, target_space) = (
            self.space_of(placement, child)?,
            self.space_of(placement, parent)?,
        );
        let source = self.origin_of(placement, source_space)?;
        let target = self.new_frame(placement, Some(target_space), matrix, None)?;
        self.graph.attach(target_space, placement.items, target);
        self.object(
            &placement.new,
            &[occurrence, source, target, source_space, target_space].map(object),
        )?;
        Ok(())
    }

    /// The columns hold two axes, which cannot say that a part is mirrored or scaled.
    pub fn expect_rigid(&self, occurrence: InstanceId) -> Taken<()> {
        let is_rigid = |it: Matrix| {
            let rigid = Matrix::of_axes(it.origin, [Some(it.axes[0]), None, Some(it.axes[2])]);
            is_near(&it.numbers(), &rigid.numbers())
        };
        match self.views.matrix(&self.graph, occurrence, &mut Vec::new()).is_none_or(is_rigid) {
            true => Ok(()),
            false => Err("this placement mirrors or scales its part, which a table cannot say; edit it in the model".to_owned()),
        }
    }

    /// Gives the placement another frame in the parent's space, since geometry that the ARM does
    /// not show may use the old one. False if the placement has to be made anew.
    fn move_frame(
        &mut self,
        placement: &Placement,
        placed: &Placed,
        matrix: Matrix,
    ) -> Taken<bool> {
        let ([child, parent], units) = (placed.sides, self.unit_system()?);
        let steps = placed.way.frames[parent.position]
            .as_ref()
            .map_or(&[][..], |it| &it.steps);
        let (Some((Step::Forward(attributes), before)), Some(old), Some(&start)) =
            (steps.split_last(), parent.frame, placed.trail.last())
        else {
            return Ok(false);
        };
        let before = Path {
            steps: before.to_vec(),
            ends: Vec::new(),
        };
        let holder = before
            .object(&self.graph, start)
            .filter(|&it| self.uses(placement, it) <= 1 && self.uses(placement, start) <= 1);
        let link = holder.and_then(|holder| {
            Some((
                holder,
                *attributes
                    .iter()
                    .find(|&&it| self.graph.holds(holder, it, old))?,
            ))
        });
        let source = placement
            .frame(&self.graph, units, child)
            .filter(|_| self.graph.model.is_a(old, placement.new_frame.0));
        let Some(((holder, attribute), source)) = link.zip(source) else {
            return Ok(false);
        };
        let frame = self.new_frame(placement, parent.space, matrix.after(&source), Some(parent))?;
        if let Some(space) = parent
            .space
            .filter(|&it| self.graph.holds(it, placement.items, old))
        {
            self.graph.attach(space, placement.items, frame);
        }
        self.graph.attach(holder, attribute, frame);
        self.retire(placement, old);
        Ok(true)
    }

    /// It shares with the frame of `like` all that is the same.
    fn new_frame(
        &mut self,
        placement: &Placement,
        space: Option<InstanceId>,
        matrix: Matrix,
        like: Option<Side>,
    ) -> Taken<InstanceId> {
        let units = self.unit_system()?;
        let unit = placement
            .millimetres(&self.graph, units, space)
            .unwrap_or(1.0);
        let vectors = |it: Matrix| [times(it.origin, 1.0 / unit), it.axes[0], it.axes[2]];
        let old =
            like.and_then(|side| Some((side.frame?, placement.frame(&self.graph, units, side)?)));
        let is_kept = |range: std::ops::Range<usize>| {
            old.is_some_and(|(_, old)| {
                is_near(
                    vectors(old)[range.clone()].as_flattened(),
                    vectors(matrix)[range].as_flattened(),
                )
            })
        };
        let kept = [is_kept(0..1), is_kept(1..3), is_kept(1..3)];
        let [origin, x, z] = vectors(matrix);
        let tidy = Matrix {
            origin,
            axes: [x, x, z],
        }
        .tidied();
        if !tidy.is_finite() {
            return Err("the number is too large for the file's unit".to_owned());
        }
        let variables = [tidy.origin, tidy.axes[0], tidy.axes[2]]
            .map(|it| Variable::Value(self.graph.model.to_mut().add_list(&it.map(Value::Real))));
        let (entity, values) = &placement.new_frame;
        let frame = match old {
            Some((old, _)) => self.graph.copy(old),
            None => self.add(&[*entity]),
        };
        for value in values
            .iter()
            .filter(|it| old.is_none() || (0..3).any(|at| !kept[at] && it.1.uses(at)))
        {
            self.fill(frame, value, &variables)?;
        }
        Ok(frame)
    }

    fn space_of(&mut self, placement: &Placement, node: InstanceId) -> Taken<InstanceId> {
        if let Some(&space) = placement.spaces(&self.graph, Some(node)).first() {
            return Ok(space);
        }
        let frame = self.new_frame(placement, None, Matrix::IDENTITY, None)?;
        let space = self.object(&placement.new_space, &[object(frame)])?;
        self.object(&placement.new_shape, &[node, space].map(object))?;
        Ok(space)
    }

    fn origin_of(&mut self, placement: &Placement, space: InstanceId) -> Taken<InstanceId> {
        if let Some(&frame) = self
            .origins
            .get(&space)
            .filter(|&&it| self.graph.is_live(it))
        {
            return Ok(frame);
        }
        let (units, graph) = (self.unit_system()?, &self.graph);
        let is_origin = |&frame: &InstanceId| {
            let side = Side {
                frame: Some(frame),
                space: Some(space),
                position: 0,
            };
            graph.model.is_a(frame, placement.new_frame.0)
                && placement.frame(graph, units, side) == Some(Matrix::IDENTITY)
        };
        let own = graph.targets(space, placement.items).find(is_origin);
        let frame = own.map_or_else(
            || self.new_frame(placement, None, Matrix::IDENTITY, None),
            Ok,
        )?;
        self.graph.attach(space, placement.items, frame);
        self.origins.insert(space, frame);
        Ok(frame)
    }

    /// Does nothing for an object that has no placement.
    pub fn unplace(&mut self, occurrence: InstanceId) {
        let Some(placement) = &self.views.placement else {
            return;
        };
        let Some(placed) = placement.find(&self.graph, occurrence, &mut Vec::new()) else {
            return;
        };
        // The first object, the occurrence's shape, may have properties too.
        for (step, &object) in placed.way.path.steps.iter().zip(&placed.trail).skip(1) {
            match step {
                Step::Backward(..) => self.remove(object),
                _ if self.uses(placement, object) > 0 && self.graph.is_live(object) => return,
                _ => self.retire(placement, object),
            }
        }
        placed.sides[1]
            .frame
            .into_iter()
            .for_each(|frame| self.retire(placement, frame));
    }

    /// How many objects use this one, other than by listing it; at most 2.
    fn uses(&self, placement: &Placement, object: InstanceId) -> usize {
        self.graph
            .users(object, None)
            .filter(|it| it.0 != placement.items)
            .take(2)
            .count()
    }

    /// Removes an object that spaces merely list.
    fn retire(&mut self, placement: &Placement, object: InstanceId) {
        if !self.graph.is_live(object) || self.uses(placement, object) > 0 {
            return;
        }
        for (_, space) in self.graph.users(object, None).collect::<Vec<_>>() {
            // A space needs an item.
            if self.graph.count(space, placement.items) == 1 {
                if self.graph.model.is_a(object, placement.new_frame.0) {
                    return;
                }
                let _ = self.origin_of(placement, space);
            }
        }
        self.remove(object);
    }
}
