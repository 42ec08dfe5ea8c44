//! [`Opened`], the type that a variable has inside a `#[checked]` function.

use core::convert::Infallible;
use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};
use core::ops::Deref;

use super::stand_ins::TypeToken;
use crate::data::Data;

/// The type that a variable such as `A` has in the compile errors of a `#[checked]` function.
///
/// If an error brought you here, your code probably uses a value from one node where a value from
/// another node is needed.
///
/// Each node chooses its own type for a [variable](manual/glossary/index.html#variable). The `A` of
/// one node may be a number, while the `A` of the next is a string. So `#[checked]` gives the `A`
/// of each node a name of its own, and the compiler refuses to mix them. You never create an
/// `Opened`. It exists only for the compiler, and the running program has a plain `A`.
///
/// # How to read the error
///
/// ```text
/// 13 |         Query::Map(f, inner) => match *inner {
/// 14 |             Query::Map(_, rows) => Query::Map(f, rows),
///    |                                                  ^^^^
/// expected `Box<Query<Opened<A, Map_13_16>>>`, found `Box<Query<Opened<A, Map_14_20>>>`
/// ```
///
/// Read `Opened<A, Map_13_16>` as "the `A` of the node that the pattern `Map` matched at line 13,
/// column 16". Here `f` comes from the node on line 13, and `rows` comes from the node on line 14.
/// Nothing says that `f` can take those rows.
///
/// The name tells you where the value came from:
///
/// | Name | The value came from |
/// |---|---|
/// | `Map_47_16` | the pattern `Map(..)` at line 47, column 16 |
/// | `one_47_16` | a field of `one`, as in `one.value`, first used at that position |
/// | `into_map_47_16` | the call of `into_map` at that position |
///
/// # How to fix it
///
/// Look at both positions first. Most often the error is a real mistake, such as a wrong field or a
/// missing step. The code above has dropped the function of the inner `Map`. If your code is right,
/// find your case below.
///
/// ## Both nodes have the same type, such as `Single<T>`
///
/// Their variables may well be the same type, but you must prove it.
/// [`is.unify(other)`](crate::Is::unify) takes the [witnesses](manual/glossary/index.html#witness)
/// of the two nodes, and gives a witness that their variables are equal. Convert the value with
/// that witness, by [`cast`](crate::Is::cast), [`transport`](crate::GadtMap::transport) or
/// [`reindex`](crate::Reindex::reindex).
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
///     // `x == y` would be refused, because `x` and `y` come from different nodes.
///     // But each node says that `T` is a `Vec` of its own `A`, so the two `A`s are equal.
///     x == is.unify(other).cast(y)
/// }
///
/// assert!(same(Single::single(7), Single::single(7)));
/// ```
///
/// ## The error has an `Opened` and a type parameter such as `T`
///
/// Convert the value with the witness of its node, as in `is.cast(value)`. For a value inside
/// another type, use `transport` or `reindex`.
///
/// ## You only know at run time that the types are equal
///
/// Use [`try_cast`](crate::GadtMap::try_cast), which checks the type at run time. Or store a value
/// that describes the type in each node, and write a function that compares two descriptions and
/// returns a witness. [Whole programs](manual/programs/index.html) shows that for typed keys.
///
/// ## Both positions refer to the same node
///
/// You have matched one node twice, or you have matched it and also read a field by its name.
/// `#[checked]` takes those for two nodes. Take all the fields that you need from one pattern.
///
/// ## The error has an `Opened` and a plain `A`
///
/// Your own code names the type `A`, for example in a signature. Write `_` or a type parameter
/// there instead. If you do want to forget which node a value came from, write `A::new(value)`.
///
/// ## `Opened` lacks a trait that you implemented for `A`
///
/// Implement the trait for `Opened` too, as in
/// `impl<V, Site, Round: ?Sized> Pretty for Opened<V, Site, Round>`. The methods of that impl never
/// run, so their bodies can be `unreachable!()`.
///
/// ## The type has a third argument, as in `Opened<A, Map_47_16, _>`
///
/// The pattern is inside a loop or a closure. It may match a different node each time, so a value
/// from one iteration or call cannot be kept for the next. Use recursion instead of the loop. Or
/// put the values that belong together into a struct with `#[gadt(exists(..))]`, and keep that
/// struct.
pub struct Opened<V, Site, Round: ?Sized = ()>(Infallible, TypeToken<(V, Site)>, TypeToken<Round>);

impl<V, Site, Round: ?Sized> Opened<V, Site, Round> {
    /// Lets a `#[checked]` function call [`downcast`](crate::vars::A::downcast) on a variable. The
    /// running program calls the method of the variable itself.
    ///
    /// # Errors
    ///
    /// If the variable does not hold an `X`, you get it back. It still counts as the variable of
    /// the same node.
    pub fn downcast<X: Data>(self) -> Result<X, Self> {
        match self.0 {}
    }
}

/// Lets you call the methods of the variable `V` on an `Opened`, including those of your own
/// traits.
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
