//! A line chart.

use web_sys::Element;
use yew::prelude::*;

/// The height of the rows of labels above and below the plot.
const MARGIN: f64 = 16.0;

pub struct Series {
    pub name: AttrValue,
    pub points: Vec<(u64, u64)>,
}

/// Plots `series` from the origin. With `seeking`, it shows a cursor at that x, and reports the x of a click.
pub fn plot(
    label: AttrValue,
    series: &[Series],
    (width, height): (f64, f64),
    number: fn(u64) -> String,
    seeking: Option<(u64, Callback<u64>)>,
) -> Html {
    let points = || series.iter().flat_map(|series| &series.points);
    let (most_x, most_y) = points().fold((1, 1), |(most_x, most_y), (x, y)| (*x.max(&most_x), *y.max(&most_y)));
    let x = |x: u64| (x as f64 / most_x as f64 * width).round() as i32;
    let y = |y: u64| (height - MARGIN - y as f64 / most_y as f64 * (height - 2.0 * MARGIN)).round() as i32;
    let line = |(index, series): (usize, &Series)| {
        let points: String = series.points.iter().map(|point| format!("{},{} ", x(point.0), y(point.1))).collect();
        html! { <polyline class={format!("series{index}")} {points}><title>{ &series.name }</title></polyline> }
    };
    let (cursor, seek) = seeking.unzip();
    let onclick = seek.map(|seek| {
        seek.reform(move |event: MouseEvent| {
            let area = event.target_unchecked_into::<Element>().get_bounding_client_rect();
            ((f64::from(event.client_x()) - area.left()) / area.width() * most_x as f64).round() as u64
        })
    });
    let (right, bottom) = (x(most_x), height as i32);
    html! {
        <svg class="chart" role="img" aria-label={label} viewBox={format!("0 0 {right} {bottom}")} {onclick}>
            <path class="axis" d={format!("M0 {0}H{right}M0 {1}H{right}", y(most_y), y(0))} />
            <text x="0" y="11">{ number(most_y) }</text>
            <text x="0" y={(bottom - 2).to_string()}>{ "0" }</text>
            <text x={right.to_string()} y={(bottom - 2).to_string()} text-anchor="end">{ number(most_x) }</text>
            { for series.iter().enumerate().map(line) }
            { cursor.map(|at| html! { <path class="cursor" d={format!("M{} {}V{}", x(at.min(most_x)), y(most_y), y(0))} /> }) }
        </svg>
    }
}

/// Says which line is which.
pub fn legend(series: &[Series]) -> Html {
    let key = |(index, series): (usize, &Series)| {
        html! { <li><svg class="chart" viewBox="0 0 28 8"><polyline class={format!("series{index}")} points="0,4 28,4" /></svg>{ &series.name }</li> }
    };
    html! { <ul class="series">{ for series.iter().enumerate().map(key) }</ul> }
}
