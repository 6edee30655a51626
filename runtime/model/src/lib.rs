//! Nicolog's canonical constraints and interval rules, shared by the compiler and the runtime.
