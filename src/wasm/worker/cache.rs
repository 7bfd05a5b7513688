//! A worker is asked about the same text and fit again and again. It reads and substitutes once.

use std::cell::RefCell;
use std::rc::Rc;

use crate::count::fit::{CoordinateChange, Fitted};
use crate::input::{self, InputError, Reading};

thread_local! {
    static READING: RefCell<Option<(String, Rc<Reading>)>> = const { RefCell::new(None) };
    /// Of the system in `READING`.
    static FITTED: RefCell<Option<Rc<Fitted>>> = const { RefCell::new(None) };
}

pub(super) fn read(text: &str) -> Result<Rc<Reading>, InputError> {
    READING.with_borrow_mut(|last| match last {
        Some((known, reading)) if known == text => Ok(Rc::clone(reading)),
        _ => {
            let reading = Rc::new(input::read(text)?);
            *last = Some((text.to_owned(), Rc::clone(&reading)));
            FITTED.set(None);
            Ok(reading)
        }
    })
}

/// The played system of a text under the fit that a key spells; `None` if the key is of no use for it.
pub(super) fn fitted(text: &str, key: &str) -> Option<Rc<Fitted>> {
    let system = &read(text).ok()?.system;
    let change = CoordinateChange::from_key(key, system)?;
    FITTED.with_borrow_mut(|last| {
        if last.as_ref().is_none_or(|last| last.change != change) {
            *last = Fitted::new(&system.played(), change).map(Rc::new);
        }
        last.clone()
    })
}
