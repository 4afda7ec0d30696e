//! What a newcomer is told: what the site is, and what this technique is for.

use super::Ui;
use super::controls::{icon, labelled};
use crate::state::Action;
use cellstep_protocol::EngineInfo;
use yew::prelude::*;

pub fn intro(ui: &Ui, engine: &EngineInfo) -> Html {
    html! {
        <section class="card intro" aria-label={ui.word("about")}>
            <p class="site">{ ui.word("about-site") }</p>
            { labelled(ui.word("hide-about"), icon(icon::CLOSE), None, ui.on(|| Action::ShowIntro(false))) }
            if ui.state.shows_whole_intro() {
                <p>
                    <b>{ &engine.engine.label }</b>{ " · " }{ &engine.purpose }{ " " }
                    <a href={format!("slides.html#v=1&slide=1&lesson={}", engine.engine.name)}>{ ui.word("take-lesson") }</a>
                </p>
                <p class="paper">{ ui.word("the-paper") }{ " " }{ &engine.engine.about }</p>
            }
        </section>
    }
}
