//! One file for each kind of job: to [`read`] a text, a [`count`], the [`condition`] number, the [`detail`] of
//! a view, a [`strip`] of counts along a parameter, and to [`explain`] why a run stopped.

mod condition;
mod count;
mod detail;
mod explain;
mod read;
mod strip;

pub(super) use condition::ConditionJob;
pub(super) use count::CountJob;
pub(super) use detail::DetailJob;
pub(super) use explain::ExplainJob;
pub(super) use read::ReadJob;
pub(super) use strip::StripJob;
