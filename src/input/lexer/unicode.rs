//! Signs and letters beyond ASCII.

use super::Lexer;
use super::token::{Gap, Kind};
use crate::input::ast::{Bracket, Comparison::*, Operator::*, Unary};
use crate::input::error::{Outcome, is_line_end};

pub(in crate::input) fn superscript_digit(c: char) -> Option<u32> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c).map(|digit| digit as u32)
}

pub(super) fn subscript(c: char) -> Option<char> {
    char::from_digit(u32::from(c).checked_sub(u32::from('₀'))?, 10)
}

pub(in crate::input) fn vulgar_fraction(c: char) -> Option<(u8, u8)> {
    let place = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒".chars().position(|fraction| fraction == c)?;
    let numerators = [1, 1, 2, 1, 3, 1, 2, 3, 4, 1, 5, 1, 1, 3, 5, 7, 1, 1];
    let denominators = [2, 3, 3, 4, 4, 5, 5, 5, 5, 6, 6, 7, 8, 8, 8, 8, 9, 10];
    Some((numerators[place], denominators[place]))
}

/// The ordinary form of a letter that may stand in a name: 𝑥, 𝐱 and ｘ are all x.
pub(super) fn plain_letter(c: char) -> Option<char> {
    const LATIN: &[u8; 52] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρϖ";
    let code = u32::from(c);
    match c {
        '\u{1d400}'..='\u{1d6a3}' => Some(char::from(LATIN[(code - 0x1d400) as usize % 52])),
        '\u{1d6a8}'..='\u{1d7c9}' => {
            GREEK.chars().nth((code - 0x1d6a8) as usize % 58).filter(|c| c.is_alphabetic())
        }
        'Ａ'..='Ｚ' | 'ａ'..='ｚ' => char::from_u32(code - 0xfee0),
        'ℎ' => Some('h'),
        'µ' => Some('μ'),
        'ϕ' => Some('φ'),
        'ϵ' => Some('ε'),
        // Raised letters, ordinal marks and the sets ℝ, ℂ: letters to Unicode, but not to us.
        'ª'
        | 'º'
        | '\u{2b0}'..='\u{36f}'
        | '\u{1d2c}'..='\u{1dbf}'
        | '\u{2070}'..='\u{2112}'
        | '\u{2114}'..='\u{218f}' => None,
        _ => c.is_alphabetic().then_some(c),
    }
}

impl Lexer<'_> {
    pub(super) fn unicode(&mut self) -> Outcome<()> {
        let Some(c) = self.rest().chars().next() else { return Ok(()) };
        let length = c.len_utf8();
        let kind = match c {
            '−' | '‐'..='—' | '﹣' | '－' | '➖' => Kind::Operator(Subtract),
            '＋' | '➕' => Kind::Operator(Add),
            '•' if self.gap == Gap::Line => Kind::Boundary,
            '·' | '×' | '⋅' | '∙' | '∗' | '•' | '＊' | '✕' | '⨯' | '\u{2062}' => {
                Kind::Operator(Multiply)
            }
            '÷' | '∕' | '⁄' | '／' => Kind::Operator(Divide),
            'ˆ' | '＾' => Kind::Operator(Power),
            '＝' => Kind::Operator(Equals),
            '⩵' | '\u{f431}' => Kind::Operator(Compare(Equal)),
            '≠' => Kind::Operator(Compare(NotEqual)),
            '＜' => Kind::Operator(Compare(Less)),
            '＞' => Kind::Operator(Compare(Greater)),
            '∣' | '｜' => Kind::Bar,
            '≤' | '⩽' | '≦' => Kind::Operator(Compare(AtMost)),
            '≥' | '⩾' | '≧' => Kind::Operator(Compare(AtLeast)),
            '≔' => Kind::Operator(Define),
            '→' | '↦' => Kind::Operator(Lambda),
            '√' | '∛' | '∜' => Kind::Command(Unary::Root((u32::from(c) - u32::from('√')) as u8 + 2)),
            '∇' => Kind::Command(Unary::Gradient),
            '′' | '’' | '\u{307}' => Kind::Prime,
            '（' => Kind::Open(Bracket::Round),
            '）' => Kind::Close(Bracket::Round),
            '⟨' => Kind::Open(Bracket::Angle),
            '⟩' => Kind::Close(Bracket::Angle),
            '，' | '、' => Kind::Comma,
            '；' => Kind::Semicolon,
            '：' => Kind::Colon,
            '∧' | '⎧' | '⎨' | '⎩' | '⎪' => Kind::Boundary,
            '‘' | '“' => {
                self.quote(c, if c == '‘' { '’' } else { '”' });
                return Ok(());
            }
            '∂' => return self.differential(length),
            'ẋ' | 'ẏ' | 'ż' if !self.rest()[length..].starts_with(char::is_alphabetic) => {
                self.emit(Kind::Command(Unary::Prime), 0);
                return self
                    .emit_name(["x", "y", "z"][usize::from(c != 'ẋ') + usize::from(c == 'ż')], length);
            }
            '∈' => return self.emit_name("in", length),
            '∞' => return self.emit_name("oo", length),
            // An index, unless it is a power of what stands before it.
            '³' | '⁴' | '⁵'
                if self.rest()[length..].starts_with('√')
                    && (self.gap > Gap::None
                        || self.tokens.last().is_none_or(|last| {
                            last.awaits_operand() || matches!(last.kind, Kind::Open(_))
                        })) =>
            {
                let index = superscript_digit(c).unwrap_or_default() as u8;
                self.emit(Kind::Command(Unary::Root(index)), length + '√'.len_utf8());
                return Ok(());
            }
            'ℝ' => return self.emit_name("ℝ", length),
            'π' | '𝜋' => return self.emit_name("π", length),
            _ if vulgar_fraction(c).is_some() => Kind::Decimal,
            _ => return self.unicode_run(c),
        };
        self.emit(kind, length);
        Ok(())
    }

    /// Spaces, names and raised numbers.
    fn unicode_run(&mut self, c: char) -> Outcome<()> {
        let length = c.len_utf8();
        let unsigned = self.rest().strip_prefix(['⁻', '⁺']).unwrap_or(self.rest());
        let after = unsigned.trim_start_matches(|c| superscript_digit(c).is_some());
        if after.len() < unsigned.len() {
            self.emit(Kind::Superscript, self.rest().len() - after.len());
        } else if is_line_end(c) {
            self.skip(Gap::Line, length);
        } else if c.is_whitespace() {
            self.skip(Gap::Space, length);
        } else if matches!(c, '\u{feff}' | '\u{ad}' | '\u{200b}'..='\u{200e}' | '\u{2060}' | '\u{2061}') {
            self.skip(Gap::None, length);
        } else if let Some(letter) = plain_letter(c) {
            return self.long_name(letter.to_string(), length);
        } else {
            self.emit(Kind::Stray, length);
        }
        Ok(())
    }
}
