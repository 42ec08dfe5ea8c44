//! What generated code names. None of it is public API: it may change in any release.

pub use core::marker::PhantomData;
pub use core::prelude::v1::{Clone, Err, Ok, Option, Result};
pub use core::primitive::{bool, usize};
pub use core::{assert, unreachable};

pub use alloc::boxed::Box;

pub use crate::check::{Checkers, Constructor, Label, Style, Walker};
pub use crate::containers::{elements, entries};
pub use crate::data::{Codec, Storable, Value, assume, convert};
pub use crate::methods::{fmap, try_fmap};
pub use crate::rebuild::{
    ByRef, ByValue, Mapper, Mappers, Mode, OnlyTotal, Plain, Rebuild, RebuildRef, Run, Stopped,
    carry_type_eq,
};
pub use crate::shape::{
    Closed, Cons, Constant, Defaulted, Fixed, Head, InParts, Keep, Mapped, Nested, Nil, Open,
    Params, Proper, Reach, Role, Shape, Total, Traits, Whole, layout, probe, rules,
};
pub use crate::{Arrows, Data, Fallible, Functor, GadtMap, vars};
