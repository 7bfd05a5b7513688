//! What release 0.1.0 (commit cb3f714) promised: a program written against it keeps working, and its
//! links and certificates open whole.
//!
//! The data in this folder was written by that release. Nothing regenerates it, and none of it is a
//! snapshot to accept: when a test here fails, mend the product. Later releases may add fields, flags
//! and items, prove more, do less work and accept more input, and these tests allow all of that.
//!
//! | promise | test | data |
//! | --- | --- | --- |
//! | the crate's items | `api` | |
//! | subcommands, flags and exit statuses | `command` | |
//! | reports of schema 1 | `reports`, with the types of `schema` | `reports.jsonl` |
//! | certificates of version 1 | `certificates` | `certificates/` |
//! | links of version 1 | `src/link/tests.rs`, `tests/browser/release.test.ts` | `links.json` |
//! | the npm package | `tests/browser/release.test.ts` | `npm/` |

mod api;
mod certificates;
#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "cli")]
#[path = "../common/mod.rs"]
mod common;
#[cfg(feature = "cli")]
mod reports;
#[cfg(feature = "cli")]
mod schema;
