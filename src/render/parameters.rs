//! What to draw, and how.

use serde::{Deserialize, Serialize};

use super::display::Theme;
use super::geometry::Viewpoint;
use super::sampling::field::Field;

/// The part of a phase in which things move. They rest for the remainder, so that the eye can follow.
const MOVING_PART: f64 = 0.7;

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

/// The phases in which a level is played, in order. A round of the adaptive method has the first three:
/// its cells, those excluded, and those proved.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Phase {
    /// The grid appears.
    Grid,
    /// Exclusion balls grow.
    Exclude,
    /// The α test marks the vertices.
    Test,
    /// Vertices join their components.
    Merge,
    /// What fails test (i) or (ii) is marked.
    Halt,
}

impl Phase {
    pub const ALL: [Self; 5] = [Self::Grid, Self::Exclude, Self::Test, Self::Merge, Self::Halt];
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
pub(crate) struct RenderParameters {
    pub viewpoint: Viewpoint,
    /// From 0, in the order that the snapshots came.
    pub snapshot: usize,
    /// The phases of the snapshot that are over, and the fraction of the next.
    pub time: f64,
    pub hidden: Vec<Layer>,
    pub field: Option<Field>,
    /// The point that the user inspects.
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
    /// The end of a snapshot, with every layer and nothing added.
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

    /// The same, eased, and finished after [`MOVING_PART`] of it.
    pub fn eased(&self, phase: Phase) -> f64 {
        self.eased_between(phase, 0.0, MOVING_PART)
    }

    /// From 0 to 1, eased, between two fractions of a phase.
    pub fn eased_between(&self, phase: Phase, start: f64, end: f64) -> f64 {
        let t = ((self.played(phase) - start) / (end - start)).clamp(0.0, 1.0);
        t * t * (3.0 - 2.0 * t)
    }

    /// How much of its passage in a phase the camera has made. It first lets the tests be seen from close by.
    pub fn camera_progress(&self, phase: Phase) -> f64 {
        let [start, end] = if matches!(phase, Phase::Halt) { [0.15, 0.8] } else { [0.0, MOVING_PART] };
        self.eased_between(phase, start, end)
    }

    pub fn theme(&self) -> Theme {
        Theme::from_dark(self.dark)
    }

    pub fn shows(&self, layer: Layer) -> bool {
        !self.hidden.contains(&layer)
    }
}

/// The things that only the picture of a question has, which is a system that is not square.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum QuestionMark {
    /// The shading where the conditions hold and the roots are real.
    Allowed,
    /// A dashed line on which a divisor is 0, or which `!=` rules out.
    Pole,
    /// Thin dashed curves that only the played system has.
    Added,
    /// A lit curve, interval or region of solutions.
    Solutions,
    Rejected,
    Miss,
}

/// What a picture holds or leaves out, for the page to say.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct RenderNotes {
    /// Some points, balls or cells in sight are not drawn.
    pub sampled: bool,
    /// The equations that vanish on the whole slice.
    pub vanishing: Vec<usize>,
    /// Those in sight, each once.
    pub marks: Vec<QuestionMark>,
    /// The played run has made way for infinitely many solutions, so its colours are gone.
    pub bare: bool,
}
