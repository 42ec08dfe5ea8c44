//! The [`Handler`] trait, through which both passes visit a value.

use typewit::TypeEq;

use super::{CarriesTerms, IfStatic, LateError, Sameness, TypeSearch};
use crate::engine::{Check, MemoKey, MemoKeyPart, RebuildKind, Rebuilder, WalkKind};
use crate::plan::Effect;
use crate::reflect::TypeFlags;
use crate::solve::Term;

/// A small value that knows how to check an `X`, and how to map it to a `Y`.
///
/// A handler is the part of the user's arrow that applies at one position of a type. When
/// `str::len` is mapped over a `Vec<&str>`, there is a `Handler<&str, usize>` for the elements, and
/// a `Handler<Vec<&str>, Vec<usize>>` for the whole vector.
///
/// # Handlers mirror types
///
/// The handler of a compound type is built from the handlers of its parts. The derive writes an
/// expression of this kind for each field. Here `t` is the handler of the parameter `T`, which the
/// caller passes in, and `A` is a variable:
///
/// ```text
/// Type of the field    Handler, in outline
/// T                    t
/// A                    Var<A>
/// String               Closed<String>
/// Vec<T>               Over(t)
/// (T, String)          Over(t, Closed<String>)
/// Box<Seq<A>>          Over(Over(Var<A>))
/// ```
///
/// [`Over`](super::Over) stands for any type constructor, and learns which one from its `X`. It
/// hands its inner handlers to that type's [`Rebuild`](super::Rebuild) impl, which builds the
/// handlers of its own fields from them. For example, the handler of a `Tree<T>` gives the handler
/// of `T` to `Tree`, which wraps it in two `Over`s for its field `Vec<Tree<T>>`.
///
/// The user's arrow becomes a handler too, in the module `arrow`. A function becomes a leaf that
/// calls the function. A tuple of arrows or a `lift` becomes a handler that acts as an `Over`. A
/// method such as `try_map` takes the handler of the whole value, and calls `walk` and then `map`
/// on it.
///
/// # What a handler is asked
///
/// | Who asks | Items | Question |
/// |---|---|---|
/// | the check | [`term`](Self::term), [`is_id`](Self::is_id) | Which arrow applies here? |
/// | | [`match_term`](Self::match_term) | Does an arrow fit, if this is an index? |
/// | | [`walk`](Self::walk) | Does this value allow the arrow? |
/// | the rebuild | [`map`](Self::map), [`update`](Self::update) | What does this value become? |
/// | both passes | [`write_key`](Self::write_key) | Has this arrow met this pointer before? |
/// | | the consts, [`flags`](Self::flags) | Which work can be left out? |
///
/// [`RefHandler`] adds the map of a borrowed value. It is a separate trait because that map must
/// clone what it does not change, and the other maps should not need `Clone`.
///
/// The check leaves a plan, which is a plain list of steps, and the rebuild takes those steps in
/// order. So an impl must keep one rule: `walk`, `map` and `update` must visit the parts that have
/// steps in the same order. Otherwise a step would be applied to the wrong data.
///
/// # The handlers
///
/// These stand at the leaves of a type:
///
/// | Handler | Stands at | Module |
/// |---|---|---|
/// | `&PreparedFunction` | a parameter for which the user passed a function | `arrow` |
/// | `&PreparedId` | a parameter for which the user passed `Id` | `arrow` |
/// | `Unknown` | a parameter whose arrow the check is to solve for | `shape` |
/// | `Reference` | a parameter in `each_ref` | `methods` |
/// | `&Lender` | a parameter whose items are being lent | `methods` |
/// | `Var` | a variable in a field | `data` |
/// | `&Slot` | a variable in an index | `data` |
/// | `Dynamic` | a parameter of held data, or a place that a conversion changes | `data` |
/// | `Closed`, `Keep` | a type that nothing changes, such as `String` | `shape` |
/// | `Described` | a closed `Data` type, inside a `Closed` | `data` |
/// | `ConstArgument` | a const argument, such as the `3` of `[T; 3]` | `shape` |
/// | `TypeOrConst` | an argument such as `N`, which may be a const or a type | `shape` |
///
/// These go into a type, given the handlers of its parts:
///
/// | Handler | Stands at | Module |
/// |---|---|---|
/// | `Over` | a type constructor in a field or an index | `shape` |
/// | `&Lifted` | the whole value, and each tuple or `lift` in the arrow | `arrow` |
/// | `InDefault` | a type constructor in the default of a parameter | `private` |
/// | `Elements`, `Entries` | a container from another crate | `containers` |
/// | `Via` | a field that is mapped by way of another type | `containers` |
///
/// These wrap another handler. Each adds one thing that is known only where it is built:
///
/// | Handler | What it adds | Module |
/// |---|---|---|
/// | `Shared` | An `Rc` or `Arc` with other owners is mapped only once | `shape` |
/// | `Located` | A late error points at the user's field | `shape` |
/// | `WithStaticProof` | The type is known to be `'static` | `shape` |
/// | `Unvisited` | Lending passes over this part | `shape` |
/// | `OnlyValues` | Lending passes over the keys of this map | `shape` |
/// | `Offered` | The check is offered a typed map for a sealed type | `data` |
/// | `ClonedEnds` | The ends of a `RangeInclusive` can be cloned | `containers` |
/// | `Side` | One side of a witness has no value, and so needs no `Clone` | `containers` |
/// | `OnClone` | A borrowed value is mapped by mapping its clone | `private` |
///
/// `DependsOn`, `FitsAnything` and `FitsExactly` never meet a value. They stand in for real
/// handlers in questions about types.
///
/// # Why handlers are small `Copy` values
///
/// The type of a handler says what it does, so after monomorphisation an ordinary `fmap` is a plain
/// recursion with no dynamic dispatch.
///
/// The number of instances must be finite, though. So handlers are passed by value, and are never
/// closures. If each level of a recursion passed on a reference to its handler, the types would be
/// `H`, `&H`, `&&H` and so on, and rustc would instantiate for ever. (A handler may itself be a
/// reference, which is copied as it is.) A variable's handler has the same type at every depth,
/// which keeps polymorphic recursion finite too.
#[diagnostic::on_unimplemented(
    message = "this type is an alias that hides structure",
    label = "it has `{X}` where it seems to have something else",
    note = "write the type out in the field; an alias may only rename a type or a parameter"
)]
pub trait Handler<X, Y>: CarriesTerms {
    /// The most that this handler can do to a value. It lets both passes skip a part, or change it
    /// in place.
    const EFFECT: Effect;

