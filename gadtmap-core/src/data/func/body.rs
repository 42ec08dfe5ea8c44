//! The type-erased contents of a `Func`: a closure, and the maps to apply to its results.
//!
//! A body does not mention the types `X` and `Y` of its `Func`. So a `Func` can be converted to a
//! type with variables at no cost.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::TypeId;
use core::iter::successors;

use super::closure::{Closure, DirectCall, OwnTypes, Wrapped};
use super::recipe::Recipe;
use crate::data::Data;
use crate::engine::{
    Blame, Check, Function, FunctionIdentity, OwnedHandle, Rebuilder, Stopped, Value,
};
use crate::reflect::LazyType;
use crate::solve::Term;
use crate::stack::{Deep, with_room};

/// A closure, and the maps that are applied to its result after each call.
pub(super) struct Body {
    closure: Arc<dyn Closure>,
    /// The argument and result types that the closure was written with.
    types: &'static OwnTypes,
    /// For a stateless closure, gives the `TypeId` that identifies it. Otherwise it is `None`.
    stateless: Option<fn() -> TypeId>,
    /// The map that is applied last, which links to the earlier ones.
    last_map: Option<Arc<ComposedMap>>,
    /// The body as it was before the last map, if that map only converts the results.
    ///
    /// A conversion calls no function, so that body and this one count as equal.
    before_conversion: Option<Deep<Arc<Body>>>,
}

/// One entry in the linked list of maps that are applied to a closure's result.
struct ComposedMap {
    recipe: Deep<Recipe>,
    /// The map that is applied just before this one.
    before: Option<Arc<ComposedMap>>,
}

