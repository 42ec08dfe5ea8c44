//! The checked map.

use core::convert::Infallible;

use super::map::{check_then_finish, or_error};
use super::transport::transport;
use super::{CastsTo, OverData, infer, solve};
use crate::arrow::{Arrows, Fallible, Mode, Plain, Prepared, Witnesses};
use crate::engine::{Findings, Purpose, Rebuilder, Trace};
use crate::report::{CastError, Explanation, Form, InferredType, MapError, SpecError, TypingError};
use crate::shape::{Handler, Mappable};

/// A type whose values can say which arrows map over them. Derive it.
///
/// Tuples, `Option`, `Result`, arrays, std's sequences and maps, and [`Func`](crate::Func) have it
/// too.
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
pub trait GadtMap: Mappable {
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
        let Ok(mapped): Result<_, Infallible> = try_map::<Self, F, Plain>(self, arrow)?;
        Ok(mapped)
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
        try_map::<Self, F, Fallible<E>>(self, arrow)
    }

    /// Carries a witness through the type: with `Is<T, K>`, an `Expr<K>` becomes an `Expr<T>`.
    ///
    /// `witnesses` is written like an arrow, with [`Is`](crate::Is) values in place of functions.
    /// Nothing can refuse it, since no type really changes.
    ///
    /// # Panics
    ///
    /// If data at a parameter has the wrong type, as it may after a mix-up of two nodes' variables
    /// or with a [false witness](crate::Is::bind). The value's own witnesses and variables are not
    /// examined, so the result may instead be ill-typed, which [`well_typed`](Self::well_typed)
    /// finds.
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
    #[must_use]
    #[track_caller]
    fn transport<W>(self, witnesses: W) -> W::Mapped
    where
        W: Arrows<Self, Witnesses>,
    {
        transport(self, &witnesses.prepare_over(None, None))
    }

    /// The same value at another index, such as an `Expr<A>` at `Expr<i64>`.
    ///
    /// A variable in `Y` stands for any type. The parameters of both types must be
    /// [`Data`](crate::Data).
    ///
    /// # Errors
    ///
    /// If the value is not of that type. The error holds it, and names the place and both types.
    ///
    /// ```
    /// use gadtmap::{Data, GadtMap, Is, vars::A};
    ///
    /// #[derive(Debug, PartialEq, GadtMap)]
    /// enum Expr<T: Data> {
    ///     Lit(T),
    ///     Zero(Is<T, i64>),
    /// }
    ///
    /// let any: Expr<A> = Expr::zero().try_cast().unwrap();
    /// let any = any.try_cast::<Expr<bool>>().unwrap_err().into_value();
    /// assert_eq!(any.try_cast(), Ok(Expr::zero()));
    /// ```
    fn try_cast<Y>(self) -> Result<Y, CastError<Self>>
    where
        Self: CastsTo<Y>,
    {
        self.cast_if_well_typed()
    }

    /// The most general type of the value, by the rules that its declaration gives.
    ///
    /// To the compiler, one node's `A` is another's. This tells them apart: it looks in hidden
    /// variables, under closed fields and between siblings, though not into a leaf or a closed
    /// foreign type. The parameters must be [`Data`](crate::Data).
    ///
    /// It cannot tell the type of a closure that was made at variables, as in a `Func<A, B>` that a
    /// pass wraps around two others. Use [`Func::then`](crate::Func::then) there.
    ///
    /// # Errors
    ///
    /// If the value has no type. The error names the place and both types.
    ///
    /// ```
    /// use gadtmap::{Data, GadtMap, Is, vars::A};
    ///
    /// #[derive(GadtMap)]
    /// enum Expr<T: Data> {
    ///     Lit(T),
    ///     #[gadt(exists(A))]
    ///     Same(Is<T, bool>, Box<Expr<A>>, Box<Expr<A>>),
    /// }
    ///
    /// let same = |left, right| Expr::same(Expr::<A>::Lit(left), Expr::Lit(right));
    /// assert_eq!(same(A::new(1), A::new(2)).well_typed().unwrap(), "Expr<bool>");
    /// assert!(same(A::new(1), A::new('x')).well_typed().is_err());
    /// ```
    fn well_typed(&self) -> Result<InferredType, TypingError>
    where
        Self: OverData,
    {
        infer::well_typed(self)
    }

    /// The most general arrow that the value takes.
    ///
    /// It gives only the arrow's shape, so it prints `f1` also where that must be a `Func`.
    #[must_use]
    fn mappable(&self) -> Form {
        solve::shallow(self, Findings::new(Purpose::Solve), Form::solved)
    }

    /// The most general arrow that goes as deep as the specification `S`.
    ///
    /// `S` is the value's type with [variables](crate::vars) where the functions are to act, as in
    /// `List<Seq<A>>`. The mapped parameters of both must be [`Data`](crate::Data).
    ///
    /// # Errors
    ///
    /// If the value is no instance of `S`.
    fn mappable_as<S: OverData>(&self) -> Result<Form, SpecError>
    where
        Self: OverData,
    {
        solve::deep::<S, _, _>(self, Findings::new(Purpose::Solve), Form::solved)
    }

    /// The run of adm behind [`mappable`](Self::mappable).
    #[must_use]
    fn explain(&self) -> Explanation {
        solve::shallow(
            self,
            Findings::traced(Purpose::Solve, Trace::for_explanation()),
            Explanation::new,
        )
    }

    /// The run of adm behind [`mappable_as`](Self::mappable_as).
    ///
    /// # Errors
    ///
    /// If the value is no instance of `S`.
    fn explain_as<S: OverData>(&self) -> Result<Explanation, SpecError>
    where
        Self: OverData,
    {
        solve::deep::<S, _, _>(
            self,
            Findings::traced(Purpose::Solve, Trace::for_explanation()),
            Explanation::new,
        )
    }
}

#[cfg(target_has_atomic = "ptr")]
impl<X, Y> GadtMap for crate::data::Func<X, Y> {}

#[inline]
fn try_map<X, F: Arrows<X, M>, M: Mode>(
    value: X,
    arrows: F,
) -> Result<Result<F::Mapped, M::Error>, MapError<X>> {
    let arrow = &arrows.prepare_over(None, None);
    let finish =
        |value, rebuilder: &Rebuilder<'_>| arrow.handler().map::<M::RebuildKind>(value, rebuilder);
    match check_then_finish::<false, X, _, M, _, _, _, _>(value, arrow, finish) {
        Ok(built) => Ok(or_error(built, arrow)),
        Err((value, refusal)) => Err(MapError::new(value, *refusal)),
    }
}
