//! Reads a type into a [`Tree`], or says why it cannot be mapped.

use std::cell::Cell;

use syn::{Ident, Type};

use super::{Generics, Kind, Tree};
use crate::attr::{FieldOptions, OptIn, Via};
use crate::errors::refuse;
use crate::syntax::{self, MAPS, MAX_TUPLE, SETS, WRAPPERS};
use crate::tokens::{self, is_same, show};

/// The names that make a type open.
#[derive(Clone, Copy)]
pub(super) struct Scope<'s> {
    pub(super) generics: &'s Generics,
    pub(super) variables: &'s [Ident],
}

impl Scope<'_> {
    /// The first mapped parameter or variable in `ty`.
    pub(super) fn first_open(self, ty: &Type) -> Option<Ident> {
        tokens::names(ty).into_iter().find(|name| self.leaf(name).is_some())
    }

    fn leaf(self, name: &Ident) -> Option<Kind> {
        let variable = || self.variables.iter().position(|variable| is_same(variable, name));
        (self.generics.position(name).map(Kind::Param)).or_else(|| variable().map(Kind::Variable))
    }

    /// Reads an index, where no container can be opted in.
    pub(super) fn index(self, ty: &Type) -> syn::Result<Tree> {
        self.field(ty, &FieldOptions::default())
    }

    pub(super) fn field(self, ty: &Type, options: &FieldOptions) -> syn::Result<Tree> {
        let reader = Reader {
            scope: self,
            elements: options.elements.as_ref().map(|opt_in| (opt_in, Cell::new(false))),
            entries: options.entries.as_ref().map(|opt_in| (opt_in, Cell::new(false))),
        };
        let tree = match &options.via {
            Some(Via(via)) => reader.via(ty, &self.generics.type_without_self(via)?)?,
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

/// Reads one field's type, and notes whether each opt-in is used.
struct Reader<'r> {
    scope: Scope<'r>,
    elements: Option<(&'r OptIn, Cell<bool>)>,
    entries: Option<(&'r OptIn, Cell<bool>)>,
}

impl Reader<'_> {
    fn via(&self, ty: &Type, via: &Type) -> syn::Result<Tree> {
        let opens =
            |ty| tokens::names(ty).into_iter().filter(|name| self.scope.leaf(name).is_some());
        if let Some(lost) = opens(ty).find(|name| !tokens::mentions(via, name)) {
            let why = format!("this type does not mention `{lost}`, so that would not be mapped");
            return Err(refuse(
                via,
                why,
                format!("convert to a type that holds the field's `{lost}`s"),
            ));
        }
        if opens(ty).next().is_none() {
            return Err(refuse(
                via,
                "this field holds no mapped parameter and no variable",
                "remove `via`",
            ));
        }
        Ok(Tree { ty: ty.clone(), kind: Kind::Via, parts: vec![Some(self.read(via, true)?)] })
    }

    /// `is_outermost` holds while only std's wrappers, maps and tuples are around `ty`. A bare
    /// `elements` or `entries` is for what those hold, since they map without it.
    fn read(&self, ty: &Type, is_outermost: bool) -> syn::Result<Tree> {
        let ty = syntax::bare(ty);
        let (kind, parts) = match self.scope.first_open(ty) {
            None => (Kind::Closed, Vec::new()),
            Some(open) => self.split(ty, &open, is_outermost)?,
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

    /// The outermost level of a type that mentions `open`.
    fn split<'t>(
        &self,
        ty: &'t Type,
        open: &Ident,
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
            return Err(self.unmappable(ty, open));
        }
        let parts = syntax::parts(ty);
        match self.opt_in(ty, &parts, is_outermost) {
            Some(kind) => self.items(ty, kind, parts),
            None => Ok((Kind::Applied, syntax::items(ty))),
        }
    }

    /// Whether `ty` is a path whose last arguments are all that is open in it.
    fn is_type_constructor(&self, ty: &Type) -> bool {
        let count_open = |ty: &Type| {
            let names = tokens::names(ty).into_iter();
            names.filter(|name| self.scope.leaf(name).is_some()).count()
        };
        let in_arguments = syntax::arguments(ty).into_iter().flatten().map(count_open);
        in_arguments.sum::<usize>() == count_open(ty)
    }

    fn opt_in(&self, ty: &Type, parts: &[Option<&Type>], is_outermost: bool) -> Option<Kind> {
        self.elements.as_ref().or(self.entries.as_ref())?;
        let name = syntax::last_name(ty)?;
        let has_open_key = matches!(parts, [Some(key), ..] if self.scope.first_open(key).is_some());
        let is_std_map = syntax::is_named(ty, MAPS);
        let is_foreign = is_outermost && !is_std_map && !syntax::is_named(ty, WRAPPERS);
        let is_map_like = self.elements.is_none() && syntax::deep_box_content(ty).is_none()
            || name.to_string().ends_with("Map");
        let candidates = [
            (&self.entries, Kind::Entries, is_std_map && has_open_key || is_foreign && is_map_like),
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

    /// The item, or the key and value, of a container that is opted in.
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
        // Arguments may stand before the item, as the index type of `IndexVec<Id, T>` does.
        let is_open =
            |part: &Option<&Type>| part.is_some_and(|it| self.scope.first_open(it).is_some());
        let end = parts.iter().rposition(is_open).map_or(count, |last| count.max(last + 1));
        let before = Vec::from_iter(parts.drain(..end - count));
        parts.truncate(count);
        let is_named = self.elements.as_ref().is_some_and(|(it, _)| !it.containers.is_empty());
        let is_map =
            kind == Kind::Elements && !is_named && !before.is_empty() && name.ends_with("Map");
        if is_map || parts.contains(&None) || before.iter().any(is_open) {
            return Err(refuse(
                ty,
                "`elements` maps one type argument of a container, and `entries` two in a row",
                "use `entries` for a map, and `elements` for any other container",
            ));
        }
        // `SmallVec<[T; 4]>` holds `T`s, but `BTreeSet<[T; 4]>` holds arrays.
        if let [Some(item)] = &mut parts[..]
            && let Type::Array(storage) = syntax::bare(item)
            && !(name.ends_with("Set") || name.ends_with("Heap"))
        {
            *item = &storage.elem;
        }
        Ok((kind, parts))
    }

    fn unmappable(&self, ty: &Type, open: &Ident) -> syn::Error {
        let list =
            format!("add `#[gadt(associated({}))]` to the type, for an arrow of its own", show(ty));
        let (why, mend) = match ty {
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
        let or_fix = match self.scope.generics.takes_arrow(open) {
            true => {
                format!(", or add `#[gadt(fixed({open}))]` to the type to leave `{open}` unmapped")
            }
            false => String::new(),
        };
        refuse(ty, format!("`{open}` {why}"), format!("{mend}{or_fix}"))
    }
}
