//! Properties that must hold for any bytes. The fuzz targets and the seeded tests both call them.
//!
//! Each function panics if its property fails. Otherwise it returns how many checks it made, so
//! that a test can tell whether its inputs reach a check at all.
//!
//! `input_format` turns the bytes into a question, and `mutation` gives the fuzzer new inputs.

mod input_format;
mod mutation;

use std::sync::LazyLock;

use verdiff_core::self_check::Property;
use verdiff_core::{Cell, Law, Scheme};
use verdiff_corpus::{Op, Question};

pub use self::input_format::InputFormat;
use crate::Error;
use crate::laws::order::{self, Violation};
use crate::laws::resolution;
use crate::protocol::{Answer, Reply, request_line};
use crate::subject::{Settings, Subject, SubjectName, core_answer};

/// No law involves more than three versions or three constraints, and more would slow every run.
const TEXTS_PER_INPUT: usize = 3;
/// A round trip to a real tool costs more than its answers do, so these questions are larger.
const TEXTS_PER_DIFFERENTIAL_INPUT: usize = 6;

/// The input format of [`order`]. [`protocol`] uses it only to pick a release.
pub static ORDER_FORMAT: LazyLock<InputFormat> = LazyLock::new(|| format_for(&[Op::Order]));
/// The input format of [`roundtrip`].
pub static ROUNDTRIP_FORMAT: LazyLock<InputFormat> =
    LazyLock::new(|| format_for(&[Op::Order, Op::Match]));
/// The input format of [`algebra`].
pub static ALGEBRA_FORMAT: LazyLock<InputFormat> = LazyLock::new(|| format_for(&[Op::Match]));
/// The input format of [`reconcile`].
pub static RECONCILE_FORMAT: LazyLock<InputFormat> = LazyLock::new(|| format_for(&[Op::Resolve]));

fn format_for(ops: &[Op]) -> InputFormat {
    InputFormat::new(&Scheme::all(), ops, TEXTS_PER_INPUT)
}

/// Every order is reflexive and antisymmetric, and is transitive among regular versions.
pub fn order(bytes: &[u8]) -> usize {
    let Some((generator, question)) = ORDER_FORMAT.read(bytes) else { return 0 };
    let (scheme, versions) = (generator.scheme(), question.versions());
    let matrix = scheme.order_matrix(versions);
    let is_regular = |place: usize| {
        scheme.total_order_condition().is_none() || scheme.is_regular(&versions[place]) == Ok(true)
    };
    let has_failure = matrix.cells().contains(&Cell::Failed);
    let violations = order::violations(&matrix, versions.len().pow(2));
    // Irregular versions may break transitivity, and in Ivy one such as `1+` differs from itself.
    // Both are excused here. The second check requires that no violation remains among the regular
    // versions.
    let is_excused = |violation: &&Violation| {
        let is_unequal_to_itself = |place: &usize| matrix.at(*place, *place) != Cell::Equal;
        violation.law == Law::Transitivity || violation.places.iter().any(is_unequal_to_itself)
    };
    if let Some(violation) = violations.iter().find(|violation| !is_excused(violation)) {
        panic!("{scheme} breaks {}: {:?}", violation.law, violation.describe(versions, &matrix));
    }
    if has_failure || !violations.is_empty() {
        let regular: Vec<_> = (0..versions.len())
            .filter(|place| is_regular(*place))
            .map(|it| &versions[it])
            .collect();
        let matrix = scheme.order_matrix(&regular);
        assert!(!matrix.cells().contains(&Cell::Failed), "{scheme} fails among {regular:?}");
        if let Some(violation) = order::violations(&matrix, 1).first() {
            panic!(
                "{scheme} breaks {}: {:?}",
                violation.law,
                violation.describe(&regular, &matrix)
            );
        }
    }
    matrix.cells().iter().filter(|cell| cell.ordering().is_some()).count()
}

/// Parsing never panics, parse-print-parse is stable, and each fast path equals its plain path.
pub fn roundtrip(bytes: &[u8]) -> usize {
    self_check(bytes, &ROUNDTRIP_FORMAT, &[Property::RoundTrip, Property::FastPaths])
}

