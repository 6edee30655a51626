//! Calls goals that are built at run time.

use crate::machine::Block;

/// `call/1`.
pub static CALL: Block = Block::entry(|engine| Err(engine.existence_error("procedure", engine.arguments[0])), 1);
