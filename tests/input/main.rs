//! The reader, through `System::parse`.

mod ambiguities;
mod expansion;
mod mathematics;
mod modular;
mod notations;
mod reading;
mod refusals;
mod scripts;
mod trees;
