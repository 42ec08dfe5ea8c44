//! Writes a solved term as a Rust type, without recursion.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use crate::head::{OPAQUE, Syntax};
use crate::solve::{Term, Terms};
use crate::text::short_name;

enum Task {
    Term(Term),
    Name(&'static str),
    Text(&'static str),
}

/// Writes `root`, and `…` for whatever comes after its first `budget` parts.
pub(super) fn write_type(root: Term, budget: usize, terms: &Terms) -> String {
    let mut text = String::new();
    let mut parts = 0..budget;
    let mut tasks = vec![Task::Term(root)];
    while let Some(task) = tasks.pop() {
        match task {
            Task::Text(piece) => text.push_str(piece),
            Task::Name(name) => text.push_str(&short_name(name)),
            Task::Term(_) if parts.next().is_none() => return text + "…",
            Task::Term(term) => match terms.resolved(term) {
                Term::Applied(application) => {
                    tasks.extend(spell(application, terms).into_iter().rev())
                }
                _ => text.push('_'),
            },
        }
    }
    text
}

/// One level of a type, from the left.
fn spell(application: u32, terms: &Terms) -> Vec<Task> {
    let (head, ty) = (terms.head(application), terms.ty(application));
    if *head == OPAQUE {
        return vec![Task::Name(ty.name)];
    }
    let params = terms.arguments(application);
    let mut fixed = ty.fixed.iter();
    let written = (0..params.len() + ty.fixed.len()).filter_map(|position| {
        let param = (0..params.len()).find(|&param| head.written_at(param) == position);
        param
            .map(|param| Task::Term(params[param]))
            .or_else(|| Some(Task::Name(fixed.next()?().name)))
    });
    let written = Vec::from_iter(written);
    let (name, open, separator, close) = match head.syntax {
        Syntax::Named if written.is_empty() => (head.name, "", "", ""),
        Syntax::Named => (head.name, "<", ", ", ">"),
        Syntax::Slice => (head.name, "<[", "", "]>"),
        Syntax::Array => ("", "[", "; ", "]"),
        Syntax::Tuple => ("", "(", ", ", if written.len() == 1 { ",)" } else { ")" }),
    };
    let mut tasks = vec![Task::Text(name), Task::Text(open)];
    for (position, argument) in written.into_iter().enumerate() {
        tasks.extend((position > 0).then_some(Task::Text(separator)).into_iter().chain([argument]));
    }
    tasks.push(Task::Text(close));
    tasks
}
