//! Changing from one program to another: by the menus, by a link, by a file, and by Back and Forward.

use super::{Alert, Effect, Entry, State};
use cellstep_machine::Position;
use cellstep_protocol::{Move, Place, Request, Spec};
use cellstep_scene::Lens;

const START: [Position; 2] = [Position::Tick(0); 2];

impl State {
    /// Shows a program other than the one in the editor, from its start. Unless it is an example, it is the user's own.
    fn open(&mut self, spec: Spec, draft: Option<String>, is_own: bool) {
        let is_same_engine = spec.engine == self.spec.engine;
        let mut lens = Lens::default();
        lens.set_levels(if is_same_engine { self.outlook.lenses[0].levels() } else { lens.levels() });
        self.replace_program(spec, draft, if is_same_engine { self.outlook.grain } else { 0 }, lens);
        if is_own {
            self.show_as_own();
        }
        self.rerun();
    }

    fn open_place(&mut self, Place { spec, grain, positions, lens, .. }: Place, draft: Option<String>) {
        self.replace_program(spec, draft, grain, lens);
        self.load(&positions);
    }

    fn replace_program(&mut self, spec: Spec, draft: Option<String>, grain: usize, lens: Lens) {
        let is_same_engine = spec.engine == self.spec.engine;
        if !is_same_engine {
            (self.frame, self.overview, self.outlook.chart) = (None, Default::default(), None);
        }
        (self.spec, self.draft, self.outlook.grain, self.file) = (spec, draft, grain, None);
        self.document = self.spec.source.as_str().into();
        self.breakpoints.clear();
        self.open_console(is_same_engine);
        (self.outlook.lenses, self.has_chosen_levels) = ([lens.clone(), lens], false);
    }

    /// Runs the program in the editor afresh. With no positions, it stays at the same shared stop.
    pub(super) fn load(&mut self, positions: &[Position]) {
        (self.is_playing, self.selected, self.growth, self.share, self.alert) = (false, None, None, None, None);
        (self.outlook.zoom, self.quiz, self.pointed, self.console.is_spent, self.console.motion) = Default::default();
        for lens in &mut self.outlook.lenses {
            lens.close_folds();
            lens.pinned.clear();
        }
        self.outlook.predicts &= !self.is_comparing();
        if self.spec.strategies.len() > 1 && self.outlook.chart.is_none() {
            self.outlook.chart = self.engine().map(|engine| engine.contested);
        }
        self.look();
        self.post(Request::Load(self.spec.clone(), positions.into()));
        self.loaded = self.sent;
    }

    /// Runs it from its start, or from that of the console's entry.
    pub(super) fn rerun(&mut self) {
        self.load(&START);
        if self.entries().next().is_some() {
            self.post(Request::Move(Move::ToEntry));
        }
    }

    /// Opens the latest draft, of one engine or of any, or else the first example at its opening step.
    pub(super) fn open_latest(&mut self, engine: Option<&str>) {
        let is_wanted = |name: &str| engine.is_none_or(|engine| engine == name);
        let draft = self
            .usable_drafts()
            .find(|draft| is_wanted(&draft.spec.engine))
            .map(|draft| (draft.spec.clone(), Some(draft.id.clone())));
        let info = self.engines().iter().find(|info| is_wanted(&info.engine.name));
        let opening = info.map_or(0, |info| info.opening);
        if let Some((spec, draft)) = draft.or_else(|| Some((info?.examples.first()?.spec.clone(), None))) {
            let is_own = draft.is_some();
            self.open(spec, draft, is_own);
            if !is_own && opening > 0 {
                self.outlook.grain = 0;
                self.load(&[Position::Stop { grain: 0, index: opening }; 2]);
            }
        }
    }

    pub(super) fn choose_engine(&mut self, engine: &str) {
        if engine != self.spec.engine {
            self.open_latest(Some(engine));
            self.effects.push(Effect::Push(self.draft.clone()));
        }
    }

    pub(super) fn choose_example(&mut self, name: &str) {
        if let Some(found) = self.engine().and_then(|engine| engine.examples.iter().find(|it| it.example.name == name))
        {
            self.open(found.spec.clone(), None, false);
            self.effects.push(Effect::Push(None));
        }
    }

    pub(super) fn choose_draft(&mut self, id: String) {
        if let Some(draft) = self.drafts.iter().find(|draft| draft.id == id) {
            self.open(draft.spec.clone(), Some(id.clone()), true);
            self.effects.push(Effect::Push(Some(id)));
        }
    }

    /// Opens a file as a new draft of the engine that its extension names, or else of this one. The same file read
    /// again, as in another encoding, takes its own place.
    pub(super) fn open_file(&mut self, name: String, source: String) {
        let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
        let named = self.engines().iter().find(|info| info.extension.eq_ignore_ascii_case(extension));
        let Some(info) = named.or(self.engine()) else { return };
        let strategies = info.strategies.iter().take(1).map(|it| it.name.clone()).collect();
        let spec = Spec { engine: info.engine.name.clone(), source, strategies, ..Spec::default() };
        let draft = self.draft.clone().filter(|_| self.file.as_ref() == Some(&name));
        self.open(spec, draft, true);
        self.save_edit();
        self.file = Some(name);
    }

    pub(super) fn visit(&mut self, entry: Entry) {
        let draft =
            self.usable_drafts().find(|draft| Some(&draft.id) == entry.draft.as_ref()).map(|draft| draft.spec.clone());
        match draft {
            _ if self.catalogs.is_none() => self.visiting = Some(entry),
            _ if !entry.fragment.is_empty() => {
                self.look();
                self.post(Request::Open(entry.fragment.clone()));
                self.visiting = Some(entry);
            }
            Some(spec) => self.open(spec, entry.draft, true),
            None => self.open_latest(None),
        }
    }

    /// The worker has decoded the link being visited.
    pub(super) fn arrive(&mut self, link: Result<Place, String>) {
        self.outlook.predicts = link.as_ref().is_ok_and(|place| place.predicts);
        let id = self.visiting.take().and_then(|entry| entry.draft);
        let draft = self.usable_drafts().find(|draft| Some(&draft.id) == id.as_ref()).map(|draft| draft.spec.clone());
        match (link, draft) {
            (Ok(place), None) => self.open_place(place, None),
            (Ok(place), Some(draft)) if (&place.spec.source, &place.spec.input) == (&draft.source, &draft.input) => {
                self.open_place(place, id);
            }
            (_, Some(draft)) => self.open(draft, id, true),
            (Err(why), None) => {
                if self.engine().is_none() {
                    self.open_latest(None);
                }
                self.alert = Some(Alert::BadLink(why));
            }
        }
    }

    /// Keeps the address bar on what is shown. A link that failed stays there, in case the user wants it.
    pub(super) fn note_place(&mut self, fragment: Option<String>) {
        if self.visiting.is_none()
            && !matches!(self.alert, Some(Alert::BadLink(_)))
            && (fragment.is_some() || self.draft.is_some())
        {
            self.effects
                .push(Effect::Replace(Entry { fragment: fragment.unwrap_or_default(), draft: self.draft.clone() }));
        }
    }
}
