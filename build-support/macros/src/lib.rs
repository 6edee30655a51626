//! The nicolog_include! macro.
