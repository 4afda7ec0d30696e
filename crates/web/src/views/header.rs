//! The top bar: engines, the other pages, language, theme, and ways to pass on what is shown.

use super::Ui;
use super::controls::{icon, labelled, named};
use crate::browser::history::url;
use crate::state::{Action, LinkUse, Share};
use cellstep_messages::Language;
use cellstep_protocol::EngineInfo;
use web_sys::HtmlInputElement;
use yew::prelude::*;

const PAGES: [(&str, &str); 4] = [
    ("lessons", "gallery.html#lessons"),
    ("gallery", "gallery.html"),
    ("slides", "slides.html"),
    ("manual", "manual/workbench.html"),
];

pub fn header(ui: &Ui) -> Html {
    let state = ui.state;
    let tab = |info: &EngineInfo| {
        let name = info.engine.name.clone();
        let current = (name == state.spec.engine).then_some("page");
        let onclick = ui.on(move || Action::ChooseEngine(name.clone()));
        html! { <button type="button" aria-current={current} title={info.engine.about.clone()} {onclick}>{ &info.engine.label }</button> }
    };
    let other = if state.outlook.language == Language::En { Language::Ja } else { Language::En };
    html! {
        <header>
            <h1>{ "cellstep" }</h1>
            <nav aria-label={ui.word("engines")}>{ for state.engines().iter().map(tab) }</nav>
            <div class="pages">{ for PAGES.map(|(key, href)| html! { <a {href}>{ ui.word(key) }</a> }) }</div>
            <button type="button" class="quiet" lang={other.tag()} onclick={ui.on(move || Action::ChooseLanguage(other))}>
                { ui.word("other-language") }
            </button>
            { labelled(ui.word("dark-theme"), icon(icon::THEME), Some(state.is_dark), ui.on(|| Action::ToggleTheme)) }
            { named(ui.word("add-to-slides"), None, ui.on(|| Action::UseLink(LinkUse::AddToSlides))) }
            { named(ui.word("export"), None, ui.on(|| Action::UseLink(LinkUse::Export))) }
            <button type="button" class="primary" onclick={ui.on(|| Action::UseLink(LinkUse::Share))}>{ ui.word("share") }</button>
            if let Some(it) = &state.share {
                { share(ui, it) }
            }
        </header>
    }
}

fn share(ui: &Ui, share: &Share) -> Html {
    let select = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    let page = url("");
    let folder = page.split('?').next().and_then(|path| path.rsplit_once('/')).map_or("", |(folder, _)| folder);
    let address = format!("{folder}/embed.html#{}", share.fragment).replace('&', "&amp;");
    let frame =
        format!(r#"<iframe src="{address}" title="cellstep" width="100%" height="520" style="border: 0"></iframe>"#);
    html! {
        <div class="popover share">
            <p role="status">{ ui.word(if share.is_copied { "share-copied" } else { "share-copy-it" }) }</p>
            { labelled(ui.word("close"), icon(icon::CLOSE), None, ui.on(|| Action::Dismiss)) }
            <input readonly=true aria-label={ui.word("share-link")} value={url(&share.fragment)} onfocus={select} />
            <label>{ ui.word("share-embed") }<input readonly=true value={frame} onfocus={select} /></label>
        </div>
    }
}
