//! From a tree to BPMN, with coordinates.

use std::fmt::Write;

use skipalign_core::{Block, MAX_NODES, NodeId, Operator, Tree};
use skipalign_sketch::{Course, Frame, Kind, Shape, Sign, Sketch, Spacing, TreeSketch};

use super::xml::escaped;

/// Free space above and to the left of the diagram.
const MARGIN: i32 = 80;

/// A tree that BPMN cannot hold exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "BPMN has no gateway for an interleaved block, and this model's have too many orders to \
     write out; PNML can hold them"
)]
#[non_exhaustive]
pub struct TooManyOrders;

/// A tree as a BPMN 2.0 process with the same language, laid out from left to right.
///
/// An interleaved block is written as a choice among the orders of its children.
pub fn write_bpmn(tree: &Tree) -> Result<String, TooManyOrders> {
    let tree = Tree::new(&plain(tree.to_block(NodeId::ROOT))?).map_err(|_| TooManyOrders)?;
    let box_size = |node| tree.label(node).map(task_size);
    let drawn = TreeSketch::new(&tree, Course::LeftToRight, Spacing::STANDARD, box_size);
    let (process, plane) = (process(&drawn), plane(&drawn.sketch));
    Ok(format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:bpmndi="http://www.omg.org/spec/BPMN/20100524/DI" xmlns:dc="http://www.omg.org/spec/DD/20100524/DC" xmlns:di="http://www.omg.org/spec/DD/20100524/DI" id="definitions" targetNamespace="urn:skipalign" exporter="Skipalign">
  <process id="process" isExecutable="false">
{process}  </process>
  <bpmndi:BPMNDiagram id="diagram">
    <bpmndi:BPMNPlane id="plane" bpmnElement="process">
{plane}    </bpmndi:BPMNPlane>
  </bpmndi:BPMNDiagram>
</definitions>
"#
    ))
}

/// The usual 100 × 80, grown until the label fits in letters of 7 × 15 pixels.
fn task_size(label: &str) -> [u16; 2] {
    let longest_word = label.split(' ').map(|word| word.chars().count()).max().unwrap_or(0);
    let columns = (longest_word + 3).clamp(14, 40);
    // Breaks between words leave about a third of each line empty.
    let rows = (3 * label.chars().count()).div_ceil(2 * columns).min(20);
    [(7 * columns).next_multiple_of(10), (15 * rows + 20).max(80).next_multiple_of(10)]
        .map(|side| side as u16)
}

/// A block with the same language and no interleaved block.
fn plain(block: Block) -> Result<Block, TooManyOrders> {
    let Block::Operator(operator, children) = block else { return Ok(block) };
    let children: Vec<Block> = children.into_iter().map(plain).collect::<Result<_, _>>()?;
    if children.iter().map(size).sum::<usize>() > MAX_NODES {
        return Err(TooManyOrders);
    }
    match operator {
        Operator::Interleaved => orders(&children.iter().collect::<Vec<_>>(), &mut { MAX_NODES }),
        _ => Ok(Block::Operator(operator, children)),
    }
}

/// Any of the blocks first, and then the others in any order. `room` is the nodes that are left.
fn orders(blocks: &[&Block], room: &mut usize) -> Result<Block, TooManyOrders> {
    if let [only] = blocks {
        return copied(only, room);
    }
    // Single events cannot overlap, so they may as well run in parallel.
    if blocks.iter().all(|block| has_one_event_at_most(block)) {
        let copies = blocks.iter().map(|block| copied(block, room));
        return Ok(Block::Operator(Operator::Parallel, copies.collect::<Result<_, _>>()?));
    }
    // The first step alone copies every block that often, which also bounds the recursion.
    if blocks.len() * blocks.len() > *room {
        return Err(TooManyOrders);
    }
    let led_by = |first: usize| {
        let mut others = blocks.to_vec();
        let steps = vec![copied(others.remove(first), room)?, orders(&others, room)?];
        Ok(Block::Operator(Operator::Sequence, steps))
    };
    Ok(Block::Operator(Operator::Choice, (0..blocks.len()).map(led_by).collect::<Result<_, _>>()?))
}

