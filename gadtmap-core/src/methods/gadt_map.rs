//! The trait [`GadtMap`]: the checked map, and the other methods that every mappable GADT has.

use core::convert::Infallible;

use super::map::{check_then_finish, or_error};
use super::transport::transport;
use super::{CastsTo, OverData, infer, solve};
use crate::arrow::{Arrows, Fallible, Mode, Plain, Prepared, Witnesses};
use crate::engine::{Findings, Purpose, Rebuilder, Trace};
use crate::report::{CastError, Explanation, Form, InferredType, MapError, SpecError, TypingError};
use crate::shape::{Handler, Mappable};

/// A type with a checked map, which first tests whether the function fits the value. Derive it.
///
/// Whether a function fits a GADT depends on the value, and not only on its type. A variant that
/// says "`T` is a pair" must still hold a pair afterwards, so it needs one function for each half:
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
///
/// What you pass to a map is called an [arrow](manual/glossary/index.html#arrow). It is a function,
/// [`Id`](crate::Id), or a combination such as `(str::len, Id)`.
///
/// Tuples, `Option`, `Result`, arrays, std's sequences and maps, and [`Func`](crate::Func)
/// implement this trait too. If every function fits your type, also derive
/// [`Functor`](crate::Functor), which has a plain `fmap`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `GadtMap`",
    note = "add `#[derive(GadtMap)]` to it; `Functor` needs it too, as `Eq` needs `PartialEq`"
)]
pub trait GadtMap: Mappable {
    /// Maps `arrow` over the value, or returns the value in an error if the arrow does not fit it.
    ///
    /// A type with one mapped parameter takes one [`Arrow`](crate::Arrow), as in
    /// `seq.try_map(str::len)`. A type with several takes a tuple of arrows, or [`Id`](crate::Id).
    /// Write out the argument type of each closure, as in `|n: i64| n > 0`.
    ///
    /// Each function is called once for each item that it applies to, in field order.
    ///
    /// # Errors
    ///
    /// Returns a [refusal](manual/glossary/index.html#refusal) if the arrow does not have the form
    /// that the value needs, or if the value is
    /// [ill-typed](manual/glossary/index.html#ill-typed-value). The whole value is checked first,
    /// so no function has been called. [`MapError::into_value`] gives the value back.
    #[inline]
    fn try_map<F>(self, arrow: F) -> Result<F::Mapped, MapError<Self>>
    where
        F: Arrows<Self>,
    {
        let Ok(mapped): Result<_, Infallible> = try_map::<Self, F, Plain>(self, arrow)?;
        Ok(mapped)
    }

    /// Like [`try_map`](Self::try_map), but with functions that return `Result<_, E>`.
    ///
    /// ```
    /// use gadtmap::{GadtMap, Id};
    ///
    /// let parse = |text: &str| text.parse::<u8>();
    /// assert_eq!(vec![("7", 'a')].try_map_fallible((parse, Id)).unwrap(), Ok(vec![(7, 'a')]));
    /// assert!(vec![("x", 'a')].try_map_fallible((parse, Id)).unwrap().is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// The outer error is a refusal, as in `try_map`, and it holds the value. The inner error is
    /// the first one that a function returned. No function is called after that, and the value is
    /// lost.
    #[inline]
    fn try_map_fallible<F, E>(self, arrow: F) -> Result<Result<F::Mapped, E>, MapError<Self>>
    where
        F: Arrows<Self, Fallible<E>>,
    {
        try_map::<Self, F, Fallible<E>>(self, arrow)
    }

    /// Uses a witness to change the type's parameter: with an `Is<T, K>`, an `Expr<K>` becomes an
    /// `Expr<T>`.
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
    ///
    /// Write `witnesses` as you would an arrow, with [`Is`](crate::Is) values in place of
    /// functions. The call cannot be refused, because a witness proves that its two types are the
    /// same.
    ///
    /// # Panics
    ///
    /// Panics if an item has the wrong type. That can happen if you mix up the variables of two
    /// nodes, or use a [false witness](crate::Is::bind).
    ///
    /// The value's own witnesses and variables are not examined. So such a mistake may instead give
    /// an ill-typed result, which [`well_typed`](Self::well_typed) detects.
    #[inline]
    #[must_use]
    #[track_caller]
    fn transport<W>(self, witnesses: W) -> W::Mapped
    where
        W: Arrows<Self, Witnesses>,
    {
        transport(self, &witnesses.prepare_over(None, None))
    }

