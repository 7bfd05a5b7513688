//! The boundary of the features for a lecture room.
