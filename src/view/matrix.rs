//! Placements as matrices.

pub(super) type Vector = [f64; 3];

pub(super) const X: Vector = [1.0, 0.0, 0.0];
pub(super) const Y: Vector = [0.0, 1.0, 0.0];
pub(super) const Z: Vector = [0.0, 0.0, 1.0];

/// Maps a point `p` to `origin + p.x * axes[0] + p.y * axes[1] + p.z * axes[2]`. The axes are
/// at right angles, and equally long.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Matrix {
    pub axes: [Vector; 3],
    pub origin: Vector,
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: Vector, b: Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i])
}

pub(super) fn times(vector: Vector, factor: f64) -> Vector {
    vector.map(|it| it * factor)
}

fn plus(a: Vector, b: Vector) -> Vector {
    [0, 1, 2].map(|i| a[i] + b[i])
}

pub(super) fn normalised(vector: Vector) -> Option<Vector> {
    let length = vector[0].hypot(vector[1]).hypot(vector[2]);
    length.is_normal().then(|| vector.map(|it| it / length))
}

/// The direction of the part of `vector` that is at right angles to the unit vector `axis`.
pub(super) fn across(vector: Vector, axis: Vector) -> Option<Vector> {
    let vector = normalised(vector)?;
    let rest = plus(vector, times(axis, -dot(vector, axis)));
    normalised(rest).filter(|_| dot(rest, rest) > 1e-24)
}

impl Matrix {
    pub const IDENTITY: Self = Self {
        axes: [X, Y, Z],
        origin: [0.0; 3],
    };

    /// As ISO 10303-42 builds axes: z holds, x is projected, and y gives only the handedness.
    pub fn of_axes(origin: Vector, [x, y, z]: [Option<Vector>; 3]) -> Self {
        let z = z.and_then(normalised).unwrap_or(Z);
        let x = x
            .into_iter()
            .chain([X, Y])
            .find_map(|it| across(it, z))
            .unwrap_or(X);
        let right_handed = cross(z, x);
        let sense = if y.is_some_and(|y| dot(y, right_handed) < 0.0) {
            -1.0
        } else {
            1.0
        };
        Self {
            axes: [x, times(right_handed, sense), z],
            origin,
        }
    }

    fn turned(&self, vector: Vector) -> Vector {
        (0..3).fold([0.0; 3], |sum, i| plus(sum, times(self.axes[i], vector[i])))
    }

    /// First `inner`, then this.
    pub fn after(&self, inner: &Self) -> Self {
        Self {
            axes: inner.axes.map(|axis| self.turned(axis)),
            origin: plus(self.origin, self.turned(inner.origin)),
        }
    }

    pub fn inverse(&self) -> Self {
        let square = dot(self.axes[0], self.axes[0]);
        let mut inverse = Self::IDENTITY;
        inverse.axes = [0, 1, 2].map(|i| self.axes.map(|axis| axis[i] / square));
        inverse.origin = times(inverse.turned(self.origin), -1.0);
        inverse
    }

    /// Without the noise of arithmetic, and without negative zeros.
    pub fn tidied(&self) -> Self {
        let tidy = |value: f64, scale: f64| match (value * scale).round() {
            steps if steps.abs() < 1e15 => steps / scale + 0.0,
            _ => value,
        };
        Self {
            axes: self.axes.map(|axis| axis.map(|it| tidy(it, 1e13))),
            origin: self.origin.map(|it| tidy(it, 1e10)),
        }
    }

    /// Three rows of four.
    pub fn numbers(&self) -> [f64; 12] {
        std::array::from_fn(|at| self.axes.get(at % 4).unwrap_or(&self.origin)[at / 4])
    }

    pub fn is_finite(&self) -> bool {
        self.numbers().iter().all(|it| it.is_finite())
    }
}

pub(super) fn is_near(a: &[f64], b: &[f64]) -> bool {
    (a.iter().zip(b)).all(|(a, b)| (a - b).abs() <= 1e-10 + 1e-14 * a.abs())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_x_axis_is_projected_or_supplied() {
        let axes = |x, z| Matrix::of_axes([0.0; 3], [x, None, z]).tidied().axes;
        assert_eq!(axes(None, None), [X, Y, Z]);
        assert_eq!(
            axes(Some([2.0, 0.0, 5.0]), Some([0.0, 0.0, 3.0])),
            [X, Y, Z]
        );
        assert_eq!(axes(None, Some(X)), [Y, Z, X]);
        assert_eq!(axes(Some(Z), Some(Z)), [X, Y, Z]);
    }

    #[test]
    fn an_inverse_undoes_a_scaled_placement() {
        let mut matrix = Matrix::of_axes(
            [1.0, 2.0, 3.0],
            [Some([1.0, 1.0, 0.0]), None, Some([1.0, -1.0, 2.0])],
        );
        matrix.axes = matrix.axes.map(|axis| times(axis, 2.5));
        assert_eq!(matrix.after(&matrix.inverse()).tidied(), Matrix::IDENTITY);
    }
}
