//! Reads a type into a [`Tree`], or gives an error that says why the type cannot be mapped.
//!
//! In this file, a *leaf* is the name of an engine parameter or of one of the variant's variables.
//! A type that mentions no leaf is closed, and may be anything. Any other type is taken apart one
//! level at a time, until only leaves and closed types remain. That works for `Vec<(T, u8)>`, and
//! fails for `&T` or `fn(T)`, which a map cannot go into.

use std::cell::Cell;

use syn::{Ident, Type};

use super::{Generics, Kind, Tree};
use crate::attr::{FieldOptions, OptIn, ViaType};
use crate::errors::refuse;
use crate::syntax::{self, MAPS, MAX_TUPLE, SETS, WRAPPERS};
use crate::tokens::{self, is_same, show};

/// The engine parameters and the variables that the types in one variant can mention. A type that
/// mentions none of them is closed.
#[derive(Clone, Copy)]
pub(super) struct VariantScope<'s> {
    pub(super) generics: &'s Generics,
    pub(super) variables: &'s [Ident],
}

impl VariantScope<'_> {
    /// The first engine parameter or variable that `ty` mentions, or `None` if `ty` is closed.
    pub(super) fn first_leaf(self, ty: &Type) -> Option<Ident> {
        tokens::names(ty).into_iter().find(|name| self.leaf(name).is_some())
    }

    /// The kind of tree that `name` is, if it names an engine parameter or a variable.
    fn leaf(self, name: &Ident) -> Option<Kind> {
        let variable = || self.variables.iter().position(|variable| is_same(variable, name));
        (self.generics.position(name).map(Kind::Param)).or_else(|| variable().map(Kind::Variable))
    }

    /// Reads the type of an index. An index has no options, so `elements`, `entries` and `via`
    /// never apply to it.
    pub(super) fn index(self, ty: &Type) -> syn::Result<Tree> {
        self.field(ty, &FieldOptions::default())
    }

    /// Reads the type of a field with these options. It is an error if the field has an `elements`
    /// or an `entries` that applies to no container in it.
    pub(super) fn field(self, ty: &Type, options: &FieldOptions) -> syn::Result<Tree> {
        let reader = TreeReader {
            scope: self,
            elements: options.elements.as_ref().map(|opt_in| (opt_in, Cell::new(false))),
            entries: options.entries.as_ref().map(|opt_in| (opt_in, Cell::new(false))),
        };
        let tree = match &options.via {
            Some(ViaType(via)) => reader.via(ty, &self.generics.type_without_self(via)?)?,
            None => reader.read(ty, true)?,
        };
        match [reader.elements, reader.entries].iter().flatten().find(|(_, is_used)| !is_used.get())
        {
            None => Ok(tree),
            Some((opt_in, _)) => Err(refuse(
                &opt_in.word,
                "this field has no such container that holds a mapped parameter or a variable",
                format!(
                    "remove the attribute, or name the container: `{}(Name)`",
                    show(&opt_in.word)
                ),
            )),
        }
    }
}

