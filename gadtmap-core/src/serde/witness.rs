//! Writes and reads a witness. Users keep files in this format, so it must never change.

use core::any::type_name;

use serde_core::de::Error;
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use super::trust;
use crate::data::{Is, assume};

/// In a human-readable format, a witness is written as `None`, which is `null` in JSON. In any
/// other format it is written as `()`, which takes no bytes in postcard.
impl<T, K> Serialize for Is<T, K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() && !adds_internal_tag::<S>() {
            serializer.serialize_none()
        } else {
            serializer.serialize_unit()
        }
    }
}

/// Whether `S` is the serializer that serde uses for the only field of a variant under
/// `#[serde(tag = "..")]`.
///
/// That serializer refuses `None`, but accepts `()` and then writes just the tag. It is private to
/// serde, so it can be recognised only by its type name.
fn adds_internal_tag<S>() -> bool {
    let path = type_name::<S>().split('<').next().unwrap_or_default();
    path.starts_with("serde") && path.ends_with("::TaggedSerializer")
}

/// A witness can be read only inside a [`WellTyped`](crate::WellTyped), which checks that it is
/// true. In a format that names its fields, such as JSON, the witness may be left out of the file.
impl<'de, T, K> Deserialize<'de> for Is<T, K> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // serde allows a field to be missing only if the field's type deserialises an `Option`.
        if deserializer.is_human_readable() {
            Option::<()>::deserialize(deserializer)?;
        } else {
            <()>::deserialize(deserializer)?;
        }
        if trust::admits(typeid::of::<Self>()) {
            Ok(assume())
        } else {
            Err(Error::custom(
                "a witness cannot be read without a type check: read the term as a \
                 `gadtmap::WellTyped<_>`",
            ))
        }
    }
}
