//! Tests both derives on random declarations, legal and illegal.
//!
//! [`draw`] generates each declaration from [`GRAMMAR`], such as
//! `enum It<T, U> { First, Second(Vec<T>) }`. The derives must never panic, their output must
//! parse, and each error of `model` or `valid` must point at some of the source. The output is not
//! compiled.
//!
//! The seeds are fixed, so the test always sees the same declarations.

use fastrand::Rng;
use proc_macro2::TokenStream;
use syn::{DeriveInput, File, Item};

use crate::errors::Errors;
use crate::{expand, model, valid};

/// How many declarations are generated.
const SEEDS: u64 = 2_000;

/// A grammar of declarations, as a list of names with the alternatives of each.
///
/// An `@name` in an alternative is replaced with a random alternative of that name. The first
/// alternative of each name must not lead back to it, since [`draw`] uses the first to end the
/// recursion.
#[rustfmt::skip]
const GRAMMAR: &[(&str, &[&str])] = &[
    ("item", &[
        "@on_type enum It<@params> @bounds { @variant, @variant }",
        "enum It<T, U> { First @fields, @on_variant Second @fields }",
        "@on_type @on_variant pub struct It<@params> @bounds { a: @type, @on_field r#fn: @type }",
        "#[gadt(exists(A))] struct It<T>(Is<T, A>, @on_field @type);",
        "@on_type union It<@params> { a: @type }",
        "@on_type enum It {}",
    ]),
    ("params", &["T, U", "T", "T: Data", "T: Data, U: Data = Vec<T>", "'a, T: 'a + ?Sized, const N: usize", "r#T, U = T", "A, __GadtTo0", "#[gadt] T"]),
    ("bounds", &["", "", "where T: Clone", "where for<'x> &'x T: Into<@type>, Self: Send, 'a: 'static"]),
    ("on_type", &[
        "", "", "", "#[gadt(fixed(@name))]", "#[gadt(bound(@type: Clone), crate = a::b)]", "#[gadt]",
        "#[gadt = 1]", "#[gadt(crate = 1, fixed, bound(1))]", "#[repr(packed)]",
        "#[gadt(shared)]", "#[gadt(constructors)]", "#[gadt(associated(@name::Out, @type))]",
    ]),
    ("on_variant", &[
        "", "", "#[gadt(exists(A))]", "#[gadt(exists(@name, @name))]", "#[gadt(exists(A: Tr<@type>))]", "#[gadt(index(@name = @type))]",
        "#[gadt(exists(A, B), index(T = (A, B)))]", "#[gadt(constructor = r#fn)]", "#[gadt(constructor)]", "#[gadt(index(T), exists = A, \"text\")]",
    ]),
    ("on_field", &["", "", "", "", "#[gadt(elements)]", "#[gadt(entries)]", "#[gadt(elements(Set), entries())]", "#[gadt(via(@type))]", "#[gadt(default)]", "#[gadt(default = 1)]"]),
    ("variant", &["@on_variant @variant_name @fields"]),
    ("variant_name", &["Pair", "r#Type", "Crate", "Self_", "Gen", "_1", "__", "Ünï", "PAIR"]),
    ("fields", &["", "(@on_field @type)", "(Is<@name, @type>, @type)", "{ is: Is<T, @type>, b: Box<@type> }"]),
    ("name", &["T", "T", "U", "A", "B", "N", "r#T"]),
    ("type", &[
        "@name", "@name", "u8", "Box<@type>", "DeepBox<@type>", "Vec<@type>", "(@type, @type)", "(@type,)", "(@type)", "()",
        "[@type; 2]", "[u8; size_of::<@type>()]", "[@type]", "Box<[@type]>", "Self", "Self::Item", "It<@type, @type>",
        "Is<@type, @type>", "Is<@type>", "TypeEq<@type, @type>", "PhantomData<@type>", "Set<@type>", "Set<2, @type>",
        "BTreeMap<@type, @type>", "Small<[@type; 1]>", "Odd<'a, @type, { N }, Item = @type>", "a::B<@type>::C<@type>",
        "&'a @type", "*const @type", "fn(@type) -> @type", "Box<dyn Fn(@type)>", "<@type as Tr>::Out",
        "@name::Out", "<Self as Tr<@type>>::Out<@type>", "m!(@type)", "!", "_", "impl Tr<@type>",
    ]),
];

/// Generates random text for `name` from the grammar. Once `depth` has run out, it always takes the
/// first alternative.
fn draw(name: &str, depth: u32, rng: &mut Rng) -> String {
    let (_, rules) = GRAMMAR.iter().find(|(it, _)| *it == name).expect("it is in the grammar");
    let mut parts = rules[if depth == 0 { 0 } else { rng.usize(..rules.len()) }].split('@');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let end = part.find(|c: char| !c.is_ascii_lowercase() && c != '_');
        let (name, rest) = part.split_at(end.unwrap_or(part.len()));
        text += &(draw(name, depth.saturating_sub(1), rng) + rest);
    }
    text
}

/// Counts the calls of `compile_error!` in a derive's `output`. It panics if the output does not
/// parse, which it must do even for an illegal `source`.
fn errors_in(output: TokenStream, source: &str) -> usize {
    let file: File =
        syn::parse2(output.clone()).unwrap_or_else(|error| panic!("{error}\n{source}\n{output}"));
    file.items.iter().filter(|item| matches!(item, Item::Macro(_))).count()
}

#[test]
fn every_declaration_gives_parseable_output_or_a_spanned_error() {
    let (mut legal, mut illegal) = (0, 0);
    for seed in 0..SEEDS {
        let source = draw("item", 6, &mut Rng::with_seed(seed));
        let input: DeriveInput =
            syn::parse_str(&source).unwrap_or_else(|error| panic!("{error}\n{source}"));
        errors_in(expand::functor(&input), &source);
        let reported = errors_in(expand::gadt_map(&input), &source);
        *(if reported == 0 { &mut legal } else { &mut illegal }) += 1;

        let mut errors = Errors::default();
        valid::check(&input, &mut model::Item::read(&input, &mut errors), &mut errors);
        assert!(reported >= errors.count(), "{source}");
        for error in errors {
            assert!(
                error.span().source_text().is_some_and(|text| !text.is_empty()),
                "{error}\n{source}"
            );
        }
    }
    // The test would prove little if nearly all the declarations were of one sort.
    assert!(legal >= SEEDS / 10 && illegal >= SEEDS / 10, "{legal} legal, {illegal} illegal");
}
