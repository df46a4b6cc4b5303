#import "../lib.typ": *
#let (row, size, change, clearly, see) = doors("uncertain_times")
#let (cream, day) = (row("noise", "Ice cream", "10"), row("ways", "Whole day", "10"))
#let (padded, sampled) = ("padded against nominal, ", "sampled against nominal, ")

== Uncertain times

Planning for noise in the times can pay where a plan would miss due dates, and hardly elsewhere. We carry each plan out in 1,000 scenarios. In each, every duration gets a lognormal factor of its own, with a coefficient of variation of 10%. We compare the _nominal_ plan with a _padded_ one, for longer times, and a _sampled_ one, which was the best of several on other scenarios.

#if cream != none {
  finding("planning for noise hardly pays in ice cream", every(below(-1, change(sampled + "objective, ice cream at 10%")), clearly(padded + "objective, ice cream at 10%", "higher")))[
    An optimal ice cream plan ends #cream.at("Later (%)")% later on average. Sampling wins back only #size(sampled + "objective, ice cream at 10%"), and padding loses another #size(padded + "objective, ice cream at 10%")#see("effects").
  ]
}
#if day != none {
  finding("sampling clearly cuts a kitchen's breaches", every(clearly(sampled + "breaches, whole day at 10%", "lower"), below(0, change(sampled + "objective, whole day at 10%"))))[
    On a synthetic day of 84 dishes, though, the nominal plan misses #amount(number(day, "Breaches, nominal")) due dates on average. The sampled plan misses #amount(number(day, "Breaches, sampled")), and completes its dishes #size(sampled + "objective, whole day at 10%") later#if clearly(sampled + "objective, whole day at 10%", "within the noise") == true [, which is no clear delay]. With staff and limits on waits, sampling removes #size(sampled + "breaches, day with rules at 10%", digits: 0) of the missed due dates and waits#if clearly(sampled + "breaches, day with rules at 10%", "within the noise") == true [, which is no clear gain].
  ]
}

#comparisons("uncertain_times", (
  "Ice cream, makespan: padded": padded + "objective, ice cream at 10%",
  "Ice cream, makespan: sampled": sampled + "objective, ice cream at 10%",
  "Kitchen, completion time: padded": padded + "objective, whole day at 10%",
  "Kitchen, completion time: sampled": sampled + "objective, whole day at 10%",
  "Kitchen, missed due dates: padded": padded + "breaches, whole day at 10%",
  "Kitchen, missed due dates: sampled": sampled + "breaches, whole day at 10%",
  "Kitchen with staff and waits, missed limits: sampled": sampled + "breaches, day with rules at 10%",
))[Plans for noise against the nominal plan, as means over the scenarios. The kitchens are synthetic days of 84 dishes.]
