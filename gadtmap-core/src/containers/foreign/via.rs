//! The handler of `#[gadt(via(..))]`: any type that converts to and from one that maps.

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

/// The handler of a field that goes by way of a `V`, which `H` maps to a `U`.
pub struct Via<V, U, H>(pub H, pub PhantomData<fn(V) -> U>);

impl<V, U, H: Copy> Clone for Via<V, U, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V, U, H: Copy> Copy for Via<V, U, H> {}

carries_terms!(impl[V, U, H: CarriesTerms] Via<V, U, H>: 0;);

/// A type that goes to a `V` and back.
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
    const EFFECT: Effect = H::EFFECT.and(Effect::Dynamic);

    fn flags() -> TypeFlags {
        H::flags().and(TypeFlags::BY_VALUE)
    }

    // The field may borrow where its conversion does not. Only the derive can vouch for it.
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
    /// How much stack it takes to make a `Y` of an `X` this way, or 0 if that is little.
    const fn reserve<X, Y>() -> usize {
        reserve_for_data(size_of::<X>() + size_of::<V>() + size_of::<U>() + size_of::<Y>())
    }

    /// Runs `convert` with that much. The type around the field knows only the size of an `X`.
    #[inline]
    fn with_room<X, Y, R>(rebuilder: &Rebuilder<'_>, convert: impl FnOnce() -> R) -> R {
        if const { Self::reserve::<X, Y>() > 0 } {
            rebuilder.in_own_frame(Self::reserve::<X, Y>(), convert)
        } else {
            convert()
        }
    }

    /// Takes the field's step, and gives the plan for `converted` if it needs one.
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

/// Runs `build` by `plan`, or with no steps.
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

/// The kind of rebuild that `each_ref` has inside the field whose handler is `H`.
///
/// The field is refused only if it holds an item. A typed index such as `Idx<T>` holds none.
struct InTemporary<V, U, H>(Infallible, PhantomData<(V, U, H)>);

impl<V, U, H: Handler<V, U>> RebuildKind for InTemporary<V, U, H> {
    fn refuse_temporary() {
        H::refuse::<NotBorrowed>();
    }
}

enum NotBorrowed {}

impl LateError for NotBorrowed {
    const MESSAGE: &str =
        "`each_ref` cannot borrow from a `via` field, whose items are temporaries: use `fmap_ref`";
}

enum NotLent {}

impl LateError for NotLent {
    const MESSAGE: &str = "a `via` field cannot lend its items for longer than one call, since \
        they are temporaries: use `for_each_ref`, and clone the items that you keep";
}