fn copied(block: &Block, room: &mut usize) -> Result<Block, TooManyOrders> {
    *room = room.checked_sub(size(block)).ok_or(TooManyOrders)?;
    Ok(block.clone())
}

fn size(block: &Block) -> usize {
    match block {
        Block::Operator(_, children) => 1 + children.iter().map(size).sum::<usize>(),
        _ => 1,
    }
}

fn has_one_event_at_most(block: &Block) -> bool {
    match block {
        Block::Operator(operator, children) => {
            *operator == Operator::Choice && children.iter().all(has_one_event_at_most)
        }
        _ => true,
    }
}

fn process(drawn: &TreeSketch) -> String {
    let Sketch { shapes, edges, .. } = &drawn.sketch;
    let mut incoming = vec![vec![]; shapes.len()];
    let mut outgoing = incoming.clone();
    let mut flows = String::new();
    for (edge, &[source, target]) in edges.iter().zip(&drawn.edge_ends) {
        outgoing[source].push(edge.id.as_str());
        incoming[target].push(edge.id.as_str());
        let (id, source, target) = (&edge.id, &shapes[source].id, &shapes[target].id);
        let _ = writeln!(
            flows,
            r#"    <sequenceFlow id="{id}" sourceRef="{source}" targetRef="{target}"/>"#
        );
    }
    let node = |(index, shape): (usize, _)| flow_node(shape, &incoming[index], &outgoing[index]);
    shapes.iter().enumerate().map(node).chain([flows]).collect()
}

fn flow_node(shape: &Shape, incoming: &[&str], outgoing: &[&str]) -> String {
    let tag = match shape.kind {
        Kind::Start => "startEvent",
        Kind::End => "endEvent",
        Kind::Gateway if shape.has(Sign::Parallel) => "parallelGateway",
        Kind::Gateway if shape.has(Sign::Inclusive) => "inclusiveGateway",
        Kind::Gateway => "exclusiveGateway",
        _ => "task",
    };
    let attribute = match shape.kind {
        Kind::Task => format!(r#" name="{}""#, escaped(&shape.name)),
        Kind::Gateway if outgoing.len() > 1 => r#" gatewayDirection="Diverging""#.into(),
        Kind::Gateway => r#" gatewayDirection="Converging""#.into(),
        _ => String::new(),
    };
    let mut text = format!("    <{tag} id=\"{}\"{attribute}>\n", shape.id);
    for (side, flows) in [("incoming", incoming), ("outgoing", outgoing)] {
        for flow in flows {
            let _ = writeln!(text, "      <{side}>{flow}</{side}>");
        }
    }
    let is_optional = shape.has(Sign::OptionalLoop);
    if is_optional || shape.has(Sign::Loop) {
        let _ =
            writeln!(text, r#"      <standardLoopCharacteristics testBefore="{is_optional}"/>"#);
    }
    let _ = writeln!(text, "    </{tag}>");
    text
}

fn plane(sketch: &Sketch) -> String {
    let tops = sketch.shapes.iter().map(|shape| shape.frame[1]);
    let bends = sketch.edges.iter().flat_map(|edge| &edge.points).map(|point| point[1]);
    let down = MARGIN - tops.chain(bends).min().unwrap_or(0);
    let mut text = String::new();
    for shape in &sketch.shapes {
        let (id, [x, y, width, height]): (_, Frame) = (&shape.id, shape.frame);
        let (x, y) = (x + MARGIN, y + down);
        let marker = if shape.has(Sign::Exclusive) { r#" isMarkerVisible="true""# } else { "" };
        let _ = writeln!(
            text,
            r#"      <bpmndi:BPMNShape id="{id}_di" bpmnElement="{id}"{marker}>
        <dc:Bounds x="{x}" y="{y}" width="{width}" height="{height}"/>
      </bpmndi:BPMNShape>"#
        );
    }
    for edge in &sketch.edges {
        let _ = writeln!(text, r#"      <bpmndi:BPMNEdge id="{0}_di" bpmnElement="{0}">"#, edge.id);
        for [x, y] in &edge.points {
            let _ = writeln!(text, r#"        <di:waypoint x="{}" y="{}"/>"#, x + MARGIN, y + down);
        }
        text += "      </bpmndi:BPMNEdge>\n";
    }
    text
}
