#import "lib.typ": *

= Protocol

*Plans and proofs.* A method returns plans, and may report lower bounds. It never reports an objective or a status. The checker recomputes the objective from the plan's tables and tests every rule; we call a plan _optimal_ only if a bound on the whole instance lies within a relative gap of $10^(-4)$. The bound of a sub-problem with fixed variables does not count. Each bound is also held against every checked plan of the same instance, by any method, and a contradiction fails the workflow. On small instances the methods are tested against each other, against enumeration, and against optima from a separate implementation.

*Limits.* A run ends after a time, or after counted units of work, which are about a second each. The text and the tables show a unit as a second. The papers' models and heuristics cannot count work, and get as many seconds as our methods get units. Comparisons of speed are on the clock for all methods, each on one machine. All methods of a comparison get the same limit, threads and gap, except where we give a baseline more time and say so. A run has one core unless stated. The clock includes building the model, but not imports or compilation. Solvers can overrun their limits, so each run is a process of its own that hands over every improving plan and is ended from outside. Each paper's model is written in Pyomo @hart2011 and solved by HiGHS @huangfu2018, with its big-M constants derived from the data.

Times are summarised by the geometric mean, shifted by one second unless stated, with time-outs counted at the limit. The papers' own times come from other solvers and machines; we show them as context and form no ratios with them.

The runs here used #results.hardware, with #results.software. Virtual machines of one description can still differ twofold in speed.#if results.earlier.len() > 0 [ The runs of these studies were made by earlier versions of the methods: #results.earlier.map(raw).join(", ").]

*Instances.* We report three kinds of data, in this order of weight: real and public data, the ice cream paper's own tables, and synthetic instances from seeded generators. No method is told which set an instance is from. Our methods were developed on all these sets. We hold out 25 random instances of #cite(<araujo2021>, form: "prose") and fresh seeds of each generator, and solve them only in the full tier.

*Statistics.* A comparison pairs two methods on the same instances, and averages over seeds first. The text gives the mean change in percent, and the tables add Student's 95% interval over the instances. Since a few large percentages can carry a mean, they also have the median and the mean logarithm of the ratio. Last come the wins, ties and losses of the method named first (W/T/L). A tie is a difference within 0.01%. An asterisk marks an interval that includes no difference.

Times are compared likewise by their logarithms, which gives a factor; there a tie is within 10%, and we give no interval if half of a method's runs count at the limit. A method without a plan loses, and that instance stays out of the mean. Where an interval includes no difference, we call the change _within the noise_. A method's gap is to the one best known plan of an instance, from any study or submitted plan. A proven gap is from a plan to its bound, as a share of the plan's value. The intervals are not corrected for their number.

*Verdicts.* On a paper's own data, a table is _reproduced_ if all values agree within a stated tolerance, and otherwise _reproduced in part_.

On synthetic data we state its findings as claims with thresholds, which cover every row, and one rule judges them all. A row needs five instances, most of whose runs finish. It holds if its mean meets the threshold and, where a difference is claimed, its interval excludes none. It fails if its whole interval misses the threshold. A run that a limit cut short refutes nothing. Claims about the seconds of a commercial solver are out of scope. The _trend holds_ if all claims hold, _differs_ if one fails, and is otherwise _not decided_.

We adopted this rule after seeing the runs. The thresholds are older, but we restated some claims, and extended them to rows that they had left out. The verdicts are computed, and this text follows them: @verdicts-table lists them all.
