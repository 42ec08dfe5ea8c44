//! The checked map.

use super::{map::map, solve};
use crate::arrow::Arrows;
use crate::check::Trace;
use crate::data::{DataParams, convert};
use crate::rebuild::{Converting, Fallible, Plain};
use crate::report::{Explanation, Form, MapError, SpecError};
use crate::shape::Shape;

/// A type whose values can say which arrows map over them. Derive it.
///
/// Tuples, `Option`, `Result`, arrays and std's sequences and maps have it too.
///
/// ```
/// use gadtmap::{Data, GadtMap, Is, vars::{A, B}};
///
/// #[derive(Debug, PartialEq, GadtMap)]
/// enum Seq<T: Data> {
///     Const(T),
///     #[gadt(exists(A, B))]
///     Pair(Is<T, (A, B)>, Box<Seq<A>>, Box<Seq<B>>),
/// }
///
/// let sum = |(m, n): (i32, i32)| m + n;
/// assert_eq!(Seq::Const((1, 2)).try_map(sum).unwrap(), Seq::Const(3));
///
/// // The same type and the same function, but this value is made of two parts.
/// let refused = Seq::pair(Seq::Const(1), Seq::Const(2)).try_map(sum).unwrap_err();
/// assert_eq!(refused.mappable(), "(f1, f2)");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `GadtMap`",
    note = "add `#[derive(GadtMap)]` to it; `Functor` needs it too, as `Eq` needs `PartialEq`"
)]
pub trait GadtMap: Shape {
    /// Maps `arrow` over the value, if the value allows it.
    ///
    /// A type with one mapped parameter takes an [`Arrow`](crate::Arrow). One with several takes a
    /// tuple of them, or [`Id`](crate::Id). Closures need their argument's type written out.
    ///
    /// Each function runs once for each of its positions, in field order.
    ///
    /// # Errors
    ///
    /// If the arrow does not have the form that the value needs, or the value is ill-typed. The
    /// whole check comes first: no function has run, and the error holds the value.
    #[inline]
    fn try_map<F>(self, arrow: F) -> Result<F::Mapped, MapError<Self>>
    where
        F: Arrows<Self>,
    {
        match map::<Self, F, Plain>(self, arrow) {
            Ok(Ok(mapped)) => Ok(mapped),
            Err((value, refusal)) => Err(MapError::new(value, *refusal)),
        }
    }

    /// [`try_map`](Self::try_map) with functions that return `Result<_, E>`.
    ///
    /// # Errors
    ///
    /// The outer error is a refusal, with the value. The inner one is the first error of a
    /// function: none runs after it, and the value is gone.
    ///
    /// ```
    /// use gadtmap::{GadtMap, Id};
    ///
    /// let parse = |text: &str| text.parse::<u8>();
    /// assert_eq!(vec![("7", 'a')].try_map_fallible((parse, Id)).unwrap(), Ok(vec![(7, 'a')]));
    /// assert!(vec![("x", 'a')].try_map_fallible((parse, Id)).unwrap().is_err());
    /// ```
    #[inline]
    fn try_map_fallible<F, E>(self, arrow: F) -> Result<Result<F::Mapped, E>, MapError<Self>>
    where
        F: Arrows<Self, Fallible<E>>,
    {
        map::<Self, F, Fallible<E>>(self, arrow)
            .map_err(|(value, refusal)| MapError::new(value, *refusal))
    }

    /// Carries a witness through the type: with `Is<T, K>`, an `Expr<K>` becomes an `Expr<T>`.
    ///
    /// `witnesses` is written like an arrow, with [`Is`](crate::Is) values in place of functions.
    /// Nothing can refuse it, since no type really changes.
    ///
    /// # Panics
    ///
    /// As [`Is::cast`](crate::Is::cast) does, if a variable holds the wrong type.
    ///
    /// ```
    /// use gadtmap::{Data, GadtMap, Is, vars::A};
    ///
    /// #[derive(Debug, PartialEq, GadtMap)]
    /// enum Expr<T: Data> {
    ///     Lit(T),
    ///     #[gadt(exists(A))]
    ///     Parens(Is<T, A>, Box<Expr<A>>),
    /// }
    ///
    /// fn strip<T: Data>(expr: Expr<T>) -> Expr<T> {
    ///     match expr {
    ///         Expr::Parens(is, inner) => inner.transport(is),
    ///         other => other,
    ///     }
    /// }
    ///
    /// assert_eq!(strip(Expr::parens(Expr::Lit(1))), Expr::Lit(1));
    /// ```
    #[inline]
    fn transport<W>(self, witnesses: W) -> W::Mapped
    where
        W: Arrows<Self, Converting>,
    {
        convert(&witnesses.prepare_over(None, None), self)
    }

    /// The most general arrow that the value takes.
    fn mappable(&self) -> Form {
        solve::shallow(self, None, Form::solved)
    }

    /// The most general arrow that goes as deep as the specification `S`.
    ///
    /// `S` is the value's type with [variables](crate::vars) where the functions are to act, as in
    /// `List<Seq<A>>`. The mapped parameters of both must be [`Data`](crate::Data).
    ///
    /// # Errors
    ///
    /// If the value is no instance of `S`.
    fn mappable_as<S: Shape<Params: DataParams>>(&self) -> Result<Form, SpecError>
    where
        Self::Params: DataParams,
    {
        solve::deep::<S, _, _>(self, None, Form::solved)
    }

    /// The run of adm behind [`mappable`](Self::mappable).
    fn explain(&self) -> Explanation {
        solve::shallow(self, Some(Trace::with_data()), Explanation::new)
    }

    /// The run of adm behind [`mappable_as`](Self::mappable_as).
    ///
    /// # Errors
    ///
    /// If the value is no instance of `S`.
    fn explain_as<S: Shape<Params: DataParams>>(&self) -> Result<Explanation, SpecError>
    where
        Self::Params: DataParams,
    {
        solve::deep::<S, _, _>(self, Some(Trace::with_data()), Explanation::new)
    }
}
