//! A picture is well-formed, tidy and bounded, whatever the value is.

use std::collections::BTreeMap;
use std::fmt::{self, Debug};
use std::path::Path;
use std::{env, fs, mem};

use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, Id, Is, Refusal, lift};
use roxmltree::{Document, Node};

use crate::common::Expr;

const MOST_BYTES: usize = 100_000;

/// What a reader sees in a picture.
struct Picture {
    cards: Vec<Card>,
    /// The text outside the boxes.
    captions: Vec<String>,
}

struct Card {
    class: String,
    lines: Vec<String>,
    area: Area,
}

#[derive(Clone, Copy, Debug)]
struct Area {
    left: f64,
    top: f64,
    right: f64,
    bottom: f64,
}

impl Area {
    fn of(element: Node) -> Self {
        let number = |name| {
            element
                .attribute(name)
                .map_or(0.0, |it| it.parse().unwrap())
        };
        let [left, top, width, height] = ["x", "y", "width", "height"].map(number);
        Self {
            left,
            top,
            right: left + width,
            bottom: top + height,
        }
    }

    fn overlaps(self, other: Self) -> bool {
        self.left.max(other.left) < self.right.min(other.right)
            && self.top.max(other.top) < self.bottom.min(other.bottom)
    }

    fn contains(self, other: Self) -> bool {
        (self.left <= other.left && other.right <= self.right)
            && (self.top <= other.top && other.bottom <= self.bottom)
    }
}

fn lines(parent: Node) -> Vec<String> {
    let texts = parent.children().filter(|it| it.has_tag_name("text"));
    texts.map(|it| it.text().unwrap().to_owned()).collect()
}

impl Picture {
    /// Reads `svg`, and checks what must hold of every picture.
    #[track_caller]
    fn read(svg: &str) -> Self {
        assert!(svg.len() < MOST_BYTES, "{} bytes", svg.len());
        let document = Document::parse(svg).unwrap();
        for element in document.descendants().filter(Node::is_element) {
            let name = element.tag_name();
            assert_eq!(name.namespace(), Some("http://www.w3.org/2000/svg"));
            let known = ["svg", "title", "style", "rect", "path", "text"];
            assert!(known.contains(&name.name()), "{name:?}");
        }

        let page = document.root_element();
        let card = |inside: Node| {
            let frame = inside.next_sibling_element().unwrap();
            let class = frame.attribute("class").unwrap().replace("frame ", "");
            Card {
                class,
                lines: lines(inside),
                area: Area::of(inside),
            }
        };
        let cards = Vec::from_iter(
            page.children()
                .filter(|it| it.has_tag_name("svg"))
                .map(card),
        );
        for (position, Card { area, .. }) in cards.iter().enumerate() {
            assert!(Area::of(page).contains(*area), "{area:?}");
            assert!(
                !cards[..position].iter().any(|it| it.area.overlaps(*area)),
                "{area:?}"
            );
        }
        Self {
            cards,
            captions: lines(page),
        }
    }

    /// Each box as `class: line | line`, parents first.
    fn boxes(&self) -> Vec<String> {
        let describe = |card: &Card| format!("{}: {}", card.class, card.lines.join(" | "));
        self.cards.iter().map(describe).collect()
    }

    #[track_caller]
    fn blamed(&self) -> String {
        let mut blamed = self
            .cards
            .iter()
            .filter(|card| card.class.ends_with("blamed"));
        let card = blamed.next().expect("a box is blamed");
        assert!(blamed.next().is_none());
        card.lines.join(" ")
    }

    #[track_caller]
    fn assert_says(&self, wanted: &str) {
        let in_boxes = self.cards.iter().flat_map(|card| &card.lines);
        let text = Vec::from_iter(in_boxes.chain(&self.captions).map(String::as_str)).join(" ");
        assert!(text.contains(wanted), "{text}");
    }
}

