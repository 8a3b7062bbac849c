//! A parsed version.

use std::sync::Arc;

use compact_str::CompactString;

use super::layout::Layout;
use super::order;
use super::parts::Reading;
use crate::ParseError;
use crate::byte_key::ByteKey;

/// A calendar version, from [`Format::version`](super::Format::version). It prints as written.
///
/// The order is total over the versions of all formats together.
#[derive(Clone)]
pub struct Version {
    key: ByteKey,
    text: CompactString,
    layout: Arc<Layout>,
}

impl Version {
    pub(super) fn parse(layout: &Arc<Layout>, text: &str) -> Result<Self, ParseError> {
        let key = order::key(&Reading::new(layout, text)?);
        Ok(Self { key, text: text.into(), layout: Arc::clone(layout) })
    }

    /// What follows the components: `rc.1` in `2024.01-rc.1`.
    pub fn modifier(&self) -> Option<&str> {
        self.reading().modifier.map(|modifier| modifier.text)
    }

    pub(super) fn component_count(&self) -> usize {
        self.layout.fields.len()
    }

    pub(super) fn reading(&self) -> Reading<'_> {
        Reading::new(&self.layout, &self.text).expect("a version's text fits its layout")
    }
}

total_order_by_key!(Version);
prints_as_written!(Version);
debug_as_text!(Version);
