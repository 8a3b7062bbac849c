#![doc = include_str!("../README.md")]

pub mod claims;
mod class;
mod draw;
mod ecosystem;
mod edge_cases;
mod generator;
mod grammars;
mod inputs;
pub mod lexeme;
mod question;
mod relatives;
mod retry;
pub mod samples;
pub mod shapes;
mod source;

pub use class::{Class, Classifier};
pub use draw::{Draw, Entropy};
pub use ecosystem::Ecosystem;
pub use generator::Generator;
pub use inputs::{AllowedInputs, Limits};
pub use question::{Op, Question};
pub use source::QuestionSource;