/// Reads one field's type into a tree.
struct TreeReader<'r> {
    scope: VariantScope<'r>,
    /// The field's `elements` option, and whether it has applied to a container so far.
    elements: Option<(&'r OptIn, Cell<bool>)>,
    /// The field's `entries` option, and whether it has applied to a container so far.
    entries: Option<(&'r OptIn, Cell<bool>)>,
}

impl TreeReader<'_> {
    /// Reads a field of the type `ty` that has `#[gadt(via(..))]`. `ty` must not be closed, and the
    /// type `via` must mention each parameter and variable that `ty` does.
    fn via(&self, ty: &Type, via: &Type) -> syn::Result<Tree> {
        let leaves =
            |ty| tokens::names(ty).into_iter().filter(|name| self.scope.leaf(name).is_some());
        if let Some(lost) = leaves(ty).find(|name| !tokens::mentions(via, name)) {
            let why = format!("this type does not mention `{lost}`, so that would not be mapped");
            return Err(refuse(
                via,
                why,
                format!("convert to a type that holds the field's `{lost}`s"),
            ));
        }
        if leaves(ty).next().is_none() {
            return Err(refuse(
                via,
                "this field holds no mapped parameter and no variable",
                "remove `via`",
            ));
        }
        Ok(Tree { ty: ty.clone(), kind: Kind::Via, parts: vec![Some(self.read(via, true)?)] })
    }

    /// Reads `ty` and, recursively, its parts.
    ///
    /// `is_outermost` is true while only tuples, arrays, `DeepBox` and std's wrappers and maps
    /// enclose `ty`. Those map with no attribute, so an `elements` or `entries` that names no
    /// container is meant for a type inside them. In `Option<SmallVec<[T; 4]>>`, it is meant for
    /// the `SmallVec`.
    fn read(&self, ty: &Type, is_outermost: bool) -> syn::Result<Tree> {
        let ty = syntax::bare(ty);
        let (kind, parts) = match self.scope.first_leaf(ty) {
            None => (Kind::Closed, Vec::new()),
            Some(leaf_name) => self.split(ty, &leaf_name, is_outermost)?,
        };
        let is_outermost = is_outermost
            && kind == Kind::Applied
            && (syntax::path(ty).is_none()
                || syntax::is_named(ty, WRAPPERS)
                || syntax::is_named(ty, MAPS)
                || syntax::deep_box_content(ty).is_some());
        let parts =
            parts.into_iter().map(|part| part.map(|it| self.read(it, is_outermost)).transpose());
        Ok(Tree { ty: ty.clone(), kind, parts: parts.collect::<syn::Result<_>>()? })
    }

    /// Splits a type that is not closed into its [`Kind`] and the types of its parts. `leaf_name`
    /// is a parameter or variable in `ty`, for an error to name.
    fn split<'t>(
        &self,
        ty: &'t Type,
        leaf_name: &Ident,
        is_outermost: bool,
    ) -> syn::Result<(Kind, Vec<Option<&'t Type>>)> {
        if let Some(leaf) = syntax::ident(ty).and_then(|name| self.scope.leaf(name)) {
            return Ok((leaf, Vec::new()));
        }
        if let Some(&position) = self.scope.generics.candidates(ty).first() {
            return Ok((Kind::Param(position), Vec::new()));
        }
        let is_readable = match ty {
            Type::Array(_) => true,
            Type::Tuple(tuple) => tuple.elems.len() <= MAX_TUPLE,
            _ => self.is_type_constructor(ty),
        };
        if !is_readable {
            return Err(self.unmappable(ty, leaf_name));
        }
        let parts = syntax::parts(ty);
        match self.opt_in(ty, &parts, is_outermost) {
            Some(kind) => self.items(ty, kind, parts),
            None => Ok((Kind::Applied, syntax::items(ty))),
        }
    }

    /// Whether `ty` mentions parameters and variables only in the arguments at the end of its path.
    /// That is true of `a::Tree<T>`, and false of `T::Name`, `a::B<T>::C` and `&T`.
    fn is_type_constructor(&self, ty: &Type) -> bool {
        let count_leaves = |ty: &Type| {
            let names = tokens::names(ty).into_iter();
            names.filter(|name| self.scope.leaf(name).is_some()).count()
        };
        let in_arguments = syntax::arguments(ty).into_iter().flatten().map(count_leaves);
        in_arguments.sum::<usize>() == count_leaves(ty)
    }

    /// Decides whether the field's `entries` or `elements` option applies to `ty`, and records its
    /// use if so. `entries` is tried first.
    ///
    /// An option with names, such as `elements(SmallVec)`, applies to exactly those types. With no
    /// names, `entries` applies to std's maps whose key is not closed, and `elements` to std's
    /// sets. Either also applies to the outermost type that is not one of std's wrappers or maps.
    /// If the field has both options, `entries` takes that type only if its name ends in `Map`.
    fn opt_in(&self, ty: &Type, parts: &[Option<&Type>], is_outermost: bool) -> Option<Kind> {
        self.elements.as_ref().or(self.entries.as_ref())?;
        let name = syntax::last_name(ty)?;
        let has_leaf_in_key =
            matches!(parts, [Some(key), ..] if self.scope.first_leaf(key).is_some());
        let is_std_map = syntax::is_named(ty, MAPS);
        let is_foreign = is_outermost && !is_std_map && !syntax::is_named(ty, WRAPPERS);
        let is_map_like = self.elements.is_none() && syntax::deep_box_content(ty).is_none()
            || name.to_string().ends_with("Map");
        let candidates = [
            (
                &self.entries,
                Kind::Entries,
                is_std_map && has_leaf_in_key || is_foreign && is_map_like,
            ),
            (&self.elements, Kind::Elements, syntax::is_named(ty, SETS) || is_foreign),
        ];
        candidates.into_iter().find_map(|(opt_in, kind, is_default)| {
            let (opt_in, is_used) = opt_in.as_ref()?;
            let applies = match &opt_in.containers[..] {
                [] => is_default,
                named => named.iter().any(|container| is_same(container, name)),
            };
            is_used.set(is_used.get() || applies);
            applies.then_some(kind)
        })
    }

    /// Picks the parts of a container that `elements` or `entries` applies to. Of its written
    /// arguments `parts`, this keeps the element type, or the key and value types. A hasher, for
    /// example, is dropped.
    fn items<'t>(
        &self,
        ty: &Type,
        kind: Kind,
        mut parts: Vec<Option<&'t Type>>,
    ) -> syn::Result<(Kind, Vec<Option<&'t Type>>)> {
        let count = if kind == Kind::Entries { 2 } else { 1 };
        let name = syntax::last_name(ty).map(Ident::to_string).unwrap_or_default();
        if parts.len() < count {
            return Err(refuse(
                ty,
                format!(
                    "`entries` needs a key and a value, and `{name}` shows only one type argument"
                ),
                "if it is an alias, write the map out; if it is no map, use `elements`",
            ));
        }
        // Closed arguments may come before the element type, as `Id` does in `IndexVec<Id, T>`. So
        // the parts are the `count` arguments that end with the last one that is not closed. If
        // that one comes too early, as in `BTreeMap<T, u8>`, they are the first `count` arguments.
        let has_leaf =
            |part: &Option<&Type>| part.is_some_and(|it| self.scope.first_leaf(it).is_some());
        let end = parts.iter().rposition(has_leaf).map_or(count, |last| count.max(last + 1));
        let before = Vec::from_iter(parts.drain(..end - count));
        parts.truncate(count);
        let is_named = self.elements.as_ref().is_some_and(|(it, _)| !it.containers.is_empty());
        let is_map =
            kind == Kind::Elements && !is_named && !before.is_empty() && name.ends_with("Map");
        if is_map || parts.contains(&None) || before.iter().any(has_leaf) {
            return Err(refuse(
                ty,
                "`elements` maps one type argument of a container, and `entries` two in a row",
                "use `entries` for a map, and `elements` for any other container",
            ));
        }
        // An array argument usually describes the storage: the elements of a `SmallVec<[T; 4]>` are
        // `T`s. But those of a set or a heap, such as `BTreeSet<[T; 4]>`, are the arrays
        // themselves.
        if let [Some(item)] = &mut parts[..]
            && let Type::Array(storage) = syntax::bare(item)
            && !(name.ends_with("Set") || name.ends_with("Heap"))
        {
            *item = &storage.elem;
        }
        Ok((kind, parts))
    }

    /// The error for a type that a map cannot go into, such as `&T`. The last argument is the
    /// parameter or variable in `ty` that the message names.
    fn unmappable(&self, ty: &Type, mapped: &Ident) -> syn::Error {
        let list =
            format!("add `#[gadt(associated({}))]` to the type, for an arrow of its own", show(ty));
        let (why, fix) = match ty {
            Type::FnPtr(_) | Type::TraitObject(_) | Type::ImplTrait(_) => (
                "is in a function type or a trait object, which a map cannot look into",
                "use `gadtmap::Func<X, Y>` for a function from `X` to `Y`",
            ),
            Type::Reference(_) => (
                "is behind a reference, and the mapped value would have no owner",
                "own it, as in a `Box` or a `Vec`",
            ),
            Type::Ptr(_) => ("is behind a raw pointer, which a map cannot follow", "use a `Box`"),
            Type::Slice(_) => {
                ("is in a bare slice, which cannot be moved", "use `Box<[..]>` or a `Vec`")
            }
            Type::Tuple(_) => ("is in a tuple of more than 12", "nest the tuple, or use a struct"),
            Type::Path(_) => (
                "has an associated type here, and a function on the one says nothing of the other",
                &*list,
            ),
            _ => ("is in a type that the derive cannot read", "write the type out"),
        };
        let or_fixed = match self.scope.generics.takes_arrow(mapped) {
            true => {
                format!(
                    ", or add `#[gadt(fixed({mapped}))]` to the type to leave `{mapped}` unmapped"
                )
            }
            false => String::new(),
        };
        refuse(ty, format!("`{mapped}` {why}"), format!("{fix}{or_fixed}"))
    }
}
