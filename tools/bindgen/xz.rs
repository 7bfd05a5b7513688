//! Writes FILE.xz, which the page unpacks itself.

use std::error::Error;
use std::fs::{self, File};
use std::io::Write;

use lzma_rust2::{CheckType, XzOptions, XzWriter};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [file, level] = arguments.as_slice() else { return Err("usage: xz FILE LEVEL".into()) };
    let mut options = XzOptions::with_preset(level.parse()?);
    options.set_check_sum_type(CheckType::Crc32);
    // wasm is not aligned, and the page allocates the whole dictionary.
    let lzma = &mut options.lzma_options;
    (lzma.pb, lzma.lc, lzma.dict_size, lzma.nice_len) = (0, 4, 2 << 20, 273);
    let mut writer = XzWriter::new(File::create(format!("{file}.xz"))?, options)?;
    writer.write_all(&fs::read(file)?)?;
    writer.finish()?;
    Ok(())
}
