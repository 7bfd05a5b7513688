//! Cameras, and the passage between pixels and points.

use wasm_bindgen::prelude::*;

use super::Scene;
use crate::render::geometry::{Camera, Projection, Viewpoint};
use crate::render::sampling::probe;
use crate::render::{home, lens, story};
use crate::wasm::convert::{JsResult, from_js, to_js};

#[wasm_bindgen]
impl Scene {
    /// The camera to start from.
    #[wasm_bindgen(unchecked_return_type = "Camera")]
    pub fn home(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Projection")] projection: JsValue,
    ) -> JsResult<JsValue> {
        let projection: Projection = from_js(projection)?;
        to_js(&home::camera(&self.scene, projection))
    }

    /// The camera after a gesture that takes one pixel to another and magnifies by `factor`.
    #[wasm_bindgen(unchecked_return_type = "Camera")]
    pub fn moved(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Viewpoint")] viewpoint: JsValue,
        #[wasm_bindgen(unchecked_param_type = "[number, number]")] from: JsValue,
        #[wasm_bindgen(unchecked_param_type = "[number, number]")] to: JsValue,
        factor: f64,
    ) -> JsResult<JsValue> {
        let viewpoint: Viewpoint = from_js(viewpoint)?;
        to_js(&viewpoint.moved(self.scene.coordinates(), from_js(from)?, from_js(to)?, factor))
    }

    /// The camera that shows what a landmark's lens does; null for a landmark at infinity in the affine view.
    #[wasm_bindgen(js_name = closeUp, unchecked_return_type = "Camera | null")]
    pub fn close_up(
        &self,
        #[wasm_bindgen(unchecked_param_type = "RenderParameters")] parameters: JsValue,
        landmark: usize,
    ) -> JsResult<JsValue> {
        let (parameters, landmark) = (from_js(parameters)?, self.landmark(landmark)?);
        let radius = lens::radius(&self.scene, landmark, &parameters);
        to_js(&parameters.viewpoint.aimed(&landmark.point, radius))
    }

    /// Where the camera that follows the run is, at the moment of `parameters`. Their camera is the home one.
    #[wasm_bindgen(unchecked_return_type = "Story")]
    pub fn story(
        &self,
        #[wasm_bindgen(unchecked_param_type = "RenderParameters")] parameters: JsValue,
    ) -> JsResult<JsValue> {
        to_js(&story::story(&self.scene, &from_js(parameters)?))
    }

    /// The point of Sⁿ at a pixel.
    #[wasm_bindgen(unchecked_return_type = "number[] | null")]
    pub fn pick(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Viewpoint")] viewpoint: JsValue,
        x: f64,
        y: f64,
    ) -> JsResult<JsValue> {
        to_js(&self.view(viewpoint)?.pick([x, y]).map(|point| point.to_vec()))
    }

    /// The pixels at which a point and its antipode are seen.
    #[wasm_bindgen(unchecked_return_type = "[number, number][]")]
    pub fn locate(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Viewpoint")] viewpoint: JsValue,
        point: &[f64],
    ) -> JsResult<JsValue> {
        let (view, point) = (self.view(viewpoint)?, probe::direction(&self.scene.system, point));
        to_js(&point.iter().flat_map(|x| view.pixels(x)).collect::<Vec<_>>())
    }
}

/// The camera a fraction `t` of the way from one to another.
#[wasm_bindgen(js_name = cameraBetween, unchecked_return_type = "Camera")]
pub fn camera_between(
    #[wasm_bindgen(unchecked_param_type = "Camera")] from: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Camera")] to: JsValue,
    t: f64,
) -> JsResult<JsValue> {
    to_js(&Camera::between(from_js::<Camera>(from)?.sanitized(), from_js::<Camera>(to)?.sanitized(), t))
}
