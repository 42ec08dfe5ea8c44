//! What variables hold, and the conversions between a real type and its stored form.

mod codec;
mod description;
mod leaves;
mod params;
mod structure;
mod value;
pub mod vars;
mod witness;

pub use codec::{Codec, Recode, convert};
pub use description::Description;
pub use leaves::Opaque;
pub use params::DataParams;
pub use structure::{Remaps, remap_by_ref};
pub use value::Value;
pub use vars::sealed::Variable;
pub use witness::{Is, assume};

pub(crate) use codec::Recall;

use core::fmt::Debug;

use crate::rebuild::{Run, Stopped};

/// A type that a [variable](vars) can hold.
///
/// Std's leaves and containers have it. `#[derive(GadtMap)]` adds it to every type that has the
/// supertraits. An empty impl makes a leaf of any other type of yours, and [`Opaque`] does the
/// same for a foreign one. An arrow cannot go into a leaf.
///
/// ```
/// use gadtmap::{Data, vars::A};
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Span(u32, u32);
///
/// impl Data for Span {}
///
/// let held = A::new(vec![Span(0, 4)]);
/// assert_eq!(held.downcast(), Ok(vec![Span(0, 4)]));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not `Data`, so a variable cannot hold it",
    label = "not `Data`",
    note = "for a type of your own, add `#[derive(Clone, Debug, PartialEq, GadtMap)]`; it must also be `Send + Sync + 'static`",
    note = "for a foreign type, wrap the value in `gadtmap::Opaque`",
    note = "for a type parameter, declare it as `T: gadtmap::Data`"
)]
pub trait Data: Clone + Debug + PartialEq + Send + Sync + 'static {
    #[doc(hidden)]
    const CODEC: Codec<Self> = Codec::LEAF;

    /// Maps the parts of a stored `Self` without cloning them first, if the type allows it.
    #[doc(hidden)]
    fn remap_ref(_value: &Value, _run: &Run<'_>) -> Option<Result<Value, Stopped>> {
        None
    }
}

/// The supertraits of [`Data`], under one name.
pub trait Storable: Clone + Debug + PartialEq + Send + Sync + 'static {}

impl<T: Clone + Debug + PartialEq + Send + Sync + 'static> Storable for T {}
