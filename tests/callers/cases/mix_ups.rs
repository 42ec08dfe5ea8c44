//! Slips that must not compile. There is an error on each line that is marked, and on no other.

use gadtmap::vars::{A, B};
use gadtmap::{Data, Func, GadtMap, Is, Reindex, checked};

use crate::types::*;

mod wrong_zip {
    use super::*;

    #[checked]
    fn wrong_zip<N: Data, X, Y>(left: Vect<N, X>, right: Vect<N, Y>) -> Vect<N, (X, Y)> {
        match (left, right) {
            (Vect::Nil(is), _) | (_, Vect::Nil(is)) => Vect::Nil(is),
            (Vect::Cons(is, x, xs), Vect::Cons(_, y, ys)) => match wrong_zip(*xs, *ys) {
                // here
                Vect::Cons(_, _, rest) => Vect::Cons(is, (x, y), rest), // here
                rest => Vect::Cons(is, (x, y), Box::new(rest)),
            },
        }
    }
}

mod zip_with_only_the_slip {
    use super::*;

    #[checked]
    fn zip<N: Data, X, Y>(left: Vect<N, X>, right: Vect<N, Y>) -> Vect<N, (X, Y)> {
        match (left, right) {
            (Vect::Nil(is), _) | (_, Vect::Nil(is)) => Vect::Nil(is),
            (Vect::Cons(is, x, xs), Vect::Cons(other, y, ys)) => {
                match zip(*xs, ys.reindex(is.unify(other))) {
                    Vect::Cons(_, _, rest) => Vect::Cons(is, (x, y), rest), // here
                    rest => Vect::Cons(is, (x, y), Box::new(rest)),
                }
            }
        }
    }
}

mod fst_gives_the_second {
    use super::*;

    #[derive(Clone, Debug, PartialEq, GadtMap)]
    enum Term<T: Data> {
        Lit(T),
        #[gadt(exists(A, B))]
        Pair(Is<T, (A, B)>, Box<Term<A>>, Box<Term<B>>),
        #[gadt(exists(A, B))]
        Fst(Is<T, B>, Box<Term<(B, A)>>),
    }

    #[checked]
    fn fold<T: Data>(term: Term<T>) -> Term<T> {
        match term {
            Term::Fst(is, pair) => match fold(*pair) {
                Term::Pair(_, _, second) => second.transport(is), // here
                pair => Term::Fst(is, Box::new(pair)),
            },
            other => other,
        }
    }
}

mod fst_gives_the_second_by_its_proof {
    use super::*;

    #[checked]
    fn fold<T: Data>(expr: Expr<T>) -> Expr<T> {
        match expr {
            Expr::Fst(is, pair) => match fold(*pair) {
                Expr::Pair(parts, _, second) => second.transport(is.join(parts.split().1)), // here
                pair => Expr::Fst(is, Box::new(pair)),
            },
            other => other,
        }
    }
}

mod fst_of_fst_drops_a_level {
    use super::*;

    #[checked]
    fn fold<T: Data>(expr: Expr<T>) -> Expr<T> {
        match expr {
            Expr::Fst(is, pair) => match *pair {
                Expr::Fst(_, inner) => Expr::Fst(is, inner), // here
                pair => Expr::Fst(is, Box::new(pair)),
            },
            other => other,
        }
    }
}

mod fusion_drops_a_function {
    use super::*;

    #[checked]
    fn fuse<T: Data>(query: Query<T>) -> Query<T> {
        match query {
            Query::Map(f, inner) => match fuse(*inner) {
                Query::Map(_, rows) => Query::Map(f, rows), // here
                inner => Query::Map(f, Box::new(inner)),
            },
            rows => rows,
        }
    }
}

mod fusion_applies_one_twice {
    use super::*;

    #[checked]
    fn fuse<T: Data>(query: Query<T>) -> Query<T> {
        match query {
            Query::Map(f, inner) => match fuse(*inner) {
                Query::Map(g, rows) => {
                    Query::Map(Func::new(move |x| f.call(g.call(g.call(x)))), rows) // here
                }
                inner => Query::Map(f, Box::new(inner)),
            },
            rows => rows,
        }
    }
}

