//! The runtime that compiled Nicolog programs link against.
