//! Writes a term as a type or as an arrow, without recursion.

use alloc::string::String;
use alloc::vec;
use core::fmt::Write;

use crate::reflect::Syntax;
use crate::solve::{Term, Terms};

/// What a term is written as.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    /// `List<(β1, _)>`
    Type,
    /// `lift((f1, Id))`
    Arrow,
    /// The same without the outermost `lift`, as `try_map` takes it.
    Argument,
}

/// How one level of a term reads.
pub(super) enum Symbol {
    Id,
    Numbered(char, usize),
    Applied(u32),
}

enum Task {
    Term(Term, Notation),
    Text(&'static str),
}

/// Writes `root`, and `…` for whatever comes after the first `budget` levels read.
pub(super) fn write_term(
    root: Term,
    notation: Notation,
    budget: usize,
    terms: &mut Terms,
    mut read: impl FnMut(&mut Terms, Term) -> Symbol,
) -> String {
    let mut text = String::new();
    let mut levels = 0..budget;
    let mut tasks = vec![Task::Term(root, notation)];
    while let Some(task) = tasks.pop() {
        let (term, notation) = match task {
            Task::Text(piece) => {
                text.push_str(piece);
                continue;
            }
            Task::Term(..) if levels.next().is_none() => return text + "…",
            Task::Term(term, notation) => (term, notation),
        };
        match read(terms, term) {
            Symbol::Id => text.push_str(if notation == Notation::Type { "_" } else { "Id" }),
            Symbol::Numbered(letter, number) => {
                write!(text, "{letter}{number}").expect("a `String` takes any text");
            }
            Symbol::Applied(application) => {
                let head = terms.head(application);
                let arguments = head.with_arrows(terms.arguments(application));
                let (open, close) =
                    brackets(notation, head.syntax == Syntax::Tuple, arguments.len());
                if open == "<" {
                    text.push_str(head.name);
                }
                text.push_str(open);
                let inner = match notation {
                    Notation::Type => Notation::Type,
                    Notation::Arrow | Notation::Argument => Notation::Arrow,
                };
                tasks.push(Task::Text(close));
                for (position, &argument) in arguments.iter().enumerate().rev() {
                    tasks.push(Task::Term(argument, inner));
                    tasks.extend((position > 0).then_some(Task::Text(", ")));
                }
            }
        }
    }
    text
}

fn brackets(notation: Notation, is_tuple: bool, arity: usize) -> (&'static str, &'static str) {
    match (notation, is_tuple, arity) {
        (Notation::Argument, _, 1) => ("", ""),
        (_, true, 1) => ("(", ",)"),
        (Notation::Argument, ..) | (_, true, _) => ("(", ")"),
        (Notation::Type, ..) => ("<", ">"),
        (Notation::Arrow, _, 1) => ("lift(", ")"),
        (Notation::Arrow, ..) => ("lift((", "))"),
    }
}

/// Writes a term as it was made, whatever the constraints say about it.
pub(super) fn write_unsolved(term: Term, notation: Notation, terms: &mut Terms) -> String {
    /// Enough for any arrow that a person writes.
    const BUDGET: usize = 40;

    let (given, fresh) = if notation == Notation::Type { ('β', 'γ') } else { ('g', 'h') };
    write_term(term, notation, BUDGET, terms, |terms, term| match term {
        Term::Id => Symbol::Id,
        Term::Function(function) => Symbol::Numbered('f', function as usize + 1),
        Term::Variable(variable) => match variable.checked_sub(terms.unknowns()) {
            None => Symbol::Numbered(given, variable as usize + 1),
            Some(past_given) => Symbol::Numbered(fresh, past_given as usize + 1),
        },
        Term::Applied(application) => Symbol::Applied(application),
    })
}
