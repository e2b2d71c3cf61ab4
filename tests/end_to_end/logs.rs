//! A program's log, imported and stepped through.

use crate::assert_has;
use crate::home::{Home, Printed};
use serde_json::json;

const SHOP: &str =
    "shop {\"buyer\":1, \"shop\":1}\nan order\nshop {\"buyer\":1, \"shop\":2}\npacked\n";
const BUYER: &str = "buyer {\"buyer\":1}\nordering a lamp\n";

#[test]
fn a_file_for_each_process_makes_one_lesson_with_the_logged_clocks() {
    let home = Home::new();
    home.write("shop-Log.txt", SHOP);
    home.write("buyer-Log.txt", BUYER);
    let result =
        home.json("clockstep import *-Log.txt 2> remarks | clockstep solve - --format json");
    assert_eq!(
        result["events"],
        json!({"e11": [1, 0], "e21": [1, 1], "e22": [1, 2]})
    );
    assert_has(&home.output("cat remarks"), "3 events of 2 hosts");
}

#[test]
fn a_log_opens_in_the_stepper_and_can_be_searched() {
    let home = Home::new();
    home.write("run.log", &format!("{SHOP}{BUYER}"));
    home.open("clockstep run.log")
        .shows("3 events")
        .keys("/pack\r")
        .shows("> packed");
}

#[test]
fn a_wrong_clock_is_told_with_its_file_line_and_host() {
    let home = Home::new();
    home.write(
        "run.log",
        &format!("{BUYER}{SHOP}shop {{\"shop\":3}}\nsent\n"),
    );
    let Printed { code, out, errors } = home.run("clockstep import run.log");
    assert_eq!((code, &*out), (Some(2), ""));
    assert_has(&errors, "run.log:7: host `shop` has a count that goes back");
}
