//! Writes lists, positions and names as types, in the forms that `gadtmap_core` expects.
//!
//! The core's traits compute with these at compile time, so each must be a type and not a value:
//!
//! ```text
//! list      X, Y          (X, (Y, ()))
//! tree      W, X, Y, Z    ((W, X), (Y, Z))
//! position  2             There<There<Here>>
//! name_hash Pair          NameHash<the hash of "Pair">
//! tag       Expr          D3<D0<..>>, with eight digits
//! ```
//!
//! Where a function takes `rt`, that is the path by which generated code names the core's module
//! `__private`.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::Ident;

use crate::tokens;

/// The number of octal digits in a tag. Eight digits are 24 bits, so two types get the same tag
/// about once in 16 million pairs.
const TAG_DIGITS: u32 = 8;

/// Writes `items` as nested pairs: `(a, (b, ()))`. For types that is a type-level list, and the
/// same form serves for its values and patterns.
pub(crate) fn list(
    items: impl IntoIterator<Item: ToTokens, IntoIter: DoubleEndedIterator>,
) -> TokenStream {
    items.into_iter().rfold(quote!(()), |rest, first| quote!((#first, #rest)))
}

/// Writes `leaves` as a balanced tree of pairs, such as `((a, b), (c, d))`. It nests far less
/// deeply than a [`list`] of the same length.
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

/// Writes a position in a type-level list as a type: `Here` for 0, `There<Here>` for 1, and so on.
pub(crate) fn position(rt: impl ToTokens, position: usize) -> TokenStream {
    (0..position).fold(quote!(#rt::Here), |earlier, _| quote!(#rt::There<#earlier>))
}

/// Writes `name` as the type `NameHash<HASH>`. A string cannot be a const argument, so the hash of
/// the name stands for it.
pub(crate) fn name_hash(rt: impl ToTokens, name: &Ident) -> TokenStream {
    let hash = hash(&tokens::text(name));
    quote!(#rt::NameHash<#hash>)
}

/// Writes the digits of the tag of the type `name`, as in `D3<D0<..>>`. The compiler proves that
/// two type constructors differ by comparing their tags.
///
/// The digits are a hash of the name and of its file, line and column, so that two types of one
/// name get different tags.
pub(crate) fn tag(rt: impl ToTokens, name: &Ident) -> TokenStream {
    // Unit tests run outside the compiler, where a span has no file and `unwrap` would panic.
    let place = proc_macro::is_available().then(|| name.span().unwrap());
    let place = place.map(|it| (it.file(), it.line(), it.column()));
    let hash = hash(&format!("{name}{place:?}"));
    let digits =
        (0..TAG_DIGITS).map(|at| format_ident!("D{}", (hash ^ hash >> 32) >> (3 * at) & 7));
    digits.fold(quote!(()), |rest, digit| quote!(#rt::#digit<#rest>))
}

/// The 64-bit FNV-1a hash of `text`.
fn hash(text: &str) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, step)
}
