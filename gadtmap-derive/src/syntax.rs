//! Answers small questions about the syntax of a type, such as what its name and its arguments are.
//!
//! For `std::vec::Vec<(T, u8)>`, [`last_name`] gives `Vec`, [`arguments`] gives `(T, u8)`, and
//! [`subtypes`] gives the type itself, `(T, u8)`, `T` and `u8`. The functions look through
//! parentheses and through the invisible groups that `macro_rules!` puts around a fragment.
//!
//! A derive cannot resolve a name, so it recognises std's types by their last name alone. The lists
//! of those names are here too. A match is only a good guess, since a user's own type may be called
//! `Box`, and an alias may give std's `Box` another name.

use syn::{
    Data, DeriveInput, Field, GenericArgument, Ident, Path, PathArguments, PathSegment, Type,
};

use crate::tokens::{self, is_same};

/// The length of the longest tuple that can be mapped. Std implements its traits for tuples up to
/// this length.
pub(crate) const MAX_TUPLE: usize = 12;

/// The names of std's common containers that map with no attribute, whatever they hold.
pub(crate) const WRAPPERS: &[&str] =
    &["Box", "Rc", "Arc", "Option", "Result", "Vec", "VecDeque", "LinkedList"];
/// The names of std's shared pointers.
pub(crate) const POINTERS: &[&str] = &["Rc", "Arc"];
/// The names of std's maps. Their values map with no attribute, and their keys need `entries`.
pub(crate) const MAPS: &[&str] = &["BTreeMap", "HashMap"];
/// The names of std's collections that need `elements` to be mapped.
pub(crate) const SETS: &[&str] = &["BTreeSet", "HashSet", "BinaryHeap"];
/// The names of std's cells and locks. They cannot be mapped, and get an error of their own.
pub(crate) const CELLS: &[&str] = &[
    "Cell",
    "RefCell",
    "UnsafeCell",
    "OnceCell",
    "LazyCell",
    "Mutex",
    "RwLock",
    "OnceLock",
    "LazyLock",
];

/// The names of the variables in `gadtmap::vars`.
pub(crate) const VARIABLES: &[&str] = &["A", "B", "C", "D", "E", "F", "G", "H"];
/// The names of the variables in `gadtmap::vars::more`.
pub(crate) const MORE_VARIABLES: &[&str] = &["I", "J", "K", "L", "M", "N", "O", "P"];

/// The names of common field types that are known to be `Clone` and `Data`, and to hold no
/// variable. The generated code does not ask the compiler to prove that of them, which saves
/// compile time.
pub(crate) const PLAIN: &[&str] = &[
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "isize", "u8", "u16", "u32", "u64",
    "usize", "String",
];

/// Strips the parentheses around `ty`, and the invisible groups of `macro_rules!`.
pub(crate) fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}

/// The path that `ty` is written as, such as `a::Tree<T>`. Any other type gives `None`, and so does
/// a qualified path such as `<T as Trait>::Name`.
pub(crate) fn path(ty: &Type) -> Option<&Path> {
    match bare(ty) {
        Type::Path(ty) if ty.qself.is_none() => Some(&ty.path),
        _ => None,
    }
}

/// The name that `ty` is written as, if it is a single name with no arguments, such as `T` or `u8`.
pub(crate) fn ident(ty: &Type) -> Option<&Ident> {
    path(ty)?.get_ident()
}

/// The last name in the type's path: `Box` in `std::boxed::Box<T>`.
pub(crate) fn last_name(ty: &Type) -> Option<&Ident> {
    Some(&path(ty)?.segments.last()?.ident)
}

/// Whether the [`last_name`] of `ty` is one of `names`.
pub(crate) fn is_named(ty: &Type, names: &[&str]) -> bool {
    last_name(ty).is_some_and(|last| names.contains(&last.to_string().as_str()))
}

/// The full path of the variable called `name`, such as `gadtmap::vars::A`, if gadtmap has one.
pub(crate) fn path_of_variable(name: &Ident) -> Option<String> {
    let name = tokens::text(name);
    let modules = [("vars", VARIABLES), ("vars::more", MORE_VARIABLES)];
    let (module, _) = modules.iter().find(|(_, names)| names.contains(&name.as_str()))?;
    Some(format!("gadtmap::{module}::{name}"))
}

/// Whether two types are written with the same path, apart from their arguments. `Vec<T>` and
/// `Vec<u8>` are, but `Vec<T>` and `vec::Vec<T>` are not.
pub(crate) fn has_same_name(left: &Type, right: &Type) -> bool {
    let names =
        |ty| path(ty).into_iter().flat_map(|path| &path.segments).map(|segment| &segment.ident);
    names(left).eq(names(right))
}

/// Whether `ty` is written as `name` or `name<..>`, with no module before it. A longer path, such
/// as `other::Expr<T>`, may lead to another type of that name.
pub(crate) fn is_local(ty: &Type, name: &Ident) -> bool {
    let is_short = |path: &Path| path.leading_colon.is_none() && path.segments.len() == 1;
    path(ty).is_some_and(is_short) && last_name(ty).is_some_and(|last| is_same(last, name))
}

