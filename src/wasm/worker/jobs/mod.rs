//! One file for each kind of job: to [`read`] a text, a [`count`], the [`condition`] number, the [`detail`] of
//! a view, and a [`strip`] of counts along a parameter.

mod condition;
mod count;
mod detail;
mod read;
mod strip;

pub(super) use condition::ConditionJob;
pub(super) use count::CountJob;
pub(super) use detail::DetailJob;
pub(super) use read::ReadJob;
pub(super) use strip::StripJob;
