//! A language whose terms hold functions: as a GADT of `Func`s, and as an untyped interpreter.
//!
//! The terms are regular, and their operators are cheap. A mispredicted branch would cost both
//! sides alike, and so hide the cost of the call.

use divan::{Bencher, black_box};

/// A term of this depth makes 32,767 calls.
const DEPTH: u32 = 15;
const LIST_LENGTH: i64 = 32_768;

mod typed {
    use gadtmap::vars::{A, B};
    use gadtmap::{Data, Func, GadtMap, Is, checked};

    use super::{DEPTH, LIST_LENGTH};

    #[derive(GadtMap)]
    #[gadt(constructors)]
    pub enum Term<T: Data> {
        Lit(T),
        Op(Func<(T, T), T>, Box<Self>, Box<Self>),
        #[gadt(exists(A))]
        Apply(Func<A, T>, Box<Term<A>>),
        #[gadt(exists(A, B))]
        Map(Is<T, Vec<B>>, Func<A, B>, Vec<A>),
    }

    #[checked]
    pub fn evaluate<T: Data>(term: &Term<T>) -> T {
        match term {
            Term::Lit(value) => value.clone(),
            Term::Op(operator, left, right) => operator.call((evaluate(left), evaluate(right))),
            Term::Apply(function, argument) => function.call(evaluate(argument)),
            Term::Map(is, function, items) => {
                is.cast(items.iter().map(|item| function.call(item.clone())).collect())
            }
        }
    }

    pub fn at_own_type() -> Term<i64> {
        let operators = [
            Func::new(|(left, right): (i64, i64)| left.wrapping_add(right)),
            Func::new(|(left, right): (i64, i64)| left.wrapping_mul(right)),
            Func::new(|(left, right): (i64, i64)| left.wrapping_sub(right)),
        ];
        arithmetic(&operators, DEPTH, 1)
    }

    pub fn under_a_variable() -> Term<i64> {
        Term::apply(Func::new(i64::wrapping_neg), at_own_type())
    }

    pub fn over_a_list() -> Term<Vec<i64>> {
        Term::map(Func::new(i64::wrapping_neg), Vec::from_iter(0..LIST_LENGTH))
    }

    fn arithmetic(operators: &[Func<(i64, i64), i64>], depth: u32, position: usize) -> Term<i64> {
        if depth == 0 {
            return Term::lit(position as i64);
        }
        let operand = |side| arithmetic(operators, depth - 1, 2 * position + side);
        Term::op(operators[depth as usize % operators.len()].clone(), operand(0), operand(1))
    }
}

mod untyped {
    use std::sync::Arc;

    use super::{DEPTH, LIST_LENGTH};

    /// It is `Copy`, and fits in two registers. With a variant that owns a list, this side would
    /// take up to twice as long.
    #[derive(Clone, Copy, PartialEq)]
    pub enum Value {
        Int(i64),
        #[expect(dead_code, reason = "it only has to be possible")]
        Bool(bool),
    }

    type Unary = Arc<dyn Fn(Value) -> Value>;
    type Binary = Arc<dyn Fn(Value, Value) -> Value>;

    pub enum Term {
        Lit(Value),
        Op(Binary, Box<Self>, Box<Self>),
        Apply(Unary, Box<Self>),
        Map(Unary, Vec<Value>),
    }

    pub fn evaluate(term: &Term) -> Value {
        match term {
            Term::Lit(value) => *value,
            Term::Op(operator, left, right) => operator(evaluate(left), evaluate(right)),
            Term::Apply(function, argument) => function(evaluate(argument)),
            Term::Map(..) => panic!("a list is not a single value"),
        }
    }

    pub fn evaluate_list(term: &Term) -> Vec<Value> {
        let Term::Map(function, items) = term else { panic!("a single value is not a list") };
        items.iter().map(|&item| function(item)).collect()
    }

    pub fn at_own_type() -> Term {
        let operators =
            [binary(i64::wrapping_add), binary(i64::wrapping_mul), binary(i64::wrapping_sub)];
        arithmetic(&operators, DEPTH, 1)
    }

    pub fn under_a_variable() -> Term {
        Term::Apply(unary(i64::wrapping_neg), Box::new(at_own_type()))
    }

    pub fn over_a_list() -> Term {
        Term::Map(unary(i64::wrapping_neg), (0..LIST_LENGTH).map(Value::Int).collect())
    }

    fn arithmetic(operators: &[Binary], depth: u32, position: usize) -> Term {
        if depth == 0 {
            return Term::Lit(Value::Int(position as i64));
        }
        let operand = |side| Box::new(arithmetic(operators, depth - 1, 2 * position + side));
        Term::Op(operators[depth as usize % operators.len()].clone(), operand(0), operand(1))
    }

    fn unary(function: impl Fn(i64) -> i64 + 'static) -> Unary {
        Arc::new(move |argument| match argument {
            Value::Int(argument) => Value::Int(function(argument)),
            _ => panic!("the function takes a number"),
        })
    }

    fn binary(operator: impl Fn(i64, i64) -> i64 + 'static) -> Binary {
        Arc::new(move |left, right| match (left, right) {
            (Value::Int(left), Value::Int(right)) => Value::Int(operator(left, right)),
            _ => panic!("the operator takes numbers"),
        })
    }

    impl PartialEq<i64> for Value {
        fn eq(&self, number: &i64) -> bool {
            *self == Self::Int(*number)
        }
    }
}

/// Declares a workload for each term, which both sides build with a function of that name.
macro_rules! workloads {
    ($($term:ident: $evaluate:ident),*) => {
        $(mod $term {
            use super::*;

            #[divan::bench]
            fn by_hand(bencher: Bencher<'_, '_>) {
                let term = untyped::$term();
                bencher.bench_local(|| untyped::$evaluate(black_box(&term)));
            }

            #[divan::bench]
            fn func(bencher: Bencher<'_, '_>) {
                let term = typed::$term();
                bencher.bench_local(|| typed::evaluate(black_box(&term)));
            }
        })*

        /// Panics unless both sides of each workload give the same result.
        pub fn assert_sides_agree() {$(
            let by_hand = untyped::$evaluate(&untyped::$term());
            let func = typed::evaluate(&typed::$term());
            assert!(by_hand == func, "the sides of `{}` differ", stringify!($term));
        )*}
    };
}

workloads!(at_own_type: evaluate, under_a_variable: evaluate, over_a_list: evaluate_list);
