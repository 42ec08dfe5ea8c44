//! Small questions about the syntax of a type.

use syn::{
    Data, DeriveInput, Field, GenericArgument, Ident, Path, PathArguments, PathSegment, Type,
};

use crate::tokens::{self, is_same};

/// The longest tuple that std gives its traits to, and so the longest that maps.
pub(crate) const MAX_TUPLE: usize = 12;

/// Std's types that map with no attribute, whatever they hold.
pub(crate) const WRAPPERS: &[&str] =
    &["Box", "Rc", "Arc", "Option", "Result", "Vec", "VecDeque", "LinkedList"];
pub(crate) const POINTERS: &[&str] = &["Rc", "Arc"];
pub(crate) const MAPS: &[&str] = &["BTreeMap", "HashMap"];
pub(crate) const SETS: &[&str] = &["BTreeSet", "HashSet", "BinaryHeap"];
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

/// The names in `gadtmap::vars`, and those in `vars::more`.
pub(crate) const VARIABLES: &[&str] = &["A", "B", "C", "D", "E", "F", "G", "H"];
pub(crate) const MORE_VARIABLES: &[&str] = &["I", "J", "K", "L", "M", "N", "O", "P"];

/// Common field types that need not be asked about, which saves compile time.
pub(crate) const PLAIN: &[&str] = &[
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "isize", "u8", "u16", "u32", "u64",
    "usize", "String",
];

/// `ty` without parentheses, and without the invisible groups of `macro_rules!`.
pub(crate) fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}

pub(crate) fn path(ty: &Type) -> Option<&Path> {
    match bare(ty) {
        Type::Path(ty) if ty.qself.is_none() => Some(&ty.path),
        _ => None,
    }
}

/// The name, if the type is only that.
pub(crate) fn ident(ty: &Type) -> Option<&Ident> {
    path(ty)?.get_ident()
}

/// The last name in the type's path: `Box` in `std::boxed::Box<T>`.
pub(crate) fn last_name(ty: &Type) -> Option<&Ident> {
    Some(&path(ty)?.segments.last()?.ident)
}

pub(crate) fn is_named(ty: &Type, names: &[&str]) -> bool {
    last_name(ty).is_some_and(|last| names.contains(&last.to_string().as_str()))
}

/// The path of the variable with this name, if there is one.
pub(crate) fn path_of_variable(name: &Ident) -> Option<String> {
    let name = tokens::text(name);
    let modules = [("vars", VARIABLES), ("vars::more", MORE_VARIABLES)];
    let (module, _) = modules.iter().find(|(_, names)| names.contains(&name.as_str()))?;
    Some(format!("gadtmap::{module}::{name}"))
}

/// Whether two types are written with one path, whatever their arguments.
pub(crate) fn has_same_name(left: &Type, right: &Type) -> bool {
    let names =
        |ty| path(ty).into_iter().flat_map(|path| &path.segments).map(|segment| &segment.ident);
    names(left).eq(names(right))
}

/// Whether the type is written as `name<..>`. A longer path may lead to another type.
pub(crate) fn is_local(ty: &Type, name: &Ident) -> bool {
    let is_short = |path: &Path| path.leading_colon.is_none() && path.segments.len() == 1;
    path(ty).is_some_and(is_short) && last_name(ty).is_some_and(|last| is_same(last, name))
}

/// Whether an argument is named like a const. Tokens cannot tell `N` from a type.
pub(crate) fn may_be_const(ty: &Type) -> bool {
    let has_no_lowercase = |name: &Ident| !tokens::text(name).contains(char::is_lowercase);
    arguments(ty).is_empty() && last_name(ty).is_some_and(has_no_lowercase)
}

/// Whether the type is plainly one with no size. A bare `Path` is more often a user's own type.
pub(crate) fn is_unsized(ty: &Type) -> bool {
    let is_in_path_module =
        path(ty).is_some_and(|it| it.segments.iter().any(|part| part.ident == "path"));
    matches!(bare(ty), Type::Slice(_) | Type::TraitObject(_))
        || is_named(ty, &["str", "CStr", "OsStr"])
        || is_named(ty, &["Path"]) && is_in_path_module
}

/// The same, where a user's type of that name must not be taken for it.
pub(crate) fn is_surely_unsized(ty: &Type) -> bool {
    is_unsized(ty) && path(ty).is_none_or(|path| path.is_ident("str") || is_in_std(path))
}

fn is_in_std(path: &Path) -> bool {
    path.segments.first().is_some_and(|root| root.ident == "std" || root.ident == "core")
}

/// The content of std's `Box`, written as `Box<..>` or with its module.
pub(crate) fn box_content(ty: &Type) -> Option<&Type> {
    let module = path(ty)?.segments.iter().rev().nth(1);
    content_of(ty, "Box").filter(|_| module.is_none_or(|module| module.ident == "boxed"))
}

/// The content of a type that is written like a `DeepBox`. It may be a user's type of that name.
pub(crate) fn deep_box_content(ty: &Type) -> Option<&Type> {
    content_of(ty, "DeepBox")
}

/// The only argument of a type with this name.
fn content_of<'t>(ty: &'t Type, name: &str) -> Option<&'t Type> {
    let last = path(ty)?.segments.last().filter(|last| last.ident == name)?;
    let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
    arguments(ty).pop()?.filter(|_| list.args.len() == 1)
}

/// The type and const arguments at the end of the type's path. A const is `None`, unless it is a
/// bare name, which reads as a type.
pub(crate) fn arguments(ty: &Type) -> Vec<Option<&Type>> {
    path(ty).and_then(|path| path.segments.last()).map(arguments_of).unwrap_or_default()
}

/// The same of one segment.
pub(crate) fn arguments_of(segment: &PathSegment) -> Vec<Option<&Type>> {
    let PathArguments::AngleBracketed(list) = &segment.arguments else { return Vec::new() };
    let arguments = list.args.iter().filter_map(|argument| match argument {
        GenericArgument::Lifetime(_) => None,
        GenericArgument::Type(ty) => Some(Some(ty)),
        _ => Some(None),
    });
    arguments.collect()
}

/// The written arguments of a path, a tuple or an array. A const is `None`.
pub(crate) fn parts(ty: &Type) -> Vec<Option<&Type>> {
    match bare(ty) {
        Type::Array(array) => vec![Some(&*array.elem), None],
        Type::Tuple(tuple) => tuple.elems.iter().map(Some).collect(),
        _ => arguments(ty),
    }
}

/// The same, but `Box<[T]>` is one type constructor, since `[T]` has no values of its own.
pub(crate) fn items(ty: &Type) -> Vec<Option<&Type>> {
    match parts(ty)[..] {
        [Some(only)] if path(ty).is_some() => match bare(only) {
            Type::Slice(slice) => vec![Some(&*slice.elem)],
            _ => vec![Some(only)],
        },
        ref several => several.to_vec(),
    }
}

/// Every field, legal or not.
pub(crate) fn fields(input: &DeriveInput) -> Vec<&Field> {
    match &input.data {
        Data::Struct(data) => data.fields.iter().collect(),
        Data::Enum(data) => data.variants.iter().flat_map(|variant| &variant.fields).collect(),
        Data::Union(data) => data.fields.named.iter().collect(),
    }
}

/// `ty` and the types inside it, each before its parts.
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
