//! Sphere.
