//! What the check asks of data and of functions whose types it does not know.

use alloc::boxed::Box;
use core::any::{Any, TypeId};
use core::fmt::Debug;

use super::Check;
use crate::head::LazyType;
use crate::solve::Term;

/// Data that knows its own structure.
pub trait Datum: Any + Debug {
    /// Its Rust type.
    fn ty(&self) -> LazyType;

    /// Whether its type has a variable among its arguments.
    fn holds_variable(&self) -> bool;

    /// Makes the call of adm on it, if `term` fits its type constructor and it is not held whole.
    fn enter<'v>(&'v self, term: Term, check: &mut Check<'v>) -> bool;

    /// A clone.
    fn boxed(&self) -> Box<dyn Datum>;

    /// A clone, as a variable holds it.
    fn boxed_value(&self) -> Box<dyn Any>;
}

/// What makes two functions certainly equal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Identity {
    /// A zero-sized type has one value.
    Type(TypeId),
    /// Only the clones of a `Share` or a `Func` have this in common.
    Address(usize),
}

/// A function of the arrow, or a map over a whole type that is known where it is written.
pub trait Function {
    /// The type of its argument.
    fn source(&self) -> LazyType;

    /// Its term in the latest run.
    fn term(&self) -> Term {
        Term::Id
    }

    /// What it is equal to.
    fn identity(&self) -> Identity {
        Identity::Address((&raw const *self).addr())
    }

    /// The type of its argument as a term, if its types are known to be `Data`.
    fn describe_source(&self, _check: &mut Check<'_>) -> Option<Term> {
        None
    }

    /// Whether it can outlive the map, as a `Func` can.
    fn can_be_kept(&self) -> bool {
        false
    }

    /// Is shown data that it takes. A map checks the parts of it, and a reader reads it.
    fn visit<'v>(&self, _datum: &'v dyn Datum, _term: Term, _check: &mut Check<'v>) {}
}

/// A map that a field's type gives. It borrows nothing, so the plan can keep it.
pub trait FieldFunction: Function + Any + Sync {}

/// A map that takes a variable's data as it is.
#[derive(Clone, Copy)]
pub(crate) enum Typed {
    /// The arrow's `lift` with this number.
    Lift(u32),
    Field(&'static dyn FieldFunction),
}

/// The functions and the `lift`s of an arrow, each from the left.
pub(crate) trait Table {
    fn function(&self, number: u32) -> &dyn Function;
    fn lift(&self, number: u32) -> &dyn Function;
}

/// An arrow, as the check sees it.
#[derive(Clone, Copy)]
pub(crate) struct Callees<'v> {
    /// The argument of each function, if its types are `Data`. Every variable is compared with it.
    pub(crate) sources: &'v [Option<TypeId>],
    pub(crate) table: Option<&'v dyn Table>,
}

impl<'v> Callees<'v> {
    pub(crate) const NONE: Self = Self { sources: &[], table: None };

    pub(super) fn get(self, function: u32) -> &'v dyn Function {
        self.table().function(function)
    }

    pub(super) fn typed(self, typed: Typed) -> &'v dyn Function {
        match typed {
            Typed::Lift(number) => self.table().lift(number),
            Typed::Field(function) => function,
        }
    }

    fn table(self) -> &'v dyn Table {
        self.table.expect("only an arrow gives numbers to functions")
    }
}
