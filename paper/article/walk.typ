// One day of one line, as numbered slots and as a walk through the families.
#let fills = (A: rgb("#77AADD"), B: rgb("#EEDD88"), C: rgb("#FFAABB"), D: white)
#let slots(..cells) = grid(
  columns: (3.2em,) * 5, inset: (y: 0.55em), stroke: 0.4pt, align: center,
  ..cells.pos().map(((family, lot)) => grid.cell(fill: fills.at(family), if lot == none { text(fill: luma(70), emph[idle]) } else { $lot$ })),
)
#let (a, b, c) = (("A", $a_1$), ("B", $b_1$), ("C", $c_1$))
#let node(x, y, family, lots) = {
  place(dx: x - 1.1em, dy: y - 1.1em, circle(radius: 1.1em, fill: fills.at(family), stroke: 0.5pt, align(center + horizon, family)))
  place(dx: x - 2em, dy: y + 1.4em, box(width: 4em, align(center, lots)))
}
#let arc(from, to, words) = {
  place(line(start: (from, 2.4em), end: (to - 0.3em, 2.4em), stroke: 0.7pt))
  place(dx: to - 0.55em, dy: 2.15em, polygon(fill: black, (0em, 0em), (0.55em, 0.25em), (0em, 0.5em)))
  place(dx: from - 1em, dy: 0em, box(width: to - from + 2em, height: 1.8em, align(center + bottom, words)))
}

#set text(size: 8.5pt)
#set par(justify: false)
#grid(
  columns: 2, column-gutter: 3.5em, row-gutter: 0.9em, align: center + horizon,
  [*Slots:* many ways to write one day], [*Walk:* one way],
  stack(
    spacing: 0.45em,
    slots(a, b, c, ("C", none), ("C", none)),
    slots(("A", none), a, b, ("B", none), c),
    slots(a, ("A", none), ("B", none), b, c),
  ),
  box(width: 28em, height: 5em, align(left + top, {
    arc(-1.6em, 3.4em)[day before]
    node(4.5em, 2.4em, "A")[lot $a_1$]
    arc(5.6em, 12.4em)[changeover]
    node(13.5em, 2.4em, "B")[lot $b_1$]
    arc(14.6em, 21.4em)[changeover]
    node(22.5em, 2.4em, "C")[lot $c_1$]
    arc(23.6em, 27.5em)[next day]
  })),
)
