//! The type that a variable has inside `#[checked]`.

use core::convert::Infallible;
use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};
use core::ops::Deref;

use super::stand_ins::Type;
use crate::data::Data;

/// The variable `V` of one node, as compile errors in a `#[checked]` function show it.
///
/// Each node chooses its own types, so the `A` of one node need not be the `A` of another.
/// `Opened<A, Map_47_16>` is the `A` of the node that the pattern `Map` matched at line 47,
/// column 16. No value of this type exists: only the compiler sees it.
///
/// # What to do about an error
///
/// ```text
/// expected `Query<Opened<A, Map_46_16>>`, found `Query<Opened<A, Map_47_20>>`
/// ```
///
/// Find the two places. The code uses a part of the second node where a part of the first belongs,
/// and nothing shows that they have one type. Most often that is a real slip, such as the wrong
/// field or a step that was left out. If it is not, one of these applies:
///
/// | The error shows | Do this |
/// |---|---|
/// | two nodes that have one index | Prove it. [`is.unify(other)`](crate::Is::unify) gives a witness between their variables. Pass it to [`cast`](crate::Is::cast), [`transport`](crate::GadtMap::transport) or [`reindex`](crate::Reindex::reindex) |
/// | a variable, and a parameter such as `T` | Use the node's witness in the same way |
/// | two nodes whose types agree only at run time | Compare representations of the types, which gives a witness. Or use [`try_cast`](crate::GadtMap::try_cast) |
/// | one node that is matched twice, or matched and read by a field's name | Take all its parts from one pattern |
/// | a variable, and a plain `A` in your own code | Write `_` or a type parameter for that `A`. To forget a value's type on purpose, write `A::new(value)` |
/// | that `Opened` lacks a trait which you gave `A` | Give it the trait too: `impl<V, Site, Round: ?Sized> Pretty for Opened<V, Site, Round>`. The bodies never run |
/// | a third argument, as in `Opened<A, Map_47_16, _>` | The pattern is in a loop or a closure, and each round opens a new variable. Recurse, or keep what must outlive the round in a struct with `#[gadt(exists(..))]` |
///
/// A field that is read by its name, as in `one.value`, goes by `one_47_16`. A variable that
/// `into_map` returns goes by `into_map_47_16`.
///
/// ```
/// use gadtmap::{Data, GadtMap, Is, checked, vars::A};
///
/// #[derive(GadtMap)]
/// #[gadt(exists(A))]
/// struct Single<T: Data>(Is<T, Vec<A>>, A);
///
/// #[checked]
/// fn same<T: Data>(Single(is, x): Single<T>, Single(other, y): Single<T>) -> bool {
///     // `x == y` would be refused. Both lists are `T`, so their items have one type.
///     x == is.unify(other).cast(y)
/// }
///
/// assert!(same(Single::single(7), Single::single(7)));
/// ```
pub struct Opened<V, Site, Round: ?Sized = ()>(Infallible, Type<(V, Site)>, Type<Round>);

impl<V, Site, Round: ?Sized> Opened<V, Site, Round> {
    /// It stands for the variable's own [`downcast`](crate::vars::A::downcast).
    ///
    /// # Errors
    ///
    /// What comes back is still this node's variable.
    pub fn downcast<X: Data>(self) -> Result<X, Self> {
        match self.0 {}
    }
}

/// It has the methods that `V` has, also those from a trait of your own.
impl<V, Site, Round: ?Sized> Deref for Opened<V, Site, Round> {
    type Target = V;

    fn deref(&self) -> &V {
        match self.0 {}
    }
}

impl<V, Site, Round: ?Sized> Clone for Opened<V, Site, Round> {
    fn clone(&self) -> Self {
        match self.0 {}
    }
}

impl<V, Site, Round: ?Sized> Debug for Opened<V, Site, Round> {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {}
    }
}

impl<V, Site, Round: ?Sized> PartialEq for Opened<V, Site, Round> {
    fn eq(&self, _: &Self) -> bool {
        match self.0 {}
    }
}

impl<V, Site, Round: ?Sized> Eq for Opened<V, Site, Round> {}

impl<V, Site, Round: ?Sized> Hash for Opened<V, Site, Round> {
    fn hash<H: Hasher>(&self, _: &mut H) {
        match self.0 {}
    }
}

#[diagnostic::do_not_recommend]
impl<V: 'static, Site: 'static, Round: ?Sized + 'static> Data for Opened<V, Site, Round> {}
