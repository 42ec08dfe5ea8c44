//! Each method on a tree that is like a real one, against the same method written by hand.

use divan::{Bencher, black_box};
use gadtmap::{Functor, GadtMap};

use crate::common::to_float;
use crate::try_to_float;

/// A tree of this depth has 19,683 leaves.
const DEPTH: u32 = 9;

#[derive(GadtMap, Functor)]
enum Ast<T> {
    Name { item: T, line: u32 },
    Call { function: Box<Self>, arguments: Vec<Self>, block: Option<Box<Self>> },
}

/// Each call has three parts: by turns two arguments, or one and a block.
fn ast(depth: u32, line: u32) -> Ast<i64> {
    if depth == 0 {
        return Ast::Name { item: 7, line };
    }
    let part = |position| ast(depth - 1, 3 * line + position);
    let function = Box::new(part(0));
    if line.is_multiple_of(2) {
        Ast::Call { function, arguments: vec![part(1), part(2)], block: None }
    } else {
        Ast::Call { function, arguments: vec![part(1)], block: Some(Box::new(part(2))) }
    }
}

fn tree() -> Ast<i64> {
    ast(DEPTH, 0)
}

/// The output may borrow from this one.
fn leaked() -> &'static Ast<i64> {
    Box::leak(Box::new(tree()))
}

impl<T> Ast<T> {
    fn map<U>(self, f: &mut impl FnMut(T) -> U) -> Ast<U> {
        match self {
            Self::Name { item, line } => Ast::Name { item: f(item), line },
            Self::Call { function, arguments, block } => Ast::Call {
                function: Box::new(function.map(f)),
                arguments: arguments.into_iter().map(|it| it.map(f)).collect(),
                block: block.map(|it| Box::new(it.map(f))),
            },
        }
    }

    fn try_map_items<U, E>(self, f: &mut impl FnMut(T) -> Result<U, E>) -> Result<Ast<U>, E> {
        Ok(match self {
            Self::Name { item, line } => Ast::Name { item: f(item)?, line },
            Self::Call { function, arguments, block } => Ast::Call {
                function: Box::new(function.try_map_items(f)?),
                arguments: Result::from_iter(arguments.into_iter().map(|it| it.try_map_items(f)))?,
                block: block.map(|it| it.try_map_items(f).map(Box::new)).transpose()?,
            },
        })
    }

    fn map_ref<'a, U>(&'a self, f: &mut impl FnMut(&'a T) -> U) -> Ast<U> {
        match self {
            Self::Name { item, line } => Ast::Name { item: f(item), line: *line },
            Self::Call { function, arguments, block } => Ast::Call {
                function: Box::new(function.map_ref(f)),
                arguments: arguments.iter().map(|it| it.map_ref(f)).collect(),
                block: block.as_ref().map(|it| Box::new(it.map_ref(f))),
            },
        }
    }

    fn try_map_ref<U, E>(&self, f: &mut impl FnMut(&T) -> Result<U, E>) -> Result<Ast<U>, E> {
        Ok(match self {
            Self::Name { item, line } => Ast::Name { item: f(item)?, line: *line },
            Self::Call { function, arguments, block } => Ast::Call {
                function: Box::new(function.try_map_ref(f)?),
                arguments: Result::from_iter(arguments.iter().map(|it| it.try_map_ref(f)))?,
                block: block.as_ref().map(|it| it.try_map_ref(f).map(Box::new)).transpose()?,
            },
        })
    }

    fn change(&mut self, f: &mut impl FnMut(&mut T)) {
        match self {
            Self::Name { item, .. } => f(item),
            Self::Call { function, arguments, block } => {
                function.change(f);
                arguments.iter_mut().for_each(|it| it.change(f));
                if let Some(block) = block {
                    block.change(f);
                }
            }
        }
    }

