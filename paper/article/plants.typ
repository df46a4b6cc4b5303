// A drawing of the five plants. A stack stands for several units of one kind.
#let unit(colour) = rect(width: 100%, height: 0.62em, fill: colour, stroke: 0.4pt + luma(90), radius: 1.5pt)
#let stage(name, colour, count: 1) = grid(
  columns: 100%, rows: (2.5em, auto), row-gutter: 0.3em, align: (center + horizon),
  stack(spacing: 0.2em, ..range(count).map(_ => unit(colour))), name,
)
#let (work, rest, store) = (rgb("#77AADD"), rgb("#EEDD88"), rgb("#C9EBB4"))
#let arrow = box(height: 2.5em, align(horizon, text(size: 11pt, sym.arrow.r)))
#let plant(name, stages, rule) = (
  strong(name),
  grid(columns: (1fr, auto) * 3 + (1fr,), column-gutter: 0.35em, align: top, ..stages.intersperse(arrow)),
  rule,
)

#set text(size: 8pt)
#set par(justify: false)
#grid(
  columns: (5.6em, 1fr, 21em), inset: (x: 0.4em, y: 0.55em), align: left + horizon,
  stroke: (_, row) => if row > 0 { (top: 0.3pt + luma(170)) },
  ..plant([Ice cream], (stage([Pasteuriser], work), stage([Aging vessels], rest, count: 3), stage([Packing lines], work, count: 2)))[
    One pasteuriser fills the vessels of all lines. _When is each batch filled and packed?_ Minimise the makespan.
  ],
  ..plant([Lot sizing], (stage([Lines], work, count: 3), stage([Quality control], rest), stage([Aging stock], store), stage([Daily demand], store)))[
    Stock loses value and expires. _Which lots run on each line and day, in which order?_ Minimise the cost.
  ],
  ..plant([Yogurt], (stage([Fermentation], rest, count: 2), stage([Packing lines], work, count: 3), stage([Stock], store), stage([Orders], store)))[
    A recipe is packed on the day that it is fermented. _Which lots, on which line, in which order?_ Minimise the cost.
  ],
  ..plant([Catering], (stage([Preparation], work, count: 3), stage([Shared ovens], work, count: 3), stage([Packing], work, count: 2), stage([Coolers], rest, count: 3)))[
    Dishes are split into sub-lots. _Which machine does each step, and when?_ Minimise the sum of completion times.
  ],
  ..plant([Baking], (stage([Kneading], work, count: 2), stage([Shaping by hand], work, count: 3), stage([Proving], rest), stage([Ovens], work, count: 3)))[
    Dough cannot wait. _When does each batch start?_ Minimise the makespan, or the time for which hot ovens stand empty.
  ],
)
