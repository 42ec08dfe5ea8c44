//! The attribute on methods, `impl` blocks and modules.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use gadtmap::{Data, Func, GadtMap, checked};

use crate::types::{Expr, Shown};

trait Size {
    fn size(&self) -> usize;

    #[checked]
    fn is_small(&self, limit: Shown) -> bool {
        let Shown { value, show } = limit;
        self.size() < show.call(value).len()
    }
}

impl<T: Data> Size for Expr<T> {
    #[checked]
    fn size(&self) -> usize {
        match self {
            Self::Lit(_) => 1,
            Self::Add(_, left, right) => left.size() + right.size(),
            Self::Pair(_, left, right) => left.size() + right.size(),
            Self::Fst(_, pair) | Self::Snd(_, pair) => 1 + pair.size(),
        }
    }
}

#[checked]
impl<T: Data> Expr<T> {
    fn simplify(&mut self) {
        if let Self::Pair(_, left, right) = self {
            left.simplify();
            right.simplify();
        }
        if let Self::Fst(is, pair) = self
            && let Expr::Pair(parts, first, _) = &**pair
        {
            *self = first.clone().transport(is.join(parts.split().0));
        }
    }

    const fn is_pair(&self) -> bool {
        matches!(self, Self::Pair(_is, ..))
    }

    fn halves(&self) -> impl Iterator<Item = usize> {
        let sizes = match *self {
            Self::Pair(_, ref left, ref right) => vec![left.size(), right.size()],
            _ => Vec::new(),
        };
        sizes.into_iter().map(|size| size * 2)
    }

    async fn later(&self, ready: impl Future<Output = Option<usize>>) -> Option<usize> {
        let Self::Pair(_, left, _) = self else {
            return None;
        };
        Some(left.size() + ready.await?)
    }
}

#[checked]
impl std::fmt::Display for Shown {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { value, show } = self;
        write!(f, "{}", show.call(value.clone()))
    }
}

#[checked]
mod inner {
    use super::*;

    /// A second attribute changes nothing.
    #[checked]
    pub fn text(Shown { value, show }: Shown) -> String {
        show.call(value)
    }

    pub trait Twice {
        fn twice(&self, Shown { value, show }: Shown) -> String {
            show.call(value).repeat(2)
        }
    }

    impl Twice for () {}
}

fn pair() -> Expr<(i32, char)> {
    Expr::pair(Expr::Lit(1), Expr::Lit('x'))
}

fn seven() -> Shown {
    Shown::new(777, Func::new(|n: i32| n.to_string()))
}

#[test]
fn by_reference_and_in_place() {
    let mut term = Expr::fst(pair());
    assert!(!term.is_small(seven()) && pair().is_small(seven()));
    term.simplify();
    assert_eq!(term, Expr::Lit(1));
    assert_eq!(seven().to_string(), "777");
}

#[test]
fn of_every_kind() {
    let pair = pair();
    assert!(pair.is_pair());
    assert!(pair.halves().eq([2, 2]));
    let polled = pin!(pair.later(async { Some(4) })).poll(&mut Context::from_waker(Waker::noop()));
    assert_eq!(polled, Poll::Ready(Some(5)));
}

#[test]
fn in_a_module() {
    assert_eq!(inner::text(seven()), "777");
    assert_eq!(inner::Twice::twice(&(), seven()), "777777");
}