impl Body {
    pub(super) fn new<X: Data, Y: Data, F: Fn(X) -> Y + Send + Sync + 'static>(
        function: F,
        stateless: Option<fn() -> TypeId>,
    ) -> Self {
        let (closure, types) = (Arc::new(Wrapped::new(function)), Wrapped::<X, Y, F>::TYPES);
        Self { closure, types, stateless, last_map: None, before_conversion: None }
    }

    /// Returns a body that calls this one, and then maps the result with `recipe`.
    pub(super) fn then(self: &Arc<Self>, recipe: Recipe) -> Arc<Self> {
        // A value may be converted to a type with variables and back any number of times, and the
        // list of maps must not grow each time. So if `recipe` undoes some conversions at the end
        // of the list, return the body from before them.
        let mut undone =
            self.conversions().take_while(|(earlier, _)| earlier.has_parts_of(&recipe));
        if let Some((_, before)) = undone.find(|(earlier, _)| recipe.ends_at_start_of(earlier)) {
            return Arc::clone(before);
        }
        let before_conversion = (!recipe.calls_function()).then(|| Deep::new(Arc::clone(self)));
        let last_map = Some(Arc::new(ComposedMap {
            recipe: Deep::new(recipe),
            before: self.last_map.clone(),
        }));
        Arc::new(Self { closure: Arc::clone(&self.closure), last_map, before_conversion, ..**self })
    }

    /// Iterates over the conversions at the end of the list of maps, starting with the last.
    ///
    /// Each comes with the body as it was before that conversion.
    fn conversions(&self) -> impl Iterator<Item = (&Recipe, &Arc<Self>)> {
        fn last(body: &Body) -> Option<(&Recipe, &Arc<Body>)> {
            Some((&body.last_map.as_ref()?.recipe, body.before_conversion.as_deref()?))
        }

        successors(last(self), |(_, before)| last(before))
    }

    /// Returns the body without the conversions at the end of its list of maps.
    ///
    /// All the clones of a `Func` share that body, whatever Rust types they have been converted to.
    pub(super) fn original(self: &Arc<Self>) -> &Arc<Self> {
        self.conversions().last().map_or(self, |(_, before)| before)
    }

    /// Iterates over the maps in the order in which they are applied.
    ///
    /// They are kept in a list because a loop over them needs no more stack as the list grows,
    /// whereas nested closures would.
    fn recipes(&self) -> impl Iterator<Item = &Recipe> {
        let maps = successors(self.last_map.as_deref(), |map| map.before.as_deref());
        Vec::from_iter(maps.map(|map| &*map.recipe)).into_iter().rev()
    }

    /// Whether a call needs nothing but the closure: there are no maps, and no extra stack to
    /// reserve.
    #[inline]
    fn is_plain(&self) -> bool {
        self.last_map.is_none() && self.types.reserve == 0
    }

    /// Calls the closure without packing the argument or the result.
    ///
    /// That works only if `X` and `Y` are the closure's own types and the body
    /// [`is_plain`](Self::is_plain). Otherwise the argument is returned as the error.
    #[inline]
    pub(super) fn call_directly<X: Data, Y: Data>(&self, argument: X) -> Result<Y, X> {
        let mut call = DirectCall { argument: Some(argument), result: None };
        if self.is_plain() {
            with_room(0, || self.closure.call_directly(&mut call));
        }
        match call {
            DirectCall { result: Some(result), .. } => Ok(result),
            DirectCall { argument: Some(argument), .. } => Err(argument),
            _ => unreachable!("a closure that takes the argument leaves a result"),
        }
    }

    /// Whether the closure takes a tuple of `len` elements. If so, [`call`](Self::call) accepts one
    /// `Value` for each element.
    #[inline]
    pub(super) fn takes_items(&self, len: usize) -> bool {
        self.types.items == Some(len)
    }

    /// Calls the closure as [`Closure::call`] does, and then applies the maps to the result.
    ///
    /// The closure and the maps may call other `Func`s to any depth, so this grows the stack if it
    /// is nearly full.
    #[inline]
    pub(super) fn call(&self, argument: &mut [Value], result: &mut Value, blame: Blame) {
        if self.is_plain() {
            with_room(0, || self.closure.call(argument, result, blame));
        } else {
            self.call_and_map(argument, result, blame);
        }
    }

    fn call_and_map(&self, argument: &mut [Value], result: &mut Value, blame: Blame) {
        with_room(self.types.reserve, || {
            self.closure.call(argument, result, blame);
            self.recipes().for_each(|recipe| recipe.map(result, blame));
        });
    }

    /// Returns the terms for the type of the argument, and for the type of the result after all
    /// maps.
    pub(super) fn signature(&self, check: &mut Check<'_>) -> [Term; 2] {
        let (argument, mut result) = ((self.types.argument)(check), (self.types.result)(check));
        check.with_room(0, &mut |check| {
            result = self.recipes().fold(result, |result, recipe| recipe.retype(result, check));
        });
        [argument, result]
    }
}

// The list is dropped in a loop, since a recursive drop of a long list would overflow the stack.
impl Drop for ComposedMap {
    fn drop(&mut self) {
        let mut before = self.before.take();
        while let Some(mut map) = before.and_then(Arc::into_inner) {
            before = map.before.take();
        }
    }
}

impl Function for Arc<Body> {
    fn source(&self) -> LazyType {
        self.types.source
    }

    fn identity(&self) -> FunctionIdentity {
        match (self.stateless, &self.last_map) {
            (Some(stateless), None) => FunctionIdentity::Type(stateless()),
            _ => FunctionIdentity::Address(Arc::as_ptr(self).addr()),
        }
    }

    fn describe_source(&self, check: &mut Check<'_>) -> Option<Term> {
        Some((self.types.argument)(check))
    }

    fn apply(&self, value: &mut Value, rebuilder: &Rebuilder<'_>) -> Result<(), Stopped> {
        self.call(&mut [value.take()], value, rebuilder.blame);
        Ok(())
    }

    fn owned_handle(&self) -> Option<OwnedHandle> {
        Some(self.clone())
    }
}
