//! `Func` as a field.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use gadtmap::vars::{A, B};
use gadtmap::{Data, Func, Functor, GadtMap, Id, Is, Reason, lift};

#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Parser<T: Data> {
    Digit(Is<T, char>),
    #[gadt(exists(A, B))]
    Then(Is<T, B>, Box<Parser<A>>, Func<A, B>),
    #[gadt(exists(A, B))]
    Both(Is<T, (A, B)>, Box<Parser<A>>, Box<Parser<B>>),
}

fn parse<T: Data>(parser: &Parser<T>, text: &mut std::str::Chars) -> Option<T> {
    Some(match parser {
        Parser::Digit(is) => is.cast(text.next().filter(char::is_ascii_digit)?),
        Parser::Then(is, inner, function) => is.cast(function.call(parse(inner, text)?)),
        Parser::Both(is, left, right) => is.cast((parse(left, text)?, parse(right, text)?)),
    })
}

fn number() -> Parser<u32> {
    Parser::then(
        Parser::digit(),
        Func::new(|digit: char| digit.to_digit(10).unwrap()),
    )
}

#[test]
fn a_func_is_data_and_equals_its_clones() {
    let parser = number();
    assert_eq!(
        parse(&Parser::both(number(), Parser::digit()), &mut "42".chars()),
        Some((4, '2'))
    );
    assert_eq!(parser.clone(), parser);
    assert_ne!(Func::new(|n: i32| n + 1), Func::new(|n: i32| n + 2));
}

#[test]
fn a_result_is_mapped_by_composing_with_a_func() {
    let parser = Parser::both(number(), Parser::digit());
    assert_eq!(parser.mappable(), "(f1, Id)");

    // A closure ends with the call, so it cannot be kept. The refusal names the fix.
    let refused = parser.try_map((|n: u32| n > 3, Id)).unwrap_err();
    assert!(refused.to_string().contains("Func::new"));

    let mapped = refused
        .into_value()
        .try_map((Func::new(|n: u32| n > 3), Id))
        .unwrap();
    assert_eq!(parse(&mapped, &mut "42".chars()), Some((true, '2')));
}

#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Rule<T: Data> {
    Exactly(T),
    Where(Func<T, bool>),
}

#[test]
fn an_argument_takes_only_id_and_only_in_the_values_that_have_one() {
    assert_eq!(
        Rule::Exactly(1).try_map(|n: i32| n > 0).unwrap(),
        Rule::Exactly(true)
    );
    let rule = Rule::Where(Func::new(|n: i32| n > 0));
    assert_eq!(rule.mappable(), "Id");
    assert!(rule.try_map(Func::new(|n: i32| n + 1)).is_err());
}

#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Talk<T: Data> {
    Done(T),
    Ask(Func<String, Talk<T>>),
}

#[test]
fn the_map_waits_for_the_answers() {
    let second = |first: String| {
        Talk::Ask(Func::new(move |last: String| {
            Talk::Done(first.len() + last.len())
        }))
    };
    let mut talk = Talk::Ask(Func::new(second))
        .try_map(Func::new(|n: usize| n.to_string()))
        .unwrap();
    while let Talk::Ask(next) = talk {
        talk = next.call("abc".into());
    }
    assert_eq!(talk, Talk::Done("6".to_owned()));
}

#[derive(Clone, Debug, PartialEq, GadtMap)]
pub struct Reader<T: Data>(pub Func<i32, T>);

fn constant<X: Data>(value: X) -> Reader<X> {
    Reader(Func::new(move |_| value.clone()))
}

fn is_positive() -> Func<i32, bool> {
    Func::new(|n: i32| n > 0)
}

#[test]
fn an_argument_pins_a_variable_that_other_fields_share() {
    #[derive(Debug, PartialEq, GadtMap)]
    #[gadt(exists(A, B))]
    struct Tested<T: Data>(Is<T, (A, B)>, A, B, Option<Func<A, bool>>);

    assert_eq!(Tested::tested(1, 'x', None).mappable(), "(f1, f2)");
    let test = is_positive();
    let tested = Tested::tested(1, 'x', Some(test.clone()));
    assert_eq!(tested.mappable(), "(Id, f1)");
    let refused = tested.try_map((|n: i32| -n, Id)).unwrap_err();
    assert!(
        matches!(
            refused.refusal().reason(),
            Reason::NeedsId { function: 1, .. }
        ),
        "{refused}"
    );

    let mapped = refused
        .into_value()
        .try_map((Id, |c: char| c as u8))
        .unwrap();
    assert_eq!(mapped.into_tested(), Ok((1, b'x', Some(test))));
}

#[test]
fn a_result_is_mapped_inside_tuples_and_containers() {
    let reader = Reader(Func::new(|n: i32| (n, 'x', vec![Some(-n), None])));
    let arrow = (is_positive(), Id, lift(lift(is_positive())));
    let mapped = reader.try_map(arrow).unwrap();
    assert_eq!(mapped.0.call(1), (true, 'x', vec![Some(false), None]));
    assert_eq!(mapped.0.call(-1), (false, 'x', vec![Some(true), None]));
}

