#import "lib.typ": *

#figure(
  ruled-table(
    ("Study", "Published", "Subject", "Verdict"),
    reported
      .map(study => study.verdicts.enumerate().map(((index, v)) => (if index == 0 { study.title } else [], v.subject, v.title, v.outcome)))
      .join(),
  ),
  caption: [The verdict on each published table and figure. The numbers are those of the source papers.],
  kind: table,
) <verdicts-table>
