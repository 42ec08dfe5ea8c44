//! A closed index that is not `Data`.

use std::io;

use gadtmap::{GadtMap, Reason};
use typewit::TypeEq;

#[derive(Debug, GadtMap)]
enum Request<'a, T> {
    Pure(T),
    #[gadt(constructor = read)]
    Read(TypeEq<T, io::Result<String>>, &'a str),
    #[gadt(constructor = first_word)]
    Word {
        text: &'a str,
        is: TypeEq<&'a str, T>,
    },
}

fn answer<T>(request: Request<'_, T>) -> T {
    match request {
        Request::Pure(value) => value,
        Request::Read(is, "greeting") => is.to_left(Ok("hello".to_owned())),
        Request::Read(is, _) => is.to_left(Err(io::ErrorKind::NotFound.into())),
        Request::Word { text, is } => is.to_right(text.split(' ').next().unwrap_or(text)),
    }
}

#[test]
fn each_request_has_a_typed_constructor_and_its_own_type_of_answer() {
    assert_eq!(answer(Request::read("greeting")).unwrap(), "hello");
    assert_eq!(
        answer(Request::read("other")).unwrap_err().kind(),
        io::ErrorKind::NotFound
    );
    let local = String::from("two words");
    assert_eq!(answer(Request::first_word(&local)), "two");
}

#[test]
fn into_gives_the_fields_without_the_witness() {
    assert_eq!(Request::read("greeting").into_read().unwrap(), "greeting");
    assert!(Request::Pure("text").into_first_word().is_err());
}

#[test]
fn only_a_pure_request_takes_a_function() {
    let is_ok = |result: io::Result<String>| result.is_ok();
    assert!(answer(
        Request::Pure(Ok(String::new())).try_map(is_ok).unwrap()
    ));
    let refused = Request::read("greeting").try_map(is_ok).unwrap_err();
    assert!(
        matches!(refused.refusal().reason(), Reason::NeedsId { .. }),
        "{refused}"
    );
    assert_eq!(answer(refused.into_value()).unwrap(), "hello");
}
