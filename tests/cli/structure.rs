//! Colours, cuts and circles.
