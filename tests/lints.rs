//! Generated code trips no lint, even where a declaration would invite one.

// `forbid` also rejects any `allow` of these in the generated code.
#![forbid(
    deprecated,
    elided_lifetimes_in_paths,
    explicit_outlives_requirements,
    non_local_definitions,
    nonstandard_style,
    redundant_lifetimes,
    single_use_lifetimes,
    trivial_casts,
    unsafe_code,
    unused,
    unused_lifetimes,
    unused_qualifications,
    unused_results
)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

use gadtmap::vars::{A, B};
use gadtmap::{Data, DeepBox, Functor, GadtMap, Id, Is, checked};

/// An ordinary type.
#[derive(GadtMap, Functor)]
pub enum Plain<'a, X, Y> {
    /// Its only variant.
    Only(&'a str, X, Vec<(Y, u8)>),
    /// Generated code has to mention it.
    #[deprecated]
    Old,
}

/// A tree whose branches are set apart from its leaves, of which one has no value.
#[derive(GadtMap, Functor)]
pub enum Small<T> {
    /// A leaf.
    Never(std::convert::Infallible, T),
    /// The only branch.
    Both(Box<Self>, Box<Self>),
}

macro_rules! wide {
    ($($name:ident)*) => {
        /// An enum with so many variants that its map is inlined into that of a `Box`.
        #[derive(GadtMap, Functor)]
        pub enum ManyVariants<T> {
            $(
                /// A branch.
                $name(T, Box<Self>),
            )*
        }
    };
}

wide!(A B C D E F G H I J K L M);

/// A type with associated types.
#[derive(GadtMap, Functor)]
#[gadt(associated(I::Item))]
pub struct Peeked<I: Iterator, Rest = Vec<I>>(
    pub <I as Iterator>::Item,
    pub Rest,
    pub Option<Box<Self>>,
);

/// A type whose bounds are in three places.
#[derive(GadtMap, Functor)]
#[gadt(bound(T: Clone + Ord))]
pub struct Bounded<'a, 'b, T: Send + Sync, U, const N: usize>(
    pub &'a str,
    pub &'b [u8; N],
    pub std::rc::Rc<(T, U)>,
)
where
    U: Clone + Send;

/// A type with each kind of field that a build may refuse, for which the derive declares a type.
#[derive(GadtMap, Functor)]
#[gadt(fixed_index(I), bound(T: Clone + Ord))]
pub struct Located<T, I: Data>(
    pub std::ops::RangeInclusive<T>,
    #[gadt(elements)] pub std::collections::BTreeSet<T>,
    #[gadt(via((T, T)))] pub [T; 2],
    pub std::collections::BTreeMap<(u8, u8), (T, std::io::Error)>,
    pub I,
);

/// Every impl has to mention it.
#[deprecated]
#[derive(GadtMap, Functor)]
#[gadt(bound(T: Clone))]
pub struct Old<T>(pub std::rc::Rc<T>);

/// A type with nothing to map.
#[derive(GadtMap, Functor)]
pub enum Empty {}

