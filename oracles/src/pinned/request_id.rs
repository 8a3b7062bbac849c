//! The ids under which the answers to each request are pinned.

use std::collections::HashSet;

use sha2::{Digest, Sha256};
use verdiff_corpus::Question;

use crate::protocol::request_line;

/// The start of the SHA-256 of a request's line. It stays the same wherever a recording has the
/// request.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RequestId(pub(super) [u8; 6]);

/// Computes the ids of one recording's requests, in order. A request that occurs again gets the
/// hash of its earlier hash, so that every id is unique.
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
