//! The canvas backend: paints a display list with Canvas 2D.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, CanvasWindingRule, HtmlCanvasElement, ImageData};

use crate::render::backends::raster::MarkRaster;
use crate::render::display::{
    Align, CROSS_WEIGHT, Color, DisplayList, FONT, Figure, Glyph, Marks, Paint, SHADE_START, Shape, Text,
    Weight, Xy,
};
use crate::wasm::convert::{JsResult, error};

/// Beyond this many marks, writing pixels is quicker than a path for each.
const FEW_MARKS: usize = 120;

#[derive(Clone, Copy, PartialEq)]
enum Backdrop {
    /// Quicker to put on the screen.
    Opaque,
    Transparent,
}

fn context(canvas: &HtmlCanvasElement, backdrop: Backdrop) -> JsResult<CanvasRenderingContext2d> {
    let options = js_sys::Object::new();
    js_sys::Reflect::set(&options, &"alpha".into(), &(backdrop == Backdrop::Transparent).into())?;
    let context = canvas.get_context_with_context_options("2d", &options)?;
    Ok(context.ok_or_else(|| error("this browser has no 2D canvas"))?.unchecked_into())
}

/// Fills the canvas, whatever its number of pixels.
pub(super) fn paint(canvas: &HtmlCanvasElement, display_list: &DisplayList) -> JsResult<()> {
    let backend = CanvasBackend {
        context: context(canvas, Backdrop::Opaque)?,
        ratio: f64::from(canvas.width()) / display_list.size[0],
    };
    let (context, ratio) = (&backend.context, backend.ratio);
    context.set_transform(ratio, 0.0, 0.0, ratio, 0.0, 0.0)?;
    // Round joins take several times as long to stroke.
    context.set_line_join("miter");
    context.set_miter_limit(1.5);
    context.set_text_baseline("middle");
    context.set_fill_style_str(&display_list.background.to_string());
    context.fill_rect(0.0, 0.0, display_list.size[0] + 1.0, display_list.size[1] + 1.0);
    let are_marks = |a: &Shape, b: &Shape| matches!((a, b), (Shape::Marks(_), Shape::Marks(_)));
    for run in display_list.shapes.chunk_by(are_marks) {
        match &run[0] {
            Shape::Figures(figures, paint) => backend.figures(figures, paint)?,
            Shape::Marks(_) => backend.marks(run)?,
            Shape::Text(text) => backend.text(text)?,
            Shape::Image(image) => {
                backend.pixels(&image.rgba, image.columns, [-0.5 * image.step; 2], image.step)?;
            }
            &Shape::Shade { centre, radius, color } => backend.shade(centre, radius, color)?,
        }
    }
    Ok(())
}

struct CanvasBackend {
    context: CanvasRenderingContext2d,
    /// Device pixels to a CSS pixel.
    ratio: f64,
}

impl CanvasBackend {
    fn trace(&self, pixels: &[Xy]) {
        let Some((&[x, y], rest)) = pixels.split_first() else { return };
        self.context.move_to(x, y);
        rest.iter().for_each(|&[x, y]| self.context.line_to(x, y));
    }

    fn figures(&self, figures: &[Figure], paint: &Paint) -> JsResult<()> {
        let context = &self.context;
        if let Some(fill) = paint.fill {
            context.set_fill_style_str(&fill.to_string());
        }
        let dash = paint.stroke.map(|stroke| stroke.dash).filter(|dash| *dash > 0.0);
        if let Some(stroke) = paint.stroke {
            context.set_stroke_style_str(&stroke.color.to_string());
            context.set_line_width(stroke.width);
        }
        if let Some(dash) = dash {
            context.set_line_dash(&js_sys::Array::of1(&dash.into()))?;
        }
        for figure in figures {
            context.begin_path();
            match figure {
                &Figure::Ellipse { centre: [x, y], radii: [a, b], angle } => {
                    context.ellipse(x, y, a.abs(), b.abs(), angle, 0.0, TAU)?;
                }
                // `closePath` takes time in proportion to the whole path, so each ring closes itself.
                Figure::Region(rings) => rings.iter().filter(|ring| !ring.is_empty()).for_each(|ring| {
                    self.trace(ring);
                    context.line_to(ring[0][0], ring[0][1]);
                }),
                Figure::Line(pixels) => self.trace(pixels),
            }
            if paint.fill.is_some() && !matches!(figure, Figure::Line(_)) {
                context.fill();
            }
            if paint.stroke.is_some() {
                context.stroke();
            }
        }
        if dash.is_some() {
            context.set_line_dash(&js_sys::Array::new())?;
        }
        Ok(())
    }