mod avl_slip {
    use super::*;

    #[checked]
    fn rotate<H: Data>(tree: Tree<H>) -> Tree<H> {
        match tree {
            Tree::Left(is, l, k, r) => match *l {
                Tree::Left(_, ll, lk, lr) => {
                    Tree::even(*ll, lk, Tree::even(*lr, k, *r)).reindex(is) // here
                }
                l => Tree::Left(is, Box::new(l), k, r),
            },
            other => other,
        }
    }
}

mod known_index_keeps_a_hidden_variable_fresh {
    use super::*;

    #[checked]
    fn fold<T: Data>(expr: Expr<T>) -> Expr<T> {
        match expr {
            Expr::Pair(is, left, right) => match (*left, *right) {
                (Expr::Fst(_, one), Expr::Snd(_, _)) => one.transport(is), // here
                (left, right) => Expr::Pair(is, left.into(), right.into()),
            },
            other => other,
        }
    }
}

mod or_pattern_mixes_two_nodes {
    use super::*;

    #[checked]
    fn cross(one: Shown, other: Shown, flag: bool) -> String {
        match (flag, one, other) {
            (true, Shown { value, show }, _) | (false, Shown { value, .. }, Shown { show, .. }) => {
                // here
                show.call(value)
            }
        }
    }
}

mod in_a_trait_impl {
    use super::*;

    #[checked]
    impl PartialOrd for Shown {
        fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
            let (Self { value, show }, Self { value: theirs, .. }) = (self, other);
            show.call(value.clone())
                .partial_cmp(&show.call(theirs.clone())) // here
        }
    }
}

mod swap_through_mut {
    use super::*;

    impl<T: Data> Expr<T> {
        #[checked]
        fn swap_firsts(&mut self, other: &mut Expr<(i64, bool)>) {
            if let (Self::Pair(_, own, _), Expr::Pair(_, theirs, _)) = (self, other) {
                std::mem::swap(own, theirs); // here
            }
        }
    }
}

mod ref_bindings {
    use super::*;

    #[checked]
    fn swap(one: &mut Shown, other: &Shown) {
        let Shown { ref mut value, .. } = *one;
        let &Shown {
            value: ref theirs, ..
        } = other;
        *value = theirs.clone(); // here
    }
}

mod parameters {
    use super::*;

    #[checked]
    fn cross(Shown { value, .. }: Shown, Shown { show, .. }: &Shown) -> String {
        show.call(value) // here
    }
}

mod closure_parameter {
    use super::*;

    #[checked]
    fn cross(first: &Shown, rest: &[Shown]) -> Vec<String> {
        let Shown { show, .. } = first;
        rest.iter()
            .map(|Shown { value, .. }| show.call(value.clone())) // here
            .collect()
    }
}

mod slice_and_option {
    use super::*;

    #[checked]
    fn cross(all: &[Option<Shown>]) -> String {
        match all {
            [Some(Shown { value, .. }), .., Some(Shown { show, .. })] => show.call(value.clone()), // here
            _ => String::new(),
        }
    }
}

mod matches_guard {
    use super::*;

    #[checked]
    fn same(one: &Shown, other: &Shown) -> bool {
        let Shown { show, .. } = one;
        matches!(other, Shown { value, .. } if show.call(value.clone()).is_empty()) // here
    }
}

mod in_a_format_macro {
    use super::*;

    #[checked]
    fn same(one: Shown, other: Shown) -> String {
        let Shown { show, .. } = one;
        format!(
            "{}",
            match other {
                Shown { value, .. } => show.call(value), // here
            }
        )
    }
}

mod struct_built_from_two_nodes {
    use super::*;

    #[checked]
    fn cross(one: Shown, other: Shown) -> Shown {
        let (Shown { value, .. }, Shown { show, .. }) = (one, other);
        Shown { value, show } // here
    }
}