    /// Converts the value to the type `Y` if it really has that type, as from `Expr<A>` to
    /// `Expr<i64>`.
    ///
    /// It needs no witness, because it checks the value at run time:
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
    ///
    /// `Y` must have the same type constructor as `Self`, and a [variable](crate::vars) in `Y`
    /// stands for any type. The parameters of both types must be [`Data`](crate::Data).
    ///
    /// # Errors
    ///
    /// Returns an error if the value does not have the type `Y`. The error holds the value, and
    /// names the place of the mismatch and both types.
    fn try_cast<Y>(self) -> Result<Y, CastError<Self>>
    where
        Self: CastsTo<Y>,
    {
        self.cast_if_well_typed()
    }

    /// Type-checks the value at run time by the rules of its declaration, and returns its most
    /// general type.
    ///
    /// To the compiler, every `A` is the same type, whatever it holds. This method checks what the
    /// variables really hold:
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
    ///
    /// It checks the whole value. That includes
    /// [hidden variables](manual/glossary/index.html#hidden-variable), fields of a
    /// [closed type](manual/glossary/index.html#closed-type), and whether two fields agree about a
    /// variable. It cannot look inside a leaf, such as an [`Opaque`](crate::Opaque), or inside a
    /// closed type from another crate. The type's parameters must be [`Data`](crate::Data).
    ///
    /// It cannot tell the real types of a closure that takes or returns a variable. An example is a
    /// `Func<A, B>` that you make from a closure which calls two other `Func`s. Compose those with
    /// [`Func::then`](crate::Func::then) instead.
    ///
    /// # Errors
    ///
    /// Returns an error if the value is ill-typed. The error names the place of the mismatch and
    /// both types.
    fn well_typed(&self) -> Result<InferredType, TypingError>
    where
        Self: OverData,
    {
        infer::well_typed(self)
    }

    /// Returns the most general form of arrow that [`try_map`](Self::try_map) accepts for this
    /// value.
    ///
    /// For example, `(f1, Id)` means a pair with any function on the left and `Id` on the right.
    ///
    /// The form shows only the shape of the arrow. It says `f1` even where that function has to be
    /// a [`Func`](crate::Func).
    #[must_use]
    fn mappable(&self) -> Form {
        solve::shallow(self, Findings::new(Purpose::Solve), Form::solved)
    }

    /// Like [`mappable`](Self::mappable), but you say how deep inside the type the functions are to
    /// act.
    ///
    /// `S` is the value's type with a [variable](crate::vars) wherever a function is to act. It is
    /// called the *specification*. For a `List<Seq<i64>>`, the specification `List<Seq<A>>` asks
    /// about functions on the numbers, and `List<A>` about functions on whole sequences. The mapped
    /// parameters of both types must be [`Data`](crate::Data).
    ///
    /// # Errors
    ///
    /// Returns an error if no choice of types for the variables in `S` gives the type of the value.
    fn mappable_as<S: OverData>(&self) -> Result<Form, SpecError>
    where
        Self: OverData,
    {
        solve::deep::<S, _, _>(self, Findings::new(Purpose::Solve), Form::solved)
    }

    /// Shows step by step how [`mappable`](Self::mappable) finds its answer.
    ///
    /// The result lists the constructors that the [algorithm](manual/algorithm/index.html) visits,
    /// and the constraints that they put on the arrow.
    #[must_use]
    fn explain(&self) -> Explanation {
        solve::shallow(
            self,
            Findings::traced(Purpose::Solve, Trace::for_explanation()),
            Explanation::new,
        )
    }

    /// Shows step by step how [`mappable_as`](Self::mappable_as) finds its answer.
    ///
    /// # Errors
    ///
    /// Returns an error if no choice of types for the variables in `S` gives the type of the value.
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

/// The body of both `try_map` and `try_map_fallible`, which differ only in the mode `M`.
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
