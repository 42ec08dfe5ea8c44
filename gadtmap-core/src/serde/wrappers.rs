//! Writes and reads `DeepBox` and `Opaque`, each in the same form as its content.

use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use super::trust;
use crate::containers::DeepBox;
use crate::data::Opaque;

impl<T: Serialize> Serialize for DeepBox<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Self::descend(|| T::serialize(self, serializer))
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for DeepBox<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::descend(|| T::deserialize(deserializer).map(Self::new))
    }
}

impl<X: Serialize> Serialize for Opaque<X> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

/// No type check looks inside an `Opaque`. So reading a witness there is an error, unless its term
/// has a [`WellTyped`](crate::WellTyped) of its own.
impl<'de, X: Deserialize<'de>> Deserialize<'de> for Opaque<X> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        trust::without_trust::<Self, _>(|| X::deserialize(deserializer)).map(Self)
    }
}
