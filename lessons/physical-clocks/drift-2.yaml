title: The edit that make never sees
algorithm: drift
about: >-
  A file is compiled on a fast computer, and edited a moment later on a slow one. The
  program make compiles it again only if the source has the newer timestamp.
processes: [builder, editor]
rates: {builder: 1.1, editor: 0.8}
until: 12
make:
  compiled: {on: builder, at: 10}
  edited: {on: editor, at: 12}
notes:
  rebuilt: The edit is really 2 later, and looks 1.4 earlier.
takeaway: >-
  Timestamps from two clocks can put events in the wrong order. Logical clocks exist to
  get the order right.
expect:
  offsets: {builder: 1.2, editor: -2.4}
  rebuilt: false
