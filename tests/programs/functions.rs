//! `Func` as a field.

use gadtmap::vars::{A, B};
use gadtmap::{Data, Func, GadtMap, Id, Is};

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

    // A closure ends with the call, so it cannot be kept. The refusal names the mend.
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
