//! The stored form of a witness. Users keep files in it, so it must never change.

use core::any::type_name;

use serde_core::de::Error;
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use super::trust;
use crate::data::{Is, assume};

/// A witness is written as `None` in a human-readable format, so it is `null` in JSON. In any other
/// it is written as `()`, which takes no bytes in postcard.
impl<T, K> Serialize for Is<T, K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() && !adds_internal_tag::<S>() {
            serializer.serialize_none()
        } else {
            serializer.serialize_unit()
        }
    }
}

/// Whether `S` is what serde writes a variant's only field with, under `#[serde(tag = "..")]`.
///
/// That refuses `None`, and writes just the tag for `()`. Only its name gives it away.
fn adds_internal_tag<S>() -> bool {
    let path = type_name::<S>().split('<').next().unwrap_or_default();
    path.starts_with("serde") && path.ends_with("::TaggedSerializer")
}

/// A witness can be read only inside a [`WellTyped`](crate::WellTyped). In a format that names its
/// fields, it may be left out.
impl<'de, T, K> Deserialize<'de> for Is<T, K> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // serde fills in a missing field only if that asks for an `Option`.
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
