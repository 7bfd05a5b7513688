//! A display list as an SVG file.

use std::fmt::{self, Display, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::render::display::{
    Align, CROSS_WEIGHT, Color, DisplayList, FONT, Figure, Glyph, Image, Marks, Paint, SHADE_START, Shape,
    Text, Weight, Xy,
};

/// A whole SVG document. `title` may be any text.
pub(crate) fn document(display_list: &DisplayList, title: &str) -> String {
    let mut out = String::new();
    write_document(&mut out, display_list, title).expect("a string takes any text");
    out
}

fn write_document(out: &mut String, display_list: &DisplayList, title: &str) -> fmt::Result {
    let [width, height] = display_list.size;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}" font-family="{FONT}" stroke-linejoin="round">"#
    )?;
    writeln!(out, "<title>{}</title>", escaped(title))?;
    writeln!(
        out,
        r#"<rect width="100%" height="100%"{}/>"#,
        color_attributes("fill", display_list.background)
    )?;
    for (index, shape) in display_list.shapes.iter().enumerate() {
        match shape {
            Shape::Figures(list, paint) => figures(out, list, paint)?,
            Shape::Marks(list) => marks(out, list)?,
            Shape::Text(line) => text(out, line)?,
            Shape::Image(pixels) => image(out, pixels)?,
            &Shape::Shade { centre: [x, y], radius, color } => {
                let (rgb, alpha) = (Color { alpha: 1.0, ..color }, color.alpha);
                writeln!(
                    out,
                    r#"<radialGradient id="shade{index}"><stop offset="{SHADE_START}" stop-color="{rgb}" stop-opacity="0"/><stop offset="1" stop-color="{rgb}" stop-opacity="{alpha:.2}"/></radialGradient><circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="url(#shade{index})"/>"#
                )?;
            }
        }
    }
    out.write_str("</svg>\n")
}

/// Text that stays text, without the characters that XML forbids.
fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for c in text.chars() {
        match c {
            '&' | '<' | '>' | '"' | '\'' => safe += &format!("&#{};", u32::from(c)),
            _ if (c.is_control() && c != '\n') || matches!(c, '\u{fffe}' | '\u{ffff}') => {
                safe.push('\u{fffd}')
            }
            _ => safe.push(c),
        }
    }
    safe
}