/// Data that prints as it is, with none of the escapes of a string.
#[derive(Clone, PartialEq, GadtMap)]
struct Raw(&'static str);

impl Debug for Raw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

#[derive(Debug, GadtMap)]
enum List<T> {
    Nil,
    Cons(T, Box<List<T>>),
}

#[derive(Clone, Debug, PartialEq, GadtMap)]
struct Rose<T: Data> {
    item: T,
    branches: Vec<Rose<T>>,
}

#[test]
fn the_readme_shows_what_the_code_draws() {
    #[derive(GadtMap)]
    enum Seq<T: Data> {
        Const(T),
        #[gadt(exists(A, B))]
        Pair(Is<T, (A, B)>, Box<Seq<A>>, Box<Seq<B>>),
    }

    let inner = Seq::pair(Seq::Const(1), Seq::Const("two"));
    let svg = Seq::pair(inner, Seq::Const(true)).explain().to_svg();
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/explanation.svg");
    if env::var_os("REFRESH_PICTURE").is_some() {
        fs::write(&path, &svg).unwrap();
    }
    // By lines, since a checkout may have changed their endings.
    assert!(
        fs::read_to_string(path).unwrap().lines().eq(svg.lines()),
        "docs/explanation.svg is stale: run `REFRESH_PICTURE=1 cargo test --test reports`"
    );
}

#[test]
fn an_explanation_has_each_constraint_at_its_node() {
    let run = Expr::pair(Expr::Lit("one"), Expr::zero()).explain();
    let picture = Picture::read(&run.to_svg());
    assert_eq!(
        picture.boxes(),
        [
            "essential: Pair | Expr<β1> | (h1, h2) = g1",
            "essential: Lit | Expr<γ1>",
            "incidental: ‹\"one\"›",
            "essential: Zero | Expr<γ2> | Id = h2",
        ]
    );
    picture.assert_says("solved form (f1, Id)");
    assert!(!run.to_svg().contains("Cut short"));
}

#[test]
fn a_refusal_has_its_reason_at_the_node_that_refuses() {
    let value = Expr::pair(Expr::Lit("secret"), Expr::zero());
    let error = value.try_map((str::len, |n: i64| n)).unwrap_err();
    let picture = Picture::read(&error.to_svg());
    assert_eq!(
        picture.blamed(),
        "Zero Expr<f2> Id = f2 × refuses the arrow it needs `Id`, and got the function f2"
    );
    picture.assert_says("given (f1, f2) would pass (f1, Id)");
    assert!(!error.to_svg().contains("secret"));
}

#[test]
fn a_refusal_stays_a_plain_value() {
    fn plain<T: Clone + Eq + Send + Sync + 'static>(value: T) -> T {
        value.clone()
    }
    let error = Expr::zero().try_map(|n: i64| n).unwrap_err();
    let copy: Refusal = plain(error.refusal().clone());
    assert_eq!(&copy, error.refusal());
    assert_eq!(copy.to_svg(), error.to_svg());
}

#[test]
fn a_refusal_inside_incidental_data() {
    /// The data comes before the field that says which function it takes.
    #[derive(Debug, GadtMap)]
    #[gadt(exists(A))]
    struct Late<T: Data>(A, Same<A, T>);
    #[derive(Debug, GadtMap)]
    struct Same<X, Y>(Is<Y, X>);

    let data = A::new(vec![Expr::Lit(1), Expr::zero()]);
    let late: Late<Vec<Expr<i64>>> = Late(data, Same(Is::bind()));
    let error = late.try_map(lift(lift(|n: i64| n))).unwrap_err();
    let picture = Picture::read(&error.to_svg());
    assert_eq!(picture.boxes()[1], "incidental: [..]");
    assert!(picture.blamed().starts_with("Zero"));
}

#[test]
fn a_constraint_from_incidental_data() {
    #[derive(GadtMap)]
    #[gadt(exists(A))]
    struct Same<X: Data, Y: Data>(Is<X, A>, Is<Y, A>, A);

    let run = Same::same(Expr::zero()).explain_as::<Same<A, Expr<B>>>();
    let picture = Picture::read(&run.unwrap().to_svg());
    assert_eq!(picture.boxes()[1..], ["incidental: Zero | Id = g2"]);
}

#[test]
fn an_ill_typed_value_shows_its_fault() {
    #[derive(Debug, GadtMap)]
    #[gadt(exists(A))]
    struct Both<T>(T, Expr<A>, A);

    let pair = Expr::dup(Expr::Lit(1)).transport(Is::<(i32, i32), A>::bind().flip());
    let value = Both(1, pair, A::new(vec![1]));
    assert!(
        Picture::read(&value.explain().to_svg())
            .blamed()
            .contains("ill-typed")
    );
    let error = value.try_map(|n: i32| n).unwrap_err();
    assert!(
        Picture::read(&error.to_svg())
            .blamed()
            .contains("ill-typed")
    );
}

#[test]
fn named_fields_are_labelled() {
    let rose = Rose {
        item: 1,
        branches: Vec::new(),
    };
    Picture::read(&rose.explain().to_svg()).assert_says("item branches");
}

#[test]
fn containers_are_drawn_as_constructors() {
    let value = (BTreeMap::from([('k', Some(1))]), Err::<i32, _>([2]));
    let run = value.explain_as::<(BTreeMap<char, Option<A>>, Result<A, [B; 1]>)>();
    let cards = Picture::read(&run.unwrap().to_svg()).cards;
    let names = Vec::from_iter(cards.iter().map(|card| card.lines[0].as_str()));
    assert_eq!(names, ["(..)", "[..]", "Some", "‹1›", "Err", "[..]", "‹2›"]);
}

