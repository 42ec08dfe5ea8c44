//! What a type's walk reports to: the check itself, or the check with an observer.

use core::any::{TypeId, type_name};
use core::fmt::Debug;

use super::{Check, Checker, Conflict, Constructor, Label, Purpose, Term};
use crate::shape::Keep;

/// Is shown one constructor of a value that is borrowed for `'v`.
///
/// The provided methods are all that a plan needs, so accepting an arrow pays for no trace.
pub trait Walker<'v> {
    /// The run.
    fn check(&mut self) -> &mut Check<'v>;

    /// Names the constructor.
    #[inline]
    fn constructor(&mut self, _constructor: &'static Constructor) {}

    /// Matches the specification of a parameter of type `T` against the index `K`.
    #[inline]
    fn index<T, K>(&mut self, param: impl Checker<T>, index: impl Checker<K>) {
        self.check().match_index(param, index);
    }

    /// The same for the closed index of a `TypeEq`.
    fn type_eq<T, K, P: Checker<T>>(&mut self, param: P) {
        self.index::<T, K>(param, Keep);
        // The witness carries over only if the compiler itself can see that nothing changes.
        if self.check().purpose == Purpose::Plan && !P::IS_ID {
            self.check().refuse(Conflict::Sealed { name: "TypeEq" });
        }
    }

    /// Checks a field that mentions a mapped parameter or a variable.
    #[inline]
    fn field<X, C: Checker<X>>(&mut self, _label: Label, value: &'v X, checker: C) {
        checker.check(value, self.check());
    }

    /// Notes a field that mentions neither.
    #[inline]
    fn closed_field(&mut self, _label: Label, _value: Option<&dyn Debug>) {}
}

impl<'v> Walker<'v> for Check<'v> {
    #[inline]
    fn check(&mut self) -> &mut Self {
        self
    }
}

/// The walker that is right for every run, at the price of a few branches.
pub(crate) struct Careful<'c, 'v>(pub(crate) &'c mut Check<'v>);

impl<'v> Walker<'v> for Careful<'_, 'v> {
    fn check(&mut self) -> &mut Check<'v> {
        self.0
    }

    fn constructor(&mut self, constructor: &'static Constructor) {
        self.0.record(|trace| trace.constructor(constructor));
    }

    fn index<T, K>(&mut self, param: impl Checker<T>, index: impl Checker<K>) {
        if self.0.purpose != Purpose::Conform {
            self.0.match_index(param, index);
        }
    }

    fn field<X, C: Checker<X>>(&mut self, label: Label, value: &'v X, checker: C) {
        if C::IS_DIRECT || self.0.purpose != Purpose::Conform {
            self.0.record(|trace| trace.field(label));
            checker.check(value, self.0);
        }
    }

    fn closed_field(&mut self, label: Label, value: Option<&dyn Debug>) {
        self.0.record(|trace| trace.field(label));
        self.0.incidental(value);
    }
}

impl Check<'_> {
    /// Step D(ii) of the paper, for one parameter.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn match_index<T, K, I: Checker<K>>(&mut self, param: impl Checker<T>, index: I) {
        let term = param.term(self);
        if I::IS_CLOSED
            && let Term::Function(function) = term
        {
            self.refuse_closed(function, typeid::of::<K>(), type_name::<K>());
        }
        index.bind(term, self);
    }

    /// Refuses a function at a closed index. If it cannot even take that type, the value is at
    /// fault.
    #[cold]
    fn refuse_closed(&mut self, function: u32, index: TypeId, index_name: &'static str) {
        let callee = self.functions[function as usize].function;
        self.refuse(if callee.could_take(index) {
            Conflict::NeedsId { function }
        } else {
            Conflict::WrongType { expected: callee.source_name(), found: index_name }
        });
    }
}