/// A colour as attributes. Many programs that read SVG do not know #rrggbbaa.
fn color_attributes(attribute: &str, color: Color) -> impl Display {
    let opacity = if color.alpha < 1.0 {
        format!(r#" {attribute}-opacity="{:.2}""#, color.alpha)
    } else {
        String::new()
    };
    format!(r#" {attribute}="{}"{opacity}"#, Color { alpha: 1.0, ..color })
}

fn path(out: &mut String, pixels: &[Xy]) -> fmt::Result {
    let commands = std::iter::once('M').chain(std::iter::repeat('L'));
    commands.zip(pixels).try_for_each(|(command, [x, y])| write!(out, "{command}{x:.1} {y:.1}"))
}

fn figures(out: &mut String, figures: &[Figure], paint: &Paint) -> fmt::Result {
    match paint.fill {
        Some(fill) => write!(out, "<g{}", color_attributes("fill", fill))?,
        None => out.write_str(r#"<g fill="none""#)?,
    }
    if let Some(stroke) = paint.stroke {
        write!(out, r#"{} stroke-width="{:.2}""#, color_attributes("stroke", stroke.color), stroke.width)?;
        if stroke.dash > 0.0 {
            write!(out, r#" stroke-dasharray="{:.1}""#, stroke.dash)?;
        }
    }
    out.write_str(">")?;
    for figure in figures {
        match figure {
            Figure::Ellipse { centre: [x, y], radii: [a, b], angle } => write!(
                out,
                r#"<ellipse rx="{a:.2}" ry="{b:.2}" transform="translate({x:.2} {y:.2})rotate({:.2})"/>"#,
                angle.to_degrees()
            )?,
            Figure::Region(rings) => {
                out.write_str(r#"<path d=""#)?;
                rings
                    .iter()
                    .filter(|ring| !ring.is_empty())
                    .try_for_each(|ring| path(out, ring).and(out.write_str("Z")))?;
                out.write_str(r#""/>"#)?;
            }
            Figure::Line(pixels) => {
                out.write_str(r#"<path fill="none" d=""#)?;
                path(out, pixels)?;
                out.write_str(r#""/>"#)?;
            }
        }
    }
    out.write_str("</g>\n")
}

fn marks(out: &mut String, marks: &Marks) -> fmt::Result {
    let (radius, arm) = (marks.radius, marks.radius * std::f64::consts::FRAC_1_SQRT_2);
    match marks.glyph {
        Glyph::Dot => write!(out, "<g{}>", color_attributes("fill", marks.color))?,
        Glyph::Cross => write!(
            out,
            r#"<g{} stroke-width="{:.2}">"#,
            color_attributes("stroke", marks.color),
            CROSS_WEIGHT * radius
        )?,
    }
    for &([x, y], opacity) in &marks.at {
        match marks.glyph {
            Glyph::Dot => write!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}""#)?,
            Glyph::Cross => {
                let (left, top, side) = (x - arm, y - arm, 2.0 * arm);
                write!(
                    out,
                    r#"<path d="M{left:.1} {top:.1}l{side:.1} {side:.1}m0-{side:.1}l-{side:.1} {side:.1}""#
                )?;
            }
        }
        if opacity < 0.99 {
            write!(out, r#" opacity="{opacity:.2}""#)?;
        }
        out.write_str("/>")?;
    }
    out.write_str("</g>\n")
}

fn text(out: &mut String, line: &Text) -> fmt::Result {
    let anchor = match line.align {
        Align::Start => "start",
        Align::Middle => "middle",
        Align::End => "end",
    };
    let (x, y, size, weight) = (
        line.at[0],
        line.at[1] + 0.35 * line.size,
        line.size,
        if line.weight == Weight::Bold { 700 } else { 400 },
    );
    let halo = line.halo.map(|halo| format!(r#"{} stroke-width="3""#, color_attributes("stroke", halo)));
    halo.into_iter().chain([color_attributes("fill", line.color).to_string()]).try_for_each(|paint| {
        writeln!(
            out,
            r#"<text x="{x:.1}" y="{y:.1}" font-size="{size:.1}" font-weight="{weight}" text-anchor="{anchor}"{paint}>{}</text>"#,
            escaped(&line.text)
        )
    })
}

fn image(out: &mut String, image: &Image) -> fmt::Result {
    let rows = image.rgba.len() / (4 * image.columns);
    let (corner, width, height) =
        (-0.5 * image.step, image.columns as f64 * image.step, rows as f64 * image.step);
    writeln!(
        out,
        r#"<image x="{corner:.1}" y="{corner:.1}" width="{width:.1}" height="{height:.1}" href="data:image/png;base64,{}"/>"#,
        STANDARD.encode(png(image.columns, rows, &image.rgba))
    )
}

/// The plainest PNG: 8-bit RGBA with no filter.
fn png(columns: usize, rows: usize, rgba: &[u8]) -> Vec<u8> {
    let header =
        [&(columns as u32).to_be_bytes()[..], &(rows as u32).to_be_bytes(), &[8, 6, 0, 0, 0]].concat();
    let lines: Vec<u8> = rgba.chunks(4 * columns).flat_map(|row| [0].iter().chain(row).copied()).collect();
    let pixels = miniz_oxide::deflate::compress_to_vec_zlib(&lines, 6);
    let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
    for (kind, data) in [(b"IHDR", header), (b"IDAT", pixels), (b"IEND", Vec::new())] {
        let chunk = [&kind[..], &data].concat();
        let shift = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * 0xedb8_8320);
        let crc = !chunk.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shift));
        file.extend((data.len() as u32).to_be_bytes().into_iter().chain(chunk).chain(crc.to_be_bytes()));
    }
    file
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_stays_text() {
        assert_eq!(
            escaped("</title><script a='b'>&\u{0}"),
            "&#60;/title&#62;&#60;script a=&#39;b&#39;&#62;&#38;\u{fffd}"
        );
    }

    #[test]
    fn a_png_ends_with_the_checksum_that_all_do() {
        assert!(png(1, 1, &[1, 2, 3, 4]).ends_with(b"\0\0\0\0IEND\xae\x42\x60\x82"));
    }
}
