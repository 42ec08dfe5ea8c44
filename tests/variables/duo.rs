//! A foreign container of fixed size, which also counts how often it is visited.

use std::cell::Cell;

thread_local!(static VISITS: Cell<usize> = const { Cell::new(0) });

/// How many times `work` reads a [`Duo`] or takes one apart.
pub fn visits<R>(work: impl FnOnce() -> R) -> (usize, R) {
    let before = VISITS.get();
    let result = work();
    (VISITS.get() - before, result)
}

#[derive(Clone, Debug, PartialEq)]
pub struct Duo<X>(pub Box<[X; 2]>);

impl<X> Duo<X> {
    pub fn new(first: X, second: X) -> Self {
        Self(Box::new([first, second]))
    }
}

impl<X> FromIterator<X> for Duo<X> {
    fn from_iter<I: IntoIterator<Item = X>>(items: I) -> Self {
        let mut items = items.into_iter();
        let mut next = || items.next().expect("a `Duo` takes two items");
        Self::new(next(), next())
    }
}

impl<X> IntoIterator for Duo<X> {
    type Item = X;
    type IntoIter = std::array::IntoIter<X, 2>;

    fn into_iter(self) -> Self::IntoIter {
        VISITS.set(VISITS.get() + 1);
        (*self.0).into_iter()
    }
}

impl<'a, X> IntoIterator for &'a Duo<X> {
    type Item = &'a X;
    type IntoIter = std::slice::Iter<'a, X>;

    fn into_iter(self) -> Self::IntoIter {
        VISITS.set(VISITS.get() + 1);
        self.0.iter()
    }
}
