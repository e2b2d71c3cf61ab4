//! Physical clocks against a simulated world whose true time is known.

use super::solve;
use crate::study::generate::Dice;
use serde_json::json;

/// An exchange that starts at `start` with a server that is `ahead`, and its two legs.
fn exchange(start: i64, ahead: i64, dice: &mut Dice) -> ([i64; 4], [i64; 2]) {
    let [there, busy, back] = [0; 3].map(|_| dice.between(0, 30));
    ([start, start + there + ahead, start + there + busy + ahead, start + there + busy + back], [there, back])
}

#[test]
fn ntp_takes_the_least_delay_of_the_latest_eight_and_errs_by_half_the_difference_of_its_legs() {
    for seed in 0..200 {
        let mut dice = Dice::new(seed);
        let (ahead, count) = (dice.between(-500, 500), dice.between(1, 12));
        let all: Vec<_> = (0..count).map(|number| exchange(100 * number, ahead, &mut dice)).collect();
        let rows: Vec<_> = all.iter().map(|pair| pair.0).collect();
        let result = solve(&format!("algorithm: ntp\nexchanges: {}", json!(rows)));
        let [there, back] = all.iter().rev().take(8).map(|pair| pair.1).min_by_key(|l| l[0] + l[1]).unwrap();
        let offset = ahead as f64 + (there - back) as f64 / 2.0;
        assert_eq!((result["offset"].as_f64(), &result["delay"]), (Some(offset), &json!(there + back)));
        assert_eq!(result["time"].as_f64(), Some(rows[rows.len() - 1][3] as f64 + offset));
    }
}

#[test]
fn cristian_s_error_is_its_new_time_less_the_server_s_true_time() {
    for seed in 0..100 {
        let mut dice = Dice::new(seed);
        let ahead = dice.between(-500, 500);
        let (times, legs) = exchange(1000, ahead, &mut dice);
        let result = solve(&format!("algorithm: cristian\nexchanges: [{times:?}]\nlegs: {legs:?}"));
        let error = result["time"].as_f64().unwrap() - (times[3] + ahead) as f64;
        assert_eq!((result["error"].as_f64(), error), (Some(error), (legs[0] - legs[1]) as f64 / 2.0));
    }
}

#[test]
fn berkeley_s_textbook_adjustments_cancel_and_the_notes_bring_each_report_to_the_average() {
    for seed in 0..100 {
        let mut dice = Dice::new(seed);
        let ([a, b, c, d], [x, y, z]) =
            ([0; 4].map(|_| dice.between(0, 999)), [0; 3].map(|_| dice.below(20)));
        let lesson = format!(
            "algorithm: berkeley\nprocesses: {{A: {a}, B: {b}, C: {c}, D: {d}}}\nmaster: A\n\
             round_trips: {{B: {x}, C: {y}, D: {z}}}\n"
        );
        let moves =
            |lesson: &str| ["A", "B", "C", "D"].map(|n| solve(lesson)["adjustments"][n].as_f64().unwrap());
        assert_eq!(moves(&format!("{lesson}options: {{offsets_from: estimated}}")).iter().sum::<f64>(), 0.0);
        let average = solve(&lesson)["average"].as_f64().unwrap();
        assert_eq!(moves(&lesson), [a, b, c, d].map(|clock| average - clock as f64));
    }
}

#[test]
fn decimals_are_exact() {
    let result = solve("algorithm: ntp\nexchanges: [[0, 0.1, 0.2, 0.3]]");
    assert_eq!([&result["offset"], &result["delay"], &result["time"]], [0.0, 0.2, 0.3]);
}

#[test]
fn times_of_day_are_answered_in_their_own_form_even_across_midnight() {
    let result = solve("algorithm: berkeley\nprocesses: {A: 3:00, B: 3:25, C: 2:50}\nmaster: A");
    assert_eq!((&result["average"], &result["adjustments"]["B"]), (&json!("3:05"), &json!(-1200)));
    let result =
        solve("algorithm: cristian\nexchanges: [[23:59:59.990, 23:59:59.995, 23:59:59.995, 0:00:00.010]]");
    assert_eq!((&result["time"], &result["round_trip"]), (&json!("0:00:00.005"), &json!(0.02)));
}
