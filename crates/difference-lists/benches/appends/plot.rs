//! Two log-log charts side by side, as SVG.

/// A title, the name of the x axis, and the points of `history` and of `copy`, in nanoseconds.
pub type Chart<'a> = (&'a str, &'a str, &'a [Vec<(f64, f64)>; 2]);

const TIMES: [&str; 8] = ["10 ns", "100 ns", "1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms"];
const COUNTS: [&str; 7] = ["1", "10", "100", "1k", "10k", "100k", "1M"];
const SERIES: [(&str, &str, &str); 2] = [("history", "#0068a8", "none"), ("copy", "#b84c00", "6 4")];

fn text(x: f64, y: f64, anchor: &str, colour: &str, words: &str) -> String {
    format!("<text x=\"{x:.0}\" y=\"{y:.0}\" text-anchor=\"{anchor}\" fill=\"{colour}\">{words}</text>\n")
}

pub fn plot(charts: [Chart; 2]) -> String {
    let mut svg = String::from(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"800\" height=\"310\" viewBox=\"0 0 800 310\" \
         font-family=\"sans-serif\" font-size=\"13\">\n<rect width=\"800\" height=\"310\" fill=\"#fff\"/>\n",
    );
    for ((title, axis, series), left) in charts.into_iter().zip([65.0, 465.0]) {
        let decades = series[0].last().map_or(1.0, |point| point.0.log10().round());
        let (x, y) = (|log: f64| left + 270.0 * log / decades, |log: f64| 255.0 - 30.0 * (log - 1.0));
        svg += &text(left + 135.0, 22.0, "middle", "#1b2330", title);
        svg += &text(left + 135.0, 298.0, "middle", "#5b687d", axis);
        for (label, log) in TIMES.into_iter().zip(1..) {
            svg += &format!("<path d=\"M{left} {}h270\" stroke=\"#dbe0e8\"/>\n", y(log.into()));
            svg += &text(left - 8.0, y(log.into()) + 4.0, "end", "#5b687d", label);
        }
        for (label, log) in COUNTS.into_iter().zip(0..=decades as u32) {
            svg += &text(x(log.into()), 276.0, "middle", "#5b687d", label);
        }
        for (points, (name, colour, dashes)) in series.iter().zip(SERIES) {
            let places: Vec<_> = points.iter().map(|point| (x(point.0.log10()), y(point.1.log10()))).collect();
            let line: Vec<_> = places.iter().map(|(x, y)| format!("{x:.0},{y:.0}")).collect();
            svg += &format!(
                "<polyline points=\"{}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"2.5\" \
                 stroke-dasharray=\"{dashes}\"/>\n",
                line.join(" ")
            );
            svg.extend(places.last().map(|(x, y)| text(x + 6.0, y + 4.0, "start", colour, name)));
        }
    }
    svg + "</svg>\n"
}