    /// A function that clones an `X`, if the handler knows one. [`update`](Self::update) needs it
    /// for a container that gives no `&mut` to its items, such as a `RangeInclusive`.
    const COPY: Option<fn(&X) -> X> = None;

    /// Whether `X` and `Y` are the same type, as far as a const can tell. It predicts whether
    /// [`same_type`](Self::same_type) returns a proof.
    const SAMENESS: Sameness =
        if Self::EFFECT.keeps_type() { Sameness::Same } else { Sameness::Unknown };

    /// Whether the type needs so large a stack frame that going into it always watches the stack. A
    /// pointer to the type then need not watch it as well.
    const IS_LARGE: bool = false;

    /// Returns a proof that `X` and `Y` are the same type, if one is known. A handler that a
    /// rebuild uses must return one if its [`EFFECT`](Self::EFFECT) keeps the type.
    #[inline]
    fn same_type() -> Option<TypeEq<X, Y>> {
        None
    }

    /// Returns the combined flags of the types that this handler goes into. They say, for example,
    /// whether any of those types needs the check.
    #[inline]
    fn flags() -> TypeFlags {
        TypeFlags::NONE
    }

    /// Tells `search` about the type constructors that this handler goes into. Returns the union of
    /// the bits of the [`DependsOn`](super::DependsOn) handlers at its leaves.
    ///
    /// Most handlers keep the default, because the search in `search.rs` never asks them. It asks
    /// only the handlers of closed types, those of parameters' defaults, and its own `DependsOn`
    /// placeholders.
    fn search_types(_search: &mut TypeSearch) -> u32 {
        0
    }

    /// Fails the build with the late error `E`, if this function is instantiated. A handler that
    /// knows which field it belongs to, as [`Located`](super::Located) does, reports the error
    /// there.
    fn fail_build<E: LateError>() {
        const { panic!("{}", E::MESSAGE) }
    }

