//! Writes lists, positions and names as types, in the forms that the core reads.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::Ident;

use crate::tokens;

/// Two of these hashes are equal once in 16 million pairs.
const TAG_DIGITS: u32 = 8;

/// A list of types, of values or of patterns: `(a, (b, ()))`.
pub(crate) fn list(
    items: impl IntoIterator<Item: ToTokens, IntoIter: DoubleEndedIterator>,
) -> TokenStream {
    items.into_iter().rfold(quote!(()), |tail, head| quote!((#head, #tail)))
}

/// A balanced tree of pairs, with `leaves` at its leaves.
pub(crate) fn tree(leaves: &[TokenStream]) -> TokenStream {
    match leaves {
        [] => quote!(()),
        [only] => only.clone(),
        _ => {
            let halves = <[_; 2]>::from(leaves.split_at(leaves.len() / 2)).map(tree);
            quote!((#(#halves),*))
        }
    }
}

/// A position in a list. `rt` is the module that has the types.
pub(crate) fn position(rt: impl ToTokens, position: usize) -> TokenStream {
    (0..position).fold(quote!(#rt::Here), |earlier, _| quote!(#rt::There<#earlier>))
}

/// A name. A string cannot be a const argument, so its hash stands for it.
pub(crate) fn word(rt: impl ToTokens, name: &Ident) -> TokenStream {
    let hash = hash(&tokens::text(name));
    quote!(#rt::NameHash<#hash>)
}

/// The digits of the tag of the type `name`. Its place tells it from other types of that name.
pub(crate) fn tag(rt: impl ToTokens, name: &Ident) -> TokenStream {
    // Unit tests run outside the compiler, where no token has a file.
    let place = proc_macro::is_available().then(|| name.span().unwrap());
    let place = place.map(|it| (it.file(), it.line(), it.column()));
    let hash = hash(&format!("{name}{place:?}"));
    let digits =
        (0..TAG_DIGITS).map(|at| format_ident!("D{}", (hash ^ hash >> 32) >> (3 * at) & 7));
    digits.fold(quote!(()), |rest, digit| quote!(#rt::#digit<#rest>))
}

/// FNV-1a.
fn hash(text: &str) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, step)
}