mod nested_pattern {
    use super::*;

    #[derive(GadtMap)]
    #[gadt(exists(A))]
    struct Boxed(Query<A>, Func<A, String>);

    #[checked]
    fn first(boxed: Boxed) -> String {
        match boxed {
            Boxed(Query::Map(_, rows), show) => match *rows {
                Query::Rows(rows) => show.call(rows[0].clone()), // here
                _ => String::new(),
            },
            Boxed(Query::Rows(rows), show) => show.call(rows[0].clone()),
        }
    }
}

mod leak_between_rounds {
    use super::*;

    #[checked]
    fn cross(all: Vec<Shown>) {
        let mut previous = None;
        for Shown { value, show } in all {
            if let Some(earlier) = previous {
                show.call(earlier);
            }
            previous = Some(value); // here
        }
    }
}

mod leak_from_a_closure {
    use super::*;

    #[checked]
    fn cross(all: Vec<Shown>) -> String {
        let parts: Vec<_> = all
            .into_iter()
            .map(|Shown { value, show }| (value, show)) // here
            .collect();
        parts[0].1.call(parts[1].0.clone())
    }
}

mod walk_down_in_a_loop {
    use super::*;

    #[checked]
    fn last<N: Data>(list: &Vect<N, u8>) -> u8 {
        let Vect::Cons(_, first, tail) = list else {
            return 0;
        };
        let (mut last, mut rest) = (*first, tail);
        while let Vect::Cons(_, item, tail) = &**rest {
            (last, rest) = (*item, tail); // here
        }
        last
    }
}

mod escape_by_return {
    use super::*;

    #[checked]
    fn value(shown: Shown) -> A {
        let Shown { value, .. } = shown;
        value // here
    }
}

mod absurd_at_a_parameter {
    use super::*;

    fn head<N: Data, X>(list: Vect<N, X>) -> X {
        match list {
            Vect::Nil(is) => is.absurd(), // here
            Vect::Cons(_, first, _) => first,
        }
    }
}

mod absurd_at_one_constructor {
    use super::*;

    fn none<M: Data, X>(list: Vect<S<M>, X>) {
        if let Vect::Cons(is, ..) = list {
            is.absurd() // here
        }
    }
}

mod absurd_between_two_pointers {
    use super::*;

    fn no<X, Y>(is: Is<std::rc::Rc<X>, std::rc::Rc<Y>>) {
        is.absurd() // here
    }
}

mod field_access {
    use super::*;

    #[checked]
    fn cross(one: Shown, other: Shown) -> String {
        one.show.call(other.value) // here
    }
}

mod hidden_variable_from_into {
    use super::*;

    #[checked]
    fn fuse<T: Data>(query: Query<T>) -> Query<T> {
        let (f, inner) = query.into_map().unwrap();
        let (_, rows) = inner.into_map().unwrap();
        Query::map(f, rows) // here
    }
}

mod field_in_a_closure {
    use super::*;

    #[checked]
    fn cross(one: &Shown, rest: &[Shown]) -> Vec<String> {
        rest.iter()
            .map(|other| one.show.call(other.value.clone())) // here
            .collect()
    }
}

mod field_at_another_index {
    use super::*;

    #[checked]
    fn cross(all: &[Box<Shown>]) -> String {
        all[0].show.call(all[1].value.clone()) // here
    }
}

mod assignment_to_a_field {
    use super::*;

    #[checked]
    fn copy(one: &mut Shown, other: Shown) {
        one.value = other.value; // here
    }
}

mod leak_by_break {
    use super::*;

    #[checked]
    fn cross(rows: Vec<Vec<Shown>>) {
        let mut found = Vec::new();
        for mut row in rows {
            let value = loop {
                if let Some(Shown { value, .. }) = row.pop() {
                    // here
                    break value;
                }
            };
            found.push(value);
        }
    }
}

mod leak_into_a_capture {
    use super::*;

