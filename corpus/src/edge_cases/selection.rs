//! Random resolution requests for tools that filter the available versions and take the highest.

use verdiff_core::Request;

use super::mutate;
use super::near_ties::{DAMAGED_PERCENT, NearTies};
use crate::Draw;
use crate::retry::retry_until;

/// A request with one to five constraints, and available versions that nearly tie.
pub(crate) fn selection_request(draw: &mut Draw, near_ties: &NearTies) -> Request {
    let size = draw.between(4, 12);
    let mut available = near_ties.ascending_group(draw, size);
    // Random constraints usually exclude each other, so prefer those that accept one target
    // version.
    let target = draw.pick(&available).clone();
    let mut constraints = Vec::new();
    for _ in 0..*draw.pick(&[1, 2, 1, 2, 3, 3, 4, 5]) {
        constraints.push(retry_until(
            draw,
            |draw| near_ties.grammar.constraint(draw, &available),
            |one| near_ties.scheme.accepts(one, &target) == Ok(true),
        ));
    }
    if draw.percent(DAMAGED_PERCENT) {
        constraints[0] = mutate::constraint(draw, near_ties.grammar.as_ref(), &constraints[0]);
    }
    available.retain(|_| !draw.percent(15));
    if draw.percent(DAMAGED_PERCENT) {
        available.push(mutate::damage(draw, &target));
    }
    if draw.percent(50) {
        draw.shuffle(&mut available);
    }
    Request::new(constraints).among(available)
}
