//! What the page asks of a system: pictures, cameras, slices and the inspector's numbers.

use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use super::canvas;
use super::convert::{Packet, Thrown, error, from_js, to_js};
use super::reading::{AsRead, refusal};
use crate::input::{self, Reading};
use crate::render::geometry::{Camera, Slice, View, Viewpoint};
use crate::render::spots::Landmark;
use crate::render::style::Palette;
use crate::render::{Stage, detail, overview, probe, svg};
use crate::sphere::Point;

/// One system, and all that the workers have sent of it.
#[wasm_bindgen]
pub struct Scene {
    reading: Reading,
    stage: Stage,
}

impl Scene {
    fn view(&self, viewpoint: JsValue) -> Thrown<View> {
        Ok(from_js::<Viewpoint>(viewpoint)?.view(self.stage.coordinates()))
    }

    fn slice(&self, flat: &[f64]) -> Slice {
        Slice::from_flat(self.stage.coordinates(), flat)
    }

    fn spot(&self, index: usize) -> Thrown<&Landmark> {
        self.stage.spots.get(index).ok_or_else(|| error("there is no such zero"))
    }
}

// The system, and news of it.
#[wasm_bindgen]
impl Scene {
    /// Throws a `Diagnostic` if the text is not a system within the limits.
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str, normalize: bool) -> Thrown<Scene> {
        let reading = input::read(text).map_err(refusal)?;
        Ok(Self { stage: Stage::new(&reading.system, normalize), reading })
    }

    /// The system as it was read.
    #[wasm_bindgen(js_name = asRead, unchecked_return_type = "AsRead")]
    pub fn as_read(&self) -> Thrown<JsValue> {
        to_js(&AsRead::new(&self.reading))
    }

    /// Whether the two texts differ only in how they are written.
    #[wasm_bindgen(js_name = hasSystemOf)]
    pub fn has_system_of(&self, other: &Scene) -> bool {
        self.reading.system == other.reading.system
    }

    /// Adds the next level or round of the run being played.
    #[wasm_bindgen(js_name = addSnapshot)]
    pub fn add_snapshot(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Packet")] packet: JsValue,
    ) -> Thrown<()> {
        Packet::open(packet).map(|frame| self.stage.add_snapshot(frame))
    }

    /// Forgets the run being played.
    #[wasm_bindgen(js_name = clearRun)]
    pub fn clear_run(&mut self) {
        self.stage.clear_run();
    }

    /// Says that the run being played ended without a count.
    #[wasm_bindgen(js_name = setStuck)]
    pub fn set_stuck(&mut self) {
        self.stage.set_stuck();
    }

    /// Takes the spots of the proved answer.
    #[wasm_bindgen(js_name = setAnswer)]
    pub fn set_answer(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Landmark[]")] spots: JsValue,
    ) -> Thrown<()> {
        from_js(spots).map(|spots| self.stage.set_answer(spots))
    }

    /// The zeros and then the trouble spots, of the answer and of the run.
    #[wasm_bindgen(unchecked_return_type = "Landmark[]")]
    pub fn landmarks(&self) -> Thrown<JsValue> {
        to_js(&self.stage.spots)
    }

    /// Takes the grid points in sight.
    #[wasm_bindgen(js_name = setGrid)]
    pub fn set_grid(
        &mut self,
        level: u32,
        #[wasm_bindgen(unchecked_param_type = "Packet")] packet: JsValue,
    ) -> Thrown<()> {
        Packet::open(packet).map(|points| self.stage.grid = Some((level, points)))
    }

    /// Takes the curves in sight.
    #[wasm_bindgen(js_name = setCurves)]
    pub fn set_curves(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Packet")] packet: JsValue,
    ) -> Thrown<()> {
        Packet::open(packet).map(|curves| self.stage.curves = Some(curves))
    }

    /// Takes a field, as sampled from a viewpoint.
    #[wasm_bindgen(js_name = setField)]
    pub fn set_field(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Field")] field: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Viewpoint")] viewpoint: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Packet")] packet: JsValue,
    ) -> Thrown<()> {
        self.stage.field = Some((from_js(field)?, self.view(viewpoint)?, Packet::open(packet)?));
        Ok(())
    }

    /// Whether the curves are too costly to trace here, so that a worker must.
    #[wasm_bindgen(js_name = wantsCurves)]
    pub fn wants_curves(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Viewpoint")] viewpoint: JsValue,
    ) -> Thrown<bool> {
        Ok(self.stage.step_for_curves(&self.view(viewpoint)?).is_none())
    }

    /// Whether the points of a level's grid are far enough apart to be drawn in full.
    #[wasm_bindgen(js_name = wantsGrid)]
    pub fn wants_grid(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Viewpoint")] viewpoint: JsValue,
        level: u32,
    ) -> Thrown<bool> {
        Ok(detail::spacing(&self.view(viewpoint)?, level) >= detail::LEGIBLE)
    }
}

// Pictures.
#[wasm_bindgen]
impl Scene {
    /// Paints the main picture, or the lens on one spot.
    #[wasm_bindgen(unchecked_return_type = "RenderNotes")]
    pub fn paint(
        &self,
        canvas: &HtmlCanvasElement,
        #[wasm_bindgen(unchecked_param_type = "RenderParameters")] shot: JsValue,
        lens: Option<usize>,
    ) -> Thrown<JsValue> {
        let (drawing, notes) =
            self.stage.draw(&from_js(shot)?, lens.map(|index| self.spot(index)).transpose()?);
        canvas::paint(canvas, &drawing)?;
        to_js(&notes)
    }

