//! Orders and reports as bytes.

use super::super::history::Stage;
use super::super::learning::Branch;
use super::super::strategy::Strategy;
use super::explore::{Findings, Spell};
use super::helper::Helper;
use super::messages::{Exploration, Inquiry, Model, Order, Recipe, Reply, Report};
use super::task::{Fork, Task};
use crate::core::term::{Codec, Parcel};
use crate::solver::Shunned;
use crate::solver::{constraint, global_constraints};
use nicolog_wire::{Reader, Wire, Writer, wire};
use std::sync::{Arc, Mutex};

/// MPI counts the bytes of a message in 31 bits.
const LONGEST_MESSAGE: usize = 1 << 30;

/// How a message to a helper starts.
enum Heading {
    Model,
    /// The model cannot be sent, so the tasks that follow are to be declined.
    NoModel,
    Solver(usize),
    Explore,
    Ask,
}

wire! { enum Heading { Model, NoModel, Solver(member), Explore, Ask } }
wire! { enum Stage { Counting, Bounding, Restarting, Finished, Improving } }
wire! { struct Branch { position, is_upper, bound } }
wire! { struct Fork { branch, is_open, weights } }
wire! { struct Task { path, large } }
wire! { struct Spell { time, most_solutions } }
wire! { struct Findings { solutions, rest, ends_with_solution, nodes, failures, tally } }
wire! { enum Exploration { Made(findings), Troubled, Declined } }
wire! { struct Recipe { problem, settings, most_bytes } }
wire! { struct Inquiry { question, fixed_cost, work, lemmas, solution } }
wire! { struct Reply { answer, best, solution, lemmas, conflicts } }
wire! { enum Report { Explored(number, exploration), Answered(number, reply) } }

fn codecs() -> Vec<&'static Codec> {
    constraint::CODECS.iter().chain(global_constraints::CODECS).copied().flatten().collect()
}

fn put_model(model: &Model, writer: &mut Writer) -> Option<()> {
    let Model { parcel, dialect, shunned, strategy, objective, most_bytes } = model;
    (Heading::Model, (*dialect, shunned.0, strategy.pack()), (*objective, *most_bytes)).put(writer);
    parcel.lock().ok()?.put_with(&codecs(), writer).filter(|()| writer.bytes.len() <= LONGEST_MESSAGE)
}

fn get_model(reader: &mut Reader) -> Model {
    let ((dialect, shunned, strategy), (objective, most_bytes)) = Wire::get(reader);
    let parcel = Mutex::new(Parcel::get_with(&codecs(), reader));
    Model { parcel, dialect, shunned: Shunned(shunned), strategy: Strategy::unpack(strategy), objective, most_bytes }
}

pub(super) fn encode(order: Order) -> Vec<u8> {
    let mut writer = Writer::default();
    match order {
        Order::LoadModel(model) => {
            if put_model(&model, &mut writer).is_none() {
                writer.bytes.clear();
                Heading::NoModel.put(&mut writer);
            }
        }
        Order::LoadSolver(recipe, member) => (Heading::Solver(member), recipe).put(&mut writer),
        Order::Explore { number, task, spell, best } => {
            (Heading::Explore, (number, task), (spell, best)).put(&mut writer)
        }
        Order::Ask { number, inquiry } => (Heading::Ask, number, inquiry).put(&mut writer),
    }
    writer.bytes
}

/// Has the helper carry out an encoded order, and encodes its report.
pub(super) fn obey(helper: &mut Helper, message: &[u8]) -> Option<Vec<u8>> {
    let reader = &mut Reader::new(message);
    let order = match Heading::get(reader) {
        Heading::Model => Order::LoadModel(Arc::new(get_model(reader))),
        Heading::NoModel => {
            helper.forget_model();
            return None;
        }
        Heading::Solver(member) => Order::LoadSolver(Wire::get(reader), member),
        Heading::Explore => {
            let ((number, task), (spell, best)) = Wire::get(reader);
            Order::Explore { number, task, spell, best }
        }
        Heading::Ask => Order::Ask { number: Wire::get(reader), inquiry: Wire::get(reader) },
    };
    let mut writer = Writer::default();
    helper.obey(order)?.put(&mut writer);
    Some(writer.bytes)
}

pub(super) fn decode(message: &[u8]) -> Report {
    Report::get(&mut Reader::new(message))
}
