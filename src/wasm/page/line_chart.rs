//! Line charts on a logarithmic scale. plotters lays them out, as a display list.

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
use crate::render::display::number::superscript;
use crate::render::display::{
    Align, Color, DisplayList, Figure, Paint, Palette, Shape, Text, Theme, Weight, Xy,
};
use crate::wasm::convert::{JsResult, error, from_js};

/// plotters counts in whole pixels, so it is given finer ones.
const SUBPIXELS: u32 = 8;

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
) -> JsResult<()> {
    let chart: Chart = from_js(chart)?;
    let palette = Theme::from_dark(chart.dark).palette();
    let mut display_list =
        DisplayList { size: chart.size, background: palette.background, shapes: Vec::new() };
    lay_out(&chart, palette, Recorder(&mut display_list))
        .map_err(|_| error("the chart could not be laid out"))?;
    canvas::paint(canvas, &display_list)
}

fn lay_out(
    chart: &Chart,
    palette: &Palette,
    recorder: Recorder,
) -> Result<(), DrawingAreaErrorKind<Infallible>> {
    let ink = |Color { rgb: [r, g, b], alpha }| RGBAColor(r, g, b, alpha);
    let style_of = |color, stroke_width| ShapeStyle { color: ink(color), filled: true, stroke_width };
    let (muted, area) = (palette.muted, recorder.into_drawing_area());
    let ([left, right], [low, high]) = (chart.across, chart.decades.map(f64::from));
    let mut axes = ChartBuilder::on(&area)
        .margin_top(8 * SUBPIXELS)
        .margin_right(8 * SUBPIXELS)
        .x_label_area_size(20 * SUBPIXELS)
        .y_label_area_size(36 * SUBPIXELS)
        .build_cartesian_2d(left..right.max(left + 1), low..high.max(low + 3.0))?;
    axes.configure_mesh()
        .disable_x_mesh()
        .x_labels(12)
        .y_labels(4)
        .y_label_formatter(&|&power| {
            if power == 0.0 { "1".to_owned() } else { format!("10{}", superscript(power as i32)) }
        })
        .set_all_tick_mark_size(3 * SUBPIXELS)
        .light_line_style(TRANSPARENT)
        .bold_line_style(style_of(muted.faded(0.16), SUBPIXELS))
        .axis_style(style_of(muted.faded(0.5), SUBPIXELS))
        .label_style(("sans-serif", 11 * SUBPIXELS).into_font().color(&ink(muted)))
        .draw()?;
    if let Some(x) = chart.cursor {
        axes.draw_series(LineSeries::new([(x, low), (x, high)], style_of(muted.faded(0.14), 9 * SUBPIXELS)))?;
    }
    let colors = palette.named();
    for series in &chart.series {
        let color =
            colors.iter().find(|(name, _)| *name == series.color).map_or(palette.ink, |named| named.1);
        let points =
            series.points.iter().filter(|(_, y)| *y > 0.0).map(|&(x, y)| (x, y.log10().clamp(low, high)));
        let style = style_of(color, 7 * SUBPIXELS / 4);
        if series.line == Line::Dashed {
            axes.draw_series(DashedLineSeries::new(points, 4 * SUBPIXELS, 3 * SUBPIXELS, style))?;
            continue;
        }
        axes.draw_series(LineSeries::new(points.clone(), style))?;
        if series.line == Line::Beaded {
            axes.draw_series(points.map(|point| Circle::new(point, 5 * SUBPIXELS / 2, style)))?;
        }
    }
    Ok(())
}

/// A plotters backend that appends to a display list.
struct Recorder<'a>(&'a mut DisplayList);

type Drawn<T = ()> = Result<T, DrawingErrorKind<Infallible>>;

fn pixel((x, y): BackendCoord) -> Xy {
    [x, y].map(|x| f64::from(x) / f64::from(SUBPIXELS))
}

fn color(BackendColor { alpha, rgb }: BackendColor) -> Color {
    Color { rgb: rgb.into(), alpha }
}

fn stroke(style: &impl BackendStyle) -> Paint {
    Paint::line(color(style.color()), f64::from(style.stroke_width()) / f64::from(SUBPIXELS))
}

impl Recorder<'_> {
    /// Keeps a figure, unless it is invisible.
    fn record(&mut self, figure: Figure, paint: Paint) -> Drawn {
        if paint.fill.or(paint.stroke.map(|stroke| stroke.color)).is_some_and(|color| color.alpha > 0.0) {
            self.0.shapes.push(Shape::Figures(vec![figure], paint));
        }
        Ok(())
    }
}

impl DrawingBackend for Recorder<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.0.size.map(|side| side.max(64.0) as u32 * SUBPIXELS).into()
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
        self.record(Figure::Line(path.into_iter().map(pixel).collect()), stroke(style))
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Drawn {
        let paint = if fill { Paint::fill(color(style.color())) } else { stroke(style) };
        self.record(Figure::circle(pixel(centre), f64::from(radius) / f64::from(SUBPIXELS)), paint)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        let ([x, y], size) = (pixel(at), style.size() / f64::from(SUBPIXELS));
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
            weight: Weight::Regular,
            color,
            halo: None,
        }));
        Ok(())
    }

    fn estimate_text_size<S: BackendTextStyle>(&self, text: &str, style: &S) -> Drawn<(u32, u32)> {
        Ok(((0.6 * style.size()) as u32 * text.chars().count() as u32, style.size() as u32))
    }
}
