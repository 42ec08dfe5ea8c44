//! What a `Func` runs, with its types forgotten, so that it goes under a variable for free.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::TypeId;
use core::iter::successors;

use super::closure::{Closure, DirectCall, OwnTypes, Wrapped};
use super::recipe::Recipe;
use crate::data::Data;
use crate::engine::{Blame, Check, Function, Identity, Kept, Rebuilder, Stopped, Value};
use crate::reflect::LazyType;
use crate::solve::Term;
use crate::stack::{Deep, with_room};

/// A closure, and the maps that have been put after it.
pub(super) struct Body {
    closure: Arc<dyn Closure>,
    types: &'static OwnTypes,
    /// What stands for the closure's type, if it has no state and so is known by that type.
    stateless: Option<fn() -> TypeId>,
    last_map: Option<Arc<ComposedMap>>,
    /// The body before the last map, if that only respells the results. The two are equal.
    before_conversion: Option<Deep<Arc<Body>>>,
}

struct ComposedMap {
    recipe: Deep<Recipe>,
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

    pub(super) fn then(self: &Arc<Self>, recipe: Recipe) -> Arc<Self> {
        // A value may go to a variable and back any number of times, and must not grow for it.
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

    /// The maps at its end that only respell, from the last, each with the body before it.
    fn conversions(&self) -> impl Iterator<Item = (&Recipe, &Arc<Self>)> {
        fn last(body: &Body) -> Option<(&Recipe, &Arc<Body>)> {
            Some((&body.last_map.as_ref()?.recipe, body.before_conversion.as_deref()?))
        }

        successors(last(self), |(_, before)| last(before))
    }

    /// What it has in common with its clones, at any spelling.
    pub(super) fn original(self: &Arc<Self>) -> &Arc<Self> {
        self.conversions().last().map_or(self, |(_, before)| before)
    }

    /// The first map first. A loop over them, unlike nested closures, takes no stack.
    fn recipes(&self) -> impl Iterator<Item = &Recipe> {
        let maps = successors(self.last_map.as_deref(), |map| map.before.as_deref());
        Vec::from_iter(maps.map(|map| &*map.recipe)).into_iter().rev()
    }

    /// Whether a call is only that of the closure, and needs no more stack than most do.
    #[inline]
    fn is_plain(&self) -> bool {
        self.last_map.is_none() && self.types.reserve == 0
    }

    /// Calls it with nothing packed, if these are the closure's own types. Else it gives the
    /// argument back.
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

    /// Whether its argument is a tuple of `len` items, which [`call`](Self::call) can take apart.
    #[inline]
    pub(super) fn takes_items(&self, len: usize) -> bool {
        self.types.items == Some(len)
    }

    /// Does what [`Closure::call`] does, and then maps the result.
    ///
    /// The closure and the maps may call other `Func`s, to any depth.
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

    /// The types of its argument and of its result.
    pub(super) fn signature(&self, check: &mut Check<'_>) -> [Term; 2] {
        let (argument, mut result) = ((self.types.argument)(check), (self.types.result)(check));
        check.with_room(0, &mut |check| {
            result = self.recipes().fold(result, |result, recipe| recipe.retype(result, check));
        });
        [argument, result]
    }
}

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

    fn identity(&self) -> Identity {
        match (self.stateless, &self.last_map) {
            (Some(stateless), None) => Identity::Type(stateless()),
            _ => Identity::Address(Arc::as_ptr(self).addr()),
        }
    }

    fn describe_source(&self, check: &mut Check<'_>) -> Option<Term> {
        Some((self.types.argument)(check))
    }

    fn apply(&self, value: &mut Value, rebuilder: &Rebuilder<'_>) -> Result<(), Stopped> {
        self.call(&mut [value.take()], value, rebuilder.blame);
        Ok(())
    }

    fn keep(&self) -> Option<Kept> {
        Some(self.clone())
    }
}
