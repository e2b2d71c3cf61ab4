//! Terminals as they come: slow links, stray bytes, odd locales, and input from a pipe.

use crate::home::Home;
use crate::terminal::{RIGHT, Terminal};

#[test]
fn half_a_sequence_and_bytes_that_make_no_key_do_not_hold_up_a_resize() {
    let home = Home::new();
    let mut terminal = home.open("clockstep ntp-1");
    terminal.shows("step 1/");
    for stray in ["\x1b[E", "\x1b[c", "\x1b[1;"] {
        terminal
            .keys(stray)
            .listen(30)
            .resize(50, 10)
            .shows("more room")
            .resize(80, 24)
            .shows("step 1/");
    }
}

#[test]
fn an_arrow_in_two_packets_is_one_key_and_alt_is_never_esc() {
    let home = Home::new();
    let mut terminal = home.open("clockstep ntp-1");
    terminal
        .shows("step 1/")
        .keys(&format!("{RIGHT}\x1b["))
        .shows("step 2/")
        .keys("C")
        .shows("step 3/");
    terminal.keys("\x1bq\x1bb").shows("step 2/");
}

#[test]
fn the_editor_reads_the_terminal_when_standard_input_is_a_pipe() {
    let home = Home::new();
    home.write(
        "mine.yaml",
        "algorithm: lamport\nscript:\n- A ticks\n- A ticks\n",
    );
    home.write(
        "editor",
        "echo editing; read -r line; echo \"$line\" >> \"$1\"",
    );
    let mut terminal =
        Terminal::start(home.command("echo junk | EDITOR='sh editor' clockstep mine.yaml"));
    terminal
        .shows("step 1/5")
        .keys("e")
        .shows("editing")
        .keys("- A ticks\r")
        .shows("step 1/6");
}

#[test]
fn only_a_user_without_any_terminal_is_sent_to_ssh() {
    let home = Home::new();
    for (line, advice) in [
        ("TERM=dumb clockstep", "TERM=xterm"),
        ("clockstep > file", "a pipe or a file"),
    ] {
        let mut terminal = Terminal::start(home.command(line));
        assert_eq!(terminal.ends().code(), Some(2));
        assert!(!terminal.shows(advice).text().contains("ssh"));
    }
}

#[test]
fn the_locale_chooses_the_signs_unless_a_flag_does() {
    let home = Home::new();
    let is_ascii = |start: &str| {
        home.output(&format!("{start} diagram lamport-1"))
            .is_ascii()
    };
    assert!(is_ascii("LANG=en_US clockstep") && is_ascii("clockstep --unicode --ascii"));
    assert!(!is_ascii("LANG=en_IN clockstep") && !is_ascii("LANG=C clockstep --unicode"));
}
