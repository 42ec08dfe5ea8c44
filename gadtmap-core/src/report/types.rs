//! Writes a solved term as a Rust type, without recursion.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::any::TypeId;
use core::ptr;

use crate::reflect::{OPAQUE, Syntax, TypeInfo};
use crate::solve::{Term, Terms};
use crate::text::Paths;

/// A type as it is written, with full paths.
pub(super) struct Written(Vec<Piece>);

enum Piece {
    Text(&'static str),
    Name(&'static str, Named),
}

/// What a name stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Named {
    Type(TypeId),
    /// A type constructor, by the address of its head.
    Constructor(usize),
}

enum Task {
    Term(Term),
    Piece(Piece),
}

impl Written {
    /// Writes `root`, and `…` for whatever comes after its first `budget` parts.
    pub(super) fn new(root: Term, budget: usize, terms: &Terms) -> Self {
        let (mut pieces, mut parts, mut tasks) = (Vec::new(), 0..budget, vec![Task::Term(root)]);
        while let Some(task) = tasks.pop() {
            match task {
                Task::Piece(piece) => pieces.push(piece),
                Task::Term(_) if parts.next().is_none() => tasks = vec![text("…")],
                Task::Term(term) => match terms.resolved(term) {
                    Term::Applied(application) => {
                        tasks.extend(spell(application, terms).into_iter().rev())
                    }
                    _ => pieces.push(Piece::Text("_")),
                },
            }
        }
        Self(pieces)
    }

    /// Its text, piece by piece, with what each name stands for.
    pub(super) fn pieces(&self) -> impl Iterator<Item = (&'static str, Option<Named>)> {
        self.0.iter().map(|piece| match *piece {
            Piece::Text(text) => (text, None),
            Piece::Name(name, named) => (name, Some(named)),
        })
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &'static str> {
        self.pieces().filter_map(|(text, named)| named.and(Some(text)))
    }

    pub(super) fn in_full(&self) -> String {
        self.pieces().map(|(text, _)| text).collect()
    }

    pub(super) fn shortened(&self, paths: &Paths<'_>) -> String {
        let shorten = |piece: &Piece| match *piece {
            Piece::Text(text) => text.into(),
            Piece::Name(name, _) => paths.shorten(name),
        };
        self.0.iter().map(shorten).collect()
    }
}

fn text(text: &'static str) -> Task {
    Task::Piece(Piece::Text(text))
}

fn whole(ty: TypeInfo) -> Task {
    Task::Piece(Piece::Name(ty.name, Named::Type(ty.id)))
}

/// One level of a type, from the left.
fn spell(application: u32, terms: &Terms) -> Vec<Task> {
    let (head, ty) = (terms.head(application), terms.ty(application));
    if *head == OPAQUE {
        return vec![whole(ty)];
    }
    let params = terms.arguments(application);
    let mut fixed = ty.fixed.iter();
    let written = (0..params.len() + ty.fixed.len()).filter_map(|position| {
        let param = (0..params.len()).find(|&param| head.written_at(param) == position);
        param.map(|param| Task::Term(params[param])).or_else(|| Some(whole(fixed.next()?())))
    });
    let written = Vec::from_iter(written);
    let name = |named| Task::Piece(Piece::Name(ty.path(head), named));
    let constructor = name(Named::Constructor(ptr::from_ref(head).addr()));
    let (name, open, separator, close) = match head.syntax {
        Syntax::Named if written.is_empty() => (name(Named::Type(ty.id)), "", "", ""),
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
