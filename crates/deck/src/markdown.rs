//! Markdown to HTML in which nothing runs, and nothing loads from another origin.

use pulldown_cmark::{CowStr, Event, LinkType, Options, Parser, Tag, TagEnd};

/// Raw HTML comes out as text. So does a link or an image with an address that is not allowed.
pub fn html(markdown: &str) -> String {
    // For each link and image that is open, the text that stands for its address if it was refused.
    let mut open: Vec<Option<String>> = Vec::new();
    let text = |text: String| Event::Text(CowStr::from(text));
    let events =
        Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH).map(|event| match event {
            Event::Html(raw) | Event::InlineHtml(raw) => Event::Text(raw),
            Event::Start(Tag::HtmlBlock) => Event::Start(Tag::Paragraph),
            Event::End(TagEnd::HtmlBlock) => Event::End(TagEnd::Paragraph),
            Event::Start(
                ref tag @ (Tag::Link { ref dest_url, link_type, .. } | Tag::Image { ref dest_url, link_type, .. }),
            ) => {
                let is_image = matches!(tag, Tag::Image { .. });
                let is_allowed =
                    if is_image { may_load(dest_url) } else { link_type == LinkType::Email || may_link(dest_url) };
                open.push((!is_allowed).then(|| format!("]({dest_url})")));
                if is_allowed { event } else { text(if is_image { "![" } else { "[" }.into()) }
            }
            Event::End(TagEnd::Link | TagEnd::Image) => open.pop().flatten().map_or(event, text),
            other => other,
        });
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events);
    html
}

/// The words of the first heading, or nothing.
pub fn first_heading(markdown: &str) -> String {
    let events = Parser::new_ext(markdown, Options::empty());
    let heading = events.skip_while(|event| !matches!(event, Event::Start(Tag::Heading { .. })));
    let words = heading.take_while(|event| !matches!(event, Event::End(TagEnd::Heading(_)))).map(|event| match event {
        Event::Text(text) | Event::Code(text) | Event::InlineHtml(text) => text.into_string(),
        _ => String::new(),
    });
    words.collect()
}

fn starts_with(url: &str, prefixes: &[&str]) -> bool {
    prefixes.iter().any(|prefix| url.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix)))
}

/// Browsers drop spaces and control characters from an address, and read `\` as `/`, so none of those is trusted.
fn is_local(url: &str) -> bool {
    let path = url.split(['?', '#']).next().unwrap_or(url);
    !path.starts_with("//") && !path.contains(|it: char| it <= ' ' || it == ':' || it == '\\')
}

fn may_link(url: &str) -> bool {
    is_local(url) || starts_with(url, &["http://", "https://", "mailto:"])
}

fn may_load(url: &str) -> bool {
    is_local(url) || starts_with(url, &["data:image/png;", "data:image/jpeg;", "data:image/gif;", "data:image/webp;"])
}
