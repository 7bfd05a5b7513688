//! The JSON report of schema 1, as a program written against it declares it.

use serde::{Deserialize, Serialize};
use serde_json::Value;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Report {
    pub schema: u32,
    pub status: Status,
    pub method: String,
    pub variables: Vec<String>,
    pub homogeneous: bool,
    pub count: Option<usize>,
    pub affine: Option<Affine>,
    pub zeros: Vec<Zero>,
    pub unresolved: Vec<Unresolved>,
    pub levels: Vec<Level>,
    pub stopped: Option<String>,
    pub evaluated: u64,
    pub condition: Option<Condition>,
    pub rounding: Option<Rounding>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Complete,
    Partial,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Affine {
    pub count: Option<usize>,
    pub complete_within: Option<f64>,
    pub at_infinity: Option<usize>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Zero {
    pub point: Vec<f64>,
    pub affine: Option<Vec<f64>>,
    pub radius: f64,
    pub place: String,
    pub multiplicity: Option<u32>,
    pub alpha: Option<f64>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Unresolved {
    pub point: Vec<f64>,
    pub affine: Option<Vec<f64>>,
    pub radius: f64,
    pub cause: String,
    pub reason: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Level {
    pub level: u32,
    pub grid_points: u64,
    pub vertices: Option<u64>,
    pub components: u64,
    pub failing: u64,
    pub separated: bool,
    pub excluded: bool,
    pub evaluated: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Condition {
    pub lower: f64,
    pub upper: Option<f64>,
    pub point: Vec<f64>,
    pub guaranteed_level: Option<u32>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Rounding {
    pub bits: u32,
    pub returned: Option<usize>,
    pub reference: Option<usize>,
    pub reference_level: Option<u32>,
    pub reference_stopped: Option<String>,
    pub differing: u64,
}

impl Report {
    /// Fails if a field is missing or has another type. Further fields are ignored.
    pub fn read(json: &Value) -> Result<Self, String> {
        let report = Self::deserialize(json).map_err(|error| error.to_string())?;
        // serde reads a missing `Option` as `None`, but a program may rely on the `null`.
        has_fields_of(json, &serde_json::json!(report))?;
        Ok(report)
    }
}

fn has_fields_of(json: &Value, model: &Value) -> Result<(), String> {
    match model {
        Value::Object(fields) => fields.iter().try_for_each(|(name, field)| {
            has_fields_of(json.get(name).ok_or(format!("missing field `{name}`"))?, field)
        }),
        Value::Array(items) => {
            items.iter().enumerate().try_for_each(|(k, item)| has_fields_of(&json[k], item))
        }
        _ => Ok(()),
    }
}
