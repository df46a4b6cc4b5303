#import "../lib.typ": *
#let (known, value, effect, tab, see) = doors("catering")

== Flexible job shops

The catering paper tests its model on adapted public
instances, among them those of #cite(<behnke2012>, form: "prose"), but prints no result for them. We therefore
compare with the best known makespans in the ScheduleOpt collection @scheduleopt, also on the smaller sets of #cite(<kacem2002>, form: "prose") and #cite(<fattahi2007>, form: "prose"). The sets of Shen, Azzouz and
Buddala, which the paper also names, could not be found.

#if known("public-sets") [
  The default method proves #value("public-proven") of the #value("public-instance-count") public instances of this tier#see("public-sets"). Its makespans differ from the best known by #effect("hybrid against the best known, brandimarte") on the set of #cite(<brandimarte1993>, form: "prose"), and by #effect("hybrid against the best known, behnke") on that of #cite(<behnke2012>, form: "prose").
  #if known("public-improved") [Its checked plans are below the August 2026 snapshot of that collection on #value("public-improved") instances. Others may have done better since, so we claim no record.]
  #if known("public-at-odds") [Our plan or bound contradicts the published bounds on #value("public-at-odds").]

  #tab("public-sets")
] else [
  This tier ran without the public files, which are downloaded and not distributed with the project.
]
