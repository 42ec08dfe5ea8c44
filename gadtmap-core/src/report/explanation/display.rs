//! Prints an [`Explanation`] as text: the value, a table of the calls, and the solved form.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};

use super::Explanation;
use crate::report::outline::OutlineText;
use crate::text::clip;

/// How many characters of the value, and of the form, are shown.
const TEXT_SHOWN: usize = 1_000;
/// How many rows are shown in the table of calls, and in the list of constraints that belong to no
/// call.
const ROWS_SHOWN: usize = 60;
/// The depth past which calls are indented no further.
const DEEPEST_INDENT: usize = 12;

const BLUE: &str = "\x1b[1;34m";
const RESET: &str = "\x1b[0m";

impl Display for Explanation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "value, with incidental data in ‹ ›:")?;
        self.write_value(f)?;
        writeln!(f, "\ncalls of adm, where g maps β and h maps γ:")?;
        self.write_calls(f)?;
        self.write_other_constraints(f)?;
        if let Some(fault) = &self.fault {
            writeln!(f, "\n{fault}")?;
        }
        let form = clip(format_args!("{}", self.form), TEXT_SHOWN);
        write!(f, "\nsolved form: {form}")?;
        if form.ends_with('…') {
            write!(f, " (the rest of the form is left out)")?;
        }
        Ok(())
    }
}

impl Explanation {
    /// Writes the value, with its essential structure in blue if colour is on, and each piece of
    /// incidental data between `‹` and `›`.
    fn write_value(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let has_colour = self.colour.unwrap_or_else(terminal_wants_colour);
        let (on, off) = if has_colour { (BLUE, RESET) } else { ("", "") };
        let mut text = String::new();
        let mut width = 0;
        let whole = self.outline.for_each_text(|portion| {
            // This error only stops the loop. It is not passed on to the formatter.
            if width > TEXT_SHOWN {
                return Err(fmt::Error);
            }
            match portion {
                OutlineText::Essential(part) => {
                    width += part.len();
                    text.push_str(part);
                }
                OutlineText::Incidental(data) => {
                    let data = data.unwrap_or("_");
                    width += data.len();
                    text.extend([off, "‹", data, "›", on]);
                }
            }
            Ok(())
        });
        let cut = whole.map_or("… (the rest of the value is left out)", |()| "");
        writeln!(f, "  {on}{text}{off}{cut}")
    }

    /// Writes the table of calls. Each row has the constraints that its call gave.
    fn write_calls(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut rows =
            Vec::from([["call", "constructor", "specification", "constraints"].map(String::from)]);
        for (position, call) in self.calls.iter().take(ROWS_SHOWN).enumerate() {
            let indent = 2 * call.depth.min(DEEPEST_INDENT);
            let own = self.constraints.iter().filter(|it| it.call == Some(position));
            let own: Vec<String> = own.map(ToString::to_string).collect();
            rows.push([
                (position + 1).to_string(),
                format!("{:indent$}{}", "", call.constructor),
                call.specification.clone(),
                own.join(", "),
            ]);
        }

        let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
        let [first, second, third] = [0, 1, 2].map(|column| width(column).unwrap_or(0));
        for [number, name, specification, constraints] in &rows {
            let row =
                format!("{number:>first$}  {name:second$}  {specification:third$}  {constraints}");
            writeln!(f, "  {}", row.trim_end())?;
        }
        write_left_out(f, self.calls.len(), "calls, with their constraints,")
    }

    /// Lists the constraints that belong to no call, if there are any.
    fn write_other_constraints(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let others = || self.constraints.iter().filter(|it| it.call.is_none());
        if others().next().is_some() {
            writeln!(f, "\nconstraints from data that the paper does not visit:")?;
        }
        for constraint in others().take(ROWS_SHOWN) {
            writeln!(f, "  {constraint}")?;
        }
        write_left_out(f, others().count(), "constraints")
    }
}

/// Says how many of a list's `rows` were not shown, if the list was too long.
fn write_left_out(f: &mut Formatter<'_>, rows: usize, what: &str) -> fmt::Result {
    match rows.saturating_sub(ROWS_SHOWN) {
        0 => Ok(()),
        more => writeln!(f, "  … {more} more {what} are left out"),
    }
}

#[cfg(feature = "std")]
fn terminal_wants_colour() -> bool {
    use std::io::IsTerminal;

    std::io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|it| it.is_empty())
}

#[cfg(not(feature = "std"))]
fn terminal_wants_colour() -> bool {
    false
}
