//! Implements `Data` for the scalars, such as `i64`, which a variable holds with no allocation.

use core::hash::{Hash, Hasher};

use super::Data;
use super::held::mismatch;
use crate::engine::{Scalar, Value, for_each_scalar};
use crate::reflect::TypeInfo;
use crate::shape::Codec;

/// Implements `Data` for each type, given the variant of [`Scalar`] that stores it.
macro_rules! data {
    ($($variant:ident($type:ty),)*) => {$(
        impl Data for $type {
            const CODEC: Codec<Self> = Codec {
                put: |data, value| value.fill(Value::scalar(Scalar::$variant(data))),
                take: |value, rebuilder| match value.as_scalar() {
                    Some(&Scalar::$variant(data)) => data,
                    _ => mismatch(TypeInfo::of::<Self>, value.held().ty(), rebuilder.blame),
                },
                hash: |&data, state| hash!($variant, data, state),
                ..Codec::LEAF
            };
        }
    )*};
}

/// Hashes one scalar. The floats need their own function, since they do not implement `Hash`.
macro_rules! hash {
    (F32, $data:ident, $state:ident) => {
        hash_float($data.into(), $state)
    };
    (F64, $data:ident, $state:ident) => {
        hash_float($data, $state)
    };
    ($other:ident, $data:ident, $state:ident) => {
        $data.hash($state)
    };
}

for_each_scalar!(data);

fn hash_float(number: f64, state: &mut impl Hasher) {
    // `0.0` and `-0.0` are equal, so they must hash alike. Adding `0.0` turns both into `0.0`.
    state.write_u64((number + 0.0).to_bits());
}