#[test]
fn a_closure_is_refused_only_where_it_would_be_kept() {
    let refused = constant((1, vec![2]))
        .try_map((is_positive(), lift(|n: i32| n)))
        .unwrap_err();
    assert!(
        matches!(
            refused.refusal().reason(),
            Reason::NeedsFunc { function: 2, .. }
        ),
        "{refused}"
    );
    assert_eq!(refused.into_value().0.call(0), (1, vec![2]));

    assert_eq!(
        Talk::Done(1).try_map(|n: i32| n > 0).unwrap(),
        Talk::Done(true)
    );
    let (reader, plain) = (constant(1), 2)
        .try_map((lift(is_positive()), |n: i32| -n))
        .unwrap();
    assert_eq!((reader.0.call(0), plain), (true, -2));
}

#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Later<T: Data> {
    Nested(Func<(), (T, Vec<Reader<T>>)>),
    Restricted(Func<(), Vec<Parser<T>>>),
    Argument(Func<(), Option<Rule<T>>>),
}

#[test]
fn a_result_takes_only_id_if_any_value_of_its_type_might() {
    // Neither returns a value that would refuse, but no check can know that.
    let restricted = Later::<i32>::Restricted(Func::new(|()| vec![]));
    let argument = Later::Argument(Func::new(|()| Some(Rule::Exactly(1))));
    for later in [restricted, argument] {
        assert_eq!(later.mappable(), "Id");
        assert_eq!(
            later
                .clone()
                .try_map(is_positive())
                .unwrap_err()
                .into_value(),
            later
        );
        assert_eq!(later.clone().try_map(Id).unwrap(), later);
    }
}

#[test]
fn the_same_holds_for_a_type_that_only_the_arrow_goes_into() {
    let reader = constant((1, Rule::Exactly(1)));
    let refused = reader.try_map((Id, lift(is_positive()))).unwrap_err();
    assert_eq!(refused.mappable(), "(f1, Id)");

    let whole = Func::new(|rule: Rule<i32>| rule == Rule::Exactly(1));
    let mapped = refused
        .into_value()
        .try_map((is_positive(), whole))
        .unwrap();
    assert_eq!(mapped.0.call(0), (true, true));
}

#[test]
fn a_result_may_hold_another_func_whose_argument_stays() {
    let later = Later::Nested(Func::new(|()| (1, vec![Reader(Func::new(|n: i32| -n))])));
    assert_eq!(later.mappable(), "f1");
    let Ok(Later::Nested(mapped)) = later.try_map(is_positive()) else {
        panic!()
    };
    let (first, readers) = mapped.call(());
    assert_eq!(
        [first, readers[0].0.call(1), readers[0].0.call(-1)],
        [true, false, true]
    );
}

#[test]
fn a_mapped_func_maps_again_and_its_clones_stay_as_they_were() {
    let first = Reader(Func::new(|n: i32| n + 1));
    let second = first.clone().try_map(Func::new(|n: i32| (n, -n))).unwrap();
    let third = second
        .clone()
        .try_map((is_positive(), Func::new(|n: i32| n * 2)))
        .unwrap();
    assert_eq!(
        (first.0.call(1), second.0.call(1), third.0.call(1)),
        (2, (2, -2), (true, -4))
    );
    assert_eq!(third.clone(), third);
}

#[test]
fn the_arrow_runs_once_for_each_call_and_not_before() {
    let calls = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&calls);
    let count = Func::new(move |_: char| counter.fetch_add(1, Relaxed));
    let mapped = constant('x').try_map(count).unwrap();
    assert_eq!(calls.load(Relaxed), 0);
    assert_eq!([mapped.0.call(0), mapped.0.call(0)], [0, 1]);
    drop(mapped);
    assert_eq!(Arc::strong_count(&calls), 1);
}

#[test]
fn a_func_keeps_its_type_under_a_variable() {
    let mapped = constant((1, 'x')).try_map((is_positive(), Id)).unwrap().0;
    let held = Some(A::new(mapped.clone()));
    assert_eq!(
        held.well_typed().unwrap(),
        "Option<Func<i32, (bool, char)>>"
    );

    let opened: Func<A, B> = A::new(mapped.clone()).downcast().unwrap();
    let held = A::new(opened)
        .downcast::<Func<i32, (i32, char)>>()
        .unwrap_err();
    let held = held.downcast::<Func<u8, (bool, char)>>().unwrap_err();
    assert_eq!(held.downcast(), Ok(mapped));
}

#[test]
fn a_users_own_type_may_be_called_func() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Func<X, Y>(Vec<X>, Y);
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Module<T>(Func<T, T>);

    assert_eq!(Module(Func(vec![1], 2)).mappable(), "f1");
    assert_eq!(
        Module(Func(vec![1], 2)).fmap(|n| n > 1),
        Module(Func(vec![false], true))
    );
}

#[test]
fn a_mapped_result_of_a_sealed_type_is_still_well_typed() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Key<T: Ord>(T);
    #[derive(GadtMap)]
    struct Keys<T: Data + Ord>(Func<u8, Vec<Key<T>>>);

    let keys = Keys(Func::new(|n: u8| vec![Key(n)]));
    let mapped = keys.try_map(Func::new(|n: u8| n > 0)).ok().unwrap();
    assert_eq!(mapped.0.call(1), [Key(true)]);
    assert_eq!(mapped.well_typed().unwrap(), "Keys<bool>");
}
