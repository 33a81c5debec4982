//! Chains of overlapping anchors, and the formats of nucmer.
