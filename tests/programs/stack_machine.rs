//! A typed stack machine, a compiler to it, and an optimiser.

use gadtmap::vars::{A, B, C};
use gadtmap::{Data, GadtMap, Id, Is};

#[derive(Clone, Debug, PartialEq, GadtMap)]
#[gadt(constructors)]
enum Expr<T: Data> {
    Lit(T),
    Add(Is<T, i64>, Box<Expr<i64>>, Box<Expr<i64>>),
    If(Box<Expr<bool>>, Box<Self>, Box<Self>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Expr<A>>, Box<Expr<B>>),
    #[gadt(exists(A, B))]
    Fst(Is<T, A>, Box<Expr<(A, B)>>),
}

/// Turns the stack `In` into the stack `Out`. A stack is its top and the rest.
#[derive(Clone, Debug, PartialEq, GadtMap)]
#[gadt(constructors)]
#[expect(clippy::type_complexity, reason = "each type is an instruction's rule")]
enum Code<In: Data, Out: Data> {
    Halt(Is<In, Out>),
    #[gadt(exists(A, B))]
    Push(Is<In, A>, B, Box<Code<(B, A), Out>>),
    #[gadt(exists(A, B))]
    Pop(Is<In, (A, B)>, Box<Code<B, Out>>),
    #[gadt(exists(A))]
    Add(Is<In, (i64, (i64, A))>, Box<Code<(i64, A), Out>>),
    #[gadt(exists(A, B, C))]
    Pair(Is<In, (B, (A, C))>, Box<Code<((A, B), C), Out>>),
    #[gadt(exists(A, B, C))]
    Fst(Is<In, ((A, B), C)>, Box<Code<(A, C), Out>>),
    #[gadt(exists(A, B))]
    Branch(
        Is<In, (bool, A)>,
        Box<Code<A, B>>,
        Box<Code<A, B>>,
        Box<Code<B, Out>>,
    ),
}

fn run<In: Data, Out: Data>(code: &Code<In, Out>, stack: In) -> Out {
    match code {
        Code::Halt(is) => is.uncast(stack),
        Code::Push(is, item, next) => run(next, (item.clone(), is.uncast(stack))),
        Code::Pop(is, next) => run(next, is.uncast(stack).1),
        Code::Add(is, next) => {
            let (right, (left, rest)) = is.uncast(stack);
            run(next, (left + right, rest))
        }
        Code::Pair(is, next) => {
            let (right, (left, rest)) = is.uncast(stack);
            run(next, ((left, right), rest))
        }
        Code::Fst(is, next) => {
            let ((left, _), rest) = is.uncast(stack);
            run(next, (left, rest))
        }
        Code::Branch(is, then, other, next) => {
            let (test, rest) = is.uncast(stack);
            run(next, run(if test { then } else { other }, rest))
        }
    }
}

/// Code that pushes the value of `expr`, and goes on with `next`.
fn compile<T: Data, S: Data, Out: Data>(expr: Expr<T>, next: Code<(T, S), Out>) -> Code<S, Out> {
    // The stack's type grows at each level, so a variable stands for it. `compile_at` knows that as
    // its `S`, and cannot mix it up with another.
    let stack = Is::<S, C>::bind();
    compile_at(expr, next.transport(((Id, stack.flip()), Id))).transport((stack, Id))
}

fn compile_at<T: Data, S: Data, Out: Data>(expr: Expr<T>, next: Code<(T, S), Out>) -> Code<S, Out> {
    match expr {
        Expr::Lit(value) => Code::push(value, next),
        Expr::Add(is, left, right) => {
            let next = next.transport(((is.flip(), Id), Id));
            compile(*left, compile(*right, Code::add(next)))
        }
        Expr::If(test, then, other) => {
            let (then, other) = (compile(*then, Code::halt()), compile(*other, Code::halt()));
            compile(*test, Code::branch(then, other, next))
        }
        Expr::Pair(is, left, right) => {
            let next = next.transport(((is.flip(), Id), Id));
            compile(*left, compile(*right, Code::pair(next)))
        }
        Expr::Fst(is, pair) => compile(*pair, Code::fst(next.transport(((is.flip(), Id), Id)))),
    }
}

/// Drops what is computed and never used.
fn optimise<In: Data, Out: Data>(code: Code<In, Out>) -> Code<In, Out> {
    match code {
        Code::Halt(_) => code,
        Code::Push(is, item, next) => push(item, optimise(*next)).transport((is, Id)),
        Code::Pop(is, next) => Code::Pop(is, optimise(*next).into()),
        Code::Add(is, next) => Code::Add(is, optimise(*next).into()),
        Code::Pair(is, next) => pair(optimise(*next)).transport((is, Id)),
        Code::Fst(is, next) => Code::Fst(is, optimise(*next).into()),
        Code::Branch(is, then, other, next) => Code::Branch(
            is,
            optimise(*then).into(),
            optimise(*other).into(),
            optimise(*next).into(),
        ),
    }
}

/// `into_*` is the second match. It gives the fields at this function's own types, with no proof.
fn push<X: Data, S: Data, Out: Data>(item: X, next: Code<(X, S), Out>) -> Code<S, Out> {
    next.into_pop()
        .unwrap_or_else(|next| Code::push(item, next))
}

fn pair<X: Data, Y: Data, S: Data, Out: Data>(
    next: Code<((X, Y), S), Out>,
) -> Code<(Y, (X, S)), Out> {
    next.into_fst().map_or_else(Code::pair, Code::pop)
}

fn program<T: Data>(expr: Expr<T>) -> Code<(), (T, ())> {
    compile(expr, Code::halt())
}

fn sample(test: bool) -> Expr<(i64, &'static str)> {
    let test = Expr::fst(Expr::pair(Expr::lit(test), Expr::lit('x')));
    let sum = Expr::add(Expr::lit(1), Expr::lit(2));
    Expr::r#if(
        test,
        Expr::pair(sum, Expr::lit("sum")),
        Expr::lit((0, "none")),
    )
}

#[test]
fn compiled_code_is_well_typed_and_gives_the_terms_value() {
    for (test, value) in [(true, (3, "sum")), (false, (0, "none"))] {
        let code = program(sample(test));
        assert_eq!(code.well_typed().unwrap(), "Code<(), ((i64, &str), ())>");
        assert_eq!(run(&code, ()), (value, ()));
        assert_eq!(run(&optimise(code), ()), (value, ()));
    }
}

#[test]
fn the_stack_may_be_as_deep_as_the_term() {
    let sum = (1..=50).fold(Expr::lit(0), |rest, n| Expr::add(Expr::lit(n), rest));
    assert_eq!(run(&program(sum), ()), (1275, ()));
}

#[test]
fn a_part_that_is_never_used_is_never_pushed() {
    let first = Expr::fst(Expr::pair(Expr::lit(1), Expr::lit("unused")));
    assert_eq!(optimise(program(first)), program(Expr::lit(1)));
}

#[test]
fn code_maps_where_its_instructions_allow() {
    let arrows = (Id, ((|n: i64| n.to_string(), Id), Id));
    let pair = |left| program(Expr::pair(left, Expr::lit('x')));
    let mapped = pair(Expr::lit(7)).try_map(arrows).unwrap();
    assert_eq!(run(&mapped, ()), (("7".to_owned(), 'x'), ()));
    assert!(
        pair(Expr::add(Expr::lit(3), Expr::lit(4)))
            .try_map(arrows)
            .is_err()
    );
}
