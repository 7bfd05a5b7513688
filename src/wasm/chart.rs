//! Line charts on a logarithmic scale. plotters lays them out, as shapes for the scene's painter.

use std::convert::Infallible;

use plotters::prelude::{
    ChartBuilder, Circle, DashedLineSeries, DrawingAreaErrorKind, IntoDrawingArea, IntoFont, LineSeries,
    RGBAColor, ShapeStyle, TRANSPARENT,
};
use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};
use serde::Deserialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use super::canvas;
use super::convert::{Thrown, error, from_js};
use crate::render::number::superscript;
use crate::render::shape::{Align, Color, Drawing, Figure, Paint, Shape, Text, Xy};
use crate::render::style::Palette;

/// plotters counts in whole pixels, so it is given finer ones.
const FINE: u32 = 8;

#[derive(Deserialize, Tsify)]
#[tsify(missing_as_null)]
struct Chart {
    size: [f64; 2],
    dark: bool,
    /// The whole numbers at the ends of the horizontal axis.
    across: [i32; 2],
    /// The powers of ten at the ends of the vertical axis.
    decades: [i32; 2],
    /// Where to draw a vertical line.
    cursor: Option<i32>,
    series: Vec<Series>,
}

#[derive(Deserialize, Tsify)]
struct Series {
    /// A name from `palette`.
    color: String,
    line: Line,
    /// Those that are not positive are left out.
    points: Vec<(i32, f64)>,
}

#[derive(Clone, Copy, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
enum Line {
    Solid,
    Dashed,
    Beaded,
}

/// Paints a chart.
#[wasm_bindgen(js_name = paintChart)]
pub fn paint_chart(
    canvas: &HtmlCanvasElement,
    #[wasm_bindgen(unchecked_param_type = "Chart")] chart: JsValue,
) -> Thrown<()> {
    let chart: Chart = from_js(chart)?;
    let palette = Palette::of(chart.dark);
    let mut drawing = Drawing { size: chart.size, background: palette.background, shapes: Vec::new() };
    lay_out(&chart, palette, Recorder(&mut drawing)).map_err(|_| error("the chart could not be laid out"))?;
    canvas::paint(canvas, &drawing)
}

fn lay_out(
    chart: &Chart,
    palette: &Palette,
    recorder: Recorder,
) -> Result<(), DrawingAreaErrorKind<Infallible>> {
    let ink = |Color { rgb: [r, g, b], alpha }| RGBAColor(r, g, b, alpha);
    let pen = |color, stroke_width| ShapeStyle { color: ink(color), filled: true, stroke_width };
    let (muted, area) = (palette.muted, recorder.into_drawing_area());
    let ([left, right], [low, high]) = (chart.across, chart.decades.map(f64::from));
    let mut frame = ChartBuilder::on(&area)
        .margin_top(8 * FINE)
        .margin_right(8 * FINE)
        .x_label_area_size(20 * FINE)
        .y_label_area_size(36 * FINE)
        .build_cartesian_2d(left..right.max(left + 1), low..high.max(low + 3.0))?;
    frame
        .configure_mesh()
        .disable_x_mesh()
        .x_labels(12)
        .y_labels(4)
        .y_label_formatter(&|&power| {
            if power == 0.0 { "1".to_owned() } else { format!("10{}", superscript(power as i32)) }
        })
        .set_all_tick_mark_size(3 * FINE)
        .light_line_style(TRANSPARENT)
        .bold_line_style(pen(muted.faded(0.16), FINE))
        .axis_style(pen(muted.faded(0.5), FINE))
        .label_style(("sans-serif", 11 * FINE).into_font().color(&ink(muted)))
        .draw()?;
    if let Some(x) = chart.cursor {
        frame.draw_series(LineSeries::new([(x, low), (x, high)], pen(muted.faded(0.14), 9 * FINE)))?;
    }
    let colors = palette.named();
    for series in &chart.series {
        let color =
            colors.iter().find(|(name, _)| *name == series.color).map_or(palette.ink, |named| named.1);
        let points =
            series.points.iter().filter(|(_, y)| *y > 0.0).map(|&(x, y)| (x, y.log10().clamp(low, high)));
        let style = pen(color, 7 * FINE / 4);
        if series.line == Line::Dashed {
            frame.draw_series(DashedLineSeries::new(points, 4 * FINE, 3 * FINE, style))?;
            continue;
        }
        frame.draw_series(LineSeries::new(points.clone(), style))?;
        if series.line == Line::Beaded {
            frame.draw_series(points.map(|point| Circle::new(point, 5 * FINE / 2, style)))?;
        }
    }
    Ok(())
}

struct Recorder<'a>(&'a mut Drawing);

type Drawn<T = ()> = Result<T, DrawingErrorKind<Infallible>>;

fn pixel((x, y): BackendCoord) -> Xy {
    [x, y].map(|x| f64::from(x) / f64::from(FINE))
}

fn color(BackendColor { alpha, rgb }: BackendColor) -> Color {
    Color { rgb: rgb.into(), alpha }
}

impl Recorder<'_> {
    fn record(&mut self, figure: Figure, style: &impl BackendStyle, fill: bool) -> Drawn {
        let (color, width) = (color(style.color()), f64::from(style.stroke_width()) / f64::from(FINE));
        if color.alpha > 0.0 {
            self.0.shapes.push(Shape::Figures(
                vec![figure],
                if fill { Paint::fill(color) } else { Paint::line(color, width) },
            ));
        }
        Ok(())
    }
}

impl DrawingBackend for Recorder<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.0.size.map(|side| side.max(64.0) as u32 * FINE).into()
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, at: BackendCoord, color: BackendColor) -> Drawn {
        self.draw_circle(at, 1, &color, true)
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S) -> Drawn {
        self.draw_path([from, to], style)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.record(Figure::Line(path.into_iter().map(pixel).collect()), style, false)
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.record(Figure::circle(pixel(centre), f64::from(radius) / f64::from(FINE)), style, fill)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        let ([x, y], size) = (pixel(at), style.size() / f64::from(FINE));
        let align = match style.anchor().h_pos {
            HPos::Left => Align::Start,
            HPos::Center => Align::Middle,
            HPos::Right => Align::End,
        };
        let drop = match style.anchor().v_pos {
            VPos::Top => 0.5 * size,
            VPos::Center => 0.0,
            VPos::Bottom => -0.5 * size,
        };
        let (text, color) = (text.to_owned(), color(style.color()));
        self.0.shapes.push(Shape::Text(Text {
            text,
            at: [x, y + drop],
            align,
            size,
            bold: false,
            color,
            halo: None,
        }));
        Ok(())
    }

    fn estimate_text_size<S: BackendTextStyle>(&self, text: &str, style: &S) -> Drawn<(u32, u32)> {
        Ok(((0.6 * style.size()) as u32 * text.chars().count() as u32, style.size() as u32))
    }
}
