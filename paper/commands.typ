#import "lib.typ": *

= From each exhibit to its command

#let rows(exhibits, prefix) = exhibits.sorted(key: one => (one.kind, one.number)).map(one => (
  (if one.kind == "table" [Table] else [Figure]) + [ #prefix#one.number],
  one.names.map(name => raw("foodsched rerun results/" + results.tier + " --exhibit " + name)).join(linebreak()),
))

Each command solves the runs behind an exhibit again, and says for each whether its plan is the same. A run repeats exactly if its row in `runs.csv` says `repeatable`. The exhibits that are not listed are drawings, or follow from all studies.

#show figure: set block(breakable: true)
#figure(
  context ruled-table(("Exhibit", "Command"), rows(json("article.json").exhibits, "") + rows(query(<exhibit>).map(one => one.value), "S")),
  caption: [The commands behind the tables and figures of the article, and behind those of this supplement (S).],
  kind: table,
) <commands-table>
