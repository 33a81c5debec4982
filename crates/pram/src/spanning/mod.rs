//! Spanning forests and connected components, found without building the edges.
//!
//! | input | parallel, on any machine | sequential counterpart |
//! | --- | --- | --- |
//! | restricted circle trapezoids | [`cst`] | [`cst_sequential`] |
//! | any circle trapezoids | [`general_forest`] | [`general_forest_sequential`] |
//! | arcs, intervals | [`arc_forest`] | [`arc_forest_sequential`] |
//! | trapezoids, permutations | [`trapezoid_forest`] | [`trapezoid_forest_sequential`] |
//! | explicit graphs | [`graph_forest`] | [`graph_forest_sequential`] |
//! | lists of edges | [`edge_list_forest`], [`edge_list_components`] | the same, on the graph that they give |
//!
//! [`circle_trapezoid_forest`] takes the first row if it can, and otherwise [`sector_forest`], a multicore algorithm
//! for the second. [`arc_components`] labels arcs or intervals in less time than [`Forest::components`] does.

mod as_printed;
mod auto;
mod boruvka;
mod components;
mod cst;
mod edge_check;
mod edge_list;
mod forest;
mod general;
mod hooks;
mod runs;
mod sectors;
mod sequential;
mod trapezoid;

pub use as_printed::cst_as_printed;
pub use auto::{Route, circle_trapezoid_forest};
pub use boruvka::graph_forest;
pub use components::Components;
pub use cst::{arc_forest, cst};
pub use edge_list::{edge_list_components, edge_list_forest};
pub use forest::Forest;
pub use general::general_forest;
pub use runs::arc_components;
pub use sectors::sector_forest;
pub use sequential::{
    arc_forest_sequential, cst_sequential, general_forest_sequential, graph_forest_sequential,
};
pub use trapezoid::{trapezoid_forest, trapezoid_forest_sequential};
