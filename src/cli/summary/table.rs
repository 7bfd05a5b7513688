//! Columns of text.

/// The rows under their heading, indented. Numbers line up at the decimal point.
pub(super) fn table(heading: &[String], rows: &[Vec<String>]) -> String {
    let width = |text: &str| text.chars().count();
    let mut lines = vec![String::new(); rows.len() + 1];
    for (column, title) in heading.iter().enumerate() {
        let cells =
            rows.iter().map(|row| row[column].split_at(row[column].find('.').unwrap_or(row[column].len())));
        let whole = cells.clone().map(|(whole, _)| width(whole)).max().unwrap_or(0);
        let fraction = cells.clone().map(|(_, fraction)| width(fraction)).max().unwrap_or(0);
        let total = width(title).max(whole + fraction);
        lines[0] += &if fraction > 0 { format!("  {title:^total$}") } else { format!("  {title:>total$}") };
        for (line, (before, after)) in lines[1..].iter_mut().zip(cells) {
            *line += &format!("  {before:>0$}{after:fraction$}", total - fraction);
        }
    }
    lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
}
