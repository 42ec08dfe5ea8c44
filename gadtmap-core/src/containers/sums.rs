//! `Option`, and `Result`, which is the paper's sum.

use super::{identity, rebuild, stored_as};
use crate::check::{Checker, Checkers, Constructor, Label, Style, Walker};
use crate::data::Data;
use crate::data::vars::A;
use crate::methods::GadtMap;
use crate::rebuild::{Mapper, Rebuild, RebuildRef};
use crate::shape::{Mapped, Shape, Total, list_type};

const fn variant(name: &'static str) -> Constructor {
    let style = Style::Positional;
    Constructor { name, style }
}

#[inline]
fn walk_variant<'v, X>(
    constructor: &'static Constructor,
    field: &'v X,
    checker: impl Checker<X>,
    walker: &mut impl Walker<'v>,
) {
    walker.constructor(constructor);
    walker.field(Label::At(0), field, checker);
}

impl<X> Shape for Option<X> {
    type Params = list_type!(X);
    type Slots = list_type!(Mapped<X>);

    identity!("Option", Container);

    #[inline]
    fn walk<'v, L: Checkers<Self::Params>>(&'v self, params: L, walker: &mut impl Walker<'v>) {
        match self {
            Some(item) => walk_variant(const { &variant("Some") }, item, params.split().0, walker),
            None => walker.constructor(const { &variant("None") }),
        }
    }
}

impl<X, Y> Rebuild<list_type!(Y)> for Option<X> {
    type Output = Option<Y>;

    rebuild!(by_value(self, [mapper], run) -> list_type!(Y) {
        self.map(|item| mapper.map(item, run)).transpose()
    });

    rebuild!(in_place(self, [mapper], run) -> list_type!(Y) {
        if let Some(item) = self {
            mapper.update(item, run);
        }
    });
}

impl<X, Y> RebuildRef<list_type!(Y)> for Option<X> {
    rebuild!(by_ref(self, [mapper], run) -> list_type!(Y) {
        self.as_ref().map(|item| mapper.map(item, run)).transpose()
    });
}

impl<X> Total for Option<X> {}
impl<X> GadtMap for Option<X> {}

impl<X: Data> Data for Option<X> {
    stored_as!(Option<A>);
}

impl<X0, X1> Shape for Result<X0, X1> {
    type Params = list_type!(X0, X1);
    type Slots = list_type!(Mapped<X0>, Mapped<X1>);

    identity!("Result", Container);

    #[inline]
    fn walk<'v, L: Checkers<Self::Params>>(&'v self, params: L, walker: &mut impl Walker<'v>) {
        let (left, rest) = params.split();
        match self {
            Ok(item) => walk_variant(const { &variant("Ok") }, item, left, walker),
            Err(item) => walk_variant(const { &variant("Err") }, item, rest.split().0, walker),
        }
    }
}

impl<X0, X1, Y0, Y1> Rebuild<list_type!(Y0, Y1)> for Result<X0, X1> {
    type Output = Result<Y0, Y1>;

    rebuild!(by_value(self, [left, right], run) -> list_type!(Y0, Y1) {
        match self {
            Ok(item) => left.map(item, run).map(Ok),
            Err(item) => right.map(item, run).map(Err),
        }
    });

    rebuild!(in_place(self, [left, right], run) -> list_type!(Y0, Y1) {
        match self {
            Ok(item) => left.update(item, run),
            Err(item) => right.update(item, run),
        }
    });
}

impl<X0, X1, Y0, Y1> RebuildRef<list_type!(Y0, Y1)> for Result<X0, X1> {
    rebuild!(by_ref(self, [left, right], run) -> list_type!(Y0, Y1) {
        match self {
            Ok(item) => left.map(item, run).map(Ok),
            Err(item) => right.map(item, run).map(Err),
        }
    });
}

impl<X0, X1> Total for Result<X0, X1> {}
impl<X0, X1> GadtMap for Result<X0, X1> {}

impl<X0: Data, X1: Data> Data for Result<X0, X1> {
    stored_as!(Result<A, A>);
}
