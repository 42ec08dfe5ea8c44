//! Good files with seeded random damage. Whatever still loads must evaluate.

use fastrand::Rng;
use gadtmap::vars::{A, B};
use gadtmap::{Data, DeepBox, GadtMap, Is, WellTyped, checked};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

const TERMS: u64 = 300;
const COPIES: usize = 40;

#[derive(Debug, PartialEq, GadtMap, Serialize, Deserialize)]
#[serde(bound = "")]
#[gadt(constructors)]
enum Expr<T: Data> {
    Lit(#[serde(serialize_with = "write", deserialize_with = "read")] T),
    Zero(Is<T, i64>),
    True(Is<T, bool>),
    Neg(Is<T, i64>, DeepBox<Expr<i64>>),
    Not(Is<T, bool>, DeepBox<Expr<bool>>),
    If(Box<Expr<bool>>, Box<Self>, Box<Self>),
    #[gadt(exists(A))]
    Same(Is<T, bool>, Box<Expr<A>>, Box<Expr<A>>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Expr<A>>, Box<Expr<B>>),
    #[gadt(exists(A, B))]
    Fst(Is<T, A>, Box<Expr<(A, B)>>),
    #[gadt(exists(A, B))]
    Snd(Is<T, B>, Box<Expr<(A, B)>>),
}

fn write<T: Data, S: Serializer>(value: &T, to: S) -> Result<S::Ok, S::Error> {
    let literal: Result<i64, bool> = A::new(value.clone())
        .downcast()
        .map_err(|any| any.downcast().unwrap());
    literal.serialize(to)
}

fn read<'de, T: Data, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
    let any = Result::<i64, bool>::deserialize(from)?.map_or_else(A::new, A::new);
    any.downcast()
        .map_err(|_| de::Error::custom("a literal of another type"))
}

/// It evaluates both branches of an `If`, so that no ill-typed part goes unnoticed.
#[checked]
fn eval<T: Data>(expr: &Expr<T>) -> T {
    match expr {
        Expr::Lit(value) => value.clone(),
        Expr::Zero(is) => is.cast(0),
        Expr::True(is) => is.cast(true),
        Expr::Neg(is, inner) => is.cast(eval(inner).wrapping_neg()),
        Expr::Not(is, inner) => is.cast(!eval(inner)),
        Expr::If(test, then, other) => {
            let (then, other) = (eval(then), eval(other));
            if eval(test) { then } else { other }
        }
        Expr::Same(is, left, right) => is.cast(eval(left) == eval(right)),
        Expr::Pair(is, left, right) => is.cast((eval(left), eval(right))),
        Expr::Fst(is, pair) => is.cast(eval(pair).0),
        Expr::Snd(is, pair) => is.cast(eval(pair).1),
    }
}

/// A term around those that `draw` gives, of the same type.
fn around<T: Data>(rng: &mut Rng, depth: u32, draw: fn(&mut Rng, u32) -> Expr<T>) -> Expr<T> {
    match rng.u8(..3) {
        0 => Expr::r#if(flag(rng, depth), draw(rng, depth), draw(rng, depth)),
        1 => Expr::fst(Expr::pair(draw(rng, depth), flag(rng, depth))),
        _ => Expr::snd(Expr::pair(number(rng, depth), draw(rng, depth))),
    }
}

fn number(rng: &mut Rng, depth: u32) -> Expr<i64> {
    match rng.u8(..if depth == 0 { 2 } else { 5 }) {
        0 => Expr::zero(),
        1 => Expr::lit(rng.i64(0..4)),
        2 => Expr::neg(number(rng, depth - 1)),
        _ => around(rng, depth - 1, number),
    }
}

fn flag(rng: &mut Rng, depth: u32) -> Expr<bool> {
    match rng.u8(..if depth == 0 { 2 } else { 6 }) {
        0 => Expr::r#true(),
        1 => Expr::lit(rng.bool()),
        2 => Expr::not(flag(rng, depth - 1)),
        3 => Expr::same(number(rng, depth - 1), number(rng, depth - 1)),
        _ => around(rng, depth - 1, flag),
    }
}

/// Cuts the file short, drops a part, repeats one, or puts one of `words` in the place of another.
fn damaged(file: &[u8], words: &[&[u8]], rng: &mut Rng) -> Vec<u8> {
    let at = rng.usize(..file.len());
    let (before, after) = file.split_at(at);
    let length = rng.usize(..=after.len().min(8));
    match rng.u8(..8) {
        0 => before.to_vec(),
        1 => [before, &after[length..]].concat(),
        2 => [before, &after[..length], after].concat(),
        3 => [before, &[rng.u8(..)], &after[1..]].concat(),
        _ => {
            let word_at =
                |at: usize| Some((at, *words.iter().find(|it| file[at..].starts_with(it))?));
            let (at, old) = (at..file.len()).chain(0..at).find_map(word_at).unwrap();
            [
                &file[..at],
                words[rng.usize(..words.len())],
                &file[at + old.len()..],
            ]
            .concat()
        }
    }
}

type Term = Expr<(i64, bool)>;

/// Gives how many damaged files were refused, and how many held another term that was well typed.
fn load_damaged(
    save: fn(&Term) -> Vec<u8>,
    load: fn(&[u8]) -> Option<WellTyped<Term>>,
    words: &[&[u8]],
) -> (usize, usize) {
    let (mut refused, mut changed) = (0, 0);
    for seed in 0..TERMS {
        let rng = &mut Rng::with_seed(seed);
        let term = Expr::pair(number(rng, 3), flag(rng, 3));
        let file = save(&term);
        assert_eq!(load(&file).as_deref(), Some(&term));
        for _ in 0..COPIES {
            let Some(loaded) = load(&damaged(&file, words, rng)) else {
                refused += 1;
                continue;
            };
            assert_eq!(eval(&loaded), eval(&load(&save(&loaded)).unwrap()));
            changed += usize::from(*loaded != term);
        }
    }
    (refused, changed)
}

#[test]
fn json() {
    let words = ["Zero", "True", "Neg", "Not", "Same", "Pair", "Fst", "Snd"].map(str::as_bytes);
    let (refused, changed) = load_damaged(
        |term| serde_json::to_vec(term).unwrap(),
        |file| serde_json::from_slice(file).ok(),
        &words,
    );
    assert!(refused > 5_000 && changed > 50, "{refused} {changed}");
}

#[test]
fn postcard() {
    let variants = Vec::from_iter(0..10);
    let words = Vec::from_iter(variants.chunks(1));
    let (refused, changed) = load_damaged(
        |term| postcard::to_allocvec(term).unwrap(),
        |file| postcard::from_bytes(file).ok(),
        &words,
    );
    assert!(refused > 5_000 && changed > 50, "{refused} {changed}");
}