/// The operations on constraints keep their laws and agree with membership.
pub fn algebra(bytes: &[u8]) -> usize {
    self_check(bytes, &ALGEBRA_FORMAT, &[Property::Algebra])
}

fn self_check(bytes: &[u8], format: &InputFormat, properties: &[Property]) -> usize {
    let Some((generator, question)) = format.read(bytes) else { return 0 };
    let scheme = generator.scheme();
    let check = |property: &Property| {
        let checked = scheme.self_check(*property, question.constraints(), question.versions());
        checked.unwrap_or_else(|fault| panic!("{scheme}: {fault}"))
    };
    properties.iter().map(check).sum()
}

/// Every resolver keeps each law that it does not declare broken.
pub fn reconcile(bytes: &[u8]) -> usize {
    let Some((generator, Question::Resolve(request))) = RECONCILE_FORMAT.read(bytes) else {
        return 0;
    };
    let scheme = generator.scheme();
    let Ok(resolved) = scheme.resolve(&request) else { return 0 };
    assert_eq!(
        resolved.fates.len(),
        request.constraints.len(),
        "{scheme} loses a request of {request:?}"
    );
    if !resolution::is_regular(scheme, &request) {
        return 0;
    }
    let applies = |law: &&Law| {
        !law.is_about_order() && !resolution::is_declared_broken(**law, scheme, &request)
    };
    let check = |law: &&Law| {
        let violation =
            resolution::violation_in_core_given(**law, scheme, &request, &resolved.outcome);
        assert_eq!(violation, None, "{scheme} breaks {law} on {request:?}");
    };
    Law::ALL.iter().filter(applies).inspect(check).count()
}

/// `serve` answers every line with one line of JSON, and any line is safe to read as a reply.
pub fn protocol(bytes: &[u8]) -> usize {
    let Some((generator, _)) = ORDER_FORMAT.read(bytes) else { return 0 };
    let (scheme, input) = (generator.scheme(), &bytes[1..]);
    if let Ok(reply) = serde_json::from_slice::<Reply>(input) {
        drop(reply.into_answer(&Question::Order { versions: vec![String::new(); 2] }));
    }
    let mut output = Vec::new();
    crate::serve::serve(scheme, input, &mut output).expect("memory can be read and written");
    let replies: Vec<_> = output.split_inclusive(|byte| *byte == b'\n').collect();
    assert_eq!(replies.len(), input.split_inclusive(|byte| *byte == b'\n').count());
    for reply in &replies {
        assert!(
            serde_json::from_slice::<serde_json::Value>(reply).is_ok_and(|reply| reply.is_object())
        );
    }
    replies.len()
}

/// The property that the core answers as a real tool does. It keeps that tool running between
/// inputs.
pub struct Differential {
    /// The input format. Its first byte picks the operation.
    pub format: InputFormat,
    real: Box<dyn Subject>,
}

impl Differential {
    /// Starts the real tool behind `scheme`.
    pub fn start(scheme: &Scheme) -> Result<Self, Error> {
        let real =
            SubjectName::Real(crate::install::Tool::of(scheme)?).start(&Settings::default())?;
        Ok(Self::against(scheme, real))
    }

    /// Compares the core's `scheme` with any subject.
    pub fn against(scheme: &Scheme, real: Box<dyn Subject>) -> Self {
        let format =
            InputFormat::new(std::slice::from_ref(scheme), &Op::ALL, TEXTS_PER_DIFFERENTIAL_INPUT);
        Self { format, real }
    }

    /// Panics if the core and the real tool answer the question in `bytes` differently.
    pub fn check(&mut self, bytes: &[u8]) -> usize {
        let Some((generator, question)) = self.format.read(bytes) else { return 0 };
        let scheme = generator.scheme();
        let real = self.real.answer(&question).unwrap_or_else(|error| panic!("{error}"));
        match (core_answer(scheme, &question), real) {
            (Answer::Declined(_), _) | (_, Answer::Declined(_)) => return 0,
            (Answer::Failed(_), Answer::Failed(_)) => {}
            (core, real) => assert_eq!(
                core,
                real,
                "{scheme} against the real tool on {}",
                request_line(&question)
            ),
        }
        question.cases() as usize
    }
}
