//! The handlers that may stand at a type's arguments that are not mapped.

use super::keep::{keeps, opaque};
use super::{Closed, IfStatic, Keep, TypeSearch, carries_terms};

/// The handler of an argument that is named like a const, and may be a type.
#[derive(Clone, Copy)]
pub struct TypeOrConst;

/// The handler of a const argument.
#[derive(Clone, Copy)]
pub struct ConstArgument;

/// Stands for a written argument while a [`TypeSearch`] searches. `ON` has a bit for each parameter that
/// the argument depends on.
#[derive(Clone, Copy)]
pub struct DependsOn<const ON: u32>;

carries_terms! {
    impl[] TypeOrConst;
    impl[] ConstArgument;
    impl[const ON: u32] DependsOn<ON>;
}

/// A handler that may stand where a type has a const, or the fixed parameter `X`.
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
