//! Gives access to the terms that are stored in a handler, without naming the types that it maps.

use super::PackedTerm;
use crate::solve::Term;

/// A handler, or a list of handlers, whose stored terms can be read and replaced.
///
/// In the check, the handler of a variable stores the term of that variable's arrow. In the rebuild
/// it stores none, since the plan says what to do. But the rebuild has to plan a `via` field
/// itself. So the check saves the terms of that field's handler, and the rebuild puts them back.
pub trait CarriesTerms: Copy {
    /// Calls `visit` on each stored term, from left to right.
    fn for_each_term(&mut self, _visit: &mut dyn FnMut(&mut Term)) {}
}

/// Implements [`CarriesTerms`] for each handler that is listed. The fields after the colon are
/// those that may store terms, as in `impl[H: CarriesTerms] Shared<H>: 0;`.
macro_rules! carries_terms {
    ($(impl[$($generics:tt)*] $Handler:ty $(: $($field:tt),+)?;)*) => {$(
        impl<$($generics)*> $crate::shape::CarriesTerms for $Handler {$(
            fn for_each_term(&mut self, visit: &mut dyn FnMut(&mut $crate::solve::Term)) {
                $($crate::shape::CarriesTerms::for_each_term(&mut self.$field, visit);)+
            }
        )?}
    )*};
}

pub(crate) use carries_terms;

impl CarriesTerms for PackedTerm {
    fn for_each_term(&mut self, visit: &mut dyn FnMut(&mut Term)) {
        let mut term = self.get();
        visit(&mut term);
        *self = Self::new(term);
    }
}

carries_terms! {
    impl[] ();
    impl[H: CarriesTerms, T: CarriesTerms] (H, T): 0, 1;
}
