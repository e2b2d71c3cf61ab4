//! The prompter, and what it is told that no follower is.

use crate::home::Home;
use crate::terminal::{ESC, RIGHT};
use nix::sys::signal::Signal;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::net::UnixStream;

const LESSON: &str = "\
# SECRET comment
title: Two events
algorithm: lamport
processes: [P1, P2]
speaker:
  lesson: SECRET welcome #SECRET-tag
  events.e21: SECRET maximum
script:
  - do: P1 sends m to P2
    note: Everyone reads this.
    speaker: SECRET pause
  - P2 receives m  # SECRET aside
expect: {events: {e21: 2}}
";

fn home() -> Home {
    let home = Home::new();
    home.write("talk.yaml", LESSON);
    home
}

#[test]
fn the_prompter_sees_ahead_and_drives_the_class_through_a_poll_a_what_if_and_a_restart() {
    let home = home();
    let mut presenter = home.open("clockstep present talk.yaml");
    presenter.shows("join with");
    let mut follower = home.open("clockstep follow");
    let mut prompter = home.open("clockstep follow --prompter");
    prompter
        .shows("SECRET welcome")
        .shows("Next: step 2")
        .shows("Answer: 1")
        .shows("1 following");
    assert!(!presenter.text().contains("SECRET"));
    prompter
        .keys(RIGHT)
        .shows("SECRET pause")
        .shows("Answer: 2")
        .keys("v")
        .shows("Poll: open");
    follower.shows("Your vote").keys("77\r");
    prompter.shows(" 77").keys("\r").shows("Poll: revealed");
    follower.shows("You said 77");
    prompter
        .keys("\r")
        .shows("There is none ahead")
        .keys(RIGHT)
        .shows("SECRET maximum")
        .keys("g")
        .shows("step 1/");
    prompter.keys("]").shows("step 2/");

    presenter.shows("Everyone reads this").keys("w");
    prompter.shows("only its own keys work");
    presenter.keys("P1 ticks\r");
    prompter
        .shows("What if")
        .shows("step 3/")
        .shows("SECRET welcome")
        .keys("h")
        .shows("SECRET pause");
    presenter
        .shows("step 2/")
        .keys(ESC)
        .shows("drop them")
        .keys("y");
    prompter.shows("No lesson is open");

    presenter.signal(Signal::SIGKILL).ends();
    prompter.shows("The presenter has gone");
    let _again = home.open("clockstep present ntp-1");
    prompter.shows("Coming question");
    assert!(prompter.keys("q").ends().success());
}

#[test]
fn nothing_private_is_in_a_followers_bytes_and_its_orders_are_ignored() {
    let home = home();
    let mut presenter = home.open("clockstep present talk.yaml --votes connection");
    presenter.shows("join with");
    let mut prompter = home.open("clockstep follow --prompter");
    prompter.shows("SECRET");
    let mut socket =
        UnixStream::connect(home.path().join(home.output("find . -type s").trim())).unwrap();
    let mut lines = BufReader::new(socket.try_clone().unwrap())
        .lines()
        .map_while(Result::ok);
    let join = lines.next().unwrap().replace("hello", "join");
    writeln!(socket, "{join}\n{{\"order\":\"last\"}}").unwrap();
    presenter.shows("1 following").keys("v");
    let mut voter = home.open("clockstep follow");
    voter.shows("Your vote").keys("987654\r");
    prompter
        .shows("987654")
        .shows("step 1/")
        .keys(ESC)
        .shows("Coming question")
        .keys(RIGHT);
    presenter.shows("step 2/").keys("wP1 ticks\r");
    voter.shows("What if");
    presenter.signal(Signal::SIGKILL).ends();

    let bytes: String = lines.collect();
    assert!(
        bytes.contains("Everyone reads this") && bytes.contains("P1 ticks"),
        "{bytes}"
    );
    for private in ["SECRET", "speaker", "expect", "987654"] {
        assert!(!bytes.contains(private), "{private} in {bytes}");
    }
}

#[test]
fn no_export_has_a_speaker_note() {
    let home = home();
    for command in [
        "solve",
        "trace",
        "trace --format json",
        "trace --format markdown",
        "worksheet",
    ] {
        let printed = home.output(&format!("clockstep {command} talk.yaml"));
        assert!(
            !printed.is_empty() && !printed.contains("SECRET"),
            "{command}: {printed}"
        );
    }
}

#[test]
fn a_kiosk_gets_no_prompter_even_on_the_presenters_account() {
    let home = home();
    let mut lonely = home.open("clockstep follow --prompter");
    assert!(!lonely.shows("no class to prompt").ends().success());
    let mut presenter = home.open("clockstep present talk.yaml");
    presenter.shows("join with");
    let mut kiosk = home.open("clockstep follow --prompter --kiosk");
    assert!(!kiosk.shows("cannot have its prompter").ends().success());
}
