//! Pictures, on a canvas or as SVG.

use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use super::Scene;
use crate::render::backends::svg;
use crate::render::display::Theme;
use crate::render::{draw, overview};
use crate::wasm::convert::{JsResult, from_js, to_js};
use crate::wasm::page::canvas;

#[wasm_bindgen]
impl Scene {
    /// Paints the main picture, or the lens on one landmark.
    #[wasm_bindgen(unchecked_return_type = "RenderNotes")]
    pub fn paint(
        &self,
        canvas: &HtmlCanvasElement,
        #[wasm_bindgen(unchecked_param_type = "RenderParameters")] parameters: JsValue,
        lens: Option<usize>,
    ) -> JsResult<JsValue> {
        let (display_list, notes) = draw::picture(
            &self.scene,
            &from_js(parameters)?,
            lens.map(|index| self.landmark(index)).transpose()?,
        );
        canvas::paint(canvas, &display_list)?;
        to_js(&notes)
    }

    /// Paints a thumbnail: the curves and the zeros alone, with a ring about the landmark `subject`.
    #[wasm_bindgen(js_name = paintThumbnail)]
    pub fn paint_thumbnail(
        &self,
        canvas: &HtmlCanvasElement,
        #[wasm_bindgen(unchecked_param_type = "Viewpoint")] viewpoint: JsValue,
        dark: bool,
        subject: Option<usize>,
    ) -> JsResult<()> {
        let subject = subject.and_then(|index| self.scene.landmarks.get(index));
        canvas::paint(
            canvas,
            &draw::thumbnail(&self.scene, from_js(viewpoint)?, Theme::from_dark(dark), subject),
        )
    }

    /// The main picture as an SVG document.
    pub fn svg(
        &self,
        #[wasm_bindgen(unchecked_param_type = "RenderParameters")] parameters: JsValue,
        title: &str,
    ) -> JsResult<String> {
        Ok(svg::document(&draw::picture(&self.scene, &from_js(parameters)?, None).0, title))
    }

    /// Paints where the landmarks lie relative to a slice that is swept by `angle`.
    #[wasm_bindgen(js_name = paintOverview)]
    pub fn paint_overview(
        &self,
        canvas: &HtmlCanvasElement,
        slice: &[f64],
        normal: usize,
        angle: f64,
        side: f64,
        dark: bool,
    ) -> JsResult<()> {
        canvas::paint(
            canvas,
            &overview::draw(
                &self.slice(slice),
                normal,
                angle,
                &self.scene.landmarks,
                [side; 2],
                Theme::from_dark(dark),
            ),
        )
    }
}
