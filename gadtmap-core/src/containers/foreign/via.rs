//! The handler of `#[gadt(via(..))]`, for any type that has `From` impls to and from a mappable
//! type.
//!
//! For example, a field `Stack<T>` under `via(Vec<T>)` is turned into a `Vec<T>`, mapped to a
//! `Vec<U>`, and turned into a `Stack<U>`.
//!
//! The check only borrows the field, so it walks a temporary `Vec` that it makes from a clone. The
//! rebuild makes a second `Vec`, whose items may come in another order. So the check's steps are
//! discarded, and the rebuild plans the field again, as `engine/replan.rs` describes.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use crate::engine::{AnyWalk, Check, MemoKey, RebuildKind, Rebuilder, WalkKind};
use crate::plan::{Effect, Plan, Step};
use crate::reflect::TypeFlags;
use crate::shape::{
    CarriesTerms, Handler, IfStatic, LateError, RefHandler, carries_terms, map_clone, refuse_if,
};
use crate::solve::Term;
use crate::stack::reserve_for_data;

/// The handler of a field under `#[gadt(via(V))]`. `H` maps the intermediate type `V` to a `U`.
pub struct Via<V, U, H>(pub H, pub PhantomData<fn(V) -> U>);

impl<V, U, H: Copy> Clone for Via<V, U, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V, U, H: Copy> Copy for Via<V, U, H> {}

carries_terms!(impl[V, U, H: CarriesTerms] Via<V, U, H>: 0;);

/// A type that can be cloned, turned into a `V`, and made from a `V` again.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be mapped by way of `{V}`",
    label = "`via` needs `From` in both directions, and `Clone` to look at the field",
    note = "if those ask for a bound, add it to the type, as in `#[gadt(bound(T: Clone))]`"
)]
pub trait Converts<V>: Clone + Into<V> {
    fn back(converted: V) -> Self;
}

#[diagnostic::do_not_recommend]
impl<X: Clone + Into<V>, V: Into<X>> Converts<V> for X {
    fn back(converted: V) -> Self {
        converted.into()
    }
}

impl<X: Converts<V>, Y, V, U: Into<Y>, H: Handler<V, U>> Handler<X, Y> for Via<V, U, H> {
    const EFFECT: Effect = H::EFFECT.max(Effect::Dynamic);

    fn flags() -> TypeFlags {
        H::flags().union(TypeFlags::BY_VALUE)
    }

    // The field may borrow something although a `V` does not. Only the derive sees the whole type,
    // so only the derive can prove it `'static`.
    fn if_static(self, _: &mut dyn IfStatic<(X, Y)>) {}

    fn term(self, check: &mut Check<'_>) -> Term {
        self.0.term(check)
    }

    fn write_key(self, key: &mut MemoKey) {
        self.0.write_key(key);
    }

    fn walk<'v, W: WalkKind>(mut self, value: &'v X, check: &mut Check<'v>) {
        if W::CAN_STOP && check.is_stopped() {
            return;
        }
        #[cfg(feature = "serde")]
        check.note_unseen(core::any::type_name::<X>());
        let mut terms = Vec::new();
        self.for_each_term(&mut |term| terms.push(*term));
        check.plan_later(terms, &mut |check| {
            check.with_room(Self::reserve::<X, Y>(), &mut |check| {
                check.temporary(&value.clone().into(), |converted, check| {
                    self.0.walk::<W>(converted, check)
                });
            });
        });
    }

    fn map<R: RebuildKind>(self, value: X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        Self::with_room::<X, Y, _>(rebuilder, || {
            let converted = value.into();
            let plan = if R::CONVERTS { None } else { self.plan(&converted, rebuilder) };
            following(plan, rebuilder, |rebuilder| self.0.map(converted, rebuilder)).map(Into::into)
        })
    }

    fn update(self, value: &mut X, rebuilder: &Rebuilder<'_>) {
        if const { H::EFFECT.is(Effect::None) } {
            // Nothing changes, but if there is a plan, this field's step must still be consumed.
            rebuilder.next_step();
            return;
        }
        Self::with_room::<X, Y, _>(rebuilder, || {
            let mut converted = value.clone().into();
            following(self.plan(&converted, rebuilder), rebuilder, |rebuilder| {
                self.0.update(&mut converted, rebuilder)
            });
            *value = X::back(converted);
        });
    }
}

