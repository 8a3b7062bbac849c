//! The ids under which the answers to each request are pinned.

use std::collections::HashSet;

use sha2::{Digest, Sha256};
use verdiff_corpus::Question;

use crate::protocol::request_line;

/// Names a request by its content, so that it is found again wherever a recording has it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RequestId(pub(super) [u8; 6]);

/// Gives out the ids of one recording's requests, in order. A repeated request gets another.
#[derive(Default)]
pub struct RequestIds(HashSet<RequestId>);

impl RequestIds {
    pub fn next_id(&mut self, question: &Question) -> RequestId {
        let mut digest = Sha256::digest(request_line(question));
        loop {
            let id = RequestId(std::array::from_fn(|at| digest[at]));
            if self.0.insert(id) {
                return id;
            }
            digest = Sha256::digest(digest);
        }
    }
}
