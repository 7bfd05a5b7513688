//! The reader, through `System::parse`.

mod ambiguities;
mod conditions;
mod expansion;
mod mathematics;
mod modular;
mod notations;
mod radicals;
mod reading;
mod refusals;
mod scripts;
mod shapes;
mod trees;
