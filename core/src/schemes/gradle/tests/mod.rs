//! Tables of inputs and answers, one file for each operation.

mod constraints;
mod order;
mod resolution;
