//! Three threads that keep vector clocks, and print a log for `clockstep import`.
//!
//! With `--overwrite`, a receive copies the message's entries instead of taking the maximum.

use std::collections::BTreeMap;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;

type Clock = BTreeMap<&'static str, u32>;

struct Host {
    name: &'static str,
    clock: Clock,
    overwrites: bool,
}

impl Host {
    fn new(name: &'static str) -> Self {
        Self {
            name,
            clock: Clock::new(),
            overwrites: std::env::args().any(|flag| flag == "--overwrite"),
        }
    }

    fn event(&mut self, text: &str) {
        *self.clock.entry(self.name).or_default() += 1;
        println!("{} {:?}\n{text}", self.name, self.clock);
    }

    fn send(&mut self, to: &Sender<Clock>, text: &str) {
        self.event(text);
        to.send(self.clock.clone())
            .expect("the receiver is waiting");
    }

    fn receive(&mut self, from: &Receiver<Clock>, text: &str) {
        for (host, theirs) in from.recv().expect("the sender has a message to send") {
            let ours = self.clock.entry(host).or_default();
            *ours = if self.overwrites && host != self.name {
                theirs
            } else {
                theirs.max(*ours)
            };
        }
        self.event(text);
    }
}

fn main() {
    let [order, charge, paid, bill] = [(); 4].map(|()| channel());
    thread::scope(|threads| {
        threads.spawn(move || {
            let mut buyer = Host::new("buyer");
            buyer.send(&order.0, "order a lamp");
            buyer.receive(&paid.1, "the bank says that I have paid");
            buyer.receive(&bill.1, "the shop says that payment is due");
        });
        threads.spawn(move || {
            let mut shop = Host::new("shop");
            shop.receive(&order.1, "an order for a lamp");
            shop.send(&bill.0, "tell the buyer that payment is due");
            shop.send(&charge.0, "ask the bank for 30");
        });
        threads.spawn(move || {
            let mut bank = Host::new("bank");
            bank.receive(&charge.1, "the shop asks for 30");
            bank.send(&paid.0, "tell the buyer that 30 is paid");
        });
    });
}
