//! The laws, in groups. Each is written once, and expands beside an `Any` and its `any`.

use std::cell::RefCell;

/// What the maps add to the number of a leaf, at the first parameter and at the second.
pub const SHIFTS: (u32, u32) = (10_000, 20_000);

/// An arrow for each parameter, given its shift.
pub fn both<F>(arrow: impl Fn(u32) -> F) -> (F, F) {
    (arrow(SHIFTS.0), arrow(SHIFTS.1))
}

/// The leaves that the functions of one map were called on.
pub struct Calls {
    numbers: RefCell<Vec<u32>>,
    failing_at: Option<usize>,
}

impl Calls {
    pub fn failing_at(failing_at: Option<usize>) -> Self {
        Self {
            numbers: RefCell::default(),
            failing_at,
        }
    }

    /// Notes a call, and gives `result` unless this is the one that fails.
    pub fn on<R>(&self, number: u32, result: R) -> Result<R, usize> {
        let position = self.count();
        self.numbers.borrow_mut().push(number);
        if self.failing_at == Some(position) {
            Err(position)
        } else {
            Ok(result)
        }
    }

    pub fn count(&self) -> usize {
        self.numbers.borrow().len()
    }

    pub fn sorted(&self) -> Vec<u32> {
        let mut numbers = self.numbers.borrow().clone();
        numbers.sort_unstable();
        numbers
    }
}

