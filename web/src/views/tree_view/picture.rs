//! Mounts a scene. Panning and hovering leave it alone, however large it is.

use std::rc::Rc;

use skipalign_core::{Model, NodeId};
use skipalign_diagram::{Description, Element, Layout, Marks, Scene};
use yew::{prelude::*, virtual_dom::VTag};

#[derive(Clone, Properties)]
pub struct PictureProps {
    pub model: Rc<Model>,
    pub marks: Rc<Marks>,
    pub layout: Rc<Layout>,
    pub scene: Rc<Scene>,
    pub has_text: bool,
}

impl PartialEq for PictureProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.scene, &other.scene) && self.has_text == other.has_text
    }
}

#[component]
pub fn Picture(props: &PictureProps) -> Html {
    let PictureProps { model, marks, layout, scene, has_text } = props;
    let items = layout.nodes().iter().zip(&scene.nodes).map(|(placed, element)| {
        let Description { title, meaning, mut findings } = placed.describe(model, marks);
        if placed.is_collapsed() {
            findings.insert(0, meaning);
        }
        let mut item =
            if *has_text { tag(element) } else { tag_with(element, &element.children[..1]) };
        item.add_attribute("id", item_id(placed.node));
        item.add_attribute("role", "treeitem");
        item.add_attribute("aria-label", format!("{title}. {}", findings.join(" ")));
        item.add_attribute("aria-level", (model.tree().depth(placed.node) + 1).to_string());
        if placed.is_collapsed() || model.tree().operator(placed.node).is_some() {
            item.add_attribute("aria-expanded", (!placed.is_collapsed()).to_string());
        }
        Html::from(item)
    });
    around(html! {
        <>
            <g class="diagram-back" aria-hidden="true">{Html::from(tag(&scene.back))}</g>
            <g>{items.collect::<Html>()}</g>
        </>
    })
}

/// The small print. It is mounted apart, so that a light can go between it and the picture.
#[component]
pub fn Notes(PictureProps { scene, has_text, .. }: &PictureProps) -> Html {
    around(html! {
        <g class="diagram-front" aria-hidden="true">if *has_text { {Html::from(tag(&scene.front))} }</g>
    })
}

pub(super) fn item_id(node: NodeId) -> String {
    format!("diagram-node-{node}")
}

/// A group with the attributes that the diagram's elements inherit.
pub(super) fn around(content: Html) -> Html {
    let mut group = VTag::new("g");
    for (name, value) in Scene::INHERITED {
        group.add_attribute(name, value);
    }
    group.add_child(content);
    group.into()
}

pub(super) fn tag(element: &Element) -> VTag {
    tag_with(element, &element.children)
}

fn tag_with(element: &Element, children: &[Element]) -> VTag {
    let mut own = VTag::new(element.tag);
    // The style sheet gives the colours.
    let is_colour = |name, value: &str| matches!(name, "fill" | "stroke") && value != "none";
    for (name, value) in element.attributes.iter().filter(|(name, value)| !is_colour(*name, value))
    {
        own.add_attribute(name, value.clone());
    }
    if !element.text.is_empty() {
        own.add_child(element.text.clone().into());
    }
    own.add_children(children.iter().map(|child| tag(child).into()));
    own
}
