//! Voronoi diagrams of parallel half-lines.
