#import "../lib.typ": *
#let (row, size, fig, see-fig) = doors("lotsizing_shelf_life")
#let (alone, ratio) = (row("rules", "kept", "Shelf life alone"), row("rules", "kept", "Ratio"))
#let (cheap, dear) = (row("prices", "P4", "kept", "2"), row("prices", "P6", "kept", "2"))
#let whole(cells, column) = amount(number(cells, column), digits: 0)

#if none not in (cheap, dear, alone, ratio) [
  == The price of a shelf life

  Even when demand is known, the price of a shelf life differs widely between instances. We gave the real lot sizing instances synthetic shelf lives of one, two and four weeks. Our bounds prove that two weeks add at most #calc.ceil(number(cheap, "At most (%)"))% to the cost of P4, and at least #calc.floor(number(dear, "At least (%)"))% to that of P6.

  We expected one ratio to explain this: the time in which a lot can be sold, over the usual time between a product's lots. We fitted a curve to four instances, and checked it on the other four. We had seen prices for all eight, so the check is not blind.
  #finding("the ratio of shelf life to production cycle fails to predict the price", ratio.Holds == "no")[
    The ratio fails#see-fig("price"). It misses the price by #whole(ratio, "Error, checking") percentage points on average, and the shelf life alone misses it by #whole(alone, "Error, checking").
  ]

  #finding("opening stock is the larger part of the price of a shelf life", below(2 * number(row("effects", "A shelf life of 2 against none, opening stock netted"), "Change (%)"), number(row("effects", "A shelf life of 2 against none, opening stock kept"), "Change (%)")))[
    The larger cause is _stranded_ stock, which is opening stock that expires before anyone wants it. Two weeks add #size("A shelf life of 2 against none, opening stock kept", digits: 0) on average, and without the opening stock only #size("A shelf life of 2 against none, opening stock netted", digits: 0).
  ] The cost of stranded stock is paid once, and its size rests on our cost of waste. A plant whose goods had always spoiled would not hold such stock.
  #let both = row("rules", "kept", "Stranded stock and ratio")
  #if both != none and both.Holds == "no" [Adding that cost to the curve does not make it a good prediction either, since it still misses by #whole(both, "Error, checking") points.]

  #fig("price", caption: [What synthetic shelf lives add to the cost of the real instances, with a line for each instance. The ratio, on a logarithmic axis, is the time in which a lot can be sold over the time between lots. Each curve was fitted to the hollow points, and checked on the full ones. The right panel predicts the price as the middle curve plus the cost of stranded stock. A correct prediction lies on the diagonal, and the bars are proven ranges.])
]
