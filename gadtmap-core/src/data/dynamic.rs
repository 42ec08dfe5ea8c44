//! The handlers that reach a `Data` type through its codec.
//!
//! Suppose that a variable holds a `(String, u8)`. Only at run time does the check learn which
//! functions belong to the `String` and to the `u8`. So each of the two gets a [`Dynamic`], which
//! has the same Rust type whatever the arrow is.

use typewit::TypeEq;

use super::convert::{same_type, sameness};
use super::{Data, convert, pack, unpack};
use crate::engine::{Check, MemoKey, MemoKeyPart, RebuildKind, Rebuilder, WalkKind};
use crate::plan::Effect;
use crate::shape::{Handler, IfStatic, PackedTerm, RefHandler, Sameness, carries_terms};
use crate::solve::Term;

/// The handler from any `Data` type to any other, for an arrow that is known only at run time.
///
/// In the check, the arrow is the term that this handler carries. In the rebuild, the handler takes
/// the next step of the plan. If the rebuild is a conversion, it converts the data instead.
#[derive(Clone, Copy)]
pub struct Dynamic(pub(super) PackedTerm);

impl Dynamic {
    /// The handler to use in the rebuild, which follows the plan and so needs no term.
    pub const PLANNED: Self = Self(PackedTerm::ID);
}

carries_terms! {
    impl[] Dynamic: 0;
    impl[] Described;
}

/// Checks `data` against `term`. If `data` is a variable, this checks the data that it holds.
#[cfg_attr(not(debug_assertions), inline(always))]
fn walk_data<'v, X: Data>(data: &'v X, term: Term, check: &mut Check<'v>) {
    check.visit_held(
        term,
        || (const { X::CODEC.held_type })(data),
        || (const { X::CODEC.held })(data),
    );
}

#[diagnostic::do_not_recommend]
impl<X: Data, Y: Data> Handler<X, Y> for Dynamic {
    const EFFECT: Effect = Effect::Dynamic;
    const COPY: Option<fn(&X) -> X> = Some(X::clone);
    const SAMENESS: Sameness = sameness::<X, Y>();

    #[inline]
    fn same_type() -> Option<TypeEq<X, Y>> {
        same_type()
    }

    fn if_static(self, then: &mut dyn IfStatic<(X, Y)>) {
        then.then();
    }

    #[inline]
    fn term(self, _: &mut Check<'_>) -> Term {
        self.0.get()
    }

    fn write_key(self, key: &mut MemoKey) {
        key.push(MemoKeyPart::Term(self.0.get()));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk<'v, W: WalkKind>(self, data: &'v X, check: &mut Check<'v>) {
        walk_data(data, self.0.get(), check);
    }

    #[inline]
    fn map<R: RebuildKind>(self, data: X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        if const { R::CONVERTS } {
            return Ok(convert(data, rebuilder));
        }
        let mut value = pack(data);
        rebuilder.follow(&mut value).map_err(|_| R::raise())?;
        Ok(unpack(&mut value, rebuilder))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn update(self, data: &mut X, rebuilder: &Rebuilder<'_>) {
        match const { X::CODEC.variable } {
            Some(value) => _ = rebuilder.follow(value(data)),
            None => rebuilder.follow_mut(data),
        }
    }
}

impl<'a, X: Data, Y: Data> RefHandler<'a, X, Y> for Dynamic {
    fn map_ref<R: RebuildKind>(self, data: &'a X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        let mut value =
            rebuilder.follow_ref((const { X::CODEC.held })(data)).map_err(|_| R::raise())?;
        Ok(unpack(&mut value, rebuilder))
    }
}

/// The handler that lets type inference, as in `well_typed`, look inside a closed `Data` type.
///
/// Its term is the type itself, as the codec describes it. It never changes the data.
#[derive(Clone, Copy)]
pub struct Described;

impl<X: Data> Handler<X, X> for Described {
    const EFFECT: Effect = Effect::None;

    fn if_static(self, then: &mut dyn IfStatic<(X, X)>) {
        then.then();
    }

    fn term(self, check: &mut Check<'_>) -> Term {
        (const { X::CODEC.describe })(check)
    }

    fn walk<'v, W: WalkKind>(self, data: &'v X, check: &mut Check<'v>) {
        if const { X::CODEC.parts.is_none() && X::CODEC.variable.is_none() } {
            #[cfg(feature = "serde")]
            check.note_unseen(core::any::type_name::<X>());
            check.incidental(Some(data));
        } else {
            walk_data(data, (const { X::CODEC.describe })(check), check);
        }
    }

    fn map<R: RebuildKind>(self, data: X, _: &Rebuilder<'_>) -> Result<X, R> {
        Ok(data)
    }
}