    /// Calls `then` if the handler knows that `X` and `Y` are both `'static`.
    ///
    /// A conversion needs that proof to convert a shared pointer only once. This method has no
    /// default, since a handler that forgot it would silently turn a graph into a tree.
    fn if_static(self, then: &mut dyn IfStatic<(X, Y)>);

    /// Returns the arrow at this position as a term. In a check that infers types, it returns the
    /// type `Y` as a term instead.
    fn term(self, check: &mut Check<'_>) -> Term;

    /// Returns whether the [`term`](Self::term) is `Id`. An impl can often answer without building
    /// the term.
    #[inline]
    fn is_id(self, check: &mut Check<'_>) -> bool {
        self.term(check) == Term::Id
    }

    /// Adds to `key` whatever distinguishes this handler's arrow from other arrows over the same
    /// type. A shared pointer is memoised by that key, so that it is visited once for each arrow.
    fn write_key(self, key: &mut MemoKey) {
        key.push(MemoKeyPart::Term(Term::Id));
    }

    /// Matches the arrow `term` against an index. It is called on the handler of that index, which
    /// the derive builds as it builds the handler of a field. The paper does this in its step
    /// D(ii).
    ///
    /// For example, matching `(f, g)` against the index `(A, B)` gives `f` to `A` and `g` to `B`.
    /// Matching a function against the index `i64` is a conflict.
    #[inline]
    fn match_term(self, term: Term, check: &mut Check<'_>) {
        constrain(self, term, check);
    }

    /// Leads the check through `value`. A handler passes the kind `W` on to the handlers of its
    /// parts.
    fn walk<'v, W: WalkKind>(self, value: &'v X, check: &mut Check<'v>);

    /// Consumes `value`, and returns what it maps to. `R` is the kind of rebuild, and is also the
    /// error that says that no value was built, as when a function has failed.
    fn map<R: RebuildKind>(self, value: X, rebuilder: &Rebuilder<'_>) -> Result<Y, R>;

    /// Like [`map`](Self::map), but inlined into the caller in an optimised build. It is used for
    /// the content of a `Box`.
    ///
    /// With inlining, the mapped fields are written straight into the allocation. Without it, the
    /// result is built on the stack first, and the processor stalls on copying what it has just
    /// written.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn map_inlined<R: RebuildKind>(self, value: X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        self.map(value, rebuilder)
    }

    /// Maps `value` in place. It is called only if no Rust type changes. It never returns early,
    /// even after a function has failed. The default does nothing.
    #[inline]
    fn update(self, _value: &mut X, _rebuilder: &Rebuilder<'_>) {}
}

/// Adds the constraint that `term` equals the term of `index`, and unifies the two. This is the
/// general case of [`Handler::match_term`].
///
/// It is inlined so that the `Slot`s in `index` can stay in registers.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn constrain<X, Y>(index: impl Handler<X, Y>, term: Term, check: &mut Check<'_>) {
    let first_new = check.terms().unknown_count();
    let index = index.term(check);
    check.terms().hide_parts_of(term, first_new);
    check.equate(index, term);
}

/// A [`Handler`] that can also map a value that is borrowed for `'a`.
pub trait RefHandler<'a, X, Y>: Handler<X, Y> {
    /// Maps `value` without consuming it, and clones the parts that it does not map.
    fn map_ref<R: RebuildKind>(self, value: &'a X, rebuilder: &Rebuilder<'_>) -> Result<Y, R>;
}

/// Implements [`RefHandler::map_ref`] by cloning `value` and mapping the clone. It serves a handler
/// that can only map by value. It lends no item, since the clone is a temporary.
#[inline]
pub(crate) fn map_clone<X: Clone, Y, R: RebuildKind>(
    handler: impl Handler<X, Y>,
    value: &X,
    rebuilder: &Rebuilder<'_>,
) -> Result<Y, R> {
    // After a failure, a map by reference takes no more steps. It has then lost its place in the
    // plan, so `map` must not run.
    if R::LENDS || R::CAN_FAIL && rebuilder.is_stopped() {
        return Err(R::raise());
    }
    handler.map(value.clone(), rebuilder)
}
