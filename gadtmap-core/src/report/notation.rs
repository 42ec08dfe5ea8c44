//! Writes a term as a specification, such as `List<β1>`, or as an arrow, such as `lift(f1)`.
//!
//! A term can be as deep as a value, so the writer keeps an explicit stack and does not recurse.

use alloc::string::String;
use alloc::vec;
use core::fmt::Write;

use crate::reflect::Syntax;
use crate::solve::{Term, Terms};

/// The syntax in which a term is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    /// As a specification, such as `List<(β1, _)>`. `_` is a part that the map leaves alone.
    Type,
    /// As an arrow over the whole type, such as `lift((f1, Id))`.
    Arrow,
    /// As the argument of `try_map`, such as `(f1, Id)`. This is the arrow without its outermost
    /// `lift`.
    Argument,
}

/// What to write for the outermost level of a term.
pub(super) enum Symbol {
    /// The identity, written `Id` in an arrow and `_` in a specification.
    Id,
    /// A function or an unknown, written as a letter and a number, such as `f1` or `β2`.
    Numbered(char, usize),
    /// The application with this number: a head with its arguments.
    Applied(u32),
}

/// An entry in the stack of what [`write_term`] has still to write.
enum NotationTask {
    Term(Term, Notation),
    Text(&'static str),
}

/// Writes the term `root` in `notation`.
///
/// `read` says what to write for each subterm, so the caller decides whether to follow the solution
/// and how to name unknowns. After `budget` subterms, the text ends with `…`.
pub(super) fn write_term(
    root: Term,
    notation: Notation,
    budget: usize,
    terms: &mut Terms,
    mut read: impl FnMut(&mut Terms, Term) -> Symbol,
) -> String {
    let mut text = String::new();
    let mut levels = 0..budget;
    let mut tasks = vec![NotationTask::Term(root, notation)];
    while let Some(task) = tasks.pop() {
        let (term, notation) = match task {
            NotationTask::Text(piece) => {
                text.push_str(piece);
                continue;
            }
            NotationTask::Term(..) if levels.next().is_none() => return text + "…",
            NotationTask::Term(term, notation) => (term, notation),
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
                tasks.push(NotationTask::Text(close));
                for (position, &argument) in arguments.iter().enumerate().rev() {
                    tasks.push(NotationTask::Term(argument, inner));
                    tasks.extend((position > 0).then_some(NotationTask::Text(", ")));
                }
            }
        }
    }
    text
}

/// The text before and after the arguments of an application that has `arity` of them.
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

/// Writes a term as it was created, ignoring what unification has learnt about its unknowns.
///
/// The letters are the paper's. In a specification, `β` is an unknown that the check started with,
/// and `γ` is one that stands for a constructor's variable. In an arrow, `g` is the function over a
/// `β`, `h` is the function over a `γ`, and `f` is one of the user's functions.
pub(super) fn write_unsolved(term: Term, notation: Notation, terms: &mut Terms) -> String {
    /// How many subterms are written. It is enough for any arrow that is written by hand.
    const BUDGET: usize = 40;

    let (given, fresh) = if notation == Notation::Type { ('β', 'γ') } else { ('g', 'h') };
    write_term(term, notation, BUDGET, terms, |terms, term| match term {
        Term::Id => Symbol::Id,
        Term::Function(function) => Symbol::Numbered('f', function as usize + 1),
        Term::Unknown(variable) => match variable.checked_sub(terms.specification_unknowns()) {
            None => Symbol::Numbered(given, variable as usize + 1),
            Some(past_given) => Symbol::Numbered(fresh, past_given as usize + 1),
        },
        Term::Applied(application) => Symbol::Applied(application),
    })
}
