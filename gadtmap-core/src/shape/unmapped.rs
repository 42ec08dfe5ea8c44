//! The handlers for generic arguments that are not mapped, such as the `K` of `BTreeMap<K, V>` or
//! the length of an array.

use super::keep::{keeps, opaque};
use super::{Closed, IfStatic, Keep, TypeSearch, carries_terms};

/// The handler of an argument that is named like a const, such as `N`, but may be a type. The
/// derive cannot tell which from the tokens, so this handler keeps a value of any type.
#[derive(Clone, Copy)]
pub struct TypeOrConst;

/// The handler of a const argument, such as the `3` of `[T; 3]`.
#[derive(Clone, Copy)]
pub struct ConstArgument;

/// Stands in for the handler of a written argument during a [`TypeSearch`].
///
/// `ON` has a bit for each parameter of the enclosing type that the argument depends on. In
/// `struct Outer<T, U>(Vec<U>)`, the argument of `Vec` is a `DependsOn<0b10>`.
#[derive(Clone, Copy)]
pub struct DependsOn<const ON: u32>;

carries_terms! {
    impl[] TypeOrConst;
    impl[] ConstArgument;
    impl[const ON: u32] DependsOn<ON>;
}

/// A handler that changes nothing, and so may stand at a const argument or at the fixed parameter
/// `X`.
///
/// A type requires this of each written argument that it does not map. So a field
/// `BTreeMap<T, u8>`, where `T` is mapped, gets this trait's error message.
#[diagnostic::on_unimplemented(
    message = "`{X}` is in a position that is not mapped",
    label = "a map's key, a hasher or a `fixed` parameter mentions a mapped parameter or a variable",
    note = "to map keys, add `#[gadt(entries)]` to the field; keys that become equal merge",
    note = "to leave a parameter as it is, add `#[gadt(fixed(T))]` to the type",
    note = "for a variable in place of a `fixed` parameter, write `fixed_index` for `fixed` on the type that has it"
)]
pub trait Unmapped<X: ?Sized>: Copy {}

#[diagnostic::do_not_recommend]
impl<X: ?Sized, E> Unmapped<X> for Keep<X, E> {}
#[diagnostic::do_not_recommend]
impl<X: ?Sized> Unmapped<X> for TypeOrConst {}
#[diagnostic::do_not_recommend]
impl Unmapped<ConstArgument> for ConstArgument {}
#[diagnostic::do_not_recommend]
impl<X: ?Sized, const ON: u32> Unmapped<X> for DependsOn<ON> {}
#[diagnostic::do_not_recommend]
impl<X: ?Sized, H: Copy> Unmapped<X> for Closed<X, H> {}

keeps!(impl[] ConstArgument, () {
    opaque!(());

    fn if_static(self, then: &mut dyn IfStatic<((), ())>) {
        then.then();
    }
});

keeps!(impl[X] TypeOrConst, X {
    opaque!(X);

    fn if_static(self, _: &mut dyn IfStatic<(X, X)>) {}
});

keeps!(impl[X, const ON: u32] DependsOn<ON>, X {
    opaque!(X);

    fn if_static(self, _: &mut dyn IfStatic<(X, X)>) {}

    fn search_types(_: &mut TypeSearch) -> u32 {
        ON
    }
});
