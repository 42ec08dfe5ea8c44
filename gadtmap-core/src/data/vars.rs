//! The variables `A` to `H`: real types that stand for a constructor's existential ones.
//!
//! Each holds one value of any [`Data`] type. Because a variant mentions `A` and not a parameter,
//! Rust sees a finite set of types, and drop check, std's derives and `match` all work.
//!
//! Typed constructors and `into_*` methods pack and unpack variables for you. In a specification
//! for [`mappable_as`](crate::GadtMap::mappable_as), they stand for the paper's βs.
//!
//! ```
//! use gadtmap::vars::{A, B};
//!
//! let pair = A::new((1, "one"));
//! assert_eq!(pair, A::new((B::new(1), B::new("one"))));
//! assert_eq!(pair.downcast(), Ok((1, "one")));
//! ```

use core::any::TypeId;
use core::fmt::{self, Debug};
use core::marker::PhantomData;

use super::{Codec, Data, Description, Value};
use crate::check::{Check, Term};
use crate::shape::rules::Handlers;
use sealed::Variable;

pub(super) mod sealed {
    use super::{Data, Value};

    /// One of the variables.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` is not a variable",
        label = "`exists` and the index of `Is::bind` take only the types in `gadtmap::vars`",
        note = "import one, as in `use gadtmap::vars::A;`, under another name if you like"
    )]
    pub trait Variable: Data {
        /// Always [`Handlers`](crate::shape::rules::Handlers).
        type Handlers;
        /// Its value.
        const HANDLERS: Self::Handlers;

        /// What it holds.
        fn value(&self) -> &Value;
        /// The same, to change.
        fn value_mut(&mut self) -> &mut Value;
        /// Takes what it holds.
        fn into_value(self) -> Value;
        /// Holds `value`.
        fn from_value(value: Value) -> Self;
    }
}

#[inline]
fn visit<'v, V: Variable>(variable: &'v V, term: Term, check: &mut Check<'v>) {
    check.variable(variable.value(), term);
}

const fn codec<V: Variable>() -> Codec<V> {
    Codec {
        put: |variable, value| *value = variable.into_value(),
        take: |value| V::from_value(value.take()),
        borrow: |_| None,
        fits: |_| true,
        visit: visit::<V>,
        describe: || Description::Variable(TypeId::of::<V>()),
        holds_variable: true,
        ..Codec::LEAF
    }
}

macro_rules! variables {
    ($($name:ident)*) => {
        $(
            /// A variable. It prints and compares as the value that it holds.
            #[derive(Clone, PartialEq)]
            pub struct $name(Value);

            impl $name {
                /// Holds `data`, and forgets its type.
                #[inline]
                pub fn new<X: Data>(data: X) -> Self {
                    Self(X::CODEC.pack(data))
                }

                /// Takes the data out as an `X`.
                ///
                /// # Errors
                ///
                /// Gives the variable back if it holds another type.
                pub fn downcast<X: Data>(mut self) -> Result<X, Self> {
                    if (X::CODEC.fits)(&self.0) {
                        Ok((X::CODEC.take)(&mut self.0))
                    } else {
                        Err(self)
                    }
                }
            }

            impl Debug for $name {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    self.0.fmt(f)
                }
            }

            impl Data for $name {
                const CODEC: Codec<Self> = codec();
            }

            #[diagnostic::do_not_recommend]
            impl Variable for $name {
                type Handlers = Handlers<Self>;
                const HANDLERS: Handlers<Self> = Handlers(PhantomData);

                #[inline]
                fn value(&self) -> &Value {
                    &self.0
                }

                #[inline]
                fn value_mut(&mut self) -> &mut Value {
                    &mut self.0
                }

                #[inline]
                fn into_value(self) -> Value {
                    self.0
                }

                #[inline]
                fn from_value(value: Value) -> Self {
                    Self(value)
                }
            }
        )*

        /// Whether the type with this id is a variable.
        pub(crate) fn includes(type_id: TypeId) -> bool {
            [$(TypeId::of::<$name>()),*].contains(&type_id)
        }
    };
}

variables!(A B C D E F G H);