/// Whether the generic argument `ty` is named like a const, with no lower-case letter. In
/// `Array<T, LEN>`, syn parses `LEN` as a type, and the tokens cannot tell whether it is one.
pub(crate) fn may_be_const(ty: &Type) -> bool {
    let has_no_lowercase = |name: &Ident| !tokens::text(name).contains(char::is_lowercase);
    arguments(ty).is_empty() && last_name(ty).is_some_and(has_no_lowercase)
}

/// Whether `ty` looks unsized: a slice, a trait object, `str`, `CStr`, `OsStr` or `path::Path`. A
/// bare `Path` does not count, since it is more often a user's own type.
pub(crate) fn is_unsized(ty: &Type) -> bool {
    let is_in_path_module =
        path(ty).is_some_and(|it| it.segments.iter().any(|part| part.ident == "path"));
    matches!(bare(ty), Type::Slice(_) | Type::TraitObject(_))
        || is_named(ty, &["str", "CStr", "OsStr"])
        || is_named(ty, &["Path"]) && is_in_path_module
}

/// Like [`is_unsized`], but a named type other than `str` counts only if its path starts with `std`
/// or `core`. Use this where a user's own `CStr` must not be mistaken for std's.
pub(crate) fn is_surely_unsized(ty: &Type) -> bool {
    is_unsized(ty) && path(ty).is_none_or(|path| path.is_ident("str") || is_in_std(path))
}

fn is_in_std(path: &Path) -> bool {
    path.segments.first().is_some_and(|root| root.ident == "std" || root.ident == "core")
}

/// The `T` of std's `Box<T>`, which is written as `Box<T>` or with a path that ends in
/// `boxed::Box<T>`.
pub(crate) fn box_content(ty: &Type) -> Option<&Type> {
    let module = path(ty)?.segments.iter().rev().nth(1);
    content_of(ty, "Box").filter(|_| module.is_none_or(|module| module.ident == "boxed"))
}

/// The `T` of a type that is written as `DeepBox<T>`. That may also be a user's type of the same
/// name.
pub(crate) fn deep_box_content(ty: &Type) -> Option<&Type> {
    content_of(ty, "DeepBox")
}

/// The type argument of `ty`, if the last name of `ty` is `name` and it has no other argument.
fn content_of<'t>(ty: &'t Type, name: &str) -> Option<&'t Type> {
    let last = path(ty)?.segments.last().filter(|last| last.ident == name)?;
    let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
    arguments(ty).pop()?.filter(|_| list.args.len() == 1)
}

/// The generic arguments at the end of the type's path, without the lifetimes.
///
/// A const argument is `None`, so `Array<'a, T, 4>` gives `[Some(T), None]`. A const that is a bare
/// name, such as `N`, parses as a type and so is `Some`.
pub(crate) fn arguments(ty: &Type) -> Vec<Option<&Type>> {
    path(ty).and_then(|path| path.segments.last()).map(arguments_of).unwrap_or_default()
}

/// Like [`arguments`], but for one segment of a path.
pub(crate) fn arguments_of(segment: &PathSegment) -> Vec<Option<&Type>> {
    let PathArguments::AngleBracketed(list) = &segment.arguments else { return Vec::new() };
    let arguments = list.args.iter().filter_map(|argument| match argument {
        GenericArgument::Lifetime(_) => None,
        GenericArgument::Type(ty) => Some(Some(ty)),
        _ => Some(None),
    });
    arguments.collect()
}

/// The written arguments of a path, a tuple or an array. A const is `None`, so `[T; 4]` gives
/// `[Some(T), None]`.
pub(crate) fn parts(ty: &Type) -> Vec<Option<&Type>> {
    match bare(ty) {
        Type::Array(array) => vec![Some(&*array.elem), None],
        Type::Tuple(tuple) => tuple.elems.iter().map(Some).collect(),
        _ => arguments(ty),
    }
}

/// Like [`parts`], but a slice that is the only argument is replaced with its element type, so
/// `Box<[T]>` gives `T`. A bare `[T]` cannot be moved, so `Box<[_]>` counts as one type
/// constructor.
pub(crate) fn items(ty: &Type) -> Vec<Option<&Type>> {
    match parts(ty)[..] {
        [Some(only)] if path(ty).is_some() => match bare(only) {
            Type::Slice(slice) => vec![Some(&*slice.elem)],
            _ => vec![Some(only)],
        },
        ref several => several.to_vec(),
    }
}

/// Every field of the declaration, including those of the variants that `model` drops for an error.
pub(crate) fn fields(input: &DeriveInput) -> Vec<&Field> {
    match &input.data {
        Data::Struct(data) => data.fields.iter().collect(),
        Data::Enum(data) => data.variants.iter().flat_map(|variant| &variant.fields).collect(),
        Data::Union(data) => data.fields.named.iter().collect(),
    }
}

/// The type `ty` and the types inside it, in pre-order. This goes into arrays, slices, references,
/// tuples and the [`arguments`] of a path, and into nothing else.
pub(crate) fn subtypes(ty: &Type) -> Vec<&Type> {
    let parts = match bare(ty) {
        Type::Array(array) => vec![&*array.elem],
        Type::Slice(slice) => vec![&*slice.elem],
        Type::Reference(reference) => vec![&*reference.elem],
        Type::Tuple(tuple) => tuple.elems.iter().collect(),
        other => arguments(other).into_iter().flatten().collect(),
    };
    let parts = parts.into_iter().flat_map(subtypes);
    [bare(ty)].into_iter().chain(parts).collect()
}
