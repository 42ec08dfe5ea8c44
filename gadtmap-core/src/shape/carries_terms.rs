//! Reaches the terms that a handler carries, whatever types it goes between.

use super::PackedTerm;
use crate::solve::Term;

/// A handler, or a list of them.
///
/// Those of variables carry a term in the check, and none in the rebuild. A rebuild that has to
/// plan a field itself puts them back.
pub trait CarriesTerms: Copy {
    /// Shows `visit` each such term, from the left.
    fn for_each_term(&mut self, _visit: &mut dyn FnMut(&mut Term)) {}
}

/// Implements it for handlers whose terms are in the fields that are listed.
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
