//! Slices, each as three vectors one after another.

use wasm_bindgen::prelude::*;

use super::Scene;
use crate::sphere::Point;

#[wasm_bindgen]
impl Scene {
    /// A slice through the first three independent points of a list, and then of a played run's zeros.
    #[wasm_bindgen(js_name = sliceThrough)]
    pub fn slice_through(&self, points: &[f64]) -> Vec<f64> {
        let points: Vec<Point> = points.chunks_exact(self.scene.coordinates()).map(Point::new).collect();
        self.scene.slice_through(&points).to_flat()
    }

    /// The slice turned towards one of its n − 2 normals.
    pub fn swept(&self, slice: &[f64], normal: usize, angle: f64) -> Vec<f64> {
        self.slice(slice).swept(normal, angle).to_flat()
    }

    /// The angle from each landmark to the slice.
    pub fn distances(&self, slice: &[f64]) -> Vec<f64> {
        let slice = self.slice(slice);
        self.scene.landmarks.iter().map(|landmark| slice.distance(&landmark.point)).collect()
    }
}
