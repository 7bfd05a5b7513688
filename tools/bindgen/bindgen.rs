//! Writes the JavaScript and TypeScript bindings of a wasm module.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, target, folder, name] = arguments.as_slice() else {
        return Err("usage: zerosphere-bindgen MODULE.wasm TARGET FOLDER NAME".into());
    };
    let mut bindgen = Bindgen::new();
    match target.as_str() {
        "web" => bindgen.web(true)?,
        "bundler" => bindgen.bundler(true)?,
        "nodejs" => bindgen.nodejs(true)?,
        other => return Err(format!("unknown target {other:?}: expected web, bundler or nodejs").into()),
    };
    bindgen.input_path(module).out_name(name).typescript(true).omit_default_module_path(true);
    Ok(bindgen.generate(folder)?)
}
