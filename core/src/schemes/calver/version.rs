//! The public version type: the original text and its layout, with a sort key for fast comparison.

use std::sync::Arc;

use compact_str::CompactString;

use super::layout::VersionLayout;
use super::order;
use super::parts::Parts;
use crate::ParseError;
use crate::byte_key::ByteKey;

/// A calendar version, from [`Format::version`](super::Format::version). It prints as written.
///
/// The order is total over the versions of all formats together.
#[derive(Clone)]
pub struct Version {
    key: ByteKey,
    text: CompactString,
    layout: Arc<VersionLayout>,
}

impl Version {
    pub(super) fn parse(layout: &Arc<VersionLayout>, text: &str) -> Result<Self, ParseError> {
        let key = order::key(&Parts::new(layout, text)?);
        Ok(Self { key, text: text.into(), layout: Arc::clone(layout) })
    }

    /// What follows the components: `rc.1` in `2024.01-rc.1`.
    pub fn modifier(&self) -> Option<&str> {
        self.parts().modifier.map(|modifier| modifier.text)
    }

    pub(super) fn component_count(&self) -> usize {
        self.layout.fields.len()
    }

    pub(super) fn parts(&self) -> Parts<'_> {
        Parts::new(&self.layout, &self.text).expect("a version's text fits its layout")
    }
}

total_order_by_key!(Version);
prints_as_written!(Version);
debug_as_text!(Version);