/// Each type and each type of arrow compiles the whole enum again. So both parameters have one
/// type, and both functions are one closure with two shifts.
macro_rules! laws {
    ($($group:ident)*) => { $(laws!(@$group);)* };

    (@values) => {
        type Source = Any<Before, Before>;

        fn source(seed: u64) -> (Source, Vec<u32>) {
            any(seed, &Before::new, &Before::new)
        }

        fn shifted<const STAGE: u8>(seed: u64) -> Any<Counted<STAGE>, Counted<STAGE>> {
            any(seed, &|n| Counted::new(n + SHIFTS.0), &|n| Counted::new(n + SHIFTS.1)).0
        }

        fn funcs<const STAGE: u8>() -> (Func<Before, Counted<STAGE>>, Func<Before, Counted<STAGE>>) {
            both(|by| Func::new(move |leaf: Before| Counted::new(leaf.0 + by)))
        }
    };

    (@checked) => {
        #[test]
        fn try_map_gives_the_drawn_result_at_once_by_halves_and_under_a_variable() {
            for_each_seed(|seed| {
                let (value, (f, g)) = (source(seed).0, funcs::<0>());
                let half = value.clone().try_map((f, Id)).unwrap();
                assert_eq!(half.try_map((Id, g)).unwrap(), shifted::<0>(seed));
                assert_eq!(value.clone().try_map(funcs::<1>()).unwrap(), shifted(seed));
                let lifted = held(value).try_map(lift(funcs::<1>())).unwrap();
                assert_eq!(lifted.into_held(), Ok(shifted(seed)));
            });
        }

        #[test]
        fn equal_values_hash_alike() {
            for_each_seed(|seed| {
                let mapped = A::new(source(seed).0.try_map(funcs::<1>()).unwrap());
                let (drawn, state) = (A::new(shifted::<1>(seed)), RandomState::new());
                assert_eq!(mapped, drawn);
                assert_eq!(state.hash_one(mapped), state.hash_one(drawn));
            });
        }
    };

    (@fallible) => {
        #[test]
        fn try_map_fallible_calls_nothing_after_a_failure() {
            laws!(@failing |value, calls| {
                let arrows = both(|by| move |leaf: Before| calls.on(leaf.0, After::new(leaf.0 + by)));
                value.try_map_fallible(arrows).unwrap()
            });
        }
    };

    // It fails at each call in turn, and then at none.
    (@failing |$value:ident, $calls:ident| $map:block) => {
        for_each_seed(|seed| {
            let leaves = source(seed).1;
            for failing_at in (0..leaves.len()).map(Some).chain([None]) {
                let ($value, $calls) = (source(seed).0, &Calls::failing_at(failing_at));
                let mapped = $map;
                match failing_at {
                    Some(at) => assert_eq!((mapped, $calls.count()), (Err(at), at + 1)),
                    None => assert_eq!((mapped, &$calls.sorted()), (Ok(shifted(seed)), &leaves)),
                }
            }
        })
    };

    (@total) => {
        #[test]
        fn fmap_and_fmap_ref_give_the_drawn_result() {
            for_each_seed(|seed| {
                let (value, expected) = (source(seed).0, shifted::<1>(seed));
                let by_ref = both(|by| move |leaf: &Before| After::new(leaf.0 + by));
                assert_eq!(value.fmap_ref(by_ref), expected);
                assert_eq!(value.fmap(funcs::<1>()), expected);
            });
        }

        #[test]
        fn try_fmap_ref_calls_nothing_after_a_failure() {
            laws!(@failing |value, calls| {
                let arrow = |by| move |leaf: &Before| calls.on(leaf.0, After::new(leaf.0 + by));
                value.try_fmap_ref(both(arrow))
            });
        }

        #[test]
        fn for_each_ref_sees_each_leaf() {
            for_each_seed(|seed| {
                let ((value, leaves), calls) = (source(seed), &Calls::failing_at(None));
                value.for_each_ref(both(|_| move |leaf: &Before| _ = calls.on(leaf.0, ())));
                assert_eq!(calls.sorted(), leaves);
            });
        }

        #[test]
        fn try_for_each_ref_calls_nothing_after_a_failure() {
            for_each_seed(|seed| {
                let ((value, leaves), all) = (source(seed), &Calls::failing_at(None));
                let search = |calls: &Calls| {
                    value.try_for_each_ref(both(|_| move |leaf: &Before| calls.on(leaf.0, ())))
                };
                assert_eq!((search(all), &all.sorted()), (Ok(()), &leaves));
                for at in 0..leaves.len() {
                    let calls = &Calls::failing_at(Some(at));
                    assert_eq!((search(calls), calls.count()), (Err(at), at + 1));
                }
            });
        }

        fn change(value: &mut Source, change: &dyn Fn(&mut u32, u32)) {
            value.fmap_mut(both(|by| move |leaf: &mut Before| change(&mut leaf.0, by)));
        }

        #[test]
        fn fmap_mut_gives_the_drawn_result() {
            for_each_seed(|seed| {
                let mut value = source(seed).0;
                change(&mut value, &|number, by| *number += by);
                assert_eq!(value, shifted(seed));
            });
        }

        #[test]
        fn try_fmap_mut_calls_nothing_after_a_failure_and_loses_nothing() {
            let try_shift = |value: &mut Source, calls: &Calls| {
                let shift = |by| {
                    move |leaf: &mut Before| calls.on(leaf.0, ()).map(|()| leaf.0 += by)
                };
                value.try_fmap_mut(both(shift))
            };
            for_each_seed(|seed| {
                let ((mut value, leaves), all) = (source(seed), &Calls::failing_at(None));
                assert_eq!((try_shift(&mut value, all), &all.sorted()), (Ok(()), &leaves));
                assert_eq!(value, shifted(seed));
                for at in 0..leaves.len() {
                    let (mut value, calls) = (source(seed).0, &Calls::failing_at(Some(at)));
                    assert_eq!((try_shift(&mut value, calls), calls.count()), (Err(at), at + 1));
                    // A shared node that had come apart would be counted twice.
                    let undone = &Calls::failing_at(None);
                    change(&mut value, &|number, by| {
                        if *number >= by {
                            *number -= undone.on(*number, by).unwrap();
                        }
                    });
                    assert_eq!((value, undone.count()), (source(seed).0, at));
                }
            });
        }

        #[test]
        fn fmap_mut_loses_nothing_to_a_panic() {
            for_each_seed(|seed| {
                let (mut value, leaves) = source(seed);
                let calls = Calls::failing_at(Some(seed as usize % leaves.len()));
                // Unlike `panic!`, this prints nothing.
                let unwind = |at| resume_unwind(Box::new(at));
                let fail = |number: &mut u32, _| calls.on(*number, ()).unwrap_or_else(unwind);
                assert!(catch_unwind(AssertUnwindSafe(|| change(&mut value, &fail))).is_err());
                assert_eq!(value, source(seed).0);
            });
        }
    };

    (@typed) => {
        type Mapped = Any<After, After>;

        #[test]
        fn the_source_and_the_result_have_their_types_and_no_other() {
            for_each_seed(|seed| {
                let value = source(seed).0;
                assert_eq!(value.well_typed().unwrap(), "Any<Counted<0>, Counted<0>>");
                let mapped = value.try_map(funcs::<1>()).unwrap();
                assert_eq!(mapped.well_typed().unwrap(), "Any<Counted<1>, Counted<1>>");
                let under_variable = held(mapped.clone()).well_typed().unwrap();
                assert_eq!(under_variable, "Held<Any<Counted<1>, Counted<1>>>");
                let mapped = mapped.try_cast::<Source>().unwrap_err().into_value();
                let mapped = A::new(mapped.try_cast::<Mapped>().unwrap());
                assert_eq!(mapped.downcast::<Source>().unwrap_err().downcast(), Ok(shifted::<1>(seed)));
            });
        }
    };

    (@opened) => {
        #[test]
        fn a_value_is_the_same_at_variables() {
            for_each_seed(|seed| {
                let value = source(seed).0;
                let open = value.clone().try_cast::<Any<A, A>>().unwrap();
                assert_eq!(open.well_typed().unwrap(), "Any<Counted<0>, Counted<0>>");
                let (opened, closed) = (A::new(open.clone()), A::new(value.clone()));
                let state = RandomState::new();
                assert_eq!(opened, closed);
                assert_eq!(state.hash_one(&opened), state.hash_one(closed));
                assert_eq!(opened.downcast_ref().as_deref(), Some(&value));
                let lifted = Held::<Source>::with(opened).try_map(lift(funcs::<1>())).unwrap();
                assert_eq!(lifted.into_held(), Ok(shifted(seed)));
                let whole: Is<Source, Any<A, A>> = Is::from_parts(both(|_| Is::bind()));
                assert_eq!(open.clone().transport(whole.split()), value);
                assert_eq!(whole.cast(open.clone()), value);
                assert_eq!(*whole.flip().uncast_ref(&open), value);
                assert_eq!(open.try_cast(), Ok(value));
            });
        }
    };

    (@ill_typed) => {
        #[test]
        fn a_false_witness_is_found_under_a_variable() {
            for_each_seed(|seed| {
                let forged = Is::<After, A>::bind().join(Is::<Before, A>::bind().flip());
                let whole: Is<Mapped, Source> = Is::from_parts(both(|_| forged));
                let carried = held(source(seed).0).transport(whole);
                assert!(carried.well_typed().is_err());
                assert!(carried.try_cast::<Held<Source>>().unwrap().well_typed().is_ok());
            });
        }

        #[test]
        fn one_wrong_leaf_is_found() {
            for_each_seed(|seed| {
                let leaves = source(seed).1;
                let wrong = leaves[seed as usize % leaves.len()];
                let leaf = |n| if n == wrong { A::new('?') } else { A::new(Before::new(n)) };
                let value = any(seed, &leaf, &leaf).0;
                assert!(value.well_typed().is_err());
                let value = value.try_cast::<Source>().unwrap_err().into_value();
                let value = A::new(value).downcast::<Source>().unwrap_err();
                assert!(Held::<Source>::with(value).try_map(lift(funcs::<1>())).is_err());
            });
        }
    };
}
