//! Recipes for the algorithms that take numbers and no script.

use super::{Dice, Keys, Level, Order, Recipe};
use crate::lesson::Node;
use crate::model::{Exact, Value};
use crate::trace::Trace;

pub(super) fn recipe(algorithm: &str) -> Option<Recipe> {
    let (task, draw): (_, fn(&Order, &mut Dice) -> Option<Keys>) = match algorithm {
        "drift" => (
            "Give each clock's offset at the end. With rho and delta: is each within specification, and how \
             often must they be synchronised? With make: is the file rebuilt?",
            drift,
        ),
        "cristian" => (
            "Each exchange is [t1, t2, t3, t4]. Give the round trip, the one-way time and the client's new \
             time.",
            cristian,
        ),
        "ntp" => (
            "Each exchange is [T1, T2, T3, T4]. Give each offset and delay, the sample chosen and the \
             client's new time.",
            ntp,
        ),
        "berkeley" => ("Give each estimate, the average and each adjustment.", berkeley),
        _ => return None,
    };
    Some(Recipe { task, draw, is_worthwhile })
}

/// Every answer can be written down exactly, and no clock is right already.
fn is_worthwhile(_: &Order, trace: &Trace) -> bool {
    let tidy = |key| match trace.solution.result.get(key) {
        Some(Value::Time(number, _) | Value::Span(number, _)) => {
            !number.is_zero() && (number * &4.into()).whole().is_some()
        }
        _ => true,
    };
    ["average", "offset", "one_way"].into_iter().all(tidy)
}

fn hundredths(count: i64) -> Node {
    Node::scalar(&Exact::from(count) / &100.into())
}

fn drift(order: &Order, dice: &mut Dice) -> Option<Keys> {
    let (gain, loss, until) = (dice.between(2, 25), dice.between(2, 25), 10 * dice.between(2, 12));
    let rates = Node::map([("A", hundredths(100 + gain)), ("B", hundredths(100 - loss))]);
    let start =
        |dice: &mut Dice| Node::scalar(if order.level == Level::Three { dice.between(1, 9) } else { 0 });
    let mut keys = vec![
        ("processes", Node::map([("A", start(dice)), ("B", start(dice))])),
        ("rates", rates),
        ("until", Node::scalar(until)),
    ];
    if order.level >= Level::Two {
        keys.extend([
            ("rho", hundredths([5, 10, 20][dice.below(3)])),
            ("delta", Node::scalar(2 * dice.between(1, 6))),
        ]);
    }
    if order.level == Level::Three {
        let compiled = dice.between(5, until / 2);
        let stamp = |on: &str, at: i64| Node::map([("on", Node::scalar(on)), ("at", Node::scalar(at))]);
        keys.push((
            "make",
            Node::map([
                ("compiled", stamp("A", compiled)),
                ("edited", stamp("B", compiled + dice.between(1, 10))),
            ]),
        ));
    }
    Some(keys)
}

/// Exchanges with a server whose clock is a fixed amount ahead, and the legs of the last.
fn exchanges(count: i64, dice: &mut Dice) -> (Node, [i64; 2]) {
    let ahead = dice.between(8, 60) * if dice.chance(35) { -1 } else { 1 };
    let (mut now, mut legs) = (10 * dice.between(7, 30), [0; 2]);
    let rows = (0..count).map(|_| {
        legs = [dice.between(1, 9), dice.between(1, 9)];
        let (t1, busy) = (now + dice.between(0, 9), dice.between(1, 5));
        now = t1 + 40;
        Node::list(
            [t1, t1 + legs[0] + ahead, t1 + legs[0] + busy + ahead, t1 + legs[0] + busy + legs[1]]
                .map(Node::scalar),
        )
    });
    (Node::list(rows), legs)
}

fn cristian(order: &Order, dice: &mut Dice) -> Option<Keys> {
    let (rows, legs) = exchanges(order.level.pick([1, 1, 2]), dice);
    let legs = (order.level == Level::Two).then(|| ("legs", Node::list(legs.map(Node::scalar))));
    Some([("exchanges", rows)].into_iter().chain(legs).collect())
}

fn ntp(order: &Order, dice: &mut Dice) -> Option<Keys> {
    Some(vec![("exchanges", exchanges(order.level.pick([1, 2, 3]), dice).0)])
}

fn berkeley(order: &Order, dice: &mut Dice) -> Option<Keys> {
    let (names, base) = (&["A", "B", "C", "D"][..order.level.pick([3, 4, 4])], 10 * dice.between(8, 30));
    let faulty = (order.level == Level::Three).then(|| 1 + dice.below(3));
    let clock = |(index, name)| {
        (
            name,
            Node::scalar(
                base + if index == 0 {
                    0
                } else if faulty == Some(index) {
                    dice.between(50, 90)
                } else {
                    dice.between(-15, 15)
                },
            ),
        )
    };
    let mut keys =
        vec![("processes", Node::map(names.iter().enumerate().map(clock))), ("master", Node::scalar("A"))];
    keys.push((
        "round_trips",
        Node::map(names[1..].iter().map(|name| (name, Node::scalar(2 * dice.between(1, 5))))),
    ));
    keys.extend(faulty.map(|_| ("options", Node::map([("tolerance", Node::scalar(25))]))));
    Some(keys)
}