    fn marks(&self, run: &[Shape]) -> JsResult<()> {
        let batch: Vec<&Marks> = run
            .iter()
            .filter_map(|shape| if let Shape::Marks(marks) = shape { Some(marks) } else { None })
            .collect();
        if batch.iter().map(|marks| marks.at.len()).sum::<usize>() > FEW_MARKS {
            let mut raster = MarkRaster::default();
            raster.draw(&batch, self.ratio);
            let corner = raster.corner.map(|x| f64::from(x) / self.ratio);
            return self.pixels(&raster.rgba, raster.width, corner, 1.0 / self.ratio);
        }
        for &Marks { glyph, radius, color, ref at } in batch {
            for &([x, y], opacity) in at {
                let (color, arm) = (color.faded(opacity), radius * FRAC_1_SQRT_2);
                let bar = |rise: f64| Figure::Line(vec![[x - arm, y - rise], [x + arm, y + rise]]);
                match glyph {
                    Glyph::Dot => self.figures(&[Figure::circle([x, y], radius)], &Paint::fill(color))?,
                    Glyph::Cross => {
                        self.figures(&[bar(arm), bar(-arm)], &Paint::line(color, CROSS_WEIGHT * radius))?
                    }
                }
            }
        }
        Ok(())
    }

    /// `putImageData` neither blends nor scales, so pixels go by way of a second canvas.
    fn pixels(&self, rgba: &[u8], columns: usize, [left, top]: Xy, side: f64) -> JsResult<()> {
        thread_local!(static SPARE: Option<HtmlCanvasElement> = spare_canvas());
        let spare = SPARE.with(Clone::clone).ok_or_else(|| error("there is no document to paint in"))?;
        let image = ImageData::new_with_u8_clamped_array(Clamped(rgba), columns as u32)?;
        if spare.width() < image.width() || spare.height() < image.height() {
            spare.set_width(spare.width().max(image.width()));
            spare.set_height(spare.height().max(image.height()));
        }
        context(&spare, Backdrop::Transparent)?.put_image_data(&image, 0.0, 0.0)?;
        let (width, height) = (f64::from(image.width()), f64::from(image.height()));
        self.context.draw_image_with_html_canvas_element_and_sw_and_sh_and_dx_and_dy_and_dw_and_dh(
            &spare,
            0.0,
            0.0,
            width,
            height,
            left,
            top,
            width * side,
            height * side,
        )
    }

    fn text(&self, line: &Text) -> JsResult<()> {
        let (context, [x, y]) = (&self.context, line.at);
        context.set_font(&format!(
            "{} {:.1}px {FONT}",
            if line.weight == Weight::Bold { 600 } else { 400 },
            line.size
        ));
        context.set_text_align(match line.align {
            Align::Start => "left",
            Align::Middle => "center",
            Align::End => "right",
        });
        if let Some(halo) = line.halo {
            context.set_stroke_style_str(&halo.to_string());
            context.set_line_width(3.0);
            context.stroke_text(&line.text, x, y)?;
        }
        context.set_fill_style_str(&line.color.to_string());
        context.fill_text(&line.text, x, y)
    }

    fn shade(&self, [x, y]: Xy, radius: f64, color: Color) -> JsResult<()> {
        let context = &self.context;
        let gradient = context.create_radial_gradient(x, y, SHADE_START * radius, x, y, radius)?;
        gradient.add_color_stop(0.0, &color.faded(0.0).to_string())?;
        gradient.add_color_stop(1.0, &color.to_string())?;
        context.set_fill_style_canvas_gradient(&gradient);
        context.begin_path();
        context.arc(x, y, radius, 0.0, TAU)?;
        context.arc(x, y, SHADE_START * radius, 0.0, TAU)?;
        context.fill_with_canvas_winding_rule(CanvasWindingRule::Evenodd);
        Ok(())
    }
}

fn spare_canvas() -> Option<HtmlCanvasElement> {
    Some(web_sys::window()?.document()?.create_element("canvas").ok()?.unchecked_into())
}
