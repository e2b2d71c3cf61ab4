title: A real program's log
algorithm: vector
beyond: true
about: >-
  Three threads logged their vectors, and `clockstep import` made this run of the log.
  The program sent four messages. Why are only three drawn?
processes: [bank, buyer, shop]
script:
  - do: buyer sends m1 to shop
    text: order a lamp
  - do: shop receives m1
    text: an order for a lamp
    note: The log names no messages. The buyer's entry rose here, so one arrived.
  - do: shop ticks
    text: tell the buyer that payment is due
  - do: shop sends m2 to bank
    text: ask the bank for 30
  - do: bank receives m2
    text: the shop asks for 30
  - do: bank sends m3 to buyer
    text: tell the buyer that 30 is paid
  - do: buyer receives m3
    text: the bank says that I have paid
  - do: buyer ticks
    text: the shop says that payment is due
    note: The fourth message arrives late. It raises no entry, so it looks like an internal event.
takeaway: >-
  Vectors record what happened before what, and a message that brings no news leaves no
  trace in them. To step through your own program's log, run `clockstep run.log`.
expect:
  events: {e11: [1, 1, 3], e32: [0, 1, 2], e22: [2, 2, 3], e23: [2, 3, 3]}