#[test]
fn data_stays_text() {
    let cases = [
        ("</text><script>x</script>", "</text><script>x</script>"),
        ("&amp; ]]> <!-- \"'", "&amp; ]]> <!-- \"'"),
        ("\0\x1b\n\t", r"\u{0}\u{1b}\n\t"),
        ("\u{ffff}\u{202e}\u{85}", r"\u{ffff}\u{202e}\u{85}"),
        ("", ""),
    ];
    for (data, shown) in cases {
        let picture = Picture::read(&Expr::Lit(Raw(data)).explain().to_svg());
        assert_eq!(picture.cards[1].lines, [format!("‹{shown}›")]);
    }
}

#[test]
fn wide_characters_get_room_and_long_data_is_cut() {
    let texts = ["漢字漢字漢字漢字", "🦀🦀🦀🦀🦀🦀🦀🦀"].map(String::from);
    let items = texts.into_iter().chain(["漢".repeat(500), "﷽".repeat(9)]);
    let branches = items
        .map(|item| Rose {
            item,
            branches: Vec::new(),
        })
        .collect();
    let rose = Rose {
        item: "x".repeat(500),
        branches,
    };
    let picture = Picture::read(&rose.explain().to_svg());
    for Card { lines, area, .. } in &picture.cards {
        let wide = lines[0].chars().filter(|it| "漢字🦀".contains(*it)).count();
        assert!(area.right - area.left > 16.0 * wide as f64, "{lines:?}");
        assert!(area.right - area.left < 300.0, "{lines:?}");
    }
    picture.assert_says("漢…›");
}

#[test]
fn a_long_collection_is_cut_and_says_so() {
    let items = vec![Expr::zero(); 10_000];
    let picture = Picture::read(&items.explain_as::<Vec<Expr<A>>>().unwrap().to_svg());
    picture.assert_says("… 9,996 items");
    picture.assert_says("Cut short: 9,996 parts and 9,996 constraints left out.");
}

#[test]
fn a_deep_value_is_cut_and_says_so() {
    let list = (0..1_000).fold(List::Nil, |tail, n| List::Cons(n, Box::new(tail)));
    let picture = Picture::read(&list.explain().to_svg());
    picture.assert_says("… 2 fields");
    picture.assert_says("Cut short: 1,976 parts left out.");
}

#[test]
fn a_node_with_many_constraints_counts_the_rest() {
    #[derive(GadtMap)]
    #[gadt(exists(A))]
    struct Six<T: Data>(Is<T, (A, A, A, A, A, A)>, A);

    let (f, g) = (|n: i32| n, |n: i32| -n);
    let error = Six::six(1).try_map((f, g, g, g, g, Id)).err().unwrap();
    let picture = Picture::read(&error.to_svg());
    picture.assert_says("… 1 constraint ×");
    picture.assert_says("Cut short: 1 constraint left out.");
}

#[test]
fn a_refusal_in_the_middle_of_a_long_collection() {
    let mut items = vec![Expr::Lit(1); 200_000];
    items[100_000] = Expr::zero();
    let error = items.try_map(lift(|n: i64| n)).unwrap_err();
    let picture = Picture::read(&error.to_svg());
    assert!(picture.blamed().starts_with("Zero"));
    picture.assert_says("… 99,997 items Zero");
    assert!(picture.captions.contains(&"100000".to_owned()));
}

fn refusal_under(depth: usize) -> Refusal {
    let last = List::Cons(Expr::zero(), Box::new(List::Nil));
    let list = (1..depth).fold(last, |tail, _| List::Cons(Expr::Lit(1), Box::new(tail)));
    let (list, refusal) = list.try_map(lift(|n: i64| n)).unwrap_err().into_parts();
    // Dropping it would recurse.
    mem::forget(list);
    refusal
}

#[test]
fn a_refusal_at_any_depth_is_in_the_picture() {
    for depth in 1..20 {
        assert!(
            Picture::read(&refusal_under(depth).to_svg())
                .blamed()
                .starts_with("Zero")
        );
    }
    let picture = Picture::read(&refusal_under(1_000_000).to_svg());
    assert!(picture.blamed().starts_with("Zero"));
    picture.assert_says("… 999,995 levels");
}

#[test]
fn boxes_never_overlap() {
    fn grow(depth: usize, random: &mut fastrand::Rng) -> Rose<String> {
        let width = if depth == 0 {
            0
        } else {
            random.choice([0, 1, 1, 2, 3, 10]).unwrap()
        };
        let branches = (0..width).map(|_| grow(depth - 1, random)).collect();
        Rose {
            item: "&".repeat(random.usize(..40)),
            branches,
        }
    }

    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        Picture::read(&grow(5, &mut random).explain().to_svg());
    }
}
