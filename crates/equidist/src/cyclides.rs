//! Dupin cyclides, sphere space and blends.
