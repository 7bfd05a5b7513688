//! What the npm package wraps: a run, and the checker of certificates.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use web_time::Instant;

use crate::wasm::convert::{JsResult, error, from_js, input_error, to_js};
use crate::{CertificateError, Level, Method, Options, Progress, Run, Step, VerifyOptions, input};

#[derive(Deserialize, Tsify)]
#[tsify(missing_as_null)]
#[serde(rename_all = "camelCase")]
struct Settings {
    method: Method,
    within: Option<f64>,
    timeout: f64,
    bits: u32,
    normalize: bool,
    fit: bool,
    condition: bool,
    certificate: bool,
    digits: Option<u32>,
    minimal_polynomials: bool,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Event {
    Level { level: Level },
    Round { progress: Progress },
    Done,
}

/// A count in progress. Its events are JSON, as the command prints it.
#[wasm_bindgen]
pub struct Counter(Run);

#[wasm_bindgen]
impl Counter {
    /// Throws a `Diagnostic` if the text is not a system within the limits.
    #[wasm_bindgen(constructor)]
    pub fn new(
        text: &str,
        #[wasm_bindgen(unchecked_param_type = "Settings")] settings: JsValue,
    ) -> JsResult<Counter> {
        let settings: Settings = from_js(settings)?;
        let options = Options {
            method: settings.method,
            within: settings.within,
            timeout: Duration::try_from_secs_f64(settings.timeout).ok(),
            bits: settings.bits,
            normalize: settings.normalize,
            fit: settings.fit,
            condition: settings.condition,
            certificate: settings.certificate,
            digits: settings.digits,
            minimal_polynomials: settings.minimal_polynomials,
            ..Options::default()
        };
        Ok(Self(Run::new(&input::read(text).map_err(input_error)?.system, &options)))
    }

    /// Works until a level or round ends, the run is over, or about this long.
    pub fn advance(&mut self, milliseconds: u32) -> JsResult<Option<String>> {
        let end = Instant::now() + Duration::from_millis(milliseconds.into());
        let event = loop {
            match self.0.step() {
                Step::Working if Instant::now() < end => {}
                Step::Working => return Ok(None),
                Step::Level(level) => break Event::Level { level },
                Step::Round(progress) => break Event::Round { progress },
                Step::Done => break Event::Done,
            }
        };
        serde_json::to_string_pretty(&event).map(Some).map_err(error)
    }

    /// What is known now.
    pub fn report(&self) -> JsResult<String> {
        serde_json::to_string_pretty(&self.0.report()).map_err(error)
    }

    /// The certificate, if the settings asked for one and the search has begun.
    pub fn certificate(&self) -> Option<Vec<u8>> {
        self.0.certificate()
    }
}

/// What a certificate proves. `null` means that it makes no such claim.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
struct Verified {
    /// The system that the claims are about, as input text. Compare it with yours.
    system: String,
    /// The number of distinct real projective zeros.
    count: Option<usize>,
    /// The number of distinct real solutions in ℝⁿ.
    affine_count: Option<usize>,
    /// The number of distinct real zeros at infinity.
    at_infinity: Option<usize>,
    /// An R such that every solution in [-R, R]ⁿ is among the listed zeros. R is the decimal that this
    /// number prints as.
    complete_within: Option<f64>,
    /// The number of distinct real solutions in that box.
    count_within: Option<usize>,
    /// The number of zeros that are listed, and proved to exist and to be distinct.
    listed: usize,
    /// The system, the claims and the zeros in words.
    statement: String,
}

/// Why a certificate is not accepted.
#[derive(Serialize, Tsify)]
struct CheckFailure {
    reason: String,
    /// Whether a longer check might accept it.
    over_budget: bool,
}

/// Checks a certificate in exact arithmetic. Throws a `CheckFailure` if it is not accepted. `seconds`
/// replaces the default budget. `progress` hears the share done, and ends the check by returning false.
#[wasm_bindgen(js_name = checkCertificate, unchecked_return_type = "Verified")]
pub fn check_certificate(
    bytes: &[u8],
    #[wasm_bindgen(unchecked_param_type = "number | null")] seconds: Option<f64>,
    #[wasm_bindgen(unchecked_param_type = "(share: number) => boolean")] progress: &js_sys::Function,
) -> JsResult<JsValue> {
    let cancel = Arc::new(AtomicBool::new(false));
    let options = VerifyOptions { cancel: Some(Arc::clone(&cancel)), ..VerifyOptions::from_seconds(seconds) };
    let tell = |share: f64| {
        let goes_on = progress.call1(&JsValue::NULL, &share.into()).is_ok_and(|answer| answer.is_truthy());
        cancel.store(!goes_on, Ordering::Relaxed);
    };
    let verified = crate::verify_with(bytes, &options, tell).map_err(|error| {
        let failure = match error {
            CertificateError::OverBudget(reason) => {
                CheckFailure { reason: format!("the check was given up: {reason}"), over_budget: true }
            }
            error => CheckFailure { reason: error.to_string(), over_budget: false },
        };
        to_js(&failure).unwrap_or_else(|failure| failure)
    })?;
    to_js(&Verified {
        system: verified.system.to_string(),
        count: verified.count,
        affine_count: verified.affine_count,
        at_infinity: verified.at_infinity,
        complete_within: verified.complete_within,
        count_within: verified.count_within,
        listed: verified.listed,
        statement: verified.to_string(),
    })
}