    fn try_change<E>(&mut self, f: &mut impl FnMut(&mut T) -> Result<(), E>) -> Result<(), E> {
        match self {
            Self::Name { item, .. } => f(item),
            Self::Call { function, arguments, block } => {
                function.try_change(f)?;
                arguments.iter_mut().try_for_each(|it| it.try_change(f))?;
                block.as_mut().map_or(Ok(()), |it| it.try_change(f))
            }
        }
    }

    fn read<'a>(&'a self, f: &mut impl FnMut(&'a T)) {
        match self {
            Self::Name { item, .. } => f(item),
            Self::Call { function, arguments, block } => {
                function.read(f);
                arguments.iter().for_each(|it| it.read(f));
                if let Some(block) = block {
                    block.read(f);
                }
            }
        }
    }

    fn search<E>(&self, f: &mut impl FnMut(&T) -> Result<(), E>) -> Result<(), E> {
        match self {
            Self::Name { item, .. } => f(item),
            Self::Call { function, arguments, block } => {
                function.search(f)?;
                arguments.iter().try_for_each(|it| it.search(f))?;
                block.as_ref().map_or(Ok(()), |it| it.search(f))
            }
        }
    }
}

/// The sum of the items that `read` is shown.
fn sum(read: impl FnOnce(&mut i64)) -> i64 {
    let mut sum = 0;
    read(black_box(&mut sum));
    sum
}

fn try_increment(n: &mut i64) -> Result<(), i64> {
    *n = n.checked_add(1).ok_or(*n)?;
    Ok(())
}

/// Declares a workload for each method. `$bench` says whether it takes the tree or borrows it.
macro_rules! workloads {
    ($($name:ident: $bench:ident($build:ident), $by_hand:expr, $derived:expr;)*) => {$(
        mod $name {
            use super::*;

            #[divan::bench]
            fn by_hand(bencher: Bencher<'_, '_>) {
                bencher.with_inputs($build).$bench($by_hand);
            }

            #[divan::bench]
            fn derived(bencher: Bencher<'_, '_>) {
                bencher.with_inputs($build).$bench($derived);
            }
        }
    )*};
}

workloads! {
    fmap: bench_local_values(tree),
        |ast| ast.map(&mut to_float),
        |ast| ast.fmap(to_float);
    try_fmap: bench_local_values(tree),
        |ast| ast.try_map_items(&mut |n| try_to_float(&n)),
        |ast| ast.try_fmap(|n| try_to_float(&n));
    fmap_ref: bench_local_refs(tree),
        |ast| ast.map_ref(&mut |n| to_float(*n)),
        |ast| ast.fmap_ref(|n| to_float(*n));
    try_fmap_ref: bench_local_refs(tree),
        |ast| ast.try_map_ref(&mut try_to_float),
        |ast| ast.try_fmap_ref(try_to_float);
    each_ref: bench_local_values(leaked),
        |ast| ast.map_ref(&mut |n| n),
        |ast| ast.each_ref();
    fmap_mut: bench_local_refs(tree),
        |ast| ast.change(&mut |n| *n += 1),
        |ast| ast.fmap_mut(|n| *n += 1);
    try_fmap_mut: bench_local_refs(tree),
        |ast| ast.try_change(&mut try_increment),
        |ast| ast.try_fmap_mut(try_increment);
    for_each_ref: bench_local_refs(tree),
        |ast| sum(|sum| ast.read(&mut |n| *sum += n)),
        |ast| sum(|sum| ast.for_each_ref(|n| *sum += n));
    try_for_each_ref: bench_local_refs(tree),
        |ast| ast.search(&mut |n| try_to_float(n).map(drop)),
        |ast| ast.try_for_each_ref(|n| try_to_float(n).map(drop));
    for_each_borrowed: bench_local_refs(tree),
        |ast| sum(|sum| ast.read(&mut |n| *sum += n)),
        |ast| sum(|sum| ast.for_each_borrowed(|n| *sum += n));
    try_for_each_borrowed: bench_local_refs(tree),
        |ast| ast.search(&mut |n| try_to_float(n).map(drop)),
        |ast| ast.try_for_each_borrowed(|n| try_to_float(n).map(drop));
}
