//! The class `Scene`: one system, and all that the workers have sent of it.
//!
//! This file fills it. Its other methods give [`pictures`], [`cameras`] and [`slices`].

mod cameras;
mod pictures;
mod slices;

use wasm_bindgen::prelude::*;

use crate::Status;
use crate::render::geometry::{Slice, View, Viewpoint};
use crate::render::sampling::{grid, probe};
use crate::render::scene;
use crate::render::scene::landmarks::Landmark;
use crate::wasm::convert::{JsResult, Packet, error, from_js, to_js};

/// One system, and all that the workers have sent of it.
#[wasm_bindgen]
pub struct Scene {
    scene: scene::Scene,
}

impl Scene {
    fn view(&self, viewpoint: JsValue) -> JsResult<View> {
        Ok(from_js::<Viewpoint>(viewpoint)?.view(self.scene.coordinates()))
    }

    fn slice(&self, flat: &[f64]) -> Slice {
        Slice::from_flat(self.scene.coordinates(), flat)
    }

    fn landmark(&self, index: usize) -> JsResult<&Landmark> {
        self.scene.landmarks.get(index).ok_or_else(|| error("there is no such zero"))
    }
}

#[wasm_bindgen]
impl Scene {
    /// From the packet of a `read` event.
    #[wasm_bindgen(constructor)]
    pub fn new(#[wasm_bindgen(unchecked_param_type = "Packet")] packet: JsValue) -> JsResult<Scene> {
        Ok(Self { scene: scene::Scene::new(Packet::decode(packet)?) })
    }

    /// Adds the next level or round of the run being played.
    #[wasm_bindgen(js_name = addSnapshot)]
    pub fn add_snapshot(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Packet")] packet: JsValue,
    ) -> JsResult<()> {
        Packet::decode(packet).map(|snapshot| self.scene.add_snapshot(snapshot))
    }

    /// Forgets the run being played.
    #[wasm_bindgen(js_name = clearRun)]
    pub fn clear_run(&mut self) {
        self.scene.clear_run();
    }

    /// Says that the run being played has ended, with a count or without.
    #[wasm_bindgen(js_name = endRun)]
    pub fn end_run(&mut self, is_complete: bool) {
        self.scene.end_run(if is_complete { Status::Complete } else { Status::Partial });
    }

    /// Takes the landmarks of the proved answer, and whether it is "infinitely many".
    #[wasm_bindgen(js_name = setAnswer)]
    pub fn set_answer(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Landmark[]")] landmarks: JsValue,
        is_infinite: bool,
    ) -> JsResult<()> {
        from_js(landmarks).map(|landmarks| self.scene.set_answer(landmarks, is_infinite))
    }

    /// The zeros, the rejected candidates, the nearest miss and the unresolved regions, in that order.
    #[wasm_bindgen(unchecked_return_type = "Landmark[]")]
    pub fn landmarks(&self) -> JsResult<JsValue> {
        to_js(&self.scene.landmarks)
    }

    /// Takes the grid points in sight.
    #[wasm_bindgen(js_name = setGrid)]
    pub fn set_grid(
        &mut self,
        level: u32,
        #[wasm_bindgen(unchecked_param_type = "Packet")] packet: JsValue,
    ) -> JsResult<()> {
        Packet::decode(packet).map(|points| self.scene.grid = Some((level, points)))
    }

    /// Takes the curves in sight.
    #[wasm_bindgen(js_name = setCurves)]
    pub fn set_curves(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Packet")] packet: JsValue,
    ) -> JsResult<()> {
        Packet::decode(packet)
            .map(|(curves, regions)| (self.scene.curves, self.scene.regions) = (Some(curves), regions))
    }

    /// Takes a field, as sampled from a viewpoint.
    #[wasm_bindgen(js_name = setField)]
    pub fn set_field(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Field")] field: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Viewpoint")] viewpoint: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Packet")] packet: JsValue,
    ) -> JsResult<()> {
        self.scene.field = Some((from_js(field)?, self.view(viewpoint)?, Packet::decode(packet)?));
        Ok(())
    }

    /// Whether the curves are too costly to trace here, so that a worker must.
    #[wasm_bindgen(js_name = wantsCurves)]
    pub fn wants_curves(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Viewpoint")] viewpoint: JsValue,
    ) -> JsResult<bool> {
        Ok(self.scene.wants_curves(&self.view(viewpoint)?))
    }

    /// Whether the points of a level's grid are far enough apart to be drawn in full.
    #[wasm_bindgen(js_name = wantsGrid)]
    pub fn wants_grid(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Viewpoint")] viewpoint: JsValue,
        level: u32,
    ) -> JsResult<bool> {
        Ok(grid::spacing(&self.view(viewpoint)?, level) >= grid::LEGIBLE_SPACING)
    }

    /// The paper's quantities in a direction; null if that is not one of ℝⁿ⁺¹.
    #[wasm_bindgen(unchecked_return_type = "Inspection | null")]
    pub fn inspect(&self, vector: &[f64]) -> JsResult<JsValue> {
        to_js(&probe::inspect(&self.scene, vector))
    }
}
