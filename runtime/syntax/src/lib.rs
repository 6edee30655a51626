//! The Nicolog reader, shared by the compiler and the runtime.
