#import "../lib.typ": *
#let (value, row, size, clearly, fig, see-fig) = doors("catering_waits")
#let banned = row("cost-of-waits", "6 dishes", "0 min")

== Food that cannot wait

In a kitchen, freshness is a limit on the wait between two steps.
#finding("short waits clearly delay a kitchen's day", every(clearly("15 min against no limit, 84 dishes", "higher"), clearly("0 min against no limit, 84 dishes", "higher")))[
  On a synthetic day of 84 dishes, waits of at most 15 minutes raise the mean completion time by #size("15 min against no limit, 84 dishes", digits: 0)#see-fig("cost-curve"). With no waiting at all it rises by #size("0 min against no limit, 84 dishes", digits: 0).
] These figures compare plans and not optima. Limits on waits also need another search. That change alone adds #size("24 h against no limit, 84 dishes").
#finding("a ban on waiting has a proven cost in small kitchens", if banned != none { below(0, number(banned, "least (%)")) == true and value("proven").split(" of ").dedup().len() == 1 })[
  With six dishes we prove #value("proven") plans optimal. There a ban on waiting costs between #amount(number(banned, "least (%)")) and #amount(number(banned, "most (%)"))%.
]

#fig("cost-curve", width: 55%, caption: [What a limit on every wait adds to the total completion time, in each synthetic kitchen and on average.])
