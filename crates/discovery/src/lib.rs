//! The Inductive Miner.
