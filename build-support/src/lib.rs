//! Compiles Nicolog programs from a build script.
