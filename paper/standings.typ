#import "lib.typ": *

#if "standings" in results.standings [
  = The state of the benchmark

  The tables above report runs at stated limits. A leaderboard, which is generated with them, keeps the best plan and the best bound of every instance from any run, and names the methods that found them. @all-standings counts what is solved and what is open.#if "below-published" in results.standings [ @all-below-published in the appendix lists the public instances on which a stored plan is below the best value of its source.]

  #standings-table("standings")
]
