//! Four methods on a regular tree of a small enum, against the same methods written by hand.
//!
//! Only a small enum is walked with no call for a leaf, so the syntax tree cannot show that gain.

use gadtmap::{Functor, GadtMap};

use crate::common::to_float;
use crate::methods::{sum, workloads};

/// A tree of this depth has 19,683 leaves.
const DEPTH: u32 = 9;

#[derive(PartialEq, GadtMap, Functor)]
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
}

workloads! {
    fmap: by_value(tree),
        |ast| ast.map(&mut to_float),
        |ast| ast.fmap(to_float);
    fmap_ref: by_reference(tree),
        |ast| ast.map_ref(&mut |n| to_float(*n)),
        |ast| ast.fmap_ref(|n| to_float(*n));
    fmap_mut: by_reference(tree),
        |ast| ast.change(&mut |n| *n += 1),
        |ast| ast.fmap_mut(|n| *n += 1);
    for_each_ref: by_reference(tree),
        |ast| sum(|sum| ast.read(&mut |n| *sum += n)),
        |ast| sum(|sum| ast.for_each_ref(|n| *sum += n));
}
