//! Writes a type that the check has inferred, such as `Option<(u8, _)>`.
//!
//! Unlike `notation.rs`, this always follows the solution, and it writes closed types and fixed
//! arguments by name. It keeps an explicit stack, since an inferred type can be as deep as a value.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::any::TypeId;
use core::ptr;

use crate::reflect::{OPAQUE, Syntax, TypeInfo};
use crate::solve::{Term, Terms};
use crate::text::Paths;

/// The text of an inferred type, as a list of fragments. Each name has its full path, so that it
/// can be shortened once the other names in the message are known.
pub(super) struct TypeText(Vec<TypeFragment>);

/// A fragment of a [`TypeText`].
enum TypeFragment {
    /// Punctuation, `_` or `…`.
    Text(&'static str),
    /// The full name of a type or a type constructor, and what that name refers to.
    Name(&'static str, Referent),
}

/// What a name in a type refers to. Two different types can have the same full name, as when they
/// come from two versions of a crate, so comparing names is not enough.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Referent {
    /// A complete type, such as `u8`.
    Type(TypeId),
    /// A type constructor, such as `Vec`. It is identified by the address of its `TypeHead`.
    Constructor(usize),
}

/// An entry in the stack of what [`TypeText::new`] has still to write.
enum TypeTask {
    Term(Term),
    Fragment(TypeFragment),
}

impl TypeText {
    /// Writes the solution of `root`, with `_` for each unsolved unknown. After `budget` subterms,
    /// the text ends with `…`.
    pub(super) fn new(root: Term, budget: usize, terms: &Terms) -> Self {
        let (mut fragments, mut parts, mut tasks) =
            (Vec::new(), 0..budget, vec![TypeTask::Term(root)]);
        while let Some(task) = tasks.pop() {
            match task {
                TypeTask::Fragment(fragment) => fragments.push(fragment),
                TypeTask::Term(_) if parts.next().is_none() => tasks = vec![text("…")],
                TypeTask::Term(term) => match terms.resolved(term) {
                    Term::Applied(application) => {
                        tasks.extend(level_tasks(application, terms).into_iter().rev())
                    }
                    _ => fragments.push(TypeFragment::Text("_")),
                },
            }
        }
        Self(fragments)
    }

    /// The text of each fragment, with its referent if the fragment is a name.
    pub(super) fn fragments(&self) -> impl Iterator<Item = (&'static str, Option<Referent>)> {
        self.0.iter().map(|fragment| match *fragment {
            TypeFragment::Text(text) => (text, None),
            TypeFragment::Name(name, referent) => (name, Some(referent)),
        })
    }

    /// The full names that occur in the type.
    pub(super) fn names(&self) -> impl Iterator<Item = &'static str> {
        self.fragments().filter_map(|(text, referent)| referent.and(Some(text)))
    }

    /// The type with full paths, such as `alloc::vec::Vec<u8>`.
    pub(super) fn in_full(&self) -> String {
        self.fragments().map(|(text, _)| text).collect()
    }

    /// The type with each path as short as `paths` allows, such as `Vec<u8>`.
    pub(super) fn shortened(&self, paths: &Paths<'_>) -> String {
        let shorten = |fragment: &TypeFragment| match *fragment {
            TypeFragment::Text(text) => text.into(),
            TypeFragment::Name(name, _) => paths.shorten(name),
        };
        self.0.iter().map(shorten).collect()
    }
}

fn text(text: &'static str) -> TypeTask {
    TypeTask::Fragment(TypeFragment::Text(text))
}

/// The task that writes all of `ty` as one name, without looking at its arguments.
fn full_name(ty: TypeInfo) -> TypeTask {
    TypeTask::Fragment(TypeFragment::Name(ty.name, Referent::Type(ty.id)))
}

/// The tasks that write one level of a type, from left to right. For `Vec<X>` they are the name
/// `Vec`, the text `<`, the term of `X` and the text `>`.
fn level_tasks(application: u32, terms: &Terms) -> Vec<TypeTask> {
    let (head, ty) = (terms.head(application), terms.ty(application));
    if *head == OPAQUE {
        return vec![full_name(ty)];
    }
    let params = terms.arguments(application);
    // Only the engine parameters have terms. Put the other arguments back among them, in the order
    // in which the type is written.
    let mut fixed = ty.fixed.iter();
    let written = (0..params.len() + ty.fixed.len()).filter_map(|position| {
        let param = (0..params.len()).find(|&param| head.written_at(param) == position);
        param
            .map(|param| TypeTask::Term(params[param]))
            .or_else(|| Some(full_name(fixed.next()?())))
    });
    let written = Vec::from_iter(written);
    let name = |referent| TypeTask::Fragment(TypeFragment::Name(ty.path(head), referent));
    let constructor = name(Referent::Constructor(ptr::from_ref(head).addr()));
    let (name, open, separator, close) = match head.syntax {
        Syntax::Named if written.is_empty() => (name(Referent::Type(ty.id)), "", "", ""),
        Syntax::Named => (constructor, "<", ", ", ">"),
        Syntax::Slice => (constructor, "<[", "", "]>"),
        Syntax::Array => (text(""), "[", "; ", "]"),
        Syntax::Tuple => (text(""), "(", ", ", if written.len() == 1 { ",)" } else { ")" }),
    };
    let mut tasks = vec![name, text(open)];
    for (position, argument) in written.into_iter().enumerate() {
        tasks.extend((position > 0).then(|| text(separator)).into_iter().chain([argument]));
    }
    tasks.push(text(close));
    tasks
}
