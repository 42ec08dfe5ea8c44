//! What a `Func` runs, with its types forgotten, so that it goes under a variable for free.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::TypeId;
use core::iter::successors;

use super::recipe::Recipe;
use crate::data::{Data, pack};
use crate::engine::{Blame, Check, Function, Identity, Kept, Run, Stopped, Value};
use crate::head::{LazyType, TypeInfo};
use crate::solve::Term;
use crate::stack::{Deep, reserve_for_data, with_room};

type Erased = dyn Fn(Value, Blame) -> Value + Send + Sync;

/// A closure, and the maps that have been put after it.
pub(super) struct Body {
    closure: Arc<Closure<Erased>>,
    last_map: Option<Arc<Map>>,
    /// The body before the last map, if that only respells the results. The two are equal.
    respelled: Option<Deep<Arc<Body>>>,
}

struct Closure<F: ?Sized> {
    source: LazyType,
    /// What stands for the closure's type, if it has no state and so is known by that type.
    stateless: Option<fn() -> TypeId>,
    /// The types that it really has, whatever a `Func` is seen as.
    argument: fn(&mut Check<'_>) -> Term,
    result: fn(&mut Check<'_>) -> Term,
    /// The stack that passing those types takes.
    reserve: usize,
    call: F,
}

struct Map {
    recipe: Deep<Recipe>,
    before: Option<Arc<Map>>,
}

impl Body {
    pub(super) fn new<X: Data, Y: Data>(
        function: impl Fn(X) -> Y + Send + Sync + 'static,
        stateless: Option<fn() -> TypeId>,
    ) -> Self {
        let function = Deep::new(function);
        let closure = Arc::new(Closure {
            source: TypeInfo::of::<X>,
            stateless,
            argument: X::CODEC.describe,
            result: Y::CODEC.describe,
            reserve: reserve_for_data(size_of::<X>() + size_of::<Y>()),
            call: move |mut argument: Value, blame| {
                pack((*function)((X::CODEC.take)(&mut argument, &Run::blaming(blame))))
            },
        });
        Self { closure, last_map: None, respelled: None }
    }

    pub(super) fn then(self: &Arc<Self>, recipe: Recipe) -> Arc<Self> {
        // A value may go to a variable and back any number of times, and must not grow for it.
        let mut undone =
            self.respellings().take_while(|(earlier, _)| earlier.has_parts_of(&recipe));
        if let Some((_, before)) = undone.find(|(earlier, _)| recipe.ends_at_start_of(earlier)) {
            return Arc::clone(before);
        }
        let respelled = (!recipe.calls_function()).then(|| Deep::new(Arc::clone(self)));
        let last_map =
            Some(Arc::new(Map { recipe: Deep::new(recipe), before: self.last_map.clone() }));
        Arc::new(Self { closure: Arc::clone(&self.closure), last_map, respelled })
    }

    /// The maps at its end that only respell, from the last, each with the body before it.
    fn respellings(&self) -> impl Iterator<Item = (&Recipe, &Arc<Self>)> {
        fn last(body: &Body) -> Option<(&Recipe, &Arc<Body>)> {
            Some((&body.last_map.as_ref()?.recipe, body.respelled.as_deref()?))
        }

        successors(last(self), |(_, before)| last(before))
    }

    /// What it has in common with its clones, at any spelling.
    pub(super) fn original(self: &Arc<Self>) -> &Arc<Self> {
        self.respellings().last().map_or(self, |(_, before)| before)
    }

    /// The first map first. A loop over them, unlike nested closures, takes no stack.
    fn recipes(&self) -> impl Iterator<Item = &Recipe> {
        let maps = successors(self.last_map.as_deref(), |map| map.before.as_deref());
        Vec::from_iter(maps.map(|map| &*map.recipe)).into_iter().rev()
    }

    /// The closure and the maps may call other `Func`s, to any depth.
    pub(super) fn call(&self, argument: Value, blame: Blame) -> Value {
        with_room(self.closure.reserve, || {
            let result = (self.closure.call)(argument, blame);
            self.recipes().fold(result, |result, recipe| recipe.map(result, blame))
        })
    }

    /// The types of its argument and of its result.
    pub(super) fn signature(&self, check: &mut Check<'_>) -> [Term; 2] {
        let (argument, mut result) = ((self.closure.argument)(check), (self.closure.result)(check));
        check.with_room(0, &mut |check| {
            result = self.recipes().fold(result, |result, recipe| recipe.retype(result, check));
        });
        [argument, result]
    }
}

impl Drop for Map {
    fn drop(&mut self) {
        let mut before = self.before.take();
        while let Some(mut map) = before.and_then(Arc::into_inner) {
            before = map.before.take();
        }
    }
}

impl Function for Arc<Body> {
    fn source(&self) -> LazyType {
        self.closure.source
    }

    fn identity(&self) -> Identity {
        match (self.closure.stateless, &self.last_map) {
            (Some(stateless), None) => Identity::Type(stateless()),
            _ => Identity::Address(Arc::as_ptr(self).addr()),
        }
    }

    fn describe_source(&self, check: &mut Check<'_>) -> Option<Term> {
        Some((self.closure.argument)(check))
    }

    fn apply(&self, value: &mut Value, run: &Run<'_>) -> Result<(), Stopped> {
        *value = self.call(value.take(), run.blame);
        Ok(())
    }

    fn keep(&self) -> Option<Kept> {
        Some(self.clone())
    }
}
