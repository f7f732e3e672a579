//! A bar chart of ratios to logos.

use std::fmt::Write;

const LEFT: f64 = 230.0;
const WIDTH: f64 = 420.0;
const ROW: usize = 22;

pub fn svg(bars: &[(String, f64)]) -> String {
    let scale = WIDTH / bars.iter().map(|bar| bar.1).fold(1.0, f64::max);
    let height = ROW * (bars.len() + 3);
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="700" height="{height}" font-family="sans-serif" font-size="13">
<rect width="700" height="{height}" fill="white"/>
<text x="{LEFT}" y="20" font-weight="bold">Throughput, as a multiple of logos's</text>
"#
    );
    for (row, (name, ratio)) in bars.iter().enumerate() {
        let (top, length) = (ROW * row + 34, ratio * scale);
        let (name, line) = (name.replace('&', "&amp;").replace('<', "&lt;"), top + 12);
        let _ = writeln!(
            svg,
            r#"<text x="{}" y="{line}" text-anchor="end">{name}</text><rect x="{LEFT}" y="{top}" width="{length:.0}" height="16" fill="steelblue"/><text x="{:.0}" y="{line}">{ratio:.2}</text>"#,
            LEFT - 8.0,
            LEFT + length + 6.0,
        );
    }
    let (x, bottom) = (LEFT + scale, height - 26);
    let _ =
        writeln!(svg, r#"<path d="M{x:.0} 28V{bottom}" stroke="black" stroke-dasharray="4 3"/>"#);
    let _ =
        writeln!(svg, r#"<text x="{x:.0}" y="{}" text-anchor="middle">logos</text>"#, bottom + 14);
    svg + "</svg>\n"
}
