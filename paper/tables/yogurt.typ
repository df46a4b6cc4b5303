#import "../lib.typ": *
#let (tab,) = doors("yogurt")

#claims-table("yogurt", ("Table 7", "Table 9", "Table 10", "Table 12", ..range(4, 10).map(number => "Figure " + str(number))))[The findings of the yogurt paper's tables and figures, tested on synthetic weeks. A2, A3 and B2 are the plants with an extra line.]
#tab("gaps-by-week")
