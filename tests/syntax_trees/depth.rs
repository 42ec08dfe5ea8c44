//! Depth overflows no stack, even one of 2 MiB.
//!
//! Deep values are leaked, since dropping one would recurse.

use std::iter::successors;
use std::rc::Rc;
use std::sync::Mutex;
use std::thread;

use gadtmap::{Functor, GadtMap, Id, MultiFunctor};

use crate::Veiled;

const LEVELS: u32 = 1_000_000;

fn on_small_stack(test: fn()) {
    on_stack(2 << 20, test);
}

pub fn on_stack(size: usize, test: fn()) {
    // Each may grow the stack by a gigabyte in a debug build.
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock();
    let thread = thread::Builder::new().stack_size(size).spawn(test);
    thread.unwrap().join().unwrap();
}

fn leak<'a, T>(value: T) -> &'a mut T {
    Box::leak(Box::new(value))
}

#[test]
fn with_one_parameter() {
    #[derive(GadtMap, Functor)]
    struct Chain<T>(T, Option<Box<Self>>);

    on_small_stack(|| {
        let link = |next, n| Chain(n, Some(Box::new(next)));
        let (chain, mut seen) = (leak((0..LEVELS).rfold(Chain(LEVELS, None), link)), vec![]);
        chain.fmap_mut(|n| *n += 1);
        chain.for_each_ref(|n| seen.push(*n));
        assert!(seen.iter().copied().eq(1..=LEVELS + 1));
        let links = successors(Some(&*leak(chain.each_ref())), |link| link.1.as_deref());
        assert!(links.map(|link| link.0).eq(&seen));

        let mut lent = Vec::new();
        chain.for_each_borrowed(|n| lent.push(n));
        assert!(lent.into_iter().eq(&seen));
        let is_last = |n| if n > &LEVELS { Err(n) } else { Ok(()) };
        assert_eq!(chain.try_for_each_borrowed(is_last), Err(&(LEVELS + 1)));
        assert_eq!(chain.try_fmap_mut(|n| Err(*n)), Err(1));
    });
}

#[test]
fn with_several_parameters() {
    #[derive(GadtMap, Functor)]
    struct Nest<T, Span>(Vec<Self>, T, Span);

    on_small_stack(|| {
        let wrap = |inner, n| Nest(vec![inner], 'x', n);
        let (nest, mut seen) = (leak((1..=LEVELS).fold(Nest(vec![], 'x', 0), wrap)), vec![]);
        nest.fmap_mut((Id, |n: &mut u32| *n += 1));
        nest.for_each_ref((Id, |n: &u32| seen.push(*n)));
        assert!(seen.iter().copied().eq(1..=LEVELS + 1));
        let levels = successors(Some(&*leak(nest.each_ref())), |level| level.0.first());
        assert!(levels.map(|level| level.2).eq(seen.iter().rev()));
        assert!(nest.borrowed_items().1.into_iter().eq(&seen));
    });
}

#[test]
fn under_variables() {
    on_small_stack(|| {
        let veils = leak((0..LEVELS).fold(Veiled::Bare(1), |inner, _| Veiled::veil(inner)));
        let mut seen = vec![];
        veils.fmap_mut(|n| *n += 1);
        veils.for_each_ref(|n| seen.push(*n));
        assert_eq!(seen, [2]);
    });
}

#[test]
fn with_two_owners_at_every_level() {
    #[derive(Clone, GadtMap, Functor)]
    #[gadt(shared)]
    enum Doubled<T: Clone + 'static> {
        One(T),
        Two([Rc<Self>; 2]),
    }

    on_small_stack(|| {
        let double = |half, _| {
            let half = Rc::new(half);
            Doubled::Two([Rc::clone(&half), half])
        };
        // Each level costs a look-up in a table, which is slow in a debug build.
        let (graph, mut seen) = (leak((0..LEVELS / 10).fold(Doubled::One(1), double)), vec![]);
        let original = leak(graph.clone());
        graph.fmap_mut(|n| *n += 1);
        graph.for_each_ref(|n| seen.push(*n));
        original.for_each_ref(|n| seen.push(*n));
        // With no other owner, the old nodes are freed on the way.
        graph.fmap_mut(|n| *n += 1);
        leak(graph.fmap_ref(|n| seen.push(*n)));
        graph.for_each_borrowed(|n| seen.push(*n));
        assert_eq!(seen, [2, 1, 3, 3]);
    });
}
