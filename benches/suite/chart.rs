//! A bar chart of speed-ups, on a logarithmic axis that starts from equal speed.

use std::fmt::Write;

const COLOURS: [&str; 2] = ["#2b6cb0", "#dd8a2e"];
/// Where the bars start, and their length for each doubling.
const ORIGIN: f64 = 190.0;
const DOUBLING: f64 = 90.0;

pub fn draw(peers: [&str; 2], rows: &[(&str, [Option<f64>; 2])]) -> String {
    let bottom = 40 + 34 * rows.len();
    let position = |ratio: f64| (ORIGIN + DOUBLING * ratio.log2()).clamp(90.0, 660.0).round();
    let mut body = String::new();
    for ratio in [0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0] {
        let (x, shade) = (position(ratio), if ratio == 1.0 { "#333" } else { "#ddd" });
        _ = writeln!(body, r#"<path d="M{x} 34V{bottom}" stroke="{shade}"/>"#);
        _ = writeln!(body, r#"<text x="{x}" y="{}" text-anchor="middle">{ratio}x</text>"#, bottom + 16);
    }
    for (index, (peer, colour)) in peers.iter().zip(COLOURS).enumerate() {
        let x = ORIGIN + 220.0 * index as f64;
        _ = writeln!(body, r#"<text x="{x}" y="20" fill="{colour}" font-weight="bold">Times as fast as {peer}</text>"#);
        for (row, (_, ratios)) in rows.iter().enumerate() {
            let Some(ratio) = ratios[index] else { continue };
            let (end, y) = (position(ratio), 46 + 34 * row + 14 * index);
            _ = writeln!(body, r#"<path d="M{ORIGIN} {y}H{end}" stroke="{colour}" stroke-width="12"/>"#);
            _ = writeln!(body, r#"<text x="{}" y="{}">{ratio:.1}</text>"#, end.max(ORIGIN) + 5.0, y + 4);
        }
    }
    for (row, (name, _)) in rows.iter().enumerate() {
        _ = writeln!(body, r#"<text x="10" y="{}">{name}</text>"#, 57 + 34 * row);
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"700\" height=\"{}\" font-family=\"sans-serif\" \
         font-size=\"12\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{body}</svg>\n",
        bottom + 26
    )
}
