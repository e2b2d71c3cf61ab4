//! What algorithms share. Each part keeps its rules apart from its words, as an algorithm does.

pub mod delivery;
pub mod diffusion;
pub mod exchange;
pub mod hold_back;
pub mod logical;
pub mod money;
pub mod network;
pub mod order_audit;
pub mod plain_run;
pub mod recipe;
pub mod snapshot;
pub mod timestamp;