impl<V, U, H: Handler<V, U>> Via<V, U, H> {
    /// The bytes of stack to reserve for turning an `X` into a `V`, a `U` and a `Y`, or 0 if the
    /// types are too small to matter.
    const fn reserve<X, Y>() -> usize {
        reserve_for_data(size_of::<X>() + size_of::<V>() + size_of::<U>() + size_of::<Y>())
    }

    /// Runs `convert` with the stack that [`reserve`](Self::reserve) asks for.
    ///
    /// The type that has the field reserves stack only for the size of an `X`, and a `V` may be far
    /// larger.
    #[inline]
    fn with_room<X, Y, R>(rebuilder: &Rebuilder<'_>, convert: impl FnOnce() -> R) -> R {
        if const { Self::reserve::<X, Y>() > 0 } {
            rebuilder.in_own_frame(Self::reserve::<X, Y>(), convert)
        } else {
            convert()
        }
    }

    /// Takes the field's step from the plan. If that says to plan the field again, it walks
    /// `converted` with the terms that the check saved, and returns the new plan.
    fn plan(mut self, converted: &V, rebuilder: &Rebuilder<'_>) -> Option<Plan> {
        let Step::Replan(mut position) = rebuilder.next_step() else { return None };
        self.for_each_term(&mut |term| {
            *term = rebuilder.found().borrow().saved(position);
            position += 1;
        });
        Some(
            rebuilder
                .replan(converted, |converted, check| self.0.walk::<AnyWalk>(converted, check)),
        )
    }
}

/// Runs `build` with a rebuilder that follows `plan`. If there is no plan, `build` takes no steps,
/// and is given `rebuilder` itself.
fn following<R>(
    plan: Option<Plan>,
    rebuilder: &Rebuilder<'_>,
    build: impl FnOnce(&Rebuilder<'_>) -> R,
) -> R {
    match plan {
        Some(plan) => rebuilder.nested(&plan, rebuilder.found(), rebuilder.operation, build),
        None => build(rebuilder),
    }
}

impl<'a, X: Clone, Y, V, U, H: Handler<V, U>> RefHandler<'a, X, Y> for Via<V, U, H>
where
    Self: Handler<X, Y>,
{
    fn map_ref<R: RebuildKind>(self, value: &'a X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        (const { refuse_if::<NotLent, V, U, H>(R::LENDS && H::EFFECT.is(Effect::Function)) })();
        let map: fn(Self, &X, &Rebuilder<'_>) -> Result<Y, R> = const {
            if R::BORROWS {
                |this, value, rebuilder| {
                    let Ok(mapped) =
                        map_clone::<X, Y, InTemporary<V, U, H>>(this, value, rebuilder);
                    Ok(mapped)
                }
            } else {
                map_clone
            }
        };
        map(self, value, rebuilder)
    }
}

/// The kind of rebuild that `each_ref` uses inside a `via` field, whose intermediate type has the
/// handler `H`.
///
/// The items there are temporaries, so a handler that would give a reference to one causes a late
/// error at the field. A field that holds no item, such as a typed index `Idx<T>`, compiles.
struct InTemporary<V, U, H>(Infallible, PhantomData<(V, U, H)>);

impl<V, U, H: Handler<V, U>> RebuildKind for InTemporary<V, U, H> {
    fn refuse_temporary() {
        H::fail_build::<NotBorrowed>();
    }
}

/// The late error for `each_ref` on a `via` field that holds an item.
enum NotBorrowed {}

impl LateError for NotBorrowed {
    const MESSAGE: &str =
        "`each_ref` cannot borrow from a `via` field, whose items are temporaries: use `fmap_ref`";
}

/// The late error for lending the items of a `via` field.
enum NotLent {}

impl LateError for NotLent {
    const MESSAGE: &str = "a `via` field cannot lend its items for longer than one call, since \
        they are temporaries: use `for_each_ref`, and clone the items that you keep";
}