/// Its constructors have names and signatures that clippy watches for.
#[derive(GadtMap)]
#[expect(
    missing_docs,
    clippy::type_complexity,
    clippy::large_enum_variant,
    reason = "they are the test"
)]
pub enum Wide<T: Data> {
    #[gadt(exists(A, B))]
    Many(Is<T, (A, B)>, A, B, u8, u8, bool, bool, bool, bool),
    #[gadt(exists(A))]
    Complex(
        Is<T, A>,
        Box<Option<Option<(Vec<(A, A)>, Vec<(A, Vec<A>)>)>>>,
    ),
    Wide(Is<T, u8>, [u8; 4096]),
    New(Is<T, u8>),
    Add(Is<T, u8>, Box<Self>, Box<Self>),
    Neg(Is<T, u8>, Box<Self>),
    Default(Is<T, ()>),
    FromStr(Is<T, String>, &'static str),
    IsZero(Is<T, bool>, Box<Wide<u8>>),
    ToText(Is<T, String>, Box<Wide<u8>>),
    Len(Is<T, usize>, String),
    Own(Is<T, u8>, Vec<Self>, Option<(Box<Self>, Box<Wide<u8>>)>),
    Call(Is<T, u8>, fn(Vec<Vec<Vec<(u8, u8)>>>, Vec<u8>) -> u8),
    Borrow(Is<T, u8>, &'static [Vec<Vec<Vec<(u8, u8, u8, u8)>>>]),
    Iter(Is<T, ()>, ()),
    Named {
        is: Is<T, ()>,
        _unused: u8,
        item_a: u8,
        item_b: u8,
    },
}

/// Every variant has methods, whatever it holds.
#[derive(GadtMap)]
#[gadt(constructors)]
#[expect(missing_docs, clippy::large_enum_variant, reason = "they are the test")]
pub enum Styled<'a, T: Data> {
    New,
    Clone(Box<Self>),
    Iter(&'a str),
    AsRef(T),
    IsEmpty(Vec<Self>),
    Large([u8; 4096]),
    #[gadt(exists(A))]
    Hidden(A),
    Deep(DeepBox<Self>, DeepBox<u8>),
    #[deprecated]
    Old,
}

/// The lint that it allows must not come back where generated code repeats its fields.
#[derive(GadtMap)]
#[gadt(bound(T: Clone))]
#[expect(improper_ctypes_definitions, reason = "it is the test")]
pub struct Hooks<T>(
    pub Is<T, u8>,
    pub std::rc::Rc<(Option<extern "C" fn(String)>, T)>,
);

/// Its constructors fill in their fields, so one that is called `new` takes no argument.
#[derive(GadtMap)]
#[expect(missing_docs, reason = "they are the test")]
pub enum Filled<T: Data> {
    New(#[gadt(default)] T),
    Unit(#[gadt(default)] (), #[gadt(default)] DeepBox<u8>),
    Complex(#[gadt(default)] Box<Option<(Vec<T>, Vec<Self>)>>),
    #[gadt(exists(A))]
    Hidden {
        #[gadt(default)]
        _unused: Vec<A>,
        #[gadt(default)]
        count: u8,
    },
}

macro_rules! in_a_macro {
    () => {
        #[derive(GadtMap, Functor)]
        #[gadt(constructors, bound(X: Clone))]
        pub(crate) struct Pair<X, Y>(pub X, pub std::rc::Rc<X>, pub Y);
    };
}

in_a_macro!();

macro_rules! with_a_fragment {
    ($field:ty) => {
        /// The type of its field arrives in an invisible group.
        #[derive(GadtMap)]
        #[allow(clippy::type_complexity, reason = "it is the test")]
        pub struct Fragment<T>(pub Is<T, u8>, pub $field);
    };
}

with_a_fragment!(Vec<Vec<Vec<Vec<(u8, u8, u8, u8)>>>>);

/// A value, and more of its type.
#[derive(GadtMap)]
#[gadt(exists(A), constructor = new)]
pub struct Packed {
    first: A,
    rest: Vec<A>,
}

#[checked]
impl Packed {
    /// Its shadow has each kind of site, and of frame.
    #[must_use]
    pub fn count<T: Data>(&self, others: &[Self], mut style: Styled<'_, T>) -> usize {
        const LIMIT: usize = 9;
        let mut count = self.rest.iter().filter(|it| **it == self.first).count();
        for Self { first, rest } in others {
            let mut rest = rest.clone();
            rest.retain(|it| {
                count += 1;
                it != first
            });
            count += Self {
                first: first.clone(),
                rest,
            }
            .rest
            .len();
        }
        while let Styled::Clone(inner) = style {
            style = *inner;
        }
        count.min(LIMIT) + usize::from(style.into_hidden().is_ok())
    }

    /// Its shadow is a closure.
    pub fn matches(self) -> impl Iterator<Item = bool> {
        let Self { first, rest } = self;
        rest.into_iter().map(move |it| it == first)
    }
}

/// Its shadow has guards, alternatives and patterns inside fields.
#[checked]
fn is_small(wide: &Wide<(u8, u8)>, Pair(limit, ..): &Pair<u8, ()>) -> bool {
    match wide {
        Wide::Many(_, left, _, size, 0, ..) | Wide::Many(_, left, _, 0, size, ..)
            if size < limit =>
        {
            left.clone().downcast::<u8>().is_ok()
        }
        Wide::Complex(_, inner) => matches!(&**inner, Some(Some((pairs, _))) if pairs.is_empty()),
        Wide::Own(is, _, Some((_, _unused))) => is.absurd(),
        _ => false,
    }
}

#[test]
fn the_checked_functions_run() {
    let packed = || Packed::new(1, vec![1, 2]);
    assert_eq!(packed().count(&[packed()], Styled::<u8>::hidden(1)), 5);
    assert!(packed().matches().eq([true, false]));
    assert!(is_small(
        &Wide::many(1, 2, 3, 0, true, true, true, true),
        &Pair(4, 0.into(), ())
    ));
}

#[test]
fn the_types_map() {
    assert_eq!(Pair(1, 2.into(), 3).fmap((Id, Id)).2, 3);
    let mapped = Plain::Only("", 1, vec![(2, 3)]).fmap((|n: i32| -n, Id));
    assert!(matches!(mapped, Plain::Only(_, -1, _)));
    assert_eq!(Wide::neg(Wide::new()).mappable(), "Id");
    assert!(Styled::<u8>::new().into_new().is_ok());
}
