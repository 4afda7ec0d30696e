//! A diagram as a [`Scene`], for a caller that does not say how much room it has.

use crate::{
    Area, Arrangement, Diagram, Group, Layout, Lean, Node, Pane, Place, Region, Role, Scene, Shape, Thing, Way,
};
use cellstep_machine::{Id, Message, Order};

const MOST_DATA: usize = 40;
const MOST_BESIDE: usize = 8;

impl Diagram {
    /// The most relevant things, in plain rows, trees and grids.
    pub fn into_scene(self) -> Scene {
        if let Some(scene) = self.placed {
            return scene;
        }
        let panes = |is_data: bool| {
            let areas = self.areas.iter().enumerate().filter(|(_, area)| (area.role == Role::Data) == is_data);
            Pane::Beside(areas.map(|(number, area)| self.pane(number, area)).collect())
        };
        let pane = Pane::Above(vec![panes(true), panes(false)]);
        Scene { pane, arrows: self.arrows, pointers: self.pointers, travels: self.travels, focus: self.focus }
    }

    fn pane(&self, number: usize, area: &Area) -> Pane {
        let mut chosen: Vec<usize> = (0..area.things.len()).collect();
        let is_in_table = |thing: &Thing| matches!(thing.node.place, Place::At { .. });
        chosen.retain(|it| {
            area.things[*it].group.is_none() && !area.things[*it].is_absent && !is_in_table(&area.things[*it])
        });
        chosen.order_by_key(|it| (!self.focus.contains(&area.things[*it].node.id), area.things[*it].rank));
        chosen.truncate(if area.role == Role::Data { MOST_DATA } else { MOST_BESIDE });
        chosen.order();
        let mut shown: u64 = chosen.iter().map(|it| area.things[*it].count).sum();
        let mut nodes: Vec<Node> = chosen.iter().map(|it| area.things[*it].node.clone()).collect();

        let mut tables = Vec::new();
        for table in area.things.iter().filter(|thing| matches!(thing.group, Some(Group::Table(_)))) {
            let members = area.things.iter().filter(|thing| thing.within == Some(table.node.id));
            shown += members.clone().map(|thing| thing.count).sum::<u64>();
            let title = table.node.slots.first().map(|slot| slot.text.clone()).unwrap_or_default();
            tables.push(Region::new(title, Layout::Grid, members.map(|thing| thing.node.clone()).collect()).into());
        }

        let mut is_tree = false;
        for at in 0..nodes.len() {
            let is_earlier = |id: Id| nodes[..at].iter().any(|node| node.id == id);
            if let Some(link) = self.links.iter().find(|link| link.to == nodes[at].id && is_earlier(link.from.id)) {
                is_tree |= matches!(link.way, Way::Child(_));
                nodes[at].place =
                    Place::Under(link.from.id, if let Way::Child(lean) = link.way { lean } else { Lean::None });
            }
        }
        if area.total > shown {
            let text = Message::new(area.fold).number("count", area.total - shown);
            nodes.push(Node::new(crate::Lens::fold_of_area(number, self.opened.len()), Shape::Fold).slot(text));
        }
        let layout = match area.arrangement {
            Arrangement::Column => Layout::Column,
            Arrangement::Packed => Layout::Packed(4.0),
            _ if is_tree => Layout::Tree,
            _ => Layout::Row(5.0),
        };
        let margin = if area.has_pointers { 0.5 } else { 0.0 };
        let region = Region::new(area.title.clone(), layout, nodes).margin(margin, margin);
        Pane::Above([region.into()].into_iter().chain(tables).collect())
    }
}
