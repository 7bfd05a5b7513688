//! What to draw, and how.

use serde::{Deserialize, Serialize};

use super::field::Field;
use super::geometry::Viewpoint;

/// The parts of a picture that can be switched off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Layer {
    Curves,
    Open,
    Grid,
    Exclusion,
    Failing,
    Balls,
    Zeros,
    Axes,
}

/// The phases of a refinement, in order. A round of the adaptive method has the first three:
/// its cells, those excluded, and those proved.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Phase {
    Grid,
    Exclude,
    Test,
    Merge,
    Halt,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
pub(crate) struct RenderParameters {
    pub viewpoint: Viewpoint,
    /// From 0, in the order that the frames came.
    pub snapshot: usize,
    /// The phases of the frame that are over, and the fraction of the next.
    pub time: f64,
    pub hidden: Vec<Layer>,
    pub field: Option<Field>,
    pub probe: Option<Vec<f64>>,
    /// Where to mark that κ(f) is attained.
    pub peak: Option<Vec<f64>>,
    pub dark: bool,
    /// Multiplies the thickness of marks and the size of text.
    pub emphasis: f64,
    /// The camera is being dragged: draw less, to keep up with it.
    pub draft: bool,
}

impl RenderParameters {
    /// The end of a frame, with every layer and nothing added.
    pub fn new(viewpoint: Viewpoint, snapshot: usize) -> Self {
        let hidden = Vec::new();
        Self {
            viewpoint,
            snapshot,
            time: 5.0,
            hidden,
            field: None,
            probe: None,
            peak: None,
            dark: false,
            emphasis: 1.0,
            draft: false,
        }
    }

    /// How much of a phase has been played, from 0 to 1.
    pub fn played(&self, phase: Phase) -> f64 {
        (self.time - f64::from(phase as u8)).clamp(0.0, 1.0)
    }

    /// The same, eased, and finished early so that the eye can rest.
    pub fn eased(&self, phase: Phase) -> f64 {
        let t = (self.played(phase) / 0.7).min(1.0);
        t * t * (3.0 - 2.0 * t)
    }

    pub fn shows(&self, layer: Layer) -> bool {
        !self.hidden.contains(&layer)
    }
}

/// What a picture has to own up to.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct RenderNotes {
    /// Some points, balls or cells in sight are not drawn.
    pub sampled: bool,
    /// The equations that vanish on the whole slice.
    pub vanishing: Vec<usize>,
}