    #[checked]
    fn cross(all: Vec<Shown>) {
        let mut values = Vec::new();
        all.into_iter()
            .for_each(|Shown { value, .. }| values.push(value)); // here
    }
}

mod witness_taken_on_trust {
    use super::*;

    #[checked]
    fn wrap<T: Data>(expr: Expr<T>) -> Expr<T> {
        match expr {
            Expr::Snd(_, pair) => Expr::Fst(Is::bind(), pair), // here
            other => other,
        }
    }
}

mod with_a_result_that_is_impl_trait {
    use super::*;

    #[checked]
    fn cross(Shown { show, .. }: Shown, other: Shown) -> impl Fn() -> String {
        move || show.call(other.value.clone()) // here
    }
}

mod in_an_inner_function {
    use super::*;

    #[checked]
    mod module {
        use super::*;

        fn outer() {
            fn cross(one: Shown, other: Shown) -> String {
                one.show.call(other.value) // here
            }
        }
    }
}

mod absurd_at_a_variable {
    use super::*;

    fn no(is: Is<u8, A>) {
        is.absurd() // here
    }
}

mod absurd_at_fixed_parameters {
    use super::*;

    fn no<M: Data, N: Data>(is: Is<Vect<M, u8>, Vect<N, char>>) {
        is.absurd() // here
    }
}

mod absurd_between_two_arrays {
    use super::*;

    fn no<const N: usize>(is: Is<[u8; N], [u8; 1]>) {
        is.absurd() // here
    }
}

mod absurd_between_two_boxes {
    use super::*;

    fn no(is: Is<Box<str>, Box<u8>>) {
        is.absurd() // here
    }
}

mod update_from_another_node {
    use super::*;

    #[checked]
    fn cross(one: Shown, other: Shown) -> Shown {
        Shown {
            value: one.value, // here
            ..other
        }
    }
}

mod fields_behind_guards {
    use super::*;
    use std::{cell::Ref, sync::MutexGuard};

    #[checked]
    fn cross(one: Ref<'_, Shown>, other: MutexGuard<'_, Shown>, plain: Ref<'_, Shown>) -> String {
        one.show.call(other.value.clone()); // here
        one.show.call(plain.value.clone()) // here
    }
}

mod place_that_is_assigned_to {
    use super::*;

    #[checked]
    fn cross(mut one: Shown, all: &[Shown], mut at: usize) -> String {
        let (first, second) = (one.value.clone(), all[at].value.clone());
        one = all[0].clone();
        at += 1;
        one.show.call(first); // here
        all[at].show.call(second) // here
    }
}

mod update_of_a_clone {
    use super::*;

    #[checked]
    fn cross(one: Shown, other: &Shown) -> Shown {
        Shown {
            value: one.value, // here
            ..other.clone()
        }
    }
}

mod composed_in_the_wrong_order {
    use super::*;

    #[checked]
    fn fuse<T: Data>(query: Query<T>) -> Query<T> {
        let Query::Map(outer, inner) = query else {
            return query;
        };
        let Query::Map(inner, rows) = *inner else {
            panic!()
        };
        let twice = inner.clone().then(inner); // here
        Query::Map(twice.then(outer), rows)
    }
}

mod borrowed_through_another_witness {
    use super::*;

    #[checked]
    fn cross<T: Data, U: Data>(one: &Expr<T>, other: &Expr<U>, value: &U) -> bool {
        let (Expr::Pair(_, left, _), Expr::Pair(is, ..)) = (one, other) else {
            return false;
        };
        **left == Expr::Lit(is.uncast_ref(value).0.clone()) // here
    }
}

mod dictionary_of_another_node {
    use super::*;

    #[derive(GadtMap)]
    #[gadt(exists(A))]
    struct Stack(#[gadt(default)] Vec<A>, A);

    #[checked]
    fn cross(Stack(items, _): Stack, Stack(_, top): Stack) -> Stack {
        Stack(items, top) // here
    }
}
