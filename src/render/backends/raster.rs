//! Thousands of small marks written straight to pixels, which is much quicker than a path for each.

use std::f64::consts::FRAC_1_SQRT_2;

use crate::render::display::{CROSS_WEIGHT, Glyph, Marks};

/// Marks are placed to a quarter of a pixel; whole pixels would give a grid false patterns.
const SUBPIXELS: usize = 4;

/// A rectangle of device pixels with straight alpha.
#[derive(Debug, Default)]
pub(crate) struct MarkRaster {
    pub corner: [i32; 2],
    pub width: usize,
    pub rgba: Vec<u8>,
}

/// How much of the pixel at (x, y) from its centre a glyph covers.
fn coverage(glyph: Glyph, radius: f64, x: f64, y: f64) -> f32 {
    let depth = match glyph {
        Glyph::Dot => radius - x.hypot(y),
        Glyph::Cross => {
            let (a, b) = ((x + y).abs() * FRAC_1_SQRT_2, (x - y).abs() * FRAC_1_SQRT_2);
            (0.5 * CROSS_WEIGHT * radius - a.min(b)).min(radius - a.max(b))
        }
    };
    (depth + 0.5).clamp(0.0, 1.0) as f32
}

impl MarkRaster {
    /// Redraws the raster as the smallest that holds the marks, at `ratio` device pixels to a CSS pixel.
    pub fn draw(&mut self, batch: &[&Marks], ratio: f64) {
        let reach = |marks: &Marks| (marks.radius * ratio + 1.0).ceil() as i32;
        let (mut low, mut high) = ([i32::MAX; 2], [i32::MIN; 2]);
        for marks in batch {
            for (j, x) in marks.at.iter().flat_map(|(at, _)| at.iter().enumerate()) {
                let x = (x * ratio).floor() as i32;
                (low[j], high[j]) = (low[j].min(x - reach(marks)), high[j].max(x + reach(marks) + 1));
            }
        }
        let [width, height] = [0, 1].map(|j| high[j].saturating_sub(low[j]).max(0) as usize);
        (self.corner, self.width) = (low, width);
        self.rgba.clear();
        self.rgba.resize(4 * width * height, 0);
        for marks in batch {
            let (reach, side) = (reach(marks), 2 * reach(marks) as usize + 1);
            let offset = |pixel: usize, part: usize| {
                pixel as f64 + 0.5 - f64::from(reach) - (part as f64 + 0.5) / SUBPIXELS as f64
            };
            // The pixels that the glyph covers, at one of its subpixel offsets.
            let mask = |part: usize| -> Vec<(usize, f32)> {
                let covered = (0..side * side).map(|k| {
                    let (x, y) = (offset(k % side, part % SUBPIXELS), offset(k / side, part / SUBPIXELS));
                    (4 * (k / side * width + k % side), coverage(marks.glyph, marks.radius * ratio, x, y))
                });
                covered.filter(|(_, amount)| *amount > 0.0).collect()
            };
            let masks: Vec<_> = (0..SUBPIXELS * SUBPIXELS).map(mask).collect();
            for (at, opacity) in &marks.at {
                let [x, y] = at.map(|x| x * ratio);
                let part = |x: f64| (((x - x.floor()) * SUBPIXELS as f64) as usize).min(SUBPIXELS - 1);
                let [left, top] =
                    [(x, low[0]), (y, low[1])].map(|(x, low)| (x.floor() as i32 - reach - low) as usize);
                let strength = (opacity * marks.color.alpha) as f32;
                for &(place, amount) in &masks[part(y) * SUBPIXELS + part(x)] {
                    let start = 4 * (top * width + left) + place;
                    blend(&mut self.rgba[start..start + 4], marks.color.rgb, amount * strength);
                }
            }
        }
    }
}

#[inline]
fn blend(pixel: &mut [u8], rgb: [u8; 3], alpha: f32) {
    let total = alpha + f32::from(pixel[3]) / 255.0 * (1.0 - alpha);
    let share = alpha / total.max(1e-6);
    for (old, new) in pixel.iter_mut().zip(rgb) {
        *old = (f32::from(*old) + (f32::from(new) - f32::from(*old)) * share + 0.5) as u8;
    }
    pixel[3] = (255.0 * total + 0.5) as u8;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::display::Color;

    #[test]
    fn a_dot_has_its_area_and_its_place() {
        let marks = Marks {
            glyph: Glyph::Dot,
            radius: 2.0,
            color: Color::hex(0x102030),
            at: vec![([-3.3, 7.6], 1.0)],
        };
        let mut raster = MarkRaster::default();
        raster.draw(&[&marks], 2.0);
        let ink: Vec<f64> = raster.rgba.chunks(4).map(|pixel| f64::from(pixel[3]) / 255.0).collect();
        let area: f64 = ink.iter().sum();
        let mean_x =
            ink.iter().enumerate().map(|(k, ink)| ink * ((k % raster.width) as f64 + 0.5)).sum::<f64>()
                / area;
        assert!((area / (16.0 * std::f64::consts::PI) - 1.0).abs() < 0.03);
        assert!((mean_x + f64::from(raster.corner[0]) + 6.6).abs() < 0.15);
    }
}