    /// Paints a thumbnail: the curves and the zeros alone.
    #[wasm_bindgen(js_name = paintThumbnail)]
    pub fn paint_thumbnail(
        &self,
        canvas: &HtmlCanvasElement,
        #[wasm_bindgen(unchecked_param_type = "Viewpoint")] viewpoint: JsValue,
        dark: bool,
    ) -> Thrown<()> {
        canvas::paint(canvas, &self.stage.sketch(from_js(viewpoint)?, dark))
    }

    /// The main picture as an SVG document.
    pub fn svg(
        &self,
        #[wasm_bindgen(unchecked_param_type = "RenderParameters")] shot: JsValue,
        title: &str,
    ) -> Thrown<String> {
        Ok(svg::document(&self.stage.draw(&from_js(shot)?, None).0, title))
    }

    /// Paints where the spots lie relative to a slice that is swept by `angle`.
    #[wasm_bindgen(js_name = paintOverview)]
    pub fn paint_overview(
        &self,
        canvas: &HtmlCanvasElement,
        slice: &[f64],
        normal: usize,
        angle: f64,
        side: f64,
        dark: bool,
    ) -> Thrown<()> {
        canvas::paint(
            canvas,
            &overview::draw(&self.slice(slice), normal, angle, &self.stage.spots, [side; 2], dark),
        )
    }

    /// The paper's quantities in a direction; null if that is not one of ℝⁿ⁺¹.
    #[wasm_bindgen(unchecked_return_type = "Inspection | null")]
    pub fn inspect(&self, vector: &[f64]) -> Thrown<JsValue> {
        to_js(&probe::inspect(&self.stage.system, vector))
    }
}

// Cameras.
#[wasm_bindgen]
impl Scene {
    /// The camera to start from.
    #[wasm_bindgen(unchecked_return_type = "Camera")]
    pub fn home(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Projection")] projection: JsValue,
    ) -> Thrown<JsValue> {
        to_js(&Camera::home(from_js(projection)?, self.stage.coordinates() - 1, &self.stage.spot_points()))
    }

    /// The camera after a gesture that takes one pixel to another and magnifies by `factor`.
    #[wasm_bindgen(unchecked_return_type = "Camera")]
    pub fn moved(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Viewpoint")] viewpoint: JsValue,
        #[wasm_bindgen(unchecked_param_type = "[number, number]")] from: JsValue,
        #[wasm_bindgen(unchecked_param_type = "[number, number]")] to: JsValue,
        factor: f64,
    ) -> Thrown<JsValue> {
        let viewpoint: Viewpoint = from_js(viewpoint)?;
        to_js(&viewpoint.moved(self.stage.coordinates(), from_js(from)?, from_js(to)?, factor))
    }

    /// The camera that shows what a spot's lens does; null for a spot at infinity in the affine view.
    #[wasm_bindgen(js_name = closeUp, unchecked_return_type = "Camera | null")]
    pub fn close_up(
        &self,
        #[wasm_bindgen(unchecked_param_type = "RenderParameters")] shot: JsValue,
        spot: usize,
    ) -> Thrown<JsValue> {
        let (shot, spot) = (from_js(shot)?, self.spot(spot)?);
        let radius = self.stage.lens_radius(spot, &shot);
        to_js(&shot.viewpoint.aimed(&spot.point, radius))
    }

    /// The point of Sⁿ at a pixel.
    #[wasm_bindgen(unchecked_return_type = "number[] | null")]
    pub fn pick(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Viewpoint")] viewpoint: JsValue,
        x: f64,
        y: f64,
    ) -> Thrown<JsValue> {
        to_js(&self.view(viewpoint)?.pick([x, y]).map(|point| point.to_vec()))
    }

    /// The pixels at which a point and its antipode are seen.
    #[wasm_bindgen(unchecked_return_type = "[number, number][]")]
    pub fn locate(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Viewpoint")] viewpoint: JsValue,
        point: &[f64],
    ) -> Thrown<JsValue> {
        let (view, point) = (self.view(viewpoint)?, probe::direction(&self.stage.system, point));
        to_js(&point.iter().flat_map(|x| view.pixels(x)).collect::<Vec<_>>())
    }
}

// Slices, each as three vectors one after another.
#[wasm_bindgen]
impl Scene {
    /// A slice through the first three independent points of a list.
    #[wasm_bindgen(js_name = sliceThrough)]
    pub fn slice_through(&self, points: &[f64]) -> Vec<f64> {
        let points: Vec<Point> = points.chunks_exact(self.stage.coordinates()).map(Point::new).collect();
        self.stage.slice_through(&points).to_flat()
    }

    /// The slice turned towards one of its n − 2 normals.
    pub fn swept(&self, slice: &[f64], normal: usize, angle: f64) -> Vec<f64> {
        self.slice(slice).swept(normal, angle).to_flat()
    }

    /// The angle from each spot to the slice.
    pub fn distances(&self, slice: &[f64]) -> Vec<f64> {
        let slice = self.slice(slice);
        self.stage.spots.iter().map(|spot| slice.distance(&spot.point)).collect()
    }
}

/// The camera a fraction `t` of the way from one to another.
#[wasm_bindgen(js_name = cameraBetween, unchecked_return_type = "Camera")]
pub fn camera_between(
    #[wasm_bindgen(unchecked_param_type = "Camera")] from: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Camera")] to: JsValue,
    t: f64,
) -> Thrown<JsValue> {
    to_js(&Camera::between(from_js::<Camera>(from)?.sound(), from_js::<Camera>(to)?.sound(), t))
}

/// The pictures' colours by name, as CSS writes them.
#[wasm_bindgen(unchecked_return_type = "[string, string][]")]
pub fn palette(dark: bool) -> Thrown<JsValue> {
    to_js(
        &Palette::of(dark)
            .named()
            .into_iter()
            .map(|(name, color)| (name, color.to_string()))
            .collect::<Vec<_>>(),
    )
}
