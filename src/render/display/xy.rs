//! Points of the plane and of the screen.

pub(crate) type Xy = [f64; 2];

pub(crate) fn plane_distance(a: Xy, b: Xy) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

pub(crate) fn lerp(from: f64, to: f64, t: f64) -> f64 {
    from + (to - from) * t
}

/// The point `length` from `from` in the direction `along`, a unit vector.
pub(crate) fn toward(from: Xy, along: Xy, length: f64) -> Xy {
    [from[0] + along[0] * length, from[1] + along[1] * length]
}
