//! Geometric algebra.
